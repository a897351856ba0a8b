package graphfile

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"gdense.example/encoding/dimacs"
	"gdense.example/encoding/graph6"
	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/sif"
	"gdense.example/encoding/tgf"
)

// hasMagic returns the signature of files with one of the given strings at an offset.
func hasMagic(at int, magics ...string) func(*sample) bool {
	return func(s *sample) bool {
		rest := s.head[min(at, len(s.head)):]
		return slices.ContainsFunc(magics, func(magic string) bool { return bytes.HasPrefix(rest, []byte(magic)) })
	}
}

// hasRoot returns the signature of XML whose first element has one of the names.
func hasRoot(names ...string) func(*sample) bool {
	return func(s *sample) bool { return s.markup && slices.Contains(names, strings.ToLower(s.root)) }
}

// firstWord returns the signature of text that opens with one of the words.
func firstWord(words ...string) func(*sample) bool {
	return func(s *sample) bool { return len(s.words) > 0 && slices.Contains(words, s.words[0]) }
}

// opensWith returns the signature of text that, in lower case and without its
// spaces, opens with one of the prefixes.
func opensWith(prefixes ...string) func(*sample) bool {
	return func(s *sample) bool {
		joined := strings.Join(s.words, "")
		return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(joined, prefix) })
	}
}

// inText returns a signature that asks a format's own package about the text.
func inText(recognize func(text []byte) bool) func(*sample) bool {
	return func(s *sample) bool { return !s.plain && !s.markup && recognize(s.text) }
}

// hasComment reports whether the words of an opening comment match.
func (s *sample) hasComment(matches func(words []string) bool) bool {
	return slices.ContainsFunc(s.comments, func(line []byte) bool {
		words := strings.Fields(strings.ToLower(string(bytes.TrimLeft(line, "%"))))
		return len(words) > 0 && matches(words)
	})
}

func isMatrixMarket(s *sample) bool {
	return s.hasComment(func(words []string) bool { return words[0] == "matrixmarket" })
}

func isKONECT(s *sample) bool {
	return s.hasComment(func(words []string) bool {
		return len(words) <= 4 && slices.Contains([]string{"sym", "asym", "bip"}, words[0])
	})
}

// isDOT reports whether the text starts with "[strict] (graph | digraph) [name] {".
func isDOT(s *sample) bool {
	const mostTokens = 4
	text := s.body
	var tokens []string
	for len(tokens) < mostTokens {
		if text = bytes.TrimSpace(text); len(text) == 0 {
			break
		}
		end := bytes.IndexAny(text, " \u00a0\t\r\n{\"/")
		switch {
		case bytes.HasPrefix(text, []byte("/*")):
			var closed bool
			if _, text, closed = bytes.Cut(text[2:], []byte("*/")); !closed {
				return true
			}
			continue
		case bytes.HasPrefix(text, []byte("//")) || text[0] == '#':
			_, text = lines.Cut(text)
			continue
		case text[0] == '"':
			for end = 1; end < len(text) && (text[end] != '"' || text[end-1] == '\\'); {
				end++
			}
			end = min(end+1, len(text))
		case end < 0:
			end = len(text)
		}
		end = max(end, 1)
		tokens, text = append(tokens, strings.ToLower(string(text[:end]))), text[end:]
	}
	if len(tokens) > 0 && tokens[0] == "strict" {
		tokens = tokens[1:]
	}
	brace := slices.Index(tokens, "{")
	// In the edge list line "graph b {}", the brace opens attributes.
	isEdge := brace == 2 && len(tokens) > 3 && tokens[0] == "graph" && tokens[3][0] == '\''
	return (brace == 1 || brace == 2) && (tokens[0] == "graph" || tokens[0] == "digraph") && !isEdge
}

// namesEnds reports whether the options choose columns, as only a table has.
func (s *sample) namesEnds() bool {
	return s.opts.Source != "" || s.opts.Target != "" || s.opts.Split != ""
}

// isLongDIMACSComment reports whether comments fill the head of a file that has
// one of the format's extensions.
func isLongDIMACSComment(s *sample) bool {
	return !s.whole && Format(s.extension).codec().format == DIMACS && dimacs.IsComments(s.lines)
}

func looksLikeGraph6(s *sample) bool { return graph6.Resembles(s.text, s.whole) }

// isNamedSIF leaves SIF under other names to the choice among lists and tables.
func isNamedSIF(s *sample) bool { return s.extension == "sif" && !s.namesEnds() && sif.Fits(s.lines) }

func looksLikeTGF(s *sample) bool { return !s.namesEnds() && tgf.Resembles(s.lines) }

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
