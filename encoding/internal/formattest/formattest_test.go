package formattest

import (
	"testing"

	"gdense.example/encoding"
)

// The readers' tests compare descriptions, so they miss whatever this leaves out.
func TestDescribeShowsDirectionsAttributesAndLoneNodes(t *testing.T) {
	doc := &encoding.Document{
		Nodes: encoding.NameList{"a", "b", "c"}, Edges: [][2]int32{{0, 1}, {1, 0}}, Mixed: []bool{true, false},
		NodeAttrs: encoding.Table{Column("n", "1")}, EdgeAttrs: encoding.Table{Column("w", "2", "3")},
	}
	if got, want := Describe(doc), "a>b[w=2] b-a[w=3] a{n=1} c"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
