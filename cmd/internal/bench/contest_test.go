package main

import (
	"fmt"
	"os"
	"runtime"
	"strings"
	"testing"
	"time"

	"gdense.example/encoding/graphfile"
)

// TestMain lets the test binary stand in for the runner's copy and for peers.
func TestMain(m *testing.M) {
	switch os.Args[min(1, len(os.Args)-1)] {
	case measureCommand:
		main()
	case "say":
		fmt.Println(os.Args[2])
	case "dataset": // finds its graph as INDEGREE does
		name, _ := os.ReadFile("dataset.txt")
		graph, _ := os.ReadFile("../Graphs/" + string(name))
		fmt.Println(15, strings.Count(string(graph), "\n"))
	case "hang":
		time.Sleep(time.Minute)
	default:
		m.Run()
	}
}

func testConfig(t testing.TB) *config {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	t.Setenv("GORACE", "atexit_sleep_ms=0")
	return &config{self: self, dir: t.TempDir(), scratch: t.TempDir(), runs: 1, limit: time.Minute}
}

func TestRunRow(t *testing.T) {
	tests := []struct {
		name     string
		peers    [][]string // the arguments of each, or nil if it is not given
		limit    time.Duration
		want     string
		failures int
	}{
		{"agrees", [][]string{{"say", "15 60"}}, time.Minute, "| G5 | peer 0 | ", 0},
		{"reads dataset.txt", [][]string{{"dataset"}}, time.Minute, "| G5 | peer 0 | ", 0},
		{"disagrees", [][]string{{"say", "15 60"}, {"say", "15 1"}}, time.Minute, "peer 1: edges is 60 against 1", 1},
		{"prints no answer", [][]string{{"say", "sorry"}}, time.Minute, "peer 0: no counts", 1},
		{"fails", [][]string{{measureCommand, "{"}}, time.Minute, "peer 0: exit status 1", 1},
		{"is too slow", [][]string{{"hang"}}, 100 * time.Millisecond, " | > 0.10 | > ", 0},
		{"is not given", [][]string{nil}, time.Minute, "G5 was skipped", 0},
		{"is given beside one that is not", [][]string{nil, {"say", "15 60"}}, time.Minute, "| G5 | peer 1 | ", 0},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			c := testConfig(t)
			c.limit, c.peers = test.limit, map[string]string{"given": c.self}
			in := input{chain(5, 0), bareFormat}
			k := versus(program{name: "ours", input: in, job: job{Args: []string{c.self, "say", "15 60"}}, parse: parseSize})
			for i, args := range test.peers {
				flag := "given"
				if args == nil {
					flag = "absent"
				}
				k.peers = append(k.peers, c.byDatasetFile(c.peer(fmt.Sprint("peer ", i), flag, in, parseSize, args...)))
			}
			var out strings.Builder
			r := &report{out: &out}
			c.runRow(t.Context(), row{contests: []contest{k}}, r)
			if !strings.Contains(out.String(), test.want) || len(r.failures) != test.failures {
				t.Errorf("want %q and %d failures in %s", test.want, test.failures, &out)
			}
		})
	}
}

func TestMemoryIsNotInherited(t *testing.T) {
	const held = 256 << 20
	c := testConfig(t)
	ballast := make([]byte, held)
	for i := 0; i < held; i += 4096 {
		ballast[i] = 1
	}
	u, err := measure(t.Context(), c.self, job{Args: []string{c.self, "say", ""}})
	runtime.KeepAlive(ballast)
	if err != nil || u.Memory >= held || runtime.GOOS == "linux" && u.Memory < 1<<20 {
		t.Errorf("got %d bytes, %v; want a few megabytes", u.Memory, err)
	}
}

func TestFormatsHoldTheGraph(t *testing.T) {
	c := testConfig(t)
	for _, f := range []*format{metisFormat, countedFormat, fromZeroFormat, bareFormat, countsCSVFormat, graphMLFormat, dotFormat} {
		in := input{chain(5, 0), f}
		if err := c.prepare(t.Context(), in); err != nil {
			t.Fatal(err)
		}
		g, err := graphfile.Open(t.Context(), c.path(in), graphfile.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if g.Order() != 15 || g.Size() != 60 {
			t.Errorf("%s: got %d nodes and %d edges, want 15 and 60", f.extension, g.Order(), g.Size())
		}
	}
}
