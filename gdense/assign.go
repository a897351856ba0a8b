package gdense

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"

	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/question"
	"gdense.example/internal/solve/assign"
	"gdense.example/internal/text/message"
	"gdense.example/internal/verify"
)

// Jobs are what [Assign] spreads over machines, which are known by any names or
// numbers. A job is known by its place in Choices.
type Jobs[M comparable] struct {
	// Choices lists, for each job, the machines that can run it.
	Choices [][]M

	// Current, if not nil, gives a job's present machine, or false for a new job.
	Current func(job int) (machine M, ok bool)

	// Bound, if not nil, gives the most jobs that a machine may take.
	Bound func(machine M) int
}

// WithSizes gives the jobs of [Assign] sizes of at least 0, so that a load is a sum
// of sizes. The lowest highest load is then NP-hard to find. The result's exceeds a
// proven lower bound by at most the largest size, and as a rule by far less.
// Sizes go with neither present machines nor bounds.
func WithSizes[W Weight](of func(job int) W) Option {
	return func(o *options) {
		o.Set(question.Sizes, true)
		o.size = func(job int) (exact.Number, error) {
			if of == nil {
				return exact.Number{}, errNoWeight
			}
			return numberOf(of(job))
		}
	}
}

// An OverloadError proves that no assignment keeps within the machines' bounds.
type OverloadError[M comparable] struct {
	Machines []M

	// Jobs, the number of jobs that have no other choice, exceeds Capacity, the sum
	// of those machines' bounds.
	Jobs, Capacity int
}

// Error gives the counts, and the first few machines.
func (e *OverloadError[M]) Error() string {
	return fmt.Sprintf("no assignment keeps within the bounds: %s can run only on %s, with room for %d",
		message.Count(e.Jobs, "job"), message.Enumerate(len(e.Machines), func(i int) string { return fmt.Sprint(e.Machines[i]) }), e.Capacity)
}

// An Assignment gives each job a machine. It is read-only, and safe for concurrent use.
type Assignment[M comparable] struct {
	machines      []M // in the order in which the choices first name them
	jobs          *answer.Jobs
	answer        answer.Assignment
	moves, forced int
}

// A Load is what one machine carries.
type Load[M comparable] struct {
	Machine M

	// Jobs counts its jobs, and Before those whose present machine it was.
	Jobs, Before int

	// Total is the sum of its jobs' sizes, which without [WithSizes] are 1.
	Total *big.Rat
}

// Assign puts each job on one of its machines so that the loads are as even as can
// be: the highest is least, then the second highest, and so on. Of those assignments
// it takes one that moves the fewest jobs from their present machines.
//
// A job without a machine is an [ErrGraph]. If the bounds cannot be kept, the error
// is an [*OverloadError]. The options are [WithSizes] and [WithProgress].
//
// It divides the machines into layers by minimum cuts, and then finds the moves by
// a minimum-cost flow.
func Assign[M comparable](ctx context.Context, jobs Jobs[M], opts ...Option) (*Assignment[M], error) {
	ctx, c, err := ask(ctx, question.Jobs, opts)
	switch {
	case err != nil:
		return nil, err
	case c.size != nil && (jobs.Current != nil || jobs.Bound != nil):
		return nil, fmt.Errorf("%w: WithSizes goes with neither Current nor Bound, since it has no exact answer to keep", ErrOption)
	}
	a := new(Assignment[M])
	numbers, err := a.number(ctx, jobs.Choices)
	if err == nil && jobs.Bound != nil {
		err = a.readBounds(jobs.Bound)
	}
	if err == nil && c.size != nil {
		a.jobs.Sizes, err = readWeights(ctx, len(jobs.Choices), func(job int) (size exact.Number, err error) {
			if size, err = c.size(job); err != nil {
				err = fmt.Errorf("%w: job %d %w; its size must be a finite number of at least 0", ErrWeight, job, err)
			}
			return size, err
		})
	}
	if err != nil {
		return nil, err
	}
	a.jobs.Even = c.size == nil
	if jobs.Current != nil {
		a.readCurrent(jobs.Current, numbers)
	}
	solved, overloaded, err := assign.Solve(ctx, a.jobs)
	if err != nil {
		return nil, err
	}
	if solved == nil {
		return nil, a.overloadError(overloaded)
	}
	a.answer, a.moves = *solved, a.moves+countMoves(a.jobs, solved)
	return a, nil
}

// number numbers the machines, and lists each job's choices without repeats.
func (a *Assignment[M]) number(ctx context.Context, choices [][]M) (map[M]int32, error) {
	var total int64
	for job, machines := range choices {
		if len(machines) == 0 {
			return nil, fmt.Errorf("%w: job %d has no machine", ErrGraph, job)
		}
		if total += int64(len(machines)); total >= math.MaxInt32 {
			return nil, fmt.Errorf("%w: the jobs have %d choices or more", ErrGraph, math.MaxInt32)
		}
	}
	jobs := &answer.Jobs{Start: mem.Make[uint32](len(choices) + 1), Choices: mem.Make[int32](int(total))[:0]}
	numbers := make(map[M]int32)
	var lastJob []int32 // by machine, the last job to choose it
	for job, machines := range choices {
		if job%checkEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		for _, machine := range machines {
			v, isKnown := numbers[machine]
			if !isKnown {
				v = int32(len(a.machines))
				numbers[machine], a.machines, lastJob = v, append(a.machines, machine), append(lastJob, -1)
			}
			if lastJob[v] != int32(job) {
				lastJob[v], jobs.Choices = int32(job), append(jobs.Choices, v)
			}
		}
		jobs.Start[job+1] = uint32(len(jobs.Choices))
	}
	jobs.Machines, a.jobs = len(a.machines), jobs
	return numbers, nil
}

