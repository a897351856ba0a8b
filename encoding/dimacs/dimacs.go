// Package dimacs reads the graphs of the DIMACS and PACE challenges:
//
//	c a path
//	p edge 3 2
//	e 1 2
//	e 2 3 0.5
//
// The line p counts the nodes and edges. An edge is a line e, a line a if it is
// directed, or a bare pair. A number after its ends is the attribute "weight",
// and so is the number on a node's line n. SteinLib's STP is read too.
package dimacs

import (
	"context"
	"errors"
	"fmt"
	"hash/maphash"
	"io"
	"strconv"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/edgebuf"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/internal/text/message"
)

// Read reads a graph whose nodes are named 1 to n, or 0 to n-1 if the file
// counts from 0. If each undirected edge is listed both ways, it gives one
// record. Fewer edges than the header counts are an error.
func Read(ctx context.Context, r io.Reader, opts encoding.ReadOptions) (*encoding.Document, error) {
	in, err := lines.NewReader(ctx, r, opts)
	if err != nil {
		return nil, err
	}
	p := &reader{in: in, opts: build.NewContext(opts), edges: edgebuf.New(in)}
	p.edgeAttrs.Keep, p.balance.seed = opts.Keep, maphash.MakeSeed()
	for line, ok := in.Next(); ok; line, ok = in.Next() {
		if err := p.line(lines.Trim(line)); err != nil {
			return nil, in.Fault(err)
		}
	}
	if in.Err() != nil || p.declared == 0 {
		return nil, in.Ended(`the file has no line "p kind nodes edges"`)
	}
	doc, err := p.document()
	if err != nil {
		return nil, &encoding.Error{Line: p.declared, Err: err}
	}
	return doc, nil
}

type reader struct {
	in   *lines.Reader
	opts *build.Context

	problem  problem
	declared int  // the line of the problem, or 0
	skipping bool // in a section of STP that is not the graph

	// Until the end, nodes are known by their numbers in the file.
	edges            *edgebuf.Buffer
	arcs             int
	balance          balance
	hasZero, hasLast bool
	edgeAttrs        column.Set
	edgeValues       []*column.Store
	nodeValues       []nodeValue
	fields           [][]byte
}

type nodeValue struct {
	node       int32
	name, text string
}

func (r *reader) line(line []byte) error {
	if isComment(line) {
		return nil
	}
	word, rest := lines.Field(line)
	if taken, err := r.stpLine(word, rest); taken {
		return err
	}
	letter := byte(0)
	if len(word) == 1 {
		letter = word[0] | 0x20
	}
	switch {
	case letter == 'p':
		p, ok := parseProblem(rest)
		if !ok {
			return fmt.Errorf(`%s is not "p kind nodes edges"`, message.Quote(line))
		}
		return r.declare(p)
	case r.declared == 0:
		return fmt.Errorf(`%s comes before the line "p kind nodes edges"`, message.Quote(line))
	case word[0] >= '0' && word[0] <= '9':
		return r.edge(line, false)
	case letter == 'e', letter == 'a':
		return r.edge(rest, letter == 'a')
	case letter == 'n':
		return r.node(rest, r.problem.nodeValue())
	case letter == 'v' && len(lines.Fields(r.fields[:0], rest, 3)) == 2:
		return r.node(rest, column.Weight)
	case letter == 'v':
		return r.node(rest, "x", "y", "z")
	case letter == 'd', letter == 'x': // the parameters of a generator
		return nil
	}
	return fmt.Errorf("%s is not a line of DIMACS, which starts with c, p, e, a, n or a node's number", message.Quote(line))
}

func (r *reader) declare(p problem) error {
	switch {
	case r.declared > 0:
		return fmt.Errorf("a second graph is declared, after that on line %d; put each in a file of its own", r.declared)
	case p.nodes > uint64(r.opts.MaxNodes):
		return r.opts.TooManyNodes()
	}
	r.problem, r.declared = p, r.in.Line
	r.edges.Expect(p.edges)
	for _, name := range p.edgeValues() {
		r.edgeValues = append(r.edgeValues, r.edgeAttrs.Store(name))
	}
	return p.check()
}

