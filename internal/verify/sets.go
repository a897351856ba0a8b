package verify

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
)

// A Family is a two-mode graph without parallel edges whose other nodes than the members
// are sets.
type Family struct {
	g        *Graph
	isMember []bool
	edges    grouping    // of each set
	weight   *exact.List // by node; 0 unless it is a set that counts
}

// Family returns the graph as sets. Each weighs what its heaviest edge does, but counts
// only with two members or more.
func (g *Graph) Family(isMember []bool) (*Family, error) {
	if e := slices.IndexFunc(g.Edges, func(e [2]int32) bool { return isMember[e[0]] == isMember[e[1]] }); e >= 0 {
		return nil, fmt.Errorf("%s does not join a set to a member", g.edge(int32(e)))
	}
	f := &Family{g: g, isMember: isMember, weight: exact.NewList(g.Order)}
	f.edges = groupBy(len(g.Edges), g.Order, func(e int32) int32 { return g.Edges[e][0] ^ g.Edges[e][1] ^ f.member(e) })
	for set := range g.Order {
		if edges := f.edges.of(int32(set)); len(edges) > 1 {
			for _, e := range edges {
				f.weight.Raise(set, g.EdgeWeights.At(int(e)))
			}
		}
	}
	return f, nil
}

// Weight returns the weight of a set, or 0 if it does not count.
func (f *Family) Weight(set int32) exact.Number { return f.weight.At(int(set)) }

func (f *Family) member(edge int32) int32 {
	if ends := f.g.Edges[edge]; f.isMember[ends[0]] {
		return ends[0]
	}
	return f.g.Edges[edge][1]
}

// span returns the least and the greatest class of a set's members, if the set counts.
func (f *Family) span(set int, class []int32) (least, greatest int32, counts bool) {
	if f.weight.At(set).Sign() == 0 {
		return 0, 0, false
	}
	least, greatest = int32(len(class)), none
	for _, e := range f.edges.of(int32(set)) {
		least, greatest = min(least, class[f.member(e)]), max(greatest, class[f.member(e)])
	}
	return least, greatest, true
}

// Groups returns the density of each of count groups, and checks that their sets are
// those that count and have all their members in one. It also returns a set that counts
// and has no member in any, or -1.
func (f *Family) Groups(group []int32, count int) (densities []*big.Rat, untouched int32, err error) {
	untouched = none
	densities, err = f.densities(group, count, func(set int) int32 {
		least, greatest, counts := f.span(set, group)
		if counts && greatest == NoGroup {
			untouched = int32(set)
		}
		if !counts || least != greatest {
			return NoGroup
		}
		return greatest
	})
	return densities, untouched, err
}

// Layers returns the density of each of count layers, and checks that each set is in that
// of its sparsest member, or in the last if it does not count.
func (f *Family) Layers(layer []int32, count int) ([]*big.Rat, error) {
	return f.densities(layer, count, func(set int) int32 {
		if _, greatest, counts := f.span(set, layer); counts {
			return greatest
		}
		return int32(count - 1)
	})
}

func (f *Family) densities(class []int32, count int, classOfSet func(set int) int32) ([]*big.Rat, error) {
	weights, members := make([]exact.Sum, count), make([]int64, count)
	for v, own := range class {
		switch {
		case own < NoGroup || int(own) >= count:
			return nil, errOtherGraph
		case !f.isMember[v] && own != classOfSet(v):
			return nil, fmt.Errorf("%s is a set, and is not where its members put it", f.g.node(int32(v)))
		case own == NoGroup:
		case f.isMember[v]:
			members[own]++
		default:
			weights[own].Add(f.weight.At(v))
		}
	}
	densities := make([]*big.Rat, count)
	for i := range densities {
		densities[i] = new(big.Rat).Quo(weights[i].Rat(), big.NewRat(max(members[i], 1), 1))
	}
	return densities, nil
}

// A Portion gives what an edge's member carries of its set: amount/unit.
type Portion func(edge int32) (amount, unit exact.Number)

