// Package question knows what goes with what: which settings each kind of question
// takes, and which settings exclude or need each other. The library fills a
// [Question] from its options and the command from its flags, so both refuse the
// same calls for the same reasons, before a graph is looked at.
//
// All the settings, kinds and rules are rows in table.go.
package question

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"gdense.example/internal/paper"
	"gdense.example/internal/text/message"
)

// A Name is what a kind or a setting is called.
type Name struct {
	Command string // the command, or the flag without its dashes
	Go      string // the function or the option
}

// A Setting is one way in which a question can be adjusted.
type Setting struct {
	Name

	// least and most bound a setting that is a count. Each is 0 for no bound.
	least, most int

	// SuitsKernel is true if the answer still follows from the graph's kernel, so
	// that a file may be read in passes.
	SuitsKernel bool
}

// A Kind is a question without its settings.
type Kind struct {
	Name
	takes   []Setting
	clashes []clash
	needs   []need

	// whyNoWeights is the reason that an error gives for refusing Weight or NodeWeight.
	whyNoWeights string

	// checkMethod, if not nil, refuses those of the paper's methods that do not suit.
	checkMethod func(paper.Config) error
}

// A clash says why no setting of one list goes with any of the other.
type clash struct {
	these, those []Setting
	reason       string
}

// A need says why a setting has no meaning without one of some others.
type need struct {
	setting Setting
	oneOf   []Setting
	reason  string
}

// Takes reports whether the setting has a meaning for this kind of question.
func (k *Kind) Takes(s Setting) bool { return slices.Contains(k.takes, s) }

// TakesMethod reports whether the paper's method of that name answers the question.
func (k *Kind) TakesMethod(name string) bool {
	return k.checkMethod != nil && k.checkMethod(paper.Config{Method: name}) == nil
}

// A Question is a kind with the settings that were given.
type Question struct {
	Kind *Kind

	// Paper holds the values of the settings from [Method] to [LPLimit].
	Paper paper.Config

	counts map[Setting]int // 0 for a setting that is no count
}

// Set records whether a setting was given.
func (q *Question) Set(s Setting, given bool) {
	if given {
		q.SetCount(s, 0)
	} else {
		delete(q.counts, s)
	}
}

// SetCount records that a setting was given, with a count as its value.
func (q *Question) SetCount(s Setting, count int) {
	if q.counts == nil {
		q.counts = make(map[Setting]int)
	}
	q.counts[s] = count
}

// Has reports whether a setting was given.
func (q *Question) Has(s Setting) bool {
	_, given := q.counts[s]
	return given
}

// Count returns the value of a count, or 0 if it was not given.
func (q *Question) Count(s Setting) int { return q.counts[s] }

// Given lists the settings that were given, in the order of [Settings].
func (q *Question) Given() []Setting { return q.among(Settings) }

func (q *Question) among(settings []Setting) []Setting {
	return slices.DeleteFunc(slices.Clone(settings), func(s Setting) bool { return !q.Has(s) })
}

// Allows reports whether the kind takes a setting, and none that was given clashes with it.
func (q *Question) Allows(s Setting) bool {
	with := Question{Kind: q.Kind, counts: maps.Clone(q.counts)}
	with.Set(s, true)
	return q.Kind.Takes(s) && !slices.ContainsFunc(q.Kind.clashes, with.hasClash)
}

// A Wording names kinds and settings as the caller knows them.
type Wording struct {
	Kind, Setting func(Name) string
}

// Check returns the first reason for which the question cannot be asked, or nil.
func (q *Question) Check(w Wording) error {
	for _, check := range []func(Wording) error{q.checkTaken, q.checkCounts, q.checkNeeds, q.checkClashes} {
		if err := check(w); err != nil {
			return err
		}
	}
	return q.CheckMethod()
}

func (q *Question) checkTaken(w Wording) error {
	given := q.Given()
	i := slices.IndexFunc(given, func(s Setting) bool { return !q.Kind.Takes(s) })
	if i < 0 {
		return nil
	}
	refused := w.Setting(given[i].Name)
	if slices.Contains(weights, given[i]) {
		if !q.Kind.Takes(Weight) {
			refused = "weights"
		}
		refused += ", since " + q.Kind.whyNoWeights
	}
	var takers []string
	for _, kind := range kinds {
		if kind.Takes(given[i]) {
			takers = append(takers, w.Kind(kind.Name))
		}
	}
	return fmt.Errorf("%s takes no %s; ask %s for that", w.Kind(q.Kind.Name), refused, message.Either(takers))
}

func (q *Question) checkCounts(w Wording) error {
	for _, s := range q.Given() {
		switch count := q.Count(s); {
		case s.least > 0 && count < s.least:
			return fmt.Errorf("%s is given %d; it must be at least %d", w.Setting(s.Name), count, s.least)
		case s.most > 0 && count > s.most:
			return fmt.Errorf("%s is given %d; it must be at most %d", w.Setting(s.Name), count, s.most)
		}
	}
	if least, most := q.Count(MinSize), q.Count(MaxSize); q.Has(MaxSize) && least > most {
		return fmt.Errorf("no set has at least %d nodes and at most %d; lower %s or raise %s",
			least, most, w.Setting(MinSize.Name), w.Setting(MaxSize.Name))
	}
	return nil
}

func (q *Question) checkNeeds(w Wording) error {
	for _, n := range q.Kind.needs {
		if !q.Has(n.setting) || slices.ContainsFunc(n.oneOf, q.Has) {
			continue
		}
		var names []string
		for _, s := range n.oneOf {
			names = append(names, w.Setting(s.Name))
		}
		return fmt.Errorf("%s %s; add %s", w.Setting(n.setting.Name), n.reason, message.Either(slices.Compact(names)))
	}
	return nil
}

func (q *Question) checkClashes(w Wording) error {
	for _, c := range q.Kind.clashes {
		if q.hasClash(c) {
			one, other := q.among(c.these)[0], q.among(c.those)[0]
			return fmt.Errorf("%s and %s do not go together, since %s; drop one", w.Setting(one.Name), w.Setting(other.Name), c.reason)
		}
	}
	return nil
}

func (q *Question) hasClash(c clash) bool {
	return slices.ContainsFunc(c.these, q.Has) && slices.ContainsFunc(c.those, q.Has)
}

// CheckMethod is the part of [Question.Check] that looks at the values in Paper.
func (q *Question) CheckMethod() error {
	switch {
	case q.Has(Epsilon) && q.Paper.Epsilon == 0: // which the methods would take for their default
		return errors.New("epsilon must be a number above 0, such as 0.1")
	case q.Kind.checkMethod == nil:
		return q.Paper.Check(false) // only a limit for linear programs can be in it
	}
	return q.Kind.checkMethod(q.Paper)
}
