package main

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"gdense.example/encoding"
	"gdense.example/encoding/graphfile"
	"gdense.example/encoding/label"
	"gdense.example/gdense"
	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/schema"
	"gdense.example/internal/snapshot"
	"gdense.example/internal/text/message"
)

var assignHelp = help{
	name:  "assign",
	short: "Spread jobs evenly over the machines that can run them",
	long: `Assign takes each source for a job, and its targets for the machines that can
run it. It gives each job one of them, so that the highest load is least, then
the second highest, and so on. With --current it moves the fewest jobs to get there.

With --weight, jobs have sizes. The highest load is then at most a proven lower
bound plus the largest job.

-o writes a table of job and machine, or in a format such as GraphML the whole
graph with labels that verify checks.`,
	example: `  gdense assign replicas.csv -o leaders.csv
  gdense assign replicas.csv --current leaders.csv -o new-leaders.csv
  gdense assign tasks.csv --source task --target hosts --split ';' --weight hours`,
}

type assigner struct {
	bound                    int
	boundAttr, size, current string
	call                     *call
}

func (as *assigner) addFlags(cmd *cobra.Command, c *call) {
	as.call = c
	addCaption(cmd, &c.in.Caption)
	cmd.Flags().StringVar(&as.current, "current", "", "move the fewest jobs from this table `file` of job and machine")
	countFlag(cmd, &as.bound, "bound", 0, "let no machine take more than `K` jobs")
	nameFlag(cmd, &as.boundAttr, "bound-attr", "let no machine take more jobs than this `attribute` of it")
}

func (as *assigner) prepare(cmd *cobra.Command, c *call) error {
	if isGiven(cmd, "current") && (as.current == "" || as.current == standardStream) {
		return usagef("--current needs the name of a file; only the jobs can come from -")
	}
	// Only jobs have sizes and only machines bounds, so they are not read as a graph's are.
	as.size, c.in.Weight = c.in.Weight, ""
	if as.size != "" || as.boundAttr != "" {
		c.in.Keep = func(string) bool { return true }
	}
	c.in.Bipartite, c.in.KeepCaptions, c.out.asTable = true, !c.json, assignedTable
	return nil
}

// A workload is a two-mode graph as jobs and machines, which are known by their nodes.
type workload struct {
	*graphfile.Graph
	jobs, machines []int32
	warnings       []string

	bounds   []int       // by node, or nil
	sizes    *exact.List // by node, or nil
	sizeAttr string      // the attribute of the records that has the sizes, if any

	// before counts each node's jobs under --current. The machines that only that
	// table has are numbered on from the nodes, and named in departed.
	before   []int
	departed []string
}

func (as *assigner) solve(ctx context.Context, g *graphfile.Graph, opts []gdense.Option) (*outcome, error) {
	w, jobs := &workload{Graph: g}, gdense.Jobs[int32]{}
	bounds, err := nodeColumn(g.Document(), as.boundAttr)
	if err == nil {
		jobs.Choices, err = w.findJobs(bounds)
	}
	if err == nil && (bounds != nil || as.bound != noBound) {
		err = w.readBounds(bounds, as.bound)
		jobs.Bound = func(v int32) int { return w.bounds[v] }
	}
	if err == nil && as.size != "" {
		err = w.readSizes(ctx, as.size)
		opts = append(slices.Clip(opts), w.sizeOption())
	}
	if err == nil && as.current != "" {
		jobs.Current, err = w.readCurrent(ctx, as.current, as.call.in.ReadOptions.ReadOptions)
	}
	if err != nil {
		return nil, err
	}
	a, err := gdense.Assign(ctx, jobs, opts...)
	if err != nil {
		return nil, err
	}
	if _, forced := a.Moves(); forced > 0 {
		w.warn("%s must move, for being on a machine that is not among the choices", message.Count(forced, "job"))
	}
	done := w.assigned(a)
	return &outcome{checker: a, warnings: w.warnings, report: done.report, extract: done.labelled}, nil
}

func (w *workload) warn(format string, args ...any) {
	w.warnings = append(w.warnings, fmt.Sprintf(format, args...))
}

func (w *workload) rows() *csr.Graph { return (*snapshot.Graph)(w.Graph.Graph).Rows() }

