package label

import (
	"slices"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/labels"
	"gdense.example/internal/mem"
	"gdense.example/internal/parallel"
	"gdense.example/internal/schema"
)

// recordsPerCore is the least work that takes far longer than waking a core.
const recordsPerCore = 1 << 16

// direct points the edges of out, a copy of doc, at their heads, which may be
// nil. It records how they relate to the file before its first labelling.
func direct(out, doc *encoding.Document, numbers, heads []int32) {
	was := originalDirections(doc)
	if heads == nil && !was.redirected {
		return
	}
	wasDirected := was.directed
	out.Edges = mem.Make[[2]int32](len(numbers))
	parallel.Ranges(len(numbers), recordsPerCore, func(first, end int) {
		for record := first; record < end; record++ {
			e := doc.Edges[record]
			head := e[1]
			if heads != nil && numbers[record] != skipped {
				head = heads[numbers[record]]
			} else if numbers[record] == skipped && was.isReversed(record) {
				head = e[0] // It goes back to what it was.
			}
			// XOR gives the tail without a branch, which would be mispredicted half the time.
			out.Edges[record] = [2]int32{e[0] ^ e[1] ^ head, head}
		}
	})
	if heads != nil {
		out.Directed, out.Mixed = true, nil
	}
	turned := func(record int) bool { return out.Edges[record] != doc.Edges[record] }
	out.EdgeAttrs = swapEnds(out.EdgeAttrs, len(numbers), turned)
	directRoutes(out, turned)
	if slices.Contains(wasDirected, true) {
		reversed := mem.Make[bool](len(numbers))
		for record, edge := range numbers {
			reversed[record] = wasDirected[record] && edge != skipped && turned(record) != was.isReversed(record)
		}
		out.EdgeAttrs = append(out.EdgeAttrs, computed(schema.Reversed, encoding.Bool, len(numbers), func(record int) (string, bool) {
			if !reversed[record] {
				return "", false
			}
			return yes, true
		}))
	}
	out.GraphAttrs = append(out.GraphAttrs, constant(schema.WasDirected, encoding.String, schema.FormatRecords(wasDirected)))
}

// directions says how a document's records stood before its first labelling.
type directions struct {
	directed   []bool           // by record
	reversed   *encoding.Column // may be nil
	redirected bool             // a labelling has directed the records since
}

func (d directions) isReversed(record int) bool {
	return d.reversed != nil && labels.IsTrue(d.reversed, record)
}

func originalDirections(doc *encoding.Document) directions {
	d := directions{reversed: doc.EdgeAttrs.Column(schema.Reversed)}
	d.directed, d.redirected = schema.ParseRecords(labels.Text(doc.GraphAttrs.Column(schema.WasDirected), 0), len(doc.Edges))
	if d.redirected {
		for record := range d.directed {
			d.directed[record] = d.directed[record] || d.isReversed(record)
		}
		return d
	}
	// Without gd_was_directed, as in a table, the labels of the edges have to tell.
	has := func(name string) bool { return doc.EdgeAttrs.Column(name) != nil }
	d.redirected = has(schema.Reversed) || has(schema.Pseudoforest) || has(schema.Forest)
	switch {
	case d.redirected:
		d.directed = mem.Filled(len(doc.Edges), d.reversed != nil)
	case doc.Mixed != nil:
		d.directed = slices.Clone(doc.Mixed)
	default:
		d.directed = mem.Filled(len(doc.Edges), doc.Directed)
	}
	return d
}
