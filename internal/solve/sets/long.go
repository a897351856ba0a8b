package sets

import (
	"context"
	"math/big"
	"math/bits"

	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/flow/setflow"
)

// balanceLong balances weights of any length by scaling. It keeps the division in long
// integers, with a bound on the excess that can still be removed: the gap. To remove that,
// no more than the gap need pass any point. So the engine is given the amounts cut off
// there, in a unit in which they are short. Rounding loses a unit for each of them at
// most, which is the next gap. The last round has the unit 1, and is exact.
func (s *solver) balanceLong(ctx context.Context, p *part) (balance, error) {
	weight, order := s.long.Sum(new(big.Int), p.sets), big.NewInt(int64(p.Order))
	held, excess := mem.Make[big.Int](len(p.Members)), mem.Make[big.Int](p.Order)
	for v := range excess {
		excess[v].Neg(weight)
	}
	for set, node := range p.sets {
		first := &held[p.Start[set]]
		first.Mul(s.long.Get(first, int(node)), order)
		excess[p.Members[p.Start[set]]].Add(&excess[p.Members[p.Start[set]]], first)
	}
	b := balance{weight: weight, amount: func(set int32, i uint32) exact.Number { return exact.BigInt(&held[p.Start[set]+i]) }}
	amounts := int64(len(held) + 2*len(excess))
	// So many amounts of this length add up to less than 2⁶². It must exceed the length of
	// their number for the gap to shrink, as it does below 2³⁰ of them.
	length := max(62-bits.Len64(uint64(amounts)), bits.Len64(uint64(amounts))+1)
	for gap := new(big.Int).Mul(weight, order); gap.Sign() > 0; {
		shift := uint(max(gap.BitLen()-length, 0))
		var err error
		if b.dense, err = p.refine(ctx, held, excess, shift, gap.Rsh(gap, shift).Int64()+1); err != nil || shift == 0 {
			return b, err
		}
		gap.Lsh(gap.SetInt64(amounts), shift)
	}
	return b, nil
}

// refine moves what the members hold in units of 2^shift, with each amount cut off at
// limit of those. It returns the members that stay overloaded.
func (p *part) refine(ctx context.Context, held, excess []big.Int, shift uint, limit int64) ([]int32, error) {
	var z big.Int
	shorten := func(long *big.Int) int64 {
		if long.BitLen() >= int(shift)+63 {
			return int64(long.Sign()) * limit
		}
		return max(-limit, min(z.Rsh(long, shift).Int64(), limit))
	}
	f, before := p.Family, mem.Make[int64](len(held))
	f.Weight, f.Own = mem.Make[int64](len(p.sets)), mem.Make[int64](p.Order)
	for v := range excess {
		f.Own[v] = shorten(&excess[v])
	}
	for set := range p.sets {
		for i := f.Start[set]; i < f.Start[set+1]; i++ {
			before[i] = shorten(&held[i])
			f.Weight[set] += before[i]
			f.Own[f.Members[i]] -= before[i]
		}
	}
	network, members := setflow.New(f, nil), mem.Sequence(p.Order)
	dense, err := network.Solve(ctx, members, 0, 1)
	for set := range int32(len(p.sets)) {
		for j, after := range network.Shares(set) {
			i := int(f.Start[set]) + j
			z.Lsh(z.SetInt64(after-before[i]), shift)
			held[i].Add(&held[i], &z)
			excess[f.Members[i]].Add(&excess[f.Members[i]], &z)
		}
	}
	return members[:dense], err
}