// plainName returns the name of a node, without the prefix of its side.
func (w *workload) plainName(v int32) string { return w.Document().PlainName(int(v)) }

// findJobs tells jobs from machines, and returns each job's choices. A node without
// edges is a machine if the file says so, or gives it a bound.
func (w *workload) findJobs(bounds *encoding.Column) (choices [][]int32, err error) {
	rows := w.rows()
	var stranded []int32
	for v := range int32(rows.Order()) {
		bound, _ := bounds.Text(int(v))
		switch isIdle := rows.Degree(v) == 0; {
		case w.Side(int64(v)) == encoding.TargetSide, isIdle && bound != "":
			w.machines = append(w.machines, v)
		case isIdle:
			stranded = append(stranded, v)
		default:
			w.jobs = append(w.jobs, v)
		}
	}
	if len(stranded) > 0 {
		names := message.Enumerate(len(stranded), func(i int) string { return w.plainName(stranded[i]) })
		return nil, fmt.Errorf("no machine can run %s: %s; give each a machine, or leave it out", message.Count(len(stranded), "job"), names)
	}
	choices = mem.Make[[]int32](len(w.jobs))
	for job, v := range w.jobs {
		choices[job] = rows.Neighbours(v)
	}
	return choices, nil
}

// nodeColumn returns a node attribute, in whatever letter case, or nil for no name.
func nodeColumn(doc *encoding.Document, name string) (*encoding.Column, error) {
	if c := doc.NodeAttrs.Column(name); c != nil || name == "" {
		return c, nil
	}
	if i := slices.IndexFunc(doc.NodeAttrs, func(c *encoding.Column) bool { return strings.EqualFold(c.Name, name) }); i >= 0 {
		return doc.NodeAttrs[i], nil
	}
	return nil, fmt.Errorf("no machine has the attribute %s; join a table of machines with --nodes", message.Quote(name))
}

// readBounds takes the bounds from a column, or if that is nil gives all the same.
func (w *workload) readBounds(column *encoding.Column, same int) error {
	w.bounds = mem.Filled(w.Order(), same)
	if column == nil {
		return nil
	}
	for _, v := range w.machines {
		text, _ := column.Text(int(v))
		number, err := exact.Parse(strings.TrimSpace(text))
		bound, isWhole := number.Int64()
		if err != nil || !isWhole || bound < 0 {
			return w.errValue("machine", v, column, "a whole number")
		}
		w.bounds[v] = int(min(bound, maxCount))
	}
	return nil
}

func (w *workload) errValue(noun string, v int32, column *encoding.Column, wanted string) error {
	has := "no " + message.Quote(column.Name)
	if text, _ := column.Text(int(v)); text != "" {
		has = message.Quote(column.Name) + " = " + message.Quote(text)
	}
	return fmt.Errorf("%s %s has %s; it must be %s of at least 0", noun, message.Quote(w.plainName(v)), has, wanted)
}

// readSizes takes the sizes from an attribute of the records, or else of the jobs.
func (w *workload) readSizes(ctx context.Context, name string) error {
	doc := w.Document()
	w.sizes = exact.NewList(w.Order())
	if column, err := nodeColumn(doc, name); err == nil && doc.EdgeAttrs.Column(name) == nil {
		for _, v := range w.jobs {
			text, _ := column.Text(int(v))
			size, err := exact.Parse(strings.TrimSpace(text))
			if err != nil || size.Sign() < 0 {
				return w.errValue("job", v, column, "a number")
			}
			w.sizes.Set(int(v), size)
		}
		return nil
	}
	weighted, err := graphfile.FromDocument(ctx, doc, graphfile.Options{Weight: name})
	if err != nil {
		return err
	}
	weights := (*snapshot.Graph)(weighted.Graph).Weights()
	w.sizeAttr = weights.EdgeName
	isSized, differing := mem.Make[bool](w.Order()), make(map[int32]bool)
	for record := range doc.Edges {
		job, _ := jobAndMachine(doc, record)
		size := weights.Edge.At(record)
		if isSized[job] && size.Cmp(w.sizes.At(int(job))) != 0 {
			differing[job] = true
		}
		isSized[job] = true
		w.sizes.Raise(int(job), size)
	}
	if len(differing) > 0 {
		w.warn("the records of %s differ in size, and the largest counts on every machine", message.Count(len(differing), "job"))
	}
	return nil
}

