// Package phrase spells what both the command's summaries and its report say.
package phrase

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/gdense"
	"gdense.example/internal/text/message"
)

// Density spells a density for a person, or if it is not exact its bounds.
func Density(exact bool, lower, upper *big.Rat) string {
	if exact {
		return message.Fraction(lower)
	}
	const digits = message.Digits + 2 // since bounds often agree in the first few
	return message.Decimal(lower, digits, message.Down) + " to " + message.Decimal(upper, digits, message.Up)
}

// DirectedDensity spells the density of sources and targets, with its exact square.
func DirectedDensity(d *gdense.DirectedSubgraph) string {
	squared, decimal := d.SquaredDensity().RatString(), strconv.FormatFloat(d.Density(), 'g', message.Digits, 64)
	sign := " ≈ "
	if root, ok := new(big.Rat).SetString(decimal); ok && root.Mul(root, root).Cmp(d.SquaredDensity()) == 0 {
		sign = " = "
	}
	if len(squared) > message.Glance {
		return decimal + sign + "√(" + squared + ")"
	}
	return "√(" + squared + ")" + sign + decimal
}

// CoreNumber spells a core number for a person.
func CoreNumber(r *big.Rat) string {
	const longest = 20 // characters that can be taken in, as for a fraction
	if places, finite := r.FloatPrec(); finite && len(r.FloatString(places)) <= longest {
		return r.FloatString(places)
	}
	return message.Fraction(r)
}

// Name quotes a name only if it is empty, long or not plain to read.
func Name(name string) string {
	if quoted := message.Quote(name); name == "" || quoted != `"`+name+`"` {
		return quoted
	}
	return name
}

// namesShown is about as many names as fit on a line.
const namesShown = 8

// SomeOf lists the first few names.
func SomeOf(names []string) string {
	text := strings.Join(names[:min(len(names), namesShown)], ", ")
	if len(names) > namesShown {
		text += fmt.Sprintf(" and %d more", len(names)-namesShown)
	}
	return text
}

// Reading says how a file was read: its format, its columns and its first edge.
func Reading(r encoding.Reading) string {
	line, separator := "Read as "+r.Title, ": "
	if r.Source != "" && r.Target != "" {
		line += separator + "column " + Name(r.Source) + " – column " + Name(r.Target)
		separator = ", "
	}
	if r.FirstEdge != [2]string{} {
		line += separator + "first edge " + Name(r.FirstEdge[0]) + " – " + Name(r.FirstEdge[1])
	}
	return line
}
