package graphfile

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync/atomic"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/edgetable"
	"gdense.example/encoding/internal/rows/sniff"
	"gdense.example/encoding/internal/store/edgebuf"
	"gdense.example/encoding/internal/where"
	"gdense.example/gdense"
	"gdense.example/internal/mem"
	"gdense.example/internal/schema"
)

// passes reads a file, or the parts of one, several times, each time with its format's usual reader.
//
// That reader numbers the names as they come, and only at the end drops a line of
// counts, merges 2.0 with 2, or parts the two modes. So a survey first shows what
// becomes of each raw number, and the later passes translate.
type passes struct {
	paths []string
	files []listedFile // as they were at first
	opts  ReadOptions

	filter *filter // nil without conditions

	numbering edgebuf.Numbering
	records   int64

	// header is 1 if the first record is no edge. position gives the node for a raw
	// source and for a raw target, and is nil if they are the same.
	header   int
	position [2][]int32
	order    int
}

var errFileChanged = fmt.Errorf("%w; read a copy that nothing writes to", gdense.ErrChanged)

// A pass tells an end's side by its column alone.
var errTurnedSides = errors.New("the file is too large to read whole, and two modes cannot be read in passes where " +
	schema.Reversed + " marks turned edges; read the table as it was before it was labelled")

// newPasses returns nil for what cannot be read again, such as a pipe.
func newPasses(ctx context.Context, paths []string, opts ReadOptions) *passes {
	files, err := listFiles(ctx, paths)
	if err != nil || slices.ContainsFunc(files, func(f listedFile) bool { return !f.Mode().IsRegular() }) {
		return nil
	}
	return &passes{paths: paths, files: files, opts: opts}
}

// tableInPasses returns the reader of a list or table whose format is known.
func tableInPasses(format string) passReader {
	return func(ctx context.Context, r io.Reader, opts encoding.ReadOptions, pass *edgebuf.Pass) (*encoding.Document, error) {
		return edgetable.ReadPass(ctx, r, sniff.Hint{Format: format, Declared: true}, opts, pass)
	}
}

func (p *passes) read(ctx context.Context, pass *edgebuf.Pass, opts ReadOptions) (*encoding.Document, error) {
	pass.Numbering, opts.pass = &p.numbering, pass
	doc, err := ReadFiles(ctx, p.paths, opts)
	now, errList := listFiles(context.WithoutCancel(ctx), p.paths)
	if errList != nil || !slices.EqualFunc(p.files, now, listedFile.isUnchanged) {
		return nil, errFileChanged
	}
	return doc, err
}

// survey returns the document without its edges.
func (p *passes) survey(ctx context.Context, keep func(string) bool) (*encoding.Document, error) {
	pass, opts := &edgebuf.Pass{Survey: true}, p.opts
	// The survey may keep no record that has a value, and then has no such column.
	var hasTurned atomic.Bool
	opts.Keep = func(name string) bool {
		if name == schema.Reversed {
			hasTurned.Store(true)
		}
		return keep(name)
	}
	if p.filter != nil {
		opts = p.filter.reading(opts)
	}
	doc, err := p.read(ctx, pass, opts)
	if err == nil && p.filter != nil {
		p.filter.resolve(doc)
		err = where.Check(doc, p.filter.conditions)
	}
	if err != nil {
		return nil, err
	}
	if opts.Bipartite && hasTurned.Load() {
		return nil, errTurnedSides
	}
	p.records, p.header, p.order = pass.Records, len(pass.Raw)-len(doc.Edges), doc.NumNodes()
	if !pass.Supported || p.header != 0 && p.header != 1 {
		return nil, errFileChanged
	}
	if raw := pass.Raw[p.header:]; !slices.Equal(raw, doc.Edges) {
		for end := range p.position {
			highest := slices.MaxFunc(raw, func(a, b [2]int32) int { return cmp.Compare(a[end], b[end]) })[end]
			p.position[end] = mem.Make[int32](int(highest) + 1)
			for i, e := range raw {
				p.position[end][e[end]] = doc.Edges[i][end]
			}
		}
	}
	bare := *doc
	bare.Edges, bare.EdgeAttrs, bare.Mixed, bare.Origin = nil, nil, nil, nil
	return &bare, nil
}

func (p *passes) bytesPerNode() int64 {
	return int64(4*(len(p.position[0])+len(p.position[1]))/max(p.order, 1)) + 1
}

// translate returns false for a record that the survey cannot have met.
func (p *passes) translate(raw [2]int32) (record [2]int32, ok bool) {
	if p.position[0] == nil {
		return raw, int(max(raw[0], raw[1])) < p.order
	}
	if int(raw[0]) >= len(p.position[0]) || int(raw[1]) >= len(p.position[1]) {
		return raw, false
	}
	return [2]int32{p.position[0][raw[0]], p.position[1][raw[1]]}, true
}

// each passes every record to take.
func (p *passes) each(ctx context.Context, take func(records [][2]int32) error) error {
	return p.eachWith(ctx, nil, nil, take)
}

// eachWith is each, and tells value of some attributes as [edgebuf.Pass.Value] says.
func (p *passes) eachWith(ctx context.Context, attributes []string, value func(string, []byte), take func(records [][2]int32) error) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	var failure error
	var records int64
	pass := &edgebuf.Pass{Value: value, Take: func(raw [][2]int32) {
		header := min(max(int64(p.header)-records, 0), int64(len(raw)))
		records += int64(len(raw))
		raw = raw[header:]
		for i := range raw {
			record, ok := p.translate(raw[i])
			if !ok {
				failure = errFileChanged
			}
			raw[i] = record
		}
		if failure == nil {
			failure = take(raw)
		}
		if failure != nil {
			stop()
		}
	}}
	opts := p.opts
	opts.Keep = func(name string) bool { return slices.Contains(attributes, name) }
	opts.Warn, opts.Nodes, opts.Need, opts.Where = nil, nil, nil, nil
	_, err := p.read(ctx, pass, opts)
	switch {
	case failure != nil:
		return failure
	case err == nil && (!pass.Supported || records != p.records):
		return errFileChanged
	}
	return err
}

// readAmong returns a document with all the nodes, and at least the records among
// the members, with their attributes.
func (p *passes) readAmong(ctx context.Context, member []bool) (*encoding.Document, error) {
	pass := &edgebuf.Pass{Survey: true, Wanted: func(raw [2]int32) bool {
		e, ok := p.translate(raw)
		return ok && member[e[0]] && member[e[1]]
	}}
	opts := p.opts
	opts.Warn = nil
	doc, err := p.read(ctx, pass, opts)
	if err == nil && (pass.Records != p.records || doc.NumNodes() != p.order) {
		return nil, errFileChanged
	}
	return doc, err
}
