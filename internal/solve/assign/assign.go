// Package assign puts each job on one of its machines.
//
// Minimum cuts at whole numbers divide the machines into layers, in each of which
// loads differ by at most one (Harvey, Ladner, Lovász and Tamir call the result an
// optimal semi-matching). The layers fix which machines a job may use, so what is
// left is a minimum-cost flow, in moves.go. Jobs with sizes are in sizes.go.
package assign

import (
	"context"
	"math"
	"math/big"
	"slices"
	"sort"

	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/flow/setflow"
	"gdense.example/internal/solve/progress"
)

// sweeps is the number of passes before a flow. On a million skewed jobs, four cut the
// time to a third of that with one, and more than eight gained nothing.
const sweeps = 8

// Solve returns the assignment that the jobs ask for. If their bounds allow none, it
// returns instead ascending machines that are the only choices of too many jobs.
func Solve(ctx context.Context, jobs *answer.Jobs) (a *answer.Assignment, overloaded []int32, err error) {
	if jobs.Sizes != nil && jobs.Count() > 0 {
		a, err = solveSized(ctx, jobs)
		return a, nil, err
	}
	b, all := newBalancer(jobs, nil, firstPlaces(jobs)), mem.Sequence(jobs.Machines)
	if jobs.Bound != nil && len(all) > 0 {
		progress.Report(ctx, "testing the bounds", 0, 0)
		if count, err := b.cut(ctx, all, math.MaxInt32); count > 0 || err != nil {
			return nil, all[:count], err
		}
	}
	a = &answer.Assignment{Lower: new(big.Rat)}
	most := int64(math.MaxInt32)
	switch {
	case jobs.Even:
		a.Level = mem.Make[int32](jobs.Machines)
		err = b.divide(ctx, a, all, 0, int64(jobs.Count()))
	case jobs.Bound == nil && jobs.Count() > 0:
		a.Bottleneck, most, err = b.lowestPeak(ctx, all)
		a.Lower.SetInt64(most)
	}
	if err != nil {
		return nil, nil, err
	}
	a.Machine = mem.Make[int32](jobs.Count())
	for job := range a.Machine {
		a.Machine[job] = jobs.Of(job)[slices.Index(b.net.Shares(int32(job)), 1)]
	}
	if err := settle(ctx, jobs, a, most); err != nil {
		return nil, nil, err
	}
	addLoads(jobs, a)
	return a, nil, nil
}

// firstPlaces returns a nearly even assignment for the flow to start from.
func firstPlaces(jobs *answer.Jobs) []int32 {
	machine, load := mem.Make[int32](jobs.Count()), mem.Make[int64](jobs.Machines)
	for job := range machine {
		machine[job] = jobs.Of(job)[0]
		load[machine[job]]++
	}
	sweep(jobs.Start, jobs.Choices, machine, load)
	return machine
}

// sweep moves each job in turn to its emptiest choice, several times over. That reads
// memory in order, and so is far cheaper than a round of the flow.
func sweep(start []uint32, choices, machine []int32, load []int64) {
	for range sweeps {
		for job, from := range machine {
			load[from]--
			best, least := from, load[from]
			for _, v := range choices[start[job]:start[job+1]] {
				if v != from && load[v] <= least { // moving on a tie lets load cross a plateau
					best, least = v, load[v]
				}
			}
			machine[job] = best
			load[best]++
		}
	}
}

// A balancer moves load so that machines keep within a common level and their own bounds.
type balancer struct {
	jobs     *answer.Jobs
	net      *setflow.Network
	capacity []int64 // the network's node weights, set before each solve
}

func newBalancer(jobs *answer.Jobs, sizes []int64, holders []int32) *balancer {
	capacity := mem.Make[int64](jobs.Machines)
	family := setflow.Family{Order: jobs.Machines, Start: jobs.Start, Members: jobs.Choices, Weight: sizes, NodeWeight: capacity}
	return &balancer{jobs, setflow.New(family, holders), capacity}
}

