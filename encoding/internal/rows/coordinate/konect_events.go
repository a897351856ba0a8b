package coordinate

import (
	"fmt"
	"slices"
	"strconv"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/export"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/internal/mem"
	"gdense.example/internal/text/message"
)

// replay turns the events of a dynamic network into its state after the last.
// An edge is there if its latest event, by time and then by line, adds it.
func replay(doc *encoding.Document, opts *build.Context) error {
	type event struct {
		time float64
		row  int32
		adds bool
	}
	signs, times := doc.EdgeAttrs.Column(column.Weight), column.Numeric(doc.EdgeAttrs.Column(TimeColumn), len(doc.Edges))
	latest := make(map[[2]int32]event)
	for row, pair := range doc.Edges {
		e := event{row: int32(row), adds: true}
		if text, ok := signs.Text(row); ok {
			sign, err := strconv.ParseFloat(text, 64)
			if err != nil || sign != 1 && sign != -1 {
				return fmt.Errorf("entry %d has %s in its third field, but a dynamic network has +1 or -1", row+1, message.Quote(text))
			}
			e.adds = sign > 0
		}
		if text, ok := times.Text(row); ok {
			e.time, _ = strconv.ParseFloat(text, 64)
		}
		if !doc.Directed {
			pair = [2]int32{min(pair[0], pair[1]), max(pair[0], pair[1])}
		}
		if last, ok := latest[pair]; !ok || last.time <= e.time {
			latest[pair] = e
		}
	}
	var rows []int32
	for _, e := range latest {
		if e.adds {
			rows = append(rows, e.row)
		}
	}
	slices.Sort(rows)
	if removed := len(latest) - len(rows); removed > 0 {
		opts.Warnf("the network is dynamic, so it is read as it stands after its last event, without %s that it removes",
			message.Count(removed, "edge"))
	}
	doc.EdgeAttrs = export.Without(doc.EdgeAttrs, signs)
	selectRecords(doc, rows)
	return nil
}

// unfold gives each entry as many records as its third field counts. The first
// of them has that count as its weight and the others have 0, so that a pair
// weighs the same whether its parallel edges are summed or the heaviest counts.
func unfold(doc *encoding.Document, size int64, opts *build.Context) error {
	const recordSize = 12 // its ends, and the row of its values
	counts := doc.EdgeAttrs.Column(column.Weight)
	if counts == nil {
		return nil
	}
	total := uint64(0)
	for row := range doc.Edges {
		count, ok := countAt(counts, row)
		if !ok {
			opts.Warnf("the third field of a positive network counts edges, but that of entry %d is no count, so all are read as weights", row+1)
			return nil
		}
		total = min(total+count, 1<<40)
	}
	if total == uint64(len(doc.Edges)) {
		return nil
	}
	if err := opts.CheckExpansion(size, int64(total)*recordSize); err != nil {
		return fmt.Errorf("the third field counts %d parallel edges; to take it for a weight, use %s: %w",
			total, opts.Option("Format", "edgelist"), err)
	}
	if total > uint64(opts.MaxEdges) {
		return opts.TooManyEdges()
	}
	rows := mem.Make[int32](int(total))[:0]
	for row := range doc.Edges {
		count, _ := countAt(counts, row)
		for range count {
			rows = append(rows, int32(row))
		}
	}
	selectRecords(doc, rows)
	doc.EdgeAttrs.Column(column.Weight).Values = &column.Func{Rows: len(rows), Text: func(row int) (string, bool) {
		if row > 0 && rows[row-1] == rows[row] {
			return "0", true
		}
		if text, ok := counts.Text(int(rows[row])); ok {
			return text, true
		}
		return "1", true
	}}
	return nil
}

// countAt returns the number of edges that an entry stands for.
func countAt(counts *encoding.Column, row int) (uint64, bool) {
	text, ok := counts.Text(row)
	if !ok {
		return 1, true
	}
	if count, ok := names.Integer(text); ok {
		return count, count > 0
	}
	count, err := strconv.ParseFloat(text, 64)
	return uint64(count), err == nil && count >= 1 && count < 1e18 && count == float64(uint64(count))
}

func selectRecords(doc *encoding.Document, rows []int32) {
	doc.Edges, doc.EdgeAttrs = mem.Gather(doc.Edges, rows), column.Select(doc.EdgeAttrs, rows)
}
