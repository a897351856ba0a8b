package main

import (
	"context"
	"fmt"
	"os"
	"slices"
)

// A series is the runs of one program with one number of cores.
type series struct {
	program
	samples [metrics][]float64
	answers []answer
	stopped bool   // at the limit, so that the one sample is a lower bound
	skipped string // why the program is not run
}

// A side is a program's series with all cores and with one. A peer has only
// one series, which stands for both.
type side [2]*series

func (c *config) newSide(p program) side {
	all := &series{program: p}
	if p.peer || p.parse == nil || !c.oneCore {
		return side{all, all}
	}
	p.job.Env = append(slices.Clip(p.job.Env), "GOMAXPROCS=1")
	return side{all, {program: p}}
}

// tooSlow holds, for a peer and a family, the graph on which it was stopped.
type tooSlow map[[2]string]string

func (c *config) runRow(ctx context.Context, r row, out *report) {
	out.startTable(r.title)
	slow := tooSlow{}
	for _, k := range r.contests {
		if err := c.runContest(ctx, k, slow, out); ctx.Err() != nil {
			break
		} else if err != nil {
			out.fail(k.title(), err)
		}
	}
	out.endTable()
}

func (c *config) runContest(ctx context.Context, k contest, slow tooSlow, out *report) error {
	g := k.ours.input.graph
	if g.generate == nil && *c.files[g.flag] == "" {
		out.remark(k.title(), "skipped: no -"+g.flag)
		return nil
	}
	sides, err := c.lineUp(ctx, k, slow)
	if err != nil || c.prepareOnly {
		return err
	}
	for _, j := range k.setup {
		if _, err := measure(ctx, c.self, j); err != nil {
			return fmt.Errorf("setting up: %w", err)
		}
	}
	var all []*series
	for _, s := range sides {
		all = append(all, s[:]...)
	}
	all = slices.Compact(all)
	for round := 0; round < c.runs && (round == 0 || !k.once); round++ {
		for _, s := range all {
			if s.peer && round >= c.peerRuns {
				continue
			}
			if err := c.runOnce(ctx, s); err != nil {
				return fmt.Errorf("%s: %w", s.name, err)
			}
		}
	}
	if err := checkAnswers(all, out); err != nil {
		return err
	}
	for i, r := range k.rivals {
		theirs := sides[i+1]
		if theirs[0].stopped {
			slow[[2]string{r.name, g.family}] = g.name
			out.note("%s was stopped after %v on %s, so its figures are lower bounds and its answer is unknown.",
				r.name, c.limit, g.name)
		}
		out.compare(k.title(), sides[0], theirs)
	}
	if len(k.rivals) == 0 {
		out.compare(k.title(), sides[0], c.newSide(program{}))
	}
	return nil
}

// lineUp writes the inputs, and returns our side and then each rival's.
func (c *config) lineUp(ctx context.Context, k contest, slow tooSlow) ([]side, error) {
	if err := c.prepare(ctx, k.ours.input); err != nil {
		return nil, err
	}
	sides := []side{c.newSide(k.ours)}
	for _, r := range k.rivals {
		s := c.newSide(r)
		switch smaller := slow[[2]string{r.name, k.ours.input.family}]; {
		case r.parse == nil:
			file, err := os.Stat(c.path(k.ours.input))
			if err != nil {
				return nil, err
			}
			s[0].samples[memory] = []float64{float64(file.Size())}
		case r.job.Args[0] == "":
			s[0].skipped = "no -" + r.flag
		case smaller != "":
			s[0].skipped = "over the limit on " + smaller
		default:
			if err := c.prepare(ctx, r.input); err != nil {
				return nil, err
			}
		}
		sides = append(sides, s)
	}
	return sides, nil
}

// runOnce adds a run to a series, if it takes any more.
func (c *config) runOnce(ctx context.Context, s *series) error {
	if s.parse == nil || s.stopped || s.skipped != "" {
		return nil
	}
	j := s.job
	if s.peer {
		j.Limit = c.limit
	}
	warmMemory(c.expectedMemory(s))
	u, err := measure(ctx, c.self, j)
	if err != nil {
		return err
	}
	r := reading{solve: u.SinceSolving.Seconds()}
	switch {
	case !u.Stopped:
		if r, err = s.parse(u); err != nil {
			return err
		}
		s.answers = append(s.answers, r.answer)
	case len(s.answers) == 0:
		s.stopped = true
	default:
		// An earlier run finished, so the peer is close to the limit. This run
		// counts as the limit, and with the most memory so far, in its favour.
		u.Memory = int64(slices.Max(s.samples[memory]))
		r.solve = max(r.solve, slices.Max(s.samples[solve]))
	}
	for m, value := range [metrics]float64{whole: u.Whole.Seconds(), solve: r.solve, memory: float64(u.Memory)} {
		s.samples[m] = append(s.samples[m], value)
	}
	return nil
}

// checkAnswers holds every run against the first of the same question on the same
// graph, which is one of ours, and that against the literature.
func checkAnswers(all []*series, out *report) error {
	type problem struct {
		*graph
		question string
	}
	first := map[problem]*series{}
	for _, s := range all {
		g := problem{s.input.graph, s.question}
		for _, a := range s.answers {
			if first[g] == nil {
				first[g] = s
			}
			if _, err := a.check(g.known); err != nil && s.question == "" {
				return fmt.Errorf("%s disagrees with the paper: %w", s.name, err)
			}
			remark, err := first[g].answers[0].check(a)
			if err != nil {
				return fmt.Errorf("%s disagrees with %s: %w", first[g].name, s.name, err)
			}
			if remark != "" {
				out.note("On %s, %s %s.", g.name, s.name, remark)
			}
		}
	}
	return nil
}
