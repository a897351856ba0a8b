package dotid

import (
	"slices"
	"strings"
)

// OtherEnd returns the attribute that says of an edge's other end what the
// given one says of one end, such as tailport for headport. It returns false
// for an attribute that belongs to neither end.
func OtherEnd(attribute string) (string, bool) {
	for _, prefix := range []string{"", "l", "arrow", "same"} {
		for _, ends := range [][2]string{{"head", "tail"}, {"tail", "head"}} {
			rest, ok := strings.CutPrefix(attribute, prefix+ends[0])
			if ok && (rest == "" && prefix != "" || prefix == "" && slices.Contains(endSuffixes, rest)) {
				return prefix + ends[1] + rest, true
			}
		}
	}
	return "", false
}

// endSuffixes follow "head" and "tail" in Graphviz's attributes. A user's own
// "headcount" belongs to no end.
var endSuffixes = []string{"port", "label", "_lp", "clip", "href", "URL", "target", "tooltip"}

// IsArrow reports whether an attribute is the shape of the arrow at one end.
func IsArrow(attribute string) bool { return attribute == "arrowhead" || attribute == "arrowtail" }

// ArrowsStay reports whether the arrow shapes of a turned edge stay with their
// nodes, given its attributes. Otherwise they go with its direction. Whichever
// hides no arrow and shows one at the new head is chosen.
func ArrowsStay(attribute func(name string) string) bool {
	switch attribute("dir") {
	case "both", "none":
		return attribute("arrowtail") != "none"
	case "back":
		return false
	}
	return attribute("arrowhead") == "none"
}
