package archiveentry

import (
	"fmt"
	"strings"
	"testing"

	"gdense.example/encoding"
)

func TestRankWords(t *testing.T) {
	for name, want := range map[string]Rank{
		"road_edges.csv": Evident, "Node links": Evident, "hedges.csv": Possible, "Sheet1": Possible,
		"nodes2.csv": Companion, "Read me": Companion, "READ_ME": Companion, "Instructions": Companion,
	} {
		if got := RankWords(name); got != want {
			t.Errorf("%s has the rank %d, want %d", name, got, want)
		}
	}
}

func TestChooser(t *testing.T) {
	ranked := func(names ...string) (entries []Entry) {
		for _, name := range names {
			entries = append(entries, Entry{Name: name, Rank: RankWords(name)})
		}
		return entries
	}
	for _, c := range []struct {
		name, option string
		forNodes     bool
		entries      []Entry
		want, said   string // the choice, and part of the warning or error
	}{
		{name: "the only one", entries: ranked("nodes"), want: "nodes"},
		{name: "by rank", entries: ranked("a", "b", "edges", "nodes"), want: "edges", said: `and not "a", "b", "nodes"`},
		{name: "for a node table", forNodes: true, entries: ranked("edges", "vertices"), want: "vertices"},
		{name: "a later copy", entries: ranked("a", "a"), want: "a"},
		{
			name: "the clearer format", want: "g.gml", said: `not "g.txt"`,
			entries: []Entry{{"g.txt", Possible, "g", true}, {"g.gml", Possible, "g", false}},
		},
		{name: "named without its folder", option: "B", entries: ranked("x/a", "x/b"), want: "x/b"},
		{name: "named exactly", option: "b", entries: ranked("B", "b", "x/b"), want: "b"},
		{name: "a tie", entries: ranked("a", "b"), said: "2 members that could be the graph"},
		{name: "a wide tie", entries: ranked(strings.Split("abcdefghijklmnopqrstuvwxyz", "")...), said: "26 members"},
		{name: "not there", option: "c", entries: ranked("a"), said: `no member "c"`},
		{name: "no graph", entries: []Entry{{Name: "a.png"}}, said: "looks like a graph"},
		{name: "empty", said: "is empty"},
	} {
		said, chosen := "", ""
		chooser := NewChooser("archive", "member", encoding.ReadOptions{Entry: c.option, Warn: func(w string) { said = w }})
		chooser.ForNodes = c.forNodes
		for _, e := range c.entries {
			if chooser.Offer(e) {
				chosen = e.Name
			}
		}
		if err := chooser.Finish(); err != nil {
			chosen, said = "", fmt.Sprint(err)
		}
		if chosen != c.want || !strings.Contains(said, c.said) || c.said == "" && said != "" {
			t.Errorf("%s: chose %q and said %q; want %q and %q", c.name, chosen, said, c.want, c.said)
		}
	}
}

func TestWithin(t *testing.T) {
	c := NewChooser("archive", "member", encoding.ReadOptions{Entry: "./b.xlsx/May"})
	if inner, other := c.Within("b.xlsx"), c.Within("b"); inner != "May" || other != "" {
		t.Errorf("got %q and %q", inner, other)
	}
}
