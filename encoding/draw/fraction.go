package draw

import (
	"math/big"
	"regexp"

	"gdense.example/encoding"
	"gdense.example/internal/schema"
)

// longestFraction is the number of characters up to which a fraction is shown.
const longestFraction = 13

// fractionPattern keeps exponents, which can be huge, away from math/big.
var fractionPattern = regexp.MustCompile(`^(0|[1-9][0-9]*)(/[1-9][0-9]*)?$`)

// fraction returns a label of the form a/b, or nil.
func fraction(c *encoding.Column, row int) *big.Rat {
	text, _ := c.Text(row)
	if !fractionPattern.MatchString(text) {
		return nil
	}
	r, _ := new(big.Rat).SetString(text)
	return r
}

// describe writes a density as a fraction and a decimal, or as a decimal alone
// where the fraction is too long to read.
func describe(r *big.Rat) string {
	text := r.RatString()
	if len(text) > longestFraction || r.IsInt() {
		return brief(r)
	}
	if digits, exact := r.FloatPrec(); exact && digits <= 3 {
		return text + " = " + r.FloatString(digits)
	}
	return text + " ≈ " + rounded(r)
}

// brief writes a density as a fraction if that is short, and else as a decimal.
func brief(r *big.Rat) string {
	if text := r.RatString(); len(text) <= longestFraction {
		return text
	}
	return "≈ " + new(big.Float).SetPrec(64).SetRat(r).Text('g', 6)
}

// glance writes a density as a fraction only if its size can be told at a glance.
func glance(r *big.Rat) string {
	if r.IsInt() || len(r.RatString()) <= len("123/45") {
		return brief(r)
	}
	return "≈ " + rounded(r)
}

// rounded writes two decimals, or three digits of a very small or large number.
func rounded(r *big.Rat) string {
	if r.Sign() != 0 && (r.Cmp(big.NewRat(1, 10)) < 0 || r.Cmp(big.NewRat(1e9, 1)) > 0) {
		return new(big.Float).SetPrec(64).SetRat(r).Text('g', 3)
	}
	return r.FloatString(2)
}

// weighting returns the words that follow a density if weights were used. They
// name no attribute, since a title holds no text of the document.
func weighting(doc *encoding.Document) string {
	has := func(label string) bool { return doc.GraphAttrs.Column(label) != nil }
	switch edges, nodes := has(schema.Weight), has(schema.NodeWeight); {
	case edges && nodes:
		return " by weight of edges and nodes"
	case edges:
		return " by weight of edges"
	case nodes:
		return " by weight of nodes"
	}
	return ""
}

// densityUnit says what a density counts.
func densityUnit(doc *encoding.Document) string {
	has := func(label string) bool { return doc.GraphAttrs.Column(label) != nil }
	above, below := "edges", "node"
	if has(schema.DampHubs) {
		above = "damped edge weight"
	} else if has(schema.Weight) {
		above = "edge weight"
	}
	if has(schema.NodeWeight) {
		below = "unit of node weight"
	}
	return above + " per " + below
}
