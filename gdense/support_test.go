package gdense

import (
	"context"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"gdense.example/adapters"
	"gdense.example/internal/csr"
	"gdense.example/internal/snapshot"
)

// listed returns the multigraph with the given edges on the nodes 0 … n-1.
func listed(n int, edges [][2]int32) *adapters.Graph {
	s, err := snapshot.FromList(context.Background(), snapshot.List{Order: n, Edges: edges}, true)
	if err != nil {
		panic(err)
	}
	return (*adapters.Graph)(s)
}

func ofRows(g *csr.Graph) *adapters.Graph {
	var edges [][2]int32
	for u, v := range g.Edges() {
		edges = append(edges, [2]int32{u, v})
	}
	return listed(g.Order(), edges)
}

func simpleOf(n int, edges [][2]int32) *simple.UndirectedGraph {
	g := simple.NewUndirectedGraph()
	for v := range n {
		g.AddNode(simple.Node(v))
	}
	for _, e := range edges {
		g.SetEdge(simple.Edge{F: simple.Node(e[0]), T: simple.Node(e[1])})
	}
	return g
}

func numbersOf(nodes []graph.Node) []int32 {
	var numbers []int32
	for _, n := range nodes {
		numbers = append(numbers, int32(n.ID()))
	}
	return numbers
}

// verified returns a function that passes on a result once it verifies.
func verified[R Result](t interface{ Fatal(...any) }) func(R, error) R {
	return func(r R, err error) R {
		if err == nil {
			err = r.Verify()
		}
		if err != nil {
			t.Fatal(err)
		}
		return r
	}
}

func analyzed(t testing.TB, g graph.Undirected) *Analysis {
	t.Helper()
	return verified[*Analysis](t)(Analyze(t.Context(), g))
}

// ringOf joins each of n nodes to the next few, around the end if closed.
func ringOf(n, reach int, closed bool) (int, [][2]int32) {
	var edges [][2]int32
	for v := range n {
		for step := 1; step <= reach && (closed || v+step < n); step++ {
			edges = append(edges, [2]int32{int32(v), int32((v + step) % n)})
		}
	}
	return n, edges
}
