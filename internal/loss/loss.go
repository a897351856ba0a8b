// Package loss words the one warning with which a list, table or matrix names
// what it cannot hold of a document.
package loss

import (
	"fmt"
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/internal/labels"
	"gdense.example/internal/lines"
)

// A List collects what is left out.
type List []string

// Add notes something as lost if lost is true.
func (l *List) Add(lost bool, what string) {
	if lost {
		*l = append(*l, what)
	}
}

// Count notes n things, given their name in the singular.
func (l *List) Count(n int, thing string) {
	l.Add(n == 1, "1 "+thing)
	l.Add(n > 1, fmt.Sprintf("%d %ss", n, thing))
}

// Isolated notes the nodes that no edge record names.
func (l *List) Isolated(doc *encoding.Document) {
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
}

// Columns notes the columns of a table that are not among those written. kind
// is "node", "edge" or "graph".
func (l *List) Columns(kind string, table encoding.Table, written ...*encoding.Column) {
	const mostNamed = 8
	var lost []string
	labelled := false
	for _, c := range table {
		switch {
		case slices.Contains(written, c):
		case strings.HasPrefix(c.Name, labels.Prefix):
			labelled = true
		default:
			lost = append(lost, lines.Quote(c.Name))
		}
	}
	l.Add(labelled, kind+" labels")
	if len(lost) > mostNamed {
		lost = append(lost[:mostNamed], fmt.Sprintf("%d more", len(lost)-mostNamed))
	}
	l.Add(len(lost) > 0, kind+" attributes ("+strings.Join(lost, ", ")+")")
}

// Warn adds what none of these formats can hold, and gives the warning if
// anything is lost. warn may be nil.
func (l List) Warn(warn func(string), format string, doc *encoding.Document) {
	l.Columns("graph", doc.GraphAttrs)
	l.Add(doc.Name != "", "the graph's name")
	l.Count(len(doc.Groups), "group")
	if doc.Origin != nil {
		l = append(l, doc.Origin.Extras()...)
	}
	if warn == nil || len(l) == 0 {
		return
	}
	all := l[len(l)-1]
	if len(l) > 1 {
		all = strings.Join(l[:len(l)-1], ", ") + " and " + all
	}
	warn(format + " cannot hold " + all + "; write GraphML or DOT to keep more")
}

// Direction reports whether all edges are directed, and whether some are.
func Direction(doc *encoding.Document) (all, some bool) {
	if len(doc.Mixed) == 0 {
		return doc.Directed, doc.Directed
	}
	return !slices.Contains(doc.Mixed, false), slices.Contains(doc.Mixed, true)
}
