package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"gdense.example/encoding"
	"gdense.example/encoding/graphfile"
	"gdense.example/internal/text/message"
)

// standardStream names standard input or output on the command line.
const standardStream = "-"

// inputFlags say how to read a file.
type inputFlags struct {
	graphfile.Options
	header, noHeader bool

	// arguments are the files that make one graph. It is nil for a command that reads
	// each file on its own.
	arguments []string
	cmd       *cobra.Command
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
	cmd.Flags().Var(repeatable{in.addCondition}, "where", "count only the edges that meet this `condition`, such as 'weight>=5'; may repeat")
	complete(cmd, "where")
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

// files is the Args of a command that reads one graph, from any number of files.
func (in *inputFlags) files(cmd *cobra.Command, args []string) error {
	if len(args) == 0 || slices.Contains(args, "") {
		return fmt.Errorf("%s needs a graph file; name one, or - for standard input", cmd.Name())
	}
	in.arguments = args
	for i, path := range args[1:] {
		_, err := os.Stat(path)
		switch {
		case path == standardStream || args[0] == standardStream:
			return errors.New("standard input cannot be one of several files; save it as a file")
		case errors.Is(err, fs.ErrNotExist) && cmd.Flags().Lookup("output") != nil && !isGiven(cmd, "output") && i == len(args)-2:
			return fmt.Errorf("%s: there is no such file to read; name an output with -o", path)
		}
	}
	return nil
}

// paths returns all the files of the graph whose first is given.
func (in *inputFlags) paths(first string) []string {
	return append([]string{first}, in.arguments[min(1, len(in.arguments)):]...)
}

// name returns what messages call the graph whose first file is given.
func (in *inputFlags) name(first string) string { return message.Files(in.paths(inputName(first))) }

// inFile names the input in an error.
func (in *inputFlags) inFile(first string, err error) error {
	return &encoding.Error{File: in.name(first), Err: err}
}

func (in *inputFlags) addCondition(text string) error {
	if err := (graphfile.ReadOptions{Where: []string{text}}).Validate(); err != nil {
		return usageError{err}
	}
	in.Where = append(in.Where, text)
	return nil
}

// addMulti adds the flag of every command that solves.
func (in *inputFlags) addMulti(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&in.Multi, "multi", false, "count each parallel edge, not each pair once")
}

// options checks the flags, and returns the name of the file for messages.
func (in *inputFlags) options(a *app, path string) (opts graphfile.Options, name string, err error) {
	opts, name = in.Options, in.name(path)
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
	return graphfile.OpenFiles(ctx, in.paths(path), opts)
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
	return graphfile.ReadFiles(ctx, in.paths(path), opts.ReadOptions)
}

// streamFormat is the format of -o - without --to: the input's own if it is
// known to hold labels, and otherwise GraphML.
func (in *inputFlags) streamFormat(path string) graphfile.Format {
	format := in.Format
	if format == "" {
		format, _ = graphfile.FormatOf(path)
	}
	if format.Holds(graphfile.EdgeAttributes) && format != graphfile.Parquet { // which is not for a terminal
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

// protectNodes refuses a graph or a picture in place of a node table, or of one of the
// graph's several files.
func (in *inputFlags) protectNodes(outputs []string) error {
	for _, output := range outputs {
		replaces := func(input string) bool {
			return len(in.arguments) > 1 && sameFile(input, output) || liesIn(output, input)
		}
		if slices.ContainsFunc(in.arguments, replaces) {
			return usagef("%s: the output would replace a part of the input; name another file", output)
		}
		if slices.ContainsFunc(in.Nodes, func(table string) bool { return sameFile(table, output) }) {
			return usagef("%s: the output would replace the node table; name another file", output)
		}
	}
	return nil
}

// liesIn reports whether a file exists, somewhere within a folder.
func liesIn(file, folder string) bool {
	outer, errFolder := os.Stat(folder)
	path, errPath := filepath.Abs(file)
	if errFolder != nil || errPath != nil || !outer.IsDir() || !sameFile(file, file) {
		return false
	}
	for parent := filepath.Dir(path); parent != path; path, parent = parent, filepath.Dir(parent) {
		if info, err := os.Stat(parent); err == nil && os.SameFile(info, outer) {
			return true
		}
	}
	return false
}
