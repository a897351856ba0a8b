// Package archiveentry chooses the member of an archive, or the sheet of a workbook,
// that holds the graph.
package archiveentry

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/internal/text/message"
)

// A Rank says how likely an entry is to hold the graph, by its name.
type Rank int

// The ranks.
const (
	Never     Rank = iota // a README or a picture
	Companion             // a table of nodes, labels or coordinates
	Possible
	Evident
)

var (
	edgeWords      = []string{"edge", "edges", "edgelist", "link", "links", "arcs", "ties", "interactions", "relations", "relationships", "adjacency", "adj"}
	companionWords = []string{
		"node", "nodes", "nodelist", "nodename", "vertex", "vertices", "label", "labels", "names", "feature", "features", "feat",
		"attributes", "props", "gprops", "properties", "coord", "coords", "coordinates", "target", "meta", "metadata", "info", "notes", "legend", "description",
		"readme", "instructions", "about",
	}
)

// RankWords returns Evident for a name that speaks of edges, Companion for one
// that speaks of what goes with them, and otherwise Possible.
func RankWords(name string) Rank {
	name = strings.NewReplacer("read me", "readme", "read_me", "readme", "read-me", "readme").Replace(strings.ToLower(name))
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) })
	hasAny := func(list []string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(list, word) })
	}
	switch {
	case hasAny(edgeWords):
		return Evident
	case hasAny(companionWords):
		return Companion
	}
	return Possible
}

// An Entry is a member or a sheet.
type Entry struct {
	Name string
	Rank Rank

	// Of the entries with one Stem and Rank, those that are not Vague stand for
	// the others, as karate.gml does for karate.txt.
	Stem  string
	Vague bool
}

func (e Entry) beats(other Entry) bool {
	return e.Rank > other.Rank || e.Rank == other.Rank && e.Stem == other.Stem && other.Vague && !e.Vague
}

// A Chooser sees the entries one at a time, since a tar archive has no list.
type Chooser struct {
	// ForNodes asks for the table of the nodes in place of the graph.
	ForNodes bool

	holder, noun string
	opts         *build.Context

	best   []Entry  // that nothing beats, as many as a message names
	tied   int      // further such entries
	names  []string // the first few of all entries
	count  int
	others []string // the first few that could be graphs, the chosen one too
}

// NewChooser returns a chooser that follows opts.Entry if it is set. Its
// messages speak of a holder, such as "archive", and of entries by a noun.
func NewChooser(holder, noun string, opts encoding.ReadOptions) *Chooser {
	return &Chooser{holder: holder, noun: noun, opts: build.NewContext(opts)}
}

// Offer adds an entry, and reports whether it is the choice so far.
func (c *Chooser) Offer(e Entry) bool {
	c.count++
	if len(c.names) < message.Enumerated {
		c.names = append(c.names, e.Name)
	}
	if c.opts.Entry != "" {
		e = Entry{Name: e.Name, Rank: c.match(e.Name)}
	} else if c.ForNodes {
		e.Rank = rankForNodes(e)
	}
	if e.Rank == Never {
		return false
	}
	if len(c.others) < message.Enumerated {
		c.others = append(c.others, e.Name)
	}
	if slices.ContainsFunc(c.best, func(other Entry) bool { return other.beats(e) }) {
		return false
	}
	if len(c.best) > 0 && e.Rank > c.best[0].Rank {
		c.tied = 0
	}
	// A later entry of the same name replaces the earlier, as when unpacking.
	c.best = slices.DeleteFunc(c.best, func(other Entry) bool { return e.beats(other) || e.Name == other.Name })
	if len(c.best) == message.Enumerated {
		c.tied++
		return false
	}
	c.best = append(c.best, e)
	return len(c.best) == 1
}

func rankForNodes(e Entry) Rank {
	name := strings.ToLower(e.Name)
	switch {
	case e.Rank == Never || e.Rank == Evident:
		return Never
	case strings.Contains(name, "node") || strings.Contains(name, "vert"):
		return Evident
	}
	return Possible
}

// match ranks a name against the one in the options, which may lack its
// folders, differ in case or go on to name an entry within it.
func (c *Chooser) match(name string) Rank {
	wanted := strings.TrimPrefix(c.opts.Entry, "./")
	lower, lowerWanted := strings.ToLower(name), strings.ToLower(wanted)
	switch {
	case name == wanted:
		return Evident
	case lower == lowerWanted, strings.HasPrefix(wanted, name+"/"):
		return Possible
	case strings.HasSuffix(lower, "/"+lowerWanted):
		return Companion
	}
	return Never
}

// Within returns what the options name inside an entry, as the Edges of
// book.xlsx/Edges, or nothing.
func (c *Chooser) Within(name string) string {
	if inner, ok := strings.CutPrefix(strings.TrimPrefix(c.opts.Entry, "./"), name+"/"); ok {
		return inner
	}
	return ""
}

// Finish returns an error unless exactly one entry is meant. It warns if that
// one was preferred, by its name, to others that could be graphs.
func (c *Chooser) Finish() error {
	option := c.opts.Option("Entry", "")
	all := message.Enumerate(c.count, func(i int) string { return c.names[i] })
	switch {
	case c.count == 0:
		return errors.New("the " + c.holder + " is empty")
	case len(c.best) == 0 && c.opts.Entry != "":
		return fmt.Errorf("the %s has no %s %s; it has %s", c.holder, c.noun, message.Quote(c.opts.Entry), all)
	case len(c.best) == 0:
		return fmt.Errorf("no %s of the %s looks like a graph; it has %s; name one with %s", c.noun, c.holder, all, option)
	case len(c.best)+c.tied > 1:
		count := len(c.best) + c.tied
		return fmt.Errorf("the %s has %s that could be the graph: %s; name one with %s", c.holder, message.Count(count, c.noun),
			message.Enumerate(count, func(i int) string { return c.best[min(i, len(c.best)-1)].Name }), option)
	}
	chosen := c.best[0].Name
	others := slices.DeleteFunc(c.others, func(name string) bool { return name == chosen })
	if len(others) > 0 && c.opts.Entry == "" {
		c.opts.Warnf("the %s %s is read, and not %s; name another with %s", c.noun, message.Quote(chosen),
			message.Enumerate(len(others), func(i int) string { return others[i] }), option)
	}
	return nil
}
