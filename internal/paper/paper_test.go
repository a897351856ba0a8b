package paper

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"reflect"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/generate"
	"gdense.example/internal/solve/progress"
	"gdense.example/internal/testing/brute"
	"gdense.example/internal/verify"
)

// A tester is a *testing.T or a *rapid.T.
type tester interface {
	Helper()
	Fatalf(format string, args ...any)
	Context() context.Context
}

// eachConfig runs a subtest for every method that keep accepts, with every
// engine that it takes.
func eachConfig(t *testing.T, keep func(Method) bool, test func(*testing.T, Method, Config)) {
	for _, m := range Methods {
		flows := []string{""}
		if m.Flows {
			flows = Flows
		}
		for _, flow := range flows {
			if keep(m) {
				t.Run(strings.TrimSpace(m.Name+" "+flow), func(t *testing.T) { test(t, m, Config{Method: m.Name, Flow: flow}) })
			}
		}
	}
}

func anyMethod(Method) bool     { return true }
func exactMethod(m Method) bool { return m.Name != "greedy" && m.Name != kowalik }

func linearMethod(m Method) bool { return strings.HasSuffix(m.Name, "-lp") }

func drawGraph(t *rapid.T) *csr.Graph { return brute.Graph(t, 10, rapid.Bool().Draw(t, "multi")) }

func chain(n int) *csr.Graph { return csr.FromEdges(generate.Chain(n)) }

// oriented returns a verified orientation.
func oriented(t tester, g *csr.Graph, c Config) (*answer.Orientation, Work) {
	t.Helper()
	o, work, err := Orient(t.Context(), g, c)
	if err == nil {
		err = verify.Orientation(g, o)
	}
	if err != nil {
		t.Fatalf("Orient with %+v: %v", c, err)
	}
	return o, work
}

// densest returns a verified densest subgraph.
func densest(t tester, g *csr.Graph, c Config) (*answer.Densest, Work) {
	t.Helper()
	d, work, err := Densest(t.Context(), g, c)
	if err == nil {
		err = verify.Densest(g, nil, d)
	}
	if err != nil {
		t.Fatalf("Densest with %+v: %v", c, err)
	}
	return d, work
}

func ceil(r *big.Rat) int32 {
	n := new(big.Int).Add(r.Num(), r.Denom())
	return int32(n.Quo(n.Sub(n, big.NewInt(1)), r.Denom()).Int64())
}

func checkExact(t tester, g *csr.Graph, c Config, density *big.Rat, members []int32) {
	t.Helper()
	if o, _ := oriented(t, g, c); o.Lower != ceil(density) || o.Upper != ceil(density) {
		t.Fatalf("%+v: pseudoarboricity %d to %d, want %d", c, o.Lower, o.Upper, ceil(density))
	}
	if !Lookup(c.Method).GivesDensest() {
		return
	}
	if d, _ := densest(t, g, c); !d.Exact || d.Lower.Cmp(density) != 0 || !slices.Equal(d.Members, members) {
		t.Fatalf("%+v: %v of density %v (exact: %t), want %v of density %v", c, d.Members, d.Lower, d.Exact, members, density)
	}
}

func TestExactMethodsAgreeWithBruteForce(t *testing.T) {
	eachConfig(t, exactMethod, func(t *testing.T, m Method, c Config) {
		rapid.Check(t, func(t *rapid.T) {
			nodes := 10
			if linearMethod(m) {
				nodes = 7
			}
			g := brute.Graph(t, nodes, rapid.Bool().Draw(t, "multi"))
			c.NoPreprocess = rapid.Bool().Draw(t, "no preprocessing")
			density, members := brute.Densest(g, nil)
			checkExact(t, g, c, density, members)
		})
	})
}

// These graphs have long augmenting paths, and many tests that fail.
func TestExactMethodsAgreeOnLargerGraphs(t *testing.T) {
	_, sparse := generate.Random(150, 330, 1)
	graphs := []*csr.Graph{
		chain(20),
		csr.FromEdges(generate.Mesh(12, 12, 1)),
		csr.FromEdges(generate.RMAT(8, 1200, 1)),
		csr.FromEdges(generate.Geometric(200, 900, 1)),
		csr.FromEdges(160, slices.Concat(sparse, sparse[:200], sparse[100:150])),
	}
	eachConfig(t, func(m Method) bool { return exactMethod(m) && !linearMethod(m) }, func(t *testing.T, _ Method, c Config) {
		for _, g := range graphs {
			want, _ := densest(t, g, Config{Method: "goldberg"})
			for _, c.NoPreprocess = range []bool{false, true} {
				checkExact(t, g, c, want.Lower, want.Members)
			}
		}
	})
}

