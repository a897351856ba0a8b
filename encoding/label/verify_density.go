package label

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"gdense.example/encoding/internal/labels"
	"gdense.example/internal/exact"
	"gdense.example/internal/schema"
	"gdense.example/internal/text/message"
	"gdense.example/internal/verify"
)

// checkShares reads the split of the edges, which bounds every density from above.
func (c *checker) checkShares() error {
	column := c.doc.EdgeAttrs.Column(schema.Share)
	if column == nil && c.Edges > 0 {
		return nil
	}
	var fault error
	split, err := c.graph.Split(func(yield func(verify.Share) bool) {
		for edge, record := range c.counted {
			text := labels.Text(column, int(record))
			if text == "1" {
				continue
			}
			share, ok := c.shareAtSource(int32(edge), text)
			if !ok {
				fault = labels.NotFraction(c.record(record), schema.Share, text)
			}
			if !ok || !yield(share) {
				return
			}
		}
	})
	if fault != nil {
		return fault
	}
	c.split = split
	return err
}

// shareAtSource takes the part of an edge that its target carries.
func (c *checker) shareAtSource(edge int32, atTarget string) (verify.Share, bool) {
	weight := c.graph.EdgeWeights.At(int(edge))
	if atTarget == "0" {
		return verify.Share{Edge: edge, Amount: weight, Unit: exact.Int(1)}, true
	}
	part := labels.ParseFraction(atTarget)
	if part == nil {
		return verify.Share{}, false
	}
	amount := new(big.Rat).Sub(big.NewRat(1, 1), part)
	amount.Mul(amount, weight.Rat())
	return verify.Share{Edge: edge, Amount: exact.BigInt(amount.Num()), Unit: exact.BigInt(amount.Denom())}, true
}

func (c *checker) checkDensest() error {
	if !c.labels.Has(schema.Densest) && !c.labels.Has(schema.MaxDensity) {
		return nil
	}
	marks, nodes, err := c.labels.Marks(schema.Densest)
	if err != nil {
		return err
	}
	density := c.graph.Density(marks)
	if c.claimedDensity, err = c.labels.Fraction(schema.MaxDensity); err != nil {
		return err
	}
	if claim := c.claimedDensity; claim != nil && claim.Cmp(density) != 0 {
		return fmt.Errorf("%s is %s, but the %d nodes with %s have the density %s", schema.MaxDensity, claim, nodes, schema.Densest, density)
	}
	c.MaxDensity.raise(density)
	c.proves("The %d nodes with %s have the density %s, so the maximum is at least that.", nodes, schema.Densest, readable(density))
	isMember := func(node int) bool { return marks[node] }
	c.namesSet(schema.Densest, isMember)
	if c.claimedDensity == nil && (c.isApproximate() || !c.statesConditions()) {
		return nil // the set is only said to be dense
	}
	const claimant = "the set with " + schema.Densest
	c.claimsDensest(claimant, marks, density)
	if c.split == nil || c.claimedDensity == nil {
		if density.Sign() > 0 {
			c.claimsStable(claimant+" is not the densest", c.insideFirst(isMember), []*big.Rat{density})
		}
		return nil
	}
	if err := c.split.Densest(marks, density); err != nil {
		return fmt.Errorf("%s does not prove %s: %w", schema.Share, schema.MaxDensity, err)
	}
	if c.Edges > 0 {
		c.proves("Every other node can pass load on to one with room, so none could join those with %s.", schema.Densest)
	}
	return nil
}

