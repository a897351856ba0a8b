package level

import (
	"context"
	"math"
)

// The progress of a sweep is the sum of the squares of what it moves, in edges.
// Its root is about what the trees will have to carry afterwards.
const (
	settled = 0.15 // the trees will most likely manage
	hopeful = 4    // they may, or they will on a second try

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

// sweep levels the ends of each edge in turn, and returns its progress.
func (s *split) sweep() float64 {
	var moved float64
	for i := range int32(len(s.load)) {
		moved += float64(levelRow(s.row(i), s.load, &s.load[i], s.unit))
	}
	return moved / (1 << 31)
}

// levelRow moves three quarters of each difference, where a half would level it.
// Overshooting anticipates the later edges, which saves sweeps. Inlined, the
// loop would run out of registers.
//
//go:noinline
func levelRow(row []arc, load []int64, head *int64, unit int64) (squares int64) {
	mine := *head
	for j := range row {
		e := &row[j]
		theirs, given := &load[e.tail], int64(e.given)
		amount := min(max((mine-*theirs)*3>>2, -given), unit-given)
		e.given, mine = int32(given+amount), mine-amount
		*theirs += amount
		squares += amount * amount >> 31
	}
	*head = mine
	return squares
}
