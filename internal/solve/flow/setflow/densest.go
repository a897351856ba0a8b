package setflow

import (
	"cmp"
	"context"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/flow"
	"gdense.example/internal/solve/progress"
)

const (
	// loosePerNode is how many sets for each node the flow gets at first. That is
	// about what it takes to move the load that sweeps leave uneven.
	loosePerNode = 32

	// mostLoose is the number of members from which a flow of all sets is too large
	// to be worth its speed. That is 1.3 GB.
	mostLoose = 1 << 26

	// roundsPerDoubling is how often the sample doubles. As a rule the sets that
	// leave a wrong answer are enough, but this bounds the number of rounds.
	roundsPerDoubling = 3

	// firstQuota is how many of those sets a node may add in the first round. It
	// doubles with each, as far as fits in 32 bits.
	firstQuota, mostDoublings = 4 * loosePerNode, 23

	// maxSweeps bounds the sweeps where load has far to go, which a flow does better.
	maxSweeps = 32

	// fine is the denominator of the first guess. With fewer than 2³² sets, their
	// total load fits in 63 bits.
	fine = 1 << 30
)

// A uniform is a family of sets of one size and weight 1, of which the flow has
// only the loose ones. Each of the others stays whole with its holder.
type uniform struct {
	size    int
	members []int32 // size for each set
	holder  []uint8 // a place among them
	load    []int32 // by node, if every set is with its holder
	isLoose []bool
}

// Densest returns the union of the parts with the most sets per node, ascending,
// with the number of its sets and the division that proves it. Each set has size
// of the members in turn, and some part has at least lower sets per node.
//
// Where sets far outnumber nodes, sweeps level the loads, and the flow may move
// only a sample of the sets. Fixing the others can only raise the highest load. So
// the answer is right unless it holds a fixed set that reaches outside it; in that
// case more sets are loosened. A fixed set takes two bytes beside its members.
func Densest(ctx context.Context, order, size int, members []int32, lower float64) (part []int32, sets int64, d *answer.Division, err error) {
	count := len(members) / size
	u := &uniform{size, members, mem.Make[uint8](count), mem.Make[int32](order), mem.Make[bool](count)}
	// Sweeps carry load only a short way, which is enough if most nodes share a set.
	stride := 1
	if count/order >= order/4 || len(members) >= mostLoose {
		stride = count / order / loosePerNode
	}
	if stride > 1 {
		if err := u.level(ctx); err != nil {
			return nil, 0, nil, err
		}
		lower = max(lower, u.densestPrefix())
	}
	for round := 0; ; round++ {
		stride := stride >> (round / roundsPerDoubling)
		n := u.network(stride)
		upper := n.mostSets()
		part, sets, _, err = flow.Densest(ctx, n, mem.Sequence(order), int64(lower*fine), fine, func(a, b int64) {
			if stride <= 1 {
				lower = max(lower, float64(a)/float64(b)) // with fixed sets, a guess may be too high
			}
			progress.Report(ctx, "finding the densest subgraph", lower, max(lower, upper))
		})
		if err != nil {
			return nil, 0, nil, err
		}
		quota := int32(min(count, firstQuota<<min(round, mostDoublings)))
		if stride <= 1 || !u.loosenLeaving(part, quota) {
			return part, sets, u.division(n), nil
		}
	}
}

func (u *uniform) set(s int) []int32 { return u.members[s*u.size:][:u.size] }

// level sweeps the sets, handing each to its least loaded member. A sweep reads
// memory in order and a flow does not, so it goes on while it still does much.
func (u *uniform) level(ctx context.Context) error {
	for s := range u.holder {
		u.load[u.members[s*u.size]]++
	}
	for range maxSweeps {
		if moved := u.sweep(); moved <= len(u.load)+len(u.holder)/256 || ctx.Err() != nil {
			break
		}
	}
	return ctx.Err()
}

