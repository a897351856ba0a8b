package main

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"gdense.example/cmd/internal/phrase"
	"gdense.example/cmd/internal/terminal"
	"gdense.example/encoding"
	"gdense.example/encoding/graphfile"
	"gdense.example/encoding/label"
	"gdense.example/gdense"
	"gdense.example/internal/atomicfile"
	"gdense.example/internal/text/message"
)

// A trackCall is one run of track.
type trackCall struct {
	in     inputFlags
	out    outputFlags
	start  string
	window int

	json, timings, verify bool
}

func newTrack(a *app) *cobra.Command {
	c := new(trackCall)
	cmd := &cobra.Command{
		Use:   "track UPDATES",
		Short: "Follow the pseudoarboricity of a graph that changes",
		Long: `Track reads changes to a graph from a file or a pipe, and prints the
pseudoarboricity each time that it changes. A line "+ a b", or just "a b", adds
the edge between a and b, and "- a b" removes it.

Adding an edge that is there, or removing one that is not, changes nothing and
is counted.`,
		Example: `  gdense track updates.txt
  gdense track updates.txt --start network.graphml -o final.graphml
  tail -f messages.log | gdense track - --window 100000`,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 || args[0] == "" {
				return errors.New("track needs a file of updates; name one, or - for standard input")
			}
			return oneFile(cmd, args)
		},
		RunE: a.action(func(ctx context.Context, cmd *cobra.Command, args []string) error {
			if err := c.check(cmd, args[0]); err != nil {
				return err
			}
			return c.run(ctx, a, args[0])
		}),
	}
	flags := cmd.Flags()
	flags.StringVar(&c.start, "start", "", "begin from the graph in this `file`")
	countFlag(cmd, &c.window, "window", 1, "keep only the edges of the last `N` insertions")
	c.out.summarized = true
	c.out.addForLabels(cmd, "write the final graph with its labels to this `file`")
	flags.BoolVar(&c.json, "json", false, "print the changes and the summary as JSON, at the end")
	flags.BoolVar(&c.timings, "timings", false, "add the seconds spent reading, solving and writing")
	flags.BoolVar(&c.verify, "verify", false, "check the final graph's full certificate")
	addCaption(cmd, &c.in.Caption)
	c.in.add(cmd)
	flags.Lookup("bipartite").Hidden = true
	flags.Lookup("header").Usage = "the first line of the updates is a header"
	flags.Lookup("no-header").Usage = "the first line of the updates is an update"
	return cmd
}

func (c *trackCall) check(cmd *cobra.Command, path string) error {
	given := cmd.Flags().Changed
	switch {
	case c.in.Bipartite:
		return usagef("track has no --bipartite; give the two sides different names")
	case given("start") && c.start == "":
		return usagef("--start: the name is empty")
	case c.start == standardStream && path == standardStream:
		return usagef("--start and the updates cannot both be standard input; name a file for one")
	}
	for _, flag := range []string{"from", "source", "target", "split", "where", "entry", "nodes", "missing", "caption"} {
		if given(flag) && c.start == "" {
			return usagef("--%s is for the graph of --start; add that, or drop it", flag)
		}
	}
	return cmp.Or(c.out.check(c.in.streamFormat(c.start)), c.out.checkInput(path), c.out.checkInput(c.start), c.in.protectNodes(c.out.all()))
}

func (c *trackCall) run(ctx context.Context, a *app, path string) error {
	began := time.Now()
	start, err := c.openStart(ctx, a)
	if err != nil {
		return err
	}
	opts, name, err := c.in.options(a, path)
	if err != nil {
		return err
	}
	input := a.stdin
	if path != standardStream {
		file, err := atomicfile.Open(ctx, path, os.O_RDONLY)
		if err != nil {
			return err
		}
		defer func() { _ = file.Close() }() // nothing was written
		input = file
	}
	updates, err := graphfile.NewUpdateReader(ctx, input, name, start.Document(), opts.ReadOptions)
	if err != nil {
		return err
	}
	t, err := newTracker(ctx, start, c.window)
	if err != nil {
		return err
	}
	t.maxEdges = c.in.MaxEdges

	stdoutTaken := slices.ContainsFunc(c.out.all(), isStdout)
	if err := c.follow(ctx, a, t, updates, stdoutTaken); err != nil {
		if ctx.Err() != nil {
			a.console.line(fmt.Sprintf("%s: after %s the pseudoarboricity is %d", name, message.Count(t.updates, "update"), t.p))
		}
		if placed, ok := errors.AsType[*encoding.Error](err); ok {
			placed.File = name
		}
		return err
	}
	seconds := timings{Read: (time.Since(began) - t.solving).Seconds(), Solve: t.solving.Seconds()}

	s := t.summarize(updates.Reading())
	t.warn(opts.Warn)
	began = time.Now()
	if err := c.finish(ctx, a, t, updates, s); err != nil {
		return err
	}
	seconds.Write = time.Since(began).Seconds()
	if c.timings {
		s.addTimings(seconds)
	}
	return s.print(a, c.json, stdoutTaken)
}

