// Package clique finds the set of nodes with the most cliques of a size per node.
//
// Only a small kernel of a real graph can hold that set, so the passes are:
//
//  1. Count cliques from the dense end of the peel, as far as a core could matter.
//  2. Drop the nodes that lie in fewer cliques than the best density so far.
//  3. Divide the cliques that are left among their nodes by a flow.
//
// The counts list no clique: pivoting meets them in bundles, one of which may hold
// 2²⁰⁰. Where the bundles are large, the flow divides each as a whole. Where they
// are small, it is faster to list the cliques for package setflow.
package clique

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/flow/setflow"
	"gdense.example/internal/solve/peel"
	"gdense.example/internal/solve/progress"
	"gdense.example/internal/text/message"
)

const (
	// MaxSize is the largest size of a clique.
	MaxSize = 255

	// maxListed limits the kernel's cliques times their size, to a list of 2 GB.
	maxListed = 1 << 29

	// maxBundled limits the nodes of all the kernel's bundles. Each takes a few
	// hundred bytes in the flow, so that is about as much.
	maxBundled = 1 << 23

	// listedPerBundled is how many nodes of listed cliques take as long as one node
	// of a bundle.
	listedPerBundled = 128
)

// ErrLimit is wrapped by the error for a graph that exceeds a limit.
var ErrLimit = errors.New("too many cliques")

// Densest returns the union of the sets with the most cliques per node. The graph
// must have no parallel edges, and the size must be from 3 to [MaxSize].
func Densest(ctx context.Context, g *csr.Graph, size int) (*answer.CliqueDensest, error) {
	k, err := findKernel(ctx, g, size)
	if err != nil {
		return nil, err
	}
	if k.cliques == 0 {
		return k.answer(nil, new(big.Int), answer.CliqueDensest{Unit: big.NewInt(1)}), nil
	}
	limit := maxBundled
	if k.isListable() {
		limit = k.listedLength() / listedPerBundled
	}
	progress.Report(ctx, "listing cliques", 0, 0)
	bundles, err := k.bundles(ctx, limit)
	switch {
	case err == nil:
		return k.solveBundled(ctx, bundles)
	case errors.Is(err, ErrLimit) && k.isListable():
		return k.solveListed(ctx)
	}
	return nil, err
}

func findKernel(ctx context.Context, g *csr.Graph, size int) (*kernel, error) {
	p, err := peel.Run(ctx, g)
	if err != nil {
		return nil, err
	}
	progress.Report(ctx, "counting cliques", 0, 0)
	k, err := denseCore(ctx, p, size)
	if err != nil {
		return nil, err
	}
	return k, k.prune(ctx)
}

func (k *kernel) isListable() bool { return k.cliques <= maxListed*one/estimate(k.size) }

// listedLength returns the cliques of a listable kernel times their size.
func (k *kernel) listedLength() int { return int(k.cliques/one) * k.size }

func (k *kernel) solveListed(ctx context.Context) (*answer.CliqueDensest, error) {
	members := mem.Make[int32](k.listedLength())[:0]
	err := k.eachBundle(ctx, func(held, optional []int32) error {
		members = appendCliques(members, held, optional, k.size)
		return nil
	})
	if err != nil {
		return nil, err
	}
	part, cliques, division, err := setflow.Densest(ctx, len(k.nodes), k.size, members, float64(k.lower/one)*(1-roundingError))
	if err != nil {
		return nil, err
	}
	return k.answer(part, big.NewInt(cliques), answer.CliqueDensest{Listed: division}), nil
}

// appendCliques appends each way to complete some chosen nodes from the optional
// ones. It uses the spare capacity of chosen.
func appendCliques(members, chosen, optional []int32, size int) []int32 {
	needed := size - len(chosen)
	for i, v := range optional[:len(optional)-needed+1] {
		if needed > 1 {
			members = appendCliques(members, append(chosen, v), optional[i+1:], size)
			continue
		}
		members = append(append(members, chosen...), v)
	}
	return members
}

// answer completes a certificate with the densest set, given as kernel nodes.
func (k *kernel) answer(part []int32, cliques *big.Int, d answer.CliqueDensest) *answer.CliqueDensest {
	d.Size, d.Members, d.Cliques = k.size, mem.Gather(k.nodes, part), cliques
	d.Order, d.Kernel = slices.Concat(k.dropped, k.nodes), len(k.nodes)
	slices.Sort(d.Members)
	return &d
}

func errTooLong(size int) error {
	return fmt.Errorf("%w: the %ss overlap in too many ways to be counted; ask for a smaller size", ErrLimit, message.Clique(size))
}

func (k *kernel) errTooLarge() error {
	cliques := new(big.Float).Quo(big.NewFloat(float64(k.cliques)), big.NewFloat(float64(one)))
	return fmt.Errorf("%w: the dense part has about %.1e %ss, which overlap in too many ways to be held; ask for a smaller size",
		ErrLimit, cliques, message.Clique(k.size))
}
