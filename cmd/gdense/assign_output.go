package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"iter"
	"math/big"
	"slices"
	"strconv"

	"gdense.example/cmd/internal/phrase"
	"gdense.example/cmd/internal/terminal"
	"gdense.example/encoding"
	"gdense.example/encoding/label"
	"gdense.example/gdense"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/schema"
	"gdense.example/internal/text/message"
)

// The text shows this many loads or machines, and the JSON all loads.
const loadsShown = 20

// A loadReport is the JSON of an assignment's loads, or of an orientation's.
type loadReport struct {
	MaxLoad    json.Number `json:"max_load,omitempty"`
	LowerBound json.Number `json:"lower_bound,omitempty"`
	Loads      []loadCount `json:"loads,omitzero"`
}

type loadCount struct {
	Load  json.Number `json:"load"`
	Nodes int         `json:"nodes"`
}

type assignmentReport struct {
	Jobs     int `json:"jobs"`
	Machines int `json:"machines"`
	loadReport
	MinLoad     json.Number `json:"min_load"`
	Approximate bool        `json:"approximate,omitempty"`
	LoadsBefore []loadCount `json:"loads_before,omitzero"`
	Moves       *int        `json:"moves,omitempty"`
	Bottleneck  struct {
		Jobs    int      `json:"jobs"`
		Members []string `json:"members"`
	} `json:"bottleneck"`
}

// countLoads returns how many nodes have each load, from the highest. It sorts them.
func countLoads(loads []exact.Number) []loadCount {
	slices.SortFunc(loads, func(a, b exact.Number) int { return b.Cmp(a) })
	counts := []loadCount{}
	for i, load := range loads {
		if i == 0 || load.Cmp(loads[i-1]) != 0 {
			counts = append(counts, loadCount{Load: coreNumber(load.Rat())})
		}
		counts[len(counts)-1].Nodes++
	}
	return counts
}

// addHighest adds the highest load, and for weights the bound beside it.
func (r *loadReport) addHighest(s *summary, load, lower *big.Rat, isWeighted bool) {
	meaning := "the least possible"
	r.MaxLoad, s.Approximate = coreNumber(load), load.Cmp(lower) != 0
	if isWeighted {
		r.LowerBound = coreNumber(lower)
	}
	if s.Approximate {
		meaning = "approximate: the least possible is at least " + message.Bound(lower, message.Down)
	}
	s.row("highest load", phrase.CoreNumber(load), meaning)
}

// loadTable returns the first few loads, with the number of nodes that have each.
func loadTable(loads []loadCount, nodes string) string {
	rows := [][]string{{"load", nodes}}
	for _, l := range loads[:min(len(loads), loadsShown)] {
		rows = append(rows, []string{l.Load.String(), strconv.Itoa(l.Nodes)})
	}
	if len(loads) > loadsShown {
		return terminal.Table(rows) + fmt.Sprintf("and %d more, which --json lists\n", len(loads)-loadsShown)
	}
	return terminal.Table(rows)
}

// A schedule is a workload with its assignment.
type schedule struct {
	*workload
	assignment *gdense.Assignment[int32]
	load       *exact.List // by node
}

func (w *workload) assigned(a *gdense.Assignment[int32]) *schedule {
	load := exact.NewList(w.Order() + len(w.departed))
	for _, l := range a.Loads() {
		load.Set(int(l.Machine), exact.Rat(l.Total))
	}
	return &schedule{w, a, load}
}

func (sc *schedule) caption(machine int32) string {
	if int(machine) >= sc.Order() {
		return sc.departed[int(machine)-sc.Order()]
	}
	if caption := sc.Caption(int64(machine)); caption != sc.Name(int64(machine)) {
		return caption
	}
	return sc.plainName(machine)
}

