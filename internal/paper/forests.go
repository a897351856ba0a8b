package paper

import (
	"context"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
)

// Forests divides g into the fewest forests by the method that c names.
func Forests(ctx context.Context, g *csr.Graph, c Config) (*answer.Forests, Work, error) {
	if err := c.CheckForests(); err != nil {
		return nil, Work{}, err
	}
	if c.Method == "" {
		return nil, Work{}, errNoMethod
	}
	s, err := newSearch(ctx, g, c)
	if err != nil {
		return nil, Work{}, err
	}
	if g.Size() == 0 {
		return &answer.Forests{Arcs: &s.peeling.Oriented}, Work{Nodes: g.Order()}, nil
	}
	kernel, witness, err := Lookup(c.Method).forests(s)
	if err != nil {
		return nil, Work{}, err
	}
	all := s.withSettled(kernel)
	all.Witness = slices.Sorted(slices.Values(witness))
	return all, s.work, ctx.Err()
}

// withSettled extends the kernel's forests to the whole graph. A node that
// preprocessing removed had fewer than d* edges then, and is a leaf with one of
// them in each of the first forests.
func (s *search) withSettled(kernel *answer.Forests) *answer.Forests {
	arcs, forest := s.settled.Arcs, mem.Make[int32](s.whole.Size())[:0]
	for r, end := range arcs.Start[1:] {
		for i := range end - arcs.Start[r] {
			forest = append(forest, int32(i))
		}
	}
	for v, name := range s.names {
		begin, end := kernel.Arcs.Span(int32(v))
		forest = append(forest, kernel.Forest[begin:end]...)
		arcs.Tail = append(arcs.Tail, s.named(kernel.Arcs.Tail[begin:end])...)
		arcs.Row[name] = int32(len(arcs.Start) - 1)
		arcs.Start = append(arcs.Start, uint32(len(arcs.Tail)))
	}
	return &answer.Forests{Arcs: arcs, Forest: forest, Count: kernel.Count}
}
