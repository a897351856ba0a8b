package outofcore

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"testing"
)

const cliqueSize, order = 8, 2000

// lollipop returns a clique on the first nodes, with a path through the others.
func lollipop() (records [][2]int32) {
	for v := range int32(order) {
		for u := int32(0); u < v && v < cliqueSize; u++ {
			records = append(records, [2]int32{u, v})
		}
		if v >= cliqueSize {
			records = append(records, [2]int32{v - 1, v})
		}
	}
	return records
}

func sourceOf(records [][2]int32) Source {
	return func(_ context.Context, take func([][2]int32) error) error { return take(records) }
}

// withSpaceFor returns the options under which so many records fit.
func withSpaceFor(records int64) Options { return Options{Memory: order*nodeBytes + records*edgeBytes} }

func TestFindKeepsTheCliqueOfAGraphThatDoesNotFit(t *testing.T) {
	records := append(lollipop(), [2]int32{9, 9}, [2]int32{1, 0})
	k, err := Find(t.Context(), sourceOf(records), withSpaceFor(100))
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(k.Nodes, []int32{0, 1, 2, 3, 4, 5, 6, 7}) || len(k.Edges) != 28 || k.Lower.Cmp(big.NewRat(28, 8)) != 0 {
		t.Errorf("got the nodes %v with %d edges, and the lower bound %v", k.Nodes, len(k.Edges), k.Lower)
	}
	if k.Order != order || k.Records != int64(len(records)) || k.Loops != 1 {
		t.Errorf("counted %d nodes, %d records and %d loops", k.Order, k.Records, k.Loops)
	}
}

func TestFindBoundsAKernelThatDoesNotFit(t *testing.T) {
	_, err := Find(t.Context(), sourceOf(lollipop()), withSpaceFor(20))
	large, ok := errors.AsType[*TooLarge](err)
	if !ok {
		t.Fatalf("got %v, though the clique has 28 edges", err)
	}
	if density := big.NewRat(28, 8); large.Lower.Sign() <= 0 || large.Lower.Cmp(density) > 0 || large.Upper.Cmp(density) < 0 {
		t.Errorf("the bounds %v and %v do not enclose %v", large.Lower, large.Upper, density)
	}
	if least := withSpaceFor(28).Memory; large.Needed < least {
		t.Errorf("it asks for %d bytes, but the clique takes %d", large.Needed, least)
	}
}

func TestFindNoticesAChangedRecord(t *testing.T) {
	records := lollipop()
	changing := func(_ context.Context, take func([][2]int32) error) error {
		records[0][1]++
		return take(records)
	}
	if _, err := Find(t.Context(), changing, withSpaceFor(100)); !errors.Is(err, ErrChanged) {
		t.Errorf("got %v", err)
	}
}
