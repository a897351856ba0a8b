package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"
)

// config holds the flags. A peer whose path is empty is skipped.
type config struct {
	gdense string
	peers  map[string]string // by the name of the flag

	files                map[string]*string // the graphs that the user supplies, by flag
	dir                  string
	rows, graphs         []string
	runs, peerRuns       int
	limit                time.Duration
	oneCore, prepareOnly bool

	self    string // this program, which also runs the children
	scratch string // a directory for what the programs write
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	var err error
	if len(os.Args) == 4 && os.Args[1] == childCommand {
		err = runChild(ctx, os.Args[2], os.Args[3])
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
	if c.scratch, err = os.MkdirTemp("", "gdense-bench"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(c.scratch)) }()
	if err := c.findPrograms(ctx); err != nil {
		return err
	}
	rows, err := c.chosenRows()
	if err != nil {
		return err
	}
	r := &report{out: out}
	r.printf("%s, %s/%s, %d cores. Medians of %d runs, in seconds and MB; peers run %d times and are stopped after %v.\n",
		runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.GOMAXPROCS(0), c.runs, c.peerRuns, c.limit)
	for _, row := range rows {
		c.runRow(ctx, row, r)
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return r.err()
}

func parseFlags(args []string) (*config, error) {
	c := &config{peers: map[string]string{}}
	flags := flag.NewFlagSet("bench", flag.ExitOnError)
	flags.StringVar(&c.gdense, "gdense", "", "the gdense `program` to measure")
	for _, peer := range peerFlags {
		flags.Func(peer.name, peer.usage, func(path string) error {
			c.peers[peer.name] = path
			return nil
		})
	}
	c.files = map[string]*string{}
	for flag, name := range map[string]string{"twitter": "ego-twitter", "enron": "email-Enron", "wiki-vote": "wiki-Vote"} {
		c.files[flag] = flags.String(flag, "", "SNAP's "+name+" as an edge list `file`, which may be gzipped")
	}
	flags.StringVar(&c.dir, "dir", filepath.Join(os.TempDir(), "gdense-graphs"),
		"`directory` for the graphs, about 6 GB in all; files already there are reused")
	flags.IntVar(&c.runs, "runs", 3, "runs of each program on each graph")
	flags.IntVar(&c.peerRuns, "peer-runs", 0, "runs of each peer, if fewer than -runs")
	flags.BoolVar(&c.oneCore, "one-core", true, "also run gdense with GOMAXPROCS=1")
	flags.BoolVar(&c.prepareOnly, "prepare", false, "only write the graphs")
	flags.DurationVar(&c.limit, "limit", 20*time.Second, "time after which a peer is stopped")
	rows := flags.String("rows", "", "comma-separated `names` of the rows to run, of "+strings.Join(c.rowNames(), ", "))
	graphs := flags.String("graphs", "", "comma-separated `names` of the graphs to run, of "+strings.Join(c.graphNames(), ", "))
	if err := flags.Parse(args); err != nil {
		return nil, err
	}
	if flags.NArg() > 0 {
		return nil, fmt.Errorf("unexpected argument %q; use -rows and -graphs to choose what runs", flags.Arg(0))
	}
	if c.runs < 1 || c.peerRuns < 0 || c.limit <= 0 {
		return nil, errors.New("-runs, -peer-runs and -limit must be positive")
	}
	if c.gdense == "" && !c.prepareOnly {
		return nil, errors.New("name the program to measure with -gdense")
	}
	c.peerRuns = min(cmp.Or(c.peerRuns, c.runs), c.runs)
	var rowsErr, graphsErr error
	c.rows, rowsErr = choose("row", *rows, c.rowNames())
	c.graphs, graphsErr = choose("graph", *graphs, c.graphNames())
	return c, errors.Join(rowsErr, graphsErr)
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

// findPrograms checks the paths given, and looks for Graphviz and Python.
func (c *config) findPrograms(ctx context.Context) (err error) {
	for _, path := range append(slices.Collect(maps.Values(c.peers)), c.gdense) {
		if _, err := exec.LookPath(path); path != "" && err != nil {
			return err
		}
	}
	if c.self, err = os.Executable(); err != nil {
		return err
	}
	if c.peers["gc"] == "" {
		c.peers["gc"], _ = exec.LookPath("gc")
	}
	// Debian's packages install for the system's interpreter only.
	for _, python := range []string{"python3", "/usr/bin/python3"} {
		if c.peers["python"] == "" && exec.CommandContext(ctx, python, "-c", "import igraph").Run() == nil {
			c.peers["python"] = python
		}
	}
	if c.prepareOnly {
		c.gdense = c.self // never run
	}
	return nil
}