func (sc *schedule) report(s *summary) {
	r := &assignmentReport{Jobs: len(sc.jobs), Machines: len(sc.machines), MinLoad: "0"}
	s.Assignment = r
	s.row("jobs", strconv.Itoa(r.Jobs), "on "+message.Count(r.Machines, "machine"))
	highest, lower := sc.assignment.MaxLoad()
	r.addHighest(s, highest, lower, sc.sizes != nil)
	r.Approximate = s.Approximate
	loads := make([]exact.Number, len(sc.machines))
	for i, v := range sc.machines {
		loads[i] = sc.load.At(int(v))
	}
	if r.Loads = countLoads(loads); len(loads) == 0 {
		return
	}
	r.MinLoad = r.Loads[len(r.Loads)-1].Load
	s.row("lowest load", phrase.CoreNumber(loads[len(loads)-1].Rat()), "")
	if sc.before != nil {
		sc.reportMoves(s)
	} else {
		s.sections = append(s.sections, loadTable(r.Loads, "machines"))
	}
	sc.reportBottleneck(s, lower)
}

// reportMoves compares the loads with those before, and lists the machines that change most.
func (sc *schedule) reportMoves(s *summary) {
	machines := slices.Concat(sc.machines, mem.Sequence(len(sc.before))[sc.Order():])
	before := make([]exact.Number, len(machines))
	for i, v := range machines {
		before[i] = exact.Int(int64(sc.before[v]))
	}
	moves, _ := sc.assignment.Moves()
	s.Assignment.Moves, s.Assignment.LoadsBefore = &moves, countLoads(before)
	s.row("moves", strconv.Itoa(moves), fmt.Sprintf("the fewest for such loads; before, they ran from %s to %s", before[len(before)-1], before[0]))

	change := func(v int32) int {
		after, _ := sc.load.At(int(v)).Int64()
		return max(int(after)-sc.before[v], sc.before[v]-int(after))
	}
	slices.SortStableFunc(machines, func(u, v int32) int { return cmp.Compare(change(v), change(u)) })
	rows := [][]string{{"machine", "before", "after"}}
	for _, v := range machines[:min(len(machines), loadsShown)] {
		rows = append(rows, []string{phrase.Name(sc.caption(v)), strconv.Itoa(sc.before[v]), sc.load.At(int(v)).String()})
	}
	text := terminal.Table(rows)
	if len(machines) > loadsShown {
		text += fmt.Sprintf("and %d more that change no more; --nodes-out lists them\n", len(machines)-loadsShown)
	}
	s.sections = append(s.sections, text)
}

func (sc *schedule) reportBottleneck(s *summary, lower *big.Rat) {
	machines, jobs := sc.assignment.Bottleneck()
	slices.Sort(machines)
	names, captions := make([]string, len(machines)), make([]string, len(machines))
	for i, v := range machines {
		names[i], captions[i] = sc.Name(int64(v)), sc.caption(v)
	}
	s.Assignment.Bottleneck.Jobs, s.Assignment.Bottleneck.Members = jobs, names
	bound := exact.Rat(lower)
	isLargest := func(v int32) bool { return sc.sizes.At(int(v)).Cmp(bound) == 0 }
	if sc.sizes != nil && slices.ContainsFunc(sc.jobs, isLargest) {
		s.row("bottleneck", "1 job", message.Quote(sc.caption(sc.jobs[slices.IndexFunc(sc.jobs, isLargest)]))+" alone is as large as the lower bound")
	} else if len(machines) > 0 {
		s.row("bottleneck", message.Count(len(machines), "machine"), "the only choices of "+message.Count(jobs, "job")+": "+phrase.SomeOf(captions))
	}
}

