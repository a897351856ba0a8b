package compare

import (
	"strings"
	"testing"

	"gdense.example/cmd/internal/method"
)

func TestPlanRuns(t *testing.T) {
	// In want, "-whole" marks a run without preprocessing, and "?" one that may be skipped.
	for name, test := range map[string]struct {
		plan Plan
		want string
	}{
		"every engine unless one is named": {
			Plan{Methods: []string{"matroid", "reorient"}},
			"matroid, reorient dinitz?, reorient highest-label?, reorient relabel-to-front?, reorient electrical?",
		},
		"an engine goes to those that take it": {
			Plan{Methods: []string{"matroid", "reorient"}, Flows: []string{"dinitz"}}, "matroid, reorient dinitz",
		},
		"the default always preprocesses": {
			Plan{Methods: []string{"default", "kowalik"}, Settings: method.Choice{NoPreprocess: true, Epsilon: new(2.0)}},
			"default, kowalik-whole",
		},
		"tables": {
			Plan{Methods: []string{"default", "goldberg"}, Tables: true},
			"default, goldberg dinitz-whole, goldberg dinitz, goldberg highest-label-whole, goldberg highest-label, " +
				"goldberg relabel-to-front-whole, goldberg relabel-to-front",
		},
	} {
		t.Run(name, func(t *testing.T) {
			runs, err := test.plan.Runs()
			var texts []string
			for _, r := range runs {
				text := r.name()
				if !r.Preprocess {
					text += "-whole"
				}
				if r.unasked {
					text += "?"
				}
				texts = append(texts, text)
			}
			if got := strings.Join(texts, ", "); err != nil || got != test.want {
				t.Errorf("got %q and %v, want %q", got, err, test.want)
			}
		})
	}
}

func TestPlanRefusesASettingThatNoMethodTakes(t *testing.T) {
	_, err := Plan{Methods: []string{"matroid"}, Flows: []string{"dinitz"}}.Runs()
	if err == nil || !strings.Contains(err.Error(), "no choice of flow engine") {
		t.Errorf("got %v", err)
	}
}
