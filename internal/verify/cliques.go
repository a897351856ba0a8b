package verify

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
)

// A cliqueWalk visits the cliques among some nodes in lexicographic order of
// their places in a list.
type cliqueWalk struct {
	size  int
	later [][]int32 // by place, ascending

	// joined counts, for each place, the nodes of the clique so far that it follows.
	joined []int32
	clique []int32
	common [][]int32 // by depth

	// The walk stops once ctx is done, even if it finds no clique for a long time.
	ctx   context.Context
	steps uint
}

// stepsBetweenPolls makes asking the context cost nothing beside the walk.
const stepsBetweenPolls = 1 << 16

// newCliqueWalk takes distinct nodes, and a size of at least 2.
func newCliqueWalk(ctx context.Context, rows *csr.Graph, nodes []int32, size int) *cliqueWalk {
	place := slices.Repeat([]int32{none}, rows.Order())
	for i, v := range nodes {
		place[v] = int32(i)
	}
	w := &cliqueWalk{ctx: ctx, size: size, later: make([][]int32, len(nodes)), joined: make([]int32, len(nodes)), common: make([][]int32, size)}
	for i, v := range nodes {
		for _, u := range rows.Neighbours(v) {
			if int(place[u]) > i {
				w.later[i] = append(w.later[i], place[u])
			}
		}
		slices.Sort(w.later[i])
		w.later[i] = slices.Compact(w.later[i])
	}
	return w
}

// extend adds a place to the clique so far, and visits each clique that starts
// so. It stops, and returns false, once visit does.
func (w *cliqueWalk) extend(v int32, visit func(clique []int32) bool) (more bool) {
	if w.steps++; w.steps%stepsBetweenPolls == 0 && w.ctx.Err() != nil {
		return false
	}
	depth := len(w.clique)
	w.clique = append(w.clique, v)
	defer func() { w.clique = w.clique[:depth] }()
	if depth+1 == w.size {
		return visit(w.clique)
	}
	common := w.common[depth][:0]
	for _, u := range w.later[v] {
		if int(w.joined[u]) == depth {
			w.joined[u]++
			common = append(common, u)
		}
	}
	w.common[depth], more = common, true
	for i := 0; more && depth+1+len(common)-i >= w.size; i++ {
		more = w.extend(common[i], visit)
	}
	for _, u := range common {
		w.joined[u]--
	}
	return more
}

// between visits the cliques that start at the places from first up to end.
func (w *cliqueWalk) between(first, end int, visit func(clique []int32) bool) {
	for v := first; v < end && w.extend(int32(v), visit); {
		v++
	}
}

// count returns the number of cliques that start at the places from first up to
// end. It stops counting once there are more than limit.
func (w *cliqueWalk) count(first, end int, limit int64) int64 {
	var count int64
	w.between(first, end, func([]int32) bool {
		count++
		return count <= limit
	})
	return count
}

// sortByDegree puts low degrees first, which keeps the lists of later neighbours short.
func sortByDegree(rows *csr.Graph, nodes []int32) {
	slices.SortStableFunc(nodes, func(u, v int32) int { return int(rows.Degree(u) - rows.Degree(v)) })
}

// CliqueDensest checks that the members have their cliques, and that every clique
// can be charged to its nodes so that none carries more than the members' density.
// A node outside them must carry less, or be able to pass load on to one that does.
func CliqueDensest(rows *csr.Graph, d *answer.CliqueDensest) error {
	// Below this, a node's load fits in an int64.
	const limit = 1 << 31
	numbersFit := d.Size >= 2 && 1 <= d.Unit && d.Unit < limit && 0 <= d.Cliques && d.Cliques < limit
	if !numbersFit || len(d.Order) != rows.Order() || d.Kernel < 0 || d.Kernel > len(d.Order) {
		return errors.New("the certificate does not fit the graph")
	}
	member, errMembers := membership(rows.Order(), d.Members)
	_, errOrder := membership(rows.Order(), d.Order)
	if err := cmp.Or(errMembers, errOrder); err != nil {
		return err
	}
	ctx, members := context.Background(), slices.Clone(d.Members)
	sortByDegree(rows, members)
	count := newCliqueWalk(ctx, rows, members, d.Size).count(0, len(members), d.Cliques)
	if count != d.Cliques || count == 0 && len(members) > 0 {
		return fmt.Errorf("the %d members do not have %d cliques", len(members), d.Cliques)
	}
	c := cliqueLoads{CliqueDensest: d, walk: newCliqueWalk(ctx, rows, d.Order, d.Size), first: len(d.Order) - d.Kernel}
	if err := c.checkOutside(); err != nil {
		return err
	}
	return c.checkKernel(member)
}

