package label

import (
	"fmt"
	"slices"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/labels"
	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/schema"
	"gdense.example/internal/verify"
)

func (c *checker) checkOnlyAssigned() error {
	own := []string{schema.Assigned, schema.Load, schema.MaxLoad, schema.LoadBound, schema.Bottleneck, schema.Even}
	return c.claimsOnly(own, schema.Assigned)
}

// checkLoads checks an assignment of jobs, or an orientation that states its loads.
func (c *checker) checkLoads() error {
	if c.conditions.FewestTurns {
		c.leavesOpen("That no orientation as good turns fewer edges.")
	}
	if !c.labels.Has(schema.Load) && !c.labels.Has(schema.MaxLoad) {
		return nil
	}
	jobs := verify.Jobs{Jobs: &answer.Jobs{Machines: c.Nodes, Start: []uint32{0}, Even: c.conditions.Even}, MachineName: c.node}
	a, read := new(answer.Assignment), c.readEdgesAsJobs
	if c.labels.Has(schema.Assigned) {
		read = c.readJobs
	}
	if err := read(&jobs, a); err != nil {
		return err
	}
	if err := c.readLoads(jobs.Jobs, a); err != nil {
		return err
	}
	if jobs.Even {
		a.Level = jobs.Levels(a.Machine)
	}
	if err := jobs.Check(a); err != nil {
		return err
	}
	c.proves("Each %s is right, and the highest is %s.", schema.Load, readable(a.Highest))
	c.proves("The highest load cannot be below %s.", readable(a.Lower))
	if jobs.Even {
		c.proves("No chain of moves leads to a load that is lower by two and may grow, so the loads are the evenest.")
	}
	if c.labels.Has(schema.LoadBefore) {
		c.leavesOpen("That no assignment as even moves fewer jobs.")
	}
	return nil
}

// readEdgesAsJobs takes each edge, and each self-loop that counts, for a job on its head.
func (c *checker) readEdgesAsJobs(jobs *verify.Jobs, a *answer.Assignment) error {
	add := func(ends ...int32) {
		jobs.Choices, a.Machine = append(jobs.Choices, ends...), append(a.Machine, ends[len(ends)-1])
		jobs.Start = append(jobs.Start, uint32(len(jobs.Choices)))
	}
	for _, e := range c.graph.Edges {
		add(e[0], e[1])
	}
	hasLoop := mem.Make[bool](c.Nodes)
	for _, e := range c.doc.Edges {
		if v := e[0]; c.conditions.Loops && v == e[1] && (c.conditions.Multi || !hasLoop[v]) {
			hasLoop[v] = true
			add(v)
		}
	}
	jobs.Sizes, jobs.JobName = c.graph.EdgeWeights, c.edge
	return c.checkDirected()
}

// readJobs takes each source for a job, whose size is the largest on its records.
func (c *checker) readJobs(jobs *verify.Jobs, a *answer.Assignment) error {
	c.Nodes, c.Edges = c.doc.NumNodes(), len(c.doc.Edges)
	sizes, err := c.readRecordWeights(schema.Weight, c.conditions.Weight)
	if err != nil {
		return err
	}
	isJob, records := mem.Make[bool](c.Nodes), make([][]int32, c.Nodes)
	for v := range isJob {
		isJob[v] = c.doc.Side(v) == encoding.SourceSide
	}
	for record, e := range c.doc.Edges {
		if isJob[e[0]] == isJob[e[1]] {
			return fmt.Errorf("%s does not join a job to a machine", c.record(int32(record)))
		}
		job := e[slices.IndexFunc(e[:], func(v int32) bool { return isJob[v] })]
		records[job] = append(records[job], int32(record))
	}
	nodes := slices.DeleteFunc(mem.Sequence(c.Nodes), func(v int32) bool { return !isJob[v] })
	jobs.Machines, jobs.JobName = c.Nodes, func(job int32) string { return c.node(nodes[job]) }
	if sizes != nil {
		jobs.Sizes = exact.NewList(len(nodes))
	}
	assigned := c.doc.EdgeAttrs.Column(schema.Assigned)
	for job, v := range nodes {
		for _, record := range records[v] {
			e := c.doc.Edges[record]
			machine := e[0] ^ e[1] ^ v
			jobs.Choices = append(jobs.Choices, machine)
			if labels.IsTrue(assigned, int(record)) {
				a.Machine = append(a.Machine, machine)
			}
			if sizes != nil {
				jobs.Sizes.Raise(job, sizes.At(int(record)))
			}
		}
		if count := len(a.Machine) - job; count != 1 {
			return fmt.Errorf("%s has %d edges with %s, not one", c.node(v), count, schema.Assigned)
		}
		jobs.Start = append(jobs.Start, uint32(len(jobs.Choices)))
	}
	return nil
}

// readLoads reads the bounds and what is claimed. A node without a load claims 0.
func (c *checker) readLoads(jobs *answer.Jobs, a *answer.Assignment) (err error) {
	if jobs.Sizes != nil && (jobs.Even || c.conditions.Loops || c.labels.Has(schema.Bound)) {
		return fmt.Errorf("loads by %s go with none of %s, %s and %s", schema.Weight, schema.Even, schema.Loops, schema.Bound)
	}
	loads, bounds, isBottleneck := c.doc.NodeAttrs.Column(schema.Load), c.doc.NodeAttrs.Column(schema.Bound), c.labels.Marked(schema.Bottleneck)
	a.Load = exact.NewList(c.Nodes)
	for v := range c.Nodes {
		if text := labels.Text(loads, v); text != "" {
			load, err := exact.ParseFraction(text)
			if err != nil {
				return labels.NotFraction(c.node(int32(v)), schema.Load, text)
			}
			a.Load.Set(v, load)
		}
		if isBottleneck(v) {
			a.Bottleneck = append(a.Bottleneck, int32(v))
		}
	}
	if bounds != nil {
		jobs.Bound = labels.Counts(bounds, c.Nodes)
		for v, bound := range jobs.Bound {
			if bound == labels.NoCount && labels.Text(loads, v) != "" {
				return labels.NotCount(c.node(int32(v)), schema.Bound, labels.Text(bounds, v))
			}
			jobs.Bound[v] = max(bound, 0)
		}
	}
	a.Highest, a.Lower = labels.ParseFraction(c.labels.Text(schema.MaxLoad)), labels.ParseFraction(c.labels.Text(schema.LoadBound))
	switch {
	case a.Highest == nil:
		return labels.NotFraction("the graph", schema.MaxLoad, c.labels.Text(schema.MaxLoad))
	case a.Lower == nil:
		return labels.NotFraction("the graph", schema.LoadBound, c.labels.Text(schema.LoadBound))
	}
	return nil
}
