package verify

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"gdense.example/internal/answer"
	"gdense.example/internal/exact"
)

// fiveJobs has three jobs that only machine 0 can run, one for 0 or 1, and one for 1
// or 2. The last two are on 0 and 1 at present, and both have to move.
func fiveJobs() (Jobs, *answer.Assignment) {
	name := func(i int32) string { return fmt.Sprint("#", i) }
	jobs := &answer.Jobs{
		Machines: 3, Start: []uint32{0, 1, 2, 3, 5, 7}, Choices: []int32{0, 0, 0, 0, 1, 1, 2},
		Even: true, Current: []int32{0, 0, 0, 0, 1},
	}
	return Jobs{jobs, name, name}, &answer.Assignment{
		Machine: []int32{0, 0, 0, 1, 2}, Load: exact.Ints([]int64{3, 1, 1}), Lower: big.NewRat(3, 1), Highest: big.NewRat(3, 1),
		Bottleneck: []int32{0}, Level: []int32{2, 0, 0}, Price: []int64{0, 1, 0},
	}
}

func TestTamperedAssignmentsAreRejected(t *testing.T) {
	type tamper = func(*answer.Jobs, *answer.Assignment)
	sized := func(lower int64, bottleneck ...int32) tamper {
		return func(j *answer.Jobs, a *answer.Assignment) {
			j.Even, j.Current, j.Sizes = false, nil, exact.Ints([]int64{2, 2, 2, 2, 2})
			a.Load, a.Highest, a.Lower, a.Bottleneck = exact.Ints([]int64{6, 2, 2}), big.NewRat(6, 1), big.NewRat(lower, 1), bottleneck
		}
	}
	uneven := func(_ *answer.Jobs, a *answer.Assignment) { a.Machine[4], a.Load = 1, exact.Ints([]int64{3, 2, 0}) }
	for name, test := range map[string]struct {
		change tamper
		want   string // empty if it holds
	}{
		"untouched":       {func(*answer.Jobs, *answer.Assignment) {}, ""},
		"lost job":        {func(_ *answer.Jobs, a *answer.Assignment) { a.Machine = a.Machine[:4] }, "4 of 5 jobs"},
		"no choice":       {func(_ *answer.Jobs, a *answer.Assignment) { a.Machine[0] = 2 }, "not among its choices"},
		"over a bound":    {func(j *answer.Jobs, _ *answer.Assignment) { j.Bound = []int32{3, 1, 0} }, "bound of 0"},
		"wrong load":      {func(_ *answer.Jobs, a *answer.Assignment) { a.Load.Set(1, exact.Int(2)) }, "but has 1"},
		"wrong highest":   {func(_ *answer.Jobs, a *answer.Assignment) { a.Highest.SetInt64(2) }, "but is 3"},
		"wide bottleneck": {func(_ *answer.Jobs, a *answer.Assignment) { a.Bottleneck = []int32{0, 1} }, "does not force"},
		"weak bound":      {func(_ *answer.Jobs, a *answer.Assignment) { a.Lower.SetInt64(2) }, "at most 2 was promised"},
		"uneven":          {uneven, "not the evenest: #1 has 2"},
		"uneven, with its own levels": {func(j *answer.Jobs, a *answer.Assignment) {
			uneven(j, a)
			a.Level = Jobs{Jobs: j}.Levels(a.Machine)
		}, "not the evenest: #2 has 0"},
		"uneven, in two layers": {func(j *answer.Jobs, a *answer.Assignment) {
			uneven(j, a)
			a.Level[1] = 1
		}, "lower layer"},
		"low price on a full machine": {func(_ *answer.Jobs, a *answer.Assignment) { a.Price[2] = -1 }, "does not suit"},
		"high price beside room":      {func(j *answer.Jobs, _ *answer.Assignment) { j.Even = false }, "does not suit"},
		"needless move":               {func(_ *answer.Jobs, a *answer.Assignment) { a.Price[1] = 0 }, "not the fewest"},
		"sizes, mean rounded up":      {sized(4, 0, 1, 2), ""},
		"sizes, bound too high":       {sized(5, 0, 1, 2), "does not force"},
		"sizes, no bottleneck":        {sized(4), "does not force"},
		"sizes, far from the bound":   {sized(2), "at most 4 was promised"},
	} {
		jobs, a := fiveJobs()
		test.change(jobs.Jobs, a)
		if err := jobs.Check(a); (err == nil) != (test.want == "") || !strings.Contains(fmt.Sprint(err), test.want) {
			t.Errorf("%s: got %v, want %q", name, err, test.want)
		}
	}
}

func TestOnlyAnOverloadOfMachinesIsAccepted(t *testing.T) {
	jobs, _ := fiveJobs()
	jobs.Bound = []int32{2, 2, 2}
	if count, places, err := jobs.Overload([]int32{0}); count != 3 || places != 2 || err != nil {
		t.Errorf("got %d jobs for %d places; %v", count, places, err)
	}
	for _, machines := range [][]int32{{0, 1}, {}} {
		if _, _, err := jobs.Overload(machines); err == nil {
			t.Errorf("%v passes for overloaded", machines)
		}
	}
}
