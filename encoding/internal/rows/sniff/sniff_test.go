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
