package outofcore

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"

	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
	"gdense.example/internal/parallel"
	"gdense.example/internal/solve/peel"
	"gdense.example/internal/solve/progress"
)

const (
	// leastPruned is the number of records from which pruning pays for the pages that
	// it touches. With 100,000 to 200,000 it gained nothing.
	leastPruned = 1 << 18

	// leastSkew is how many times the mean degree a record's end must have on average.
	// That is about 1 on meshes and random graphs, 3 on com-DBLP and 5 on ego-twitter.
	leastSkew = 2

	// hubShare is the inverse of the share of the records' ends that the hubs have.
	// With 6, the bound on ego-twitter is so low that twice the edges are left.
	hubShare = 4

	// edgesPerRun is the least work that takes far longer than waking a core.
	edgesPerRun = 1 << 16
)

// A Part is a subgraph. Nodes ascends, and the ends of Edges are places in it.
type Part struct {
	Nodes []int32
	Edges [][2]int32
}

// Prune is [Find] for records that are in memory, where it saves making the rows
// of all. It returns a part that holds the kernel, or nil if it finds none with
// at most three quarters of the records. It leaves the records as they are.
func Prune(ctx context.Context, n int, records [][2]int32, multi bool) (*Part, error) {
	if len(records) < leastPruned || !isSkewed(n, records) {
		return nil, nil
	}
	whole := &Part{mem.Sequence(n), records}
	degree, buffer := whole.degrees(), mem.Make[[2]int32](len(records))
	least, err := whole.withDegree(degree, hubDegree(degree, len(records)), buffer).threshold(ctx, multi)
	if err != nil {
		return nil, err
	}
	// Counting the repeats apart from the rows would cost what less than a quarter saves.
	quarter := len(records) / 4
	if endsBelow(degree, least) < int64(quarter) {
		return nil, nil
	}
	part := whole.withDegree(degree, least, buffer)
	if len(records)-len(part.Edges) < quarter {
		return nil, nil
	}
	// A round costs about an eighth of what rows and a peel do.
	for shrinking := true; shrinking && len(part.Edges) >= edgesPerRun && ctx.Err() == nil; {
		before := len(part.Edges)
		part = part.withDegree(part.degrees(), least, buffer)
		shrinking = len(part.Edges) < before-before/8
	}
	return part, ctx.Err()
}

// isSkewed estimates from a few thousand ends whether some nodes have far more than
// their share. If all had the same degree, one pair of ends in n would be equal.
func isSkewed(n int, records [][2]int32) bool {
	const evenPairs = 128 // which are expected then; enough to tell them from twice as many
	random, seen, pairs := rand.New(rand.NewPCG(0, 0)), map[int32]int{}, 0
	for range int(math.Sqrt(2 * evenPairs * float64(n))) {
		end := records[random.IntN(len(records))][random.IntN(2)]
		pairs += seen[end]
		seen[end]++
	}
	return pairs >= leastSkew*evenPairs
}

// runs divides the edges among the cores. Each run may need a counter for each node,
// which must not outweigh its edges.
func (p *Part) runs() [][][2]int32 {
	count := min(runtime.GOMAXPROCS(0), len(p.Edges)/max(len(p.Nodes), edgesPerRun))
	return slices.Collect(slices.Chunk(p.Edges, len(p.Edges)/max(count, 1)+1))
}

// degrees counts repeats and loops too, which is safe.
func (p *Part) degrees() []uint32 {
	runs := p.runs()
	counts := make([][]uint32, len(runs))
	parallel.For(len(runs), func(r int) {
		count := mem.Make[uint32](len(p.Nodes))
		for _, e := range runs[r] {
			count[e[0]]++
			count[e[1]]++
		}
		counts[r] = count
	})
	for _, count := range counts[1:] {
		for v, more := range count {
			counts[0][v] += more
		}
	}
	return counts[0]
}

// endsBelow sums the degrees below the least. No more edges than that go with their nodes.
func endsBelow(degree []uint32, least uint32) (ends int64) {
	for _, d := range degree {
		if d < least {
			ends += int64(d)
		}
	}
	return ends
}

// hubDegree returns the least degree of the hubs.
func hubDegree(degree []uint32, records int) uint32 {
	const highest = 1 << 12 // all higher degrees are those of hubs
	var ends [highest + 1]int64
	for _, d := range degree {
		ends[min(d, highest)] += int64(d)
	}
	least := uint32(highest)
	for held := ends[least]; held < 2*int64(records)/hubShare; held += ends[least] {
		least--
	}
	return least
}

// withDegree returns the subgraph on the nodes of at least the given degree. Its edges
// go into a buffer that could hold all of the part's, and may be where those are.
func (p *Part) withDegree(degree []uint32, least uint32, buffer [][2]int32) *Part {
	sub, place := &Part{Edges: buffer[:0]}, mem.Make[int32](len(degree))
	for v, d := range degree {
		place[v] = -1
		if d >= least {
			place[v], sub.Nodes = int32(len(sub.Nodes)), append(sub.Nodes, p.Nodes[v])
		}
	}
	runs := p.runs()
	kept := make([][][2]int32, len(runs))
	parallel.For(len(runs), func(r int) { kept[r] = renumbered(buffer[r*len(runs[0]):], runs[r], place) })
	for _, edges := range kept {
		sub.Edges = append(sub.Edges, edges...)
	}
	return sub
}

// renumbered puts into dst the edges whose ends both have a place, as those places.
// It writes each and then counts it or not, which needs no branch. Inlined, the
// loop would run out of registers.
//
//go:noinline
func renumbered(dst, edges [][2]int32, place []int32) [][2]int32 {
	kept := 0
	for i := range edges {
		u, v := place[edges[i][0]], place[edges[i][1]]
		dst[kept][0], dst[kept][1] = u, v
		kept += int(^uint32(u|v) >> 31)
	}
	return dst[:kept]
}

// threshold returns a degree that every node of a densest set has, in any graph that
// holds the part.
func (p *Part) threshold(ctx context.Context, multi bool) (uint32, error) {
	g, _, err := csr.Build(ctx, len(p.Nodes), p.Edges, multi)
	if err != nil {
		return 0, err
	}
	peeling, err := peel.Run(progress.Without(ctx), g)
	if err != nil {
		return 0, err
	}
	edges, nodes := peeling.SuffixSize(peeling.DensestSuffix(0))
	return uint32(threshold(big.NewRat(edges, max(nodes, 1)))), nil
}
