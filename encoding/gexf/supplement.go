package gexf

import (
	"bytes"
	"encoding/json"
	"slices"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
)

// A supplement holds what GEXF has no element for. It travels as JSON in the
// file's <keywords>, where it is valid and other programs pass over it.
type supplement struct {
	Graph []graphAttribute `json:"graph,omitempty"`

	// NodeNames and EdgeNames have the real name for each title that is not.
	NodeNames map[string]string `json:"nodeNames,omitempty"`
	EdgeNames map[string]string `json:"edgeNames,omitempty"`
}

type graphAttribute struct {
	Name  string `json:"name"`
	Type  string `json:"type"`
	Value string `json:"value"`
}

const supplementMark = "gdense:"

// text returns the content of <keywords>, which is empty if there is nothing to say.
func (s supplement) text() string {
	if len(s.Graph)+len(s.NodeNames)+len(s.EdgeNames) == 0 {
		return ""
	}
	data, _ := json.Marshal(s) // strings cannot fail
	return supplementMark + string(data)
}

// readSupplement reports whether keywords are a supplement, and if so applies it.
func (p *parser) readSupplement(keywords []byte) bool {
	var s supplement
	data, marked := bytes.CutPrefix(bytes.TrimSpace(keywords), []byte(supplementMark))
	if !marked || json.Unmarshal(data, &s) != nil {
		return false
	}
	for _, a := range s.Graph {
		typ := encoding.Type(max(slices.Index(typeNames[:], a.Type), 0))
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
