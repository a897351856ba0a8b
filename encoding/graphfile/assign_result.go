package graphfile

import (
	"errors"
	"math/big"
	"slices"
	"strconv"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/labels"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/where"
	"gdense.example/gdense"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/schema"
)

// Jobs returns the position of each job's node, in the order of [gdense.Assignment.Machines].
func (s *Schedule) Jobs() []int32 { return slices.Clone(s.jobs) }

// Loads returns the load of each of the file's machines, in its order, idle ones too.
func (s *Schedule) Loads() []gdense.Load[int32] {
	loads := make([]gdense.Load[int32], len(s.machines))
	for _, load := range s.Assignment.Loads() {
		i, _ := slices.BinarySearch(s.machines, load.Machine)
		loads[i] = load
	}
	for i, v := range s.machines {
		if loads[i].Total == nil {
			loads[i] = gdense.Load[int32]{Machine: v, Total: new(big.Rat)}
		}
		if s.before != nil {
			loads[i].Before = s.before[v]
		}
	}
	return loads
}

// Departed returns by name the machines that only [AssignOptions.Current] has.
func (s *Schedule) Departed() []gdense.Load[string] {
	loads := make([]gdense.Load[string], len(s.departed))
	for i, name := range s.departed {
		loads[i] = gdense.Load[string]{Machine: name, Before: s.before[s.g.Order()+i], Total: new(big.Rat)}
	}
	return loads
}

// Table returns a record from each job to its machine, under their plain names.
func (s *Schedule) Table() *encoding.Document {
	var names encoding.NameList
	positions := make(map[string]int32, s.g.Order())
	position := func(node int32) int32 {
		name := s.plainName(node)
		p, isKnown := positions[name]
		if !isKnown {
			p = int32(len(names))
			positions[name], names = p, append(names, name)
		}
		return p
	}
	edges := mem.Make[[2]int32](len(s.jobs))
	for job, machine := range s.Machines() {
		edges[job] = [2]int32{position(s.jobs[job]), position(machine)}
	}
	return &encoding.Document{Nodes: names, Edges: edges}
}

// Labelled returns the file with the labels of the assignment in place of any that it had.
// The records that failed [ReadOptions.Where] come back, marked as skipped.
func (s *Schedule) Labelled() (*encoding.Document, error) {
	if s.g.lean {
		return nil, errors.New("a lean graph has no records to label; open the file without Options.Lean")
	}
	doc := *s.g.doc
	tables := [...]*encoding.Table{schema.OnGraph: &doc.GraphAttrs, schema.OnNode: &doc.NodeAttrs, schema.OnEdge: &doc.EdgeAttrs}
	rows := [...]int{schema.OnGraph: 1, schema.OnNode: doc.NumNodes(), schema.OnEdge: len(doc.Edges)}
	for _, table := range tables {
		*table = labels.Without(*table)
	}
	texts, isMachine := s.labelTexts(), s.rows().Marks(s.machines)
	for _, l := range schema.Table {
		text := texts[l.Name]
		if text == nil {
			continue
		}
		values := &column.Func{Rows: rows[l.On], Text: func(row int) (string, bool) {
			if l.On == schema.OnNode && !isMachine[row] {
				return "", false
			}
			return text(row), true
		}}
		*tables[l.On] = append(*tables[l.On], &encoding.Column{Name: l.Name, Type: encoding.Type(l.Type), Values: values})
	}
	return withFiltered(&doc), nil
}

// withFiltered returns a labelled document with the records that its filter left out.
func withFiltered(doc *encoding.Document) *encoding.Document {
	filter := where.Of(doc)
	if filter == nil || filter.Whole == nil {
		return doc
	}
	whole := *filter.Whole
	whole.Nodes, whole.NodeAttrs, whole.Groups = doc.Nodes, doc.NodeAttrs, doc.Groups
	stated := &column.Func{Rows: 1, Text: func(int) (string, bool) { return where.Join(filter.Where), true }}
	whole.GraphAttrs = append(doc.GraphAttrs, &encoding.Column{Name: schema.Where, Type: encoding.String, Values: stated})
	whole.EdgeAttrs = append(labels.Without(whole.EdgeAttrs), where.EndLabels(filter)...)
	add := func(name string, text func(record int) (string, bool)) {
		values := &column.Func{Rows: len(whole.Edges), Text: text}
		whole.EdgeAttrs = append(whole.EdgeAttrs, &encoding.Column{Name: name, Type: encoding.Type(schema.Lookup(name).Type), Values: values})
	}
	rows := where.Spread(mem.Sequence(len(doc.Edges)), filter.Kept, -1)
	for _, c := range doc.EdgeAttrs {
		if !schema.IsLabel(c.Name) {
			continue
		}
		add(c.Name, func(record int) (string, bool) {
			if !filter.Kept[record] {
				return "", false
			}
			return c.Text(int(rows[record]))
		})
	}
	add(schema.Skipped, func(record int) (string, bool) {
		if filter.Kept[record] {
			return "", false
		}
		return schema.Filtered, true
	})
	return &whole
}

// labelTexts returns, by label, the text of each row. Those of nodes are for the machines.
func (s *Schedule) labelTexts() map[string]func(row int) string {
	constant := func(text string) func(int) string { return func(int) string { return text } }
	marks := func(is []bool) func(int) string { return func(row int) string { return strconv.FormatBool(is[row]) } }
	counts := func(list []int) func(int) string { return func(row int) string { return strconv.Itoa(list[row]) } }
	loads := make([]string, s.g.Order())
	for _, load := range s.Loads() {
		loads[load.Machine] = exact.Rat(load.Total).String()
	}
	highest, lower := s.MaxLoad()
	bottleneck, _ := s.Bottleneck()
	texts := map[string]func(int) string{
		schema.FormatVersion: constant(strconv.Itoa(schema.Version)),
		schema.MaxLoad:       constant(exact.Rat(highest).String()),
		schema.LoadBound:     constant(exact.Rat(lower).String()),
		schema.Assigned:      marks(s.assignedRecords()),
		schema.Load:          func(node int) string { return loads[node] },
		schema.Bottleneck:    marks(s.rows().Marks(bottleneck)),
	}
	if s.before != nil {
		texts[schema.LoadBefore] = counts(s.before)
	}
	if s.bounds != nil {
		texts[schema.Bound] = counts(s.bounds)
	}
	if highest.Cmp(lower) != 0 {
		texts[schema.Approximate] = constant("true")
	}
	switch {
	case s.sizes == nil:
		texts[schema.Even] = constant("true")
	case s.sizeAttr != "" && !schema.IsLabel(s.sizeAttr):
		texts[schema.Weight] = constant(s.sizeAttr)
	default:
		texts[schema.Weight] = constant(schema.EdgeWeight)
		texts[schema.EdgeWeight] = func(record int) string {
			job, _ := jobAndMachine(s.g.doc, record)
			return s.sizes.At(int(job)).String()
		}
	}
	return texts
}

// assignedRecords marks, for each job, the first record that joins it to its machine.
func (s *Schedule) assignedRecords() []bool {
	const marked = -1
	machineOf := mem.Make[int32](s.g.Order())
	for job, machine := range s.Machines() {
		machineOf[s.jobs[job]] = machine
	}
	isAssigned := mem.Make[bool](len(s.g.doc.Edges))
	for record := range isAssigned {
		if job, machine := jobAndMachine(s.g.doc, record); machineOf[job] == machine {
			isAssigned[record], machineOf[job] = true, marked
		}
	}
	return isAssigned
}
