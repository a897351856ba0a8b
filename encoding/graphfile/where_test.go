package graphfile_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"gdense.example/encoding"
	"gdense.example/encoding/graphfile"
	"gdense.example/encoding/label"
	"gdense.example/gdense"
)

// A measure is a column whose values are spelled from small whole numbers, in their order.
type measure struct {
	name        string
	cell, value func(n int) string // in the file, and in a condition
}

func day(n int) time.Time { return time.Date(2013, 8, 1+n, 0, 0, 0, 0, time.UTC) }

var measures = []measure{
	{"weight", func(n int) string { return fmt.Sprint(float64(n-2) / 4) }, func(n int) string { return fmt.Sprintf("%de-2", 25*(n-2)) }},
	{"size", func(n int) string { return fmt.Sprint(5 * n) }, func(n int) string { return fmt.Sprint(5*n, ".0") }},
	{"stamp", func(n int) string { return fmt.Sprint(day(n).UnixMilli()) }, func(n int) string { return day(n).Format(time.DateOnly) }},
	{"date", func(n int) string { return day(n).In(time.FixedZone("", -3600)).Format(time.RFC3339) }, func(n int) string { return day(n).Format(time.RFC3339) }},
	{"kind", func(n int) string { return fmt.Sprint("k", n) }, func(n int) string { return fmt.Sprint("k", n) }},
}

// randomFilter returns a table of the records, some conditions, the table that is
// left if its rows are cut beforehand, and the number of rows cut.
func randomFilter(rng *rand.Rand, records [][2]int32) (whole string, where []string, cut string, filtered int) {
	const values = 8
	var tests []func(row []int) bool
	for range 1 + rng.IntN(2) {
		at, n := rng.IntN(len(measures)), 2+rng.IntN(values-4)
		operator := []string{"=", "!=", "<", "<=", ">", ">="}[rng.IntN(6)]
		where = append(where, measures[at].name+operator+measures[at].value(n))
		tests = append(tests, func(row []int) bool {
			x := row[at]
			return x < values && map[string]bool{"=": x == n, "!=": x != n, "<": x < n, "<=": x <= n, ">": x > n, ">=": x >= n}[operator]
		})
	}
	var all, kept strings.Builder
	for _, e := range records {
		line, row := fmt.Sprint(e[0], ",", e[1]), make([]int, len(measures))
		for i, m := range measures {
			line += ","
			if row[i] = rng.IntN(values + 1); row[i] < values { // The last stands for none.
				line += m.cell(row[i])
			}
		}
		fmt.Fprintln(&all, line)
		if slices.ContainsFunc(tests, func(meets func([]int) bool) bool { return !meets(row) }) {
			filtered++
		} else {
			fmt.Fprintln(&kept, line)
		}
	}
	const header = "source,target,weight,size,stamp,date,kind\n"
	return header + all.String(), where, header + kept.String(), filtered
}

