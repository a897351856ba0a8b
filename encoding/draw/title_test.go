package draw_test

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"gdense.example/encoding/draw"
)

func TestTitlesOfWeightedDensities(t *testing.T) {
	zeros := strings.Repeat("0", 2000)
	for name, c := range map[string]struct{ conditions, density, want string }{
		"as many as the edges": {"gd_weight=w", "1/1", "1 by weight of edges"},
		"nodes":                {"gd_node_weight=w", "5/4", "5/4 = 1.25 by weight of nodes"},
		"long":                 {"gd_weight=w gd_node_weight=w", "1" + zeros + "/3" + zeros[1:] + "1", "≈ 0.3333333333 by weight of edges and nodes"},
		"huge":                 {"gd_weight=w", "2" + zeros + "/1", "2e2000 by weight"},
		"small":                {"gd_weight=w", "1/3000", "1/3000 ≈ 0.000333333 by weight"},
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
	if runtime.GOOS == "windows" {
		t.Skip("the stand-in for Graphviz is a shell script")
	}
	// It draws its source, and fails as sfdp does without GTS.
	const script = `#!/bin/sh
source=$(cat)
echo "$source"
case $source in *layout=sfdp*) echo 'Error: remove_overlap: Graphviz not built with triangulation library' >&2; exit 1; esac
`
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "dot"), []byte(script), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", dir+string(os.PathListSeparator)+os.Getenv("PATH"))
	for nodes, engine := range map[int]string{300: "neato", 2100: "sfdp"} {
		var star strings.Builder
		for leaf := range nodes {
			fmt.Fprintf(&star, "hub -- %d [gd_forest=0]\n", leaf)
		}
		picture, warnings := render(t, "graph {"+star.String()+"}", draw.Options{Format: draw.SVG, All: true})
		contains(t, picture+warnings, "layout="+engine, "lacks its triangulation library")
		if strings.Contains(picture, "prism") {
			t.Errorf("%d nodes are still parted by prism", nodes)
		}
	}
}
