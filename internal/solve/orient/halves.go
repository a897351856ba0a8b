package orient

import (
	"context"

	"gdense.example/internal/solve/flow"
	"gdense.example/internal/solve/flow/preflow"
)

// drainByHalves is drain for kernels with long paths. It starts over with every
// edge halved, balances in halves, and rounds. A load that is odd in halves
// lies at least a half below its capacity, so rounding overloads no node.
func (n *Network) drainByHalves(ctx context.Context) ([]int32, error) {
	capacity := make([]int64, len(n.kernel.Order))
	for i, v := range n.nodes {
		capacity[n.kernel.Node(int32(i))] = int64(v.indegree + v.deficit)
	}
	halves, set := preflow.New(n.kernel, flow.Weights{Node: capacity}), n.kernel.All()
	sourceSide, err := halves.Solve(ctx, set, 2, 2)
	if err != nil {
		return nil, err
	}
	if err := halves.RoundHalves(ctx); err != nil {
		return nil, err
	}
	var tails []int32
	for i := range n.kernel.Len() {
		v := &n.nodes[i]
		tails = halves.AppendTails(tails[:0], i)
		v.indegree, v.deficit = int32(len(tails)), v.indegree+v.deficit-int32(len(tails))
	}
	n.layOut(func(row []int32, i int32) { halves.AppendTails(row[:0], i) })
	if sourceSide == 0 {
		return nil, nil
	}
	return set[:sourceSide], nil
}