// capped returns a load, or the machine's bound if that is lower.
func capped(jobs *answer.Jobs, machine int32, load int64) int64 {
	if jobs.Bound == nil {
		return load
	}
	return min(load, int64(jobs.Bound[machine]))
}

// cut moves to the front of a part the machines that cannot keep within a level,
// and returns their number.
func (b *balancer) cut(ctx context.Context, part []int32, level int64) (int, error) {
	for _, v := range part {
		b.capacity[v] = capped(b.jobs, v, level)
	}
	return b.net.Solve(ctx, part, 1, 1)
}

// waterLevel returns the least level at which a part has room for its load.
func (b *balancer) waterLevel(part []int32) int64 {
	load, _ := b.net.Density(part)
	if b.jobs.Bound == nil {
		return (load + int64(len(part)) - 1) / int64(len(part))
	}
	return int64(sort.Search(int(load), func(level int) bool {
		var room int64
		for _, v := range part {
			room += capped(b.jobs, v, int64(level))
		}
		return room >= load
	}))
}

// lowestPeak takes Newton's steps to the least level that all machines can keep
// within. It also returns machines that have no room at a lower one.
func (b *balancer) lowestPeak(ctx context.Context, part []int32) (bottleneck []int32, level int64, err error) {
	for {
		level = b.waterLevel(part)
		progress.Report(ctx, "lowering the highest load", 0, 0)
		count, err := b.cut(ctx, part, level)
		if count == 0 || err != nil {
			return part, level, err
		}
		part = part[:count]
	}
}

// divide gives their levels to machines whose evenest loads lie from low to high.
// It reaches the fullest layer first, and makes that the bottleneck.
func (b *balancer) divide(ctx context.Context, a *answer.Assignment, part []int32, low, high int64) error {
	if len(part) == 0 || high == 0 {
		return nil
	}
	if high-low == 1 {
		for _, v := range part {
			a.Level[v] = int32(low)
		}
		if a.Bottleneck == nil {
			a.Bottleneck, a.Lower = part, big.NewRat(high, 1)
		}
		return nil
	}
	if a.Bottleneck == nil {
		progress.Report(ctx, "evening the loads", float64(low), float64(high))
	}
	middle := min(max(b.waterLevel(part), low+1), high-1)
	count, err := b.cut(ctx, part, middle)
	if err == nil {
		err = b.divide(ctx, a, part[:count], middle, high)
	}
	if err != nil {
		return err
	}
	return b.divide(ctx, a, part[count:], low, middle)
}

// addLoads fills in what each machine carries, and the highest of that.
func addLoads(jobs *answer.Jobs, a *answer.Assignment) {
	a.Load = exact.NewList(jobs.Machines)
	var highest exact.Number
	on := groupByMachine(a.Machine, jobs.Machines)
	for v := range int32(jobs.Machines) {
		load := exact.Int(int64(len(on.of(v))))
		if jobs.Sizes != nil {
			load = exact.Number{}
			for _, job := range on.of(v) {
				load = load.Add(jobs.Sizes.At(int(job)))
			}
		}
		a.Load.Set(int(v), load)
		if load.Cmp(highest) > 0 {
			highest = load
		}
	}
	a.Highest = highest.Rat()
}

// A roster lists the jobs on each machine.
type roster struct {
	start []uint32
	jobs  []int32
}

func (r roster) of(machine int32) []int32 { return r.jobs[r.start[machine]:r.start[machine+1]] }

func groupByMachine(machine []int32, machines int) roster {
	r := roster{mem.Make[uint32](machines + 1), mem.Make[int32](len(machine))}
	for _, v := range machine {
		r.start[v]++
	}
	for v := range machines {
		r.start[v+1] += r.start[v]
	}
	for job, v := range slices.Backward(machine) {
		r.start[v]--
		r.jobs[r.start[v]] = int32(job)
	}
	return r
}
