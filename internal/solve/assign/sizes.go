package assign

import (
	"cmp"
	"context"
	"math/big"
	"math/bits"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/flow/setflow"
	"gdense.example/internal/solve/progress"
)

const (
	// whole stands for 1 in fixed-point numbers. Twice that still fits in 62 bits.
	whole = 1 << 60

	// maxPasses bounds the passes that improve an assignment. The first few do most.
	maxPasses = 32

	// A pass may try so many pairs of moves for each choice, and leastTries in any
	// case, which is a millisecond. Trying all would be quadratic where machines are few.
	triesPerChoice, leastTries = 2, 1 << 18
)

// A packing is an assignment of jobs whose sizes are whole numbers.
type packing struct {
	jobs       *answer.Jobs
	size, load []int64
	machine    []int32
}

// solveSized divides the jobs so that the highest load is least, rounds that to whole
// jobs, which adds at most one job to a machine, and then improves it.
func solveSized(ctx context.Context, jobs *answer.Jobs) (*answer.Assignment, error) {
	sizes, _, unit, isExact := exact.NewIntegers(jobs.Sizes).Smallest(jobs.Count())
	if !isExact {
		sizes = roundedSizes(jobs)
	}
	p := &packing{jobs, sizes, mem.Make[int64](jobs.Machines), mem.Make[int32](len(sizes))}
	largestFirst := mem.Sequence(len(sizes))
	slices.SortFunc(largestFirst, func(i, j int32) int { return cmp.Or(cmp.Compare(sizes[j], sizes[i]), cmp.Compare(i, j)) })
	for _, job := range largestFirst {
		p.machine[job] = p.emptiest(int(job))
		p.load[p.machine[job]] += sizes[job]
	}
	greedy := &packing{jobs, sizes, mem.Clone(p.load), mem.Clone(p.machine)}

	b := newBalancer(jobs, sizes, p.machine)
	bottleneck, level, err := b.lowestPeak(ctx, mem.Sequence(jobs.Machines))
	if err == nil {
		err = p.round(ctx, b.net, largestFirst)
	}
	if err != nil {
		return nil, err
	}
	if slices.Max(greedy.load) <= slices.Max(p.load) {
		p = greedy // as is usual where jobs have many choices
	}
	if largest := sizes[largestFirst[0]]; isExact && largest >= level {
		bottleneck, level = nil, largest
	}
	for pass := 0; pass < maxPasses && ctx.Err() == nil; pass++ {
		progress.Report(ctx, "improving the assignment", 0, 0)
		if p.moveSingly()+p.moveInPairs(level) == 0 {
			break
		}
	}
	a := &answer.Assignment{Machine: p.machine, Bottleneck: bottleneck, Lower: exact.Int(level).Mul(unit).Rat()}
	if !isExact {
		a.Lower, a.Bottleneck = lowerBound(jobs, bottleneck)
	}
	addLoads(jobs, a)
	return a, ctx.Err()
}

// roundedSizes returns sizes in nearly the true proportions, whose sum is about whole.
func roundedSizes(jobs *answer.Jobs) []int64 {
	_, greatest := jobs.Sizes.Exponents()
	estimates, total := jobs.Sizes.Estimates(jobs.Count(), greatest), 0.0
	for _, size := range estimates {
		total += size
	}
	sizes := mem.Make[int64](len(estimates))
	for job, size := range estimates {
		sizes[job] = int64(size / total * whole)
	}
	return sizes
}

// lowerBound returns, in the true sizes, the larger of the largest job and the mean
// load that some ascending machines cannot pass on. In the second case it
// also returns those.
func lowerBound(jobs *answer.Jobs, machines []int32) (*big.Rat, []int32) {
	isOutside := func(v int32) bool {
		_, found := slices.BinarySearch(machines, v)
		return !found
	}
	var confined exact.Sum
	var largest exact.Number
	for job := range jobs.Count() {
		size := jobs.Sizes.At(job)
		if size.Cmp(largest) > 0 {
			largest = size
		}
		if !slices.ContainsFunc(jobs.Of(job), isOutside) {
			confined.Add(size)
		}
	}
	mean := new(big.Rat).Quo(confined.Rat(), big.NewRat(int64(len(machines)), 1))
	if mean.Cmp(largest.Rat()) <= 0 {
		return largest.Rat(), nil
	}
	return mean, machines
}

