package main

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"gdense.example/encoding/draw"
	"gdense.example/encoding/graphfile"
)

var pictureFormats = []string{string(draw.SVG), string(draw.PNG), string(draw.PDF), string(draw.DOT)}

// A rendering is one call of render.
type rendering struct {
	in      inputFlags
	paths   []string
	weight  string
	windows graphfile.WindowOptions
	to      draw.Format
	opts    draw.Options
}

func newRender(a *app) *cobra.Command {
	r := rendering{opts: draw.Options{Mention: flagFor}}
	cmd := &cobra.Command{
		Use:   "render FILE... -o PICTURE",
		Short: "Draw the forests, the dense parts or a chart of the whole graph",
		Long: `Render draws a result as SVG, PNG or PDF. It draws the labels that the file has,
and solves the graph if they are missing or do not hold. By default it shows the
file's groups or the loads of its assignment, and else the forests.

The views profile, matrix and loads are charts of a graph of any size. The others
draw nodes and edges with Graphviz, or as its source, .dot, and use the positions
in the file. They draw up to 5,000 nodes and 50,000 edges whole. Of a larger
graph they draw the densest subgraph, the first groups or layers, or a sample.

With --time and --window, it charts the maximum density of each window of time.`,
		Example: `  gdense render network.graphml -o forests.svg
  gdense render network.graphml --view profile -o profile.svg
  gdense render network.graphml --view matrix -o matrix.png
  gdense render network.graphml --panels --only 0,3 -o two.png
  gdense render streets.graphml --view layers -o layers.pdf`,
		Args: r.in.files,
		RunE: a.action(func(ctx context.Context, cmd *cobra.Command, args []string) error { return r.run(ctx, a, cmd, args[0]) }),
	}
	flags := cmd.Flags()
	flags.StringArrayVarP(&r.paths, "output", "o", nil, "write the picture to this `file`; may repeat, and - is standard output")
	choiceFlag(cmd, &r.to, "to", pictureFormats, "write this `format`, whatever the output's name: svg, png, pdf or dot")
	choiceFlag(cmd, &r.opts.View, "view",
		[]string{"forests", "pseudoforests", "orientation", "densest", "layers", "groups", "profile", "matrix", "loads"},
		"`what` to show: forests, pseudoforests, orientation, densest, layers, groups, profile, matrix or loads")
	flags.BoolVar(&r.opts.Panels, "panels", false, "draw each forest in a panel of its own, all on one layout")
	flags.Var(parsed(r.addOnly), "only", "colour these `numbers` of forests or layers, such as 0,3, or draw these groups alone")
	complete(cmd, "only")
	choiceFlag(cmd, &r.opts.Engine, "engine", []string{"dot", "neato", "fdp", "sfdp", "circo", "twopi"},
		"lay out with this `program`: dot, neato, fdp, sfdp, circo or twopi")
	flags.BoolVar(&r.opts.All, "all", false, "draw the whole graph, however big")
	addCaption(cmd, &r.opts.Caption)
	nameFlag(cmd, &r.opts.Color, "color", "colour the nodes by this `attribute`")
	nameFlag(cmd, &r.weight, "weight", "solve with edge weights from this `attribute`, and show them", "weight")
	r.addTimelineFlags(cmd)
	r.in.addMulti(cmd)
	r.in.add(cmd)
	return cmd
}

func (r *rendering) addOnly(list string) error {
	for text := range strings.SplitSeq(list, ",") {
		number, err := parseCount(strings.TrimSpace(text), 0)
		if err != nil {
			return err
		}
		r.opts.Only = append(r.opts.Only, number)
	}
	return nil
}

func (r *rendering) run(ctx context.Context, a *app, cmd *cobra.Command, path string) error {
	formats, err := r.check(a, path)
	if err != nil {
		return err
	}
	if r.in.Time != "" || r.windows.Span != 0 || r.windows.Step != 0 {
		if err := r.checkTimeline(cmd, formats); err != nil {
			return err
		}
		return r.drawTimeline(ctx, a, path, formats)
	}
	doc, err := r.in.read(ctx, a, path)
	if err != nil {
		return err
	}
	switch {
	case r.opts.View != "" || r.opts.Panels:
	case doc.NodeAttrs.Column("gd_group") != nil || r.weight != "":
		r.opts.View = draw.Groups
	case doc.EdgeAttrs.Column("gd_assigned") != nil:
		r.opts.View = draw.Loads
	}
	a.console.phase("solving")
	solving := draw.SolveOptions{Multi: r.in.Multi, Weight: r.weight, Warn: a.console.warner(r.in.name(path)), Progress: a.console.solving}
	if doc, err = draw.Solve(ctx, doc, r.opts.View, solving); err != nil {
		return r.in.inFile(path, err)
	}
	return r.write(ctx, a, formats, func(w io.Writer, opts draw.Options) error { return draw.Render(ctx, w, doc, opts) })
}

// write draws the picture into each output.
func (r *rendering) write(ctx context.Context, a *app, formats []draw.Format, render func(io.Writer, draw.Options) error) error {
	var outputs []output
	for i, picture := range r.paths {
		opts := r.opts
		opts.Format, opts.Warn = formats[i], a.console.warner(outputName(picture))
		outputs = append(outputs, output{picture, func(w io.Writer) error { return render(w, opts) }})
	}
	return a.write(ctx, outputs...)
}

// check refuses a wrong call, and returns the format of each picture.
func (r *rendering) check(a *app, input string) ([]draw.Format, error) {
	if len(r.paths) == 0 {
		return nil, usagef("render needs an output; add -o PICTURE.svg, or -o - for standard output")
	}
	if err := r.opts.Validate(); err != nil {
		return nil, usageError{err}
	}
	countsEdges := r.opts.Panels || slices.Contains([]draw.View{draw.Forests, draw.Pseudoforests, draw.Orientation, draw.Loads}, r.opts.View)
	if r.weight != "" && countsEdges {
		return nil, usagef("--weight needs the view densest, layers, groups, profile or matrix")
	}
	if err := cmp.Or(checkOutputs(r.paths...), r.in.protectNodes(r.paths)); err != nil {
		return nil, err
	}
	formats, err := chooseFormats(r.paths, r.to, draw.SVG, draw.FormatOf)
	if err != nil {
		return nil, err
	}
	for i, path := range r.paths {
		opts := r.opts
		opts.Format = formats[i]
		if err := opts.Validate(); err != nil {
			return nil, usageError{err}
		}
		switch format := formats[i]; {
		case isStdout(path) && isTerminal(a.stdout) && (format == draw.PNG || format == draw.PDF):
			return nil, usagef("a terminal cannot show %s; name a file with -o", format)
		case sameFile(input, path):
			return nil, usagef("%s: the picture would replace the graph; name another file", path)
		}
	}
	return formats, nil
}
