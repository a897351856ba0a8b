package main

import (
	"context"
	"math/big"
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"gdense.example/cmd/internal/terminal"
	"gdense.example/encoding"
	"gdense.example/encoding/graphfile"
	"gdense.example/encoding/label"
	"gdense.example/internal/text/message"
)

func newVerify(a *app) *cobra.Command {
	var in inputFlags
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "verify FILE...",
		Short: "Check the labels of a labelled file, without solving",
		Long: `Verify checks a labelled file from its labels alone, without solving, and says what
they prove and what they leave open. If a label is false, it names the node, edge
or cycle at fault and exits with 1.

To prove a maximum density or the layers from the file alone, add --certificate
to the command that writes it.`,
		Example: `  gdense analyze network.graphml -o labelled.graphml
  gdense verify labelled.graphml
  gdense verify labelled.dot --json`,
		Args: in.files,
		RunE: a.action(func(ctx context.Context, _ *cobra.Command, args []string) error {
			doc, err := readLabelled(ctx, a, in, args[0])
			if err != nil {
				return err
			}
			a.console.phase("verifying")
			runtime.GC() // so that the checks reuse the reader's buffers
			proof, err := label.Verify(ctx, doc)
			if err != nil {
				return withHint(in.inFile(args[0], err))
			}
			return summarize(doc.Reading, proof).print(a, asJSON, false)
		}),
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print what is proven as JSON")
	in.add(cmd)
	return cmd
}

// readLabelled reads only the attributes that verifying needs. The labels name those
// that hold the weights or that a filter judged, so such a file is read twice.
func readLabelled(ctx context.Context, a *app, in inputFlags, path string) (*encoding.Document, error) {
	if info, err := os.Stat(path); path == standardStream || err != nil || !info.Mode().IsRegular() && !info.IsDir() {
		return in.read(ctx, a, path)
	}
	in.Keep = label.Consults
	doc, err := in.read(ctx, a, path)
	if err != nil {
		return nil, err
	}
	conditions := label.Conditions(doc)
	weights := []string{conditions.Weight, conditions.NodeWeight, conditions.Undamped}
	isFiltered := doc.GraphAttrs.Column("gd_where") != nil
	if !isFiltered && !slices.ContainsFunc(weights, func(name string) bool { return name != "" && !label.Consults(name) }) {
		return doc, nil
	}
	opts, _, err := in.options(a, path)
	if err != nil {
		return nil, err
	}
	opts.Warn = nil // the first reading gave the warnings
	opts.Keep = func(name string) bool { return isFiltered || label.Consults(name) || slices.Contains(weights, name) }
	return graphfile.ReadFiles(ctx, in.paths(path), opts.ReadOptions)
}

func summarize(reading encoding.Reading, p *label.Proof) *summary {
	s := newSummary(reading, p.Nodes, p.Edges, p.SelfLoops, p.ParallelEdges)
	if p.Filtered > 0 {
		s.Filtered = new(p.Filtered + reading.Filtered)
	}
	s.Verified, s.Proven, s.NotProven = true, append([]string{}, p.Proven...), append([]string{}, p.NotProven...)
	s.Complete = new(p.Complete())
	if d := p.MaxDensity; d.Lower != nil || d.Upper != nil {
		s.MaxDensityBounds = boundsOn(d.Lower, d.Upper)
		s.boundsRow("maximum density", d)
	}
	s.Pseudoarboricity, s.PseudoarboricityBounds = s.provenCount("pseudoarboricity", p.Pseudoarboricity)
	s.Arboricity, s.ArboricityBounds = s.provenCount("arboricity", p.Arboricity)
	s.SpanningTrees, _ = s.provenCount("spanning trees", p.SpanningTrees)
	if p.Degeneracy.Exact() {
		s.Degeneracy = coreNumber(p.Degeneracy.Upper)
		s.boundsRow("degeneracy", p.Degeneracy)
	}
	s.sections = append(s.sections, bulleted("The labels hold. Proven:", p.Proven))
	if len(p.NotProven) > 0 {
		s.sections = append(s.sections, bulleted("Not proven by labels alone:", p.NotProven))
	}
	return s
}

// provenCount returns a whole number if it is exact, and otherwise any bounds.
func (s *summary) provenCount(name string, b label.Bounds) (*int, *countBounds) {
	if b.Upper == nil {
		return nil, nil
	}
	s.boundsRow(name, b)
	whole := func(r *big.Rat) int { return int(r.Num().Int64()) }
	switch {
	case b.Exact():
		return new(whole(b.Upper)), nil
	case b.Lower == nil:
		return nil, &countBounds{0, new(whole(b.Upper))}
	}
	return nil, &countBounds{whole(b.Lower), new(whole(b.Upper))}
}

func (s *summary) boundsRow(name string, b label.Bounds) {
	var text string
	switch {
	case b.Exact():
		text = exactlyText(b.Lower)
	case b.Lower == nil:
		text = "at most " + message.Bound(b.Upper, message.Up)
	case b.Upper == nil:
		text = "at least " + message.Bound(b.Lower, message.Down)
	default:
		text = "from " + message.Bound(b.Lower, message.Down) + " to " + message.Bound(b.Upper, message.Up)
	}
	s.rows = append(s.rows, []string{name, text})
}

func bulleted(heading string, sentences []string) string {
	text := heading + "\n"
	for _, sentence := range sentences {
		text += "- " + strings.ReplaceAll(terminal.Wrap(sentence), "\n", "\n  ") + "\n"
	}
	return text
}

// exactlyText spells a number that is known exactly.
func exactlyText(r *big.Rat) string {
	if message.Bound(r, message.Down) == message.Bound(r, message.Up) {
		return "exactly " + message.Short(r)
	}
	return message.Short(r) + ", known exactly"
}
