package sets_test

import (
	"math/big"
	"math/bits"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
	"gdense.example/internal/solve/sets"
	"gdense.example/internal/testing/brute"
	"gdense.example/internal/verify"
)

// byTrial returns each member's density, for sets that are masks of the members.
func byTrial(members int, masks []uint, weights *exact.List) []*big.Rat {
	densities := make([]*big.Rat, members)
	for done, all := uint(0), uint(1)<<members-1; done != all; {
		best, union := big.NewRat(-1, 1), uint(0)
		for added := all &^ done; added > 0; added = (added - 1) & all &^ done {
			density := new(big.Rat)
			for i, mask := range masks {
				if mask&^(done|added) == 0 && mask&added != 0 {
					density.Add(density, weights.At(i).Rat())
				}
			}
			density.Quo(density, big.NewRat(int64(bits.OnesCount(added)), 1))
			if order := density.Cmp(best); order > 0 {
				best, union = density, added
			} else if order == 0 {
				union |= added
			}
		}
		for v := range densities {
			if union>>v&1 == 1 {
				densities[v] = best
			}
		}
		done |= union
	}
	return densities
}

func TestLayersAndDensestMatchBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		members := rapid.IntRange(1, 6).Draw(t, "members")
		masks := rapid.SliceOfN(rapid.UintRange(1, 1<<members-1), 0, 12).Draw(t, "sets")
		weights, order := brute.Weights(t, len(masks), false), members+len(masks)
		f := &answer.Family{IsMember: make([]bool, order), Weight: exact.NewList(order)}
		var edges [][2]int32
		for v := range members {
			f.IsMember[v] = true
			for i, mask := range masks {
				if f.Weight.Set(members+i, weights.At(i)); mask>>v&1 == 1 {
					edges = append(edges, [2]int32{int32(v), int32(members + i)})
				}
			}
		}
		f.Rows = csr.FromEdges(order, edges)
		want := byTrial(members, masks, weights)

		layers, err := sets.Layers(t.Context(), f)
		if err != nil {
			t.Fatal(err)
		}
		for v, density := range want {
			if got := layers.Density[layers.Layer[v]]; got.Cmp(density) != 0 {
				t.Fatalf("member %d has the density %v, want %v", v, got, density)
			}
		}
		if err := verify.SetsLayers(f, layers); err != nil {
			t.Fatal(err)
		}

		densest, err := sets.Densest(t.Context(), f)
		if err != nil {
			t.Fatal(err)
		}
		most := slices.MaxFunc(want, (*big.Rat).Cmp)
		for v, density := range want {
			if slices.Contains(densest.Members, int32(v)) != (density.Cmp(most) == 0 && most.Sign() > 0) {
				t.Fatalf("the densest part %v is wrong about member %d", densest.Members, v)
			}
		}
		if err := verify.SetsDensest(f, densest); err != nil {
			t.Fatal(err)
		}
	})
}
