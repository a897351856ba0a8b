package assign

import (
	"context"
	"math"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/mem"
	"gdense.example/internal/solve/flow/setflow"
	"gdense.example/internal/solve/progress"
)

// barred is the cost of a move between layers.
const barred = math.MaxInt32

// A market finds the fewest moves that bring each machine's load within its range,
// by the primal-dual method. Each job is always on a cheapest choice. A maximum flow
// moves jobs among such choices, and shortest paths then lower the prices until
// there are new ones.
//
// Ranges become exact loads through blanks, which are jobs that cost nothing. A
// machine has as many as its range is wide, and each is either on it or on the hub,
// one further node. Jobs and blanks together must fill the machine to the top of its range.
type market struct {
	jobs           *answer.Jobs
	machine, level []int32
	hub            int32

	blanks, blanksOnHub []int64 // by machine
	excess, price       []int64 // by machine, and then the hub

	// tight has a set for each of the movable jobs, and then the sets of blanks.
	tight            setflow.Family
	movable, holders []int32

	moves []move
	rows  []span // of moves, by node
}

type (
	move struct{ to, surcharge int32 }
	span struct{ begin, end int }
)

// settle moves jobs until each machine has a load that its level allows, or without
// levels one of at most most. It is needed even where moves are free, since a cut
// leaves the load on each of its sides uneven.
func settle(ctx context.Context, jobs *answer.Jobs, a *answer.Assignment, most int64) error {
	m := newMarket(jobs, a, most)
	for round := 0; slices.Max(m.excess) > 0; round++ {
		if jobs.Current != nil {
			progress.Report(ctx, "finding the fewest moves", 0, 0)
		}
		if round > 0 {
			m.lowerPrices()
		}
		if err := m.balance(ctx); err != nil {
			return err
		}
	}
	if jobs.Current != nil {
		a.Price = m.price[:m.hub]
		for v := range a.Price {
			a.Price[v] -= m.price[m.hub]
		}
	}
	return nil
}

func newMarket(jobs *answer.Jobs, a *answer.Assignment, most int64) *market {
	n := jobs.Machines
	m := &market{
		jobs: jobs, machine: a.Machine, level: a.Level, hub: int32(n),
		blanks: mem.Make[int64](n), blanksOnHub: mem.Make[int64](n), excess: mem.Make[int64](n + 1), price: mem.Make[int64](n + 1),
	}
	if m.level == nil {
		m.level = mem.Make[int32](n)
	}
	for job, v := range jobs.Current {
		if slices.Contains(jobs.Of(job), v) && m.level[v] == m.level[m.machine[job]] {
			m.machine[job] = v
		}
	}
	for _, v := range m.machine {
		m.excess[v]++
	}
	for v := range m.hub {
		if a.Level != nil {
			most = int64(m.level[v]) + 1
		}
		load, low, high := m.excess[v], capped(jobs, v, int64(m.level[v])), capped(jobs, v, most)
		within := min(max(load, low), high)
		m.blanks[v], m.blanksOnHub[v], m.excess[v] = high-low, within-low, load-within
		m.excess[m.hub] -= m.excess[v]
	}
	return m
}

// surcharge returns how much more a job would pay on another machine than on its own.
func (m *market) surcharge(job int, from, to int32) int64 {
	if m.level[from] != m.level[to] {
		return barred
	}
	more := m.price[to] - m.price[from]
	if m.jobs.Current != nil {
		if m.jobs.Current[job] == from {
			more++
		}
		if m.jobs.Current[job] == to {
			more--
		}
	}
	return more
}

// balance moves as much excess to deficits as can go without a surcharge.
func (m *market) balance(ctx context.Context) error {
	m.findTight()
	f := &m.tight
	sweep(f.Start, f.Members, m.holders[:len(m.movable)], m.excess)
	for s, holder := range m.holders {
		m.excess[holder] -= f.Weight[s]
	}
	f.Order, f.Own = len(m.excess), m.excess
	net := setflow.New(*f, m.holders)
	if _, err := net.Solve(ctx, mem.Sequence(f.Order), 0, 1); err != nil {
		return err
	}
	for s, holder := range m.holders {
		members, shares := f.Members[f.Start[s]:], net.Shares(int32(s))
		if s < len(m.movable) {
			v := members[slices.Index(shares, 1)]
			m.machine[m.movable[s]] = v
			m.excess[v]++
			continue
		}
		v := members[0]
		m.excess[v] += shares[0]
		m.excess[m.hub] += shares[1]
		if holder == v {
			m.blanksOnHub[v] += shares[1]
		} else {
			m.blanksOnHub[v] -= shares[0]
		}
	}
	return nil
}

