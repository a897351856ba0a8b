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

func TestAnEdgeWithoutAnIDComesBackWithoutOne(t *testing.T) {
	const edges = `<edge source="b" target="a"/><edge source="a" target="b" id="0"/>`
	text, ids := rewrite(t, directedFile("", `<node id="a"/><node id="b"/>`+edges), [2]int32{0, 1}, [2]int32{0, 1})
	if !slices.Equal(ids, []string{"1", "0"}) {
		t.Fatalf("got\n%s", text)
	}
	doc, _ := mustRead(t, text)
	if id, ok := doc.EdgeAttrs.Column(idColumn).Text(0); ok {
		t.Errorf("the first edge came back with the id %q", id)
	}
}

// A long run of records is edited by its templates, and not by the scanner.
func TestManyTurnedEdgesGetFreeIDs(t *testing.T) {
	const pairs = 4000
	var content strings.Builder
	var edges [][2]int32
	for i := range pairs + 1 {
		fmt.Fprintf(&content, `<node id="n%d"/>`, i)
	}
	for i := range int32(pairs) {
		fmt.Fprintf(&content, `<edge source="n%d" id="0" target="n%d"/><edge source="n%[2]d" id="0" target="n%[1]d"/>`, i, i+1)
		edges = append(edges, [2]int32{i, i + 1}, [2]int32{i, i + 1})
	}
	text, ids := rewrite(t, directedFile("", content.String()), edges...)
	if doc, _ := mustRead(t, text); !slices.Equal(ids, slices.Repeat([]string{"0", "1"}, pairs)) || !slices.Equal(doc.Edges, edges) {
		t.Errorf("the output ends with %s", text[len(text)-500:])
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
