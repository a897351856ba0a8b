package verify

import (
	"fmt"
	"iter"
	"math/big"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
)

// A Share hands Amount/Unit of an edge's weight from its head to its tail.
type Share answer.ExactShare

// A Split is a fractional orientation: it divides each edge between its ends. No set
// of nodes is denser than the highest load per unit of node weight, since its nodes
// carry all its edges.
type Split struct {
	g       *Graph
	load    []exact.Sum
	carries []ends // of each edge
}

// ends says which ends carry some of an edge.
type ends struct {
	tail, head, shared bool
}

// longestUnit bounds, in bits, the common denominator of a node's shares. It is
// far above what a solver needs, and keeps the check linear.
const longestUnit = 1 << 17

// Split returns the split in which each head carries its edge, less any share.
func (g *Graph) Split(shares iter.Seq[Share]) (*Split, error) {
	s := &Split{g: g, load: make([]exact.Sum, g.Order), carries: make([]ends, len(g.Edges))}
	for i, e := range g.Edges {
		s.carries[i].head = g.EdgeWeights.At(i).Sign() > 0
		s.load[e[1]].Add(g.EdgeWeights.At(i))
	}
	for share := range shares {
		if err := s.hand(share); err != nil {
			return nil, err
		}
	}
	return s, nil
}

func (s *Split) hand(share Share) error {
	kept := s.g.EdgeWeights.At(int(share.Edge)).Mul(share.Unit).Cmp(share.Amount)
	if s.carries[share.Edge].shared || share.Unit.Sign() <= 0 || share.Amount.Sign() < 0 || kept < 0 {
		return fmt.Errorf("%s hands on a share that it does not have", s.g.edge(share.Edge))
	}
	s.carries[share.Edge] = ends{tail: share.Amount.Sign() > 0, head: kept > 0, shared: true}
	for i, amount := range [2]exact.Number{share.Amount, share.Amount.Neg()} {
		v := s.g.Edges[share.Edge][i]
		if share.Unit == exact.Int(1) {
			s.load[v].Add(amount)
		} else {
			s.load[v].AddRatio(amount, share.Unit)
		}
		if s.load[v].DenominatorBits() > longestUnit {
			return fmt.Errorf("the shares at %s have no common unit", s.g.node(v))
		}
	}
	return nil
}

// compare compares the load of v, per unit of its weight, with a density.
func (s *Split) compare(v int32, density *big.Rat) int {
	return s.load[v].CmpProduct(density, s.g.NodeWeights.At(int(v)))
}

func (s *Split) densityAt(v int32) *big.Rat {
	load := s.load[v].Rat()
	return load.Quo(load, s.g.NodeWeights.At(int(v)).Rat())
}

// Highest returns the highest load per unit of node weight.
func (s *Split) Highest() *big.Rat {
	highest := new(big.Rat)
	for v := range int32(s.g.Order) {
		if s.compare(v, highest) > 0 {
			highest = s.densityAt(v)
		}
	}
	return highest
}

// Within checks that no load is above a density, and returns the nodes with a
// deficit: those whose load is below it.
func (s *Split) Within(density *big.Rat) (withDeficit []int32, err error) {
	for v := range int32(s.g.Order) {
		switch s.compare(v, density) {
		case 1:
			return nil, fmt.Errorf("%s carries %s, which is more than %s", s.g.node(v), s.densityAt(v).RatString(), density.RatString())
		case -1:
			withDeficit = append(withDeficit, v)
		}
	}
	return withDeficit, nil
}

// Densest checks that a set of the given density is the union of all densest
// sets, or empty if the density is 0. A node is in no densest set just if it can
// pass load on to a node with a deficit.
func (s *Split) Densest(members []bool, density *big.Rat) error {
	reached, err := s.Within(density)
	if err != nil {
		return err
	}
	carriers := group(s.g.Order, func(put func(group, item int32)) {
		for carrier, other := range s.carried() {
			put(other, carrier)
		}
	})
	outside := slices.Repeat([]bool{density.Sign() == 0}, s.g.Order)
	for _, v := range reached {
		outside[v] = true
	}
	for i := 0; i < len(reached); i++ {
		for _, v := range carriers.of(reached[i]) {
			if !outside[v] {
				outside[v] = true
				reached = append(reached, v)
			}
		}
	}
	for v, member := range members {
		switch {
		case member && outside[v]:
			return fmt.Errorf("%s is in the subgraph, but in no densest set", s.g.node(int32(v)))
		case !member && !outside[v]:
			return fmt.Errorf("%s is in a densest set, but not in the subgraph", s.g.node(int32(v)))
		}
	}
	return nil
}

// Layers checks that each node carries just its layer's density, and that an
// edge between layers lies wholly with the sparser. Layers of falling density
// then have no denser part.
func (s *Split) Layers(layer []int32, densities []*big.Rat) error {
	for v, k := range layer {
		if s.compare(int32(v), densities[k]) != 0 {
			return fmt.Errorf("%s does not carry the density of layer %d", s.g.node(int32(v)), k)
		}
	}
	for carrier, other := range s.carried() {
		if layer[carrier] < layer[other] {
			return fmt.Errorf("%s carries an edge into a sparser layer", s.g.node(carrier))
		}
	}
	return nil
}

// carried yields each end that carries some of an edge, with the other end.
func (s *Split) carried() iter.Seq2[int32, int32] {
	return func(yield func(carrier, other int32) bool) {
		for i, e := range s.g.Edges {
			if s.carries[i].head && !yield(e[1], e[0]) || s.carries[i].tail && !yield(e[0], e[1]) {
				return
			}
		}
	}
}
