package graphfile

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/labels"
	"gdense.example/encoding/internal/store/quantity"
	"gdense.example/gdense"
	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/schema"
	"gdense.example/internal/snapshot"
	"gdense.example/internal/text/message"
)

// AssignOptions adjusts [Graph.Assign]. The attributes must have been read.
type AssignOptions struct {
	// Size names the attribute that holds the jobs' sizes: one of the records, of
	// which a job's largest counts, or else one of the jobs.
	Size string

	// BoundAttr names the attribute that holds the most jobs that a machine may take.
	// Without it Bound, if not nil, holds for every machine.
	BoundAttr string
	Bound     *int

	// Current, if not nil, is a two-mode document with a record from each job to its
	// present machine, or one from [Schedule.Labelled]. Nodes are matched by name.
	Current *encoding.Document

	// Warn, if not nil, is told of doubtful sizes and present machines.
	Warn func(message string)
}

// A Schedule is the assignment of a file's jobs. Its machines are positions of nodes.
type Schedule struct {
	*gdense.Assignment[int32]

	g              *Graph
	opts           AssignOptions
	jobs, machines []int32

	bounds   []int       // by node, or nil
	sizes    *exact.List // by node, or nil
	sizeAttr string      // the attribute of the records that has the sizes, if any

	// before counts the present jobs of each node, and then of each departed machine.
	before   []int
	departed []string
}

// Assign asks [gdense.Assign] about a graph that was read with two modes, by
// [encoding.ReadOptions.Bipartite]. Each source is a job, and its targets are the
// machines that can run it. A job without a machine is an error that names it.
func (g *Graph) Assign(ctx context.Context, how AssignOptions, opts ...gdense.Option) (*Schedule, error) {
	if g.doc == nil || g.passes != nil || g.whole != nil {
		return nil, fmt.Errorf("%w: an assignment needs the whole of a file", gdense.ErrGraph)
	}
	s, jobs := &Schedule{g: g, opts: how}, gdense.Jobs[int32]{}
	nodes := domain{"node", g.doc.NodeAttrs, g.doc.EdgeAttrs, g.doc.NumNodes(), g.unread}
	bounds, err := readColumn(g.doc, nodes, nodes.resolve(how.BoundAttr), func(_ *encoding.Document, c *encoding.Column) (*encoding.Column, error) { return c, nil })
	if err == nil {
		jobs.Choices, err = s.findJobs(bounds)
	}
	if err == nil && (bounds != nil || how.Bound != nil) {
		err = s.readBounds(bounds)
		jobs.Bound = func(v int32) int { return s.bounds[v] }
	}
	if err == nil && how.Size != "" {
		err = s.readSizes(g.doc.NodeAttrs.Column(nodes.resolve(how.Size)))
		opts = append(slices.Clip(opts), s.sizeOption())
	}
	if err == nil && how.Current != nil {
		jobs.Current, err = s.readCurrent(how.Current)
	}
	if err == nil {
		s.Assignment, err = gdense.Assign(ctx, jobs, opts...)
	}
	if err != nil {
		return nil, err
	}
	if _, forced := s.Moves(); forced > 0 {
		s.warn("%s must move, for being on a machine that is not among the choices", message.Count(forced, "job"))
	}
	return s, nil
}

func (s *Schedule) warn(format string, args ...any) {
	if s.opts.Warn != nil {
		s.opts.Warn(fmt.Sprintf(format, args...))
	}
}

func (s *Schedule) rows() *csr.Graph { return (*snapshot.Graph)(s.g.Graph).Rows() }

func (s *Schedule) plainName(v int32) string { return s.g.doc.PlainName(int(v)) }

// findJobs tells jobs from machines, and returns each job's choices. A node without
// edges is a machine if the file says so, or gives it a bound.
func (s *Schedule) findJobs(bounds *encoding.Column) (choices [][]int32, err error) {
	var stranded []int32
	rows := s.rows()
	for v := range int32(rows.Order()) {
		switch side, isIdle := s.g.doc.Side(int(v)), rows.Degree(v) == 0; {
		case side == encoding.TargetSide, isIdle && labels.Text(bounds, int(v)) != "":
			s.machines = append(s.machines, v)
		case side == encoding.SourceSide && isIdle:
			stranded = append(stranded, v)
		case side == encoding.SourceSide:
			s.jobs = append(mem.Grow(s.jobs, 1), v)
		case !isIdle:
			return nil, fmt.Errorf("%w: it has no sides to tell jobs from machines; read it with Bipartite", gdense.ErrGraph)
		}
	}
	if len(stranded) > 0 {
		names := message.Enumerate(len(stranded), func(i int) string { return s.plainName(stranded[i]) })
		return nil, fmt.Errorf("no machine can run %s: %s; give each a machine, or leave it out", message.Count(len(stranded), "job"), names)
	}
	choices = mem.Make[[]int32](len(s.jobs))
	for job, v := range s.jobs {
		choices[job] = rows.Neighbours(v)
	}
	return choices, nil
}

// readBounds takes the bounds from a column, or if that is nil gives all the same.
func (s *Schedule) readBounds(column *encoding.Column) error {
	if column == nil {
		s.bounds = mem.Filled(s.g.Order(), min(*s.opts.Bound, math.MaxInt32))
		return nil
	}
	s.bounds = mem.Make[int](s.g.Order())
	for _, v := range s.machines {
		number, err := exact.Parse(labels.Text(column, int(v)))
		bound, isWhole := number.Int64()
		if err != nil || !isWhole || bound < 0 {
			return s.errValue("machine", v, column, "a whole number")
		}
		s.bounds[v] = int(min(bound, math.MaxInt32))
	}
	return nil
}

