// Package clique finds the set of nodes with the most cliques of a size per node.
//
// Only a small kernel of a real graph can hold that set, so the passes are:
//
//  1. Count cliques from the dense end of the peel, as far as a core could matter.
//  2. Drop the nodes that lie in fewer cliques than the best density so far.
//  3. List the cliques that are left, and level the nodes' loads by sweeps.
//  4. Take Newton steps: divide cliques by a flow against a guess at the density,
//     and make the density of what stays overloaded the next guess.
//
// The sweeps leave so little to the flow that one or two steps are usual.
package clique

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/solve/peel"
	"gdense.example/internal/solve/progress"
)

const (
	// MaxSize is the largest size of a clique.
	MaxSize = 255

	// MaxSearched limits the cliques that one count may meet.
	MaxSearched = 1 << 30

	// MaxHeld limits the cliques of the kernel times their size.
	MaxHeld = 1 << 29
)

// ErrLimit is wrapped by the error for a graph that exceeds a limit.
var ErrLimit = errors.New("too many cliques")

func errSearched(size int) error {
	return fmt.Errorf("%w: the search for those of %d nodes passed its limit of %d; ask for a smaller size", ErrLimit, size, MaxSearched)
}

func errHeld(cliques int64, size int) error {
	return fmt.Errorf("%w: the dense part has %d of %d nodes, and at most %d can be held; ask for a smaller size", ErrLimit, cliques, size, MaxHeld/size)
}

// Densest returns the union of the sets with the most cliques per node. The graph
// must have no parallel edges, and the size must be from 2 to [MaxSize].
func Densest(ctx context.Context, g *csr.Graph, size int) (*answer.CliqueDensest, error) {
	p, err := peel.Run(ctx, g)
	if err != nil {
		return nil, err
	}
	progress.Report(ctx, "counting cliques", 0, 0)
	k, err := denseCore(ctx, p, size)
	if err != nil {
		return nil, err
	}
	if k.cliques == 0 {
		return &answer.CliqueDensest{Size: size, Order: p.Order, Unit: 1}, nil
	}
	if err := k.prune(ctx); err != nil {
		return nil, err
	}
	progress.Report(ctx, "listing cliques", 0, 0)
	members, err := k.list(ctx)
	if err != nil {
		return nil, err
	}
	a := newAssignment(len(k.nodes), size, members)
	if err := a.level(ctx); err != nil {
		return nil, err
	}
	k.offer(a.densestPrefix())
	return newton(ctx, k, a)
}

func newton(ctx context.Context, k *kernel, a *assignment) (*answer.CliqueDensest, error) {
	for guess := k.lower; ; {
		lower := float64(guess.cliques) / float64(guess.nodes)
		progress.Report(ctx, "finding the densest subgraph", lower, max(lower, float64(slices.Max(a.load))))
		n := newNetwork(a, guess)
		overloaded, err := n.balance(ctx)
		if err != nil {
			return nil, err
		}
		if len(overloaded) == 0 {
			return k.answer(n, guess), nil
		}
		guess = n.densityOf(overloaded, guess)
		n.round()
	}
}

func (k *kernel) answer(n *network, guess density) *answer.CliqueDensest {
	members := n.stranded()
	cliques := n.densityOf(members, guess).cliques
	for i, v := range members {
		members[i] = k.nodes[v]
	}
	slices.Sort(members)
	return &answer.CliqueDensest{
		Size: k.size, Members: members, Cliques: cliques,
		Order: slices.Concat(k.dropped, k.nodes), Kernel: len(k.nodes),
		Holder: n.holder, Divided: n.certificate(), Unit: n.unit,
	}
}
