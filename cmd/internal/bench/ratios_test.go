package main

import (
	"bufio"
	"flag"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"testing"
	"time"

	gonum "gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"

	"gdense.example/adapters"
	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
	"gdense.example/internal/generate"
)

// The benchmarks here compare gdense with itself. Each times some work and a
// baseline in turn, and reports the ratio of their times as x-baseline.

// These flags are the runner's.
var (
	gdenseFlag = flag.String("gdense", "", "the gdense `program` to measure (default: built from this tree)")
	dirFlag    = flag.String("dir", defaultDir, "`directory` for the inputs")
	snapFlag   = flag.String("snap", "", "`directory` of SNAP's graphs")
)

func benchConfig(b *testing.B) *config {
	c := testConfig(b)
	c.gdense, c.dir, c.snap = *gdenseFlag, *dirFlag, *snapFlag
	return c
}

// sized returns a graph of m edges on 2^scale nodes, or a 64th of that under -short.
func sized(name string, scale, m int) *graph {
	if testing.Short() {
		return generated(name+"-short", generate.RMAT, scale-6, m>>6)
	}
	return generated(name, generate.RMAT, scale, m)
}

// BenchmarkCommand times whole processes, and also reports the work's peak memory.
func BenchmarkCommand(b *testing.B) {
	c := benchConfig(b)
	if c.gdense == "" {
		c.gdense = filepath.Join(c.scratch, "gdense.exe")
		if out, err := exec.CommandContext(b.Context(), "go", "build", "-C", "../../..", "-o", c.gdense, "./cmd/gdense").CombinedOutput(); err != nil {
			b.Fatalf("%v: %s", err, out)
		}
	}
	skewed := sized(rmat.name, 20, 10_000_000)
	list, counts, floats := input{skewed, bareFormat}, input{skewed, countsCSVFormat}, input{skewed, floatsCSVFormat}
	timed := input{skewed, &format{".timed.csv", writeTimedCSV}}
	social, large := input{twitter, bareFormat}, input{sized("R-MAT-40m", 22, 40_000_000), bareFormat}
	out := func(name string) string { return filepath.Join(c.scratch, name) }

	labelling := c.command("analyze", list, "-o", out("labelled.graphml"))
	onOutput := func(command, name string) program {
		p := c.command(command, list)
		p.job.Args[2] = out(name)
		return p
	}
	converting := c.command("convert", list, "-o", out("edges.parquet"), "-o", out("edges.csv"))
	converting.job.Args[3] = "--quiet" // in place of --json, as convert has no summary
	orientRandom := c.command("orient", input{generated("random-3m", generate.Random, 1_000_000, 3_000_000), bareFormat})
	analyzeSphere := func(side int) program {
		return c.command("analyze", input{generated(fmt.Sprint("sphere-", side), shuffledSphere, side, side), bareFormat})
	}
	for _, test := range []struct {
		name           string
		work, baseline program
		before         []program
	}{
		{name: "DOT", work: c.command("analyze", list, "-o", out("labelled.dot")), baseline: c.command("analyze", list)},
		{name: "GraphML", work: labelling, baseline: c.command("analyze", list)},
		{name: "verify", work: onOutput("verify", "labelled.graphml"), baseline: onOutput("analyze", "labelled.graphml"), before: []program{labelling}},
		{name: "Parquet", work: onOutput("densest", "edges.parquet"), baseline: onOutput("densest", "edges.csv"), before: []program{converting}},
		{name: "weights", work: c.command("densest", floats, "--weight", "weight"), baseline: c.command("densest", floats)},
		{name: "where", work: c.command("densest", counts, "--where", "weight>=2"), baseline: c.command("densest", counts)},
		{name: "weighted-layers", work: c.command("decompose", counts, "--weight", "weight"), baseline: c.command("decompose", counts)},
		{name: "top", work: c.command("densest", social, "--top", "10"), baseline: c.command("densest", social)},
		{name: "damp-bridges", work: c.command("densest", social, "--damp-bridges"), baseline: c.command("densest", social)},
		{name: "windows", work: c.command("densest", timed, "--time", "time", "--window", "1h"), baseline: c.command("densest", timed)},
		{name: "max-size", work: c.command("densest", social, "--max-size", "100"), baseline: c.command("densest", social)},
		{name: "report", work: c.command("report", social, "-o", out("report.html")), baseline: c.command("decompose", social)},
		{name: "track", work: c.track(twitter, inAndHalfOut), baseline: c.command("orient", social)},
		{name: "assign-uniform", work: c.command("assign", input{uniformJobs, choicesFormat}), baseline: orientRandom},
		{name: "assign-skewed", work: c.command("assign", input{skewedJobs, choicesFormat}), baseline: orientRandom},
		{name: "passes", work: c.command("analyze", large, "--max-memory", "320M"), baseline: c.command("analyze", large)},
		{name: "sphere", work: analyzeSphere(1000), baseline: analyzeSphere(316)},
	} {
		b.Run(test.name, func(b *testing.B) {
			if !c.has(test.work.input.graph) {
				b.Skip("needs -snap")
			}
			for _, p := range test.before {
				c.timeOnce(b, &series{program: p})
			}
			work, baseline := &series{program: test.work}, &series{program: test.baseline}
			for b.Loop() {
				c.timeOnce(b, baseline)
				c.timeOnce(b, work)
			}
			b.ReportMetric(median(work.seconds)*1e9, "ns/op")
			b.ReportMetric(median(work.seconds)/median(baseline.seconds), "x-baseline")
			b.ReportMetric(median(work.bytes)/1e6, "MB")
			b.ReportMetric(median(baseline.bytes)/1e6, "baseline-MB")
		})
	}
}

