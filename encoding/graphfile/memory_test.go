package graphfile

import (
	"bytes"
	"io"
	"math/rand/v2"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"

	"gdense.example/internal/mem"
)

func TestAZstdWindowIsNoLargerThanItsContent(t *testing.T) {
	const claimed, edges = 128 << 20, 50_000
	var text strings.Builder
	random := rand.New(rand.NewPCG(1, 0))
	for v := range edges {
		text.WriteString(strconv.Itoa(v) + " " + strconv.Itoa(random.IntN(edges)) + "\n")
	}
	// The second copy refers far back to the first, and the blank lines become blocks of one byte.
	content := text.String() + strings.Repeat("\n", 300_000) + text.String()
	var file bytes.Buffer
	w, err := zstd.NewWriter(&file, zstd.WithWindowSize(2<<20))
	if err != nil {
		t.Fatal(err)
	}
	if _, err := io.WriteString(w, content); err != nil || w.Close() != nil {
		t.Fatal("cannot compress")
	}
	file.Bytes()[5] = (27 - 10) << 3 // the window that zstd --long=27 claims

	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	doc, err := Read(t.Context(), bytes.NewReader(file.Bytes()), "g.txt.zst", ReadOptions{})
	runtime.ReadMemStats(&after)
	if err != nil || len(doc.Edges) != 2*edges {
		t.Fatalf("the file is not read whole: %v", err)
	}
	if taken := after.TotalAlloc - before.TotalAlloc; taken > claimed/2 {
		t.Errorf("reading %d bytes took %d", len(content), taken)
	}
}

func TestALongValueIsAnnouncedWithItsCopies(t *testing.T) {
	const length = 2 << 20
	t.Cleanup(func() { mem.SetGuard(func(int64) {}) })
	for _, test := range []struct{ name, before, piece, after string }{
		{"line.txt", "a b\nb ", "xx", "\n"},
		{"cell.csv", "source,target,note\na,b,", "xx", "\n"},
		{"lines.csv", "source,target,note\na,b,\"", "xxx\n", "\"\n"},
		{"g.dot", `graph { a [note="`, "xx", `"] }`},
		{"g.gml", `graph [ node [ id 1 note "`, "xx", `" ] ]`},
		{"plain.json", `{"links": [], "nodes": [{"id": "`, "xx", `"}]}`},
		{"escapes.json", `{"links": [], "nodes": [{"id": "`, `x\n`, `"}]}`},
		{"g.graphml", `<graphml><graph><node id="`, "xx", `"/></graph></graphml>`},
		{"g.gexf", `<gexf><graph><nodes><node id="`, "xx", `"/></nodes></graph></gexf>`},
	} {
		t.Run(test.name, func(t *testing.T) {
			announced := make(chan int64, 1000) // readers have goroutines of their own
			mem.SetGuard(func(bytes int64) { announced <- bytes })
			text := test.before + strings.Repeat(test.piece, length/len(test.piece)) + test.after
			if _, err := Read(t.Context(), strings.NewReader(text), test.name, ReadOptions{}); err != nil {
				t.Fatal(err)
			}
			var most int64
			for len(announced) > 0 {
				most = max(most, <-announced)
			}
			if most < 3*length {
				t.Errorf("the guard was asked for at most %d bytes, for a value of %d", most, length)
			}
		})
	}
}
