package draw_test

import (
	"strings"
	"testing"

	"gdense.example/encoding/draw"
)

func TestTitlesOfWeightedDensities(t *testing.T) {
	zeros := strings.Repeat("0", 2000)
	for name, c := range map[string]struct{ conditions, density, want string }{
		"as many as the edges": {"gd_weight=w", "1/1", "1 by weight of edges"},
		"nodes":                {"gd_node_weight=w", "5/4", "5/4 = 1.25 by weight of nodes"},
		"long":                 {"gd_weight=w gd_node_weight=w", "1" + zeros + "/3" + zeros[1:] + "1", "≈ 0.333333 by weight of edges and nodes"},
		"huge":                 {"gd_weight=w", "2" + zeros + "/1", "2e2000 by weight"},
		"small":                {"gd_weight=w", "1/3000", "1/3000 ≈ 0.000333333 by weight"},
		"long to read":         {"gd_weight=w", "279300143/14000000", "19.95 ≈ 279300143/14000000 by weight"},
	} {
		t.Run(name, func(t *testing.T) {
			text := strings.ReplaceAll(kite, `"1/1"`, `"`+c.density+`"`)
			text = strings.Replace(text, "{", "{ "+c.conditions, 1)
			densest, _ := render(t, text, draw.Options{View: draw.Densest})
			contains(t, densest, "Maximum density "+c.want)
			layers, _ := render(t, text, draw.Options{View: draw.Layers})
			contains(t, layers, "the densest at "+c.want)
			if strings.Contains(densest+layers, zeros[:20]) {
				t.Error("a long fraction is spelled out")
			}
		})
	}
}

func TestGraphvizWithoutTriangulation(t *testing.T) {
	// It complains as a Graphviz without GTS does, of prism and of sfdp, and yet draws.
	fakeGraphviz(t, `source=$(cat)
case $source in
*sfdp*) seq 0 300 | sed 's/.*/node & & 1&/';;
*) echo "$source";;
esac
case $source in *sfdp*|*prism*) echo 'Error: remove_overlap: Graphviz not built with triangulation library' >&2; exit 1; esac
`)
	picture, warnings := render(t, kite, draw.Options{Format: draw.SVG})
	contains(t, picture+warnings, "overlap=scale", "lacks its triangulation library")

	picture, warnings = render(t, "graph { edge [gd_forest=0]"+repeated("%d -- %d", 300)+"}", draw.Options{Format: draw.SVG})
	if dots := strings.Count(picture, "<circle"); dots != 301 || warnings != "" {
		t.Errorf("%d dots, and the warnings %q", dots, warnings)
	}
}
