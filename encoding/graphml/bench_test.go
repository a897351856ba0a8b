package graphml

import (
	"io"
	"strconv"
	"strings"
	"testing"

	"gdense.example/encoding"
	"gdense.example/internal/generate"
)

// generatedFile returns a random graph with a name for each node, and a weight
// and a kind for each edge.
func generatedFile(t testing.TB, m int) string {
	n, edges := generate.Random(m/5, m, 1)
	nodes := make(encoding.NameList, n)
	for i := range nodes {
		nodes[i] = "n" + strconv.Itoa(i)
	}
	text, _ := mustWrite(t, &encoding.Document{
		Nodes: nodes, Edges: edges,
		NodeAttrs: encoding.Table{listed("name", encoding.String, nodes...)},
		EdgeAttrs: encoding.Table{
			computed("weight", encoding.Float, m, func(row int) (string, bool) { return "0." + strconv.Itoa(row%1000), true }),
			computed("kind", encoding.String, m, func(int) (string, bool) { return "road", true }),
		},
	})
	return text
}

// BenchmarkGraphML reports the time for each edge, which linear growth keeps level.
func BenchmarkGraphML(b *testing.B) {
	for _, m := range []int{100_000, 1_000_000} {
		text := generatedFile(b, m)
		doc, _ := mustRead(b, text)
		doc = labelled(doc)
		read := func(keep func(string) bool) error {
			_, err := Read(b.Context(), sizedReader{strings.NewReader(text)}, encoding.ReadOptions{Keep: keep})
			return err
		}
		for _, c := range []struct {
			name string
			run  func() error
		}{
			{"read", func() error { return read(nil) }},
			{"stream", func() error { return read(func(string) bool { return false }) }},
			{"splice", func() error { return Write(b.Context(), io.Discard, doc, encoding.WriteOptions{}) }},
			{"fresh", func() error { return Write(b.Context(), io.Discard, withoutOrigin(doc), encoding.WriteOptions{}) }},
		} {
			b.Run(c.name+"/edges="+strconv.Itoa(m), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					if err := c.run(); err != nil {
						b.Fatal(err)
					}
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/float64(m), "ns/edge")
			})
		}
	}
}
