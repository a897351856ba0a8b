package gdense

import (
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/encoding"
	"gonum.org/v1/gonum/graph/encoding/dot"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/testgraph"

	"gdense.example/adapters"
)

// builderOf analyses each of gonum's test graphs, and takes the nodes and edges
// to expect from the solvers' arrays rather than from the view under test.
func builderOf(t *testing.T, pick func(*Analysis) (graph.Graph, func(*labelSet) []arc), lines bool) testgraph.Builder {
	return func(nodes []graph.Node, edges []testgraph.WeightedLine, self, absent float64) (graph.Graph, []graph.Node, []testgraph.Edge, float64, float64, bool) {
		source := multi.NewUndirectedGraph()
		for _, n := range nodes {
			source.AddNode(n)
		}
		for _, e := range edges {
			source.SetLine(source.NewLine(e.From(), e.To()))
		}
		var opts []adapters.Option
		if lines {
			opts = append(opts, adapters.Multi())
		}
		s, err := adapters.FromGonum(source, opts...)
		if err != nil {
			t.Fatal(err)
		}
		g, arcs := pick(analyzed(t, s))
		if arcs == nil {
			return nil, nil, nil, self, absent, false
		}
		v := g.(interface{ base() *View }).base()
		var wantNodes []graph.Node
		for number := range int32(s.Order()) {
			if !v.partial || s.Order() > 0 && v.set.graph.Rows().Marks(v.members)[number] {
				wantNodes = append(wantNodes, Node{v.set, number})
			}
		}
		var wantEdges []testgraph.Edge
		for _, a := range arcs(v.set) {
			wantEdges = append(wantEdges, Edge{v.set, a})
		}
		return g, wantNodes, wantEdges, self, absent, true
	}
}

func (v *View) base() *View { return v }

func TestViewsPassGonumsSuite(t *testing.T) {
	type arcsOf = func(*labelSet) []arc
	oriented := func(s *labelSet) []arc { return placedArcs(s, s.direction()) }
	rooted := func(s *labelSet) []arc { return placedArcs(s, s.direction()) }
	firstPart := func(s *labelSet, p *placement) (arcs []arc) {
		for _, a := range placedArcs(s, p) {
			if p.part[a.number] == 0 {
				arcs = append(arcs, a)
			}
		}
		return arcs
	}
	views := map[string]func(*Analysis) (graph.Graph, arcsOf){
		"Analysis":    func(a *Analysis) (graph.Graph, arcsOf) { return a, oriented },
		"Orientation": func(a *Analysis) (graph.Graph, arcsOf) { return a.Orientation(), oriented },
		"ForestCover": func(a *Analysis) (graph.Graph, arcsOf) { return a.Forests(), rooted },
		"forest": func(a *Analysis) (graph.Graph, arcsOf) {
			if a.Forests().Len() == 0 {
				return nil, nil
			}
			return a.Forests().Forest(0), func(s *labelSet) []arc { return firstPart(s, s.direction()) }
		},
		"pseudoforest": func(a *Analysis) (graph.Graph, arcsOf) {
			if a.Orientation().MaxIndegree() == 0 {
				return nil, nil
			}
			return a.Orientation().Pseudoforests()[0], func(s *labelSet) []arc { return firstPart(s, s.direction()) }
		},
		"Subgraph": func(a *Analysis) (graph.Graph, arcsOf) {
			return a.Densest(), func(*labelSet) (arcs []arc) {
				rows, number := a.labels.graph.Rows(), int32(0)
				member := rows.Marks(a.densest.answer.Members)
				for u, v := range rows.Edges() {
					if member[u] && member[v] {
						arcs = append(arcs, arc{u, v, number})
					}
					number++
				}
				return arcs
			}
		},
	}
	for name, pick := range views {
		t.Run(name, func(t *testing.T) {
			b := builderOf(t, pick, false)
			testgraph.ReturnAllNodes(t, b, true)
			testgraph.ReturnNodeSlice(t, b, true)
			testgraph.NodeExistence(t, b)
			testgraph.ReturnAllEdges(t, b, true)
			testgraph.ReturnEdgeSlice(t, b, true)
			testgraph.EdgeExistence(t, b, true)
			testgraph.ReturnAdjacentNodes(t, b, true, true)
			testgraph.LineExistence(t, builderOf(t, pick, true), true, true)
		})
	}
}

type city struct {
	simple.Node
	name string
}

func (c city) DOTID() string { return c.name }

func (c city) Attributes() []encoding.Attribute {
	return []encoding.Attribute{{Key: "shape", Value: "box"}, {Key: "gd_indegree", Value: "stale"}}
}

type road struct{ simple.Edge }

func (road) Attributes() []encoding.Attribute {
	return []encoding.Attribute{{Key: "headlabel", Value: "end"}, {Key: "headcount", Value: "3"}}
}
func (road) FromPort() (port, compass string) { return "out", "" }
func (road) ToPort() (port, compass string)   { return "in", "" }

func TestViewsKeepTheCallersValues(t *testing.T) {
	bern, oslo := city{-1 << 62, "Bern"}, city{1 << 62, "Oslo"}
	source := simple.NewDirectedGraph()
	source.SetEdge(road{simple.Edge{F: bern, T: oslo}})
	s, _ := adapters.FromGonum(source)
	for head, want := range map[city]string{
		oslo: `Bern:out -> Oslo:in [ headlabel=end headcount=3 gd_pseudoforest=0 ];`,
		bern: `Oslo:in -> Bern:out [ taillabel=end headcount=3 gd_pseudoforest=0 gd_reversed=true ];`,
	} {
		only := func(n graph.Node) int { return map[graph.Node]int{head: 1}[n] }
		o := verified[*Orientation](t)(OrientWithin(t.Context(), s, only))
		text, _ := dot.Marshal(o, "", "", "")
		for _, want := range []string{want, head.name + " [ shape=box gd_indegree=1 ];", "gd_pseudoarboricity=1"} {
			if got := strings.Join(strings.Fields(string(text)), " "); !strings.Contains(got, want) {
				t.Errorf("%s\nlacks %s", got, want)
			}
		}
		e := graph.EdgesOf(o.Edges())[0].(Edge)
		if e.Original() != source.Edge(bern.ID(), oslo.ID()) || e.To().(Node).Original() != head || o.Witness()[0] != bern {
			t.Errorf("the originals are %v and %v", e.Original(), e.To().(Node).Original())
		}
	}
}

func TestEachParallelLineLeadsToItsOwnOriginal(t *testing.T) {
	source := multi.NewUndirectedGraph()
	for _, id := range []int64{30, 10, 20, 90, 80, 70, 40, 50, 60} {
		source.SetLine(multi.Line{F: multi.Node(1), T: multi.Node(2), UID: id})
	}
	s, _ := adapters.FromGonum(source, adapters.Multi())
	for i, line := range graph.LinesOf(analyzed(t, s).Densest().LinesBetween(2, 1)) {
		if own := graph.LinesOf(line.(Edge).Original().(multi.Edge).Lines); len(own) != 1 || own[0].ID() != int64(10*(i+1)) {
			t.Errorf("line %d leads to %v", i, own)
		}
	}
}
