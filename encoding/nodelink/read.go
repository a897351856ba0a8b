// Package nodelink reads and writes graphs as JSON with a list of nodes and a
// list of links, as D3, NetworkX, graphology and Cytoscape use it.
package nodelink

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/textio/cursor"
	"gdense.example/internal/text/message"
)

// aliasKey is the member of a file that gives the real names of attributes
// whose own the format has taken, such as a node attribute "id".
const aliasKey = "gdense_names"

// The keys of the lists and of the objects that may hold them, in lower case.
var (
	nodeLists  = []string{"nodes", "vertices"}
	linkLists  = []string{"links", "edges", "arcs", "relationships", "rels", "connections"}
	otherLists = []string{"elements", "graphs", "hyperedges"}
	containers = []string{"graph", "network", "graphdata", "result", "response"}
)

// Read reads node-link JSON, the JSON of Cytoscape, Graphviz or Neo4j, or a bare
// list of links. A fault in the file is an [*encoding.Error].
//
// The ends of a link may be the nodes' ids, keys, names or positions. An
// attribute whose value is an array or an object is read as its JSON text.
func Read(ctx context.Context, r io.Reader, opts encoding.ReadOptions) (*encoding.Document, error) {
	in, err := cursor.New(ctx, r, opts)
	if err != nil {
		return nil, err
	}
	p := &parser{lexer: lexer{Cursor: in}, b: build.New(opts), compound: make(map[*build.Column]bool)}
	if opts.Directed {
		p.b.Direction = build.Directed
	}
	p.b.Nodes.Need(idKeys...)
	p.b.Nodes.Need(networkXValue)
	p.file()
	p.releaseRows(true)
	if err := p.Err(); err != nil {
		return nil, err
	}
	if !p.hasNodes && !p.hasLinks && p.b.NumNodes()+p.b.NumEdges() == 0 {
		return nil, &encoding.Error{Line: 1, Err: errors.New(`the JSON holds no graph; that takes "nodes", "links", "edges" or "elements", ` +
			"or a list of links" + p.otherMembers() + p.adviceForBare())}
	}
	nodes, err := p.resolve()
	if err != nil {
		return nil, err
	}
	p.warnOfLeftovers()
	p.doubtRows()
	p.doubtEnds()
	o := &origin{p.b.Omitted(), make(map[string]bool)}
	doc := p.b.Document(nodes, o)
	for c, isCompound := range p.compound {
		if isCompound {
			o.compound[c.Name] = true
		}
	}
	doc.Reading.Inferred = p.inferred || p.endNames[0] != "" && p.b.NumNodes() == 0
	doc.Reading.Source, doc.Reading.Target = p.endNames[0], p.endNames[1]
	doc.Reading.Title = string(p.dialect)
	if p.linksByNode != "" {
		doc.Reading.Title, doc.Reading.Inferred = "JSON with each node's neighbours under "+message.Quote(p.linksByNode), true
	}
	return doc, nil
}

type parser struct {
	lexer
	b       *build.Builder
	element build.Record
	scratch []byte

	// compound says of a column whether all its values are arrays or objects.
	compound map[*build.Column]bool

	hasNodes, hasLinks bool
	hasElements        bool // Cytoscape's one list of both
	isComplete         bool // an earlier object held a whole graph
	dialect            dialect
	nameKey            string // of the nodes' names, in CX
	underGraphKey      bool   // the object being read is the value of "graph", or in "graphs"
	isJGF              bool   // such an object has "edges", as in the JSON Graph Format
	inArray            bool   // the objects in no named list are the items of an array
	linksByNode        string // the key of an object with each node's neighbours, if those are the links
	hasOptions         bool   // as graphology writes them
	textEnds           bool   // some end of a link is not a number
	inferred           bool   // the ends were matched with something other than ids
	listEnds           int    // how many ends of links are arrays
	rows               rowTable
	endNames           [2]string // the keys or places of the ends, unless they are the usual
	rivalEnds          [2]string // other keys that could be those of the ends
	lists              int       // how many have been read
	left               leftovers

	// firstLine is an object with an id that opens a file of several. Until another
	// follows, it may be a heading and not a node.
	firstLine *build.Record
}

// An origin lets the writer give arrays and objects back as they were.
type origin struct {
	build.Omitted
	compound map[string]bool // by the name of the column
}

