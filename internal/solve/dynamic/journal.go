package dynamic

// An event is an arc that was inserted, or else that was turned or deleted.
type event struct {
	tail, head int32
	inserted   bool
}

// Begin starts a change, of which [Graph.Turned] will tell.
func (g *Graph) Begin() {
	const mostKept = 1 << 16 // events, or 768 KB; one large batch must not hold more for good
	g.journal = g.journal[:0]
	if cap(g.journal) > mostKept {
		g.journal = nil
	}
}

// Turned returns the edges that were there at [Graph.Begin] and point the other
// way now, each as its present tail and head.
func (g *Graph) Turned() [][2]int32 {
	var turned [][2]int32
	seen := make(map[[2]int32]bool)
	for _, e := range g.journal {
		// Only an edge's first event shows how it began.
		ends := [2]int32{min(e.tail, e.head), max(e.tail, e.head)}
		if !seen[ends] && !e.inserted {
			if head, ok := g.Head(e.tail, e.head); ok && head != e.head {
				turned = append(turned, [2]int32{e.head, e.tail})
			}
		}
		seen[ends] = true
	}
	return turned
}
