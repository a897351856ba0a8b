package graphfile

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"gdense.example/encoding"
	"gdense.example/gdense"
)

func openTable(t *testing.T, table string, opts Options) *Graph {
	t.Helper()
	opts.Header = encoding.WithHeader
	g, err := OpenReader(t.Context(), strings.NewReader(table), "table.csv", opts)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// spelled returns the groups in a form that does not depend on the nodes' IDs.
func spelled(groups []Evidence) string {
	var text strings.Builder
	for _, e := range groups {
		var names []string
		for _, member := range e.Members {
			names = append(names, fmt.Sprint(member))
		}
		slices.Sort(names)
		fmt.Fprintf(&text, "%v edges=%d density=%.4g weight=%s linked=%.4g leaving=%d %v %d..%d\n",
			names, e.Edges, e.Density, e.Weight.RatString(), e.Linked, e.Leaving, e.Means, e.First.Unix(), e.Last.Unix())
	}
	return text.String()
}

func TestWindowsEqualCuttingTheFile(t *testing.T) {
	const header, earliest, latest = "source,target,amount,when\n", -40, 100
	questions := []gdense.Conditions{{}, {Weight: "amount"}, {Clique: 3}, {Top: 2}, {Directed: true}, {MaxSize: 3}}
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 0))
		c := questions[seed%uint64(len(questions))]
		opts := Options{Time: "when", Weight: c.Weight, Multi: c.Directed || c.Clique == 0 && random.IntN(2) == 0}
		opts.Directed = c.Directed
		rows, seconds := make([]string, 1+random.IntN(80)), make(map[int]int)
		for i := range rows {
			seconds[i] = earliest + random.IntN(latest-earliest)
			rows[i] = fmt.Sprintf("n%d,n%d,%d,%d\n", random.IntN(9), random.IntN(9), 1+random.IntN(9), seconds[i])
		}
		span, step := 1+random.IntN(60), 5+random.IntN(30)
		windows := WindowOptions{Span: time.Duration(span) * time.Second, Step: time.Duration(step) * time.Second}
		windows.Visit = func(_ *Window, _ *Graph, result gdense.Result) error { return result.Verify() }
		filtered := opts
		if random.IntN(2) == 0 {
			filtered.Where = []string{"amount!=5"}
		}
		timeline, err := openTable(t, header+strings.Join(rows, ""), filtered).Windows(t.Context(), windows, c)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}

		count, densest, highest := 0, -1, -1.0
		for start := -30 * step; start < latest; start += step {
			var cut []string
			for i, row := range rows {
				passes := filtered.Where == nil || !strings.Contains(row, ",5,")
				if passes && start <= seconds[i] && seconds[i] < start+span {
					cut = append(cut, row)
				}
			}
			if cut == nil {
				continue
			}
			g := openTable(t, header+strings.Join(cut, ""), opts)
			if g.Size() == 0 {
				continue
			}
			result, err := gdense.DensestUnder(t.Context(), g, c)
			if err != nil {
				t.Fatal(err)
			}
			want, _ := g.Evidence(t.Context(), result)
			if count == len(timeline.Windows) {
				t.Fatalf("seed %d: the window from %d is missing", seed, start)
			}
			w, density := timeline.Windows[count], 0.0
			if len(want) > 0 {
				density = want[0].Density
			}
			if w.Start.Unix() != int64(start) || w.End.Unix() != int64(start+span) || w.Density != density {
				t.Fatalf("seed %d: got %v to %v with density %v, want %d to %d with %v", seed, w.Start, w.End, w.Density, start, start+span, density)
			}
			// The other questions choose among ties by the nodes' order, which cutting changes.
			if isUnique := c.Top == 0 && c.MaxSize == 0 && !c.Directed; isUnique && spelled(w.Groups) != spelled(want) {
				t.Fatalf("seed %d, from %d: got\n%swant\n%s", seed, start, spelled(w.Groups), spelled(want))
			}
			if density > highest {
				densest, highest = count, density
			}
			count++
		}
		if len(timeline.Windows) != count || timeline.Densest != densest {
			t.Fatalf("seed %d: window %d of %d is the densest, want %d of %d", seed, timeline.Densest, len(timeline.Windows), densest, count)
		}
	}
}

func TestWindowsStopAtTheirLimitAndWhenCancelled(t *testing.T) {
	g := openTable(t, "source,target,when\na,b,1600-01-01\nb,c,2020-01-01\nc,d,2400-01-01\n", Options{Time: "when"})
	tooMany := WindowOptions{Span: MaxWindows / 2 * time.Second, Step: time.Second}
	tooMany.Progress = func(int, int) { t.Error("a window was solved") }
	if _, err := g.Windows(t.Context(), tooMany, gdense.Conditions{}); !errors.Is(err, encoding.ErrLimit) {
		t.Errorf("too many windows: got %v", err)
	}

	ctx, cancel := context.WithCancel(t.Context())
	solved := 0
	many := WindowOptions{Span: 1000 * time.Second, Step: time.Second, Progress: func(done, total int) {
		if solved = done; total != 3000 {
			t.Errorf("got %d windows, want 3000", total)
		}
		cancel()
	}}
	if _, err := g.Windows(ctx, many, gdense.Conditions{}); !errors.Is(err, context.Canceled) || solved == 0 || solved > 1000 {
		t.Errorf("cancelled: got %v after %d windows", err, solved)
	}
}

func TestEvidence(t *testing.T) {
	// A square with a diagonal, a repeat and a loop, from which two edges lead away.
	const table = `source,target,rating,note,code,when
a,b,+10,x,01,5
b,c,8,x,02,6
c,d,NA,x,03,7
d,a,6,x,04,8
a,c,4,x,05,9
b,a,2,x,06,4
a,a,99,x,07,1
e,a,-7,x,08,2
c,f,-3,x,09,30
`
	for name, test := range map[string]struct {
		multi bool
		c     gdense.Conditions
		want  string
	}{
		"simple":   {want: "[a b c d] edges=5 density=1.25 weight=5 linked=0.8333 leaving=2 [{rating 6 -5}] 4..9\n"},
		"multi":    {multi: true, want: "[a b c d] edges=6 density=1.5 weight=6 linked=0.8333 leaving=2 [{rating 6 -5}] 4..9\n"},
		"weighted": {c: gdense.Conditions{Weight: "code", MaxSize: 2}, want: "[c f] edges=1 density=4.5 weight=9 linked=1 leaving=3 [{rating -3 6}] 30..30\n"},
	} {
		t.Run(name, func(t *testing.T) {
			g := openTable(t, table, Options{Time: "when", Multi: test.multi, Weight: test.c.Weight})
			result, err := gdense.DensestUnder(t.Context(), g, test.c)
			if err != nil {
				t.Fatal(err)
			}
			groups, err := g.Evidence(t.Context(), result)
			if got := spelled(groups); err != nil || got != test.want {
				t.Errorf("got %s%v, want %s", got, err, test.want)
			}
			if _, err := openTable(t, table, Options{}).Evidence(t.Context(), result); err == nil {
				t.Error("another graph takes the result")
			}
		})
	}
}
