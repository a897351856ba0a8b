package main

import (
	"bufio"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
)

const choicesPerJob = 3

var (
	uniformJobs, skewedJobs = jobs("jobs", 1_000_000, 1), jobs("skewed-jobs", 1_000_000, 2)

	choicesFormat = &format{".choices.csv", func(w *bufio.Writer, _ int, edges [][2]int32) { writeJobs(w, edges, 1) }}
	currentFormat = &format{".current.csv", func(w *bufio.Writer, _ int, edges [][2]int32) { writeJobs(w, edges, choicesPerJob) }}
)

// jobs returns pairs of job and machine, with ten jobs for each machine. A machine is
// drawn by a power of a uniform number, so a power above 1 makes the first ones popular.
func jobs(name string, count int, power float64) *graph {
	return &graph{name: name, generate: func() (int, [][2]int32) {
		var edges [][2]int32
		random := rand.New(rand.NewPCG(seed, seed))
		for len(edges) < count*choicesPerJob {
			job := len(edges) / choicesPerJob
			e := [2]int32{int32(job), int32(math.Pow(random.Float64(), power) * float64(count/10))}
			if !slices.Contains(edges[job*choicesPerJob:], e) {
				edges = append(edges, e)
			}
		}
		return count, edges
	}}
}

// writeJobs writes the first of every few pairs.
func writeJobs(w *bufio.Writer, edges [][2]int32, every int) {
	w.WriteString("job,machine\n")
	for i := 0; i < len(edges); i += every {
		_, _ = fmt.Fprintf(w, "j%d,m%d\n", edges[i][0], edges[i][1]) // Flush reports an error
	}
}

// fewestMoves starts each job on its first choice.
func (c *config) fewestMoves(g *graph) contest {
	in, current := input{g, choicesFormat}, input{g, currentFormat}
	k := versus(c.command("assign", in, "--current", c.path(current)))
	k.ours.parse, k.ours.setUp = parseMoves, func() error { return c.prepare(context.Background(), current) }
	for _, method := range []string{"simplex", "cost", "capacity"} {
		k.peers = append(k.peers, c.peer("LEMON ("+method+")", "lemon", in, parseMoves, method, c.path(in), c.path(current)))
	}
	return k
}

// parseMoves reads gdense's JSON and the peer's line alike.
func parseMoves(output string) (answer, error) {
	load, moves := number(output, `max_load"?[: ](\d+)`), number(output, `moves"?[: ](\d+)`)
	if load == 0 {
		return answer{}, missing("max_load", output)
	}
	return answer{counts: counts{"max_load": int64(load), "moves": int64(moves)}}, nil
}
