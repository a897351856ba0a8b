package maxflow

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"gdense.example/internal/mem"
)

// A circuit is an undirected network with a fractional flow, the primal
// solution, and a potential for each node, the dual one. Flow runs from the
// source, at potential 0, up to the sink.
//
// The two are coupled if the potential rises along each arc by
// 1/forward − 1/backward, for its residual capacities. An arc that the potentials
// stretch is then nearly full, so the flow nears its maximum as the voltage
// grows. The derivative of that rise by the flow is the arc's resistance.
type circuit struct {
	laplacian
	arcs         []circuitArc // the edges, the source and sink arcs, the preconditioning arcs
	ballasts     []ballast
	source, sink int32 // the last node, and the one before it

	potential []float64
	imbalance []float64 // the inflow that inexact solves have left at each node
	lift      []float64 // the potentials of the last augmenting flow, at voltage 1
	change    []float64 // of the potentials, in the step at hand
	current   []float64 // the change of each arc's flow in that step
	demand    []float64

	size        float64 // the number of arcs before any boost
	largest     float64 // the largest capacity
	spareCopies float64 // how many copies of arcs the boosts may still add
	work        ElectricalWork
}

// A circuitArc stands for a number of equal arcs: in series after a boost, or in
// parallel, with their capacities added up. Either way its rise and its
// resistance are that many times those of one arc with its capacities.
type circuitArc struct {
	forward, backward float64 // the residual capacities, above 0
	copies            float64
}

const (
	// stride is the congestion of the worst arc in an augmenting step: the part of
	// its lesser residual capacity that the step's flow amounts to.
	stride = 0.5

	// maxViolation bounds the 2-norm of the violations of a well-coupled pair.
	maxViolation = 0.01

	// maxFixes is more fixing steps than it takes while float64 has digits left.
	maxFixes = 30

	// leak is the imbalance that a solve may leave, as a part of the missing flow.
	leak = 0.01
)

// newCircuit starts with every edge half full and all potentials 0, which are
// coupled.
func newCircuit(net *Network, edges []uint32) *circuit {
	n := int32(net.Order())
	c := &circuit{sink: n, source: n + 1}
	most := len(edges) + int(n) + 1
	c.ends, c.arcs = mem.Make[[2]int32](most)[:0], mem.Make[circuitArc](most)[:0]
	add := func(tail, head int32, capacity, copies float64) {
		c.ends = append(c.ends, [2]int32{tail, head})
		c.arcs = append(c.arcs, circuitArc{capacity * copies, capacity * copies, copies})
		c.largest = max(c.largest, capacity)
		c.size += copies
	}
	excess := mem.Make[float64](int(n))
	for v := range excess {
		excess[v] = float64(net.Excess[v])
	}
	for _, a := range edges {
		tail, head := net.ends(a)
		half := float64(net.Cap[a]-net.Cap[net.Mate[a]]) / 2
		excess[tail] -= half
		excess[head] += half
		add(tail, head, float64(net.Cap[a])-half, 1)
	}
	for v := range n {
		if excess[v] > 0 {
			add(c.source, v, excess[v], 1)
		} else if excess[v] < 0 {
			add(v, c.sink, -excess[v], 1)
		}
	}
	// Half of all arcs are preconditioning arcs, straight from the source to the
	// sink. They keep a fixed part of the missing flow within reach of a flow
	// that, like an electrical one, sees only each arc's lesser capacity.
	add(c.source, c.sink, 2*c.largest, c.size)
	c.spareCopies = c.size / 10

	c.allocate(int(n) + 2)
	for _, vector := range []*[]float64{&c.potential, &c.imbalance, &c.lift, &c.change, &c.demand} {
		*vector = mem.Make[float64](int(n) + 2)
	}
	c.current = mem.Make[float64](len(c.arcs))
	c.lift[c.sink] = 1
	return c
}

// flow returns what edge i carries beyond the middle of its range.
func (c *circuit) flow(i int) float64 { return (c.arcs[i].backward - c.arcs[i].forward) / 2 }

// maximize augments until the flow is within goal of a maximum one. It gives up
// if the precision runs out, or after O(√m log C) rounds.
func (c *circuit) maximize(ctx context.Context, goal float64) error {
	c.linearize()
	for range int(64 + math.Sqrt(c.size)*math.Log2(1+c.size*c.largest)) {
		missing := c.missing()
		if missing <= goal {
			break
		}
		if err := c.electricalFlow(ctx, leak*missing); err != nil {
			return err
		}
		if c.boostHighEnergy() {
			c.linearize()
			continue
		}
		c.augment()
		coupled, err := c.fix(ctx, leak*missing)
		if err != nil || !coupled {
			return err
		}
	}
	return nil
}