// writeTimedCSV spreads the edges at random over 1,000 whole hours.
func writeTimedCSV(w *bufio.Writer, _ int, edges [][2]int32) {
	const hour, first = 3600, 472_224 * 3600
	random := rand.New(rand.NewPCG(seed, 0))
	w.WriteString("source,target,time\n")
	for _, e := range edges {
		_, _ = fmt.Fprintf(w, "%d,%d,%d\n", e[0]+1, e[1]+1, first+random.IntN(1000*hour)) // Flush reports an error
	}
}

// timeOnce adds a run to a series. The answers are the tests' concern.
func (c *config) timeOnce(b *testing.B, s *series) {
	s.parse = func(string) (answer, error) { return answer{}, nil }
	must(b, c.prepare(b.Context(), s.input))
	must(b, c.runOnce(b.Context(), s))
}

// BenchmarkGonum shows what it costs to start from one of gonum's own graphs, which
// a question must first convert to a snapshot.
func BenchmarkGonum(b *testing.B) {
	g := simple.NewUndirectedGraph()
	_, edges := uniform1M.generate()
	for _, e := range edges {
		g.SetEdge(simple.Edge{F: simple.Node(e[0]), T: simple.Node(e[1])})
	}
	snapshot, err := adapters.FromGonumContext(b.Context(), g)
	must(b, err)
	analyze := func(g gonum.Undirected) func(*testing.B) {
		return func(b *testing.B) {
			_, err := gdense.Analyze(b.Context(), g)
			must(b, err)
		}
	}
	against(analyze(g), analyze(snapshot))(b)
}

// BenchmarkAround sets the groups around 50 nodes of degree 100 against one densest
// subgraph, on the same snapshot.
func BenchmarkAround(b *testing.B) {
	const seeds, degree = 50, 100
	c, in := benchConfig(b), input{rmat, bareFormat}
	must(b, c.prepare(b.Context(), in))
	g, err := graphfile.Open(b.Context(), c.path(in), graphfile.Options{Lean: true})
	must(b, err)
	var around []gdense.Option
	for id := int64(0); id < int64(g.Order()) && len(around) < seeds; id++ {
		if g.From(id).Len() == degree {
			around = append(around, gdense.WithSeeds(id))
		}
	}
	if len(around) < seeds {
		b.Fatalf("only %d nodes have degree %d", len(around), degree)
	}
	densest := func(calls ...gdense.Option) func(*testing.B) {
		return func(b *testing.B) {
			for _, option := range calls {
				_, err := gdense.Densest(b.Context(), g, option)
				must(b, err)
			}
		}
	}
	against(densest(around...), densest(gdense.Option(nil)))(b)
}

// against returns the benchmark of two calls within this process.
func against(work, baseline func(*testing.B)) func(*testing.B) {
	return func(b *testing.B) {
		timed := func(call func(*testing.B)) float64 {
			runtime.GC() // the other call's garbage is not this one's
			start := time.Now()
			call(b)
			return float64(time.Since(start))
		}
		var works, baselines []float64
		for b.Loop() {
			baselines = append(baselines, timed(baseline))
			works = append(works, timed(work))
		}
		b.ReportMetric(median(works), "ns/op")
		b.ReportMetric(median(works)/median(baselines), "x-baseline")
	}
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// shuffledSphere is a mesh whose border is joined to one more node. Every large part
// of it is almost as dense as the whole, so flow must cross all of it. Its nodes are
// numbered at random.
func shuffledSphere(rows, columns int, seed uint64) (int, [][2]int32) {
	pole, edges := generate.Mesh(rows, columns, seed)
	for v := range pole {
		if row, column := v/columns, v%columns; min(row, column) == 0 || row == rows-1 || column == columns-1 {
			edges = append(edges, [2]int32{int32(v), int32(pole)})
		}
	}
	name := rand.New(rand.NewPCG(seed, 0)).Perm(pole + 1)
	for i, e := range edges {
		edges[i] = [2]int32{int32(name[e[0]]), int32(name[e[1]])}
	}
	return pole + 1, edges
}

var floatsCSVFormat = &format{".names-floats.csv", writeFloatsCSV}

// writeFloatsCSV names the nodes by e-mail addresses, and gives the edges weights
// below 1 with all the digits of a float64.
func writeFloatsCSV(w *bufio.Writer, _ int, edges [][2]int32) {
	random := rand.New(rand.NewPCG(seed, 0))
	w.WriteString("source,target,weight\n")
	for _, e := range edges {
		line := fmt.Appendf(w.AvailableBuffer(), "member%07d@example.org,member%07d@example.org,", e[0], e[1])
		w.Write(append(strconv.AppendFloat(line, random.Float64(), 'g', 17, 64), '\n'))
	}
}
