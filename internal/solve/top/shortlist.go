package top

import (
	"math"
	"slices"

	"gdense.example/internal/mem"
)

const (
	// noFloor is below every limit. taken is the limit of a node that is in a group.
	noFloor = -1
	taken   = -2

	// shortening is the factor by which tight limits are hoped to shrink a region.
	shortening = 16

	// solvesPerTightLimit is about what the layers, which give tight limits, cost at most.
	solvesPerTightLimit = 8
)

// A shortlist admits the nodes whose limit is above a floor. The floor decides only
// the time: one that is too high costs a solve that finds nothing above it.
type shortlist struct {
	limit []float64
	floor float64
	reach float64 // as in a [Question]

	// length is the number of nodes to admit, as far as their limits differ. Only tight
	// limits rank the nodes well enough for that, and until then it is all of them.
	length int

	// wait counts down each node's solves until it may be given a tight limit again.
	wait []uint8

	// canRise is true if there are limits that the floor has not made use of.
	canRise bool
}

func newShortlist(order int, reach float64) shortlist {
	return shortlist{limit: mem.Filled(order, math.Inf(1)), floor: noFloor, reach: reach, length: order, wait: make([]uint8, order)}
}

func (s *shortlist) take(v int32)         { s.limit[v] = taken }
func (s *shortlist) isTaken(v int32) bool { return s.limit[v] == taken }

// admitted returns those of some nodes that are above the floor.
func (s *shortlist) admitted(nodes []int32) (above []int32) {
	for _, v := range nodes {
		if s.limit[v] > s.floor {
			above = append(above, v)
		}
	}
	return above
}

// record lowers the limits of a region that was solved. A set that is no denser than
// the floor may reach beyond the region, so the solve says nothing about those.
func (s *shortlist) record(nodes []int32, found *Finding, thorough bool) {
	upper := float(found.Upper)
	for i, v := range nodes {
		within := upper
		if found.Limits != nil {
			within = min(within, found.Limits[i])
		}
		s.limit[v] = min(s.limit[v], max(within, s.floor))
		s.wait[v] = max(s.wait[v], 1) - 1
		if thorough {
			s.wait[v] = solvesPerTightLimit
		}
	}
	if found.Limits != nil && thorough {
		s.canRise, s.length = true, len(nodes)/shortening+1
	}
	if found.Limits != nil && s.floor == noFloor {
		s.canRise = true
	}
}

// areDue reports whether some nodes have on average waited long enough for new tight
// limits. That bounds the loss where such limits do not help.
func (s *shortlist) areDue(nodes []int32) bool {
	wait := 0
	for _, v := range nodes {
		wait += int(s.wait[v])
	}
	return wait < len(nodes)
}

// raiseFloor makes use of any new limits, given the last density. It reports whether
// the floor rose.
func (s *shortlist) raiseFloor(density float64) bool {
	old := s.floor
	if s.canRise {
		s.floor, s.canRise = max(old, s.floorFor(density)), false
	}
	return s.floor > old
}

// lowerFloor is called when the best set above the floor has only the given density.
// It doubles the shortlist, so that all the tries cost about twice the last, and
// returns its nodes.
func (s *shortlist) lowerFloor(density float64) (nodes []int32) {
	old, held := s.floor, 0
	for _, limit := range s.limit {
		if limit >= old {
			held++
		}
	}
	if s.length < len(s.limit) {
		s.length = 2 * min(max(held, 1), len(s.limit)/2+1)
	}
	s.floor, s.canRise = min(s.floorFor(density), s.highestBelow(old)), false
	for v, limit := range s.limit {
		if limit > s.floor {
			nodes = append(nodes, int32(v))
		}
	}
	return nodes
}

// floorFor returns a floor that admits the shortlist's length of nodes, but none whose
// limit is far below a density.
func (s *shortlist) floorFor(density float64) float64 {
	least := density * s.reach
	var limits []float64
	for _, limit := range s.limit {
		if limit >= least {
			limits = append(limits, limit)
		}
	}
	if len(limits) > s.length {
		// A sample will do, since the floor decides no answer.
		const samples = 4096
		stride, sample := len(limits)/samples+1, limits[:0]
		for i := 0; i < len(limits); i += stride {
			sample = append(sample, limits[i])
		}
		slices.Sort(sample)
		least = sample[len(sample)-1-(s.length-1)/stride]
	}
	return s.highestBelow(least)
}

// highestBelow returns the lowest floor that admits no limit below the given one.
func (s *shortlist) highestBelow(least float64) float64 {
	floor := float64(noFloor)
	for _, limit := range s.limit {
		if limit < least && limit > floor {
			floor = limit
		}
	}
	return floor
}
