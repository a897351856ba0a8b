package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"
)

// config holds the flags.
type config struct {
	gdense       string
	peers        map[string]string // the paths that were given, by the name of the flag
	snap, dir    string
	rows, graphs []string
	runs         int
	limit        time.Duration
	prepareOnly  bool

	self    string // this program, a copy of which measures each run
	scratch string // a directory for what the programs write
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	var err error
	if len(os.Args) == 3 && os.Args[1] == measureCommand {
		err = serveMeasure(ctx, os.Args[2])
	} else {
		err = run(ctx, os.Args[1:], os.Stdout)
	}
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, out io.Writer) (err error) {
	c, err := parseFlags(args)
	if err != nil {
		return err
	}
	if c.self, err = os.Executable(); err != nil {
		return err
	}
	if c.scratch, err = os.MkdirTemp("", "gdense-bench"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(c.scratch)) }()
	rows, err := c.chosenRows()
	if err != nil {
		return err
	}
	r := &report{out: out}
	r.printf("%s/%s, %d cores. Medians of up to %d runs; peers are stopped after %v.\n",
		runtime.GOOS, runtime.GOARCH, runtime.GOMAXPROCS(0), c.runs, c.limit)
	for _, row := range rows {
		c.runRow(ctx, row, r)
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return r.err()
}

var defaultDir = filepath.Join(os.TempDir(), "gdense-graphs")

func parseFlags(args []string) (*config, error) {
	c := &config{peers: map[string]string{}}
	flags := flag.NewFlagSet("bench", flag.ExitOnError)
	flags.StringVar(&c.gdense, "gdense", "", "the gdense `program` to measure")
	for name, usage := range peerFlags {
		flags.Func(name, usage, func(path string) (err error) {
			if path, err = exec.LookPath(path); err == nil {
				c.peers[name], err = filepath.Abs(path) // some peers run in another directory
			}
			return err
		})
	}
	flags.StringVar(&c.snap, "snap", "", "`directory` of SNAP's graphs; see go doc for their names")
	flags.StringVar(&c.dir, "dir", defaultDir, "`directory` for the inputs, about 2 GB in all; files already there are reused")
	flags.IntVar(&c.runs, "runs", 5, "the most runs of each program on each graph")
	flags.BoolVar(&c.prepareOnly, "prepare", false, "only write the inputs")
	flags.DurationVar(&c.limit, "limit", time.Minute, "time after which a peer is stopped")
	rowNames, graphNames := c.names()
	rows := flags.String("rows", "", "comma-separated `names` of the tables to print, of "+strings.Join(rowNames, ", "))
	graphs := flags.String("graphs", "", "comma-separated `names` of the graphs to run, of "+strings.Join(graphNames, ", "))
	if err := flags.Parse(args); err != nil {
		return nil, err
	}
	switch {
	case flags.NArg() > 0:
		return nil, fmt.Errorf("unexpected argument %q; use -rows and -graphs to choose what runs", flags.Arg(0))
	case c.runs < 1 || c.limit <= 0:
		return nil, errors.New("-runs and -limit must be positive")
	case c.gdense == "" && !c.prepareOnly:
		return nil, errors.New("name the program to measure with -gdense")
	}
	var rowsErr, graphsErr, dirErr error
	c.rows, rowsErr = choose("row", *rows, rowNames)
	c.graphs, graphsErr = choose("graph", *graphs, graphNames)
	c.dir, dirErr = filepath.Abs(c.dir)
	return c, errors.Join(rowsErr, graphsErr, dirErr)
}

// choose returns the names in a comma-separated list, or all if it is empty.
func choose(kind, list string, all []string) ([]string, error) {
	if list == "" {
		return all, nil
	}
	names := strings.Split(list, ",")
	for _, name := range names {
		if !slices.Contains(all, name) {
			return nil, fmt.Errorf("no %s is called %q; choose from %s", kind, name, strings.Join(all, ", "))
		}
	}
	return names, nil
}

// names returns what -rows and -graphs may name.
func (c *config) names() (rows, graphs []string) {
	for _, r := range c.allRows() {
		rows = append(rows, r.name)
		for _, k := range r.contests {
			graphs = append(graphs, k.ours.input.name)
		}
	}
	slices.Sort(graphs)
	return rows, slices.Compact(graphs)
}

// chosenRows returns what -rows and -graphs leave.
func (c *config) chosenRows() ([]row, error) {
	var rows []row
	for _, r := range c.allRows() {
		r.contests = slices.DeleteFunc(r.contests, func(k contest) bool {
			return !slices.Contains(c.graphs, k.ours.input.name)
		})
		if len(r.contests) > 0 && slices.Contains(c.rows, r.name) {
			rows = append(rows, r)
		}
	}
	if rows == nil {
		return nil, errors.New("none of those rows uses any of those graphs; leave out -graphs to see which they use")
	}
	return rows, nil
}
