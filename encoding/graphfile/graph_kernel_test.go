package graphfile_test

import (
	"fmt"
	"strings"
	"testing"

	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
	"gdense.example/internal/generate"
)

func TestAKernelHasTheNumbersOfTheWholeFile(t *testing.T) {
	var text strings.Builder
	_, edges := generate.RMAT(16, 270_000, 1)
	for i, e := range edges {
		fmt.Fprintln(&text, e[0], e[1])
		if i%100 == 0 {
			fmt.Fprintf(&text, "%d %d\n%[1]d %[1]d\n", e[1], e[0])
		}
	}
	describe := func(opts graphfile.Options) (numbers string, size int) {
		g, err := graphfile.OpenReader(t.Context(), strings.NewReader(text.String()), "g.txt", opts)
		if err != nil {
			t.Fatal(err)
		}
		a, err := gdense.Analyze(t.Context(), g)
		if err != nil {
			t.Fatal(err)
		}
		return fmt.Sprint(g.Counts(), a.Densest().Density(), a.Densest().Members(),
			a.Orientation().MaxIndegree(), a.Forests().Len(), a.Cores().Degeneracy()), g.Size()
	}
	for _, multi := range []bool{false, true} {
		want, whole := describe(graphfile.Options{Multi: multi, Kernel: true}) // not lean, so whole
		got, size := describe(graphfile.Options{Multi: multi, Kernel: true, Lean: true})
		if got != want || size > whole/2 {
			t.Errorf("multi %t: with %d of %d edges, got %s, want %s", multi, size, whole, got, want)
		}
	}
}
