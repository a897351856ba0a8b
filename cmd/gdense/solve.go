package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"gdense.example/encoding"
	"gdense.example/encoding/graphfile"
	"gdense.example/encoding/label"
	"gdense.example/gdense"
	"gdense.example/internal/question"
	"gdense.example/internal/text/message"
)

// A call is one run of a question's command: read, solve, write and report.
type call struct {
	questionCommand
	solver solver
	asked  question.Question // by the flags, once they have been checked

	in     inputFlags
	out    outputFlags
	method *methodFlags // nil if the question has only the default method

	json, timings, verify, withCertificate bool
}

// command returns the command that asks the question.
func (q questionCommand) command(a *app) *cobra.Command {
	c := &call{questionCommand: q, solver: q.newSolver()}
	cmd := &cobra.Command{
		Use: q.help.name + " FILE...", Short: q.help.short, Long: q.help.long, Example: q.help.example,
		Args: c.in.files,
		RunE: a.action(func(ctx context.Context, cmd *cobra.Command, args []string) error {
			if err := c.check(cmd, args[0]); err != nil {
				return err
			}
			c.planMemory(a, cmd, args[0])
			// A certificate is checked on the whole graph wherever that fits.
			c.in.Kernel = c.streams && !c.verify && c.needsEveryEdge(cmd) == ""
			return a.memory.kernelHint(withHint(c.run(ctx, a, args[0])))
		}),
	}
	c.solver.addFlags(cmd, c)
	c.addFlags(cmd)
	return cmd
}

func (c *call) addFlags(cmd *cobra.Command) {
	c.out.addForResults(cmd)
	c.addSummaryFlags(cmd)
	if c.kind.Takes(question.Certificate) {
		cmd.Flags().BoolVar(&c.withCertificate, "certificate", false, "also write each edge's split, so that verify proves the maximum")
	}
	c.addWeightFlags(cmd)
	if c.kind.Takes(question.Method) {
		c.method = new(methodFlags)
		c.method.add(cmd, c.kind)
	}
	c.in.add(cmd)
}

func (c *call) addSummaryFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVar(&c.json, "json", false, "print the summary as JSON")
	flags.BoolVar(&c.timings, "timings", false, "add the seconds spent reading, solving and writing")
	flags.BoolVar(&c.verify, "verify", false, "check the result's full certificate")
}

func (c *call) addWeightFlags(cmd *cobra.Command) {
	c.in.addMulti(cmd)
	nameFlag(cmd, &c.in.Weight, "weight", "take edge weights from this `attribute`", "weight")
	nameFlag(cmd, &c.in.NodeWeight, "node-weight", "take node weights from this `attribute`", "weight")
	for _, setting := range []question.Setting{question.Multi, question.Weight, question.NodeWeight} {
		cmd.Flags().Lookup(setting.Command).Hidden = !c.kind.Takes(setting)
	}
}

// check finds whatever is wrong with a call that does not depend on the file.
func (c *call) check(cmd *cobra.Command, path string) error {
	if err := c.checkQuestion(cmd); err != nil {
		return err
	}
	if c.withCertificate && len(c.out.paths) == 0 {
		return usagef("--certificate needs an output; add -o FILE, or use --verify to check the result now")
	}
	return cmp.Or(c.out.check(c.in.streamFormat(path)), c.out.checkInput(path), c.in.protectNodes(c.out.all()))
}

// checkQuestion reads the question from the flags, each of which has the name of
// its setting, and refuses those that do not go together.
func (c *call) checkQuestion(cmd *cobra.Command) error {
	c.asked = question.Question{Kind: c.kind}
	if c.method != nil {
		c.asked = c.method.Question(c.kind)
	}
	for _, setting := range question.Settings {
		if !isGiven(cmd, setting.Command) {
			continue
		}
		if n, ok := cmd.Flags().Lookup(setting.Command).Value.(count); ok {
			c.asked.SetCount(setting, *n.value)
		} else {
			c.asked.Set(setting, true)
		}
	}
	if err := c.asked.Check(byFlags); err != nil {
		return usageError{err}
	}
	if c.asked.Has(question.Sets) {
		c.in.Bipartite, c.in.Hyperedges = true, true
	}
	c.in.KeepCaptions = c.needsCaptions(cmd)
	return c.solver.prepare(cmd, c)
}

// byFlags words an error with the names of the command line.
var byFlags = question.Wording{
	Kind:    func(n question.Name) string { return n.Command },
	Setting: func(n question.Name) string { return "--" + n.Command },
}