// number reads a node's number.
func (r *reader) number(field []byte) (int32, error) {
	v, ok := names.Integer(field)
	if !ok {
		var err error
		if v, err = strconv.ParseUint(string(field), 10, 64); err != nil {
			return 0, fmt.Errorf("%s is not a node number", message.Quote(field))
		}
	}
	r.hasZero, r.hasLast = r.hasZero || v == 0, r.hasLast || v == r.problem.nodes
	if v > r.problem.nodes || r.hasZero && r.hasLast {
		return 0, fmt.Errorf("node %d is not among the header's %d, which count from 1 or else from 0", v, r.problem.nodes)
	}
	return int32(v), nil
}

func (r *reader) edge(text []byte, directed bool) error {
	most := 2 + len(r.edgeValues)
	r.fields = lines.Fields(r.fields[:0], text, most+1)
	record := r.edges.Len()
	switch {
	case len(r.fields) < 2 || len(r.fields) > most:
		return fmt.Errorf("%s is not an edge: two node numbers and up to %d values", message.Quote(lines.Trim(text)), most-2)
	case record == r.opts.MaxEdges:
		return r.opts.TooManyEdges()
	case directed && r.arcs < record, !directed && r.arcs > 0:
		return errors.New("the file has both arcs and undirected edges")
	case directed:
		r.arcs++
	}
	u, err := r.number(r.fields[0])
	if err != nil {
		return err
	}
	v, err := r.number(r.fields[1])
	if err != nil {
		return err
	}
	r.edges.Add(u, v)
	r.balance.add(u, v, r.fields[2:])
	for i, value := range r.fields[2:] {
		if store := r.edgeValues[i]; store != nil {
			store.Set(record, value, false)
		}
	}
	return nil
}

// node takes a node's number, and values with the given names.
func (r *reader) node(text []byte, values ...string) error {
	field, rest := lines.Field(text)
	v, err := r.number(field)
	for _, name := range values {
		field, rest = lines.Field(rest)
		if len(field) > 0 && r.opts.Keeps(name) {
			r.nodeValues = append(r.nodeValues, nodeValue{v, name, string(field)})
		}
	}
	return err
}

func (r *reader) document() (*encoding.Document, error) {
	if err := r.opts.CheckClaim(r.in.Offset(), r.problem.nodes); err != nil {
		return nil, err
	}
	base := int32(1)
	if r.hasZero {
		base = 0
	}
	doc := &encoding.Document{
		Nodes: encoding.NameRange{Base: int(base), Count: int(r.problem.nodes)},
		Edges: r.edges.All(), Directed: r.arcs > 0, EdgeAttrs: r.edgeAttrs.Table(),
	}
	for i, e := range doc.Edges {
		doc.Edges[i] = [2]int32{e[0] - base, e[1] - base}
	}
	var nodeAttrs column.Set
	for _, value := range r.nodeValues {
		nodeAttrs.Store(value.name).SetValue(int(value.node-base), encoding.Value{Text: value.text})
	}
	doc.NodeAttrs = nodeAttrs.Table()

	listed, counted := uint64(len(doc.Edges)), r.problem.edges
	if !doc.Directed && r.balance.isEven() {
		keepOneWay(doc)
		doc.Reading = encoding.Reading{Title: "DIMACS with each edge listed both ways", Inferred: true}
	}
	// Some headers count each edge both ways, and some lists have it so.
	switch {
	case listed == counted, uint64(len(doc.Edges)) == counted:
	case listed < counted && 2*listed != counted:
		return nil, fmt.Errorf("the header counts %d edges but the file has %d; it is truncated, or the header needs correcting", counted, listed)
	default:
		r.opts.Warnf("the header counts %d edges but the file has %d", counted, listed)
	}
	return doc, nil
}
