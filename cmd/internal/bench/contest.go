package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"
)

// A series is the runs of one program.
type series struct {
	program
	seconds, bytes []float64
	spent          time.Duration
	answers        []answer
}

// stopped reports whether the limit ended the only run, whose figures are then
// lower bounds.
func (s *series) stopped() bool { return len(s.answers) == 0 }

// enough is the time after which a program is not run again. Runs that take so long
// vary little.
const enough = 3 * time.Second

func (c *config) runRow(ctx context.Context, r row, out *report) {
	out.startTable(r.title)
	for _, k := range r.contests {
		if err := c.runContest(ctx, k, out); ctx.Err() != nil {
			break
		} else if err != nil {
			out.fail(k.title(), err)
		}
	}
	out.endTable()
}

func (c *config) runContest(ctx context.Context, k contest, out *report) error {
	ours, oneCore := &series{program: k.ours}, &series{program: k.ours}
	oneCore.job.Env = []string{"GOMAXPROCS=1"}
	var peers []*series
	for _, p := range k.peers {
		if p.job.Args[0] != "" {
			peers = append(peers, &series{program: p})
		}
	}
	if peers == nil || !c.has(k.ours.input.graph) {
		out.note("%s was skipped, for want of a peer or of -snap.", k.title())
		return nil
	}
	all := append([]*series{ours, oneCore}, peers...)
	for _, s := range all {
		if err := c.prepare(ctx, s.input); err != nil {
			return err
		}
	}
	if c.prepareOnly {
		return nil
	}
	for range c.runs {
		for _, s := range all {
			if s.spent >= min(enough, c.limit) {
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
	fastest := slices.MinFunc(peers, func(a, b *series) int { return cmp.Compare(median(a.seconds), median(b.seconds)) })
	out.compare(k.title(), ours, oneCore, fastest)
	return nil
}

// runOnce adds a run to a series.
func (c *config) runOnce(ctx context.Context, s *series) error {
	if s.setUp != nil {
		if err := s.setUp(); err != nil {
			return err
		}
	}
	warmMemory(c.expectedMemory(s))
	u, err := measure(ctx, c.self, s.job)
	if err != nil {
		return err
	}
	s.spent += u.Elapsed
	s.seconds, s.bytes = append(s.seconds, u.Elapsed.Seconds()), append(s.bytes, float64(u.Memory))
	if u.Stopped {
		return nil
	}
	a, err := s.answer(u.Output)
	s.answers = append(s.answers, a)
	return err
}

// checkAnswers holds every run against the first, which is ours, and against the
// literature.
func checkAnswers(all []*series, out *report) error {
	ours := all[0]
	for _, s := range all {
		for _, a := range s.answers {
			if _, err := a.check(s.input.known); err != nil {
				return fmt.Errorf("%s disagrees with the paper: %w", s.name, err)
			}
			remark, err := ours.answers[0].check(a)
			if err != nil {
				return fmt.Errorf("%s disagrees with %s: %w", ours.name, s.name, err)
			}
			if remark != "" {
				out.note("On %s, %s %s.", s.input.name, s.name, remark)
			}
		}
	}
	return nil
}
