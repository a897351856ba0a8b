package assign

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/verify"
)

func checker(jobs *answer.Jobs) verify.Jobs {
	name := func(i int32) string { return fmt.Sprint(i) }
	return verify.Jobs{Jobs: jobs, JobName: name, MachineName: name}
}

func drawJobs(t *rapid.T) *answer.Jobs {
	jobs := &answer.Jobs{Machines: rapid.IntRange(1, 5).Draw(t, "machines"), Start: []uint32{0}}
	machine := rapid.Int32Range(0, int32(jobs.Machines-1))
	for range rapid.IntRange(0, 8).Draw(t, "jobs") {
		jobs.Choices = append(jobs.Choices, rapid.SliceOfNDistinct(machine, 1, min(3, jobs.Machines), rapid.ID).Draw(t, "choices")...)
		jobs.Start = append(jobs.Start, uint32(len(jobs.Choices)))
	}
	return jobs
}

// eachAssignment calls visit with every way to put the jobs after the placed ones.
func eachAssignment(jobs *answer.Jobs, placed []int32, visit func(machine []int32)) {
	if len(placed) == jobs.Count() {
		visit(placed)
		return
	}
	for _, v := range jobs.Of(len(placed)) {
		eachAssignment(jobs, append(placed, v), visit)
	}
}

// score lists what is to be least, in order of importance, or is nil beyond the bounds.
func score(jobs *answer.Jobs, machine []int32) []int32 {
	loads, moves := make([]int32, jobs.Machines), int32(0)
	for job, v := range machine {
		if loads[v]++; jobs.Bound != nil && loads[v] > jobs.Bound[v] {
			return nil
		}
		if jobs.Current != nil && jobs.Current[job] != v {
			moves++
		}
	}
	slices.SortFunc(loads, func(a, b int32) int { return cmp.Compare(b, a) })
	switch {
	case jobs.Even:
		return append(loads, moves)
	case jobs.Bound != nil:
		return []int32{moves}
	}
	return []int32{loads[0], moves}
}

func TestSolveMatchesBruteForce(t *testing.T) {
	for range 20 {
		rapid.Check(t, func(t *rapid.T) {
			jobs := drawJobs(t)
			jobs.Even = rapid.Bool().Draw(t, "even")
			if rapid.Bool().Draw(t, "bounded") {
				jobs.Bound = rapid.SliceOfN(rapid.SampledFrom([]int32{2, 1, 3, math.MaxInt32, 0}), jobs.Machines, jobs.Machines).Draw(t, "bound")
			}
			if rapid.Bool().Draw(t, "placed") {
				jobs.Current = rapid.SliceOfN(rapid.Int32Range(answer.NoMachine, int32(jobs.Machines-1)), jobs.Count(), jobs.Count()).Draw(t, "current")
			}
			var best []int32
			eachAssignment(jobs, nil, func(machine []int32) {
				if s := score(jobs, machine); s != nil && (best == nil || slices.Compare(s, best) < 0) {
					best = s
				}
			})
			a, overloaded, err := Solve(context.Background(), jobs)
			if err != nil {
				t.Fatal(err)
			}
			if a == nil {
				if _, _, err := checker(jobs).Overload(overloaded); best != nil || err != nil {
					t.Fatalf("%v is called overloaded, and the best is %v; %v", overloaded, best, err)
				}
				return
			}
			if got, err := score(jobs, a.Machine), checker(jobs).Check(a); !slices.Equal(got, best) || err != nil {
				t.Fatalf("got %v, want %v; %v", got, best, err)
			}
		})
	}
}