func TestResultsRepeat(t *testing.T) {
	g := chain(12)
	eachConfig(t, anyMethod, func(t *testing.T, _ Method, c Config) {
		first, firstWork := oriented(t, g, c)
		second, secondWork := oriented(t, g, c)
		if !reflect.DeepEqual(first, second) || firstWork != secondWork {
			t.Error("two runs differ")
		}
	})
}

func TestReportedBoundsHold(t *testing.T) {
	g := chain(20) // d* is 23
	eachConfig(t, anyMethod, func(t *testing.T, _ Method, c Config) {
		reports := 0
		ctx := progress.With(t.Context(), func(phase string, lower, upper float64) {
			if phase != c.Method {
				return
			}
			reports++
			if lower > 23 || upper < 23 {
				t.Errorf("reported %v to %v", lower, upper)
			}
		})
		if _, _, err := Orient(ctx, g, c); err != nil || reports == 0 {
			t.Errorf("%d reports, error %v", reports, err)
		}
	})
}

// A fuse is a context that is cancelled once it has been asked often enough.
type fuse struct {
	context.Context
	left atomic.Int64
}

func (f *fuse) Err() error {
	if f.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancelAtAnyPoint(t *testing.T) {
	g := chain(9)
	eachConfig(t, anyMethod, func(t *testing.T, m Method, c Config) {
		for _, density := range []bool{false, m.GivesDensest()} {
			for checks := int64(0); ; checks += 1 + checks/8 {
				ctx := &fuse{Context: context.Background()}
				ctx.left.Store(checks)
				_, err := run(ctx, g, c, density)
				if ctx.left.Load() >= 0 {
					break
				}
				if !errors.Is(err, context.Canceled) || ctx.left.Load() < -100 {
					t.Fatalf("cancelled after %d checks: error %v, %d checks later", checks, err, -ctx.left.Load())
				}
			}
		}
	})
}

func TestSenselessSettings(t *testing.T) {
	for name, test := range map[string]struct {
		config Config
		want   string
	}{
		"unknown method":  {Config{Method: "madry"}, "use greedy, reorient"},
		"unknown engine":  {Config{Method: "goldberg", Flow: "ford"}, "dinitz, highest-label, relabel-to-front or electrical"},
		"engine unused":   {Config{Method: "matroid", Flow: "dinitz"}, "reorient, goldberg or georgakopoulos"},
		"engine alone":    {Config{Flow: "dinitz"}, "reorient, goldberg or georgakopoulos"},
		"epsilon unused":  {Config{Method: "greedy", Epsilon: 1}, "with method kowalik"},
		"epsilon below 0": {Config{Method: "kowalik", Epsilon: -1}, "above 0"},
		"epsilon NaN":     {Config{Method: "kowalik", Epsilon: math.NaN()}, "above 0"},
		"huge LP":         {Config{Method: "cohen-lp", LPLimit: 1 << 30}, "from 1 to 10000"},
		"default method":  {Config{NoPreprocess: true}, "always preprocesses"},
		"no density":      {Config{Method: "matroid"}, "parametric, kowalik, cohen-lp"},
		"no method":       {Config{}, "no method"},
	} {
		t.Run(name, func(t *testing.T) {
			_, _, err := Densest(t.Context(), csr.FromEdges(0, nil), test.config)
			if !strings.Contains(fmt.Sprint(err), test.want) {
				t.Errorf("got %v, want an error with %q", err, test.want)
			}
		})
	}
}

func BenchmarkOrient(b *testing.B) {
	g := chain(100)
	for _, m := range Methods {
		b.Run(m.Name, func(b *testing.B) {
			for b.Loop() {
				if _, _, err := Orient(b.Context(), g, Config{Method: m.Name}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