func (a *Assignment[M]) readBounds(bound func(M) int) error {
	a.jobs.Bound = make([]int32, len(a.machines))
	for v, machine := range a.machines {
		most := bound(machine)
		if most < 0 {
			return fmt.Errorf("%w: %s has the negative bound %d", ErrOption, a.machineName(int32(v)), most)
		}
		a.jobs.Bound[v] = int32(min(most, math.MaxInt32))
	}
	return nil
}

// readCurrent also counts the moves that the solver cannot see: those from a
// machine that no job chooses.
func (a *Assignment[M]) readCurrent(current func(int) (M, bool), numbers map[M]int32) {
	a.jobs.Current = mem.Filled(a.jobs.Count(), int32(answer.NoMachine))
	for job := range a.jobs.Current {
		machine, hasOne := current(job)
		if !hasOne {
			continue
		}
		v, isKnown := numbers[machine]
		if isKnown {
			a.jobs.Current[job] = v
		} else {
			a.moves++
		}
		if !isKnown || !slices.Contains(a.jobs.Of(job), v) {
			a.forced++
		}
	}
}

func countMoves(jobs *answer.Jobs, a *answer.Assignment) (moves int) {
	for job, v := range jobs.Current {
		if v != answer.NoMachine && v != a.Machine[job] {
			moves++
		}
	}
	return moves
}

func (a *Assignment[M]) overloadError(overloaded []int32) error {
	jobs, places, err := a.checker().Overload(overloaded)
	if err != nil {
		return fmt.Errorf("%w: %w", ErrVerify, err)
	}
	return &OverloadError[M]{mem.Gather(a.machines, overloaded), jobs, places}
}

func (a *Assignment[M]) machineName(v int32) string {
	return "machine " + message.Quote(fmt.Sprint(a.machines[v]))
}

func (a *Assignment[M]) checker() verify.Jobs {
	return verify.Jobs{Jobs: a.jobs, MachineName: a.machineName, JobName: func(job int32) string { return "job " + strconv.Itoa(int(job)) }}
}

// Machines returns each job's machine, in the order of [Jobs.Choices].
func (a *Assignment[M]) Machines() []M { return mem.Gather(a.machines, a.answer.Machine) }

// Loads returns the load of each machine, in the order in which the choices first name them.
func (a *Assignment[M]) Loads() []Load[M] {
	loads := make([]Load[M], len(a.machines))
	for v, machine := range a.machines {
		loads[v] = Load[M]{Machine: machine, Total: new(big.Rat).Set(a.answer.Load.At(v).Rat())}
	}
	for job, v := range a.answer.Machine {
		loads[v].Jobs++
		if current := a.jobs.Current; current != nil && current[job] != answer.NoMachine {
			loads[current[job]].Before++
		}
	}
	return loads
}

// MaxLoad returns the highest load, and a bound below which no assignment can bring
// it. The two differ only under [WithSizes].
func (a *Assignment[M]) MaxLoad() (load, lowerBound *big.Rat) { return maxLoad(&a.answer) }

func maxLoad(a *answer.Assignment) (load, lowerBound *big.Rat) {
	if a.Highest == nil {
		return new(big.Rat), new(big.Rat)
	}
	return new(big.Rat).Set(a.Highest), new(big.Rat).Set(a.Lower)
}

// Bottleneck returns the machines that force the lower bound of [Assignment.MaxLoad],
// and the number of jobs that have no other choice. To lower it, give some of those
// jobs a further machine. There are none if one job's size is itself the bound.
func (a *Assignment[M]) Bottleneck() (machines []M, jobs int) {
	if a.jobs != nil {
		jobs, _ = a.checker().Confined(a.answer.Bottleneck)
	}
	return mem.Gather(a.machines, a.answer.Bottleneck), jobs
}

// Moves counts the jobs that leave their present machine, and those among them that
// were forced to, since it is not one of their choices.
func (a *Assignment[M]) Moves() (moves, forced int) { return a.moves, a.forced }

// Verify checks the choices, the bounds and the loads, and the proofs that those are
// the evenest and the moves the fewest. Under [WithSizes] it checks the lower bound
// instead, and the distance from it. Its error wraps [ErrVerify].
func (a *Assignment[M]) Verify() error {
	err := errors.New("the assignment is a zero value, not one that Assign returned")
	if a.jobs != nil {
		err = a.checker().Check(&a.answer)
	}
	if err != nil {
		return fmt.Errorf("%w: %w", ErrVerify, err)
	}
	return nil
}