func (c *checker) checkLayers() error {
	if c.doc.NodeAttrs.Column(schema.Layer) == nil || c.Nodes == 0 {
		return nil
	}
	layers, err := c.labels.Layers()
	if err != nil {
		return err
	}
	if err := checkNoGap(schema.Layer, layers); err != nil {
		return err
	}
	layer, actual := layers.Of, c.graph.Densities(layers.Of, len(layers.Sizes))
	err = c.checkStatedDensities(schema.Density, layers, func(node, k int32, stated *big.Rat) error {
		// Under rounded weights, the label is a lower bound.
		if order := stated.Cmp(actual[k]); order > 0 || order < 0 && !c.isApproximate() {
			return c.errLayerDensity(node, k, stated, actual[k])
		}
		return nil
	})
	if err != nil {
		return err
	}
	c.namesSet(schema.Layer+" = 0", func(node int) bool { return layer[node] == 0 })
	c.MaxDensity.raise(actual[0])
	if c.isApproximate() {
		c.proves("Each layer is at least as dense as its %s.", schema.Density)
		c.leavesOpen("How close the layers are to the exact ones; %s says that they are approximate.", schema.Approximate)
		return nil
	}
	if err := verify.Falling(actual); err != nil {
		return err
	}
	c.proves("Each layer has its %s, and the densities fall from %s.", schema.Density, readable(actual[0]))
	c.claimsDensest("layer 0", layers.Members(0), actual[0])
	if c.split == nil {
		c.claimsStable(schema.Layer+" is not the density decomposition", layer, actual)
		c.leavesOpen("That no layer has a denser part.")
		return nil
	}
	if err := c.split.Layers(layer, actual); err != nil {
		return fmt.Errorf("%s does not prove the layers: %w", schema.Share, err)
	}
	c.proves("Each node carries just its layer's density, so no layer has a denser part.")
	return nil
}

func (c *checker) errLayerDensity(node, layer int32, stated, actual *big.Rat) error {
	return fmt.Errorf("%s has %s = %s, but its layer %d has the density %s", c.node(node), schema.Density, stated, layer, actual)
}

// checkNoGap checks that the sets are numbered from 0 without a gap.
func checkNoGap(label string, sets *labels.Partition) error {
	if empty := slices.Index(sets.Sizes, 0); empty >= 0 {
		return fmt.Errorf("no node has %s = %d, though some have %d", label, empty, len(sets.Sizes)-1)
	}
	return nil
}

// checkStatedDensities checks that each node of a set states a density that passes a test.
func (c *checker) checkStatedDensities(label string, sets *labels.Partition, test func(node, set int32, stated *big.Rat) error) error {
	// Most nodes repeat the text of the one before them in their set.
	column, accepted := c.doc.NodeAttrs.Column(label), make([]string, len(sets.Sizes))
	for node, set := range sets.Of {
		text := labels.Text(column, node)
		if set == labels.NoSet || text != "" && text == accepted[set] {
			continue
		}
		stated := labels.ParseFraction(text)
		if stated == nil {
			return labels.NotFraction(c.node(int32(node)), label, text)
		}
		if err := test(int32(node), set, stated); err != nil {
			return err
		}
		accepted[set] = text
	}
	return nil
}

// boundDensity bounds the maximum density from above, if the labels can.
func (c *checker) boundDensity() error {
	d, claim := &c.MaxDensity, c.claimedDensity
	if d.Lower == nil && !c.labels.Has(schema.Share) {
		return nil
	}
	if c.split != nil {
		d.Upper = c.split.Highest()
		c.proves("The edges can be split so that no node carries more than %s, so no set is denser.", readable(d.Upper))
	} else if !c.weighted() {
		d.Upper = c.Pseudoarboricity.Upper
	}
	switch {
	case claim == nil && c.labels.Has(schema.Densest):
		c.leavesOpen("That the nodes with %s are the densest set, which the labels do not claim.", schema.Densest)
	case claim == nil:
	case !d.Exact():
		c.leavesOpen("That no set of nodes is denser than %s = %s.", schema.MaxDensity, readable(claim))
	case claim.Sign() > 0 && c.split == nil:
		c.leavesOpen("That no further node could join those with %s at the same density.", schema.Densest)
	}
	return nil
}

// readable spells a number for a sentence.
func readable(r *big.Rat) string {
	if text, isRounded := strings.CutPrefix(message.Short(r), "≈ "); isRounded {
		return text + " (rounded)"
	}
	return message.Short(r)
}
