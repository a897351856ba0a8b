package snapshot

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/multi"
)

// bundleFrom is the number of lines from which a pair's are kept, since listing
// them again for each one would be quadratic.
const bundleFrom = 8

func (s *gonumSource) Node(v int32) graph.Node { return s.nodes[v] }

func (s *gonumSource) Original() graph.Graph { return s.g }

func (s *gonumSource) Between(u, v int32) (int, func(int) Record) {
	count, forward := s.recordsFrom(u, v)
	if !s.directed || u == v {
		return count, forward
	}
	more, backward := s.recordsFrom(v, u)
	return count + more, func(i int) Record {
		if i < count {
			return forward(i)
		}
		return backward(i - count)
	}
}

func (s *gonumSource) recordsFrom(u, v int32) (int, func(int) Record) {
	if lines := s.sortedLines(u, v); len(lines) > 0 {
		return len(lines), func(i int) Record { return Record{Edge: edgeOf(lines[i]), Line: lines[i], Directed: s.directed} }
	}
	e := s.g.Edge(s.ids.id(u), s.ids.id(v))
	if e == nil {
		return 0, nil
	}
	return 1, func(int) Record { return Record{Edge: e, Directed: s.directed} }
}

func (s *gonumSource) sortedLines(u, v int32) []graph.Line {
	if s.lines == nil {
		return nil
	}
	if kept, ok := s.bundles.Load([2]int32{u, v}); ok {
		return kept.([]graph.Line)
	}
	lines := s.linesFrom(u, v)
	slices.SortFunc(lines, func(a, b graph.Line) int { return cmp.Compare(a.ID(), b.ID()) })
	if len(lines) >= bundleFrom {
		s.bundles.Store([2]int32{u, v}, lines)
	}
	return lines
}

// edgeOf returns a new edge of one line, since its iterator cannot be shared.
func edgeOf(line graph.Line) graph.Edge {
	if weighted, ok := line.(graph.WeightedLine); ok {
		one := iterator.NewOrderedWeightedLines([]graph.WeightedLine{weighted})
		return multi.WeightedEdge{F: line.From(), T: line.To(), WeightedLines: one}
	}
	return multi.Edge{F: line.From(), T: line.To(), Lines: iterator.NewOrderedLines([]graph.Line{line})}
}
