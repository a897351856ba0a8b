package graphfile

import (
	"bytes"
	"regexp"
	"strings"
)

func isJSON(s *sample) bool {
	joined := strings.Join(s.words, "")
	return opensWith(`{"`, `[{`, `[[`, `["`)(s) || joined == "{}" || joined == "[]" || firstWord("{", "[")(s)
}

func isGML(s *sample) bool {
	return opensWith("graph[")(s) && !strings.Contains(strings.Join(s.words[:min(len(s.words), 4)], ""), "=") ||
		opensWith(`creator"`, "version")(s) && gmlGraph.Match(s.body)
}

// resemblesGML and resemblesPajek allow for any text before the graph.
func resemblesGML(s *sample) bool {
	return bytes.Contains(s.body, []byte("graph")) && gmlGraph.Match(s.body)
}

func resemblesPajek(s *sample) bool {
	return s.extension == "paj" || bytes.IndexByte(s.body, '*') >= 0 && pajekVertices.Match(s.body)
}

var (
	gmlGraph      = regexp.MustCompile(`(?m)^\s*graph\s*\[\s*(#|\]|[A-Za-z]\w*[\s\["])`)
	pajekVertices = regexp.MustCompile(`(?im)(^|\r)\s*\*\s*vertices\s+\d`)
)