func (c *call) run(ctx context.Context, a *app, path string) error {
	var seconds timings
	outputs := c.out.all()
	start := time.Now()
	g, err := c.open(ctx, a, path)
	if err != nil {
		return err
	}
	seconds.Read = time.Since(start).Seconds()
	counts, streamed := g.Streamed()
	if streamed {
		a.memory.keptKernel(counts, g.Order(), g.Size())
	}

	a.console.phase("solving")
	opts := slices.Concat(g.Weights(), c.method.options(), []gdense.Option{gdense.WithProgress(a.console.solving)})
	start = time.Now()
	a.listing.Store(c.asked.Has(question.Top))
	o, err := c.solver.solve(ctx, g, withIf(c.withCertificate, gdense.WithCertificate(), opts))
	seconds.Solve = time.Since(start).Seconds()

	whole := g.Counts()
	s := newSummary(g.Document().Reading, whole.Nodes, whole.Edges, whole.SelfLoops, whole.ParallelEdges)
	s.ofSets = c.asked.Has(question.Sets)
	if streamed {
		s.describeStream(counts)
	}
	stdoutTaken := slices.ContainsFunc(outputs, isStdout)
	if overload := reportOverload(s, g, err); overload != nil {
		// The overloaded set is an answer, so the JSON has it. A failure to print that
		// must not replace the error, since a closed pipe would end with exit code 0.
		err = overload
		if c.json {
			_ = s.print(a, true, stdoutTaken)
		}
	}
	if err != nil && o != nil {
		// No file is written, so that none passes for the list that was asked for.
		s.CutShort = true
		o.report(s)
		_ = s.print(a, c.json, stdoutTaken) // as above
	}
	a.listing.Store(false)
	if err != nil {
		return c.in.inFile(path, err)
	}
	o.report(s)
	c.method.report(s, o.work)
	o.warn(a.console.warner(c.in.name(path)))
	if err := c.confirm(ctx, a, s, g, cmp.Or[verifier](o.checker, o.result), opts); err != nil {
		return c.in.inFile(path, err)
	}

	if len(outputs) > 0 {
		start = time.Now()
		if err := c.write(ctx, a, s, g, o); err != nil {
			return err
		}
		seconds.Write = time.Since(start).Seconds()
	}
	if c.timings {
		s.addTimings(seconds)
	}
	return s.print(a, c.json, stdoutTaken)
}

// open reads no more of the file than the call needs, and points out weights
// that it could have used.
func (c *call) open(ctx context.Context, a *app, path string) (*graphfile.Graph, error) {
	c.in.Lean = !c.out.needsDocument()
	if f, ok := c.solver.(*densestFinder); ok {
		f.beforeReading(a, c, path)
	}
	if c.in.Lean && (c.in.Directed || c.asked.Has(question.FewestTurns)) {
		// A lean graph drops its records, which hold the directions. So keep those,
		// and leave out only the attributes.
		if c.in.Lean = false; c.in.Keep == nil {
			c.in.Keep = func(string) bool { return false }
		}
	}
	g, err := c.in.open(ctx, a, path)
	if err != nil || c.asked.Has(question.Weight) || c.in.Weight != "" || c.in.NodeWeight != "" || !c.asked.Allows(question.Weight) {
		return g, err
	}
	for _, name := range g.EdgeAttributeNames() {
		if strings.EqualFold(name, "weight") {
			a.console.warner(c.in.name(path))("the attribute " + message.Quote(name) + " is not used; add --weight " + name + " if it weighs the edges")
			break
		}
	}
	return g, nil
}

func withIf(wanted bool, option gdense.Option, opts []gdense.Option) []gdense.Option {
	if wanted {
		return append(slices.Clip(opts), option)
	}
	return opts
}

func (o *outcome) warn(warn func(string)) {
	for _, warning := range o.warnings {
		warn(warning)
	}
	if o.weightConflicts > 0 {
		warn("the repeats of " + message.Count(o.weightConflicts, "pair") + " differ in weight, and the largest counts; --multi adds them")
	}
}

// confirm makes the checks that were asked for.
func (c *call) confirm(ctx context.Context, a *app, s *summary, g *graphfile.Graph, result verifier, opts []gdense.Option) error {
	if c.verify {
		if err := verifyResult(a, s, result); err != nil {
			return err
		}
	}
	if c.method != nil && c.method.crossCheck {
		return crossCheck(ctx, s, g, opts)
	}
	return nil
}

func verifyResult(a *app, s *summary, result verifier) error {
	a.console.phase("verifying")
	if err := result.Verify(); err != nil {
		return err
	}
	reportVerified(s)
	return nil
}

func reportVerified(s *summary) {
	s.Verified = true
	s.row("verified", "yes", "the certificate holds, in exact arithmetic")
}

func (c *call) write(ctx context.Context, a *app, s *summary, g *graphfile.Graph, o *outcome) (err error) {
	table := c.out.groupsTable(ctx, s, o)
	if !c.out.needsDocument() {
		return a.write(ctx, table...)
	}
	a.console.phase("labelling")
	var doc *encoding.Document
	if o.extract != nil {
		doc, err = o.extract()
	} else {
		doc, err = cmp.Or(o.graph, g).Label(o.result)
	}
	if err != nil {
		return err
	}
	if len(c.out.paths) > 0 {
		s.addTurned(doc)
	}
	return c.out.write(ctx, a, doc, table...)
}

// withHint adds to an error of the library what to do on the command line.
func withHint(err error) error {
	switch {
	case errors.Is(err, gdense.ErrLPLimit):
		return fmt.Errorf("%w; raise --lp-limit to allow it", err)
	case errors.Is(err, label.ErrUnlabelled):
		return fmt.Errorf("%w; label it with gdense analyze", err)
	}
	return err
}
