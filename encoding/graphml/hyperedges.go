package graphml

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/store/column"
)

// A hyperedge is read as a self-loop at each of its endpoints, so that those are settled
// as the ends of edges are. The first of these rows has its data.
type hyperedge struct{ first, end int }

func (p *parser) hyperedge() {
	s, first := p.s, p.edges.len
	for i := range s.Attrs {
		p.xmlAttribute(ofEdge, first, &s.Attrs[i])
	}
	for s.Child() {
		switch role := p.element(); role {
		case dataElement:
			p.data(ofEdge, first)
		case endpointElement:
			p.endpoint()
		default:
			p.other(role)
		}
	}
	if p.edges.len == first {
		s.Fail(errors.New("this hyperedge has no endpoint; give it one, or remove it"))
	}
	p.hyperedges = append(p.hyperedges, hyperedge{first, p.edges.len})
}

func (p *parser) endpoint() {
	s := p.s
	switch id, _ := s.Get("node"); {
	case strings.TrimSpace(id) == "":
		s.Fail(errors.New("this endpoint names no node; give it one"))
	case p.edges.len == p.opts.MaxEdges:
		s.Fail(p.opts.TooManyEdges())
	default:
		number := p.number(s.Find("node"))
		p.direct(p.edges.len, false)
		p.edges.add([2]int32{number, number})
		if len(s.Attrs) > 1 {
			p.note("the attributes of endpoints")
		}
		for s.Child() {
			p.note("the contents of endpoints")
			p.passOver()
		}
	}
}

// asSets returns the two-mode graph of a document with hyperedges. Each of those, and
// each ordinary edge, becomes a node, whose edges to its members have its attributes.
func (p *parser) asSets(doc *encoding.Document) *encoding.Document {
	members, ids := doc.NumNodes(), p.origin.edgeIDs.written
	names, isTaken := make(encoding.NameList, members), make(map[string]bool, members)
	for v := range names {
		names[v] = doc.Nodes.Name(v)
		isTaken[names[v]] = true
	}
	sets := *doc
	sets.Edges, sets.Directed, sets.Mixed, sets.EdgeAttrs = nil, false, nil, nil
	var rowOf []int // of each new edge, the old one with its attributes
	for row, waiting := 0, p.hyperedges; row < len(doc.Edges); {
		first, set, ends := row, int32(len(names)), doc.Edges[row][:]
		row++
		if len(waiting) > 0 && p.settledRow(waiting[0].first) == first {
			row, ends = first+waiting[0].end-waiting[0].first, nil
			for _, loop := range doc.Edges[first:row] {
				ends = append(ends, loop[0])
			}
			waiting = waiting[1:]
		}
		for _, member := range ends {
			sets.Edges, rowOf = append(sets.Edges, [2]int32{set, member}), append(rowOf, first)
		}
		name, _ := ids.Text(first)
		for number := int(set) - members + 1; name == "" || isTaken[name]; {
			name = strings.TrimPrefix(name+"_set", "_") + strconv.Itoa(number)
		}
		names, isTaken[name] = append(names, name), true
	}
	sets.Nodes = names
	for _, old := range doc.EdgeAttrs {
		if c := *old; ids == nil || p.origin.edgeIDs.hidden || c.Name != idColumn {
			c.Values = &column.Func{Rows: len(rowOf), Text: func(row int) (string, bool) {
				v, ok := old.Values.At(rowOf[row])
				return v.Text, ok
			}}
			sets.EdgeAttrs = append(sets.EdgeAttrs, &c)
		}
	}
	// Under another name, the sides follow from the ends of the edges.
	if doc.NodeAttrs.Column(encoding.SideAttribute) == nil {
		sets.NodeAttrs = append(sets.NodeAttrs, textColumn(encoding.SideAttribute, len(names), func(v int) (string, bool) {
			if v < members {
				return encoding.TargetSide.String(), true
			}
			return encoding.SourceSide.String(), true
		}))
	}
	sets.Origin = build.Omitted(p.origin.extras)
	return &sets
}

// settledRow returns the row that an edge has once the dangling ones are gone.
func (p *parser) settledRow(row int) int {
	dropped, _ := slices.BinarySearch(p.origin.dangling, row)
	return row - dropped
}
