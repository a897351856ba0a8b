package konect

import (
	"context"
	"fmt"
	"io"
	"strconv"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/export"
	"gdense.example/encoding/internal/loss"
	"gdense.example/encoding/internal/rows/coordinate"
	"gdense.example/encoding/internal/store/column"
)

// Write writes a sym or asym file, with the weight type that fits its records.
// Nodes named 1 to n keep their numbers. One warning names what is left out.
func Write(ctx context.Context, w io.Writer, doc *encoding.Document, opts encoding.WriteOptions) error {
	if err := doc.Validate(); err != nil {
		return err
	}
	read, _ := doc.Origin.(coordinate.WeightType)
	weights := doc.EdgeAttrs.Column(column.Weight)
	// Weights that only count a pair's records are left out, since each record gets a
	// line. A time is the fourth field, though, so the third is then filled with 1.
	onlyCounts := weights != nil && read == coordinate.Positive && holdsCounts(doc, weights)
	onlyOnes := weights != nil && read == coordinate.Unweighted && isAllOnes(weights)
	unweighted := weights == nil || onlyCounts || onlyOnes
	if unweighted {
		bare := *doc
		bare.EdgeAttrs = export.Without(doc.EdgeAttrs, weights)
		if column.Numeric(doc.EdgeAttrs.Column(coordinate.TimeColumn), len(doc.Edges)) != nil && read != "" {
			ones := &column.Func{Rows: len(doc.Edges), Text: func(int) (string, bool) { return "1", true }}
			bare.EdgeAttrs = append(bare.EdgeAttrs, &encoding.Column{Name: column.Weight, Type: encoding.Int, Values: ones})
		}
		doc = &bare
	}
	header := func(directed bool, values encoding.Table) string {
		kind, typ := "sym", coordinate.Unweighted
		if directed {
			kind = "asym"
		}
		if len(values) > 0 && !unweighted {
			typ = typeOfWeights(values[0], len(doc.Edges), read)
		}
		_, someDirected := loss.Direction(doc)
		if export.HasParallel(doc, someDirected) {
			typ = typ.Multiple()
		}
		return fmt.Sprintf("%% %s %s\n%% %d %d %[4]d\n", kind, typ, len(doc.Edges), doc.NumNodes())
	}
	return coordinate.Format{Name: "KONECT", Values: coordinate.KONECTValues, Header: header}.Write(ctx, w, doc, opts)
}

// holdsCounts reports whether weights are still what [Read] gave the records of
// a positive network: whole numbers that sum to the number of records.
func holdsCounts(doc *encoding.Document, weights *encoding.Column) bool {
	sum := 0
	for row := range doc.Edges {
		text, ok := weights.Text(row)
		count, err := strconv.Atoi(text)
		if !ok {
			count = 1
		} else if err != nil {
			return false
		}
		sum += count
	}
	return sum == len(doc.Edges)
}

func isAllOnes(weights *encoding.Column) bool {
	for _, v := range weights.Values.All() {
		if v.Text != "1" {
			return false
		}
	}
	return true
}

// typeOfWeights returns the narrowest type that admits a numeric column, but
// none narrower than the one that it was read with.
func typeOfWeights(c *encoding.Column, rows int, read coordinate.WeightType) coordinate.WeightType {
	typ := coordinate.PosWeighted
	switch read {
	case coordinate.Weighted, coordinate.Weighted.Multiple():
		return coordinate.Weighted
	case coordinate.Signed, coordinate.Signed.Multiple():
		typ = coordinate.Signed
	}
	for row := range rows {
		text, _ := c.Text(row)
		switch weight, _ := strconv.ParseFloat(text, 64); {
		case weight == 0:
			return coordinate.Weighted
		case weight < 0:
			typ = coordinate.Signed
		}
	}
	return typ
}