func TestSizedBoundsEncloseTheOptimum(t *testing.T) {
	for range 10 {
		rapid.Check(t, func(t *rapid.T) {
			jobs := drawJobs(t)
			jobs.Sizes = exact.NewList(jobs.Count())
			exponent := rapid.SampledFrom([]int16{0, -1, -30}) // the last makes them too long for 62 bits
			for job := range jobs.Count() {
				jobs.Sizes.Set(job, exact.Decimal(rapid.Uint64Range(0, 20).Draw(t, "size"), exponent.Draw(t, "exponent")))
			}
			var best *big.Rat
			eachAssignment(jobs, nil, func(machine []int32) {
				other := &answer.Assignment{Machine: machine}
				if addLoads(jobs, other); best == nil || other.Highest.Cmp(best) < 0 {
					best = other.Highest
				}
			})
			a, _, err := Solve(context.Background(), jobs)
			if err != nil {
				t.Fatal(err)
			}
			if err := checker(jobs).Check(a); err != nil || a.Lower.Cmp(best) > 0 {
				t.Fatalf("got %v to %v around %v; %v", a.Lower, a.Highest, best, err)
			}
		})
	}
}

// generated returns jobs on their first choices. A job's second choice is the next
// machine in a ring, and random otherwise.
func generated(count, machines int, isRing bool) *answer.Jobs {
	jobs, random := &answer.Jobs{Machines: machines, Start: []uint32{0}}, rand.New(rand.NewPCG(1, 2))
	for range count {
		share, step := random.Float64(), 1
		if !isRing {
			share, step = share*share, 1+random.IntN(machines-1)
		}
		first := int(share * float64(machines))
		jobs.Choices = append(jobs.Choices, int32(first), int32((first+step)%machines))
		jobs.Start, jobs.Current = append(jobs.Start, uint32(len(jobs.Choices))), append(jobs.Current, int32(first))
	}
	return jobs
}

func TestLargerAnswersAreProvenAndRepeatable(t *testing.T) {
	questions := map[string]func(*answer.Jobs){
		"fewest moves":      func(*answer.Jobs) {},
		"even, few moves":   func(j *answer.Jobs) { j.Even = true },
		"even":              func(j *answer.Jobs) { j.Even, j.Current = true, nil },
		"bounds, few moves": func(j *answer.Jobs) { j.Bound = mem.Filled[int32](j.Machines, 150) },
		"sizes": func(j *answer.Jobs) {
			j.Current, j.Sizes = nil, exact.NewList(j.Count())
			for job := range j.Count() {
				j.Sizes.Set(job, exact.Int(int64(1+job*job%97)))
			}
		},
	}
	for name, adjust := range questions {
		for _, isRing := range []bool{false, true} {
			jobs := generated(5000, 700, isRing)
			adjust(jobs)
			a, _, err := Solve(t.Context(), jobs)
			if err != nil || a == nil {
				t.Fatalf("%s: %v", name, err)
			}
			if err := checker(jobs).Check(a); err != nil {
				t.Errorf("%s: %v", name, err)
			}
			if again, _, _ := Solve(t.Context(), jobs); !slices.Equal(again.Machine, a.Machine) {
				t.Errorf("%s: two runs differ", name)
			}
			ctx, cancel := context.WithCancel(t.Context())
			cancel()
			if _, _, err := Solve(ctx, jobs); !errors.Is(err, context.Canceled) {
				t.Errorf("%s: a cancelled run gave %v", name, err)
			}
		}
	}
}

// The later steps would hide a rounding that broke its promise.
func TestRoundingAddsAtMostOneJob(t *testing.T) {
	const largest = 97
	jobs := generated(3000, 700, true)
	p := &packing{jobs: jobs, load: make([]int64, jobs.Machines), machine: jobs.Current}
	for job, v := range p.machine {
		p.size = append(p.size, largest-int64(job*largest/jobs.Count()))
		p.load[v] += p.size[job]
	}
	b := newBalancer(jobs, p.size, nil) // every job starts divided
	_, level, err := b.lowestPeak(t.Context(), mem.Sequence(jobs.Machines))
	if err = cmp.Or(err, p.round(t.Context(), b.net, mem.Sequence(jobs.Count()))); err != nil || slices.Max(p.load) > level+largest {
		t.Errorf("the highest load rose from %d to %d; %v", level, slices.Max(p.load), err)
	}
}
