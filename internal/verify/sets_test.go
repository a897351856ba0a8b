package verify_test

import (
	"math/big"
	"strings"
	"testing"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/exact"
	"gdense.example/internal/verify"
)

// A setsClaim is about the members 0 to 2, and the sets 3 = {0, 1} of weight 4 and
// 4 = {1, 2} of weight 1. Their rows are the places from 4 on.
type setsClaim struct {
	*answer.Family
	*answer.SetSplit
	densest answer.Densest
	layers  answer.Layers
}

func newSetsClaim() *setsClaim {
	one, two := exact.Int(1), big.NewRat(2, 1)
	split := answer.Split{Sets: &answer.SetSplit{Amount: exact.Ints([]int64{0, 0, 0, 0, 2, 2, 0, 1}), Unit: []exact.Number{one, one, one, {}, {}}}}
	return &setsClaim{
		&answer.Family{
			Rows:     csr.FromEdges(5, [][2]int32{{3, 0}, {3, 1}, {4, 1}, {4, 2}}),
			IsMember: []bool{true, true, true, false, false}, Weight: exact.Ints([]int64{0, 0, 0, 4, 1}),
		},
		split.Sets,
		answer.Densest{Members: []int32{0, 1, 3}, Lower: two, Upper: two, Split: split, Exact: true},
		answer.Layers{Layer: []int32{0, 0, 1, 0, 1}, Density: []*big.Rat{two, big.NewRat(1, 1)}, Split: split},
	}
}

func TestTamperedSetsAreRefused(t *testing.T) {
	hold := func(place int, amounts ...int64) func(*setsClaim) {
		return func(c *setsClaim) {
			for i, amount := range amounts {
				c.Amount.Set(place+i, exact.Int(amount))
			}
		}
	}
	tie := func(c *setsClaim) {
		c.Weight.Set(4, exact.Int(2))
		c.layers.Density[1] = big.NewRat(2, 1)
		hold(7, 2)(c)
	}
	for _, test := range []struct {
		tamper          func(*setsClaim)
		densest, layers string // part of each error
	}{
		{func(*setsClaim) {}, "", ""},
		{func(c *setsClaim) { c.Unit = nil }, "other nodes", "other nodes"},
		{func(c *setsClaim) { c.IsMember[2] = false }, "does not join", "does not join"},
		{func(c *setsClaim) { c.densest.Members[0], c.layers.Layer[0] = 9, 2 }, "9", "other nodes"},
		{func(c *setsClaim) { c.layers.Layer[0] = -1 }, "", "other nodes"},
		{func(c *setsClaim) { c.densest.Members[2], c.layers.Layer[4] = 4, 0 }, "is a set", "is a set"},
		{func(c *setsClaim) { c.densest.Upper, c.layers.Density[1] = new(big.Rat), new(big.Rat) }, "has density", "has density"},
		{hold(4, 5, -1), "less than nothing", "less than nothing"},
		{func(c *setsClaim) { c.Unit[1] = exact.Int(2) }, "different units", "different units"},
		{hold(4, 1), "do not add up", "do not add up"},
		{hold(4, 3, 1), "carries 3", "carries 3"},
		{tie, "node 2 carries 2", "layer 1"},
	} {
		c := newSetsClaim()
		test.tamper(c)
		for i, err := range []error{verify.SetsDensest(c.Family, &c.densest), verify.SetsLayers(c.Family, &c.layers)} {
			if want := []string{test.densest, test.layers}[i]; (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
				t.Errorf("check %d: got %v, want an error with %q", i, err, want)
			}
		}
	}
}
