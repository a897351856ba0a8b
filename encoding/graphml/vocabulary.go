package graphml

import (
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/xmlscan"
)

const namespace = "http://graphml.graphdrawing.org/xmlns"

// The edge columns that GraphML holds as XML attributes.
const (
	idColumn       = "id"
	tailPortColumn = "tailport"
	headPortColumn = "headport"
)

// portAttrs names the XML attributes of an edge's ports, source first.
var portAttrs = [2]string{"sourceport", "targetport"}

// A domain is a kind of thing that has attributes.
type domain uint8

const (
	ofGraph domain = iota
	ofNode
	ofEdge
	ofGroup // a nested graph
	domains
)

// String returns the domain as a key's "for" spells it.
func (d domain) String() string { return [...]string{"graph", "node", "edge", "graph"}[d] }

// tables returns a document's attributes by domain.
func tables(doc *encoding.Document) [ofGroup]encoding.Table {
	return [...]encoding.Table{doc.GraphAttrs, doc.NodeAttrs, doc.EdgeAttrs}
}

// An element is the role of an XML element.
type element uint8

const (
	foreignElement element = iota
	dataElement
	edgeElement
	nodeElement
	graphElement
	keyElement
	defaultElement
	descElement
	portElement
	hyperedgeElement
	endpointElement
	locatorElement
)

// elementOf returns the role of the element just opened. Many files use no
// namespace or an older one, so that of the root counts as GraphML's.
func elementOf(s *xmlscan.Scanner, rootSpace string) element {
	if space := s.Space(); space != rootSpace && space != "" && !strings.HasPrefix(space, namespace) {
		return foreignElement
	}
	switch string(s.Local()) {
	case "data":
		return dataElement
	case "edge":
		return edgeElement
	case "node":
		return nodeElement
	case "graph":
		return graphElement
	case "key":
		return keyElement
	case "default":
		return defaultElement
	case "desc":
		return descElement
	case "port":
		return portElement
	case "hyperedge":
		return hyperedgeElement
	case "endpoint":
		return endpointElement
	case "locator":
		return locatorElement
	}
	return foreignElement
}

// parseType returns the type that holds the values of a key's attr.type.
func parseType(name string) encoding.Type {
	switch strings.ToLower(strings.TrimSpace(name)) {
	case "boolean", "bool":
		return encoding.Bool
	case "int", "long", "integer", "short":
		return encoding.Int
	case "float", "double":
		return encoding.Float
	}
	return encoding.String
}

// parseBool reads the spellings of a boolean that producers use.
func parseBool(text string) (value, ok bool) {
	switch {
	case text == "false": // by far the most usual
		return false, true
	case text == "1" || strings.EqualFold(text, "true"):
		return true, true
	case text == "0" || strings.EqualFold(text, "false"):
		return false, true
	}
	return false, false
}

// parseDirection reads an edgedefault or an edge's "directed".
func parseDirection(text string) (directed, ok bool) {
	switch text = strings.TrimSpace(text); {
	case strings.EqualFold(text, "directed"):
		return true, true
	case strings.EqualFold(text, "undirected"):
		return false, true
	}
	return parseBool(text)
}

func edgeDefault(directed bool) string {
	if directed {
		return "directed"
	}
	return "undirected"
}
