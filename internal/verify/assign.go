package verify

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
)

// Jobs are the jobs of an assignment, with the words for them in errors.
type Jobs struct {
	*answer.Jobs
	JobName, MachineName func(i int32) string
}

// Check checks an assignment with its loads, and each proof that the jobs ask for.
func (j Jobs) Check(a *answer.Assignment) error {
	if len(a.Machine) != j.Count() {
		return fmt.Errorf("%d of %d jobs have a machine", len(a.Machine), j.Count())
	}
	count := mem.Make[int64](j.Machines)
	for job, v := range a.Machine {
		if !slices.Contains(j.Of(job), v) {
			return fmt.Errorf("%s is on a machine that is not among its choices", j.JobName(int32(job)))
		}
		if count[v]++; count[v] > j.bound(v) {
			return fmt.Errorf("%s has more than its bound of %d", j.MachineName(v), j.bound(v))
		}
	}
	err := cmp.Or(j.checkLoads(a), j.checkLower(a))
	if err == nil && j.Even {
		err = j.checkLevels(a, count)
	}
	if err == nil && j.Current != nil {
		err = j.checkPrices(a, count)
	}
	return err
}

func (j Jobs) bound(v int32) int64 {
	if j.Bound == nil {
		return math.MaxInt64
	}
	return int64(j.Bound[v])
}

func (j Jobs) checkLoads(a *answer.Assignment) error {
	loads := exact.NewList(j.Machines)
	for job, v := range a.Machine {
		loads.Set(int(v), loads.At(int(v)).Add(j.Sizes.At(job)))
	}
	for v := range j.Machines {
		if stated := a.Load.At(v); stated.Cmp(loads.At(v)) != 0 {
			return fmt.Errorf("%s is said to have the load %s, but has %s", j.MachineName(int32(v)), stated, loads.At(v))
		}
	}
	if highest := largestOf(loads, j.Machines); a.Highest.Cmp(highest) != 0 {
		return fmt.Errorf("the highest load is said to be %s, but is %s", a.Highest.RatString(), highest.RatString())
	}
	return nil
}

func largestOf(list *exact.List, count int) *big.Rat {
	var largest exact.Number
	for i := range count {
		if n := list.At(i); n.Cmp(largest) > 0 {
			largest = n
		}
	}
	return largest.Rat()
}

// Confined returns the number and the total size of the jobs that have no choice
// but the given machines.
func (j Jobs) Confined(machines []int32) (count int, size *big.Rat) {
	isOutside := mem.Filled(j.Machines, true)
	for _, v := range machines {
		isOutside[v] = false
	}
	var total exact.Sum
	for job := range j.Count() {
		if !slices.ContainsFunc(j.Of(job), func(v int32) bool { return isOutside[v] }) {
			count++
			total.Add(j.Sizes.At(job))
		}
	}
	return count, total.Rat()
}

// Overload checks that some distinct machines have too few places for the jobs that
// have no other choice, and returns both numbers.
func (j Jobs) Overload(machines []int32) (jobs, places int, err error) {
	jobs, _ = j.Confined(machines)
	var room int64
	for _, v := range machines {
		room += int64(j.Bound[v])
	}
	if room >= int64(jobs) {
		return 0, 0, fmt.Errorf("the machines that are said to be overloaded have room for their %d jobs", jobs)
	}
	return jobs, int(room), nil
}

// checkLower checks the lower bound, and that the highest load is as near as promised.
func (j Jobs) checkLower(a *answer.Assignment) error {
	largest := largestOf(j.Sizes, j.Count())
	if a.Lower.Cmp(largest) > 0 && !j.forces(a.Bottleneck, a.Lower) {
		return fmt.Errorf("the bottleneck does not force a load of %s", a.Lower.RatString())
	}
	promised := a.Lower
	if j.Sizes != nil {
		promised = new(big.Rat).Add(a.Lower, largest)
	}
	if onlyBounded := j.Bound != nil && !j.Even; !onlyBounded && a.Highest.Cmp(promised) > 0 {
		return fmt.Errorf("the highest load is %s, where at most %s was promised", a.Highest.RatString(), promised.RatString())
	}
	return nil
}

