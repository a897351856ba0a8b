package graphfile

import (
	"bytes"
	"context"
	"io"
	"slices"
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/edgetable"
	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/rows/sniff"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/edgebuf"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/encoding/metis"
)

// byShape returns the reader for a file that declares nothing of itself: that of
// METIS, or one that decides which list or table it is. named may be empty.
func byShape(s *sample, named Format) codec {
	if !s.namesEnds() && !s.plain && named != CSV && resemblesMETIS(s, named == METIS) {
		return METIS.codec()
	}
	c := EdgeList.codec()
	c.readPass = func(ctx context.Context, r io.Reader, opts encoding.ReadOptions, pass *edgebuf.Pass) (*encoding.Document, error) {
		doc, err := edgetable.ReadPass(ctx, r, sniff.Hint{Format: string(named)}, opts, pass)
		if err == nil && doc.Reading.Format != string(named) && doc.Reading.Format != string(EdgeList) {
			doc.Reading.Inferred = true
		}
		return doc, err
	}
	return c
}

// resemblesMETIS reports whether a text is lines of numbers that suit METIS
// better than a list. named says that the file's name suggests so.
func resemblesMETIS(s *sample, named bool) bool {
	rows := numberRows(s.lines)
	if len(rows) == 0 {
		return false
	}
	// METIS has no # comments.
	if named {
		return !slices.ContainsFunc(s.comments, func(line []byte) bool { return line[0] == '#' }) && !isOnlyList(rows)
	}
	return len(rows[0]) >= 2 && isMETIS(s.lines, s.whole, rows)
}

// numberRows returns the fields of the lines from the first record on, without
// comments, for as long as they are all numbers. A blank line has none.
func numberRows(text []byte) (rows [][]string) {
	for len(text) > 0 {
		var line []byte
		line, text = lines.Cut(text)
		line = lines.Trim(line)
		if lines.IsComment(line) {
			continue
		}
		fields := strings.Fields(string(line))
		if slices.ContainsFunc(fields, func(field string) bool { return !column.IsNumber(field) }) {
			break
		}
		if len(rows) > 0 || len(fields) > 0 {
			rows = append(rows, fields)
		}
	}
	return rows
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
		// Each line of an adjacency list opens with a node of its own.
		l, err := sniff.Decide(sniff.Head{Text: text, Whole: whole}, sniff.Hint{}, encoding.ReadOptions{})
		return err != nil || l.Kind == sniff.Edges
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
