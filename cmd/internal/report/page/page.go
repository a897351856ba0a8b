// Package page lays out the report of gdense as one HTML file.
//
// The file asks for nothing else, and is smaller than [MaxBytes] whatever it is
// given: it drops what does not fit, and says so. No text that it is given can
// become markup. html/template escapes it, pictures are images,
// which run no script, and a Content-Security-Policy admits only the package's own
// script and style.
package page

import (
	"bufio"
	"cmp"
	"io"
	"iter"
)

// MaxBytes bounds the size of a page.
const MaxBytes = 5_000_000

// A page shows at most this much, so a caller need not prepare more.
const (
	MaxGroups         = 200  // in the table of groups
	MaxDetailedGroups = 20   // with a drawing and members
	MaxMembers        = 2000 // of each of those
	MaxAttributes     = 20   // of each member
)

// A Page is the content of a report, in the order in which it is read. All its
// strings are plain text.
type Page struct {
	Title string

	// Reading says in one line how the input was read, and Rules what counts in it.
	Reading         string
	Rules, Warnings []string

	// Answer names the tightest group.
	Answer string

	// GroupColumns are the headings of each group's Row, and GroupKey explains them.
	GroupColumns []string
	GroupKey     string

	Timeline *Timeline // nil without windows of time

	GroupsIntro string
	Groups      []Group
	GroupCount  int // may exceed len(Groups)

	Search Search

	PicturesIntro string
	Pictures      []Picture

	NumbersIntro string
	Numbers      []Number

	// LeftOut says what the caller could not supply.
	LeftOut []string

	Footer string
}

// A Table has rows whose first cell names them.
type Table struct {
	Title   string
	Columns []string
	Rows    [][]string // the first to be kept first
	Count   int        // may exceed len(Rows)
}

// A Timeline shows how the density changes over time.
type Timeline struct {
	Intro string
	Chart Picture
	Peaks Table
}

// A Number is one measure of the graph.
type Number struct {
	Name, Value, Meaning string

	// AtLeast and AtMost say what proves it from below and from above.
	AtLeast, AtMost string
}

// A Picture is an SVG image. One without SVG is not shown.
type Picture struct {
	Title, Caption string
	SVG            []byte

	// Centred is set if what matters lies in the middle, and not at the top left.
	Centred bool
}

// A Group is a dense set of nodes. Its number is its place in the page.
type Group struct {
	Row []string

	// The rest is for the first MaxDetailedGroups.
	Summary []string
	Drawing Picture
	Members []Table // one for each side
}

// A Search holds the nodes that can be looked up.
type Search struct {
	Intro string

	// Nodes yields Count nodes, the first to be kept first.
	Nodes iter.Seq[Node]
	Count int

	// Density spells the density of a layer.
	Density func(layer int) string
}

// A Node is what the search tells of a node.
type Node struct {
	Name, Label  string
	Details      string // more words to find it by, which are dropped before any node is
	Core         int
	WeightedCore string // empty without weights
	Layer        int
	Group        int    // or NoGroup
	Role         string // in its group, if that has sources and targets
}

// NoGroup is the group of a node that is in none.
const NoGroup = -1

// Write writes the page. The same content gives the same bytes.
func (p *Page) Write(w io.Writer) error {
	l, err := layOut(p)
	if err != nil {
		return err
	}
	// The template writes in small pieces.
	buffered := bufio.NewWriter(w)
	return cmp.Or(templates.Execute(buffered, l), buffered.Flush())
}
