package report

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gdense.example/cmd/internal/report/page"
	"gdense.example/encoding"
	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
)

// pageOf returns the report of a table whose rows have spaces between them, without
// the drawings that need Graphviz. The one warning names the table's path.
func pageOf(t *testing.T, table string, opts graphfile.Options, asked gdense.Conditions) *page.Page {
	t.Helper()
	t.Setenv("PATH", "")
	path := tableFile(t, table)
	g, err := graphfile.Open(t.Context(), path, opts)
	if err != nil {
		t.Fatal(err)
	}
	groups, err := gdense.DensestUnder(t.Context(), g, asked, g.Weights()...)
	if err != nil {
		t.Fatal(err)
	}
	found, err := Find(t.Context(), Input{Graph: g, Searched: g, Options: opts, Name: path, Paths: []string{path}, Groups: groups}, nil, func() {})
	if err != nil {
		t.Fatal(err)
	}
	p, err := found.Page(t.Context(), []string{"odd in " + path}, func(string) {})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func tableFile(t *testing.T, table string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "ties.csv")
	if err := os.WriteFile(path, []byte(strings.ReplaceAll(table, " ", "\n")), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// lines spells a table, with a bar between cells.
func lines(columns []string, rows ...[]string) string {
	text := strings.Join(columns, "|")
	for _, row := range rows {
		text += "\n" + strings.Join(row, "|")
	}
	return text
}

// kite is a clique of four less one edge, with a tail of two nodes.
const kite = "source,target e,f d,e a,b a,c b,c b,d c,d"

func TestFirstGroup(t *testing.T) {
	var plain, twoMode, arcs graphfile.Options
	twoMode.Bipartite, arcs.Directed, arcs.Multi = true, true, true
	twoMode.Header = encoding.WithHeader
	weightedArcs := arcs
	weightedArcs.Weight = "w"
	tests := []struct {
		name, table string
		opts        graphfile.Options
		asked       gdense.Conditions

		// The row has its headings, and members is the start of the first table.
		answer, row, says, members string
	}{
		{
			name: "plain", table: kite, opts: plain,
			answer: "The tightest group, by edges per node, is b, c, d and 1 other. It has 4 nodes with 5 edges, and a density of 1.25.",
			row:    "Best connected|Density|Nodes|Edges|Pairs linked|Edges leaving\nb, c, d|1.25|4|5|83%|1",
			says:   "4 nodes with 5 edges. The density is 5/4 = 1.25, in edges per node. Of the pairs that could be linked, 83% are.",
		},
		{name: "numbers", table: "source,target 7,8 8,9 7,9", opts: plain, answer: "is nodes 7, 8 and 9. It has"},
		{
			name: "triangles", table: kite, opts: plain, asked: gdense.Conditions{Clique: 3},
			answer: "by triangles per node, is b, c, d and 1 other. It has 4 nodes with 5 edges and 2 triangles, and a density of 0.5.",
		},
		{
			name: "weights rank the members", table: "source,target,w a,b,6 a,c,6 a,d,6 b,c,6 b,d,6 c,d,9.5 d,e,1", opts: graphfile.Options{Weight: "w"},
			answer:  "by edge weight per node, is c, d, a and 1 other.",
			row:     "|Weight|Edges leaving|Mean w\nc, d, a|9.875|4|6|100%|39.5|1|6.583 inside, 1 leaving",
			members: "Node|Weight in group|Edges in group|Core|Layer\nc|21.5|3|",
		},
		{
			name: "the heaviest repeat counts", table: "source,target,w a,b,1 b,a,7", opts: graphfile.Options{Weight: "w"},
			members: "\na|7|1|",
		},
		{
			name: "repeats are edges", table: "source,target a,b a,b b,a b,c b,c", opts: graphfile.Options{Multi: true}, asked: gdense.Conditions{Multi: true},
			members: "Node|Edges in group|Core|Layer\nb|5|3|0\na|3|",
		},
		{
			name: "a long fraction", table: "source,target,w a,b,1.234567 b,c,1.234567 a,c,1.2345671", opts: graphfile.Options{Weight: "w"},
			answer: "a density of about 1.235.", row: "|1.235|3|", says: "The density is 1.23457 ≈ 37037011/30000000,",
		},
		{
			name: "two modes", table: "buyer,city a,x a,y b,x b,y c,x c,y", opts: twoMode,
			answer:  "is a, b and c, with x and y. It has 3 buyers and 2 cities with 6 edges",
			row:     "Best connected|Density|Buyers|Cities|Edges|Pairs linked|Edges leaving\na, b, c; x, y|1.2|3|2|6|100%|0",
			members: "Node|Edges in group|Core|Layer\na|2|",
		},
		{
			name: "a whole root", table: "source,target a,x b,x c,x d,x", opts: arcs, asked: gdense.Conditions{Directed: true},
			says: "4 arcs from 4 sources to 1 target. The density is √(4) = 2, in arcs per √(sources × targets).",
		},
		{
			name: "in and out", table: "source,target a,b b,a a,c b,c", opts: arcs, asked: gdense.Conditions{Directed: true},
			row:     "|Nodes|Sources|Targets|Arcs|",
			members: "Node|Role|Arcs out|Arcs in|Core|Layer\na|both|2|1|2|0\nb|both|2|1|2|0\nc|target|0|2|2|0",
		},
		{
			name: "the repeats of an arc add up", table: "source,target,w a,b,3 a,b,4 b,a,1", opts: weightedArcs,
			asked:   gdense.Conditions{Directed: true, Multi: true},
			members: "Node|Role|Weight out|Arcs out|Weight in|Arcs in|Core|Layer\na|source|7|1|0|0|",
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			test.asked.Top = 1
			p := pageOf(t, test.table, test.opts, test.asked)
			g := p.Groups[0]
			for _, pair := range [][2]string{
				{p.Answer, test.answer}, {lines(p.GroupColumns, g.Row), test.row},
				{g.Summary[0], test.says}, {lines(g.Members[0].Columns, g.Members[0].Rows...), test.members},
			} {
				if !strings.Contains(pair[0], pair[1]) {
					t.Errorf("no %q in %q", pair[1], pair[0])
				}
			}
		})
	}
}

func TestEachSideHasItsOwnValues(t *testing.T) {
	var opts graphfile.Options
	opts.Bipartite, opts.Nodes = true, []string{tableFile(t, "id,land,kind a,no, b,no, x,,toy y,,toy")}
	g := pageOf(t, "user,product a,x a,y b,x b,y", opts, gdense.Conditions{Top: 1}).Groups[0]
	if want := []string{"Users by land: no (2).", "Products by kind: toy (2)."}; !slices.Equal(g.Summary[1:], want) {
		t.Errorf("got %q, want %q", g.Summary[1:], want)
	}
	if got, want := lines([]string{g.Members[1].Title}, g.Members[1].Columns), "2 products\nNode|Edges in group|kind|Core|Layer"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestReverseArcsAreNoRepeats(t *testing.T) {
	var opts graphfile.Options
	opts.Directed, opts.Multi = true, true
	p := pageOf(t, "source,target a,b b,a a,c c,a a,c b,c", opts, gdense.Conditions{Top: 1, Directed: true})
	rules := strings.Join(p.Rules, " ")
	if !strings.HasPrefix(p.Reading, "3 nodes and 5 arcs.") || !strings.Contains(rules, "leaves out 1 repeated arc.") || strings.Contains(rules, "repeated edge") {
		t.Errorf("the page says %q and %q", p.Reading, rules)
	}
	for n := range p.Search.Nodes {
		if n.Role == "" {
			t.Errorf("the search has no role for %s", n.Name)
		}
	}
}

func TestNumberedNodesGetNames(t *testing.T) {
	nodes := []string{tableFile(t, "id,land,code,town 1,NO,OSL,Oslo 2,NO,BGO,Bergen 3,NO,TRF,Oslo")}
	for _, test := range []struct{ caption, best, details string }{{"", "OSL, BGO, TRF", "Oslo"}, {"town", "Oslo, Bergen, Oslo", "OSL"}} {
		opts := graphfile.Options{Caption: test.caption}
		opts.Nodes = nodes
		p := pageOf(t, "source,target 1,2 2,3 1,3", opts, gdense.Conditions{Top: 1})
		first := slices.Collect(p.Search.Nodes)[0]
		if best := p.Groups[0].Row[0]; best != test.best || first.Details != test.details {
			t.Errorf("with the caption %q, got %q and %+v", test.caption, best, first)
		}
	}
}

func TestSearchOffersMembersFirst(t *testing.T) {
	var groups []int
	for n := range pageOf(t, kite, graphfile.Options{}, gdense.Conditions{Top: 1}).Search.Nodes {
		groups = append(groups, n.Group)
	}
	if want := []int{0, 0, 0, 0, page.NoGroup, page.NoGroup}; !slices.Equal(groups, want) {
		t.Errorf("the search offers nodes of the groups %v, want %v", groups, want)
	}
}

func TestPageNamesNoDirectory(t *testing.T) {
	p := pageOf(t, kite, graphfile.Options{}, gdense.Conditions{Top: 1})
	if p.Title != "ties.csv" || p.Warnings[0] != "odd in ties.csv" {
		t.Errorf("the title is %q and the warnings %q", p.Title, p.Warnings)
	}
}