// file reads one value, or one on each line.
func (p *parser) file() {
	if p.peek() == '`' { // a fence of Markdown
		p.SkipLine()
	}
	p.skipAssignment()
	if c := p.peek(); c != '{' && c != '[' {
		p.unexpected("{ or [")
	}
	var top build.Record
	for c := p.peek(); c != 0; c = p.peek() {
		switch c {
		case '[':
			p.inArray = true
			for range p.items {
				p.item(&top)
			}
		case '{':
			p.item(&top)
		case ';', '`':
			p.Advance(1)
		default:
			p.unexpected("the end of the file")
		}
	}
	if r := p.firstLine; r != nil {
		if _, isEnd := p.b.Ends.Find(string(r.Find("id").Text)); isEnd {
			p.addNode(r)
		} else {
			p.passOver(r)
		}
	}
}

// skipAssignment passes over the "var graph =" with which a script holds JSON.
func (p *parser) skipAssignment() {
	const longest = 80 // a line of code
	p.peek()
	if head, _, ok := bytes.Cut(p.Ahead(longest), []byte{'='}); ok && !bytes.ContainsAny(head, "{[\"\n") {
		p.Advance(len(head) + 1)
	}
}

// item reads something that lies in no list of nodes or links: a graph, a node
// or a link.
func (p *parser) item(r *build.Record) {
	r.Reset()
	if p.peek() != '{' {
		p.link(r)
		return
	}
	if p.dialect == cx {
		p.cxAspects()
		return
	}
	p.releaseRows(false)
	before, size := p.lists, p.b.NumNodes()+p.b.NumEdges()
	p.isComplete = p.b.NumNodes() > 0 && (p.hasNodes && p.hasLinks || p.hasElements)
	p.container(r, false)
	switch source, _ := p.findEnds(r); {
	case p.lists > before:
		if size == 0 || p.b.NumNodes()+p.b.NumEdges() > size {
			p.graphAttributes(r)
		}
	case size == 0 && p.startCX(r):
	case r.Find("id") != nil && takeType(r, "node"):
		p.addNode(r)
	case source != nil:
		p.addLink(r)
	case isElement(r):
		p.addNode(r)
	case p.b.NumEdges() > 0 && !p.hasLinks:
		p.addLink(r) // for its error about the missing ends
	default:
		p.bareObject(r)
	}
}

// bareObject takes an object that nothing marks as a graph, a node or a link.
func (p *parser) bareObject(r *build.Record) {
	isFirst := p.left.bareObjects+p.lists+p.b.NumNodes()+p.b.NumEdges() == 0
	isWholeFile := isFirst && !p.inArray && p.peek() == 0
	if isWholeFile {
		if p.findLinks(r); p.hasLinks {
			p.graphAttributes(r)
			return
		}
	} else {
		p.left.noteBare(r)
	}
	switch {
	case isWholeFile || p.lists > 0 || r.Find("id") == nil:
		p.passOver(r)
	case !p.inArray && p.firstLine == nil && p.b.NumNodes() == 0:
		p.firstLine, *r = new(*r), build.Record{}
	default:
		if p.firstLine != nil {
			p.addNode(p.firstLine)
			p.firstLine = nil
		}
		p.addNode(r)
	}
}

func (p *parser) passOver(r *build.Record) {
	p.left.objects++
	for _, f := range r.Fields {
		note(&p.left.keys, f.Key)
	}
}

// container reads an object that may hold the lists, or an object that does.
// Its other members go to a record.
func (p *parser) container(r *build.Record, nested bool) {
	for key := range p.members {
		opener := p.peek()
		switch name := strings.ToLower(string(key)); {
		case opener != '[' && opener != '{':
			if name == graphvizSubgraphs {
				p.dialect = graphviz
			}
			p.member(r, key, nested)
		case slices.Contains(nodeLists, name):
			p.list(name, &p.hasNodes, p.node)
		case name == "objects" && opener == '[' && r.Find(graphvizSubgraphs) != nil:
			p.graphvizObjects(r)
		case slices.Contains(linkLists, name) && p.atLinksByNode():
			p.member(r, []byte(name), nested) // for findLinks, once the nodes are known
		case slices.Contains(linkLists, name):
			p.isJGF = p.isJGF || p.underGraphKey && name == "edges"
			p.list(name, &p.hasLinks, p.link)
		case name == "adjacency" && opener == '[' && !nested:
			p.Failf("lists of neighbours are not read from JSON; save the graph as nodes and links, as NetworkX's node_link_data does")
		case name == "elements" && opener == '[':
			p.dialect = cytoscape
			p.list(name, &p.hasElements, p.anyElement)
		case name == "graphs" && opener == '[':
			p.firstGraph(r)
		case name == "hyperedges":
			p.skipList(name)
		case name == aliasKey && opener == '{' && !nested:
			p.aliases()
		case opener == '{' && (name == "elements" || name == "data" || !nested && slices.Contains(containers, name)):
			if name == "elements" {
				p.dialect = cytoscape
			}
			p.underGraphKey = name == "graph"
			p.container(r, true)
			p.underGraphKey = false
		case opener == '{' && (isWrapper(key) || name == "options" && !nested):
			p.hasOptions = p.hasOptions || name == "options"
			p.object(r, true)
		default:
			note(&p.left.keys, key)
			p.member(r, key, nested)
		}
	}
}

