package names

import (
	"strings"
	"testing"

	"gdense.example/encoding"
)

func TestSpellerKeepsNamesOfEveryLength(t *testing.T) {
	var list encoding.NameList
	var edges [][2]int32
	for length := range int32(300) {
		list = append(list, strings.Repeat("a\x00\xff", 100)[:length])
		edges = append(edges, [2]int32{length, 299 - length})
	}
	s := NewSpeller(list, func(buf []byte, name string) []byte { return append(buf, name...) })
	for record, e := range edges {
		want := "<" + list[e[0]] + " to " + list[e[1]]
		if got := s.AppendEnds([]byte("<"), edges, record, " to "); string(got) != want {
			t.Fatalf("record %d is %q, want %q", record, got, want)
		}
	}
}
