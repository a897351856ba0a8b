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
	"gdense.example/internal/text/message"
)

var (
	errTooManyCliques = errors.New("too many cliques")
	errCliquesMisfit  = errors.New("the certificate does not fit the graph")
)

// count returns the number of cliques that start at the places from first up to
// end. It fails with errTooManyCliques once there are more than limit.
func (s *cliqueSearch) count(first, end int, limit *big.Int) (*big.Int, error) {
	count := new(big.Int)
	return count, s.between(first, end, func(held, optional []int32) error {
		if count.Add(count, s.binomial(len(optional), s.size-len(held))).Cmp(limit) > 0 {
			return errTooManyCliques
		}
		return nil
	})
}

// CliqueDensities returns the cliques of a size per node of each group. It fails as
// soon as a group has more than is claimed.
func (g *Graph) CliqueDensities(ctx context.Context, groupOf []int32, claims []*big.Rat, size int) ([]*big.Rat, error) {
	within := slices.DeleteFunc(slices.Clone(g.Edges), func(e [2]int32) bool { return groupOf[e[0]] == NoGroup || groupOf[e[0]] != groupOf[e[1]] })
	rows, members := csr.FromEdges(g.Order, within), membersOf(groupOf, len(claims))
	for group := range int32(len(claims)) {
		sortByDegree(rows, members.of(group))
	}
	search, densities := newCliqueSearch(ctx, rows, members.items, size), make([]*big.Rat, len(claims))
	for group, claim := range claims {
		first, end := int(members.start[group]), int(members.start[group+1])
		nodes, limit := big.NewInt(int64(end-first)), new(big.Int)
		limit.Quo(limit.Mul(claim.Num(), nodes), claim.Denom())
		count, err := search.count(first, end, limit)
		if errors.Is(err, errTooManyCliques) {
			return nil, fmt.Errorf("group %d has more than the %d cliques that its density of %s allows", group, limit, claim)
		} else if err != nil {
			return nil, err
		}
		densities[group] = new(big.Rat).SetFrac(count, nodes)
	}
	return densities, ctx.Err()
}

// NoCliqueLeft checks that no clique of a size lies outside the groups.
func (g *Graph) NoCliqueLeft(ctx context.Context, groupOf []int32, size int) error {
	var left []int32
	for v, group := range groupOf {
		if group == NoGroup {
			left = append(left, int32(v))
		}
	}
	rows := csr.FromEdges(g.Order, g.Edges)
	sortByDegree(rows, left)
	err := newCliqueSearch(ctx, rows, left, size).between(0, len(left), func(held, optional []int32) error {
		clique := slices.Concat(held, optional)[:size]
		slices.Sort(clique)
		return fmt.Errorf("the %s of the nodes %s lies outside all groups, so there is a further one",
			message.Clique(size), message.Enumerate(size, func(i int) string { return g.name(left[clique[i]]) }))
	})
	return cmp.Or(err, ctx.Err())
}

// sortByDegree puts low degrees first, which keeps the lists of later neighbours short.
func sortByDegree(rows *csr.Graph, nodes []int32) {
	slices.SortStableFunc(nodes, func(u, v int32) int { return cmp.Compare(rows.Degree(u), rows.Degree(v)) })
}

// CliqueDensest checks that the members have their cliques, and that every clique
// can be charged to its nodes so that no member carries more than their density, and
// every other node less. Then no set is denser, and none with another node as dense.
func CliqueDensest(rows *csr.Graph, d *answer.CliqueDensest) error {
	kernelFits := len(d.Order) == rows.Order() && 0 <= d.Kernel && d.Kernel <= len(d.Order)
	if !kernelFits || d.Size < 2 || (d.Cliques.Sign() > 0) != (len(d.Members) > 0) {
		return errCliquesMisfit
	}
	member, errMembers := membership(rows.Order(), d.Members)
	_, errOrder := membership(rows.Order(), d.Order)
	if err := cmp.Or(errMembers, errOrder); err != nil {
		return err
	}
	c := &cliqueCharges{
		CliqueDensest: d, search: newCliqueSearch(context.Background(), rows, d.Order, d.Size),
		first: len(d.Order) - d.Kernel, nodes: big.NewInt(int64(max(len(d.Members), 1))),
	}
	for _, v := range d.Order {
		c.isMember = append(c.isMember, member[v])
	}
	if err := c.checkOutside(); err != nil {
		return err
	}
	if d.Listed != nil {
		return c.checkListed()
	}
	return c.checkBundled()
}

// cliqueCharges checks the loads of a certificate. Its nodes are places in Order.
type cliqueCharges struct {
	*answer.CliqueDensest
	search   *cliqueSearch
	first    int // the kernel's first place
	isMember []bool
	nodes    *big.Int // the density's denominator
}

// checkOutside charges a clique that is not in the kernel to its first node.
func (c *cliqueCharges) checkOutside() error {
	allowed := new(big.Int)
	if c.Cliques.Sign() > 0 {
		allowed.Quo(allowed.Sub(c.Cliques, big.NewInt(1)), c.nodes)
	}
	for v := range c.first {
		if c.search.binomial(len(c.search.later[v]), c.Size-1).Cmp(allowed) <= 0 {
			continue
		}
		if _, err := c.search.count(v, v+1, allowed); err != nil {
			return fmt.Errorf("node %d is outside the kernel, but is the first of more than %d cliques", c.Order[v], allowed)
		}
	}
	return nil
}

