package forest

import (
	"context"

	"gdense.example/internal/mem"
)

// A search inserts loose edges by matroid augmentation, after Roskind and
// Tarjan (Mathematics of Operations Research 10(4), 1985).
//
// It grows a set of nodes from the ends of the loose edge. Forest by forest, it
// adds the nodes on the paths that connect the set, each with the edge that led
// to it. As soon as some forest has two of the nodes in different trees, the
// edge between them can move there, the edge that led to it can take its place,
// and so on back to the loose one.
type search struct {
	*partition
	number int32
	nodes  []int32
	steps  []step // of each node

	turn    int // the forest to try next; it goes on from search to search
	stride  int
	climb   uint32
	climbed []uint32
	above   [2][]int32
}

// A step says how the search came to a node.
type step struct {
	search int32
	from   int32 // the other end of the edge
	forest int32 // that holds the edge, or none for the loose one
	cause  int32 // the node whose edge can take this edge's place
}

func newSearch(part *partition) *search {
	return &search{partition: part, stride: strideFor(len(part.forests)), steps: mem.Make[step](int(part.size)), climbed: mem.Make[uint32](int(part.size))}
}

// strideFor returns a long step that still visits each of count forests in turn.
// Neighbouring forests were dealt nearly the same edges, so one after the other
// they would add little to a search.
func strideFor(count int) int {
	for stride := count / 13 * 5; stride > 1; stride-- {
		a, b := count, stride
		for b != 0 {
			a, b = b, a%b
		}
		if a == 1 {
			return stride
		}
	}
	return 1
}

// insertAll hands loose edges to insert until that returns false, and returns the rest.
//
// A search has to get out of the tree that its edge was cut from, so small trees
// go first. They mostly join large ones, whose edges then cost no more than before.
func (s *search) insertAll(ctx context.Context, loose []looseEdge, insert func(looseEdge) bool) ([]looseEdge, error) {
	for largest := int64(16); len(loose) > 0; largest *= 2 {
		later := loose[:0]
		for j, e := range loose {
			if int64(s.forests[e.gap].treeSize(e.u)) > largest {
				later = append(later, e)
				continue
			}
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if !insert(e) {
				return append(later, loose[j:]...), nil
			}
		}
		loose = later
	}
	return nil, nil
}

// place reports whether it found a place for an edge, in its own forest if it can.
func (s *search) place(e looseEdge) bool { return s.insert(e, onlyInGap) || s.insert(e, anywhere) }

// A target says which forests a search may end in.
type target bool

// An edge that ends in another forest leaves its own tree unjoined, for some later
// search to find from far away. So that is the second choice.
const onlyInGap, anywhere target = false, true

// nearby is the number of nodes after which the first choice is given up.
const nearby = 1 << 10

// insert reports whether it found a place for an edge. If there is none anywhere,
// every forest spans the search's nodes.
func (s *search) insert(e looseEdge, end target) bool {
	s.number++
	s.nodes = append(s.nodes[:0], e.u, e.v)
	s.steps[e.u] = step{search: s.number}
	s.steps[e.v] = step{search: s.number, from: e.u, forest: none}
	gap := &s.forests[e.gap]
	home, tested := gap.find(e.u), 2
	if gap.find(e.v) != home {
		s.augment(e.v, gap)
		return true
	}
	for idle := 0; idle < len(s.forests); s.turn = (s.turn + s.stride) % len(s.forests) {
		f, known := &s.forests[s.turn], len(s.nodes)
		if end == onlyInGap && known > nearby {
			return false
		}
		if f.search != s.number {
			f.search, f.top, f.spanned, f.mark[e.u] = s.number, e.u, 1, s.number
		}
		for tree := f.find(e.u); int(f.spanned) < known; f.spanned++ {
			v := s.nodes[f.spanned]
			if f.mark[v] == s.number {
				continue
			}
			if end == onlyInGap && (f.find(v) != tree || f.mark[s.steps[v].from] != s.number) {
				continue // v's edge closes no cycle with the subtree
			}
			if f.find(v) != tree {
				s.augment(v, f)
				return true
			}
			s.span(f, v)
			// The forest with the gap is the likeliest to take an edge, so
			// every new node is tried there at once.
			for ; tested < len(s.nodes); tested++ {
				if v := s.nodes[tested]; gap.find(v) != home {
					s.augment(v, gap)
					return true
				}
			}
		}
		idle++
		if len(s.nodes) > known {
			idle = 1
		}
	}
	return false
}

// span extends a forest's labelled subtree to node v. Only parents are known,
// so it climbs from v and from the subtree's top in turn until the climbs meet.
// That costs at most twice the path.
func (s *search) span(f *forest, v int32) {
	s.climb += 2
	if s.climb == 0 {
		clear(s.climbed)
		s.climb = 2
	}
	fromNode, fromTop := append(s.above[0][:0], v), append(s.above[1][:0], f.top)
	s.climbed[v] = s.climb
	a, b, meeting := v, f.top, int32(none)
	for meeting == none {
		if up := f.parent[a]; up != none {
			a, fromNode = up, append(fromNode, up)
			if f.mark[a] == s.number || s.climbed[a] == s.climb+1 {
				meeting = a
				break
			}
			s.climbed[a] = s.climb
		}
		if up := f.parent[b]; up != none {
			b, fromTop = up, append(fromTop, up)
			if s.climbed[b] == s.climb {
				meeting = b
			}
			s.climbed[b] = s.climb + 1
		}
	}
	s.above = [2][]int32{fromNode, fromTop}
	for j := 1; f.mark[meeting] != s.number; j++ {
		s.label(f, fromTop[j], f.top, v)
		f.top = fromTop[j]
	}
	j := len(fromNode) - 1
	for fromNode[j] != meeting {
		j--
	}
	for ; j > 0; j-- {
		s.label(f, fromNode[j-1], fromNode[j], v)
	}
}

// label adds a node to the labelled subtree of the forest whose turn it is.
func (s *search) label(f *forest, v, from, cause int32) {
	f.mark[v] = s.number
	if s.steps[v].search != s.number {
		s.steps[v] = step{search: s.number, from: from, forest: int32(s.turn), cause: cause}
		s.nodes = append(s.nodes, v)
	}
}

// augment moves the edge that led to v into a forest that can take it, and
// refills each place that it empties. Going backwards keeps every cycle that is
// still to be used intact.
func (s *search) augment(v int32, into *forest) {
	into.join(v, s.steps[v].from)
	for {
		step := s.steps[v]
		into.link(v, step.from)
		if step.forest == none {
			return
		}
		into = &s.forests[step.forest]
		into.cut(v, step.from)
		v = step.cause
	}
}

// widen follows a failed search. It adds as many forests as the search's nodes
// need for the loose edges among them, and shares the loose edges out to those.
func (s *search) widen(loose []looseEdge) {
	inside := 0
	for _, e := range loose {
		if s.steps[e.u].search == s.number && s.steps[e.v].search == s.number {
			inside++
		}
	}
	first, count := len(s.forests), (inside+len(s.nodes)-2)/(len(s.nodes)-1)
	s.plant(count)
	for j := range loose {
		loose[j].gap = int32(first + j%count)
	}
	s.turn, s.stride = first, strideFor(len(s.forests))
}