type cliqueLoads struct {
	*answer.CliqueDensest
	walk  *cliqueWalk
	first int // the kernel's first place
}

// checkOutside charges a clique that is not in the kernel to its first node.
func (c cliqueLoads) checkOutside() error {
	allowed := int64(0)
	if c.Cliques > 0 {
		allowed = (c.Cliques - 1) / int64(len(c.Members))
	}
	// A node with fewer later neighbours than this cannot be the first of too many cliques.
	enough := 0
	for new(big.Int).Binomial(int64(enough), int64(c.Size-1)).Cmp(big.NewInt(allowed)) <= 0 && enough < len(c.Order) {
		enough++
	}
	for v := range c.first {
		left := allowed
		if len(c.walk.later[v]) >= enough && !c.walk.extend(int32(v), func([]int32) bool { left--; return left >= 0 }) {
			return fmt.Errorf("node %d is outside the kernel, but is the first of more than %d cliques", c.Order[v], allowed)
		}
	}
	return nil
}

// eachPart calls charge for each node that carries some of a clique of the kernel.
func (c cliqueLoads) eachPart(charge func(clique []int32, v int32, part int64)) (err error) {
	number, divided := 0, c.Divided
	c.walk.between(c.first, len(c.Order), func(clique []int32) bool {
		switch {
		case len(divided) > 0 && int(divided[0].Clique) == number:
			left := c.Unit
			for i, part := range divided[0].Parts {
				if i < len(clique) && 0 < part && part <= left {
					charge(clique, clique[i], part)
					left -= part
				}
			}
			if left > 0 {
				err = fmt.Errorf("the parts of clique %d do not make a whole", number)
			}
			divided = divided[1:]
		case number < len(c.Holder) && int(c.Holder[number]) < len(clique):
			charge(clique, clique[c.Holder[number]], c.Unit)
		default:
			err = fmt.Errorf("no node carries clique %d", number)
		}
		number++
		return err == nil
	})
	return err
}

func (c cliqueLoads) checkKernel(member []bool) error {
	load := make([]int64, len(c.Order))
	if err := c.eachPart(func(_ []int32, v int32, part int64) { load[v] += part }); err != nil {
		return err
	}
	limit := big.NewRat(c.Cliques, max(int64(len(c.Members)), 1))
	full := map[int32]bool{} // the places outside the members that carry the density
	for v := c.first; v < len(load); v++ {
		switch order := big.NewRat(load[v], c.Unit).Cmp(limit); {
		case order > 0:
			return fmt.Errorf("node %d carries more than the density %s", c.Order[v], limit.RatString())
		case order == 0 && c.Cliques > 0 && !member[c.Order[v]]:
			full[int32(v)] = true
		}
	}
	if len(full) == 0 {
		return nil
	}
	return c.checkRelief(full, member)
}

// checkRelief checks that each node which carries the full density, and is no member,
// could pass load on to one with a deficit.
func (c cliqueLoads) checkRelief(full map[int32]bool, member []bool) error {
	givers := map[int32][]int32{}
	err := c.eachPart(func(clique []int32, v int32, _ int64) {
		if full[v] {
			for _, u := range clique {
				givers[u] = append(givers[u], v)
			}
		}
	})
	var free []int32
	for v := range givers {
		if !full[v] && !member[c.Order[v]] {
			free = append(free, v)
		}
	}
	for i := 0; i < len(free); i++ {
		for _, v := range givers[free[i]] {
			if full[v] {
				delete(full, v)
				free = append(free, v)
			}
		}
	}
	if err == nil && len(full) > 0 {
		err = fmt.Errorf("%d further nodes could join the members at the same density", len(full))
	}
	return err
}
