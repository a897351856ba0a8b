package paper

import (
	"context"
	"math/bits"

	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
	"gdense.example/internal/paper/maxflow"
	"gdense.example/internal/solve/euler"
)

// A layout sets the capacities between nodes for a guess. It is the split of the edges
// from which a test starts.
type layout func(s *search, guess fraction) error

// halves lays out Goldberg's network (§3.1): for the guess a/b, capacity b each
// way along every edge. That is each end holding half of it.
func halves(s *search, guess fraction) error {
	net, err := s.network()
	if err != nil {
		return err
	}
	s.unit = 2 * guess.den
	for a := range net.Cap {
		net.Cap[a] = guess.den
	}
	return nil
}

// greedily lays out the re-orientation network (§3.3) of the greedy orientation.
func greedily(s *search, guess fraction) error {
	net, err := s.network()
	if err != nil {
		return err
	}
	s.unit = guess.den
	rank := mem.Make[int32](len(s.names))
	for v, name := range s.names {
		rank[v] = s.peeling.Row[name]
	}
	for v := range int32(net.Order()) {
		if err := s.ctx.Err(); err != nil {
			return err
		}
		for a := net.Start[v]; a < net.Start[v+1]; a++ {
			net.Cap[a] = 0
			if rank[v] < rank[net.Adj[a]] {
				net.Cap[a] = s.unit
			}
		}
	}
	return nil
}

// following lays out the re-orientation network of an orientation of the kernel.
func following(arcs *csr.Oriented) layout {
	return func(s *search, guess fraction) error {
		net, err := s.network()
		if err != nil {
			return err
		}
		s.unit = guess.den
		from := mem.Make[int32](net.Order()) // the arcs into v from each higher node
		for v := range int32(net.Order()) {
			if err := s.ctx.Err(); err != nil {
				return err
			}
			for _, u := range arcs.In(v) {
				if u > v {
					from[u]++
				}
			}
			for a := net.Start[v]; a < net.Start[v+1]; a++ {
				if u := net.Adj[a]; u > v {
					net.Cap[a], net.Cap[net.Mate[a]] = 0, s.unit
					if from[u] > 0 {
						from[u]--
						net.Push(net.Mate[a], s.unit)
					}
				}
			}
		}
		return nil
	}
}

// measure sets the source and sink arcs: each node's load less the guess, whose
// denominator must divide the unit.
//
// On Goldberg's network that is deg(v) - 2g, what remains of the capacities m
// and m + 2g - deg(v) after Lemma 3.1. With reduce, no sink arc exceeds what the
// node's edges can bring (Proposition 3.1); no source arc does anyway.
func (s *search) measure(guess fraction, reduce bool) error {
	net, limit := s.net, guess.num*(s.unit/guess.den)
	for v := range int32(net.Order()) {
		if err := s.ctx.Err(); err != nil {
			return err
		}
		load := int64(0)
		for _, held := range net.Cap[net.Start[v]:net.Start[v+1]] {
			load += held
		}
		net.Excess[v] = load - limit
		if reduce {
			net.Excess[v] = max(load-limit, load-int64(net.Degree(v))*s.unit)
		}
	}
	return nil
}

// rescale changes the unit, rounding the parts of edges. A part of 0 stays 0.
func (s *search) rescale(unit int64) error {
	net := s.net
	scaled := func(part int64) int64 {
		high, low := bits.Mul64(uint64(part), uint64(unit))
		quotient, _ := bits.Div64(high, low, uint64(s.unit))
		return int64(quotient)
	}
	for v := range int32(net.Order()) {
		if err := s.ctx.Err(); err != nil {
			return err
		}
		for a := net.Start[v]; a < net.Start[v+1]; a++ {
			if v < net.Adj[a] {
				net.Cap[a] = scaled(net.Cap[a])
			} else {
				net.Cap[a] = unit - scaled(s.unit-net.Cap[a])
			}
		}
	}
	s.unit = unit
	return nil
}

// reverse turns every arc round, and swaps the source and the sink.
func (s *search) reverse() {
	for a, held := range s.net.Cap {
		s.net.Cap[a] = s.unit - held
	}
	for v, excess := range s.net.Excess {
		s.net.Excess[v] = -excess
	}
}

// roundHalves gives each edge that is split 1 to 1 wholly to one end. No load
// rises above a whole number that bounded it.
func roundHalves(ctx context.Context, net *maxflow.Network) error {
	return euler.Round(ctx, euler.Halves{
		Start:  net.Start,
		Halved: func(arc uint32) bool { return net.Cap[arc] == 1 },
		Give: func(arc uint32) int32 {
			net.Push(arc, 1)
			return net.Adj[arc]
		},
	})
}
