package weighted

import (
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/density"
)

// separate returns a start for the layers without any flow, or nil if it would leave
// most nodes in one class. It suits weights of many orders of magnitude, such as p-values.
//
// A node's density is at most its degree per unit of its weight, and at least the
// density of any one of its edges. An edge whose ends have disjoint ranges goes to
// the sparser end. The other edges join their ends into classes. A float's error
// can only make the start worse, since [divideClasses] checks each edge exactly.
func (k *kernel) separate() *start {
	least, most := k.densityRanges()
	s := &start{ends: mem.Make[[2]int32](len(k.edges)), class: mem.Make[int32](len(k.nodes))}
	joined := newUnion(len(k.nodes))
	for v := range int32(len(k.nodes)) {
		for arc := k.peeling.Start[v]; arc < k.peeling.Start[v+1]; arc++ {
			u := k.peeling.Tail[arc]
			s.ends[arc] = [2]int32{u, v}
			if most[u] < least[v] {
				s.ends[arc] = [2]int32{v, u}
			} else if most[v] >= least[u] {
				joined.join(u, v)
			}
		}
	}
	sizes := mem.Make[int32](len(k.nodes))
	for v := range int32(len(k.nodes)) {
		leader := joined.find(v)
		if sizes[leader] == 0 {
			s.class[leader] = s.classes
			s.classes++
		}
		s.class[v] = s.class[leader]
		sizes[leader]++
		if int(sizes[leader]) > len(k.nodes)/2 {
			return nil
		}
	}
	k.narrow, k.peeling = density.Weights{}, nil
	return s
}

// densityRanges estimates bounds on the density of each node's layer.
func (k *kernel) densityRanges() (least, most []float64) {
	_, heaviestArc := k.arcList.Exponents()
	lightestNode, _ := k.nodeList.Exponents()
	weight, size := k.arcList.Estimates(len(k.edges), heaviestArc), k.nodeList.Estimates(len(k.nodes), lightestNode)
	least, most = mem.Make[float64](len(k.nodes)), mem.Make[float64](len(k.nodes))
	for v := range k.nodes {
		for arc := k.peeling.Start[v]; arc < k.peeling.Start[v+1]; arc++ {
			u := k.peeling.Tail[arc]
			alone := weight[arc] / (size[u] + size[v])
			least[u], most[u] = max(least[u], alone), most[u]+weight[arc]/size[u]
			least[v], most[v] = max(least[v], alone), most[v]+weight[arc]/size[v]
		}
	}
	return least, most
}

// A union is a union-find: each element points towards the leader of its set.
type union []int32

func newUnion(n int) union { return mem.Sequence(n) }

func (u union) find(i int32) int32 {
	for u[i] != i {
		u[i] = u[u[i]]
		i = u[i]
	}
	return i
}

// join puts the set of i under the leader of j.
func (u union) join(i, j int32) { u[u.find(i)] = u.find(j) }
