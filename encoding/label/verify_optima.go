package label

import (
	"fmt"
	"math/big"
	"slices"

	"gdense.example/encoding/internal/labels"
	"gdense.example/internal/answer"
	"gdense.example/internal/schema"
	"gdense.example/internal/verify"
)

// Labels often claim that a set is the best without proving it. Such a claim is left
// open, unless the file itself refutes it. So each step notes the optima that its
// labels claim and the sets that they name, and the last step holds each against each.

// An optimum is a claim that no set is denser.
type optimum struct {
	verify.Optimum
	claimant string // the labels that make the claim, as a noun
}

// claimsDensest notes that a set is claimed to be the union of all densest sets.
func (c *checker) claimsDensest(claimant string, members []bool, density *big.Rat) {
	c.optima = append(c.optima, optimum{verify.Optimum{Density: density, Sizes: answer.SizeRange{Max: c.Nodes}, Members: members}, claimant})
}

// namesSet notes a set that the labels name.
func (c *checker) namesSet(label string, has func(node int) bool) {
	c.named = append(c.named, func() verify.Chain {
		return verify.Chain{Rank: c.insideFirst(has), Count: 1, Describe: func(int) string { return "with " + label }}
	})
}

// insideFirst gives the nodes of a set the rank 0, and the others 1.
func (c *checker) insideFirst(has func(node int) bool) []int32 {
	rank := make([]int32, c.Nodes)
	for node := range rank {
		if !has(node) {
			rank[node] = 1
		}
	}
	return rank
}

// namesGroups notes the densest group, and each group together with the earlier ones.
func (c *checker) namesGroups(groups *labels.Partition) {
	count := len(groups.Sizes)
	if count == 0 {
		return
	}
	densest := slices.Index(groups.Density, slices.MaxFunc(groups.Density, (*big.Rat).Cmp))
	c.namesSet(fmt.Sprint(schema.Group, " = ", densest), func(node int) bool { return int(groups.Of[node]) == densest })
	c.named = append(c.named, func() verify.Chain {
		rank := slices.Clone(groups.Of)
		for node, group := range rank {
			if group == labels.NoSet {
				rank[node] = int32(count)
			}
		}
		return verify.Chain{Rank: rank, Count: count, Describe: func(k int) string { return fmt.Sprint("of the groups 0 to ", k) }}
	})
}

// namesCores notes the cores, given each node's class among count that ascend.
func (c *checker) namesCores(label string, class []int32, count int, number func(class int) string) {
	c.named = append(c.named, func() verify.Chain {
		rank := make([]int32, c.Nodes)
		for node := range rank {
			rank[node] = int32(count-1) - class[node]
		}
		return verify.Chain{Rank: rank, Count: count, Describe: func(k int) string {
			return fmt.Sprintf("with a %s of at least %s", label, number(count-1-k))
		}}
	})
}

// claimsStable notes layers that moving one node must not improve.
func (c *checker) claimsStable(fault string, layer []int32, densities []*big.Rat) {
	c.stable = append(c.stable, func() error {
		if err := c.graph.StableLayers(layer, densities); err != nil {
			return fmt.Errorf("%s: %w", fault, err)
		}
		return nil
	})
}

func (c *checker) checkOptima() error {
	// A set can be trusted only once the checks of its labels have ended.
	if err := c.wait(nil); err != nil || len(c.optima) == 0 {
		return err
	}
	chains := []verify.Chain{{Rank: make([]int32, c.Nodes), Count: 1, Describe: func(int) string { return "of the whole graph" }}}
	for _, named := range c.named {
		// Each chain costs a pass over the edges, and a witness is often the densest set.
		chain := named()
		isSame := func(other verify.Chain) bool {
			return other.Count == chain.Count && slices.Equal(other.Rank, chain.Rank)
		}
		if !slices.ContainsFunc(chains, isSame) {
			chains = append(chains, chain)
		}
	}
	for _, o := range c.optima {
		if err := c.checkRoundsUp(o); err != nil {
			return err
		}
		for _, chain := range chains {
			c.alongside(func() error {
				if err := c.graph.NoneBetter(o.Optimum, chain); err != nil {
					return fmt.Errorf("%s is not the densest: %w", o.claimant, err)
				}
				return nil
			})
		}
	}
	for _, check := range c.stable {
		c.alongside(check)
	}
	return nil
}

// checkRoundsUp holds a claimed maximum density to a claimed pseudoarboricity, which
// is that density rounded up.
func (c *checker) checkRoundsUp(o optimum) error {
	isOfAllSets := o.Sizes.Min <= 1 && o.Sizes.Max >= c.Nodes
	if isOfAllSets && !c.weighted() && c.labels.Has(schema.Pseudoarboricity) && ceiling(o.Density).Cmp(c.Pseudoarboricity.Upper) != 0 {
		return fmt.Errorf("%s has the density %s, which does not round up to %s = %s",
			o.claimant, o.Density, schema.Pseudoarboricity, c.Pseudoarboricity.Upper.RatString())
	}
	return nil
}