// eachBundle visits the kernel's bundles, and checks the members' cliques on the way.
func (c *cliqueCharges) eachBundle(visit func(held, optional []int32) error) error {
	members := func(nodes []int32) (count int) {
		for _, v := range nodes {
			if c.isMember[v] {
				count++
			}
		}
		return count
	}
	cliques := new(big.Int)
	err := c.search.between(c.first, len(c.Order), func(held, optional []int32) error {
		if members(held) == len(held) {
			cliques.Add(cliques, c.search.binomial(members(optional), c.Size-len(held)))
		}
		return visit(held, optional)
	})
	if err == nil && cliques.Cmp(c.Cliques) != 0 {
		return fmt.Errorf("the %d members have %d cliques in the kernel, and not %d", len(c.Members), cliques, c.Cliques)
	}
	return err
}

// checkLoad holds a kernel node's load, in units of 1/unit, to the density.
func (c *cliqueCharges) checkLoad(v int, load, unit *big.Int) error {
	var carried, limit big.Int
	switch order := carried.Mul(load, c.nodes).Cmp(limit.Mul(c.Cliques, unit)); {
	case order > 0:
		return fmt.Errorf("node %d carries more than the density %d/%d", c.Order[v], c.Cliques, c.nodes)
	case order == 0 && load.Sign() > 0 && !c.isMember[v]:
		return fmt.Errorf("node %d carries the density, and so might join the members", c.Order[v])
	}
	return nil
}

// checkBundled charges each bundle as a whole.
func (c *cliqueCharges) checkBundled() error {
	if c.Unit == nil || c.Unit.Sign() <= 0 {
		return errCliquesMisfit
	}
	load, rest := make([]big.Int, c.Kernel), c.Loads
	err := c.eachBundle(func(held, optional []int32) error {
		nodes := slices.Concat(held, optional)
		if len(rest) < len(nodes) {
			return errors.New("the certificate has loads for too few bundles")
		}
		loads := rest[:len(nodes)]
		rest = rest[len(nodes):]
		for i, v := range nodes {
			total := &load[int(v)-c.first]
			total.Add(total, &loads[i])
		}
		if !c.covers(loads, len(held)) {
			return fmt.Errorf("the nodes of a bundle at node %d carry less than its cliques", c.Order[held[0]])
		}
		return nil
	})
	for i := 0; i < len(load) && err == nil; i++ {
		err = c.checkLoad(c.first+i, &load[i], c.Unit)
	}
	return err
}

// covers reports whether every set of a bundle's nodes carries at least the cliques
// that it has of it. Of the sets with t optional nodes, that with the t lightest
// carries the least.
func (c *cliqueCharges) covers(loads []big.Int, held int) bool {
	var carried, cliques big.Int
	var optional []*big.Int
	for i := range loads {
		if loads[i].Sign() < 0 {
			return false
		} else if i < held {
			carried.Add(&carried, &loads[i])
		} else {
			optional = append(optional, &loads[i])
		}
	}
	slices.SortFunc(optional, (*big.Int).Cmp)
	for i, load := range optional {
		cliques.Mul(c.search.binomial(i+1, c.Size-held), c.Unit)
		if carried.Add(&carried, load).Cmp(&cliques) < 0 {
			return false
		}
	}
	return true
}

// checkListed charges the cliques one by one.
func (c *cliqueCharges) checkListed() error {
	// Below this, a node's load fits in an int64.
	const limit = 1 << 31
	unitsFit := len(c.Listed.Unit) == c.Kernel && !slices.ContainsFunc(c.Listed.Unit, func(unit int64) bool { return unit < 1 || unit >= limit })
	if !unitsFit || int64(len(c.Listed.Holder)) >= limit {
		return errCliquesMisfit
	}
	l := &listedLoads{Division: *c.Listed, first: int32(c.first), load: make([]int64, c.Kernel), clique: make([]int32, c.Size)}
	err := c.eachBundle(func(held, optional []int32) error { return l.chargeAll(copy(l.clique, held), optional) })
	for i := 0; i < len(l.load) && err == nil; i++ {
		err = c.checkLoad(c.first+i, big.NewInt(l.load[i]), big.NewInt(l.Unit[i]))
	}
	return err
}

// listedLoads uses up a division, and adds up the loads by kernel node.
type listedLoads struct {
	answer.Division
	first  int32
	load   []int64
	clique []int32
}

// chargeAll charges each clique that completes its first so many nodes from the
// optional ones.
func (l *listedLoads) chargeAll(chosen int, optional []int32) (err error) {
	needed := len(l.clique) - chosen
	for i := 0; i+needed <= len(optional) && err == nil; i++ {
		l.clique[chosen] = optional[i]
		if needed == 1 {
			err = l.charge()
		} else {
			err = l.chargeAll(chosen+1, optional[i+1:])
		}
	}
	return err
}

func (l *listedLoads) charge() error {
	if len(l.Holder) == 0 {
		return errors.New("the certificate has holders for too few cliques")
	}
	holder := int(l.Holder[0])
	l.Holder = l.Holder[1:]
	if holder < len(l.clique) {
		v := l.clique[holder] - l.first
		l.load[v] += l.Unit[v]
		return nil
	}
	if len(l.Shares) < len(l.clique) {
		return errors.New("the certificate has shares for too few cliques")
	}
	var unit, total int64
	for i, share := range l.Shares[:len(l.clique)] {
		if share == 0 {
			continue
		}
		v := l.clique[i] - l.first
		unit = cmp.Or(unit, l.Unit[v])
		if l.Unit[v] != unit || share < 0 || share > unit {
			return errors.New("a share of a clique is out of range, or in another unit than the rest")
		}
		l.load[v] += share
		total += share
	}
	l.Shares = l.Shares[len(l.clique):]
	if total == 0 || total != unit {
		return errors.New("the shares of a clique do not make a whole")
	}
	return nil
}
