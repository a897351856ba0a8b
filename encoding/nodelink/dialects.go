package nodelink

import (
	"bytes"
	"strconv"

	"gdense.example/encoding/internal/build"
)

// A dialect is one program's own layout of JSON. Its value is its title.
type dialect string

const (
	cytoscape dialect = "Cytoscape JSON"
	graphviz  dialect = "Graphviz JSON" // of dot -Tjson, -Tjson0 and -Tdot_json
	cx        dialect = "CX"            // of Cytoscape and NDEx, in versions 1 and 2
)

// The keys with which Graphviz counts a graph's subgraphs and numbers its objects.
const (
	graphvizSubgraphs = "_subgraph_cnt"
	graphvizID        = "_gvid"
)

// graphvizObjects reads Graphviz's one list of the subgraphs and then the nodes.
func (p *parser) graphvizObjects(graph *build.Record) {
	subgraphs, _ := strconv.Atoi(string(graph.Find(graphvizSubgraphs).Text))
	p.b.Nodes.Need(graphvizID)
	p.list("objects", &p.hasNodes, func(r *build.Record) {
		if subgraphs > 0 {
			subgraphs--
			p.b.Omit("the subgraphs")
			p.skip()
		} else {
			p.node(r)
		}
	})
}

// dropGraphvizOwn takes the fields that Graphviz adds to every file: its numbers,
// its operations for drawing, and the label that stands for the node's name.
func dropGraphvizOwn(r *build.Record, isNode bool) {
	for i := range r.Fields {
		switch f := &r.Fields[i]; string(f.Key) {
		case graphvizID:
			f.Taken = !isNode
		case graphvizSubgraphs, "strict", "xdotversion":
			f.Taken = true
		case "label":
			f.Taken = string(f.Text) == `\N`
		default:
			f.Taken = f.Taken || bytes.HasSuffix(f.Key, []byte("draw_"))
		}
	}
}

// takeType takes the "type" by which Neo4j's APOC and Memgraph tell a node from a
// relationship, and reports whether it is the given one.
func takeType(r *build.Record, want string) bool {
	f := r.Find("type")
	if f == nil || f.Nested || string(f.Text) != want {
		return false
	}
	f.Taken = true
	return true
}

// startCX reports whether a record is the one that opens a CX file, and if so
// prepares for the rest.
func (p *parser) startCX(r *build.Record) bool {
	switch {
	case r.Find("numberVerification") != nil: // version 1 has fixed abbreviations
		p.nameKey = "n"
		p.b.Nodes.Alias("n", "name")
		p.b.Nodes.Alias("r", "represents")
		p.b.Edges.Alias("i", "interaction")
	case r.Find("CXVersion") != nil:
		p.nameKey = "name"
	default:
		return false
	}
	p.dialect, p.b.Direction = cx, build.Directed
	p.b.Nodes.Need(p.nameKey)
	return true
}

// cxAspects reads an item of a CX file. Each holds named lists, called aspects,
// and a long list may come in several parts.
func (p *parser) cxAspects() {
	for key := range p.members {
		switch name := string(key); {
		case name == "metaData" || name == "status" || p.peek() != '[':
			p.skip()
		case name == "nodes":
			p.list(name, &p.hasNodes, p.node)
		case name == "edges":
			p.list(name, &p.hasLinks, p.link)
		case name == "attributeDeclarations":
			for range p.items {
				p.cxDeclarations()
			}
		default:
			p.skipList(name)
		}
	}
}

// cxDeclarations reads the abbreviation ("a") and default ("v") of each attribute.
func (p *parser) cxDeclarations() {
	for aspect := range p.objectMembers {
		attrs := map[string]*build.Attributes{"nodes": &p.b.Nodes, "edges": &p.b.Edges}[string(aspect)]
		if attrs == nil {
			p.skip()
			continue
		}
		for member := range p.objectMembers {
			name, key := string(member), string(member)
			p.element.Reset()
			for field := range p.objectMembers {
				p.member(&p.element, field, false)
			}
			if short := p.element.Find("a"); short != nil {
				key = string(short.Text)
				attrs.Alias(key, name)
			}
			if name == "name" && attrs == &p.b.Nodes {
				p.nameKey = key
				attrs.Need(key)
			}
			if value := p.element.Find("v"); value != nil {
				attrs.Named(key).SetDefault(string(value.Text), value.Type)
			}
		}
	}
}
