package sniff

import (
	"fmt"
	"strings"
	"testing"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/lines"
)

func TestPeekReachesTheRows(t *testing.T) {
	long := strings.Repeat("1 ", 40_000) + "\n"
	for name, c := range map[string]struct {
		text  string
		start int
		kind  Kind
	}{
		"many comments": {strings.Repeat("# "+strings.Repeat("x", 1000)+"\n", 1500) + "a b\nb c\n", 1501, Edges},
		"long rows":     {strings.Repeat(long, 9), 1, Matrix},
	} {
		in, err := lines.NewReader(t.Context(), strings.NewReader(c.text), encoding.ReadOptions{})
		if err != nil {
			t.Fatal(err)
		}
		if l, err := Decide(Peek(in), Hint{}, encoding.ReadOptions{}); err != nil || l.Start != c.start || l.Kind != c.kind {
			t.Errorf("%s: another layout, or the error %v", name, err)
		}
	}
}

// These rules need more rows than an example should have.
func TestLongHeads(t *testing.T) {
	repeat := func(n int, format string) (text string) {
		for i := range n {
			text += fmt.Sprintf(format, i+1, i+2)
		}
		return text
	}
	for name, c := range map[string]struct {
		text string
		kind Kind
		ends [2]int
	}{
		"one wide line among edges":  {repeat(60, "%d %d\n") + "70 1 2 3\n", Edges, firstTwo},
		"two lone names among edges": {repeat(30, "%d %d\n") + "70\n71\n72 1\n", Edges, firstTwo},
		"ends that meet far down":    {repeat(150, "p,a%d,b%d\n") + repeat(150, "q,b%d,a%d\n"), Edges, [2]int{1, 2}},
	} {
		l, err := Decide(Head{Text: []byte(c.text), Whole: true}, Hint{}, encoding.ReadOptions{})
		if err != nil || l.Kind != c.kind || l.Ends != c.ends {
			t.Errorf("%s: another layout, or the error %v", name, err)
		}
	}
}

func TestManyEdgesExcuseAnInexactCountOfNodes(t *testing.T) {
	for names, want := range map[uint64]Verdict{30: NamedNodes, 41: NamedNodes, 42: AnEdge} {
		c := Counts{Nodes: 40, Edges: 64, Records: 64, Names: func() uint64 { return names }}
		if got, err := c.Judge(new(Layout)); got != want || err != nil {
			t.Errorf("%d names: got %v and %v, want %v", names, got, err, want)
		}
	}
}

// BenchmarkDecide times what the decision adds to the start of a command.
func BenchmarkDecide(b *testing.B) {
	for name, format := range map[string]string{"bare": "%d %d\n", "weighted": "%d %d 3\n", "words": "n%d,n%d,0.5,knows\n"} {
		var text []byte
		for i := 0; len(text) < 32<<10; i++ {
			text = fmt.Appendf(text, format, i/7, i*31%1000)
		}
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := Decide(Head{Text: text}, Hint{}, encoding.ReadOptions{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
