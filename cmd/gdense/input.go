package main

import (
	"context"
	"slices"

	"github.com/spf13/cobra"

	"gdense.example/encoding"
	"gdense.example/encoding/graphfile"
)

// standardStream names standard input or output on the command line.
const standardStream = "-"

// inputFlags say how to read a file.
type inputFlags struct {
	graphfile.Options
	header, noHeader bool
	cmd              *cobra.Command
}

// add adds the flags of every command that reads a file.
func (in *inputFlags) add(cmd *cobra.Command) {
	in.cmd = cmd
	formatFlag(cmd, &in.Format, "from", "read this `format`")
	nameFlag(cmd, &in.Source, "source", "the `column` of a table that holds one end of each edge")
	cmd.Flags().Var(repeatable{in.addTarget}, "target", "the `column` that holds the other end; repeat it for an edge to each")
	complete(cmd, "target")
	nameFlag(cmd, &in.Split, "split", "a target's cell holds several names, with this `text` between them")
	cmd.Flags().BoolVar(&in.header, "header", false, "the first record is a header, or an edge list's counts")
	cmd.Flags().BoolVar(&in.noHeader, "no-header", false, "the first record is an edge")
	cmd.Flags().BoolVar(&in.Bipartite, "bipartite", false, "sources and targets are different nodes, even under one name")
	cmd.Flags().StringArrayVar(&in.Missing, "missing", nil, "a `name`, such as NA, that stands for no node in a list or table (repeatable)")
	nameFlag(cmd, &in.Entry, "entry", "the `name` of the member of an archive, or of the sheet of a workbook")
	nameFlag(cmd, &in.Charset, "charset", "the `name` of the character set of a file that declares none",
		"utf-8", "utf-16le", "utf-16be", "latin1", "windows-1250", "windows-1251", "windows-1252", "shift_jis", "gbk", "big5", "euc-kr")
	in.addNodes(cmd)
	countFlag(cmd, &in.MaxNodes, "max-nodes", 1, "refuse a file with more than `N` nodes")
	countFlag(cmd, &in.MaxEdges, "max-edges", 1, "refuse a file with more than `N` edges")
	countFlag(cmd, &in.MaxExpansion, "max-expansion", 1, "let compressed or abbreviated input grow `N` times (default 500)")
}

func (in *inputFlags) addTarget(column string) error {
	switch {
	case column == "":
		return usagef("the name is empty")
	case in.Target == "":
		in.Target = column
	case column != in.Target:
		in.MoreTargets = append(in.MoreTargets, column)
	}
	return nil
}

// addMulti adds the flag of every command that solves.
func (in *inputFlags) addMulti(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&in.Multi, "multi", false, "count each parallel edge, not each pair once")
}

// options checks the flags, and returns the name of the file for messages.
func (in *inputFlags) options(a *app, path string) (opts graphfile.Options, name string, err error) {
	opts, name = in.Options, inputName(path)
	// A command that has two modes by itself takes a name in two columns for one node.
	opts.TargetsApart = in.cmd != nil && isGiven(in.cmd, "bipartite")
	switch {
	case in.header && in.noHeader:
		return opts, name, usagef("--header and --no-header do not go together; drop one")
	case in.header:
		opts.Header = encoding.WithHeader
	case in.noHeader:
		opts.Header = encoding.WithoutHeader
	}
	if err := in.checkNodes(); err != nil {
		return opts, name, err
	}
	if err := opts.Validate(); err != nil {
		return opts, name, usagef("--charset: %w", err)
	}
	opts.Warn, opts.Mention = a.console.warner(name), mentionInput
	// Progress would draw over a graph that is being typed.
	if path != standardStream || !isTerminal(a.stdin) {
		a.console.phase("reading " + name)
		opts.Progress, opts.OnPass = a.memory.watching(a.console.reading(name)), a.console.beginPass
	}
	return opts, name, nil
}

// open reads a file as a graph.
func (in *inputFlags) open(ctx context.Context, a *app, path string) (*graphfile.Graph, error) {
	opts, name, err := in.options(a, path)
	switch {
	case err != nil:
		return nil, err
	case path == standardStream:
		return graphfile.OpenReader(ctx, a.stdin, name, opts)
	}
	return graphfile.Open(ctx, path, opts)
}

// read reads a file as a document.
func (in *inputFlags) read(ctx context.Context, a *app, path string) (*encoding.Document, error) {
	opts, name, err := in.options(a, path)
	switch {
	case err != nil:
		return nil, err
	case path == standardStream:
		return graphfile.Read(ctx, a.stdin, name, opts.ReadOptions)
	}
	return graphfile.ReadFile(ctx, path, opts.ReadOptions)
}

// streamFormat is the format of -o - without --to: the input's own if it is
// known to hold labels, and otherwise GraphML.
func (in *inputFlags) streamFormat(path string) graphfile.Format {
	format := in.Format
	if format == "" {
		format, _ = graphfile.FormatOf(path)
	}
	if format.Holds(graphfile.EdgeAttributes) {
		return format
	}
	return graphfile.GraphML
}

func inputName(path string) string {
	if path == standardStream {
		return "standard input"
	}
	return path
}

// addNodes adds the flags that join node tables to the input.
func (in *inputFlags) addNodes(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&in.Nodes, "nodes", nil, "join this table `file` by id, for attributes and nodes without edges; may repeat")
	nameFlag(cmd, &in.NodeID, "node-id", "the `column` of the node table that holds the ids")
}

// checkNodes refuses what cannot be a node table.
func (in *inputFlags) checkNodes() error {
	switch {
	case slices.Contains(in.Nodes, "") || slices.Contains(in.Nodes, standardStream):
		return usagef("--nodes needs the name of a file; only the graph can come from -")
	case in.NodeID != "" && len(in.Nodes) == 0:
		return usagef("--node-id needs a node table; add --nodes FILE")
	}
	return nil
}

// protectNodes refuses a graph or a picture in place of a node table.
func (in *inputFlags) protectNodes(outputs []string) error {
	for _, output := range outputs {
		if slices.ContainsFunc(in.Nodes, func(table string) bool { return sameFile(table, output) }) {
			return usagef("%s: the output would replace the node table; name another file", output)
		}
	}
	return nil
}
