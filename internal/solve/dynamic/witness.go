package dynamic

// A witness is a set of nodes whose edges bound the pseudoarboricity from below.
//
// It outlives the p that it proved. When p falls, the old witness has exactly p
// edges for each node, so the next edge within it raises p again with no search.
type witness struct {
	has     []bool
	members []int32 // may also hold repeats, and nodes that have left
	size    int64

	// edges is at most the number of edges within the set. It is less where two
	// sets were joined, since the edges between them are not all counted.
	edges int64

	touched []int32 // the ends of recent changes
}

// surplus returns by how many edges the set is too dense for a bound on loads.
func (w *witness) surplus(bound int32) int64 { return w.edges - int64(bound)*w.size }

// lowerBound returns the pseudoarboricity that the set proves.
func (w *witness) lowerBound() int32 {
	if w.size == 0 {
		return 0
	}
	return int32((w.edges + w.size - 1) / w.size)
}

func (w *witness) clear() {
	for _, v := range w.members {
		w.has[v] = false
	}
	w.members, w.touched, w.size, w.edges = w.members[:0], w.touched[:0], 0, 0
}

func (w *witness) join(v int32) {
	if len(w.members) > 2*len(w.has) {
		w.members = w.members[:0]
		for u, has := range w.has {
			if has {
				w.members = append(w.members, int32(u))
			}
		}
	}
	w.has[v], w.members = true, append(w.members, v)
	w.size++
}

func (w *witness) leave(v int32) {
	w.has[v] = false
	w.size--
}

// touch notes the ends of a change, unless a new search would be as cheap as
// looking at them all.
func (w *witness) touch(u, v int32) {
	if int64(len(w.touched)) < w.size/4 {
		w.touched = append(w.touched, u, v)
	}
}

// Witnesses reports whether v is in the set that proves a settled graph's
// pseudoarboricity.
func (g *Graph) Witnesses(v int32) bool { return g.bound > 0 && g.witness.has[v] }

// adopt makes a witness of the nodes of a search that found no load below a
// bound. The old one is kept beside them if it is as dense as the bound, so that
// two dense parts that change in turn are not searched each time.
func (g *Graph) adopt(reached []visit, bound int32) {
	w := &g.witness
	keep := w.surplus(bound) >= 0
	for i := 0; keep && i < len(reached); i++ {
		keep = !w.has[reached[i].node]
	}
	if !keep {
		w.clear()
	}
	for _, s := range reached {
		w.join(s.node)
		w.edges += int64(g.load(s.node))
	}
}

// refit moves single nodes into the witness or out of it, around the recent
// changes, where that adds to its surplus over a bound. It reports whether there
// is a surplus then. Near a threshold the witness is most of the graph and is
// short by an edge or two, which this finds without a search of it all.
func (g *Graph) refit(bound int32) bool {
	w := &g.witness
	for allowance := w.edges; len(w.touched) > 0 && allowance > 0; {
		v := w.touched[len(w.touched)-1]
		w.touched = w.touched[:len(w.touched)-1]
		neighbours, inside := g.neighbours.rows[v].tidy(), int32(0)
		allowance -= int64(len(neighbours)) + 1
		for _, u := range neighbours {
			if w.has[u] {
				inside++
			}
		}
		switch {
		case w.has[v] && inside < bound:
			w.leave(v)
			w.edges -= int64(inside)
		case !w.has[v] && inside >= bound && inside > 0:
			w.join(v)
			w.edges += int64(inside)
		default:
			continue
		}
		for _, u := range neighbours {
			if w.has[u] != w.has[v] {
				w.touched = append(w.touched, u)
			}
		}
	}
	return w.surplus(bound) > 0
}
