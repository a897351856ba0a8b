package graphfile

import (
	"context"
	"fmt"
	"io"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"sync"

	"gonum.org/v1/gonum/graph"

	"gdense.example/adapters"
	"gdense.example/encoding"
	"gdense.example/encoding/internal/pipeline"
	"gdense.example/gdense"
	"gdense.example/internal/snapshot"
	"gdense.example/internal/text/message"
)

// Options adjusts [Open]. The zero value reads everything and ignores weights.
type Options struct {
	ReadOptions

	// Multi makes each parallel edge count.
	Multi bool

	// Weight and NodeWeight name the attributes that hold the graph's weights,
	// and Bound the node attribute for [Graph.Bound]. They are found as by
	// [encoding.Table.Find]. An attribute's default counts as a value.
	// A value that is missing or out of range fails the call, with an error that
	// names its edge or node.
	//
	// Naming the weights does not make a question use them: gdense.Densest(ctx, g)
	// still counts edges. Pass it [Graph.Weights] too, as in
	// gdense.Densest(ctx, g, g.Weights()...).
	Weight, NodeWeight, Bound string

	// Time names, in the same way, the edge attribute for [Graph.Windows] and for the
	// times of [Evidence]. A time is ISO 8601, in UTC if it has no zone, or else seconds
	// or milliseconds since 1970. It is kept to the microsecond.
	Time string

	// Caption names the node attribute for [Graph.Caption], in place of label or name.
	// KeepCaptions has those two read even if Lean or Keep would leave them out.
	Caption      string
	KeepCaptions bool

	// Lean saves time and memory for a graph that will not be written. It keeps
	// only the attributes named above or chosen by Keep, and the edge records
	// only if they have one. For a large file it forces garbage collections.
	Lean bool

	// Kernel lets a lean graph be only a part of the file's that holds its kernel, as
	// from [gdense.Kernel]. That is done where it saves time, as on most social networks,
	// and not beside weights or bounds. [Graph.Counts] still describes the whole file.
	Kernel bool

	// Memory, if positive, is the number of bytes that [Open] and a solver may use
	// for an edge list, a table, Parquet, or a KONECT or Matrix Market file. One that would
	// need more is read in passes, and the graph is then only its kernel, as from
	// [gdense.Kernel]; [Graph.Streamed] tells. Memory has no effect on other formats,
	// on what cannot be read twice, or beside weights, bounds, times or a table of nodes.
	// On a graph that is equally dense all over, such as a mesh, a solver may
	// take twice as much. Reading in passes forces garbage collections.
	Memory int64

	// OnPass, if not nil, is told of each such pass.
	OnPass func(gdense.Progress)
}

// Open reads the file at path as a graph. An error is the context's own or an
// [*encoding.Error].
func Open(ctx context.Context, path string, opts Options) (*Graph, error) {
	return OpenFiles(ctx, []string{path}, opts)
}

// OpenFiles is [Open] for files that are read as one, as by [ReadFiles].
func OpenFiles(ctx context.Context, paths []string, opts Options) (*Graph, error) {
	if ctx != nil && opts.Memory > 0 && opts.Weight == "" && opts.NodeWeight == "" && opts.Bound == "" && opts.Time == "" && len(opts.Nodes) == 0 {
		if p := newPasses(ctx, paths, opts.ReadOptions); p != nil {
			return openWithin(ctx, p, opts)
		}
	}
	return open(ctx, message.Files(paths), opts, func(o ReadOptions) (*encoding.Document, error) { return ReadFiles(ctx, paths, o) })
}

// OpenReader is [Open] for a file that is read as by [Read].
func OpenReader(ctx context.Context, r io.Reader, name string, opts Options) (*Graph, error) {
	return open(ctx, name, opts, func(o ReadOptions) (*encoding.Document, error) { return Read(ctx, r, name, o) })
}

// FromDocument returns the graph of a document, which must not change
// afterwards. Of opts.ReadOptions it uses only Where.
func FromDocument(ctx context.Context, doc *encoding.Document, opts Options) (*Graph, error) {
	if ctx == nil {
		return nil, pipeline.ErrNilContext
	}
	if err := doc.Validate(); err != nil {
		return nil, fmt.Errorf("%w: %w", gdense.ErrGraph, err)
	}
	f, err := newFilter(ReadOptions{Where: opts.Where})
	if f != nil {
		doc, err = f.apply(doc)
	}
	if err != nil {
		return nil, err
	}
	return newGraph(ctx, doc, opts, nil)
}

