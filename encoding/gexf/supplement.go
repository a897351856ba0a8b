package gexf

import (
	"bytes"
	"cmp"
	"encoding/json"
	"slices"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/export"
)

// A supplement holds what GEXF has no element for. It travels as JSON in the
// file's <keywords>, where it is valid and other programs pass over it.
type supplement struct {
	Name  string           `json:"name,omitempty"`
	Graph []graphAttribute `json:"graph,omitempty"`

	// NodeNames and EdgeNames have the real name for each title that is not.
	NodeNames map[string]string `json:"nodeNames,omitempty"`
	EdgeNames map[string]string `json:"edgeNames,omitempty"`

	// Flat is true if the positions have a z only because the schema wants one.
	Flat bool `json:"flat,omitempty"`

	// WeightGaps is true if an edge without a weight has none, rather than GEXF's 1.
	WeightGaps bool `json:"weightGaps,omitempty"`
}

// flatZ is the z of a position in the plane.
const flatZ = "0.0"

type graphAttribute struct {
	Name  string `json:"name"`
	Type  string `json:"type"`
	Value string `json:"value"`
}

const supplementMark = "gdense:"

// text returns the content of <keywords>, which is empty if there is nothing to say.
func (s supplement) text() string {
	data, _ := json.Marshal(s) // strings cannot fail
	if string(data) == "{}" {
		return ""
	}
	return supplementMark + string(data)
}

// readSupplement reports whether keywords are a supplement, and if so applies it.
func (p *parser) readSupplement(keywords []byte) bool {
	var s supplement
	data, marked := bytes.CutPrefix(bytes.TrimSpace(keywords), []byte(supplementMark))
	if !marked || json.Unmarshal(data, &s) != nil {
		return false
	}
	p.extra, p.b.Name = s, cmp.Or(s.Name, p.b.Name)
	for _, a := range s.Graph {
		typ := encoding.Type(max(slices.Index(export.TypeNames[:], a.Type), 0))
		if _, isBool := build.Bool([]byte(a.Value)); typ == encoding.Bool && !isBool ||
			typ > encoding.Bool && build.NumberType([]byte(a.Value)) == encoding.String {
			typ = encoding.String
		}
		p.b.Graph.Named(a.Name).Set(0, []byte(a.Value), typ)
	}
	for title, name := range s.NodeNames {
		p.b.Nodes.Alias(title, name)
	}
	for title, name := range s.EdgeNames {
		p.b.Edges.Alias(title, name)
	}
	return true
}
