package dot

import (
	"fmt"

	"gdense.example/encoding"
)

// looseWords finds the nodes that a missing pair of quotes makes: "New" in
// New York -- Boston, or "words" in label=two words. DOT needs nothing between
// two statements, so these are valid.
type looseWords struct {
	line      int  // of the last statement that was more than a name
	separated bool // a semicolon has followed it

	suspects []looseWord
	warning  string
}

type looseWord struct {
	node int32
	line int
}

// noteWord looks at a statement that was only the bare name of a new node.
func (p *parser) noteWord(at place, node int32) {
	trails := at.line == p.loose.line && (!p.loose.separated || p.token != ';' && p.token != '}')
	leads := at.line == p.at.line && p.token == tokenBare
	// In a subgraph, names in a row are the usual way to list its members.
	if (trails || leads) && p.graph.current.depth == 0 {
		p.loose.suspects = append(p.loose.suspects, looseWord{node, at.line})
	}
}

// settle sets the warning for the first suspect that has no edge.
func (l *looseWords) settle(doc *encoding.Document) {
	if len(l.suspects) == 0 {
		return
	}
	hasEdge := make([]bool, doc.NumNodes())
	for _, e := range doc.Edges {
		hasEdge[e[0]], hasEdge[e[1]] = true, true
	}
	for _, word := range l.suspects {
		if !hasEdge[word.node] {
			l.warning = fmt.Sprintf("line %d: %s is read as a node without edges, as in Graphviz; "+
				"if it is part of a name or value, put that in double quotes", word.line, excerpt(doc.Nodes.Name(int(word.node))))
			return
		}
	}
}
