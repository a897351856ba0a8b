package gdense

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"

	"gdense.example/adapters"
)

func TestAssignRefusesBadJobs(t *testing.T) {
	two, one := [][]string{{"a"}, {"a", "a"}}, func(string) int { return 1 }
	for _, test := range []struct {
		jobs   Jobs[string]
		option Option
		is     error
		want   string
	}{
		{Jobs[string]{Choices: [][]string{{"a"}, {}}}, nil, ErrGraph, "job 1 has no machine"},
		{Jobs[string]{Choices: two, Bound: func(string) int { return -1 }}, nil, ErrOption, `machine "a" has the negative bound`},
		{Jobs[string]{Choices: two}, WithSizes(func(int) float64 { return math.NaN() }), ErrWeight, "job 0"},
		{Jobs[string]{Choices: two, Bound: one}, WithSizes(func(int) int { return 1 }), ErrOption, "neither"},
		{Jobs[string]{Choices: two}, WithWeights(), ErrOption, "WithSizes"},
	} {
		if _, err := Assign(t.Context(), test.jobs, test.option); !errors.Is(err, test.is) || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want %q", err, test.want)
		}
	}
	_, err := Assign(t.Context(), Jobs[string]{Choices: two, Bound: one})
	if full, ok := errors.AsType[*OverloadError[string]](err); !ok || full.Jobs != 2 || full.Capacity != 1 || !strings.Contains(err.Error(), `"a"`) {
		t.Errorf("too many jobs give %v", err)
	}
}

func TestAssignmentsOfNothing(t *testing.T) {
	a, err := Assign(t.Context(), Jobs[int]{}, WithSizes(func(int) int { return 1 }))
	if err != nil || a.Verify() != nil || len(a.Machines()) != 0 {
		t.Errorf("no jobs give %v, %v", a, err)
	}
	var zero Assignment[int]
	load, _ := zero.MaxLoad()
	if _, jobs := zero.Bottleneck(); !errors.Is(zero.Verify(), ErrVerify) || load.Sign() != 0 || jobs != 0 || len(zero.Loads()) != 0 {
		t.Error("the zero value is not empty and unproven")
	}
}

func TestAssignReportsProgressAndNoticesTampering(t *testing.T) {
	var phases []string
	jobs := Jobs[int]{Choices: [][]int{{7, 9}, {7, 9}}, Current: func(int) (int, bool) { return 7, true }}
	a, err := Assign(t.Context(), jobs, WithProgress(func(p Progress) { phases = append(phases, p.Phase) }))
	if err != nil || !slices.Contains(phases, "finding the fewest moves") {
		t.Fatalf("the phases are %q; %v", phases, err)
	}
	if a.answer.Machine[0] = a.answer.Machine[1]; !errors.Is(a.Verify(), ErrVerify) {
		t.Error("two jobs on one machine verify")
	}
}

func TestTurnsMatchBruteForce(t *testing.T) {
	const order = 5
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 200 {
		g, arcs := multi.NewDirectedGraph(), make([][2]int64, 1+random.IntN(9))
		for i := range arcs {
			arcs[i] = [2]int64{random.Int64N(order), random.Int64N(order - 2)}
			g.SetLine(g.NewLine(multi.Node(arcs[i][0]), multi.Node(arcs[i][1])))
		}
		opts, counted := []Option{WithMulti(), WithLoops(), WithFewestTurns()}, 1
		if trial%2 == 0 {
			opts, counted = append(opts, WithEvenLoads()), order
		}
		score := func(loads []int, turns int) []int {
			slices.Sort(loads)
			slices.Reverse(loads)
			return append(loads[:counted], turns)
		}
		best := []int{math.MaxInt}
		for turned := range 1 << len(arcs) {
			loads, turns := make([]int, order), 0
			for i, a := range arcs {
				loads[a[1-turned>>i&1]]++
				turns += turned >> i & 1
			}
			if s := score(loads, turns); slices.Compare(s, best) < 0 {
				best = s
			}
		}
		directed, err := adapters.FromGonum(g, adapters.Multi())
		if err != nil {
			t.Fatal(err)
		}
		o, err := Orient(t.Context(), directed, opts...)
		if err != nil {
			t.Fatal(err)
		}
		loads := make([]int, order)
		for v := range loads {
			loads[v] = int(o.Load(int64(v)).Num().Int64())
		}
		if got := score(loads, o.Turns()); !slices.Equal(got, best) || o.Verify() != nil {
			t.Fatalf("%v: got %v, want %v; %v", arcs, got, best, o.Verify())
		}
		if o.assigned.answer.Highest.SetInt64(-1); !errors.Is(o.Verify(), ErrVerify) {
			t.Fatal("a false highest load verifies")
		}
	}
}

func TestFewestTurnsNeedDirections(t *testing.T) {
	g := simple.NewUndirectedGraph()
	g.SetEdge(simple.Edge{F: simple.Node(1), T: simple.Node(0)})
	if _, err := Orient(t.Context(), g, WithFewestTurns()); !errors.Is(err, ErrGraph) {
		t.Errorf("got %v", err)
	}
}
