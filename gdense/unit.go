package gdense

import "gdense.example/internal/text/message"

// Unit says what a density counts under the conditions, such as "edges per node"
// or "triangles per node".
func (c Conditions) Unit() string {
	above, below := "edges", "node"
	switch {
	case c.Directed:
		return "arcs per √(sources × targets)"
	case c.DampHubs:
		above = "damped edge weight"
	case c.Weight != "":
		above = "edge weight"
	case c.Clique > 0:
		above = message.Clique(c.Clique) + "s"
	}
	if c.NodeWeight != "" {
		below = "unit of node weight"
	}
	return above + " per " + below
}
