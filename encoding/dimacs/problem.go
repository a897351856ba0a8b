package dimacs

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/internal/text/message"
)

// A problem is what the line "p kind nodes edges" declares.
type problem struct {
	kind         string
	nodes, edges uint64
}

// parseProblem reads the text after the p. Its kind may be missing.
func parseProblem(text []byte) (p problem, ok bool) {
	counts := lines.Counts(text)
	if counts == nil {
		kind, rest := lines.Field(text)
		p.kind, counts = strings.ToLower(string(kind)), lines.Counts(rest)
	}
	switch {
	case len(counts) < 2:
		return p, false
	case p.kind == "ocr" && len(counts) > 2: // the nodes of each side
		p.nodes, p.edges = counts[0]+counts[1], counts[2]
	default:
		p.nodes, p.edges = counts[0], counts[1]
	}
	return p, true
}

var graphKinds = []string{"edge", "edges", "col", "clq", "sp", "max", "min", "asn", "mat", "tw", "td", "cep", "tww", "ocr", "ds"}

// otherKinds names the problems whose lines are not edges.
var otherKinds = map[string]string{
	"cnf": "a Boolean formula", "wcnf": "a Boolean formula", "sat": "a Boolean formula",
	"hs": "a hypergraph", "htd": "a hypergraph", "geom": "a list of points",
}

func (p problem) check() error {
	if what, ok := otherKinds[p.kind]; ok {
		return fmt.Errorf("the problem %s is %s, not a graph", message.Quote(p.kind), what)
	}
	return nil
}

// edgeValues names the fields after an edge's ends.
func (p problem) edgeValues() []string {
	if p.kind == "min" {
		return []string{"lower", "capacity", "cost"}
	}
	return []string{column.Weight, "weight2", "weight3"}
}

// nodeValue names the field after the number on a line "n".
func (p problem) nodeValue() string {
	switch p.kind {
	case "max":
		return "terminal"
	case "min":
		return "supply"
	}
	return column.Weight
}

// isComment reports whether a trimmed line is blank or a comment. Rows of
// dashes and the like may follow the c without a space.
func isComment(line []byte) bool {
	return len(line) == 0 || line[0]|0x20 == 'c' || lines.IsComment(line)
}

// Resembles reports whether a file opens as DIMACS, PACE or SteinLib's STP do.
func Resembles(text []byte) bool {
	declared := false
	for len(text) > 0 {
		var line []byte
		line, text = lines.Cut(text)
		if line = lines.Trim(line); isComment(line) {
			continue
		}
		first, rest := lines.Field(line)
		second, _ := lines.Field(rest)
		word := strings.ToLower(string(first))
		if declared {
			// Under an unknown kind, an edge list's "p q 1 2" would pass so far.
			return column.IsNumber(second) && (column.IsNumber(first) || len(word) == 1 && strings.Contains("aenv", word))
		}
		if word == stpMagic || strings.EqualFold(string(line), "section graph") || strings.EqualFold(string(line), "section comment") {
			return true
		}
		p, ok := parseProblem(rest)
		if word != "p" || !ok {
			return false
		}
		if slices.Contains(graphKinds, p.kind) || p.check() != nil {
			return true
		}
		declared = p.kind != ""
		if !declared {
			next, _ := lines.Cut(text)
			return len(next) > 1 && (next[0] == 'e' || next[0] == 'a') && len(lines.Counts(next[1:])) >= 2
		}
	}
	return false
}

// IsComments reports whether text has nothing but the comments that may open a file.
func IsComments(text []byte) bool {
	for len(text) > 0 {
		var line []byte
		line, text = lines.Cut(text)
		if !isComment(lines.Trim(line)) {
			return false
		}
	}
	return true
}

// stpMagic opens a file in SteinLib's STP format. PACE 2018 leaves it out.
const stpMagic = "33d32945"

// stpLine takes the lines that STP has in place of "p", and those of its
// sections other than the graph. It reports whether the line was one.
func (r *reader) stpLine(word, rest []byte) (bool, error) {
	if len(word) < 3 || word[0] <= '9' && r.declared > 0 {
		return r.skipping, nil
	}
	count := lines.Counts(rest)
	switch keyword := strings.ToLower(string(word)); {
	case keyword == "section":
		r.skipping = !bytes.EqualFold(lines.Trim(rest), []byte("graph"))
	case r.skipping, keyword == stpMagic, keyword == "end", keyword == "eof":
	case keyword == "nodes" && len(count) == 1 && r.declared == 0:
		r.problem.nodes = count[0]
	case (keyword == "edges" || keyword == "arcs") && len(count) == 1:
		return true, r.declare(problem{kind: "stp", nodes: r.problem.nodes, edges: count[0]})
	default:
		return false, nil
	}
	return true, nil
}
