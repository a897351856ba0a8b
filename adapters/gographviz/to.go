package gographviz

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	gv "github.com/awalterschulze/gographviz"

	"gdense.example/encoding"
	"gdense.example/encoding/dot"
	"gdense.example/internal/schema"
	"gdense.example/internal/text/dotid"
)

// ToDocument returns a graph as Graphviz would see it: a and "a" are one node,
// an edge that ends on a subgraph stands for an edge to each of its nodes, and
// a strict graph merges repeats. A name or value that is not a quoted or HTML
// string is taken as plain text, so a graph built without escaping works too.
//
// An attribute has the type that [FromDocument] noted, or else the narrowest in which
// its values would print as they are, so 1.10 stays text.
func ToDocument(ctx context.Context, g *gv.Graph) (*encoding.Document, error) {
	if g == nil || g.Nodes == nil || g.Edges == nil || g.SubGraphs == nil || g.Relations == nil {
		return nil, errors.New("gographviz: the graph is nil or incomplete; make it with NewGraph")
	}
	p := &printer{g: g, printed: make(map[string]bool), members: make(map[string][]string)}
	attrs, types := cutTypes(g.Attrs)
	if err := p.graph(attrs); err != nil {
		return nil, fmt.Errorf("gographviz: %w", err)
	}
	doc, err := dot.Read(ctx, &p.Buffer, encoding.ReadOptions{Charset: "utf-8"})
	if fault, ok := errors.AsType[*encoding.Error](err); ok {
		return nil, fmt.Errorf("gographviz: %w", fault.Err) // the line and column are in text that the caller never sees
	}
	if err != nil {
		return nil, err
	}
	setTypes(doc, types)
	return doc, nil
}

// A printer turns a graph into DOT. The graph's own String method takes
// quadratic time, reorders the nodes and prints unescaped text as it is.
type printer struct {
	bytes.Buffer
	g       *gv.Graph
	printed map[string]bool     // the subgraphs that have been printed
	order   []string            // the nodes printed so far in the outermost open subgraph
	members map[string][]string // the nodes of each subgraph, those of its own subgraphs included
}

// graph prints the whole graph, with the given attributes in place of its own.
func (p *printer) graph(attrs gv.Attrs) error {
	g := p.g
	directed := g.Directed || slices.ContainsFunc(g.Edges.Edges, func(e *gv.Edge) bool { return e.Dir })
	kind, operator := "graph", "--"
	if directed {
		kind, operator = "digraph", "->"
	}
	if g.Strict {
		kind = "strict " + kind
	}
	p.WriteString(kind + " " + spell(g.Name) + " {\n")
	for _, node := range g.Nodes.Nodes {
		p.statement(spell(node.Name), node.Attrs)
	}
	if err := p.subgraphs(); err != nil {
		return err
	}
	for _, e := range g.Edges.Edges {
		start := p.end(e.Src, e.SrcPort) + " " + operator + " " + p.end(e.Dst, e.DstPort)
		if directed && !e.Dir {
			start += " [dir=none, " + schema.Undirected + "=true]"
		}
		p.statement(start, e.Attrs)
	}
	p.statement("graph", attrs)
	p.WriteString("}")
	return nil
}

func (p *printer) statement(start string, attrs gv.Attrs) {
	p.WriteString(start + " [")
	for _, name := range slices.Sorted(maps.Keys(attrs)) {
		p.WriteString(spell(string(name)) + "=" + spell(attrs[name]) + " ")
	}
	p.WriteString("]\n")
}

// subgraphs prints the outermost subgraphs, and then any that those did not reach
// because they contain each other.
func (p *printer) subgraphs() error {
	var outer, inner []string
	for _, s := range p.g.SubGraphs.Sorted() {
		if parents := slices.Collect(maps.Keys(p.g.Relations.ChildToParents[s.Name])); slices.ContainsFunc(parents, p.g.IsSubGraph) {
			inner = append(inner, s.Name)
		} else {
			outer = append(outer, s.Name)
		}
	}
	for _, name := range append(outer, inner...) {
		p.order = p.order[:0]
		if err := p.subgraph(name, 1); err != nil {
			return err
		}
	}
	return nil
}

// anonymous matches the random names that gographviz gives unnamed subgraphs.
var anonymous = regexp.MustCompile(`^anon[0-9]{9,}$`)

// maxDepth is the DOT reader's limit on nesting, which here bounds the recursion.
const maxDepth = 1000

func (p *printer) subgraph(name string, depth int) error {
	if p.printed[name] {
		p.order = append(p.order, p.members[name]...)
		return nil
	}
	if depth > maxDepth {
		return fmt.Errorf("%w: subgraphs are nested more than %d deep", encoding.ErrLimit, maxDepth)
	}
	p.printed[name] = true
	if !anonymous.MatchString(name) {
		p.WriteString("subgraph " + spell(name))
	}
	p.WriteString("{\n")
	start := len(p.order)
	for _, child := range p.g.Relations.SortedChildren(name) {
		if p.g.IsNode(child) {
			p.order = append(p.order, spell(child))
			p.WriteString(spell(child) + "\n")
		} else if p.g.IsSubGraph(child) {
			if err := p.subgraph(child, depth+1); err != nil {
				return err
			}
		}
	}
	p.members[name] = slices.Compact(slices.Sorted(slices.Values(p.order[start:])))
	p.statement("graph", p.g.SubGraphs.SubGraphs[name].Attrs)
	p.WriteString("}\n")
	return nil
}

// end spells one end of an edge.
func (p *printer) end(name, port string) string {
	if !p.g.IsNode(name) && p.g.IsSubGraph(name) {
		return "{" + strings.Join(p.members[name], " ") + "}"
	}
	if port = strings.TrimPrefix(port, ":"); port == "" {
		return spell(name)
	}
	quoted := dotid.StringLen(port)
	if i := strings.IndexByte(port[quoted:], ':'); i >= 0 {
		return spell(name) + ":" + spell(port[:quoted+i]) + ":" + spell(port[quoted+i+1:])
	}
	return spell(name) + ":" + spell(port)
}

// spell returns a name or value as one valid ID.
func spell(id string) string {
	if id = dotid.Clean(id); id != "" && dotid.StringLen(id) == len(id) {
		return id
	}
	return dotid.Text(id)
}
