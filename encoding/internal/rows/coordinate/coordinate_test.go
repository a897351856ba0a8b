package coordinate

import (
	"strings"
	"testing"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/formattest"
)

const heading = "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n"

func TestEntriesComeBackBelowTheDiagonal(t *testing.T) {
	doc := &encoding.Document{
		Nodes: encoding.NameRange{Base: 1, Count: 3}, Edges: [][2]int32{{0, 1}, {2, 1}},
		EdgeAttrs: encoding.Table{formattest.Column("weight", "0.5", "2")},
	}
	format := Format{Values: []string{"weight"}, Lower: true, Header: func(bool, encoding.Table) string { return heading }}
	var file strings.Builder
	if err := format.Write(t.Context(), &file, doc, encoding.WriteOptions{}); err != nil || file.String() != heading+"2 1 0.5\n3 2 2\n" {
		t.Fatalf("wrote %q, %v", file.String(), err)
	}
	read, err := ReadMatrixMarket(t.Context(), strings.NewReader(file.String()), encoding.ReadOptions{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	if got, want := formattest.Describe(read), "2-1[weight=0.5] 3-2[weight=2]"; got != want {
		t.Errorf("read %s, want %s", got, want)
	}
}

func TestEntriesMustFitTheDeclaredSize(t *testing.T) {
	for name, entries := range map[string]string{
		"too few":     "2 1 1\n",
		"too many":    "2 1 1\n3 1 1\n3 2 1\n",
		"a row of 0":  "2 1 1\n0 1 1\n",
		"a row above": "2 1 1\n4 1 1\n",
	} {
		if _, err := ReadMatrixMarket(t.Context(), strings.NewReader(heading+entries), encoding.ReadOptions{}, nil); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}
