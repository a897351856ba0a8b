// Package metis reads and writes the graph format of METIS, KaHIP and the 10th
// DIMACS challenge.
//
// The header is "nodes edges [fmt [ncon]]". Line i after it lists the
// neighbours of node i, counted from 1; a blank line is a node without
// neighbours, and a line that starts with % is a comment.
package metis

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/edgebuf"
	"gdense.example/internal/mem"
	"gdense.example/internal/text/message"
)

// Read reads an undirected graph whose nodes are named 1 to n. Each edge gives
// one record, from its lower end, and must be listed at both ends.
//
// Edge weights and node weights are the attributes "weight". Further node
// weights are "weight2" and so on, and node sizes are "size".
func Read(ctx context.Context, r io.Reader, opts encoding.ReadOptions) (*encoding.Document, error) {
	in, err := lines.NewReader(ctx, r, opts)
	if err != nil {
		return nil, err
	}
	p := &reader{
		in: in, opts: build.NewContext(opts), edges: edgebuf.New(in),
		nodeAttrs: column.Set{Keep: opts.Keep}, edgeAttrs: column.Set{Keep: opts.Keep},
	}
	if err := p.readHeader(); err != nil {
		return nil, err
	}
	if err := lines.Blocks(in, parseBlock, p.takeBlock); err != nil {
		return nil, err
	}
	if err := p.checkCounts(); err != nil {
		return nil, err
	}
	return &encoding.Document{
		Nodes: encoding.NameRange{Base: 1, Count: p.nodes}, Edges: p.edges.All(),
		NodeAttrs: p.nodeAttrs.Table(), EdgeAttrs: p.edgeAttrs.Table(),
	}, nil
}

type reader struct {
	in   *lines.Reader
	opts *build.Context

	// The header.
	headerLine  int
	nodes       int
	claimed     uint64 // edges
	hasSizes    bool
	nodeFields  int // before the neighbours
	edgeWeights bool

	node                 int // how many have been read
	edges                *edgebuf.Buffer
	loops                int
	nodeAttrs, edgeAttrs column.Set
	nodeStores           []*column.Store
	weights              *column.Store
	symmetry

	comments []int32 // for each comment line, the nodes before it
	fields   [][]byte
	numbers  []uint32
	upper    []int32
	text     []byte
}

func (r *reader) readHeader() error {
	var line []byte
	for len(line) == 0 || lines.IsComment(line) {
		var ok bool
		if line, ok = r.in.Next(); !ok {
			return r.in.Ended("the file has no METIS header, only comments or blank lines")
		}
		line = lines.Trim(line)
	}
	r.headerLine = r.in.Line
	counts := lines.Counts(line)
	if len(counts) < 2 {
		return r.in.Faultf(`%s is not a METIS header, "nodes edges [fmt [ncon]]"; name the format with %s`,
			message.Quote(line), r.opts.Option("Format", ""))
	}
	counts = append(counts, 0, 0)
	format, constraints := counts[2], counts[3]
	switch {
	case counts[0] > uint64(r.opts.MaxNodes):
		return r.in.Fault(r.opts.TooManyNodes())
	case counts[1] > uint64(r.opts.MaxEdges):
		return r.in.Fault(r.opts.TooManyEdges())
	case format > 111 || format%10 > 1 || format/10%10 > 1:
		return r.in.Faultf("fmt is %d, but must be up to three digits that are 0 or 1; "+
			"if this is not a METIS file, name the format with %s", format, r.opts.Option("Format", ""))
	case constraints > build.MaxColumns:
		return r.in.Fault(build.ErrColumns)
	}
	r.nodes, r.claimed = int(counts[0]), counts[1]
	r.hasSizes, r.edgeWeights = format >= 100, format%10 == 1
	r.nodeFields = int(format / 100)
	if format/10%10 == 1 {
		r.nodeFields += int(max(constraints, 1))
	}
	if r.edgeWeights {
		r.weights = r.edgeAttrs.Store(column.Weight)
	}
	r.edges.Expect(r.claimed)
	r.below = mem.Make[uint32](int(min(int64(r.nodes), r.in.Size())))[:0]
	return nil
}

func (r *reader) takeBlock(text []byte, b *block) error {
	start := int32(0)
	for _, row := range b.rows {
		r.in.Line++
		var err error
		if row.isPlain() {
			err = r.addNode(b.numbers[start:row.end], nil)
		} else {
			err = r.addLine(lines.Trim(text[row.textStart:row.textEnd]))
		}
		if err != nil {
			return err
		}
		start = row.end
	}
	return nil
}

// addLine takes a line that is not all plain integers.
func (r *reader) addLine(line []byte) error {
	if lines.IsComment(line) {
		r.comments = append(r.comments, int32(r.node))
		return nil
	}
	r.fields, r.numbers = lines.Fields(r.fields[:0], line, len(line)), r.numbers[:0]
	for i, field := range r.fields {
		isWeight := i < r.nodeFields || r.edgeWeights && (i-r.nodeFields)%2 == 1
		v, err := strconv.ParseUint(string(field), 10, 32)
		switch {
		case err == nil:
		case !isWeight:
			return fmt.Errorf("%s is not a node number from 1 to %d", message.Quote(field), r.nodes)
		case !column.IsNumber(field):
			return fmt.Errorf("the weight %s is not a number", message.Quote(field))
		default:
			v = uint64(weightKey(string(field)))
		}
		r.numbers = append(r.numbers, uint32(v))
	}
	return r.addNode(r.numbers, r.fields)
}