// missing bounds the flow that could still be added, without the preconditioning
// arcs. It is the residual capacity of the cut at the source, of that at the
// sink, or on average of those between the levels of the potentials.
func (c *circuit) missing() float64 {
	var atSource, atSink, between float64
	voltage := c.potential[c.sink]
	for i, arc := range c.arcs[:len(c.arcs)-1] {
		tail, head := c.ends[i][0], c.ends[i][1]
		if tail == c.source {
			atSource += arc.forward
		} else if head == c.sink {
			atSink += arc.forward
		}
		if rise := c.potential[head] - c.potential[tail]; rise > 0 {
			between += rise * arc.forward
		} else {
			between -= rise * arc.backward
		}
	}
	least := min(atSource, atSink)
	if voltage > 0 {
		least = min(least, between/voltage)
	}
	return least + floats.Norm(c.imbalance[:c.sink], 1)
}

// linearize sets the conductances, and sets current to the flow that would
// restore each arc's coupling. It returns the 2-norm of the violations, each
// relative to the root of its arc's resistance.
func (c *circuit) linearize() float64 {
	rise, resistance := c.current, c.conductance // borrowed as scratch until the last loop
	for i, arc := range c.arcs {
		ahead, behind := 1/arc.forward, 1/arc.backward
		rise[i] = arc.copies * (ahead - behind)
		resistance[i] = arc.copies * (ahead*ahead + behind*behind)
	}
	for _, b := range c.ballasts {
		inverse := 1 / b.residual(c.arcs[b.arc])
		rise[b.arc] += b.copies * inverse
		resistance[b.arc] += b.copies * inverse * inverse
	}
	var squares float64
	for i, ends := range c.ends {
		violation := c.potential[ends[1]] - c.potential[ends[0]] - rise[i]
		c.conductance[i] = 1 / resistance[i]
		c.current[i] = violation * c.conductance[i]
		squares += violation * c.current[i]
	}
	return math.Sqrt(squares)
}

// electricalFlow sets change and current to an electrical flow from the source to
// the sink, at about the voltage that a step can add.
func (c *circuit) electricalFlow(ctx context.Context, tolerance float64) error {
	voltage := c.potential[c.sink] + 1/c.largest
	floats.ScaleTo(c.change, voltage, c.lift)
	clear(c.demand)
	clear(c.current)
	err := c.induce(ctx, c.sink, tolerance)
	floats.ScaleTo(c.lift, 1/voltage, c.change)
	return err
}

// augment is the augmenting step. It adds a multiple of the electrical flow to
// the primal solution and of its potentials to the dual one, which keeps them
// coupled to first order.
func (c *circuit) augment() {
	c.work.Steps++
	c.advance(stride / c.maxCongestion())
	c.imbalance[c.sink] = 0 // what arrived is the flow's new value
}

// fix takes fixing steps until the solutions are well coupled, and tells whether
// they are. Each corrects the flow arc by arc, and sends the imbalance that this
// makes back as an electrical flow. That squares the violations.
func (c *circuit) fix(ctx context.Context, tolerance float64) (coupled bool, err error) {
	for range maxFixes {
		if c.linearize() <= maxViolation {
			return true, nil
		}
		floats.ScaleTo(c.demand, -1, c.imbalance)
		c.addInflow(c.demand, -1, c.current)
		clear(c.change)
		if err := c.induce(ctx, c.source, tolerance); err != nil {
			return false, err
		}
		c.advance(min(1, stride/c.maxCongestion()))
	}
	return false, nil
}

// induce adds to current the electrical flow that meets the demands of the first
// free nodes. It finds their potentials in change, where the others' are given.
func (c *circuit) induce(ctx context.Context, free int32, tolerance float64) error {
	c.work.Solves++
	if err := c.solve(ctx, c.change, c.demand[:free], tolerance); err != nil {
		return err
	}
	for i, ends := range c.ends {
		c.current[i] += c.conductance[i] * (c.change[ends[1]] - c.change[ends[0]])
	}
	return nil
}

func (c *circuit) congestion(i int) float64 {
	return math.Abs(c.current[i]) / min(c.arcs[i].forward, c.arcs[i].backward)
}

func (c *circuit) maxCongestion() (most float64) {
	for i := range c.arcs {
		most = max(most, c.congestion(i))
	}
	return most
}

// advance adds a multiple of the step at hand to both solutions.
func (c *circuit) advance(length float64) {
	if !(length > 0) || math.IsInf(length, 1) {
		return // the solve broke down
	}
	for i, current := range c.current {
		c.arcs[i].forward -= length * current
		c.arcs[i].backward += length * current
	}
	c.addInflow(c.imbalance, length, c.current)
	floats.AddScaled(c.potential, length, c.change)
}
