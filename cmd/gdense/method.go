package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"gdense.example/cmd/internal/method"
	"gdense.example/cmd/internal/terminal"
	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
	"gdense.example/internal/question"
	"gdense.example/internal/text/message"
)

// methodFlags choose among the paper's methods.
type methodFlags struct {
	method.Choice
	crossCheck bool
}

func (m *methodFlags) add(cmd *cobra.Command, kind *question.Kind) {
	suits := func(name gdense.Method) bool { return kind.TakesMethod(string(name)) }
	all := texts(gdense.Methods())
	suited := slices.DeleteFunc(slices.Clone(all), func(name string) bool { return !suits(gdense.Method(name)) })
	approximate := ""
	if suits(gdense.Kowalik) {
		approximate = " Of these, greedy and kowalik are approximate."
	}
	cmd.Long += "\n\n" + terminal.Wrap("--method runs an algorithm from Blumenstock's \"Fast Algorithms for Pseudoarboricity\" in place of the faster default: "+
		message.Either(suited)+"."+approximate)
	// All are accepted here, so that the check can say why one does not suit.
	cmd.Flags().Var(choice(&m.Method, all), "method", "solve with the paper's method of this `name`, and report its work")
	complete(cmd, "method", suited...)
	cmd.Flags().BoolVar(&m.NoPreprocess, "no-preprocess", false, "run the method on the whole graph")
	if suits(gdense.Reorient) {
		m.addDensityFlags(cmd)
	}
}

// addDensityFlags adds the flags that orient and densest have, and forests lacks.
func (m *methodFlags) addDensityFlags(cmd *cobra.Command) {
	choiceFlag(cmd, &m.Flow, "flow", texts(gdense.Flows()), "the `engine` of a bisection method: "+message.Either(gdense.Flows()))
	cmd.Flags().Var(parsed(func(text string) error {
		epsilon, err := strconv.ParseFloat(text, 64)
		m.Epsilon = &epsilon
		if err != nil {
			return usagef("%q is not a number; write one such as 0.1", text)
		}
		return nil
	}), "epsilon", "the relative `error` that kowalik may make (default 0.1)")
	complete(cmd, "epsilon", "0.5", "0.1", "0.01")
	cmd.Flags().BoolVar(&m.crossCheck, "cross-check", false, "hold the answer against Cohen's linear program")
	countFlag(cmd, &m.LPLimit, "lp-limit", 1, "let a linear program have `N` constraints (default 500)")
}

// options returns none if m is nil.
func (m *methodFlags) options() []gdense.Option {
	if m == nil {
		return nil
	}
	return m.Options()
}

// report adds a method's work to the summary. The default method reports none.
func (m *methodFlags) report(s *summary, w gdense.Work) {
	if m == nil || m.Method == "" {
		return
	}
	s.Method, s.Flow = m.Method, m.Flow
	s.Work = new(method.Work(w))
	s.row("method", string(m.Method), s.Work.Text(m.Flow))
}

func crossCheck(ctx context.Context, s *summary, g *graphfile.Graph, opts []gdense.Option) error {
	density, err := gdense.CrossCheck(ctx, g, opts...)
	if errors.Is(err, gdense.ErrLPLimit) {
		return fmt.Errorf("no cross-check was made: %w", err)
	} else if err != nil {
		return err
	}
	s.CrossCheck = new(exactDensity(density))
	s.row("cross-check", density.String(), "the maximum density by Cohen's linear program, which agrees")
	return nil
}

func texts[T ~string](values []T) []string {
	list := make([]string, len(values))
	for i, value := range values {
		list[i] = string(value)
	}
	return list
}
