package maxflow

// A preflow holds what the push-relabel engines share. They run the first stage
// only: excess that cannot reach a deficit stays on the source side.
type preflow struct {
	// label never exceeds a node's distance to a deficit. A label of far, the
	// number of nodes, says that the node reaches none.
	label   []int32
	far     int32
	current []uint32 // each node's first arc that may be admissible
}

func (p *preflow) resize(net *Network) {
	n := net.Order()
	p.label, p.current, p.far = sized(p.label, n), sized(p.current, n), int32(n)
	copy(p.current, net.Start)
}

// push sends v's excess to neighbours one label down, until it is gone or no
// such arc is left. It calls wake, if not nil, for each that it makes active.
func (p *preflow) push(net *Network, v int32, wake func(u int32)) {
	below := p.label[v] - 1
	a, end := p.current[v], net.Start[v+1]
	for ; a < end; a++ {
		u := net.Adj[a]
		if p.label[u] != below || net.Cap[a] == 0 {
			continue
		}
		amount := min(net.Excess[v], net.Cap[a])
		net.Push(a, amount)
		net.Excess[v] -= amount
		net.Excess[u] += amount
		if wake != nil && net.Excess[u] > 0 && net.Excess[u] <= amount {
			wake(u)
		}
		if net.Excess[v] == 0 {
			break
		}
	}
	p.current[v] = a
}

// relabel lifts v to just above its lowest residual neighbour.
func (p *preflow) relabel(net *Network, v int32) {
	lowest := p.far - 1
	for a, end := net.Start[v], net.Start[v+1]; a < end; a++ {
		if label := p.label[net.Adj[a]]; label < lowest && net.Cap[a] > 0 {
			lowest, p.current[v] = label, a
		}
	}
	p.label[v] = lowest + 1
}

// lists keeps nodes in doubly linked lists, each node in at most one.
type lists struct {
	first      []int32 // of each list
	next, prev []int32 // of each node
}

// reset makes count empty lists for n nodes.
func (l *lists) reset(count, n int) {
	l.first, l.next, l.prev = sized(l.first, count), sized(l.next, n), sized(l.prev, n)
	for i := range l.first {
		l.first[i] = none
	}
}

func (l *lists) prepend(list, v int32) {
	after := l.first[list]
	l.first[list], l.next[v], l.prev[v] = v, after, none
	if after != none {
		l.prev[after] = v
	}
}

func (l *lists) remove(list, v int32) {
	before, after := l.prev[v], l.next[v]
	if before == none {
		l.first[list] = after
	} else {
		l.next[before] = after
	}
	if after != none {
		l.prev[after] = before
	}
}