func orFatal[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

// densestPart spells the maximum density and the records of the densest subgraph, with their kinds.
func densestPart(t *testing.T, g *graphfile.Graph) string {
	densest := orFatal(gdense.Densest(t.Context(), g))(t)
	part := orFatal(g.Subgraph(t.Context(), densest.Members()))(t)
	var records []string
	for i, e := range part.Edges {
		kind, _ := part.EdgeAttrs.Column("kind").Text(i)
		if e[0] != e[1] {
			records = append(records, fmt.Sprintln(part.Nodes.Name(int(e[0])), part.Nodes.Name(int(e[1])), kind))
		}
	}
	return fmt.Sprint(densest.Density(), records)
}

func openNamed(t *testing.T, text, name string, opts graphfile.Options) *graphfile.Graph {
	return orFatal(graphfile.OpenReader(t.Context(), strings.NewReader(text), name, opts))(t)
}

func spell(t *testing.T, doc *encoding.Document, format graphfile.Format) string {
	var text bytes.Buffer
	if err := graphfile.Write(t.Context(), &text, doc, graphfile.WriteOptions{Format: format}); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestFilteringEqualsCuttingTheFile(t *testing.T) {
	formats := []graphfile.Format{graphfile.CSV, graphfile.TSV, graphfile.EdgeList, graphfile.GraphML, graphfile.DOT, graphfile.GEXF, graphfile.GML, graphfile.JSON}
	for seed := range uint64(64) {
		rng, format := rand.New(rand.NewPCG(seed, 22)), formats[int(seed)%len(formats)]
		records := make([][2]int32, 80)
		for i := range records {
			records[i] = [2]int32{rng.Int32N(12), rng.Int32N(12)}
		}
		whole, where, cut, filtered := randomFilter(rng, records)
		t.Run(fmt.Sprint(format, where), func(t *testing.T) {
			opts := graphfile.Options{Multi: rng.IntN(2) == 0}
			unfiltered, want := openNamed(t, whole, "a.csv", opts), openNamed(t, cut, "a.csv", opts)
			text := spell(t, unfiltered.Document(), format)
			opts.Where, opts.Format = where, format
			g := openNamed(t, text, "", opts)
			if got, want := densestPart(t, g), densestPart(t, want); got != want {
				t.Errorf("filtered: %s\ncut: %s", got, want)
			}
			opts.Lean = true
			for _, g := range []*graphfile.Graph{g, openNamed(t, text, "", opts), orFatal(graphfile.FromDocument(t.Context(), unfiltered.Document(), opts))(t)} {
				if got := g.Document().Reading.Filtered; got != filtered || g.Order() != unfiltered.Order() || g.Size() != want.Size() {
					t.Errorf("%d nodes, %d edges and %d filtered; want %d, %d and %d", g.Order(), g.Size(), got, unfiltered.Order(), want.Size(), filtered)
				}
			}

			if !format.Holds(graphfile.GraphAttributes) {
				format = graphfile.GraphML
			}
			labelled := orFatal(g.Label(orFatal(gdense.Analyze(t.Context(), g))(t)))(t)
			proof := orFatal(label.Verify(t.Context(), openNamed(t, spell(t, labelled, format), "", graphfile.Options{}).Document()))(t)
			if proof.Filtered != filtered || proof.Edges != want.Size() {
				t.Errorf("the labels count %d edges and %d filtered; want %d and %d", proof.Edges, proof.Filtered, want.Size(), filtered)
			}
		})
	}
}

func TestFilteringInPassesEqualsCuttingTheFile(t *testing.T) {
	_, records := skewedRecords()
	for seed, format := range []graphfile.Format{graphfile.CSV, graphfile.TSV, graphfile.EdgeList} {
		whole, where, cut, filtered := randomFilter(rand.New(rand.NewPCG(uint64(seed), 22)), records)
		path := filepath.Join(t.TempDir(), "a."+format.Extensions()[0])
		text := spell(t, openNamed(t, whole, "a.csv", graphfile.Options{}).Document(), format)
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		opts := graphfile.Options{Memory: littleMemory}
		opts.Where = where
		g := orFatal(graphfile.Open(t.Context(), path, opts))(t)
		if counts, streamed := g.Streamed(); !streamed || g.Document().Reading.Filtered != filtered || int(counts.Records) != len(records)-filtered {
			t.Errorf("%s under %s: %+v, and %d filtered; want %d", format, where, counts, g.Document().Reading.Filtered, filtered)
		}
		if got, want := densestPart(t, g), densestPart(t, openNamed(t, cut, "a.csv", graphfile.Options{})); got != want {
			t.Errorf("%s under %s\nin passes: %.500s\ncut: %.500s", format, where, got, want)
		}
	}
}

func TestConditionsInPassesActAsOnTheWholeFile(t *testing.T) {
	nodes, records := skewedRecords()
	for _, test := range []struct{ name, header, row, where, fault string }{
		{"a.mtx", fmt.Sprintln("%%MatrixMarket matrix coordinate real general\n", nodes, nodes, len(records)), "U V W\n", "weight>2", ""},
		{"out.sample", "% sym positive\n", "U V 1 W\n", "time!=2", ""},
		{"counted.txt", fmt.Sprintln(nodes, len(records)), "U V W\n", "3<6", ""},
		{"a.csv", "source,target,size\n", "U,V,W\n", "Size>2", ""},
		{"a.csv", "payer,payee,size\n", "U,V,W\n", "Payer>20", ""},
		{"counted.txt", fmt.Sprintln(nodes, len(records)), "U V W\n", "target!=3", ""},
		{"a.csv", "source,target,size\n", "U,V,W\n", "mass>2", `no edge has the attribute "mass"`},
		{"a.csv", "source,target,size\n", "U,V,W\n", "size>two", `compares numbers with "two"`},
		{"a.csv", "source,target,size\n1,2,0\n2,3,big\n", "U,V,W\n", "size>2", `edge 2 ("2" to "3") has size = "big", which is not a number`},
	} {
		path := saveRecords(t, test.name, test.header, test.row, records)
		var answers [2]string
		for i, memory := range []int64{0, littleMemory} {
			opts := graphfile.Options{Memory: memory}
			opts.Where = []string{test.where}
			switch g, err := graphfile.Open(t.Context(), path, opts); {
			case err == nil && test.fault == "":
				answers[i] = answersOf(t, g)
			case err == nil || test.fault == "" || !strings.Contains(err.Error(), test.fault):
				t.Errorf("%s under %s in %d bytes: the error is %v, want %q", test.name, test.where, memory, err, test.fault)
			}
		}
		if answers[0] != answers[1] {
			t.Errorf("%s, whole:\n%.500s\nin passes:\n%.500s", test.name, answers[0], answers[1])
		}
	}
}
