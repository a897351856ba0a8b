package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"time"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
)

// Library calls are timed in a copy of this program, run as
// "bench child NAME ARGUMENT", so that each has its own memory and can be
// stopped. They print "name value" lines, which parseFields reads.
const (
	childCommand = "child"

	measureChild = "measure"
	readChild    = "read"
	analyzeChild = "analyze"
	kCoreChild   = "kcore"

	solvingLine = "solving"
)

func runChild(ctx context.Context, name, argument string) error {
	if name == measureChild {
		return serveMeasure(ctx, argument)
	}
	signal.Reset(os.Interrupt) // topo.KCore takes no context
	gdense.UseHugePages()      // as the command does
	switch name {
	case copyChild:
		return timeCopy(argument)
	case readChild:
		return timeRead(ctx, argument)
	case aroundChild, densestChild:
		return timeDensest(ctx, argument, name == aroundChild)
	case analyzeChild:
		return timeOnGonum(ctx, argument, func(g *simple.UndirectedGraph) (int, error) {
			a, err := gdense.Analyze(ctx, g)
			if err != nil {
				return 0, err
			}
			return len(a.Cores().Core(comparedCore)), nil
		})
	case kCoreChild:
		return timeOnGonum(ctx, argument, func(g *simple.UndirectedGraph) (int, error) {
			return len(topo.KCore(comparedCore, g)), nil
		})
	}
	return fmt.Errorf("no child is called %q", name)
}

// timeRead reads a file with all its attributes.
func timeRead(ctx context.Context, path string) error {
	start := time.Now()
	doc, err := graphfile.ReadFile(ctx, path, graphfile.ReadOptions{})
	if err != nil {
		return err
	}
	return printFields(start, "nodes %d\nedges %d\nedge_attributes %d", doc.NumNodes(), len(doc.Edges), len(doc.EdgeAttrs))
}

// comparedCore is the innermost core of a random graph of average degree 10.
const comparedCore = 7

func timeOnGonum(ctx context.Context, path string, coreSize func(*simple.UndirectedGraph) (int, error)) error {
	read, err := readGraph(ctx, path)
	if err != nil {
		return err
	}
	g := simple.NewUndirectedGraph()
	for u, v := range read.Edges() {
		g.SetEdge(simple.Edge{F: simple.Node(u), T: simple.Node(v)})
	}
	start := startSolving()
	size, err := coreSize(g)
	if err != nil {
		return err
	}
	return printFields(start, "core_nodes %d", size)
}

func startSolving() time.Time {
	runtime.GC() // the garbage of loading is not the solver's
	fmt.Println(solvingLine)
	return time.Now()
}

func printFields(start time.Time, format string, values ...any) error {
	_, err := fmt.Printf("seconds %.9f\n%s\n", time.Since(start).Seconds(), fmt.Sprintf(format, values...))
	return err
}