// labelled returns the document with the labels of the assignment in place of any that it had.
func (sc *schedule) labelled() (*encoding.Document, error) {
	doc := *sc.Document()
	isLabel := func(c *encoding.Column) bool { return label.IsLabel(c.Name) }
	tables := [...]*encoding.Table{schema.OnGraph: &doc.GraphAttrs, schema.OnNode: &doc.NodeAttrs, schema.OnEdge: &doc.EdgeAttrs}
	for _, table := range tables {
		*table = slices.DeleteFunc(slices.Clone(*table), isLabel)
	}
	add := func(name string, text func(row int) string) {
		l := schema.Lookup(name)
		rows := [...]int{schema.OnGraph: 1, schema.OnNode: doc.NumNodes(), schema.OnEdge: len(doc.Edges)}[l.On]
		*tables[l.On] = append(*tables[l.On], &encoding.Column{Name: name, Type: encoding.Type(l.Type), Values: computedValues{rows, text}})
	}
	state := func(name, text string) { add(name, func(int) string { return text }) }
	isMachine := mem.Make[bool](doc.NumNodes())
	onMachines := func(name string, text func(node int) string) {
		add(name, func(node int) string {
			if !isMachine[node] {
				return ""
			}
			return text(node)
		})
	}
	for _, v := range sc.machines {
		isMachine[v] = true
	}
	highest, lower := sc.assignment.MaxLoad()
	bottleneck, _ := sc.assignment.Bottleneck()
	isBottleneck, isAssigned := sc.rows().Marks(bottleneck), sc.assignedRecords()
	state(schema.FormatVersion, strconv.Itoa(schema.Version))
	state(schema.MaxLoad, exact.Rat(highest).String())
	state(schema.LoadBound, exact.Rat(lower).String())
	add(schema.Assigned, func(record int) string { return strconv.FormatBool(isAssigned[record]) })
	onMachines(schema.Load, func(node int) string { return sc.load.At(node).String() })
	onMachines(schema.Bottleneck, func(node int) string { return strconv.FormatBool(isBottleneck[node]) })
	if sc.before != nil {
		onMachines(schema.LoadBefore, func(node int) string { return strconv.Itoa(sc.before[node]) })
	}
	if sc.bounds != nil {
		onMachines(schema.Bound, func(node int) string { return strconv.Itoa(sc.bounds[node]) })
	}
	switch {
	case sc.sizes == nil:
		state(schema.Even, "true")
	case sc.sizeAttr != "" && !label.IsLabel(sc.sizeAttr):
		state(schema.Weight, sc.sizeAttr)
	default:
		state(schema.Weight, schema.EdgeWeight)
		add(schema.EdgeWeight, func(record int) string {
			job, _ := jobAndMachine(&doc, record)
			return sc.sizes.At(int(job)).String()
		})
	}
	if highest.Cmp(lower) != 0 {
		state(schema.Approximate, "true")
	}
	return &doc, nil
}

// assignedRecords marks, for each job, the first record that joins it to its machine.
func (sc *schedule) assignedRecords() []bool {
	const marked = -1
	doc, machineOf := sc.Document(), mem.Make[int32](sc.Order())
	for job, machine := range sc.assignment.Machines() {
		machineOf[sc.jobs[job]] = machine
	}
	isAssigned := mem.Make[bool](len(doc.Edges))
	for record := range isAssigned {
		if job, machine := jobAndMachine(doc, record); machineOf[job] == machine {
			isAssigned[record], machineOf[job] = true, marked
		}
	}
	return isAssigned
}

// assignedTable returns a labelled assignment as a row of job and machine for each job,
// under their plain names.
func assignedTable(doc *encoding.Document) *encoding.Document {
	var names encoding.NameList
	var edges [][2]int32
	positions, isChosen := make(map[string]int32, doc.NumNodes()), chosenRecords(doc)
	position := func(node int32) int32 {
		name := doc.PlainName(int(node))
		p, isKnown := positions[name]
		if !isKnown {
			p = int32(len(names))
			positions[name], names = p, append(names, name)
		}
		return p
	}
	for record := range doc.Edges {
		if isChosen(record) {
			job, machine := jobAndMachine(doc, record)
			edges = append(edges, [2]int32{position(job), position(machine)})
		}
	}
	return &encoding.Document{Nodes: names, Edges: edges}
}

// computedValues are the values of a column, of which a row with an empty text has none.
type computedValues struct {
	rows int
	text func(row int) string
}

func (c computedValues) At(row int) (encoding.Value, bool) {
	if row < 0 || row >= c.rows {
		return encoding.Value{}, false
	}
	text := c.text(row)
	return encoding.Value{Text: text}, text != ""
}

func (c computedValues) All() iter.Seq2[int, encoding.Value] {
	return func(yield func(int, encoding.Value) bool) {
		for row := range c.rows {
			if v, ok := c.At(row); ok && !yield(row, v) {
				return
			}
		}
	}
}
