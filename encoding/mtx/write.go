package mtx

import (
	"context"
	"fmt"
	"io"
	"slices"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/loss"
	"gdense.example/encoding/internal/rows/coordinate"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/names"
)

// Write writes a coordinate matrix with one entry for each edge record:
// symmetric for an undirected graph, and otherwise general. A matrix that was
// read as skew-symmetric or hermitian stays so while its entries stay below the
// diagonal. Nodes named 1 to n keep their numbers. One warning names what is
// left out.
func Write(ctx context.Context, w io.Writer, doc *encoding.Document, opts encoding.WriteOptions) error {
	if err := doc.Validate(); err != nil {
		return err
	}
	undirected := "symmetric"
	if s, ok := doc.Origin.(coordinate.Symmetry); ok && fits(doc, s) {
		bare := *doc
		bare.Origin = nil
		doc, undirected = &bare, string(s)
	}
	header := func(directed bool, values encoding.Table) string {
		field, symmetry := []string{"pattern", "real", "complex"}[len(values)], undirected
		if len(values) == 1 && values[0].Type == encoding.Int {
			field = "integer"
		}
		if directed {
			symmetry = "general"
		}
		return fmt.Sprintf("%%%%MatrixMarket matrix coordinate %s %s\n%d %[3]d %d\n",
			field, symmetry, doc.NumNodes(), len(doc.Edges))
	}
	return coordinate.Format{Name: "Matrix Market", Values: coordinate.MatrixMarketValues, Lower: true, Header: header}.Write(ctx, w, doc, opts)
}

// fits reports whether a document can be written with the symmetry: it has the
// values, and no entry would move to its mirror image.
func fits(doc *encoding.Document, s coordinate.Symmetry) bool {
	needed := coordinate.MatrixMarketValues
	if s == coordinate.SkewSymmetric {
		needed = needed[:1]
	}
	for _, name := range needed {
		if column.Numeric(doc.EdgeAttrs.Column(name), len(doc.Edges)) == nil {
			return false
		}
	}
	number, _ := names.Numbering(doc.Nodes)
	_, directed := loss.Direction(doc)
	return !directed && !slices.ContainsFunc(doc.Edges, func(e [2]int32) bool { return number[e[0]] < number[e[1]] })
}
