package setflow

import (
	"context"
	"errors"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gdense.example/internal/answer"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/flow"
)

func drawFamily(t *rapid.T) (f Family, holders []int32) {
	f = Family{Order: rapid.IntRange(1, 8).Draw(t, "order"), Start: []uint32{0}}
	for _, set := range rapid.SliceOfN(rapid.IntRange(1, 1<<f.Order-1), 0, 20).Draw(t, "sets") {
		members := pick(mem.Sequence(f.Order), set)
		f.Members = append(f.Members, members...)
		f.Start, holders = append(f.Start, uint32(len(f.Members))), append(holders, rapid.SampledFrom(members).Draw(t, "holder"))
	}
	perhaps := func(name string, count int, least, most int64) []int64 {
		if rapid.Bool().Draw(t, "without "+name) {
			return nil
		}
		return rapid.SliceOfN(rapid.Int64Range(least, most), count, count).Draw(t, name)
	}
	f.Weight, f.NodeWeight, f.Own = perhaps("weights", len(holders), 0, 4), perhaps("node weights", f.Order, 1, 3), perhaps("own loads", f.Order, -3, 3)
	if rapid.Bool().Draw(t, "even start") {
		holders = nil
	}
	return f, holders
}

func pick(nodes []int32, chosen int) (picked []int32) {
	for ; chosen != 0; chosen &= chosen - 1 {
		picked = append(picked, nodes[bits.TrailingZeros(uint(chosen))])
	}
	return picked
}

// carried returns the weight that a part adds to the denser nodes, and its size.
func carried(f Family, part, denser []int32) (weight, size int64) {
	within := func(s int32, nodes []int32) bool {
		return !slices.ContainsFunc(f.Members[f.Start[s]:f.Start[s+1]], func(v int32) bool { return !slices.Contains(nodes, v) })
	}
	both := slices.Concat(part, denser)
	for s := range int32(len(f.Start) - 1) {
		if within(s, both) && !within(s, denser) {
			weight += flow.WeightAt(f.Weight, s)
		}
	}
	for _, v := range part {
		size += flow.WeightAt(f.NodeWeight, v)
		if f.Own != nil {
			weight += f.Own[v]
		}
	}
	return weight, size
}

// divide solves a part at a random density, and goes on with both sides of the cut.
func divide(t *rapid.T, n *Network, part, denser []int32, depth int) {
	if len(part) == 0 {
		return
	}
	wantWeight, wantSize := carried(n.family, part, denser)
	if weight, size := n.Density(part); weight != wantWeight || size != wantSize {
		t.Fatalf("%v carries %d/%d, want %d/%d", part, weight, size, wantWeight, wantSize)
	}
	if depth == 0 {
		return
	}
	b := rapid.SampledFrom([]int64{1, 2, wantSize}).Draw(t, "unit")
	a := wantWeight*b/wantSize + rapid.Int64Range(-b, b).Draw(t, "offset")
	overload := func(nodes []int32) int64 {
		weight, size := carried(n.family, nodes, denser)
		return weight*b - size*a
	}
	var most int64
	for chosen := range 1 << len(part) {
		most = max(most, overload(pick(part, chosen)))
	}
	count, err := n.Solve(context.Background(), part, a, b)
	if err != nil || overload(part[:count]) != most || (count == 0) != (most == 0) {
		t.Fatalf("at %d/%d, %v of %v is overloaded by %d, want %d; %v", a, b, part[:count], part, overload(part[:count]), most, err)
	}
	load := loads(t, n)
	for _, v := range part[count:] {
		if load[v] > n.capacity(v, a, b) {
			t.Fatalf("at %d/%d, node %d carries %d", a, b, v, load[v])
		}
	}
	divide(t, n, part[:count], denser, depth-1)
	divide(t, n, part[count:], slices.Concat(denser, part[:count]), depth-1)
}

