package paper

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gdense.example/internal/paper/lp"
	"gdense.example/internal/text/message"
)

// DefaultEpsilon is Kowalik's ε if none is given.
const DefaultEpsilon = 0.1

// A Config names a method and its settings. A zero field takes its default.
type Config struct {
	Method, Flow string
	Epsilon      float64
	NoPreprocess bool
	LPLimit      int
}

// Check returns an error if the settings make no sense for finding ⌈d*⌉ or, if
// densest is set, d*. An empty Method stands for a solver outside this package.
func (c Config) Check(densest bool) error {
	m := Lookup(c.Method)
	var problem string
	switch {
	case m.Name != c.Method:
		problem = fmt.Sprintf("there is no method %q; use %s", c.Method, methodNames(func(Method) bool { return true }))
	case c.Flow != "" && !slices.Contains(Flows, c.Flow):
		problem = fmt.Sprintf("there is no flow engine %q; use %s", c.Flow, message.Either(Flows))
	case c.Flow != "" && !m.Flows:
		problem = fmt.Sprintf("%s has no choice of flow engine; use %s with method %s",
			c.title(), message.Either(Flows), methodNames(func(m Method) bool { return m.Flows }))
	case c.Epsilon < 0 || math.IsNaN(c.Epsilon) || math.IsInf(c.Epsilon, 0):
		problem = "epsilon must be a number above 0, such as 0.1"
	case c.Epsilon != 0 && c.Method != kowalik:
		problem = fmt.Sprintf("%s takes no epsilon; use it with method %s", c.title(), kowalik)
	case c.LPLimit < 0 || c.LPLimit > lp.MaxLimit:
		problem = fmt.Sprintf("the LP limit must be from 1 to %d constraints", lp.MaxLimit)
	case c.NoPreprocess && c.Method == "":
		problem = "the default method always preprocesses; to go without, use method " + methodNames(func(Method) bool { return true })
	case densest && m.GivesForests():
		problem = fmt.Sprintf("%s finds only the pseudoarboricity and the forests; for the densest subgraph use %s", c.title(), methodNames(Method.GivesDensest))
	case densest && c.Method != "" && !m.GivesDensest():
		problem = fmt.Sprintf("%s finds only the pseudoarboricity; for the densest subgraph use %s", c.title(), methodNames(Method.GivesDensest))
	default:
		return nil
	}
	return errors.New(problem)
}

// CheckForests is [Config.Check] for finding the arboricity.
func (c Config) CheckForests() error {
	m, suited := Lookup(c.Method), methodNames(Method.GivesForests)
	switch {
	case m.Name != c.Method:
		return fmt.Errorf("there is no method %q; for the forests use %s", c.Method, suited)
	case c.Method != "" && !m.GivesForests():
		return fmt.Errorf("%s finds no forests; use %s, or the default method", c.title(), suited)
	case c.Flow != "" || c.Epsilon != 0:
		return fmt.Errorf("%s takes no flow engine and no epsilon for the forests", c.title())
	case c.NoPreprocess && c.Method == "":
		return fmt.Errorf("the default method always preprocesses; to go without, use method %s", suited)
	}
	return c.Check(false)
}

func (c Config) title() string {
	if c.Method == "" {
		return "the default method"
	}
	return "method " + c.Method
}

// methodNames lists, for a message, the methods that pass a test.
func methodNames(keep func(Method) bool) string {
	var kept []string
	for _, m := range Methods {
		if keep(m) {
			kept = append(kept, m.Name)
		}
	}
	return message.Either(kept)
}
