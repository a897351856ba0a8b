package label

import (
	"cmp"
	"fmt"
	"math/big"

	"gdense.example/encoding/internal/labels"
	"gdense.example/internal/exact"
	"gdense.example/internal/mem"
	"gdense.example/internal/schema"
	"gdense.example/internal/verify"
)

// ofSets lists the claims that a result about sets can make.
var ofSets = []string{schema.Densest, schema.MaxDensity, schema.Layer, schema.Density, schema.Group, schema.GroupDensity, schema.Top, schema.Share}

// A setChecker checks the labels whose densities are in whole sets per member.
type setChecker struct {
	*checker
	family   *verify.Family
	isMember []bool
}

func (c *checker) checkSets() error {
	if err := c.claimsOnly(ofSets, schema.Sets); err != nil {
		return err
	}
	isMember, _, err := c.labels.Marks(schema.Target)
	if err != nil {
		return err
	}
	family, err := c.graph.Family(isMember)
	if err != nil {
		return err
	}
	s := setChecker{c, family, isMember}
	if c.labels.Has(schema.Part) {
		groups, err := c.readPartOfGroups()
		if err == nil {
			_, err = s.checkDensities(groups)
		}
		return err
	}
	return cmp.Or(s.checkDensest(), s.checkLayers(), s.checkGroups())
}

func (s setChecker) checkDensest() error {
	if !s.labels.Has(schema.Densest) {
		return nil
	}
	marks, _, err := s.labels.Marks(schema.Densest)
	if err != nil {
		return err
	}
	group := mem.Filled(s.Nodes, int32(verify.NoGroup))
	for v, isMarked := range marks {
		if isMarked {
			group[v] = 0
		}
	}
	actual, _, errSets := s.family.Groups(group, 1)
	claim, err := s.labels.Fraction(schema.MaxDensity)
	if err = cmp.Or(errSets, err); err != nil {
		return err
	}
	if claim != nil && claim.Cmp(actual[0]) != 0 {
		return fmt.Errorf("%s is %s, but the nodes with %s have the density %s", schema.MaxDensity, claim, schema.Densest, actual[0])
	}
	s.proves("The nodes with %s have %s in whole sets per member, so the maximum is at least that.", schema.Densest, readable(actual[0]))
	return s.checkBest(group, actual, "no other members are denser, or as dense and more")
}

func (s setChecker) checkLayers() error {
	if !s.labels.Has(schema.Layer) || s.Nodes == 0 {
		return nil
	}
	layers, err := s.labels.Layers()
	if err != nil {
		return err
	}
	actual, err := s.family.Layers(layers.Of, len(layers.Sizes))
	if err = cmp.Or(checkNoGap(schema.Layer, layers), err); err != nil {
		return err
	}
	err = s.checkStatedDensities(schema.Density, layers, func(node, layer int32, stated *big.Rat) error {
		if stated.Cmp(actual[layer]) != 0 {
			return s.errLayerDensity(node, layer, stated, actual[layer])
		}
		return nil
	})
	s.proves("Each layer has its %s in whole sets per member, and the densities fall from %s.", schema.Density, readable(actual[0]))
	return cmp.Or(err, verify.Falling(actual), s.checkBest(layers.Of, actual, "no layer has a denser part"))
}

// checkBest proves a claim by the shares, if the file has them.
func (s setChecker) checkBest(class []int32, densities []*big.Rat, claim string) error {
	s.MaxDensity.raise(densities[0])
	column := s.doc.EdgeAttrs.Column(schema.Share)
	if column == nil && s.Edges > 0 {
		s.leavesOpen("That %s.", claim)
		return nil
	}
	var fault error
	err := s.family.Divides(func(edge int32) (amount, unit exact.Number) {
		text, ends := labels.Text(column, int(s.counted[edge])), s.graph.Edges[edge]
		part, set := labels.ParseFraction(text), ends[0]
		if part == nil {
			fault = cmp.Or(fault, labels.NotFraction(s.edge(edge), schema.Share, text))
			return amount, unit
		}
		if s.isMember[set] {
			part, set = part.Sub(big.NewRat(1, 1), part), ends[1]
		}
		return exact.Rat(part).Mul(s.family.Weight(set)), exact.Int(1)
	}, class, densities)
	s.MaxDensity.Upper = densities[0]
	s.proves("%s divides each set among its members so that %s.", schema.Share, claim)
	return cmp.Or(fault, err)
}

func (s setChecker) checkGroups() error {
	if !s.labels.Has(schema.Group) && !s.labels.Has(schema.Top) {
		return nil
	}
	groups, err := s.readGroups(0)
	if err != nil {
		return err
	}
	untouched, err := s.checkDensities(groups)
	if err != nil {
		return err
	}
	if untouched >= 0 && len(groups.Sizes) < s.conditions.Top {
		return fmt.Errorf("there are fewer groups than %s, but %s is a set with no member in any", schema.Top, s.node(untouched))
	}
	s.proves("Each group is connected.")
	s.leavesOpen("That no other members in a group's place are denser.")
	return cmp.Or(s.checkRequest(groups), s.checkOrder(groups), s.graph.ConnectedGroups(groups.Of, len(groups.Sizes)))
}

// checkDensities also returns a set that no group has touched, or -1.
func (s setChecker) checkDensities(groups *labels.Partition) (untouched int32, err error) {
	actual, untouched, err := s.family.Groups(groups.Of, len(groups.Sizes))
	if err != nil {
		return 0, err
	}
	for _, density := range actual {
		s.MaxDensity.raise(density)
	}
	return untouched, s.checkStatedGroups(groups, actual)
}