// loads adds up the shares, which must make each set whole.
func loads(t *rapid.T, n *Network) []int64 {
	load := make([]int64, n.family.Order)
	for s := range int32(len(n.family.Start) - 1) {
		var total int64
		unit := int64(1)
		for i, share := range n.Shares(s) {
			v := n.family.Members[int(n.family.Start[s])+i]
			if share != 0 {
				load[v], total, unit = load[v]+max(share, -share), total+max(share, -share), n.Unit(v)
			}
		}
		if total != flow.WeightAt(n.family.Weight, s)*unit {
			t.Fatalf("set %d has the shares %v of %d", s, n.Shares(s), unit)
		}
	}
	return load
}

func TestEveryCutIsAMinimumCut(t *testing.T) {
	for range 5 {
		rapid.Check(t, func(t *rapid.T) {
			f, holders := drawFamily(t)
			divide(t, New(f, holders), mem.Sequence(f.Order), nil, 3)
		})
	}
}

// With few nodes and many sets, most of them stay fixed.
func TestDensestMatchesBruteForce(t *testing.T) {
	const order, size = 8, 3
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		var members []int32
		within := make([]int64, 1<<order)
		for range 1 + random.IntN(8) {
			set, chosen, copies := random.Perm(order)[:size], 0, 1+random.IntN(1<<random.IntN(12))
			for i := range copies * size {
				members, chosen = append(members, int32(set[i%size])), chosen|1<<set[i%size]
			}
			for nodes := range within {
				if nodes&chosen == chosen {
					within[nodes] += int64(copies)
				}
			}
		}
		best := 1
		for nodes, sets := range within {
			if sets*int64(bits.OnesCount(uint(best))) >= within[best]*int64(bits.OnesCount(uint(nodes))) && nodes > 0 {
				best = nodes
			}
		}
		part, sets, d, err := Densest(t.Context(), order, size, members, 0.1)
		if want := pick(mem.Sequence(order), best); err != nil || !slices.Equal(part, want) || sets != within[best] {
			t.Fatalf("got %d sets on %v, want %d on %v; %v", sets, part, within[best], want, err)
		}
		if divided := slices.Contains(d.Holder, answer.Divided); !divided && sets%int64(len(part)) != 0 {
			t.Fatalf("whole sets cannot prove the density %d/%d", sets, len(part))
		}
	}
}

func TestACancelledSolveStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := New(jobs(100, 10, false), nil).Solve(ctx, mem.Sequence(10), 10, 1); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// jobs returns sets of three machines, of which the first are popular if skewed.
func jobs(count, machines int, skewed bool) Family {
	f, random := Family{Order: machines, Start: []uint32{0}}, rand.New(rand.NewPCG(1, 2))
	for len(f.Start) <= count {
		share := random.Float64()
		if skewed {
			share *= share
		}
		begin := int(f.Start[len(f.Start)-1])
		if v := int32(share * float64(machines)); !slices.Contains(f.Members[begin:], v) {
			f.Members = append(f.Members, v)
		}
		if len(f.Members) == begin+3 {
			f.Start = append(f.Start, uint32(len(f.Members)))
		}
	}
	return f
}

// evenLoads splits a part at whole numbers until its loads differ by at most one.
func evenLoads(ctx context.Context, n *Network, part []int32, low, high int64) error {
	if len(part) == 0 || high-low <= 1 {
		return nil
	}
	weight, size := n.Density(part)
	middle := min(max((weight+size/2)/size, low+1), high-1)
	count, err := n.Solve(ctx, part, middle, 1)
	if err != nil {
		return err
	}
	return errors.Join(evenLoads(ctx, n, part[:count], middle, high), evenLoads(ctx, n, part[count:], low, middle))
}

func BenchmarkEvenLoads(b *testing.B) {
	const count, machines = 1_000_000, 100_000
	for name, skewed := range map[string]bool{"uniform": false, "skewed": true} {
		b.Run(name, func(b *testing.B) {
			f := jobs(count, machines, skewed)
			b.ReportAllocs()
			for b.Loop() {
				if err := evenLoads(b.Context(), New(f, nil), mem.Sequence(machines), 0, count); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
