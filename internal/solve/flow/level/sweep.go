package level

import (
	"context"
	"math"
	"runtime"
	"sync/atomic"

	"gdense.example/internal/parallel"
)

// The progress of a sweep is the sum of the squares of what it moves, in edges.
// Its root is about what the trees will have to carry afterwards.
const (
	settled = 0.3 // the trees will most likely manage
	hopeful = 4   // they may, or they will on a second try

	// On a well-connected graph, each sweep moves a small fraction of the one
	// before. From this fraction on, more sweeps are not worth their time.
	slow = 0.55
)

// settle sweeps while that pays, and reports whether the trees are worth a try.
func (s *split) settle(ctx context.Context) (bool, error) {
	for last := math.Inf(1); ctx.Err() == nil; {
		moved := s.sweep()
		if moved < settled || moved > slow*last {
			return moved < hopeful, nil
		}
		last = moved
	}
	return false, ctx.Err()
}

// sweep levels the ends of each edge in turn, and returns its progress. The outcome
// does not depend on the number of cores.
func (s *split) sweep() float64 {
	blocks := s.tiles.blocks
	var squares atomic.Int64
	for round := range blocks {
		start := s.start[round*blocks:]
		var taken atomic.Int32
		parallel.For(min(runtime.GOMAXPROCS(0), int(blocks+1)/2), func(int) {
			for tile := taken.Add(1); tile <= blocks; tile = taken.Add(1) {
				squares.Add(levelArcs(s.arcs[start[tile-1]:start[tile]], s.load, s.unit))
			}
		})
	}
	return float64(squares.Load()) / (1 << 31)
}

// levelArcs moves eleven sixteenths of each difference, where a half would level it.
// Overshooting anticipates the later edges, which saves sweeps. On random graphs of mean
// degree 8 to 40, it did as well as five eighths, and better than three quarters.
func levelArcs(arcs []arc, load []int64, unit int64) (squares int64) {
	for j := range arcs {
		e := &arcs[j]
		mine, theirs, given := load[e.head], load[e.tail], int64(e.given)
		amount := min(max((mine-theirs)*11>>4, -given), unit-given)
		e.given, load[e.head], load[e.tail] = int32(given+amount), mine-amount, theirs+amount
		squares += amount * amount >> 31
	}
	return squares
}
