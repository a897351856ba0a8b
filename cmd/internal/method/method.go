// Package method holds the command's choice among the paper's methods, and its
// account of their work, for the questions and for compare alike.
package method

import (
	"fmt"
	"strings"

	"gdense.example/gdense"
	"gdense.example/internal/question"
	"gdense.example/internal/text/message"
)

// A Choice is a method with its settings. The zero value is the default solver.
type Choice struct {
	Method       gdense.Method
	Flow         gdense.Flow
	Epsilon      *float64 // nil for the default
	NoPreprocess bool
	LPLimit      int // 0 for the default
}

// Options returns the options that make the choice.
func (c Choice) Options() []gdense.Option {
	opts := []gdense.Option{gdense.WithMethod(c.Method), gdense.WithFlow(c.Flow)}
	if c.Epsilon != nil {
		opts = append(opts, gdense.WithEpsilon(*c.Epsilon))
	}
	if c.NoPreprocess {
		opts = append(opts, gdense.WithoutPreprocessing())
	}
	if c.LPLimit > 0 {
		opts = append(opts, gdense.WithLPLimit(c.LPLimit))
	}
	return opts
}

// Question returns a question with the values of the choice, whose CheckMethod says
// whether they suit each other and the kind.
func (c Choice) Question(kind *question.Kind) question.Question {
	q := question.Question{Kind: kind}
	q.Paper.Method, q.Paper.Flow = string(c.Method), string(c.Flow)
	q.Paper.NoPreprocess, q.Paper.LPLimit = c.NoPreprocess, c.LPLimit
	if c.Epsilon != nil {
		q.Paper.Epsilon = *c.Epsilon
		q.Set(question.Epsilon, true)
	}
	return q
}

// Work is [gdense.Work] as the JSON has it.
type Work struct {
	Nodes       int    `json:"nodes"`
	Edges       int    `json:"edges"`
	Tests       int    `json:"tests"`
	Phases      int    `json:"phases"`
	LongestPath int    `json:"longest_path"`
	Relabels    int64  `json:"relabels"`
	Claim       string `json:"claim,omitempty"`
	Stopped     bool   `json:"stopped,omitempty"`
	Rounds      int    `json:"rounds,omitempty"`
	Labels      int64  `json:"labels,omitempty"`

	ElectricalSteps int   `json:"electrical_steps"`
	LaplacianSolves int   `json:"laplacian_solves"`
	Boosts          int   `json:"boosts"`
	FinishUnits     int64 `json:"finish_units"`
}

// Text lists for a person the counts that apply. flow is "" if none was chosen.
func (w Work) Text(flow gdense.Flow) string {
	facts := []string{fmt.Sprintf("ran on %s and %s", message.Count(w.Nodes, "node"), message.Count(w.Edges, "edge"))}
	note := func(applies bool, fact string) {
		if applies {
			facts = append(facts, fact)
		}
	}
	note(flow != "", string(flow)+" flow")
	note(w.Tests > 0, message.Count(w.Tests, "test"))
	if flow == gdense.Electrical {
		facts = append(facts, message.Count(w.ElectricalSteps, "electrical step"), message.Count(w.Boosts, "boost"),
			message.Count(w.FinishUnits, "unit")+" left to augmenting paths")
	}
	note(w.Phases > 0, message.Count(w.Phases, "phase"))
	note(w.LongestPath > 0, "paths of up to "+message.Count(w.LongestPath, "arc"))
	note(w.Relabels > 0, message.Count(w.Relabels, "relabel"))
	note(w.Rounds > 0, message.Count(w.Rounds, "round")+" with "+message.Count(w.Labels, "label"))
	note(w.Claim != "", "claim "+w.Claim+" of Theorem 1.2")
	note(w.Stopped, "cut short by the stopping rule")
	return strings.Join(facts, ", ")
}