func (p *packing) emptiest(job int) int32 {
	return slices.MinFunc(p.jobs.Of(job), func(u, v int32) int { return cmp.Compare(p.load[u], p.load[v]) })
}

func (p *packing) move(job, to int32) {
	p.load[p.machine[job]] -= p.size[job]
	p.load[to] += p.size[job]
	p.machine[job] = to
}

// round gives each job to a machine that has a share of it, as Shmoys and Tardos do.
// A machine pours its fractions of divided jobs, largest job first, into slots that
// each hold one job's worth, and a matching gives each job a slot that it was poured
// into. The job in a slot is then no larger than what the slot before it held.
func (p *packing) round(ctx context.Context, net *setflow.Network, largestFirst []int32) error {
	slots := setflow.Family{Start: []uint32{0}}
	var divided, owner []int32 // by set of slots, and by slot
	last, room := mem.Make[int32](len(p.load)), mem.Make[int64](len(p.load))
	for _, job := range largestFirst {
		size, choices, shares := p.size[job], p.jobs.Of(int(job)), net.Shares(job)
		if i := slices.Index(shares, size); i >= 0 {
			p.move(job, choices[i])
			continue
		}
		for i, v := range choices {
			high, low := bits.Mul64(uint64(shares[i]), whole)
			quotient, rest := bits.Div64(high, low, uint64(size))
			// Rounded up, each job's fractions make at least 1, so a matching exists.
			for fraction := int64(quotient + min(rest, 1)); fraction > 0; {
				if room[v] == 0 {
					last[v], room[v], owner = int32(len(owner)), whole, append(owner, v)
				}
				poured := min(fraction, room[v])
				fraction, room[v] = fraction-poured, room[v]-poured
				slots.Members = append(slots.Members, last[v])
			}
		}
		divided, slots.Start = append(divided, job), append(slots.Start, uint32(len(slots.Members)))
	}
	slots.Order = len(owner)
	matching := setflow.New(slots, nil)
	if _, err := matching.Solve(ctx, mem.Sequence(slots.Order), 1, 1); err != nil {
		return err
	}
	for s, job := range divided {
		slot := slots.Members[slots.Start[s]:][slices.Index(matching.Shares(int32(s)), 1)]
		p.move(job, owner[slot])
	}
	return nil
}

// moveSingly moves each job to its emptiest choice, if that stays below the load
// that the job leaves.
func (p *packing) moveSingly() (moved int) {
	for job, from := range p.machine {
		if to := p.emptiest(job); p.size[job] > 0 && p.load[to]+p.size[job] < p.load[from] {
			p.move(int32(job), to)
			moved++
		}
	}
	return moved
}

// moveInPairs relieves the machines above a goal, fullest first. It moves a job to
// a machine that passes another on, or back, if all stay below the first load.
func (p *packing) moveInPairs(goal int64) (moved int) {
	over := slices.DeleteFunc(mem.Sequence(len(p.load)), func(v int32) bool { return p.load[v] <= goal })
	slices.SortStableFunc(over, func(u, v int32) int { return cmp.Compare(p.load[v], p.load[u]) })
	on, tries := groupByMachine(p.machine, len(p.load)), max(triesPerChoice*int64(len(p.jobs.Choices)), leastTries)
	for _, from := range over {
		for _, job := range on.of(from) {
			for _, via := range p.jobs.Of(int(job)) {
				canRelieve := p.machine[job] == from && via != from && p.size[job] > 0
				if !canRelieve || p.load[from] <= goal {
					continue
				}
				if p.displace(job, via, on.of(via), &tries) {
					moved++
				}
				if tries <= 0 {
					return moved
				}
			}
		}
	}
	return moved
}

// displace moves a job to a machine if one of the others there can make room.
func (p *packing) displace(job, via int32, others []int32, tries *int64) bool {
	from := p.machine[job]
	limit := p.load[from]
	p.move(job, via)
	for _, other := range others {
		*tries--
		if p.machine[other] != via || p.load[via]-p.size[other] >= limit {
			continue
		}
		*tries -= int64(len(p.jobs.Of(int(other))))
		if to := p.emptiest(int(other)); p.load[to]+p.size[other] < limit {
			p.move(other, to)
			return true
		}
	}
	p.move(job, from)
	return false
}
