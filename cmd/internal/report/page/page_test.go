package page_test

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gdense.example/cmd/internal/report/page"
)

func written(t *testing.T, p *page.Page) string {
	t.Helper()
	var out strings.Builder
	if err := p.Write(&out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// numbered returns a search of count nodes, each in a layer of its own.
func numbered(count int, prefix string) page.Search {
	return page.Search{
		Count: count, Density: func(int) string { return "124/23 ≈ 5.3913" },
		Nodes: func(yield func(page.Node) bool) {
			for i := 0; i < count && yield(page.Node{Name: strconv.Itoa(i) + prefix, Label: prefix, Layer: i}); i++ {
			}
		},
	}
}

func TestSizeIsBounded(t *testing.T) {
	// Each of these characters takes five or six bytes once it is escaped.
	long := strings.Repeat("&", 5000)
	many := func(count int) []string { return slices.Repeat([]string{long}, count) }
	group := page.Group{
		Nodes: long, Edges: long, Density: long, Examples: long, Summary: many(10), Drawing: bytes.Repeat([]byte{' '}, 290_000),
		Columns: many(page.MaxAttributes + 5), Members: slices.Repeat([][]string{many(page.MaxAttributes + 5)}, page.MaxMembers), Order: 9000,
	}
	tests := []struct {
		name    string
		page    page.Page
		leftOut []string
	}{
		{"little", page.Page{Search: numbered(10, "")}, []string{"the search knows every node"}},
		{"many nodes", page.Page{Search: numbered(1<<31-1, "")}, []string{" of the 2147483647 nodes"}},
		{"too much of everything", page.Page{
			Title: long, Subtitle: long, Reading: many(15), Warnings: many(1000), Footer: long,
			Numbers:  slices.Repeat([]page.Number{{Name: long, Value: long, Meaning: long, AtLeast: long, AtMost: long}}, 6),
			Pictures: []page.Picture{{Title: "small", SVG: make([]byte, 890_000)}, {Title: "large", SVG: make([]byte, 9_000_000)}},
			Groups:   slices.Repeat([]page.Group{group}, page.MaxGroups), GroupCount: 5000, Search: numbered(1_000_000, long),
		}, []string{
			"first 30 of the 1000 warnings", "large&#34; is too large", "first 20 of the 5000 groups", "The table of groups has the first",
			"no room for the drawing of group 19", "of its 9000 members", " of the 1000000 nodes",
		}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			got := written(t, &test.page)
			if len(got) >= page.MaxBytes {
				t.Errorf("the page has %d bytes", len(got))
			}
			_, last, _ := strings.Cut(got, `<section id="left-out">`)
			for _, want := range test.leftOut {
				if !strings.Contains(last, want) {
					t.Errorf("the page does not say %q", want)
				}
			}
		})
	}
}