// addNode takes the numbers on a node's line. fields holds their text, or is
// nil if the numbers spell it.
func (r *reader) addNode(numbers []uint32, fields [][]byte) error {
	if r.node == r.nodes {
		if len(numbers) == 0 {
			return nil
		}
		return fmt.Errorf("the header counts %d nodes, but more lines follow; "+
			"a blank line is a node, and an edge list needs %s", r.nodes, r.opts.Option("Format", "edgelist"))
	}
	textOf := func(i int) []byte {
		if fields != nil {
			return fields[i]
		}
		r.text = strconv.AppendUint(r.text[:0], uint64(numbers[i]), 10)
		return r.text
	}
	if len(numbers) < r.nodeFields {
		return fmt.Errorf("node %d lacks the size or weights that the header's fmt and ncon promise", r.node+1)
	}
	for i := range r.nodeFields {
		if store := r.nodeStore(i); store != nil {
			store.Set(r.node, textOf(i), false)
		}
	}
	neighbours := numbers[r.nodeFields:]
	if r.edgeWeights && len(neighbours)%2 == 1 {
		return errors.New("the last neighbour has no edge weight, which the header's fmt promises")
	}
	if r.weights != nil {
		for i, row := r.nodeFields, r.edges.Len(); i < len(numbers); i += 2 {
			if numbers[i] > uint32(r.node) {
				r.weights.Set(row, textOf(i+1), false)
				row++
			}
		}
	}
	return r.addEdges(neighbours)
}

func (r *reader) nodeStore(field int) *column.Store {
	if field == len(r.nodeStores) {
		name, position := column.Weight, field+1
		if r.hasSizes {
			position--
		}
		if position == 0 {
			name = sizeColumn
		} else if position > 1 {
			name += strconv.Itoa(position)
		}
		r.nodeStores = append(r.nodeStores, r.nodeAttrs.Store(name))
	}
	return r.nodeStores[field]
}

const sizeColumn = "size"

// addEdges adds a record for each neighbour that is not below the node.
func (r *reader) addEdges(neighbours []uint32) error {
	if len(r.upper) < len(neighbours) {
		r.upper = make([]int32, 2*len(neighbours))
	}
	stride := 1
	if r.edgeWeights {
		stride = 2
	}
	upper, ok := r.split(r.upper, neighbours, stride, uint32(r.nodes))
	if !ok {
		for i := 0; ; i += stride {
			if v := neighbours[i]; v-1 >= uint32(r.nodes) {
				return fmt.Errorf("neighbour %d is not a node number from 1 to %d", v, r.nodes)
			}
		}
	}
	if len(upper) > r.opts.MaxEdges-r.edges.Len() {
		return r.opts.TooManyEdges()
	}
	u := int32(r.node)
	edges := r.edges.Extend(len(upper))[:len(upper)]
	for i, v := range upper {
		edges[i][0], edges[i][1] = u, v
		if v == u {
			r.loops++
		}
	}
	r.node++
	return nil
}

func (r *reader) checkCounts() error {
	// An isolated last node has no line if the lines were joined, not ended.
	if r.node == r.nodes-1 && r.nodeFields == 0 {
		if err := r.addEdges(nil); err != nil {
			return err
		}
		if r.isSymmetric() {
			return r.checkEdgeCount()
		}
		r.node--
	}
	if r.node < r.nodes {
		if err := r.opts.CheckClaim(r.in.Offset(), uint64(r.nodes)); err != nil {
			return &encoding.Error{Line: r.headerLine, Err: err}
		}
		return r.in.Faultf("the header counts %d nodes but the file ends after %d; it may be truncated", r.nodes, r.node)
	}
	if !r.isSymmetric() {
		return r.asymmetry()
	}
	return r.checkEdgeCount()
}

func (r *reader) checkEdgeCount() error {
	// Some writers count half the entries, in which a loop appears once.
	records := uint64(r.edges.Len())
	if r.claimed == records || r.claimed == (2*records-uint64(r.loops))/2 {
		return nil
	}
	return &encoding.Error{Line: r.headerLine, Err: fmt.Errorf(
		"the header counts %d edges but the file has %d; each edge counts once", r.claimed, records)}
}

func (r *reader) asymmetry() error {
	node, ok := r.firstMismatch(r.edges.All())
	if !ok {
		return &encoding.Error{Err: errors.New("an edge has different weights at its two ends; METIS needs the same at both")}
	}
	line := r.headerLine + 1 + node
	for _, before := range r.comments {
		if int(before) <= node {
			line++
		}
	}
	return &encoding.Error{Line: line, Err: fmt.Errorf(
		"node %d does not list exactly the earlier nodes that list it; METIS lists each edge at both ends", node+1)}
}