func (u *uniform) sweep() (moved int) {
	load, rest := u.load, u.members
	for s, holder := range u.holder {
		set := rest[:u.size]
		rest = rest[len(set):]
		best, least := int(holder), load[set[holder]]-1
		for i, v := range set {
			if load[v] < least {
				best, least = i, load[v]
			}
		}
		if best != int(holder) {
			load[set[holder]]--
			load[set[best]]++
			u.holder[s] = uint8(best)
			moved++
		}
	}
	return moved
}

// densestPrefix returns the best density of the most loaded nodes, however many.
func (u *uniform) densestPrefix() (best float64) {
	order := mem.Sequence(len(u.load))
	slices.SortStableFunc(order, func(v, w int32) int { return cmp.Compare(u.load[w], u.load[v]) })
	rank, completed := make([]int32, len(order)), make([]int64, len(order))
	for i, v := range order {
		rank[v] = int32(i)
	}
	for s := range u.holder {
		last := int32(0)
		for _, v := range u.set(s) {
			last = max(last, rank[v])
		}
		completed[last]++
	}
	var sets int64
	for last, count := range completed {
		sets += count
		best = max(best, float64(sets)/float64(last+1))
	}
	return best
}

// network loosens one set in every stride, and returns the flow of all that are loose.
func (u *uniform) network(stride int) *Network {
	f := Family{Order: len(u.load), Members: u.members}
	for s := 0; s < len(u.isLoose); s += max(stride, 1) {
		u.isLoose[s] = true
	}
	var holders []int32
	if stride > 1 {
		f.Members, f.Own = nil, mem.Make[int64](f.Order)
		for v, load := range u.load {
			f.Own[v] = int64(load)
		}
		for s, isLoose := range u.isLoose {
			if isLoose {
				holder := u.set(s)[u.holder[s]]
				f.Members, holders = append(mem.Grow(f.Members, u.size), u.set(s)...), append(holders, holder)
				f.Own[holder]--
			}
		}
	}
	f.Start = mem.Make[uint32](len(f.Members)/u.size + 1)
	for s := range f.Start {
		f.Start[s] = uint32(s * u.size)
	}
	return New(f, holders)
}

// mostSets returns a bound on the density: the most sets that any node could carry.
func (n *Network) mostSets() float64 {
	var most int64
	for v := range int32(len(n.rows)) {
		most = max(most, n.ownLoad(v)+int64(len(n.row(v))))
	}
	return float64(most)
}

// loosenLeaving loosens the fixed sets that a part holds but does not contain, up
// to a quota for each node, and reports whether there were any.
func (u *uniform) loosenLeaving(part []int32, quota int32) (found bool) {
	isInside, left := mem.Make[bool](len(u.load)), mem.Filled(len(u.load), quota)
	for _, v := range part {
		isInside[v] = true
	}
	for s, place := range u.holder {
		set := u.set(s)
		holder := set[place]
		if !isInside[holder] || u.isLoose[s] {
			continue
		}
		for _, v := range set {
			if !isInside[v] && max(left[holder], left[v]) > 0 {
				u.isLoose[s], found = true, true
				left[holder]--
				left[v]--
				break
			}
		}
	}
	return found
}

// division joins the flow's shares to the fixed sets. Neither can be used further.
func (u *uniform) division(n *Network) *answer.Division {
	d := &answer.Division{Holder: u.holder, Unit: n.unit, Shares: n.held[:0]}
	var loose int32
	for s, isLoose := range u.isLoose {
		if !isLoose {
			continue
		}
		shares := n.Shares(loose)
		loose++
		first := slices.IndexFunc(shares, func(amount int64) bool { return amount > 0 })
		if shares[first] == n.Unit(u.set(s)[first]) {
			d.Holder[s] = uint8(first)
		} else {
			d.Holder[s], d.Shares = answer.Divided, append(d.Shares, shares...)
		}
	}
	return d
}
