package report

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gdense.example/cmd/internal/report/page"
	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
)

// pageOf returns the report of a table, without the drawings that need Graphviz.
// The one warning names the table's path.
func pageOf(t *testing.T, table string, opts graphfile.Options, asked gdense.Conditions) *page.Page {
	t.Helper()
	t.Setenv("PATH", "")
	path := filepath.Join(t.TempDir(), "ties.csv")
	if err := os.WriteFile(path, []byte("source,target\n"+strings.ReplaceAll(table, " ", "\n")), 0o600); err != nil {
		t.Fatal(err)
	}
	g, err := graphfile.Open(t.Context(), path, opts)
	if err != nil {
		t.Fatal(err)
	}
	groups, err := gdense.DensestUnder(t.Context(), g, asked)
	if err != nil {
		t.Fatal(err)
	}
	found, err := Find(t.Context(), Input{Graph: g, Options: opts, Name: path, Groups: groups}, nil, func() {})
	if err != nil {
		t.Fatal(err)
	}
	p, err := found.Page(t.Context(), []string{"odd in " + path}, func(string) {})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// kite is a clique of four less one edge, with a tail of two nodes.
const kite = "e,f d,e a,b a,c b,c b,d c,d"

func TestFirstGroup(t *testing.T) {
	var twoMode, arcs graphfile.Options
	twoMode.Bipartite, arcs.Directed, arcs.Multi = true, true, true
	tests := []struct {
		name, table string
		opts        graphfile.Options
		asked       gdense.Conditions
		nodes, says string
	}{
		{"plain", kite, graphfile.Options{}, gdense.Conditions{Top: 2}, "4",
			"4 nodes with 5 edges. The density is 5/4 = 1.25, in edges per node. Of the pairs that could be linked, 83% are."},
		{"triangles", kite, graphfile.Options{}, gdense.Conditions{Top: 2, Clique: 3}, "4", "4 nodes with 5 edges and 2 triangles."},
		{"two modes", "a,x a,y b,x b,y c,x c,y", twoMode, gdense.Conditions{Top: 1}, "5 (3 × 2)",
			"3 sources and 2 targets with 6 edges. The density is 6/5 = 1.2, in edges per node. Of the pairs that could be linked, 100% are."},
		{"directed", "a,x b,x c,x d,x", arcs, gdense.Conditions{Top: 1, Directed: true}, "5 (4 × 1)",
			"4 arcs from 4 sources to 1 target. The density is √(4) = 2, in arcs per √(sources × targets)."},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			g := pageOf(t, test.table, test.opts, test.asked).Groups[0]
			if g.Nodes != test.nodes || !strings.HasPrefix(g.Summary[0], test.says) {
				t.Errorf("got %q and %q, want %q and %q", g.Nodes, g.Summary[0], test.nodes, test.says)
			}
		})
	}
}

func TestMembersComeFirstAndTheBestConnectedLead(t *testing.T) {
	p := pageOf(t, kite, graphfile.Options{}, gdense.Conditions{Top: 1})
	if got, want := p.Groups[0].Examples, "b, c, d"; got != want {
		t.Errorf("the best connected are %s, want %s", got, want)
	}
	var groups []int
	for n := range p.Search.Nodes {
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
