// Package compare runs the paper's methods side by side on a graph, and prints
// their times and work. A [Plan] lists the runs, a [Bench] performs them, and a
// [Comparison] holds what came of them.
package compare

import (
	"slices"

	"gdense.example/cmd/internal/method"
	"gdense.example/gdense"
	"gdense.example/internal/question"
)

// table2Methods are the columns of the paper's Table 2.
var table2Methods = []string{"cohen-lp", "georgakopoulos-lp", "goldberg", "parametric", "georgakopoulos", "reorient"}

// Methods lists the names of all that can be compared.
func Methods() []string {
	names := []string{defaultMethod}
	for _, m := range gdense.Methods() {
		names = append(names, string(m))
	}
	return names
}

// A Plan says what to compare.
type Plan struct {
	// Methods and Flows are nil for all that suit a graph's size.
	Methods, Flows []string

	// Settings are those of every run, but for its method and its flow.
	Settings method.Choice

	// Tables asks for the runs of the paper's Table 2.
	Tables bool
}

// Runs lists the runs. Each setting goes to the methods that take it. One that
// none takes goes to all, so that the error can say what would suit it.
func (p Plan) Runs() ([]Run, error) {
	var runs []Run
	for _, name := range p.methods() {
		choice := p.Settings
		if name != defaultMethod {
			choice.Method = gdense.Method(name)
		}
		if choice.Method != gdense.Kowalik && slices.Contains(p.methods(), string(gdense.Kowalik)) {
			choice.Epsilon = nil
		}
		for _, flow := range p.flows(name) {
			for _, preprocess := range p.preprocessing(name) {
				choice.Flow, choice.NoPreprocess = gdense.Flow(flow), !preprocess
				q := choice.Question(question.Orientation)
				if err := q.CheckMethod(); err != nil {
					return nil, err
				}
				r := newRun(choice)
				r.unasked = !p.asksFor(flow)
				runs = append(runs, r)
			}
		}
	}
	return runs, nil
}

func (p Plan) methods() []string {
	switch {
	case p.Methods != nil:
		return p.Methods
	case p.Tables:
		return table2Methods
	}
	return Methods()
}

// flows returns the engines with which a method runs, or "" alone if it has no choice.
func (p Plan) flows(name string) []string {
	takesFlow := func(name string) bool { return gdense.Method(name).TakesFlow() }
	noneTakesFlow := !slices.ContainsFunc(p.methods(), takesFlow)
	switch {
	case p.Flows != nil && (takesFlow(name) || noneTakesFlow):
		return p.Flows
	case !takesFlow(name):
		return []string{""}
	}
	var flows []string
	for _, flow := range gdense.Flows() {
		if !p.Tables || flow != gdense.Electrical { // which Table 2 does not have
			flows = append(flows, string(flow))
		}
	}
	return flows
}

// preprocessing returns whether a method runs with preprocessing, without, or both.
func (p Plan) preprocessing(name string) []bool {
	switch {
	case name == defaultMethod && (len(p.methods()) > 1 || p.Tables):
		return []bool{true} // it cannot go without, so the setting is meant for the others
	case p.Tables:
		return []bool{false, true}
	}
	return []bool{!p.Settings.NoPreprocess}
}

// asksFor reports whether the user named the run with this engine, or with none.
func (p Plan) asksFor(flow string) bool {
	if flow == "" {
		return p.Tables || p.Methods != nil
	}
	return p.Tables || p.Flows != nil
}
