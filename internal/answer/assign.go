package answer

import (
	"math/big"

	"gdense.example/internal/exact"
)

// NoMachine stands for the present machine of a job that has none.
const NoMachine = -1

// Jobs are each to run on one of their choices among the machines 0 … Machines-1.
// The edges of a graph are jobs with two choices, and its self-loops have one.
type Jobs struct {
	Machines int

	// Choices has a row for each job, which is not empty and has no machine twice.
	Start   []uint32
	Choices []int32

	// Even asks for the evenest loads. Without it any loads within Bound will do,
	// and without Bound any whose highest is least.
	Even bool

	Bound   []int32 // the most jobs that each machine may take, or nil
	Current []int32 // each job's present machine, or nil if moves cost nothing

	// Sizes is nil for ones. It goes with none of the three above.
	Sizes *exact.List
}

// Count returns the number of jobs.
func (j *Jobs) Count() int { return len(j.Start) - 1 }

// Of returns the choices of a job.
func (j *Jobs) Of(job int) []int32 { return j.Choices[j.Start[job]:j.Start[job+1]] }

// An Assignment gives each of some [Jobs] a machine.
type Assignment struct {
	Machine []int32     // by job
	Load    *exact.List // by machine

	// No assignment has a highest load below Lower. Unless one job is that large, the
	// proof is Bottleneck: ascending machines whose jobs have no choice elsewhere.
	Lower, Highest *big.Rat
	Bottleneck     []int32

	// Level, by machine, proves that loads are the evenest. Each machine has its
	// level or one more, as far as its bound allows, and each job is on a choice of
	// least level. Just the evenest assignments are like that.
	Level []int32

	// Price, by machine, proves that the moves are the fewest. Each job is where the
	// price, plus 1 for a move, is least. A machine with a positive price is as full
	// as it may be, and one with a negative price as empty.
	Price []int64
}
