package graphfile

import (
	"bytes"
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"gdense.example/encoding"
	"gdense.example/encoding/metis"
	"gdense.example/internal/charset"
	"gdense.example/internal/column"
	"gdense.example/internal/lines"
	"gdense.example/internal/names"
	"gdense.example/internal/table"
)

// detect returns the format of a file, given its first bytes and whether they
// are all of it. The options come first, then a signature in the content, then
// the name, and last the shape of the lines.
func detect(head []byte, whole bool, name string, opts ReadOptions) (Format, error) {
	text := charset.Preview(head)
	if err := refuseBinary(head, text); err != nil {
		return "", err
	}
	if whole && len(bytes.TrimSpace(text)) == 0 {
		return "", errors.New("the file is empty")
	}
	named := formatByName(name)
	signed, err := bySignature(text)
	if opts.Format != "" {
		if opts.Format != GraphML {
			err = nil
		}
		return opts.Format, err
	}
	if !whole {
		text = text[:bytes.LastIndexAny(text, "\r\n")+1]
	}
	switch {
	case signed != "" || err != nil:
		return signed, err
	case named == CSV:
		return CSV, nil
	case named == "" || named == EdgeList || named == TSV || named == METIS:
		return byShape(text, whole, named, opts.ReadOptions), nil
	}
	return named, nil
}

// bySignature returns the format that text declares, an error if that is one
// which is not supported, or neither.
func bySignature(text []byte) (Format, error) {
	text = bytes.TrimSpace(text)
	if root, ok := markupRoot(text); ok {
		if root == "graphml" || root == "" {
			return GraphML, nil
		}
		return "", refuseMarkup(root)
	}
	for len(text) > 0 && lines.IsComment(text) {
		line, rest := lines.Cut(text)
		words := append(strings.Fields(strings.ToLower(string(bytes.TrimLeft(line, "%")))), "", "")
		switch {
		case words[0] == "matrixmarket":
			return MatrixMarket, nil
		case slices.Contains([]string{"sym", "asym", "bip"}, words[0]) && len(words) <= 4:
			return KONECT, nil
		}
		text = bytes.TrimSpace(rest)
	}
	if opensDOT(text) {
		return DOT, nil
	}
	return "", refuseText(text)
}

// markupRoot returns the local name of the first element, which is empty if it
// lies beyond text. It returns false if text is not XML or HTML.
func markupRoot(text []byte) (root string, ok bool) {
	for declared := false; bytes.HasPrefix(text, []byte("<")); declared = true {
		switch {
		case bytes.HasPrefix(text, []byte("<?")):
			_, text, _ = bytes.Cut(text, []byte("?>"))
		case bytes.HasPrefix(text, []byte("<!--")):
			_, text, _ = bytes.Cut(text, []byte("-->"))
		case bytes.HasPrefix(bytes.ToLower(text[:min(len(text), 14)]), []byte("<!doctype html")):
			return "html", true
		case bytes.HasPrefix(text, []byte("<!")):
			return "", true // A DOCTYPE takes a parser to pass.
		default:
			end := bytes.IndexFunc(text[1:], func(c rune) bool {
				return !unicode.IsLetter(c) && !unicode.IsDigit(c) && !strings.ContainsRune(":_-.", c)
			})
			if end < 0 {
				end = len(text) - 1
			}
			name := string(text[1 : 1+end])
			root = name[strings.LastIndexByte(name, ':')+1:]
			// The names in an edge list may be in angle brackets too.
			return root, declared || root != "" && (root == "graphml" || strings.EqualFold(root, "html") ||
				bytes.Contains(text, []byte("</")) || bytes.Contains(text, []byte("/>\n")) || bytes.Contains(text, []byte("xmlns")))
		}
		text, ok = bytes.TrimSpace(text), true
	}
	return "", ok
}

