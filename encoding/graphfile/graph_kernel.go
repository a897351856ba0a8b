package graphfile

import (
	"context"
	"errors"
	"runtime/debug"
	"sync"

	"gonum.org/v1/gonum/graph"

	"gdense.example/adapters"
	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/edgebuf"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/encoding/label"
	"gdense.example/gdense"
	"gdense.example/internal/csr"
	"gdense.example/internal/parallel"
	"gdense.example/internal/snapshot"
	"gdense.example/internal/solve/outofcore"
	"gdense.example/internal/solve/progress"
	"gdense.example/internal/text/message"
)

// Streamed returns the counts of the whole file if the graph is only its kernel;
// see [Options.Memory].
func (g *Graph) Streamed() (counts gdense.StreamCounts, ok bool) {
	return g.streamed, g.passes != nil
}

// Counts describe the graph of a file, and the records that are not its edges.
type Counts struct {
	Nodes, Edges, SelfLoops, ParallelEdges int
}

// Counts includes what [Options.Kernel] has left out. For a file that was read in
// passes, see [Graph.Streamed] instead.
func (g *Graph) Counts() Counts {
	if g.whole != nil {
		return *g.whole
	}
	return Counts{g.Order(), g.Size(), g.SelfLoops(), g.ParallelEdges()}
}

// prune makes the graph a small part of the records that holds their kernel, and
// reports whether there is one.
func (g *Graph) prune(ctx context.Context, records [][2]int32, multi bool) (pruned bool, err error) {
	part, err := outofcore.Prune(ctx, g.doc.NumNodes(), records, multi)
	if part == nil || err != nil {
		return false, err
	}
	var skipped csr.Skipped
	parallel.Do(
		func() { skipped = csr.CountSkipped(g.doc.NumNodes(), records, multi) },
		func() { err = g.setKernel(ctx, part.Nodes, part.Edges, multi) })
	g.whole = &Counts{g.doc.NumNodes(), len(records) - skipped.Loops - skipped.Parallel, skipped.Loops, skipped.Parallel}
	return true, err
}

// Subgraph returns the part of the file on the given nodes, as [label.Subgraph]
// does. If the graph is a kernel, that reads the file once more.
func (g *Graph) Subgraph(ctx context.Context, nodes []graph.Node) (*encoding.Document, error) {
	doc := g.doc
	switch {
	case ctx == nil:
		return nil, errNilContext
	case g.passes != nil:
		member := make([]bool, doc.NumNodes())
		for _, n := range nodes {
			if !snapshot.IsNil(n) && g.has(n.ID()) {
				member[n.ID()] = true
			}
		}
		var err error
		if doc, err = g.passes.readAmong(ctx, member); err != nil {
			return nil, inFile(ctx, message.Files(g.passes.paths), err)
		}
	case g.lean:
		return nil, errors.New("a lean graph has let go of its records; open the file without Options.Lean")
	}
	return label.Subgraph(doc, nodes)
}

// The bytes for each record and node of a graph that is read whole and solved, and
// for each byte of a text whose attributes are kept.
const wholeRecordBytes, wholeNodeBytes, wholeTextBytes = 34, 56, 2

// openWithin reads the file whole if it fits, and otherwise in passes.
func openWithin(ctx context.Context, p *passes, opts Options) (*Graph, error) {
	attempt, stop := context.WithCancel(ctx)
	defer stop()
	tooLarge := false
	pass := &edgebuf.Pass{Overflow: func() { tooLarge = true; stop() }, Fits: func(records, bytes int64) bool {
		if opts.Lean {
			bytes = 0
		}
		return records*wholeRecordBytes+bytes*wholeTextBytes <= opts.Memory
	}}
	// Warnings wait, so that none is given twice.
	var warnings []string
	whole := opts
	if opts.Warn != nil {
		whole.Warn = func(warning string) { warnings = append(warnings, warning) }
	}
	g, err := open(attempt, message.Files(p.paths), whole, func(o ReadOptions) (*encoding.Document, error) {
		o.pass = pass
		doc, err := ReadFiles(attempt, p.paths, o)
		if err == nil && pass.Supported && int64(len(doc.Edges)+doc.Reading.Filtered)*wholeRecordBytes+int64(doc.NumNodes())*(wholeNodeBytes+nameBytes(doc.Nodes)) > opts.Memory {
			pass.Overflow()
		}
		if tooLarge {
			return nil, attempt.Err()
		}
		return doc, err
	})
	if tooLarge {
		debug.FreeOSMemory()
		if g, err = openKernel(ctx, p, opts); err != nil {
			return nil, inFile(ctx, message.Files(p.paths), err)
		}
		return g, nil
	}
	for _, warning := range warnings {
		opts.Warn(warning)
	}
	return g, err
}

