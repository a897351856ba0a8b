package method

import (
	"errors"
	"testing"

	"gonum.org/v1/gonum/graph/simple"

	"gdense.example/gdense"
	"gdense.example/internal/question"
)

// The command checks a choice's question, and then solves with its options.
func TestQuestionAndOptionsAgree(t *testing.T) {
	for name, test := range map[string]struct {
		choice Choice
		valid  bool
	}{
		"the default":              {Choice{}, true},
		"a flow":                   {Choice{Method: gdense.Goldberg, Flow: gdense.HighestLabel, NoPreprocess: true}, true},
		"an epsilon":               {Choice{Method: gdense.Kowalik, Epsilon: new(0.5), LPLimit: 7}, true},
		"a flow that is unused":    {Choice{Method: gdense.Matroid, Flow: gdense.Dinitz}, false},
		"an epsilon of 0":          {Choice{Method: gdense.Kowalik, Epsilon: new(0.0)}, false},
		"no method to preprocess":  {Choice{NoPreprocess: true}, false},
		"a limit that is too high": {Choice{LPLimit: 1 << 20}, false},
	} {
		t.Run(name, func(t *testing.T) {
			q := test.choice.Question(question.Orientation)
			checked := q.CheckMethod()
			_, solved := gdense.Orient(t.Context(), simple.NewUndirectedGraph(), test.choice.Options()...)
			if (checked == nil) != test.valid || errors.Is(solved, gdense.ErrOption) == test.valid {
				t.Errorf("the check gives %v, and the solver %v", checked, solved)
			}
		})
	}
}

func TestTextHasTheCountsThatApply(t *testing.T) {
	work := Work{Nodes: 3, Edges: 1, Tests: 2, LongestPath: 4, Claim: "I"}
	want := "ran on 3 nodes and 1 edge, dinitz flow, 2 tests, paths of up to 4 arcs, claim I of Theorem 1.2"
	if got := work.Text(gdense.Dinitz); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
