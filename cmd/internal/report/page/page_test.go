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
func numbered(count int, prefix, details string) page.Search {
	return page.Search{
		Count: count, Density: func(int) string { return "124/23 ≈ 5.3913" },
		Nodes: func(yield func(page.Node) bool) {
			for i := 0; i < count && yield(page.Node{Name: strconv.Itoa(i) + prefix, Label: prefix, Details: details, Layer: i}); i++ {
			}
		},
	}
}

func TestSizeIsBounded(t *testing.T) {
	// Each of these characters takes five or six bytes once it is escaped.
	long := strings.Repeat("&", 5000)
	many := func(count int) []string { return slices.Repeat([]string{long}, count) }
	table := page.Table{
		Title: long, Columns: many(page.MaxAttributes + 9), Rows: slices.Repeat([][]string{many(page.MaxAttributes + 9)}, page.MaxMembers), Count: 4500,
	}
	drawing := page.Picture{Title: "drawing", SVG: bytes.Repeat([]byte{' '}, 260_000)}
	group := page.Group{Row: many(14), Summary: many(10), Drawing: drawing, Members: []page.Table{table, table}}
	tests := []struct {
		name    string
		page    page.Page
		leftOut []string
	}{
		{"little", page.Page{Search: numbered(10, "", "")}, []string{"the search knows every node"}},
		{"many nodes", page.Page{Search: numbered(1<<31-1, "", "")}, []string{" of the 2147483647 nodes"}},
		{"many details", page.Page{Search: numbered(5000, "", long)}, []string{"not their other attributes.</li></ul>"}},
		{"too much of everything", page.Page{
			Title: long, Reading: long, Rules: many(20), Answer: long, Warnings: many(1000), Footer: long,
			Numbers:  slices.Repeat([]page.Number{{Name: long, Value: long, Meaning: long, AtLeast: long, AtMost: long}}, 6),
			Pictures: []page.Picture{{Title: "small", SVG: make([]byte, 860_000)}, {Title: "large", SVG: make([]byte, 9_000_000)}},
			Timeline: &page.Timeline{Intro: long, Chart: drawing, Peaks: table}, GroupColumns: many(15), GroupKey: long,
			Groups: slices.Repeat([]page.Group{group}, page.MaxGroups), GroupCount: 5000, Search: numbered(1_000_000, long, long),
		}, []string{
			"first 30 of the 1000 warnings", "no room for the picture &#34;large", "first 20 of the 5000 groups", "The table of groups has the first",
			"no room for the picture &#34;drawing", "of its 9000 members", " of the 1000000 nodes",
		}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			got := written(t, &test.page)
			if len(got) >= page.MaxBytes {
				t.Errorf("the page has %d bytes", len(got))
			}
			_, last, _ := strings.Cut(got, `<footer id="left-out">`)
			for _, want := range test.leftOut {
				if !strings.Contains(last, want) {
					t.Errorf("the page does not say %q", want)
				}
			}
		})
	}
}
