package compare

import (
	"fmt"
	"testing"
)

// No real methods disagree, so these runs are made up.
func TestComparisonVerdict(t *testing.T) {
	bounded := func(name string, lower, upper int) Run {
		r := Run{Method: name, Status: runApproximate, Bounds: &bounds{lower, upper}}
		if lower == upper {
			r.Status, r.Pseudoarboricity = runExact, &upper
		}
		return r
	}
	late := Run{Method: "reorient", Status: runTimeout}
	for name, test := range map[string]struct {
		runs []Run
		want string
	}{
		"agreement": {[]Run{bounded("matroid", 3, 3), bounded("greedy", 2, 4), late}, "<nil>"},
		"exact methods differ": {
			[]Run{bounded("matroid", 4, 4), bounded("parametric", 3, 3)},
			"g: the methods disagree: parametric gives 3 but matroid gives 4; please report this with the graph",
		},
		"outside the bounds": {
			[]Run{bounded("matroid", 5, 5), bounded("greedy", 2, 4)},
			"g: the methods disagree: greedy gives 2 to 4 but matroid gives 5; please report this with the graph",
		},
		"a failure": {
			[]Run{bounded("matroid", 3, 3), {Method: "goldberg", Flow: "dinitz", Status: runFailed, Reason: "no proof"}},
			"g: goldberg dinitz failed: no proof",
		},
		"nothing finished": {[]Run{late}, "g: no method finished, so nothing was compared; raise --time-limit or --lp-limit"},
	} {
		t.Run(name, func(t *testing.T) {
			c := Comparison{Graph: "g", Runs: test.runs}
			if got := fmt.Sprint(c.Verdict()); got != test.want {
				t.Errorf("got %q, want %q", got, test.want)
			}
		})
	}
}

func TestGabowIsSkippedWhereSlow(t *testing.T) {
	run, small, large := Run{Method: "gabow"}, graphSize{1000, 100_000}, graphSize{15150, 3_504_900}
	for name, test := range map[string]struct {
		size, preprocessed graphSize
		skipped            bool
	}{
		"empty":                  {},
		"small":                  {small, small, false},
		"large":                  {large, large, true},
		"parallel edges":         {graphSize{3, 160_000}, graphSize{3, 160_000}, true},
		"a fringe that was kept": {graphSize{50_000, 150_000}, small, true},
	} {
		t.Run(name, func(t *testing.T) {
			if reason := run.tooSlowFor(test.size, test.preprocessed); (reason != "") != test.skipped {
				t.Errorf("got %q", reason)
			}
		})
	}
}
