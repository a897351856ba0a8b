package main

import (
	"context"
	"io"
	"io/fs"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"gdense.example/cmd/internal/terminal"
	"gdense.example/encoding"
	"gdense.example/encoding/csv"
	"gdense.example/encoding/graphfile"
	"gdense.example/encoding/graphml"
	"gdense.example/encoding/label"
	"gdense.example/encoding/parquet"
	"gdense.example/internal/atomicfile"
)

// An output is a file to write, or standard output.
type output struct {
	path  string
	write func(io.Writer) error
}

// write writes all the outputs or, as far as they are files, none. A name that
// ends in .gz or .zst is compressed.
func (a *app) write(ctx context.Context, outputs ...output) error {
	a.writing.Lock()
	defer a.writing.Unlock()
	var batch atomicfile.Batch
	defer batch.Discard()
	// What goes to standard output cannot be taken back, so it goes last.
	for _, streams := range []bool{false, true} {
		for _, o := range outputs {
			if isStdout(o.path) != streams {
				continue
			}
			if err := a.stage(ctx, &batch, o); err != nil && !isClosedPipe(err) {
				return err
			}
		}
	}
	return batch.Commit(ctx)
}

func (a *app) stage(ctx context.Context, batch *atomicfile.Batch, o output) error {
	// A writer that hangs after a cancellation is abandoned, so that the batch can
	// still remove its temporary file.
	write := func(w io.Writer) error {
		return a.await(ctx, func() error { return graphfile.Compress(w, o.path, o.write) })
	}
	a.console.phase("writing " + outputName(o.path))
	switch {
	case !isStdout(o.path):
		return batch.Stage(ctx, o.path, write)
	case isTerminal(a.stdout):
		a.console.phase("")
		return write(&terminal.Screen{Out: a.stdout})
	case isPipe(a.stdout):
		// The reader may be showing its own progress, or be a pager.
		a.console.phase("")
	}
	return write(a.stdout)
}

func isPipe(w io.Writer) bool {
	file, ok := w.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode()&fs.ModeNamedPipe != 0
}

// outputFlags say where and how to write a document.
type outputFlags struct {
	paths     []string
	nodesOut  string
	groupsOut string
	to        graphfile.Format
	plain     bool
	mirror    bool

	// summarized is true if the summary repeats the labels of the graph as a whole.
	summarized bool

	// asTable, if not nil, gives what to write in a format that has no labels of nodes.
	asTable func(*encoding.Document) *encoding.Document

	formats []graphfile.Format // of each path, after check
}

// add adds the flags. usage describes -o, and has `file` in it.
func (out *outputFlags) add(cmd *cobra.Command, usage string) {
	cmd.Flags().StringArrayVarP(&out.paths, "output", "o", nil, usage+"; may repeat, and - is standard output")
	formatFlag(cmd, &out.to, "to", "write this `format`, whatever the output's name")
}

// addForLabels adds the flags of a command whose document may have labels.
func (out *outputFlags) addForLabels(cmd *cobra.Command, usage string) {
	out.add(cmd, usage)
	cmd.Flags().StringVar(&out.nodesOut, "nodes-out", "", "write a table of the nodes to this CSV, TSV or Parquet `file`")
	cmd.Flags().BoolVar(&out.plain, "plain", false, "add no colours, dashes or captions to DOT output")
}

// addForResults adds the flags of a command that labels its document.
func (out *outputFlags) addForResults(cmd *cobra.Command) {
	out.summarized = true
	out.addForLabels(cmd, "write the labelled graph to this `file`")
	cmd.Flags().BoolVar(&out.mirror, "mirror-routes", false, "leave the yEd arrowheads of turned edges at their nodes, so that the diagram looks as it did")
}

// all returns every path that will be written.
func (out *outputFlags) all() []string {
	tables := slices.DeleteFunc([]string{out.nodesOut, out.groupsOut}, func(path string) bool { return path == "" })
	return slices.Concat(out.paths, tables)
}

// needsDocument reports whether anything is written of the graph or its nodes.
func (out *outputFlags) needsDocument() bool { return len(out.paths) > 0 || out.nodesOut != "" }

// check settles the formats. Standard output has the given one by default.
func (out *outputFlags) check(stream graphfile.Format) error {
	if out.to != "" && len(out.paths) == 0 {
		return usagef("--to needs an output; add -o FILE, or -o - for standard output")
	}
	if err := checkOutputs(out.all()...); err != nil {
		return err
	}
	var err error
	if out.formats, err = chooseFormats(out.paths, out.to, stream, graphfile.FormatOf); err != nil {
		return err
	}
	if tableWriter(out.nodesOut) == nil {
		return usagef("%s: --nodes-out writes a table; end the name in .csv, .tsv or .parquet", out.nodesOut)
	}
	return nil
}

// checkInput refuses a table in place of the input, whose edges it would lose.
func (out *outputFlags) checkInput(path string) error {
	for flag, table := range map[string]string{"nodes-out": out.nodesOut, "groups-out": out.groupsOut} {
		if sameFile(path, table) {
			return usagef("%s: --%s would replace the input and lose its edges; name another file", table, flag)
		}
	}
	return nil
}

// write writes a document to all the outputs, together with any others.
func (out *outputFlags) write(ctx context.Context, a *app, doc *encoding.Document, others ...output) error {
	var outputs []output
	options := func(path string) encoding.WriteOptions {
		return encoding.WriteOptions{Plain: out.plain, NodeTable: out.nodesOut != "", Warn: a.console.warner(outputName(path)), Mention: mentionOutput}
	}
	for i, path := range out.paths {
		opts := graphfile.WriteOptions{WriteOptions: options(path), Format: out.formats[i]}
		outputs = append(outputs, output{path, func(w io.Writer) error { return graphfile.Write(ctx, w, out.prepare(doc, opts.Format), opts) }})
	}
	if path := out.nodesOut; path != "" {
		outputs = append(outputs, output{path, func(w io.Writer) error { return tableWriter(path)(ctx, w, doc, options(path)) }})
	}
	return a.write(ctx, append(outputs, others...)...)
}

// tableWriter returns what writes a document's nodes as the table that a name asks
// for, or nil if it asks for a graph.
func tableWriter(path string) func(context.Context, io.Writer, *encoding.Document, encoding.WriteOptions) error {
	switch format, _ := graphfile.FormatOf(path); format {
	case "", graphfile.CSV, graphfile.EdgeList:
		return csv.WriteNodes
	case graphfile.TSV:
		return csv.WriteNodesTSV
	case graphfile.Parquet:
		return parquet.WriteNodes
	}
	return nil
}

// prepare returns what to write of a document in a format.
func (out *outputFlags) prepare(doc *encoding.Document, format graphfile.Format) *encoding.Document {
	switch {
	case out.asTable != nil && !format.Holds(graphfile.NodeAttributes):
		return out.asTable(doc)
	case format == graphfile.GraphML && out.mirror:
		return graphml.MirrorRoutes(doc)
	case format.Holds(graphfile.GraphAttributes) || !out.summarized:
		return doc
	}
	// The summary has the graph's labels, so no warning should call them lost.
	bare := *doc
	bare.GraphAttrs = slices.DeleteFunc(slices.Clone(doc.GraphAttrs), func(c *encoding.Column) bool {
		return label.IsLabel(c.Name)
	})
	return &bare
}
