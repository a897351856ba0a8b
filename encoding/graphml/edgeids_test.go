package graphml

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gdense.example/encoding"
)

var edgeID = regexp.MustCompile(`<edge [^>]*\bid="([^"]*)"`)

// rewrite reads a file, points its edges as given, and writes it.
func rewrite(t *testing.T, text string, edges ...[2]int32) (written string, ids []string) {
	t.Helper()
	doc, _ := mustRead(t, text)
	doc.Edges = edges
	var out strings.Builder
	if err := Write(t.Context(), &out, doc, encoding.WriteOptions{}); err != nil {
		t.Fatal(err)
	}
	for _, match := range edgeID.FindAllStringSubmatch(out.String(), -1) {
		ids = append(ids, match[1])
	}
	return out.String(), ids
}

func TestTurnedEdgesDoNotShareAnID(t *testing.T) {
	const street = `<node id="a"/><node id="b"/><edge source="a" target="b" id="0"/><edge source="b" target="a" id="0"/><edge source="a" target="b" id="1"/>`
	there, back := [2]int32{0, 1}, [2]int32{1, 0}
	for name, text := range map[string]string{
		"ids":                  directedFile("", street),
		"ids that a key hides": directedFile(`<key id="k" for="edge" attr.name="id" attr.type="string"><default>x</default></key>`, street),
	} {
		t.Run(name, func(t *testing.T) {
			turned, ids := rewrite(t, text, there, there, there)
			if !slices.Equal(ids, []string{"0", "2", "1"}) || strings.Count(turned, `<data key="gd_old_id">0</data>`) != 1 {
				t.Errorf("got\n%s", turned)
			}
			if again, _ := rewrite(t, turned, there, there, there); again != turned {
				t.Errorf("a second writing gave\n%s", again)
			}
			restored, ids := rewrite(t, turned, there, back, there)
			if !slices.Equal(ids, []string{"0", "0", "1"}) || strings.Contains(restored, "gd_old_id") {
				t.Errorf("turned back, it is\n%s", restored)
			}
		})
	}
}

func TestADefaultOnEveryNodeIsExpansion(t *testing.T) {
	var nodes strings.Builder
	for i := range 3000 {
		fmt.Fprintf(&nodes, `<node id="%d"/>`, i)
	}
	text := directedFile(`<key id="k" for="node" attr.name="a"><default>`+strings.Repeat("x", 50_000)+`</default></key>`, nodes.String())
	if _, err := Read(t.Context(), strings.NewReader(text), encoding.ReadOptions{}); !errors.Is(err, encoding.ErrLimit) {
		t.Errorf("got %v", err)
	}
}
