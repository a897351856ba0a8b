// Package sets finds the members that hold the most whole sets each, and the layers below
// them (Georgakopoulos and Politopoulos, MAX-DENSITY Revisited, The Computer Journal 2007).
//
// A part that can be balanced at its own density is a layer. Any other falls into its
// overloaded members, with the sets that lie among them, and the rest, which takes the
// other sets without those members. Each is cut out and solved on its own.
package sets

import (
	"context"
	"math/big"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/flow/setflow"
	"gdense.example/internal/solve/progress"
)

// A part is some members and the sets that they carry, both numbered from 0.
type part struct {
	setflow.Family
	members, sets []int32  // their nodes
	places        []uint32 // beside Members: the place in the set's row
}

// A solver divides parts, the denser side first.
type solver struct {
	answer.Layers
	firstOnly bool // layer 1 then stands for all the later ones, and has no density

	long  *exact.Integers // the weights as whole numbers, by node
	short []int64         // the same, or nil if a flow of them would overflow
	unit  *big.Rat        // what a 1 among them stands for
}

// Densest returns the union of the densest parts. Following only the overloaded side takes
// Dinkelbach's Newton steps.
func Densest(ctx context.Context, f *answer.Family) (*answer.Densest, error) {
	l, err := solve(ctx, f, true)
	if err != nil {
		return nil, err
	}
	d := &answer.Densest{Lower: l.Density[0], Upper: l.Density[0], Split: l.Split, Exact: true}
	for v, layer := range l.Layer {
		if layer == 0 && d.Lower.Sign() > 0 {
			d.Members = append(d.Members, int32(v))
		}
	}
	return d, nil
}

// Layers returns the density decomposition.
func Layers(ctx context.Context, f *answer.Family) (*answer.Layers, error) {
	l, err := solve(ctx, f, false)
	if err != nil {
		return nil, err
	}
	if len(l.Layer) == 0 {
		l.Density = nil
	} else if int(slices.Max(l.Layer)) == len(l.Density) {
		l.Density = append(l.Density, new(big.Rat))
	}
	return l, nil
}

func solve(ctx context.Context, f *answer.Family, firstOnly bool) (*answer.Layers, error) {
	order, whole := f.Rows.Order(), wholeOf(f)
	s := &solver{firstOnly: firstOnly, long: exact.NewIntegers(f.Weight)}
	s.Layer, s.unit = mem.Make[int32](order), s.long.Unit().Rat()
	s.Split.Sets = &answer.SetSplit{Amount: exact.NewList(len(f.Rows.Adj)), Unit: mem.Make[exact.Number](order)}
	if short, sum, unit, ok := s.long.Smallest(order); ok && sum < 1<<62/int64(whole.Order+1) {
		s.short, s.unit = short, unit.Rat()
	}
	progress.Report(ctx, phase, 0, 0)
	for waiting := []*part{whole}; len(waiting) > 0; {
		last := len(waiting) - 1
		sides, err := s.divide(ctx, waiting[last])
		if err != nil {
			return nil, err
		}
		waiting = append(slices.Delete(waiting, last, last+1), sides...)
	}
	leftOut := int32(len(s.Density))
	if s.Density[leftOut-1].Sign() == 0 {
		leftOut--
	}
	for v, isMember := range f.IsMember {
		if f.Weight.At(v).Sign() > 0 {
			for _, member := range f.Rows.Neighbours(int32(v)) {
				s.Layer[v] = max(s.Layer[v], s.Layer[member])
			}
		} else if !isMember {
			s.Layer[v] = leftOut
		}
	}
	return &s.Layers, ctx.Err()
}

const phase = "dividing the sets"

func wholeOf(f *answer.Family) *part {
	p, number := &part{Family: setflow.Family{Start: []uint32{0}}}, mem.Make[int32](len(f.IsMember))
	for v, isMember := range f.IsMember {
		if isMember {
			number[v], p.members = int32(len(p.members)), append(p.members, int32(v))
		}
	}
	p.Order = len(p.members)
	p.Members, p.places = mem.Make[int32](f.Rows.Size())[:0], mem.Make[uint32](f.Rows.Size())[:0]
	for v := range f.IsMember {
		if f.Weight.At(v).Sign() == 0 {
			continue
		}
		for place := f.Rows.Start[v]; place < f.Rows.Start[v+1]; place++ {
			p.Members, p.places = append(p.Members, number[f.Rows.Adj[place]]), append(p.places, place)
		}
		p.sets, p.Start = append(p.sets, int32(v)), append(p.Start, uint32(len(p.Members)))
	}
	return p
}

