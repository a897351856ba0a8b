package coordinate

import (
	"bytes"
	"context"
	"io"
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/edgebuf"
)

// TimeColumn names the fourth field of an entry of KONECT.
const TimeColumn = "time"

// KONECTValues names the fields after the ends of an entry.
var KONECTValues = []string{column.Weight, TimeColumn}

// A WeightType says what the third field means and whether pairs may repeat,
// as in J. Kunegis, Handbook of Network Analysis. It is the Origin of a document.
type WeightType string

// The types of weights.
const (
	Unweighted  WeightType = "unweighted"
	Positive    WeightType = "positive" // unweighted, and the field counts parallel edges
	PosWeighted WeightType = "posweighted"
	Signed      WeightType = "signed"   // any weight but 0
	Weighted    WeightType = "weighted" // ratings
	Dynamic     WeightType = "dynamic"  // +1 adds an edge and -1 removes it
)

// Multiple returns the like type that allows parallel edges.
func (t WeightType) Multiple() WeightType {
	if t == Unweighted {
		return Positive
	}
	return "multi" + t
}

// Extras returns nothing, since the records say all that the type does.
func (WeightType) Extras() []string { return nil }

// ReadKONECT reads a file as package konect describes it. The pass may be nil.
func ReadKONECT(ctx context.Context, r io.Reader, opts encoding.ReadOptions, pass *edgebuf.Pass) (*encoding.Document, error) {
	in, err := lines.NewReader(ctx, r, opts)
	if err != nil {
		return nil, err
	}
	layout := Layout{Values: KONECTValues, Ragged: true}
	var kind string
	var typ WeightType
	var first []byte
	for len(first) == 0 {
		line, ok := in.Next()
		if !ok {
			if kind == "" || layout.Size == nil || in.Err() != nil {
				return nil, in.Ended("the file has no edges, only comments or blank lines")
			}
			break
		}
		if line = lines.Trim(line); !lines.IsComment(line) {
			first = line
			continue
		}
		comment := bytes.TrimLeft(line, "%#")
		word, rest := lines.Field(comment)
		if w := strings.ToLower(string(word)); kind == "" && (w == "sym" || w == "asym" || w == "bip") {
			second, _ := lines.Field(rest)
			kind, typ = w, WeightType(bytes.ToLower(second))
		} else if counts := lines.Counts(comment); len(counts) == 3 && layout.Size == nil {
			layout.Size = &Size{Entries: counts[0], Rows: counts[1], Columns: counts[2], Line: in.Line}
		}
	}
	if kind == "bip" {
		layout.Sides = [2]string{"L", "R"}
	} else if size := layout.Size; size != nil {
		size.Rows = max(size.Rows, size.Columns)
		size.Columns = size.Rows
	}
	layout.Events, layout.Counts = typ == Dynamic, typ == Positive
	needed := opts
	if opts.Keep != nil && (typ == Positive || typ == Dynamic) {
		needed.Keep = func(name string) bool { return name == column.Weight || typ == Dynamic || opts.Keep(name) }
	}
	entries, err := NewReader(in, layout, needed, pass)
	if err != nil {
		return nil, err
	}
	if err := entries.Line(first); err != nil {
		return nil, in.Fault(err)
	}
	if err := entries.ReadAll(); err != nil {
		return nil, err
	}
	doc, err := entries.Document(kind == "asym")
	if err != nil {
		return nil, err
	}
	if !entries.kept {
		return doc, nil
	}
	if err := typ.interpret(doc, in.Offset(), build.NewContext(opts)); err != nil {
		return nil, &encoding.Error{Err: err}
	}
	return doc, nil
}

// interpret turns the entries of a file of the given size into edges, and
// drops the columns that were read only for that.
func (t WeightType) interpret(doc *encoding.Document, size int64, opts *build.Context) (err error) {
	switch t {
	case Dynamic:
		err = replay(doc, opts)
	case Positive:
		err = unfold(doc, size, opts)
	}
	if opts.Keep == nil {
		doc.Origin = t
	} else {
		doc.EdgeAttrs = slices.DeleteFunc(doc.EdgeAttrs, func(c *encoding.Column) bool { return !opts.Keep(c.Name) })
	}
	return err
}