// findTight lists the jobs and blanks that have several cheapest places.
func (m *market) findTight() {
	f := &m.tight
	f.Start, f.Members, f.Weight = append(f.Start[:0], 0), f.Members[:0], f.Weight[:0]
	m.movable, m.holders = m.movable[:0], m.holders[:0]
	endSet := func(holder int32, weight int64) {
		f.Start, f.Weight = append(mem.Grow(f.Start, 1), uint32(len(f.Members))), append(mem.Grow(f.Weight, 1), weight)
		m.holders = append(mem.Grow(m.holders, 1), holder)
	}
	for job, from := range m.machine {
		begin, choices := len(f.Members), m.jobs.Of(job)
		f.Members = mem.Grow(f.Members, len(choices))
		for _, to := range choices {
			if m.surcharge(job, from, to) == 0 {
				f.Members = append(f.Members, to)
			}
		}
		if len(f.Members) == begin+1 {
			f.Members = f.Members[:begin]
			continue
		}
		m.movable = append(mem.Grow(m.movable, 1), int32(job))
		endSet(from, 1)
	}
	addBlanks := func(v, holder int32, count int64) {
		if count > 0 && m.price[v] == m.price[m.hub] {
			f.Members = append(f.Members, v, m.hub)
			endSet(holder, count)
		}
	}
	for v := range m.hub {
		addBlanks(v, v, m.blanks[v]-m.blanksOnHub[v])
		addBlanks(v, m.hub, m.blanksOnHub[v])
	}
}

// lowerPrices takes from each price the least surcharges on a chain of moves from
// an excess, so that every deficit can be reached for nothing. It is Dijkstra's
// search, with a bucket for each distance.
func (m *market) lowerPrices() {
	// Cutting all distances off at one value keeps each job on a cheapest choice.
	// This one bounds the buckets, and no chain costs more at the first prices.
	farthest := int64(len(m.price))
	distance, buckets := mem.Filled(len(m.price), farthest), [][]int32{nil}
	reach := func(v int32, d int64) {
		if d < distance[v] {
			for int64(len(buckets)) <= d {
				buckets = append(buckets, nil)
			}
			distance[v], buckets[d] = d, append(buckets[d], v)
		}
	}
	deficits := 0
	for v, excess := range m.excess {
		if excess > 0 {
			reach(int32(v), 0)
		} else if excess < 0 {
			deficits++
		}
	}
	m.listMoves()
	for d := int64(0); d < int64(len(buckets)) && deficits > 0; d++ {
		for i := 0; i < len(buckets[d]) && deficits > 0; i++ {
			from := buckets[d][i]
			if distance[from] < d {
				continue
			}
			for _, step := range m.moves[m.rows[from].begin:m.rows[from].end] {
				reach(step.to, d+int64(step.surcharge))
			}
			if m.excess[from] < 0 {
				deficits--
			}
			if deficits == 0 {
				farthest = d
			}
		}
	}
	for v, d := range distance {
		m.price[v] -= min(d, farthest)
	}
}

// listMoves gives each node a row of the moves that its jobs and blanks could make.
// Reading the jobs in order for that is several times as fast as looking each up.
func (m *market) listMoves() {
	if m.moves == nil {
		m.moves, m.rows = mem.Make[move](len(m.jobs.Choices)-len(m.machine)+2*int(m.hub)), mem.Make[span](len(m.price))
	}
	clear(m.rows)
	for job, from := range m.machine {
		m.rows[from].end += len(m.jobs.Of(job)) - 1
	}
	begin := 0
	for v, row := range m.rows {
		m.rows[v] = span{begin, begin}
		begin += row.end + 1 // the one is for its blanks; the hub has all that is left
	}
	add := func(from, to int32, surcharge int64) {
		if from != to && surcharge < barred {
			m.moves[m.rows[from].end] = move{to, int32(surcharge)}
			m.rows[from].end++
		}
	}
	for job, from := range m.machine {
		for _, to := range m.jobs.Of(job) {
			add(from, to, m.surcharge(job, from, to))
		}
	}
	for v := range m.hub {
		if m.blanksOnHub[v] < m.blanks[v] {
			add(v, m.hub, m.price[m.hub]-m.price[v])
		}
		if m.blanksOnHub[v] > 0 {
			add(m.hub, v, m.price[v]-m.price[m.hub])
		}
	}
}