// opensDOT reports whether text starts with "[strict] (graph | digraph) [name] {".
func opensDOT(text []byte) bool {
	const mostTokens = 4
	var tokens []string
	for len(tokens) < mostTokens {
		if text = bytes.TrimSpace(text); len(text) == 0 {
			break
		}
		end := bytes.IndexAny(text, " \t\r\n{\"/")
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

// byShape tells lists, tables and METIS apart. named is one of them or empty.
func byShape(text []byte, whole bool, named Format, opts encoding.ReadOptions) Format {
	rows, opening := numberRows(text)
	switch {
	case opts.Source != "" || opts.Target != "":
		return CSV
	case opening.plain:
		return EdgeList
	case len(rows) > 0 && len(rows[0]) >= 2:
		// Lines of numbers. METIS has no # comments.
		if named == METIS && !opening.hashed && !isOnlyList(rows) || named != METIS && isMETIS(text, whole, rows) {
			return METIS
		}
		return EdgeList
	case opening.dict:
		return EdgeList
	}
	s := table.Look(text, opts)
	switch {
	case s.Named && !s.Rows[0].Comment && (s.Separator != ' ' || s.Ends != [2]int{0, 1}):
		return CSV
	case s.Separator == '\t' && named == TSV:
		return TSV
	case s.Separator != '\t' && s.Separator != ' ' && s.Regular > 0.5 && !isSentence(text, s):
		return CSV
	case named == METIS && !opening.hashed && len(rows) > 0:
		return METIS
	}
	return EdgeList
}

// isSentence reports whether the commas of the first row look like punctuation.
func isSentence(text []byte, s table.Survey) bool {
	if len(s.Rows) == 0 || slices.ContainsFunc(s.Rows[0].Cells, column.IsNumber) {
		return false
	}
	return bytes.Contains(text, []byte{s.Separator, ' '}) &&
		slices.ContainsFunc(s.Rows[0].Cells, func(cell string) bool { return strings.Count(cell, " ") >= 2 })
}

// An opening is what the first lines show of a list.
type opening struct {
	hashed bool // a comment starts with #
	plain  bool // the edge list writer's comment
	dict   bool // the first record ends in attributes
}

// numberRows returns the fields of the lines from the first record on, without
// comments, for as long as they are all numbers. A blank line has none.
func numberRows(text []byte) (rows [][]string, o opening) {
	for len(text) > 0 {
		var line []byte
		line, text = lines.Cut(text)
		if line = lines.Trim(line); lines.IsComment(line) {
			o.hashed = o.hashed || line[0] == '#'
			o.plain = o.plain || len(rows) == 0 && string(line) == "# source target"
			continue
		}
		fields := strings.Fields(string(line))
		if i := slices.IndexFunc(fields, func(f string) bool { return !column.IsNumber(f) }); i >= 0 {
			o.dict = len(rows) == 0 && bytes.HasSuffix(line, []byte("}")) && bytes.Contains(line, []byte(" {"))
			if len(rows) == 0 && i >= 2 && !bytes.ContainsRune(line, '\t') {
				rows = append(rows, fields[:2])
			}
			break
		}
		if len(rows) > 0 || len(fields) > 0 {
			rows = append(rows, fields)
		}
	}
	return rows, o
}

// isOnlyList reports whether rows are pairs that METIS could not have: more
// than the first of them would count, or with a node 0.
func isOnlyList(rows [][]string) bool {
	if len(rows) < 3 || slices.ContainsFunc(rows, func(row []string) bool { return len(row) != 2 }) {
		return false
	}
	nodes, err := strconv.Atoi(rows[0][0])
	return err != nil || len(rows)-1 > nodes || slices.ContainsFunc(rows, func(row []string) bool { return slices.Contains(row, "0") })
}

// isMETIS reports whether lines of numbers are METIS rather than an edge list.
func isMETIS(text []byte, whole bool, rows [][]string) bool {
	if len(rows[0]) > 4 || len(rows) < 2 {
		return false
	}
	if whole {
		// No edge list passes the check of symmetry by chance.
		if _, err := metis.Read(context.Background(), bytes.NewReader(text), encoding.ReadOptions{}); err == nil {
			return true
		}
		rows = rows[:len(rows)-1] // which may be cut short
	}
	// An edge list has lines of one width, or of two and three fields. A few
	// odd ones are faults in it.
	widths := make(map[int]int)
	filled, commonest := 0, 0
	for _, row := range rows[1:] {
		if len(row) > 0 {
			filled++
			widths[len(row)]++
			commonest = max(commonest, widths[len(row)])
		}
	}
	if odd := filled - max(commonest, widths[2]+widths[3]); odd > 1 && odd > filled/50 {
		return true
	}
	// In a regular graph, the header gives the width of the lines.
	if counts := lines.Counts([]byte(strings.Join(rows[0], " "))); len(counts) >= 2 && counts[0] > 0 && !whole {
		degree := int(min(2*counts[1]/counts[0], headSize))
		return len(rows[0]) == 2 && degree > 2 && 2*(widths[degree]+widths[degree+1]) > filled && staysWithin(rows[1:], counts[0])
	}
	return false
}

// staysWithin reports whether all fields are node numbers from 1 to nodes.
func staysWithin(rows [][]string, nodes uint64) bool {
	for _, row := range rows {
		for _, field := range row {
			if v, ok := names.Integer(field); !ok || v == 0 || v > nodes {
				return false
			}
		}
	}
	return true
}