// A balance is a part's sets, divided so that as little as possible lies above its density.
type balance struct {
	weight *big.Int // of all the sets
	dense  []int32  // the overloaded members, if any

	// amount returns what a set's i-th member carries, times the number of members.
	amount func(set int32, i uint32) exact.Number
}

// divide returns the sides of a part that are yet to be solved, the denser last.
func (s *solver) divide(ctx context.Context, p *part) ([]*part, error) {
	balancer := s.balanceShort
	if s.short == nil {
		balancer = s.balanceLong
	}
	b, err := balancer(ctx, p)
	if err != nil {
		return nil, err
	}
	size := big.NewRat(int64(max(p.Order, 1)), 1)
	unit := size.Quo(size, s.unit)
	density := new(big.Rat).Quo(new(big.Rat).SetInt(b.weight), unit)
	if len(s.Density) == 0 {
		lower, _ := density.Float64()
		progress.Report(ctx, phase, lower, lower*float64(p.Order)) // at worst, one member carries all
	}
	if len(b.dense) == 0 {
		// A layer that ties with a part's density can fall on both sides of its cut.
		if len(s.Density) == 0 || s.Density[len(s.Density)-1].Cmp(density) != 0 {
			s.Density = append(s.Density, density)
		}
		s.record(p, b, exact.Rat(unit), int32(len(s.Density)-1))
		return nil, nil
	}
	rest, dense := p.cut(b.dense)
	if s.firstOnly {
		s.record(p, b, exact.Rat(unit), 1) // the dense side will be written over
		return []*part{dense}, nil
	}
	return []*part{rest, dense}, nil
}

func (s *solver) balanceShort(ctx context.Context, p *part) (balance, error) {
	p.Weight = mem.Gather(s.short, p.sets)
	var weight int64
	for _, w := range p.Weight {
		weight += w
	}
	if weight == 0 {
		return balance{weight: new(big.Int)}, nil
	}
	network, members := setflow.New(p.Family, nil), mem.Sequence(p.Order)
	dense, err := network.Solve(ctx, members, weight, int64(p.Order))
	amount := func(set int32, i uint32) exact.Number { return exact.Int(network.Shares(set)[i]) }
	return balance{big.NewInt(weight), members[:dense], amount}, err
}

func (s *solver) record(p *part, b balance, unit exact.Number, layer int32) {
	for _, v := range p.members {
		s.Layer[v], s.Split.Sets.Unit[v] = layer, unit
	}
	for set := range int32(len(p.sets)) {
		for i, place := range p.places[p.Start[set]:p.Start[set+1]] {
			s.Split.Sets.Amount.Set(int(place), b.amount(set, uint32(i)))
		}
	}
}

// cut parts the given members, with the sets that lie among them, from the rest.
func (p *part) cut(denseMembers []int32) (rest, dense *part) {
	sides := [2]*part{new(part), new(part)}
	sideOf, number := mem.Make[uint8](p.Order), mem.Make[int32](p.Order)
	for _, v := range denseMembers {
		sideOf[v] = 1
	}
	for v, node := range p.members {
		side := sides[sideOf[v]]
		number[v], side.members = int32(len(side.members)), append(side.members, node)
	}
	var places [2]int
	for _, v := range p.Members {
		places[sideOf[v]]++
	}
	for i, side := range sides {
		side.Order, side.Start = len(side.members), []uint32{0}
		side.Members, side.places = mem.Make[int32](places[i])[:0], mem.Make[uint32](places[i])[:0]
	}
	for set, node := range p.sets {
		begin, end, own := p.Start[set], p.Start[set+1], uint8(1)
		for _, v := range p.Members[begin:end] {
			own = min(own, sideOf[v])
		}
		side := sides[own]
		for i := begin; i < end; i++ {
			if v := p.Members[i]; sideOf[v] == own {
				side.Members, side.places = append(side.Members, number[v]), append(side.places, p.places[i])
			}
		}
		side.sets, side.Start = append(side.sets, node), append(side.Start, uint32(len(side.Members)))
	}
	return sides[0], sides[1]
}
