package verify

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
	"gdense.example/internal/mem"
)

// A Ledger checks that each of a list of groups is the best of what the earlier ones
// left, given proven bounds on regions of the graph.
//
// Each node is under the bound of the last region that held it. That must rule out a
// better set for each group that is chosen meanwhile. The groups' bounds only fall, so
// it is enough to check the last of them, when the node leaves its region.
type Ledger struct {
	rows  *csr.Graph
	rules GroupRules
	left  int // the nodes that have not been removed

	// limit bounds the density of a best set that holds the node. It is rounded to the
	// nearest, so it rules out only a density whose own float is higher.
	limit    []float64
	regionOf []*entry // nil for a node that has been removed

	// The last choice that lowered the bound on all that is left.
	choices int
	upper   *big.Rat
	rounded float64
	best    []int32
}

// GroupRules say how groups are made.
type GroupRules struct {
	// Count is the number of groups at which the list ends.
	Count int

	// UnitesTies is true if the groups are the connected pieces of the union of all
	// best sets, the largest first. Otherwise each group is one best set.
	UnitesTies bool

	// Scattered is true if there may be no best set that is connected.
	Scattered bool

	// Doubled is true if the node v goes together with v plus half the order.
	Doubled bool
}

// A Region is a set of nodes with a bound that has been checked.
type Region struct {
	// Nodes must hold each of their neighbours whose limit is above Floor.
	Nodes []int32
	Floor float64

	// No set within the region is denser than Upper. If ties are united, Best is the
	// union of those that are as dense, ascending.
	Upper *big.Rat
	Best  []int32

	// Limits is nil, or bounds for each of Nodes the density of a set that holds it and
	// is the best of any part of the region.
	Limits []float64
}

// An entry is what a ledger keeps of a region.
type entry struct {
	floor float64
	upper *big.Rat
	best  []int32

	// The numbers of choices when it was made, and when it was last found to hold.
	made, checked int
}

// NewLedger takes the edges that weigh more than 0.
func NewLedger(rows *csr.Graph, rules GroupRules) *Ledger {
	n := rows.Order()
	unknown := &entry{floor: math.Inf(1)}
	return &Ledger{rows: rows, rules: rules, left: n, limit: mem.Filled(n, math.Inf(1)), regionOf: mem.Filled(n, unknown)}
}

// Bound puts the nodes of a region under its bound.
func (l *Ledger) Bound(r Region) error {
	if l.rules.Scattered && len(r.Nodes) != l.left {
		return errors.New("a region lacks nodes that a scattered set could have")
	}
	e := &entry{floor: r.Floor, upper: r.Upper, best: r.Best, made: l.choices}
	for _, v := range r.Nodes {
		if err := l.move(v, e); err != nil {
			return err
		}
	}
	upper, _ := r.Upper.Float64()
	for i, v := range r.Nodes {
		for _, u := range l.rows.Neighbours(v) {
			if other := l.regionOf[u]; other != nil && other != e && l.limit[u] > r.Floor {
				return fmt.Errorf("node %d was solved without its neighbour %d", v, u)
			}
		}
		within := upper
		if r.Limits != nil {
			within = min(within, r.Limits[i])
		}
		l.limit[v] = min(l.limit[v], max(within, r.Floor))
	}
	return nil
}

// Choose notes that no set of what is left is claimed to be denser than best's Upper,
// and removes the groups that are made of best. If there are none, Upper must be 0.
func (l *Ledger) Choose(best answer.Densest, groups []answer.Densest) error {
	if len(groups) == 0 && best.Upper.Sign() != 0 {
		return errors.New("nothing shows that there is no further group")
	}
	if err := l.claim(best.Members, best.Upper); err != nil {
		return err
	}
	l.rules.Count -= len(groups)
	if l.rules.UnitesTies {
		if err := l.pieces(best.Members, groups); err != nil {
			return err
		}
	}
	n := len(l.regionOf)
	for _, group := range groups {
		for _, v := range group.Members {
			err := l.remove(v)
			if l.rules.Doubled && err == nil {
				err = l.remove(int32((int(v) + n/2) % n))
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// pieces is [Pieces] in a time that follows the size of the ascending set alone.
func (l *Ledger) pieces(set []int32, groups []answer.Densest) error {
	place := func(v int32) int32 {
		if i, found := slices.BinarySearch(set, v); found {
			return int32(i)
		}
		return -1
	}
	var edges [][2]int32
	for u, v := range l.rows.EdgesWithin(set) {
		edges = append(edges, [2]int32{place(u), place(v)})
	}
	pieces := make([][]int32, len(groups))
	for i, group := range groups {
		for _, v := range group.Members {
			pieces[i] = append(pieces[i], place(v))
		}
	}
	return Pieces(csr.FromEdges(len(set), edges), mem.Sequence(len(set)), pieces, l.rules.Count > 0)
}

// claim notes a bound on all that is left, and checks that the best nodes are left.
func (l *Ledger) claim(best []int32, upper *big.Rat) error {
	for _, v := range best {
		e := l.regionOf[v]
		if e == nil {
			return fmt.Errorf("node %d is in an earlier group", v)
		}
		if isTied := holds(e.best, v) && e.upper.Cmp(upper) == 0; l.rules.UnitesTies && !isTied {
			return fmt.Errorf("node %d is in no best set of the density %v", v, upper)
		}
	}
	switch {
	case l.upper == nil || upper.Cmp(l.upper) < 0:
		l.choices, l.upper, l.best = l.choices+1, upper, best
		l.rounded, _ = upper.Float64()
	case l.rules.UnitesTies:
		return fmt.Errorf("the density %v is not below that of the groups before", upper)
	}
	return nil
}

// remove takes a node out of the graph, unless it is out already.
func (l *Ledger) remove(v int32) error {
	if l.regionOf[v] == nil {
		return nil
	}
	l.left--
	return l.move(v, nil)
}

// Close checks the nodes that are left. No claim is proven before that.
func (l *Ledger) Close() error {
	for v := range int32(len(l.regionOf)) {
		if err := l.remove(v); err != nil {
			return err
		}
	}
	return nil
}

// move checks that a node was in no better set while it was in its region, and gives it another.
func (l *Ledger) move(v int32, to *entry) error {
	e := l.regionOf[v]
	if e == nil {
		return errors.New("a region holds a node of an earlier group")
	}
	l.regionOf[v] = to
	if e.made == l.choices || e.checked == l.choices || l.limit[v] < l.rounded {
		return nil
	}
	if !l.rulesOut(e) {
		return fmt.Errorf("nothing shows that node %d is in no better set than the group with the bound %v", v, l.upper)
	}
	e.checked = l.choices
	return nil
}

// rulesOut reports whether a region has no set that the last choice passed over.
func (l *Ledger) rulesOut(e *entry) bool {
	if e.floor >= l.rounded {
		return false // such a set could reach beyond the region
	}
	order := e.upper.Cmp(l.upper)
	if order == 0 && l.rules.UnitesTies {
		return !slices.ContainsFunc(e.best, func(v int32) bool { return !holds(l.best, v) })
	}
	return order <= 0
}

func holds(ascending []int32, v int32) bool {
	_, found := slices.BinarySearch(ascending, v)
	return found
}
