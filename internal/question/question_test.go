package question

import (
	"fmt"
	"testing"

	"gdense.example/internal/paper"
)

var byCommand = Wording{
	Kind:    func(n Name) string { return n.Command },
	Setting: func(n Name) string { return "<" + n.Command + ">" },
}

func TestCheck(t *testing.T) {
	type counts = map[Setting]int
	for name, test := range map[string]struct {
		q    Question
		want string
	}{
		"nothing given":      {Question{Kind: Densest}, "<nil>"},
		"sizes that meet":    {Question{Kind: Densest, counts: counts{MinSize: 3, MaxSize: 3, Top: 2}}, "<nil>"},
		"a need that is met": {Question{Kind: Densest, counts: counts{DampHubs: 0, Bipartite: 0}}, "<nil>"},
		"a clash of another kind": {
			Question{Kind: Layers, counts: counts{Top: 2, Certificate: 0}}, "<nil>",
		},
		"not taken": {
			Question{Kind: Forests, counts: counts{Certificate: 0}},
			"forests takes no <certificate>; ask analyze, densest or decompose for that",
		},
		"no weights at all": {
			Question{Kind: Forests, counts: counts{Weight: 0}},
			"forests takes no weights, since a forest holds whole edges; ask orient, densest, decompose or cores for that",
		},
		"no weights of nodes": {
			Question{Kind: Cores, counts: counts{Weight: 0, NodeWeight: 0}},
			"cores takes no <node-weight>, since a core number sums only edges; ask densest or decompose for that",
		},
		"too small": {Question{Kind: Densest, counts: counts{Clique: 1}}, "<clique> is given 1; it must be at least 2"},
		"too large": {Question{Kind: Densest, counts: counts{Clique: 256}}, "<clique> is given 256; it must be at most 255"},
		"sizes that cross": {
			Question{Kind: Densest, counts: counts{MinSize: 4, MaxSize: 3}},
			"no set has at least 4 nodes and at most 3; lower <min-size> or raise <max-size>",
		},
		"a need": {
			Question{Kind: Densest, counts: counts{DampHubs: 0}},
			"<damp-hubs> weighs an edge by its target, so it needs two sides; add <bipartite>",
		},
		"a clash": {
			Question{Kind: Densest, counts: counts{MaxSize: 2, Seeds: 0}},
			"<around> and <max-size> do not go together, since the score of a group around nodes decides its size; drop one",
		},
		"an epsilon of 0": {
			Question{Kind: Orientation, Paper: paper.Config{Method: "kowalik"}, counts: counts{Method: 0, Epsilon: 0}},
			"epsilon must be a number above 0, such as 0.1",
		},
		"a wrong limit where no method runs": {
			Question{Kind: Cores, Paper: paper.Config{LPLimit: -1}}, "the LP limit must be from 1 to 10000 constraints",
		},
		"a method for another kind": {
			Question{Kind: Forests, Paper: paper.Config{Method: "greedy"}, counts: counts{Method: 0}},
			"method greedy finds no forests; use gabow, or the default method",
		},
	} {
		t.Run(name, func(t *testing.T) {
			if got := fmt.Sprint(test.q.Check(byCommand)); got != test.want {
				t.Errorf("got %q, want %q", got, test.want)
			}
		})
	}
}

// A rule about a setting that its kind does not take could never apply.
func TestRulesSpeakOfWhatTheirKindTakes(t *testing.T) {
	for _, kind := range kinds {
		var named list
		for _, c := range kind.clashes {
			named = append(append(named, c.these...), c.those...)
		}
		for _, n := range kind.needs {
			named = append(append(named, n.setting), n.oneOf...)
		}
		for _, s := range named {
			if !kind.Takes(s) {
				t.Errorf("%s has a rule about %s", kind.Command, s.Command)
			}
		}
		if refusesWeights := !kind.Takes(Weight) || !kind.Takes(NodeWeight); refusesWeights != (kind.whyNoWeights != "") {
			t.Errorf("%s has the reason %q for refusing weights", kind.Command, kind.whyNoWeights)
		}
	}
}