// openStart returns the starting graph, which is empty without --start.
func (c *trackCall) openStart(ctx context.Context, a *app) (*graphfile.Graph, error) {
	if c.start == "" {
		return graphfile.FromDocument(ctx, new(encoding.Document), graphfile.Options{})
	}
	in := c.in
	in.header, in.noHeader, in.Lean = false, false, len(c.out.all()) == 0
	in.KeepCaptions = !c.json
	g, err := in.open(ctx, a, c.start)
	if err != nil {
		return nil, err
	}
	warn, doc := a.console.warner(inputName(c.start)), g.Document()
	if doc.Reading.Inferred && !c.json && !a.console.quiet {
		a.console.line(inputName(c.start) + ": " + phrase.Reading(doc.Reading))
	}
	if !in.Lean && (doc.Directed || slices.Contains(doc.Mixed, true)) {
		warn("the output does not record the directions that the edges have here")
	}
	if !in.Lean && doc.Origin != nil && len(doc.Origin.Extras()) > 0 {
		warn("the output does not have this file's " + message.All(doc.Origin.Extras()))
	}
	return g, nil
}

// follow applies all the updates. Each change is printed before any more input
// is waited for.
func (c *trackCall) follow(ctx context.Context, a *app, t *tracker, updates *graphfile.UpdateReader, stdoutTaken bool) error {
	w := a.stdout
	if stdoutTaken {
		w = a.console.out
	}
	out, printed := bufio.NewWriter(w), false
	if c.start != "" && !c.json {
		out.Write(fmt.Appendln(nil, "start: pseudoarboricity", t.p))
	}
	for {
		if out.Buffered() > 0 {
			printed = true
			a.console.phase("")
			// A reader that has left ends the command, unless files are to be written.
			if err := out.Flush(); err != nil && (!isClosedPipe(err) || len(c.out.all()) == 0) {
				return err
			}
		}
		batch, err := updates.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return err
		}
		err = t.applyAll(ctx, batch)
		if !c.json {
			a.console.phase("")
			printChanges(out, t.changes, t.causes, func(id int64) string { return cmp.Or(t.start.Caption(id), updates.Nodes().Name(int(id))) })
			t.changes = t.changes[:0]
		}
		if err != nil {
			_ = out.Flush() // the other error is the one to report
			return err
		}
	}
	if printed {
		_, _ = io.WriteString(w, "\n") // the summary would fail too
	}
	return nil
}

func printChanges(w *bufio.Writer, changes []change, causes []graphfile.Update, caption func(id int64) string) {
	for i, c := range changes {
		cause, sign := causes[i], '+'
		if cause.Remove {
			sign = '-'
		}
		from, to := oneField(caption(cause.From)), oneField(caption(cause.To))
		w.Write(fmt.Appendf(w.AvailableBuffer(), "update %d: pseudoarboricity %d (%c %s %s)\n", c.Update, c.Pseudoarboricity, sign, from, to))
	}
}

// oneField shows a name so that its end can be told.
func oneField(name string) string {
	if strings.Contains(name, " ") {
		return terminal.Printable(message.Quote(name))
	}
	return terminal.Printable(phrase.Name(name))
}

// finish verifies and writes the final graph, as far as that was asked for.
func (c *trackCall) finish(ctx context.Context, a *app, t *tracker, updates *graphfile.UpdateReader, s *summary) error {
	var result *gdense.Orientation
	if c.verify || len(c.out.all()) > 0 {
		result = t.live.Orientation()
	}
	if c.verify {
		if err := verifyResult(a, s, result); err != nil {
			return err
		}
	}
	if len(c.out.all()) == 0 {
		return nil
	}
	a.console.phase("labelling")
	doc, err := updates.Document(result.Labels().Of())
	if err != nil {
		return err
	}
	if doc, err = label.Apply(doc, result, label.Weights{}); err != nil {
		return err
	}
	return c.out.write(ctx, a, doc)
}
