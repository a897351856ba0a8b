package label

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"

	"gdense.example/encoding/internal/labels"
	"gdense.example/internal/exact"
	"gdense.example/internal/schema"
)

const arrowsAttribute = "dir"

// checkDirected checks that every edge has a direction.
func (c *checker) checkDirected() error {
	// DOT's dir=none is kept like any attribute. It hides the arrow of a direction.
	arrows := c.doc.EdgeAttrs.Column(arrowsAttribute)
	if c.doc.Directed && c.doc.Mixed == nil {
		return nil
	}
	for _, record := range c.counted {
		if !c.doc.IsDirected(int(record)) && (c.doc.Mixed == nil || labels.Text(arrows, int(record)) != "none") {
			return fmt.Errorf("%s has no direction, but the labels are those of an orientation", c.record(record))
		}
	}
	return nil
}

func (c *checker) checkIndegrees() error {
	if !slices.ContainsFunc(schema.Table, func(l schema.Label) bool { return l.Directs && c.labels.Has(l.Name) }) {
		return nil
	}
	if err := c.checkDirected(); err != nil {
		return err
	}
	c.indegree = c.graph.Indegrees()
	stated, err := c.labels.NodeCounts(schema.Indegree)
	for v, n := range stated {
		if n != c.indegree[v] {
			return fmt.Errorf("%s has %s = %d, but its indegree is %d", c.node(int32(v)), schema.Indegree, n, c.indegree[v])
		}
	}
	return err
}

// boundPseudoarboricity bounds the pseudoarboricity by the directions and by any
// density that has been proven.
func (c *checker) boundPseudoarboricity() error {
	if c.indegree == nil {
		return nil
	}
	most := int32(0)
	for _, n := range c.indegree {
		most = max(most, n)
	}
	p := &c.Pseudoarboricity
	p.Upper = asRat(most)
	c.proves("The largest indegree is %d, so the pseudoarboricity is at most that.", most)
	if most <= 1 { // one edge rules out 0
		p.Lower = p.Upper
	} else if density := c.MaxDensity.Lower; density != nil && !c.weighted() {
		p.Lower = ceiling(density)
		if p.Exact() {
			c.proves("A density of %s rounds up to %d, so the pseudoarboricity is no less.", density.RatString(), most)
		}
	}
	claim, claimed, err := c.labels.Count(schema.Pseudoarboricity)
	if !claimed {
		return err
	}
	if claim != most {
		return fmt.Errorf("%s is %d, but the largest indegree is %d", schema.Pseudoarboricity, claim, most)
	}
	if c.split != nil && !c.weighted() {
		c.orientable = append(c.orientable, indegreeBound{ceiling(c.split.Highest()), "rounding " + schema.Share})
	}
	for _, other := range c.orientable {
		if other.most.Cmp(p.Upper) < 0 {
			return fmt.Errorf("%s is %d, but %s gives no indegree above %s", schema.Pseudoarboricity, claim, other.how, other.most.RatString())
		}
	}
	if !p.Exact() {
		c.leavesOpen("That no orientation has a largest indegree below %s = %d.", schema.Pseudoarboricity, claim)
	}
	return nil
}

// An indegreeBound is the largest indegree of an orientation that some labels imply.
type indegreeBound struct {
	most *big.Rat
	how  string
}

// ceiling rounds up a number that is not negative.
func ceiling(r *big.Rat) *big.Rat {
	whole, rest := new(big.Int).QuoRem(r.Num(), r.Denom(), new(big.Int))
	return new(big.Rat).SetInt(whole.Add(whole, big.NewInt(int64(rest.Sign()))))
}

func (c *checker) checkCores() error {
	core, err := c.labels.NodeCounts(schema.Core)
	if core == nil {
		return err
	}
	degeneracy := slices.Max(append(core, 0))
	c.Degeneracy = Bounds{asRat(degeneracy), asRat(degeneracy)}
	c.proves("Each %s is the node's core number, so the degeneracy is %d.", schema.Core, degeneracy)
	c.orientable = append(c.orientable, indegreeBound{asRat(degeneracy), "peeling by " + schema.Core})
	c.namesCores(schema.Core, core, int(degeneracy)+1, strconv.Itoa)
	c.alongside(func() error { return c.graph.CoreNumbers(core) })
	return nil
}

func (c *checker) checkWeightedCores() error {
	column := c.doc.NodeAttrs.Column(schema.WeightedCore)
	if column == nil {
		return nil
	}
	stated, ascending := make([]exact.Number, c.Nodes), make([]int32, c.Nodes)
	for v := range stated {
		text := labels.Text(column, v)
		number, err := exact.ParseFraction(text)
		if err != nil || number.Sign() < 0 {
			return labels.NotFraction(c.node(int32(v)), schema.WeightedCore, text)
		}
		stated[v], ascending[v] = number, int32(v)
	}
	slices.SortFunc(ascending, func(u, v int32) int { return stated[u].Cmp(stated[v]) })
	class, numbers := make([]int32, c.Nodes), []exact.Number{{}}
	for _, v := range ascending {
		if stated[v].Cmp(numbers[len(numbers)-1]) > 0 {
			numbers = append(numbers, stated[v])
		}
		class[v] = int32(len(numbers) - 1)
	}
	degeneracy := numbers[len(numbers)-1]
	c.Degeneracy = Bounds{degeneracy.Rat(), degeneracy.Rat()}
	c.proves("Each %s is the node's core number by summed edge weight, so the degeneracy is %s.", schema.WeightedCore, readable(degeneracy.Rat()))
	c.namesCores(schema.WeightedCore, class, len(numbers), func(k int) string { return numbers[k].String() })
	return c.graph.WeightedCoreNumbers(class, numbers)
}
