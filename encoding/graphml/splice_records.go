package graphml

import (
	"bytes"
	"context"
	"slices"
	"strconv"
	"strings"

	"gdense.example/encoding/internal/xmlscan"
)

// A recipe says how the records of one shape get their new <data>. Most need no
// other edit than that and being turned, and so no scanner.
type recipe struct {
	// simple is false if the plan may edit more.
	simple bool

	// id is the position of the XML attribute id among the values, or -1.
	id int

	// The record's last markup gives way to these, around and between the new elements.
	before, between, after []byte
}

// A stretchSplicer edits one stretch at a time.
type stretchSplicer struct {
	splicer
	matcher
	recipes []*recipe // by shape
}

// spliceRun edits the stretches that start at the scanner's place, if any do, on
// several cores, and moves past them.
func (e *splicer) spliceRun(graph *parent) {
	count := 0
	for at := e.s.End; count < len(e.stretches) && e.stretches[count].start == at; count++ {
		at = e.stretches[count].end
	}
	if count == 0 {
		return
	}
	run := e.stretches[:count]
	e.stretches = e.stretches[count:]
	e.copyTo(run[0].start)
	var nodes, edges int
	writeBlocks(e.output, count, func(w *stretchSplicer, out *output, i int) {
		w.job, w.editor = e.job, editor{output: out, src: e.src[:run[i].end], done: run[i].start}
		w.splice(e.sink.ctx, run[i])
		if i == count-1 {
			nodes, edges = w.nodes, w.edges
		}
	})
	last := run[count-1]
	e.nodes, e.edges, e.done, graph.sibling = nodes, edges, last.end, last.lastTag
	e.s.MoveTo(last.end)
}

func (w *stretchSplicer) splice(ctx context.Context, st stretch) {
	// The stretch is finished even if ctx ends, since a record must not fail to match.
	ctx = context.WithoutCancel(ctx)
	w.s, w.nodes, w.edges = xmlscan.NewFragment(ctx, w.src), st.nodes, st.edges
	for at := st.start; at < st.end; {
		sh, end := w.record(ctx, w.src, at)
		if sh == nil || !w.spliceSimple(sh, w.recipeOf(ctx, sh, at, end), end) {
			end = w.spliceAny(at)
		}
		at = end
	}
	w.copyTo(st.end)
}

// spliceAny edits a record with the scanner, and returns its end.
func (w *stretchSplicer) spliceAny(at int) int {
	w.s.MoveTo(at)
	w.s.Child()
	if w.element() == nodeElement {
		w.node()
	} else {
		w.edge()
	}
	return w.s.End
}

// spliceSimple edits the record just matched, and reports whether it could.
func (w *stretchSplicer) spliceSimple(sh *shape, r *recipe, end int) bool {
	if !r.simple {
		return false
	}
	row := w.nodes
	if sh.domain == ofNode {
		w.nodes++
	} else {
		row = w.edges
		ends, old := w.doc.Edges[row], w.origin.read.Edges[row]
		hasOtherEnds := ends != old && ends != [2]int32{old[1], old[0]}
		statesDirection := w.redirect && w.doc.IsDirected(row) != w.doc.Directed
		if hasOtherEnds || statesDirection || w.needsID(row) && r.id < 0 {
			return false
		}
		if ends != old || w.needsID(row) {
			w.editValues(sh, r, row, ends != old)
		}
		w.edges++
	}
	cells := w.newCells(sh.domain, row)
	if len(cells) == 0 {
		return true
	}
	w.copyTo(w.values[len(w.values)-1].End)
	written, text, separator := w.plan.domains[sh.domain].written, w.buf, r.before
	for _, c := range cells {
		text = w.appendValue(append(append(text, separator...), written[c.Column].opening...), c.Value)
		text, separator = append(text, "</data>"...), r.between
	}
	w.buf, w.done = append(text, r.after...), end
	return true
}

// editValues gives an edge its new id, and exchanges its ends, which have the same
// quotes, if it has turned.
func (w *stretchSplicer) editValues(sh *shape, r *recipe, row int, turned bool) {
	for i, at := range w.values {
		if end := slices.Index(sh.ends, i); end >= 0 && turned {
			other := w.values[sh.ends[1-end]]
			w.replace(at.Start, at.End, w.src[other.Start:other.End])
		} else if i == r.id && w.needsID(row) {
			w.copyTo(at.Start)
			w.buf, w.done = strconv.AppendInt(w.buf, int64(w.newIDs[row]), 10), at.End
		}
	}
}

// recipeOf returns the recipe for the record just matched.
func (w *stretchSplicer) recipeOf(ctx context.Context, sh *shape, start, end int) *recipe {
	for len(w.recipes) <= sh.number {
		w.recipes = append(w.recipes, nil)
	}
	if w.recipes[sh.number] == nil {
		r := &recipe{simple: w.isSimple(sh)}
		r.id = slices.IndexFunc(sh.fields, func(f *field) bool { return f != nil && !f.isData && f.name == idColumn })
		r.before, r.between, r.after = placesOfData(ctx, w.src[start:end], w.values[len(w.values)-1].End-start)
		w.recipes[sh.number] = r
	}
	return w.recipes[sh.number]
}

func (w *stretchSplicer) isSimple(sh *shape) bool {
	d := &w.plan.domains[sh.domain]
	mayChange := func(f *field) bool {
		if f == nil {
			return false
		}
		if _, edited := d.edits[f.name]; f.isData {
			return edited
		}
		return slices.Contains(portAttrs[:], f.name) || strings.HasPrefix(f.name, "parse.")
	}
	quote := func(end int) byte { return w.src[w.values[end].End] }
	return len(d.attrs) == 0 && !sh.states && quote(sh.ends[0]) == quote(sh.ends[len(sh.ends)-1]) &&
		!slices.ContainsFunc(sh.fields, mayChange)
}

// placesOfData has an editor add two children to a record, and returns the markup
// around them from the given position on.
func placesOfData(ctx context.Context, record []byte, from int) (before, between, after []byte) {
	const standIn = 0 // which XML cannot hold
	e := editor{output: new(output), s: xmlscan.NewFragment(ctx, record), src: record, done: from}
	var p parent
	e.s.Child()
	e.enter(&p)
	for e.s.Child() {
		p.sibling = e.s.Start
		e.s.Skip()
	}
	for range 2 {
		e.put(append(e.child(&p), standIn))
	}
	e.leave(&p)
	e.copyTo(len(record))
	parts := bytes.Split(e.buf, []byte{standIn})
	return parts[0], parts[1], parts[2]
}
