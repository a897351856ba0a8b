// Package loss builds a writer's warnings: one that lists what its format cannot
// hold of a document, and others for what another program will misread.
package loss

import (
	"fmt"
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/internal/schema"
	"gdense.example/internal/text/message"
)

// A List collects what is left out.
type List struct {
	opts    encoding.WriteOptions
	things  []string
	ofNodes bool // a node table would hold some of the things
}

// New returns an empty list for a writer with the given options.
func New(opts encoding.WriteOptions) *List { return &List{opts: opts} }

// Add notes something as lost if lost is true.
func (l *List) Add(lost bool, what string) {
	if lost {
		l.things = append(l.things, what)
	}
}

// Count notes n things, given their name in the singular.
func (l *List) Count(n int, thing string) {
	l.Add(n == 1, "1 "+thing)
	l.Add(n > 1, fmt.Sprintf("%d %ss", n, thing))
}

// Isolated notes the nodes that no edge record names.
func (l *List) Isolated(doc *encoding.Document) {
	if l.opts.NodeTable {
		return
	}
	named := make([]bool, doc.NumNodes())
	left := len(named)
	for _, e := range doc.Edges {
		for _, v := range e {
			if !named[v] {
				named[v] = true
				left--
			}
		}
		if left == 0 {
			return
		}
	}
	l.Count(left, "isolated node")
	l.ofNodes = l.ofNodes || left > 0
}

// NodeColumns notes the node attributes that are not among those written.
func (l *List) NodeColumns(doc *encoding.Document, written ...*encoding.Column) {
	if before := len(l.things); !l.opts.NodeTable {
		l.Columns("node", doc.NodeAttrs, written...)
		l.ofNodes = l.ofNodes || len(l.things) > before
	}
}

// Columns notes the columns of a table that are not among those written. kind
// is "node", "edge" or "graph".
func (l *List) Columns(kind string, table encoding.Table, written ...*encoding.Column) {
	const mostNamed = 8 // which keeps the warning to a line or two
	var lost []string
	labelled := false
	for _, c := range table {
		switch {
		case slices.Contains(written, c):
		case schema.IsLabel(c.Name):
			labelled = true
		default:
			lost = append(lost, message.Quote(c.Name))
		}
	}
	l.Add(labelled, kind+" labels")
	if len(lost) > mostNamed {
		lost = append(lost[:mostNamed], fmt.Sprintf("%d more", len(lost)-mostNamed))
	}
	l.Add(len(lost) > 0, kind+" attributes ("+strings.Join(lost, ", ")+")")
}

// Warn adds what no list, table or matrix can hold, and gives the warning if
// anything is lost.
func (l *List) Warn(format string, doc *encoding.Document) {
	l.Columns("graph", doc.GraphAttrs)
	l.Add(doc.Name != "", "the graph's name")
	l.addDiagram(doc)
	advice := "write GraphML or DOT to keep more"
	if l.ofNodes {
		advice = "add " + message.Option(l.opts.Mention, "NodeTable", "") + " for a table of the nodes, or write GraphML or DOT"
	}
	if l.opts.Warn != nil && len(l.things) > 0 {
		l.opts.Warn(format + " cannot hold " + message.All(l.things) + "; " + advice)
	}
}

// WarnOfDiagram is Warn for a format that holds every attribute, and loses only
// what makes a diagram: groups, and the extras of the original format.
func (l *List) WarnOfDiagram(format string, doc *encoding.Document) {
	l.addDiagram(doc)
	if l.opts.Warn != nil && len(l.things) > 0 {
		l.opts.Warn("the " + format + " output leaves out " + message.All(l.things))
	}
}

// Caution warns, if it applies, that another program will misread what the format does hold.
func (l *List) Caution(applies bool, warning string) {
	if applies && l.opts.Warn != nil {
		l.opts.Warn(warning)
	}
}

func (l *List) addDiagram(doc *encoding.Document) {
	l.Count(len(doc.Groups), "group")
	if doc.Origin != nil {
		l.things = append(l.things, doc.Origin.Extras()...)
	}
}

// Direction reports whether all edges are directed, and whether some are.
func Direction(doc *encoding.Document) (all, some bool) {
	if len(doc.Mixed) == 0 {
		return doc.Directed, doc.Directed
	}
	return !slices.Contains(doc.Mixed, false), slices.Contains(doc.Mixed, true)
}