func openKernel(ctx context.Context, p *passes, opts Options) (*Graph, error) {
	if opts.OnPass != nil {
		ctx = progress.With(ctx, func(phase string, lower, upper float64) {
			opts.OnPass(gdense.Progress{Phase: phase, Lower: lower, Upper: upper})
		})
	}
	progress.Report(ctx, "pass 1", 0, 0)
	var err error
	if p.filter, err = newFilter(opts.ReadOptions); err != nil {
		return nil, err
	}
	var filter attributeFilter
	doc, err := p.survey(ctx, filter.keep)
	if err != nil {
		return nil, err
	}
	debug.FreeOSMemory()
	each := p.each
	if p.filter != nil {
		each = func(ctx context.Context, take func([][2]int32) error) error {
			return p.filter.eachMeeting(ctx, p, doc, take)
		}
	}
	k, err := outofcore.Find(ctx, each, outofcore.Options{
		Memory: opts.Memory, NodeBytes: nameBytes(doc.Nodes) + p.bytesPerNode(), Order: doc.NumNodes(), Multi: opts.Multi, Passed: 1,
	})
	if large, ok := errors.AsType[*outofcore.TooLarge](err); ok {
		err = (*gdense.MemoryError)(large)
	}
	if err != nil {
		return nil, err
	}
	debug.FreeOSMemory()

	if p.filter != nil {
		p.filter.warnIfNoneLeft(doc.Reading, k.Records)
	}
	g := &Graph{doc: doc, lean: true, unread: filter.refused, passes: p}
	g.streamed = gdense.StreamCounts{Nodes: doc.NumNodes(), Records: k.Records, SelfLoops: k.Loops, Passes: k.Passes, Lower: k.Lower, Upper: k.Upper}
	return g, g.setKernel(ctx, k.Nodes, k.Edges, opts.Multi)
}

// setKernel makes the graph that of some of the document's nodes, which ascend. The
// ends of the edges are places among those.
func (g *Graph) setKernel(ctx context.Context, nodes []int32, edges [][2]int32, multi bool) error {
	ids := make([]int64, len(nodes))
	for i, v := range nodes {
		ids[i] = int64(v)
	}
	list := snapshot.List{Order: len(ids), Edges: edges, Node: func(v int32) graph.Node { return Node{g, nodes[v]} }, Owner: g}
	if g.doc.Directed {
		list.Directed = func(int) bool { return true }
	}
	inner, err := snapshot.FromIDs(ctx, list, ids, multi)
	g.Graph, g.positions = (*adapters.Graph)(inner), sync.OnceValue(g.indexNames)
	return err
}

// nameBytes estimates what a name takes, with its place in the reader's table.
func nameBytes(nodes encoding.Names) int64 {
	const samples, integerBytes, textBytes = 256, 16, 48
	if _, isRange := nodes.(encoding.NameRange); isRange || nodes == nil || nodes.Len() == 0 {
		return 0
	}
	var total int64
	for i := range int64(samples) {
		name := nodes.Name(int(i * int64(nodes.Len()) / samples))
		if _, ok := names.Integer(name); ok {
			total += integerBytes
		} else {
			total += textBytes + int64(len(name))
		}
	}
	return total / samples
}
