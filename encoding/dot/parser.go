package dot

import (
	"errors"
	"fmt"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/internal/text/dotid"
)

// What the things that a few bytes can create count towards the expansion
// limit, beside their text.
const (
	edgeCost   = 8
	memberCost = 4
	valueCost  = 16
	graphCost  = 2048
)

// A parser follows the grammar at https://graphviz.org/doc/info/lang.html, with
// the lists of nodes that Graphviz also accepts. It recurses only on subgraphs,
// whose depth is limited.
type parser struct {
	*lexer
	opts  *build.Context
	grown int64 // by defaults and by statements that stand for many edges

	graph    *builder // nil between graphs
	comments []string // since the last graph

	id     []byte // the last ID
	idHTML bool
	idLine int

	// Stacks that hold the operands of the open statements.
	operands []operand
	ends     []end

	list attrList

	loose      looseWords
	clusterEnd string // the name of a cluster that an edge ends at
	twins      string // the warning of a name that has two spellings
}

// An operand is what stands beside an edge operator: a subgraph, or else the
// nodes ends[from:to].
type operand struct {
	subgraph *subgraph
	from, to int
}

// An end is a node and perhaps a port.
type end struct {
	node int32
	port string
}

// charge counts bytes that were not spelled out in the input, and reports
// whether the work may go on.
func (p *parser) charge(size int64) bool {
	const checkEvery = 1 << 20
	before := p.grown
	p.grown += size
	if before/checkEvery != p.grown/checkEvery {
		if err := p.opts.CheckExpansion(p.consumed(), p.grown); err != nil {
			p.fail(err)
		} else if err := p.ctx.Err(); err != nil {
			p.stop(err)
		}
	}
	return p.err == nil
}

func (p *parser) noteComment(text []byte) {
	if p.graph == nil {
		p.comments = append(p.comments, string(text))
	} else {
		p.graph.record(step{kind: stepComment, value: encoding.Value{Text: string(text)}})
	}
}

// file returns the first graph and the number of further ones.
func (p *parser) file() (doc *encoding.Document, further int) {
	if p.next(); p.token == tokenEnd {
		p.fail(errors.New("the file is empty or holds only comments; expected a graph or a digraph"))
		return nil, 0
	}
	if doc = p.topGraph(); doc == nil {
		return nil, 0
	}
	p.loose.settle(doc)
	from, _ := doc.Origin.(*origin)
	for ; p.token != tokenEnd && p.charge(graphCost); further++ {
		if next := p.topGraph(); from != nil {
			from.further = append(from.further, next)
		}
	}
	if from != nil {
		from.trailer = p.comments
	}
	return doc, further
}

func (p *parser) keyword() string {
	if p.token != tokenKeyword {
		return ""
	}
	return dotid.Keyword(p.text)
}

// topGraph returns nil after an error.
func (p *parser) topGraph() *encoding.Document {
	strict := p.keyword() == "strict"
	if strict {
		p.next()
	}
	kind := p.keyword()
	if kind != "graph" && kind != "digraph" {
		p.fail(fmt.Errorf("expected graph or digraph, found %s; check that the file is DOT and that its braces match", p.describe()))
		return nil
	}
	p.next()
	name := ""
	if p.atID() {
		p.readID("a name")
		name = string(p.id)
	}
	g := newBuilder(p, name, kind == "digraph", strict)
	p.graph = g
	p.body()
	p.graph = nil
	if p.err != nil {
		return nil
	}
	for p.next(); p.token == ';'; {
		p.next()
	}
	return g.finish()
}

// body reads from an opening brace and stops at its closing brace.
func (p *parser) body() {
	opened := p.at
	p.expect('{', `"{"`)
	for p.token != '}' {
		if p.token == tokenEnd {
			p.fail(fmt.Errorf(`the file ends before the "}" for the "{" on line %d; check that it is complete`, opened.line))
			return
		}
		p.statement()
	}
}

func (p *parser) expect(t token, what string) {
	if p.token != t {
		p.unexpected(what)
	}
	p.next()
}

func (p *parser) unexpected(what string) {
	advice := "check the syntax, and put names and values in double quotes"
	if p.token == tokenEnd {
		advice = "check that the file is complete"
	}
	p.fail(fmt.Errorf("expected %s, found %s; %s", what, p.describe(), advice))
}

func (p *parser) atID() bool { return tokenBare <= p.token && p.token <= tokenHTML }

// readID reads an ID into p.id, joining strings that have + between them.
func (p *parser) readID(what string) {
	if !p.atID() {
		p.unexpected(what)
		return
	}
	form := p.token
	p.id, p.text, p.idHTML, p.idLine = p.text, p.id, form == tokenHTML, p.at.line
	for p.next(); p.token == '+' && form != tokenBare; p.next() {
		if p.next(); p.token != tokenQuoted && p.token != tokenHTML {
			p.unexpected(`a quoted string after "+"`)
			return
		}
		p.id, p.idHTML = append(p.id, p.text...), false
		if len(p.id) > build.MaxToken {
			break
		}
	}
	if len(p.id) > build.MaxToken {
		p.fail(build.ErrToken)
	}
}