// Divides checks a division of each set among its members, which proves that no class has
// a denser part. No member may carry more than the density of its class, and one in
// [NoGroup] must carry less than that of class 0.
func (f *Family) Divides(portion Portion, class []int32, densities []*big.Rat) error {
	loads, units := mem.Make[exact.Number](f.g.Order), mem.Make[exact.Number](f.g.Order)
	for set := range int32(f.g.Order) {
		carried, common := exact.Number{}, exact.Int(1)
		for _, e := range f.edges.of(set) {
			amount, unit := portion(e)
			switch {
			case amount.Sign() == 0:
				continue
			case amount.Sign() < 0:
				return fmt.Errorf("%s carries less than nothing of its set", f.g.edge(e))
			case carried.Sign() > 0 && unit.Cmp(common) != 0:
				return fmt.Errorf("the shares of %s have different units", f.g.node(set))
			}
			v := f.member(e)
			carried, common, loads[v], units[v] = carried.Add(amount), unit, loads[v].Add(amount), unit
		}
		if carried.Cmp(f.weight.At(int(set)).Mul(common)) != 0 {
			return fmt.Errorf("the shares of %s do not add up to the whole set", f.g.node(set))
		}
	}
	var carries big.Rat
	for v, load := range loads {
		if load.Sign() == 0 {
			continue
		}
		// The unit is positive, since a weight times it is a sum of positive amounts.
		limit := densities[max(class[v], 0)]
		if order := carries.Quo(load.Rat(), units[v].Rat()).Cmp(limit); order > 0 || order == 0 && class[v] == NoGroup {
			return fmt.Errorf("%s carries %s, which is too much beside the density %s", f.g.node(int32(v)), carries.RatString(), limit.RatString())
		}
	}
	return nil
}

// SetsDensest checks that d is the union of the densest parts of a family.
func SetsDensest(family *answer.Family, d *answer.Densest) error {
	f, portion, err := divided(family, d.Split.Sets)
	if err != nil {
		return err
	}
	if _, err := membership(f.g.Order, d.Members); err != nil {
		return err
	}
	group := mem.Filled(f.g.Order, int32(NoGroup))
	for _, v := range d.Members {
		group[v] = 0
	}
	actual, _, err := f.Groups(group, 1)
	if err != nil {
		return err
	}
	if actual[0].Cmp(d.Lower) != 0 || actual[0].Cmp(d.Upper) != 0 {
		return fmt.Errorf("the subgraph has density %v, not from %v to %v", actual[0], d.Lower, d.Upper)
	}
	return f.Divides(portion, group, actual)
}

// SetsLayers checks the density decomposition of a family.
func SetsLayers(family *answer.Family, l *answer.Layers) error {
	f, portion, err := divided(family, l.Split.Sets)
	if err != nil {
		return err
	}
	if len(l.Layer) != f.g.Order || slices.Contains(l.Layer, NoGroup) {
		return errOtherGraph
	}
	actual, err := f.Layers(l.Layer, len(l.Density))
	if err != nil {
		return err
	}
	for i, density := range actual {
		if density.Cmp(l.Density[i]) != 0 {
			return fmt.Errorf("layer %d has density %v, not %v", i, density, l.Density[i])
		}
	}
	return cmp.Or(Falling(actual), f.Divides(portion, l.Layer, actual))
}

// divided brings a solver's family and split into the checker's form.
func divided(family *answer.Family, split *answer.SetSplit) (*Family, Portion, error) {
	rows := family.Rows
	if split == nil || len(split.Unit) != rows.Order() || split.Amount.Len() != len(rows.Adj) {
		return nil, nil, errOtherGraph
	}
	g, places := &Graph{Order: rows.Order(), Edges: mem.Make[[2]int32](rows.Size())[:0]}, mem.Make[uint32](rows.Size())[:0]
	for set, isMember := range family.IsMember {
		for place := rows.Start[set]; place < rows.Start[set+1] && !isMember; place++ {
			g.Edges, places = append(g.Edges, [2]int32{int32(set), rows.Adj[place]}), append(places, place)
		}
	}
	f, err := g.Family(family.IsMember)
	if err != nil {
		return nil, nil, err
	}
	f.weight = family.Weight // in a part of the graph, a set that has lost a member does not count
	return f, func(e int32) (amount, unit exact.Number) {
		return split.Amount.At(int(places[e])), split.Unit[g.Edges[e][1]]
	}, nil
}