// forces reports whether one of some distinct machines must carry at least a load.
func (j Jobs) forces(machines []int32, load *big.Rat) bool {
	count, size := j.Confined(machines)
	if j.Sizes == nil {
		var places int64
		for _, v := range machines {
			places += min(load.Num().Int64()-1, j.bound(v))
		}
		return load.IsInt() && load.Cmp(big.NewRat(int64(count), 1)) <= 0 && int64(count) > places
	}
	if len(machines) == 0 {
		return false
	}
	mean := new(big.Rat).Quo(size, big.NewRat(int64(len(machines)), 1))
	// Where all sizes are multiples of a unit, so is each load, and the mean rounds up.
	if _, _, unit, ok := exact.NewIntegers(j.Sizes).Smallest(j.Count()); ok && count > 0 && mean.Sign() > 0 {
		mean.Quo(mean, unit.Rat())
		units, rest := new(big.Int).QuoRem(mean.Num(), mean.Denom(), new(big.Int))
		mean.SetInt(units.Add(units, big.NewInt(int64(rest.Sign())))).Mul(mean, unit.Rat())
	}
	return mean.Cmp(load) >= 0
}

// checkLevels checks that no chain of moves leads from a machine to one that has
// room and at least two jobs fewer, since levels never fall along a chain.
func (j Jobs) checkLevels(a *answer.Assignment, count []int64) error {
	for v := range int32(j.Machines) {
		if low, high := j.loadRange(a, v); count[v] < low || count[v] > high {
			return fmt.Errorf("the loads are not the evenest: %s has %d, where its layer has %d or %d", j.MachineName(v), count[v], a.Level[v], a.Level[v]+1)
		}
	}
	for job, from := range a.Machine {
		for _, to := range j.Of(job) {
			if a.Level[to] < a.Level[from] {
				return fmt.Errorf("%s could move to %s, which is in a lower layer", j.JobName(int32(job)), j.MachineName(to))
			}
		}
	}
	return nil
}

// loadRange returns the loads that a machine may have in an assignment as good as a.
func (j Jobs) loadRange(a *answer.Assignment, v int32) (low, high int64) {
	switch {
	case j.Even:
		return min(int64(a.Level[v]), j.bound(v)), min(int64(a.Level[v])+1, j.bound(v))
	case j.Bound != nil:
		return 0, j.bound(v)
	}
	return 0, a.Highest.Num().Int64()
}

// checkPrices checks complementary slackness. In another assignment that is as good,
// no job pays less and the machines take in no more, so no fewer jobs move.
func (j Jobs) checkPrices(a *answer.Assignment, count []int64) error {
	for v := range int32(j.Machines) {
		low, high := j.loadRange(a, v)
		if price := a.Price[v]; price > 0 && count[v] < high || price < 0 && count[v] > low {
			return fmt.Errorf("%s has the price %d, which does not suit its load of %d", j.MachineName(v), price, count[v])
		}
	}
	for job, from := range a.Machine {
		cost := func(v int32) int64 {
			if v == j.Current[job] {
				return a.Price[v]
			}
			return a.Price[v] + 1
		}
		for _, to := range j.Of(job) {
			if isAllowed := !j.Even || a.Level[to] == a.Level[from]; isAllowed && cost(to) < cost(from) {
				return fmt.Errorf("the moves are not the fewest: %s would cost less on %s", j.JobName(int32(job)), j.MachineName(to))
			}
		}
	}
	return nil
}

// Levels returns levels for an assignment that states none. A machine's level is one
// below the highest load from which a chain of moves leads to it.
func (j Jobs) Levels(machine []int32) []int32 {
	on := groupBy(len(machine), j.Machines, func(job int32) int32 { return machine[job] })
	fullestFirst, level := mem.Sequence(j.Machines), mem.Filled(j.Machines, int32(none))
	slices.SortFunc(fullestFirst, func(u, v int32) int { return cmp.Compare(len(on.of(v)), len(on.of(u))) })
	var reached []int32
	for _, first := range fullestFirst {
		if level[first] != none {
			continue
		}
		level[first], reached = int32(max(len(on.of(first))-1, 0)), append(reached[:0], first)
		for i := 0; i < len(reached); i++ {
			for _, job := range on.of(reached[i]) {
				for _, to := range j.Of(int(job)) {
					if level[to] == none {
						level[to], reached = level[first], append(reached, to)
					}
				}
			}
		}
	}
	return level
}