func (p *parser) statement() {
	if p.token == ';' {
		p.loose.separated = true
		p.next()
		return
	}
	at, bare, nodes := p.at, p.token == tokenBare, p.graph.nodes.Len()
	switch keyword := p.keyword(); {
	case keyword == "graph":
		p.defaults(ofGraph)
	case keyword == "node":
		p.defaults(ofNode)
	case keyword == "edge":
		p.defaults(ofEdge)
	case p.atSubgraph():
		p.compound(false)
	default:
		if p.readID("a statement"); p.token != '=' {
			alone := p.atID() || p.token == ';' || p.token == '}' || p.token == tokenKeyword
			if p.compound(true); alone {
				if bare && p.graph.nodes.Len() > nodes {
					p.noteWord(at, int32(nodes))
				}
				return
			}
			break
		}
		p.list.reset()
		p.assignment(ofGraph)
		p.graph.setGraphAttrs(&p.list)
	}
	p.loose.line, p.loose.separated = at.line, false
}

func (p *parser) defaults(of owner) {
	if p.next(); p.token != '[' {
		p.unexpected(`"[" after a keyword`)
	}
	if p.attributes(of); of == ofGraph {
		p.graph.setGraphAttrs(&p.list)
	} else {
		p.graph.setDefaults(of, &p.list)
	}
}

// attributes reads any number of bracketed lists into p.list.
func (p *parser) attributes(of owner) {
	p.list.reset()
	for p.token == '[' {
		for p.next(); p.token != ']' && p.err == nil; {
			p.readID(`an attribute or "]"`)
			if p.assignment(of); p.token == ',' || p.token == ';' {
				p.next()
			}
		}
		p.next()
	}
}

// assignment reads "= value" for the attribute named by p.id.
func (p *parser) assignment(of owner) {
	isKey := of == ofEdge && string(p.id) == keyAttr
	attr := p.graph.tables[of].attribute(p.id, p.opts.Keep)
	p.expect('=', `"=" after an attribute's name`)
	if p.readID("a value"); isKey {
		p.list.key, p.list.hasKey = string(p.id), true
	}
	if attr != nil {
		p.list.add(attr, p.id, p.idHTML)
	}
}

func (p *parser) atSubgraph() bool { return p.token == '{' || p.keyword() == "subgraph" }

// compound reads a node, edge or subgraph statement, whose first ID may
// already be in p.id.
func (p *parser) compound(haveID bool) {
	firstOperand, firstEnd := len(p.operands), len(p.ends)
	p.operand(haveID, false)
	for p.token == tokenLine || p.token == tokenArrow {
		switch directed := p.graph.doc.Directed; {
		case directed && p.token == tokenLine:
			p.fail(errors.New(`"--" in a digraph; write "->", or start the file with graph`))
		case !directed && p.token == tokenArrow:
			p.fail(errors.New(`"->" in an undirected graph; write "--", or start the file with digraph`))
		}
		p.next()
		p.operand(false, true)
	}
	if operands := p.operands[firstOperand:]; len(operands) > 1 {
		p.attributes(ofEdge)
		p.list.dropEdgeLook()
		p.connect(operands)
	} else {
		p.attributes(ofNode)
		p.list.dropNodeLook()
		for _, e := range p.ends[firstEnd:] {
			p.graph.assign(int(e.node), &p.list)
		}
	}
	p.operands, p.ends = p.operands[:firstOperand], p.ends[:firstEnd]
}

func (p *parser) operand(haveID, afterOperator bool) {
	if !haveID && p.atSubgraph() {
		s := p.subgraph(afterOperator)
		p.operands = append(p.operands, operand{subgraph: s})
		return
	}
	from := len(p.ends)
	for {
		if !haveID {
			p.readID("a node")
		}
		if p.err != nil {
			break
		}
		e := end{node: p.graph.node(p.id, p.idHTML)}
		if p.token == ':' {
			e.port = p.port()
		}
		if p.ends = append(p.ends, e); p.token != ',' {
			break
		}
		p.next()
		haveID = false
	}
	p.operands = append(p.operands, operand{from: from, to: len(p.ends)})
}

func (p *parser) port() string {
	p.next()
	p.readID("a port")
	port := string(p.id)
	if p.token == ':' {
		p.next()
		p.readID("a compass point")
		port += ":" + string(p.id)
	}
	return port
}

func (p *parser) subgraph(afterOperator bool) *subgraph {
	name, named := "", false
	if p.token == tokenKeyword {
		if p.next(); p.atID() {
			p.readID("a name")
			name, named = string(p.id), true
		}
	}
	if p.graph.current.depth == build.MaxDepth {
		p.fail(build.ErrDepth)
		return nil
	}
	s := p.graph.open(name, named)
	p.body()
	p.graph.close()
	if p.next(); afterOperator || p.token == tokenLine || p.token == tokenArrow {
		p.graph.forgetIfBare(s)
	}
	return s
}

// connect adds the edges of a statement. As in Graphviz, a subgraph stands for
// the nodes that it has when the statement ends.
func (p *parser) connect(operands []operand) {
	for i, o := range operands {
		if o.subgraph == nil || p.err != nil {
			continue
		}
		operands[i].from = len(p.ends)
		for _, node := range p.graph.members(o.subgraph) {
			p.ends = append(p.ends, end{node: node})
		}
		operands[i].to = len(p.ends)
	}
	for i := 1; i < len(operands); i++ {
		tails := p.ends[operands[i-1].from:operands[i-1].to]
		heads := p.ends[operands[i].from:operands[i].to]
		// Charging first refuses a huge product before it takes any memory.
		p.charge(int64(len(tails)) * int64(len(heads)) * edgeCost)
		for _, tail := range tails {
			if len(tails) > 1 && p.ctx.Err() != nil {
				p.stop(p.ctx.Err())
			}
			for _, head := range heads {
				if p.err != nil {
					return
				}
				p.graph.edge(tail, head, &p.list)
			}
		}
	}
}