func (s *Schedule) errValue(noun string, v int32, column *encoding.Column, wanted string) error {
	has := "no " + message.Quote(column.Name)
	if text := labels.Text(column, int(v)); text != "" {
		has = message.Quote(column.Name) + " = " + message.Quote(text)
	}
	return fmt.Errorf("%s %s has %s; it must be %s of at least 0", noun, message.Quote(s.plainName(v)), has, wanted)
}

// readSizes takes the sizes from the records, or else from a column of the nodes,
// which may be nil.
func (s *Schedule) readSizes(ofNodes *encoding.Column) error {
	doc, edges := s.g.doc, edgeDomain(s.g.doc, s.g.unread)
	s.sizes = exact.NewList(s.g.Order())
	name := weightAttribute(doc, edges, s.opts.Size)
	if ofNodes != nil && doc.EdgeAttrs.Column(name) == nil {
		for _, v := range s.jobs {
			size, err := exact.Parse(labels.Text(ofNodes, int(v)))
			if err != nil || size.Sign() < 0 {
				return fmt.Errorf("%w: %w", gdense.ErrWeight, s.errValue("job", v, ofNodes, "a number"))
			}
			s.sizes.Set(int(v), size)
		}
		return nil
	}
	sizes, err := readColumn(doc, edges, name, quantity.EdgeWeights)
	if err != nil {
		return fmt.Errorf("%w: %w", gdense.ErrWeight, err)
	}
	s.sizeAttr = name
	isSized, differing := mem.Make[bool](s.g.Order()), make(map[int32]bool)
	for record := range doc.Edges {
		job, _ := jobAndMachine(doc, record)
		if isSized[job] && sizes.At(record).Cmp(s.sizes.At(int(job))) != 0 {
			differing[job] = true
		}
		isSized[job] = true
		s.sizes.Raise(int(job), sizes.At(record))
	}
	if len(differing) > 0 {
		s.warn("the records of %s differ in size, and the largest counts on every machine", message.Count(len(differing), "job"))
	}
	return nil
}

// sizeOption passes the sizes as whole numbers if they are, which is far quicker.
func (s *Schedule) sizeOption() gdense.Option {
	whole := mem.Make[int64](len(s.jobs))
	for job, v := range s.jobs {
		var isWhole bool
		if whole[job], isWhole = s.sizes.At(int(v)).Int64(); !isWhole {
			return gdense.WithSizes(func(job int) *big.Rat { return s.sizes.At(int(s.jobs[job])).Rat() })
		}
	}
	return gdense.WithSizes(func(job int) int64 { return whole[job] })
}

// jobAndMachine returns the ends of a record of a two-mode document.
func jobAndMachine(doc *encoding.Document, record int) (job, machine int32) {
	e := doc.Edges[record]
	if doc.Side(int(e[0])) == encoding.TargetSide {
		return e[1], e[0]
	}
	return e[0], e[1]
}

// readCurrent returns the function that gives a job's present machine.
func (s *Schedule) readCurrent(doc *encoding.Document) (func(int) (int32, bool), error) {
	if err := doc.Validate(); err != nil {
		return nil, fmt.Errorf("%w: the present assignment: %w", gdense.ErrOption, err)
	}
	const none = -1
	jobs, machines, assigned := s.byName(s.jobs), s.byName(s.machines), doc.EdgeAttrs.Column(schema.Assigned)
	current, known, unknown := mem.Filled(s.g.Order(), int32(none)), 0, 0
	s.before = mem.Make[int](s.g.Order())
	for record := range doc.Edges {
		if assigned != nil && !labels.IsTrue(assigned, record) {
			continue
		}
		source, target := jobAndMachine(doc, record)
		jobName, machineName := doc.PlainName(int(source)), doc.PlainName(int(target))
		job, isKnown := jobs[jobName]
		if !isKnown {
			unknown++
			continue
		}
		machine, isKnown := machines[machineName]
		if !isKnown {
			machine = int32(len(s.before))
			machines[machineName], s.before, s.departed = machine, append(s.before, 0), append(s.departed, machineName)
		}
		switch current[job] {
		case none:
			current[job], known = machine, known+1
			s.before[machine]++
		case machine:
		default:
			return nil, fmt.Errorf("the present assignment has job %s on two machines; keep one row for it", message.Quote(jobName))
		}
	}
	switch {
	case unknown > 0 && known == 0:
		return nil, fmt.Errorf("the present assignment names none of the jobs; its first is %s, and the job must come before the machine", message.Quote(doc.Reading.FirstEdge[0]))
	case unknown > 0:
		s.warn("the present assignment has %s that the input lacks", message.Count(unknown, "job"))
	}
	return func(job int) (int32, bool) { return current[s.jobs[job]], current[s.jobs[job]] != none }, nil
}

// byName indexes nodes by their names, with and without the prefix of their side.
func (s *Schedule) byName(nodes []int32) map[string]int32 {
	index := make(map[string]int32, len(nodes))
	for _, v := range nodes {
		index[s.plainName(v)] = v
	}
	if len(nodes) > 0 && s.g.Name(int64(nodes[0])) != s.plainName(nodes[0]) {
		for _, v := range nodes {
			index[s.g.Name(int64(v))] = v
		}
	}
	return index
}
