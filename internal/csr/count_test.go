package csr

import (
	"testing"

	"pgregory.net/rapid"
)

func TestCountSkippedAgreesWithBuild(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		const n = 6
		// Short lists on few nodes are often listed by rows, and often just not.
		edges := make([][2]int32, rapid.IntRange(0, 7).Draw(rt, "size"))
		for i := range edges {
			edges[i] = [2]int32{rapid.Int32Range(0, 2).Draw(rt, "u"), n - 1 - rapid.Int32Range(0, n-1).Draw(rt, "v")}
		}
		multi := rapid.Bool().Draw(rt, "multi")
		if _, want, _ := Build(t.Context(), n, edges, multi); CountSkipped(n, edges, multi) != want {
			rt.Fatalf("%v: got %v, want %v", edges, CountSkipped(n, edges, multi), want)
		}
	})
}