func open(ctx context.Context, name string, opts Options, read func(ReadOptions) (*encoding.Document, error)) (*Graph, error) {
	opts.Need = append(slices.Clip(opts.Need), opts.Weight, opts.NodeWeight, opts.Bound, opts.Time, opts.Caption)
	filter := attributeFilter{wanted: opts.Need, also: opts.Keep}
	if opts.Lean || opts.Keep != nil {
		opts.Keep, opts.keepCaptions = filter.keep, opts.KeepCaptions
	}
	doc, err := read(opts.ReadOptions)
	if err != nil {
		return nil, err
	}
	if opts.keepCaptions {
		dropEdgeCaptions(doc, filter.keep)
	}
	// The reader's buffers and then the records are each as large as the graph.
	records := len(doc.Edges)
	if opts.Lean && records >= releaseFrom {
		debug.FreeOSMemory()
	}
	g, err := newGraph(ctx, doc, opts, filter.refused)
	if err != nil {
		return nil, inFile(ctx, name, err)
	}
	if opts.Lean && records >= releaseFrom {
		debug.FreeOSMemory()
	} else if opts.Lean && records >= collectFrom {
		runtime.GC()
	}
	return g, nil
}

// From collectFrom records on, their memory is worth a collection so that the
// solver can reuse it. From releaseFrom on, it is worth the page faults of
// taking it again.
const (
	collectFrom = 1 << 21
	releaseFrom = 1 << 23
)

// newGraph returns the graph of a valid document. Unread names attributes of the file
// that were not read into it, for the error that lists what there is.
func newGraph(ctx context.Context, doc *encoding.Document, opts Options, unread []string) (*Graph, error) {
	g := &Graph{doc: doc, lean: opts.Lean, unread: unread}
	weights, err := g.readNumbers(opts)
	if err != nil {
		return nil, err
	}
	if err := g.readTimes(ctx, opts.Time, len(doc.Edges)); err != nil {
		return nil, err
	}
	g.measures = sync.OnceValue(g.findMeasures)
	if err := g.readCaptions(opts.Caption); err != nil {
		return nil, err
	}
	list := snapshot.List{Order: doc.NumNodes(), Edges: doc.Edges, Node: func(v int32) graph.Node { return Node{g, v} }, Weights: weights, Owner: g}
	if doc.Directed || doc.Mixed != nil {
		list.Directed = func(record int) bool { return g.doc.IsDirected(record) }
	}
	if opts.Lean && len(doc.EdgeAttrs) == 0 {
		bare := *doc
		bare.Edges, bare.Mixed, bare.Groups, bare.Origin, bare.Filter = nil, nil, nil, nil, nil
		g.doc = &bare
		if opts.Kernel && opts.NodeWeight == "" && opts.Bound == "" {
			if pruned, err := g.prune(ctx, doc.Edges, opts.Multi); pruned || err != nil {
				return g, err
			}
		}
	} else {
		list.Ordered = true
		list.Record = func(record int) snapshot.Record {
			return snapshot.Record{Edge: Edge{g: g, record: int32(record)}, Directed: g.doc.IsDirected(record)}
		}
	}
	inner, err := snapshot.FromList(ctx, list, opts.Multi)
	if err != nil {
		return nil, err
	}
	g.Graph = (*adapters.Graph)(inner)
	g.positions = sync.OnceValue(g.indexNames)
	return g, nil
}

// An attributeFilter chooses attributes, and remembers the first few others for an error
// that lists what there is.
type attributeFilter struct {
	wanted []string // some may be empty
	also   func(name string) bool

	mu      sync.Mutex
	refused []string
}

func (f *attributeFilter) keep(name string) bool {
	fits := func(wanted string) bool { return strings.EqualFold(wanted, name) }
	if name != "" && slices.ContainsFunc(f.wanted, fits) || f.also != nil && f.also(name) {
		return true
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	if len(f.refused) < message.Enumerated && !slices.Contains(f.refused, name) {
		f.refused = append(f.refused, name)
	}
	return false
}