// list reads the nodes or the links, from an array or from an object that has
// them by id. Of several such lists, the first that is not empty counts.
func (p *parser) list(name string, seen *bool, read func(*build.Record)) {
	defer p.releaseRows(true)
	p.lists++
	hasSome := seen == &p.hasNodes && p.b.NumNodes() > 0 || seen == &p.hasLinks && p.b.NumEdges() > 0
	isSecond := p.dialect != cx && (p.isComplete || *seen && hasSome)
	*seen = true
	each := func(id []byte) {
		if p.element.Reset(); isSecond {
			p.skipList(name)
			return
		}
		if id != nil {
			p.element.Fields = append(p.element.Fields, build.Field{Key: []byte("id"), Text: p.element.Copy(id)})
		}
		read(&p.element)
	}
	if p.peek() == '[' {
		for range p.items {
			each(nil)
		}
		return
	}
	for key := range p.members {
		if seen == &p.hasLinks && p.peek() != '{' {
			p.Failf("%s is an object whose members are neither links nor the neighbours of nodes; "+
				"a link is an object with a source and a target", message.Quote(name))
		}
		each(append([]byte{}, key...))
	}
}

func (p *parser) firstGraph(r *build.Record) {
	graphs := 0
	for range p.items {
		graphs++
		if graphs == 1 && p.peek() == '{' {
			p.underGraphKey = true
			p.container(r, true)
			p.underGraphKey = false
		} else {
			p.skip()
		}
	}
	if graphs > 1 && p.Err() == nil {
		p.b.OmitAllButFirst(graphs, "graphs")
	}
}

func (p *parser) aliases() {
	for domain := range p.members {
		attrs := map[string]*build.Attributes{"graph": &p.b.Graph, "node": &p.b.Nodes, "edge": &p.b.Edges}[string(domain)]
		if attrs == nil || p.peek() != '{' {
			p.skip()
			continue
		}
		for key := range p.members {
			attrs.Alias(string(key), string(p.value(&p.element).Text))
		}
	}
}

func (p *parser) graphAttributes(r *build.Record) {
	// Cytoscape has only arrows, and they are the default of the JSON Graph Format.
	if p.dialect == cytoscape || p.isJGF && p.endNames[0] == "" {
		p.b.Direction = build.Directed
	}
	if d := r.TakeDirection("directed"); d != build.Unstated {
		p.b.Direction = d
	} else if typ := r.Find("type"); typ != nil && p.hasOptions {
		// graphology's edges are directed unless the graph or the edge says otherwise.
		switch string(typ.Text) {
		case "directed", "mixed":
			p.b.Direction, typ.Taken = build.Directed, true
		case "undirected":
			p.b.Direction, typ.Taken = build.Undirected, true
		}
	}
	r.TakeDirection("multigraph")
	if p.hasOptions {
		r.TakeDirection("multi")
		r.TakeDirection("allowSelfLoops")
	}
	if p.dialect == cytoscape {
		for _, key := range []string{"format_version", "generated_by", "target_cytoscapejs_version"} {
			r.Take(key)
		}
	}
	if name := r.Find("name"); name != nil && !name.Compound {
		p.b.Name, name.Taken = string(name.Text), true
	}
	if p.dialect == graphviz && strings.HasPrefix(p.b.Name, "%") { // it has no name
		p.b.Name = ""
	}
	p.findLinks(r)
	p.store(r, &p.b.Graph, 0)
}
