// Package around finds the dense group around given nodes, with work that follows
// their neighbourhood and not the whole graph.
//
// The measure is that of Dai et al., Anchored Densest Subgraph, SIGMOD
// 2022. Let R be the seeds and their neighbours. A set's score is its edges, less
// half the degrees of its nodes outside R, per node.
//
// As for the densest subgraph, each edge is split between its ends, and a node may
// carry as much as the score. A node outside R may carry half its degree on top.
// So where edges are halved nothing outside R is loaded at all, and only the edges
// that leave R have to be placed. Loads are doubled here, to keep them whole.
package around

import (
	"context"
	"math/big"

	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
	"gdense.example/internal/solve/progress"
)

// A Group is the largest set with the best score, of those that hold the seeds.
type Group struct {
	Members []int32 // ascending
	Density *big.Rat
	Proof   answer.Around
}

// Solve returns the group around some ascending seeds. If they have no edges, it is
// the seeds alone.
func Solve(ctx context.Context, g answer.Pairs, seeds []int32) (*Group, error) {
	progress.Report(ctx, "reading the neighbourhood", 0, 0)
	n, err := neighbourhood(ctx, g, seeds)
	if err != nil {
		return nil, err
	}
	proof := answer.Around{Order: n.order()}
	// Starting just below a known score overloads every best set, so none is
	// dropped for merely tying with the guess.
	guess := n.bestSuffix().justBelow()
	n.frontier.admitOverloaded(n, guess)
	for settled := false; !settled; guess = n.score() {
		progress.Report(ctx, "finding the group", 0, 0)
		if err := n.balance(ctx, guess); err != nil {
			return nil, err
		}
		settled = n.frontier == nil && n.isAllSourceSide()
		proof.Parts = n.keepSourceSide(proof.Parts, guess, settled)
	}
	proof.Score = n.score().half()
	members := n.members()
	return &Group{Members: members, Density: n.graph.density(members), Proof: proof}, nil
}

// A ratio is a doubled load per unit of node weight.
type ratio struct {
	load, weight exact.Number
}

func (r ratio) exceeds(s ratio) bool { return r.load.Mul(s.weight).Cmp(s.load.Mul(r.weight)) > 0 }

func (r ratio) justBelow() ratio {
	const steps = 256
	return ratio{r.load.Mul(exact.Int(steps - 1)), r.weight.Mul(exact.Int(steps))}
}

func (r ratio) half() *big.Rat { return new(big.Rat).Quo(r.load.Rat(), double(r.weight).Rat()) }

func double(n exact.Number) exact.Number { return n.Add(n) }