// sizeOption passes the sizes as floats, which is far quicker, if that loses no digit.
func (w *workload) sizeOption() gdense.Option {
	size := func(job int) exact.Number { return w.sizes.At(int(w.jobs[job])) }
	for job := range w.jobs {
		if rounded, _ := exact.Float(size(job).Float64()); rounded.Cmp(size(job)) != 0 {
			return gdense.WithSizes(func(job int) *big.Rat { return size(job).Rat() })
		}
	}
	return gdense.WithSizes(func(job int) float64 { return size(job).Float64() })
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
func (w *workload) readCurrent(ctx context.Context, path string, given encoding.ReadOptions) (func(int) (int32, bool), error) {
	doc, err := w.readTable(ctx, path, given)
	if err != nil {
		return nil, fmt.Errorf("--current: %w", err)
	}
	const none = -1
	jobs, machines := w.byName(w.jobs), w.byName(w.machines)
	current, isChosen, unknown := mem.Filled(w.Order(), int32(none)), chosenRecords(doc), 0
	w.before = make([]int, w.Order())
	for record := range doc.Edges {
		if !isChosen(record) {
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
			machine = int32(len(w.before))
			machines[machineName], w.before, w.departed = machine, append(w.before, 0), append(w.departed, machineName)
		}
		switch current[job] {
		case none:
			current[job] = machine
			w.before[machine]++
		case machine:
		default:
			return nil, fmt.Errorf("--current: %s has job %s on two machines; keep one row for it", path, message.Quote(jobName))
		}
	}
	switch {
	case unknown > 0 && slices.Max(append(w.before, 0)) == 0:
		return nil, fmt.Errorf("--current: %s names none of the jobs; its first is %s, and the job must come before the machine", path, message.Quote(doc.Reading.FirstEdge[0]))
	case unknown > 0:
		w.warn("%s has %s that the input lacks", path, message.Count(unknown, "job"))
	}
	return func(job int) (int32, bool) { return current[w.jobs[job]], current[w.jobs[job]] != none }, nil
}

// readTable reads a table of job and machine, by those of the input's columns that it has.
func (w *workload) readTable(ctx context.Context, path string, given encoding.ReadOptions) (doc *encoding.Document, err error) {
	named := func(column string) string {
		if _, err := strconv.Atoi(column); err == nil {
			return "" // a number means nothing in another table
		}
		return column
	}
	source, target := named(w.Document().Reading.Source), named(w.Document().Reading.Target)
	for _, columns := range slices.Compact([][2]string{{source, target}, {source, ""}, {}}) {
		var warnings []string
		doc, err = graphfile.ReadFile(ctx, path, graphfile.ReadOptions{ReadOptions: encoding.ReadOptions{
			Source: columns[0], Target: columns[1], Bipartite: true, Keep: label.IsLabel,
			Charset: given.Charset, Missing: given.Missing, MaxExpansion: given.MaxExpansion, Mention: mentionInput,
			Warn: func(text string) { warnings = append(warnings, "in "+path+", "+text) },
		}})
		if err == nil {
			w.warnings = append(w.warnings, warnings...)
			break
		}
	}
	return doc, err
}

// byName indexes nodes by their names, with and without the prefix of their side.
func (w *workload) byName(nodes []int32) map[string]int32 {
	index := make(map[string]int32, len(nodes))
	for _, v := range nodes {
		index[w.plainName(v)] = v
	}
	if len(nodes) > 0 && w.Name(int64(nodes[0])) != w.plainName(nodes[0]) {
		for _, v := range nodes {
			index[w.Name(int64(v))] = v
		}
	}
	return index
}

// chosenRecords tells the records that put a job on a machine: those with the label,
// or all in a document without it.
func chosenRecords(doc *encoding.Document) func(record int) bool {
	assigned := doc.EdgeAttrs.Column(schema.Assigned)
	return func(record int) bool {
		text, _ := assigned.Text(record)
		return assigned == nil || schema.IsTrue(text)
	}
}
