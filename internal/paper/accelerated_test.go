package paper

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/testing/brute"
	"gdense.example/internal/verify"
)

func TestPlanFollowsTable1(t *testing.T) {
	for name, test := range map[string]struct {
		n, m, d float64
		want    plan
	}{
		"dense, tiny d":    {1 << 30, 1 << 42, 1 << 10, plan{"VI", []float64{1.0 / (1 << 10)}, false}},
		"dense, small d":   {1 << 30, 1 << 42, 1 << 15, plan{"V", []float64{15.0 / (1 << 15) / 3, 3.9068905956085187 / (1 << 15) / 3}, false}},
		"dense, middle d":  {1 << 30, 1 << 42, 1 << 16, plan{"IV", []float64{16.0 / (1 << 16)}, true}},
		"sparse, tiny d":   {1 << 24, 1 << 25, 4, plan{"III", []float64{0.25}, false}},
		"sparse, small d":  {1 << 20, 1 << 22, 16, plan{"II", []float64{4.0 / 16 / 3}, false}},
		"d below the root": {1 << 20, 1 << 22, 512, plan{"I", []float64{1.0 / 512}, false}},
		"d above the root": {1 << 10, 1 << 18, 512, plan{"I", []float64{100.0 / 512}, true}},
	} {
		t.Run(name, func(t *testing.T) {
			got := planFor(test.n, test.m, test.d)
			near := func(a, b float64) bool { return a > b*0.999999 && a < b*1.000001 }
			if got.claim != test.want.claim || got.matroid != test.want.matroid || !slices.EqualFunc(got.epsilons, test.want.epsilons, near) {
				t.Errorf("got %+v, want %+v", got, test.want)
			}
		})
	}
}

// checkSettled checks that a finished search proves the pseudoarboricity p.
func checkSettled(t tester, s *search, err error, p int32) {
	t.Helper()
	if err == nil {
		slices.Sort(s.witness)
		err = verify.Orientation(s.whole, &answer.Orientation{Arcs: s.settled.Arcs, Upper: p, Witness: s.witness, Lower: p})
	}
	if err != nil {
		t.Fatalf("%v", err)
	}
}

// The paper's own ε never make the rule fire on a graph of this size, so these
// plans are coarser.
func TestExactPhaseFinishesWhatTheRuleLeaves(t *testing.T) {
	g := chain(40)
	want, _ := oriented(t, g, Config{Method: "goldberg"})
	for _, p := range []plan{{epsilons: []float64{1000, 20}}, {epsilons: []float64{1000}, matroid: true}} {
		s := started(t, g)
		checkSettled(t, s, s.follow(p), want.Upper)
		if !s.work.Stopped {
			t.Errorf("%+v: the rule did not fire", p)
		}
	}
}

func TestPartitionWithProbesCutShort(t *testing.T) {
	check := func(t tester, g *csr.Graph, phases int, want int32) {
		s := started(t, g)
		checkSettled(t, s, s.partition(phases), want)
	}
	for phases := range 5 {
		check(t, chain(20), phases, 23)
	}
	rapid.Check(t, func(t *rapid.T) {
		g := drawGraph(t)
		check(t, g, rapid.IntRange(0, 2).Draw(t, "phases"), brute.Pseudoarboricity(g))
	})
}

func TestWorkTellsTheMethodsApart(t *testing.T) {
	g := chain(30)
	work := func(method, flow string) Work {
		_, w := oriented(t, g, Config{Method: method, Flow: flow})
		return w
	}
	for name, holds := range map[string]bool{
		"Dinitz has phases":            work("goldberg", dinitz).Phases > 0 && work("goldberg", dinitz).Relabels == 0,
		"the heuristics save relabels": work("goldberg", highestLabel).Relabels < work("goldberg", relabelToFront).Relabels,
		"arboricity leaves one test":   work("via-arboricity", "").Tests == 1 && work("via-arboricity", "").Claim == "0",
		"Gn falls under claim I":       work("accelerated", "").Claim == "I",
		"greedy tests nothing":         work("greedy", "") == Work{Nodes: g.Order(), Edges: g.Size()},
	} {
		if !holds {
			t.Errorf("not true: %s", name)
		}
	}
}
