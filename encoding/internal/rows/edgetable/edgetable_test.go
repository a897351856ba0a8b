package edgetable_test

import (
	"context"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"

	"gdense.example/encoding"
	"gdense.example/encoding/csv"
	"gdense.example/encoding/internal/formattest"
	"gdense.example/encoding/internal/rows/edgetable"
	"gdense.example/encoding/internal/rows/sniff"
	"gdense.example/encoding/internal/store/column"
)

// unnamed reads a file of which nothing is known.
var unnamed = formattest.Codec{
	Read: func(ctx context.Context, r io.Reader, opts encoding.ReadOptions) (*encoding.Document, error) {
		return edgetable.Read(ctx, r, sniff.Hint{}, opts)
	},
	Write: csv.Write,
}

var (
	directed  = encoding.ReadOptions{Directed: true}
	bipartite = encoding.ReadOptions{Bipartite: true}
)

const filled = "0 5 -1 -1\n5 0 -1 -1\n-1 -1 0 -1\n-1 -1 -1 0\n"

const ratings = "buyerId,bookId,rating\n1,1,4\n1,2,5\n2,1,3\n"

var cases = []formattest.Case{
	{Name: "triples", Text: "a likes b\nb knows c\nc likes a\n", Want: "a-b[column2=likes] b-c[column2=knows] c-a[column2=likes]"},
	{Name: "SIF", Text: "a pp b c\nb pd c\nd\nc pp a\n", Want: "a>b[interaction=pp] a>c[interaction=pp] b>c[interaction=pd] c>a[interaction=pp] d"},
	{Name: "an end mark", Text: "1 2\n2 3\n3 1\n-1 -1\n", Want: "1-2 2-3 3-1 -1--1", Warning: `such as "-1"`},
	{Name: "time first", Text: "1500000000 7 8\n1500000020 8 9\n", Want: "7-8[column1=1500000000] 8-9[column1=1500000020]"},
	{Name: "header in a comment", Text: "# t i j\n5 1 2\n5 2 3\n", Want: "1-2[t=5] 2-3[t=5]"},
	{Name: "a remark is no header", Text: "# made by hand\n1 2 3\n2 3 4\n", Want: "1-2[weight=3] 2-3[weight=4]"},
	{Name: "weights in a comment header", Text: "# From To WEIGHT\n1 2 3\n", Want: "1-2[weight=3]"},
	{Name: "twin names", Text: "n,GeneA,GeneB\n1,p53,mdm2\n", Want: "p53-mdm2[n=1]"},
	{Name: "a series of nodes is no header", Text: "gene1 gene2\ngene3 gene4\n", Want: "gene1-gene2 gene3-gene4"},
	{Name: "head, relation, tail", Text: "head,relation,tail\na,is,b\n", Want: "a-b[relation=is]"},
	{Name: "a short header without row names", Text: "from to\n1 2 0.5\n2 3 0.5\n3 1 2.5\n", Want: "1-2[weight=0.5] 2-3[weight=0.5] 3-1[weight=2.5]"},
	{Name: "dates called from and to", Text: "who,from,to\na,2020-01-01,2020-02-02\n", Want: "2020-01-01-2020-02-02[who=a]", Warning: "hold dates"},
	{Name: "an unknown header", Text: "wer wen\na b\nb c\nc a\n", Want: "wer-wen a-b b-c c-a", Warning: "if it is a header"},
	{Name: "a count above words", Text: "3\na b\nb c\nc a\n", Want: "a-b b-c c-a", Warning: "title"},
	{Name: "a header of two rows", Text: "Pair,,Found\ngene1,gene2,score\na,b,1\nb,c,2\n", Want: "a-b[score=1] b-c[score=2]", Warning: "title"},
	{Name: "arrows between full names", Text: "Ann Lee -> Bo\nBo -> Cy Young\n", Want: "Ann Lee-Bo Bo-Cy Young"},
	{Name: "arrows before lists", Text: "a -> b, c\nb -> c, a\nc -> a\n", Want: "a-b a-c b-c b-a c-a"},
	{Name: "Python's pairs", Text: "('a', 'b c'),\n('b c', 'd'),\n", Want: "a-b c b c-d"},
	{Name: "facts", Text: "edge(1,2).\nedge(2,3).\n", Want: "1-2 2-3"},
	{Name: "a database's console", Text: " src | dst\n-----+----\n   1 |   2\n(1 row)\n", Want: "1-2"},
	{Name: "lists among attributes", Text: "from,to,n\na,b;c,1\nb,a,2\nc,a;b,3\n", Want: "a-b;c[n=1] b-a[n=2] c-a;b[n=3]", Warning: "lists of nodes"},
	{Name: "a line for each neighbour", Text: "1 2\n2 {}\n3 {}\n2 0\n3 0\n", Fault: "multi-line"},
	{Name: "a sentence above words", Text: "Friends in the club\na b\nb c\nc a\n", Want: "a-b b-c c-a", Warning: "title"},
	{Name: "joined lists", Text: "gene1 gene2\nx y\ngene1 gene2\ny z\n", Want: "x-y y-z"},
	{Name: "nodes below the edges", Text: "from,to\na,b\n\nid,group\na,g\n", Want: "a-b id-group a-g", Warning: "table of nodes"},
	{Name: "groups of three", Text: "a b c\na c d\nb d a\nd a b\n", Warning: "were a group",
		Want: "a-b[weight=c] a-c[weight=d] b-d[weight=a] d-a[weight=b]"},
	{Name: "counts in a table", Text: "4,8\n" + strings.Repeat("1,2\n3,4\n", 4), Want: "4-8" + strings.Repeat(" 1-2 3-4", 4), Warning: "may count"},
	{Name: "a path with weights", Text: "1 2 50\n2 3 40\n3 4 70\n4 5 20\n", Want: "1-2[weight=50] 2-3[weight=40] 3-4[weight=70] 4-5[weight=20]"},
	{Name: "a node called %", Text: "from,to\n%,a\n% a remark, no more\n", Want: "%-a"},
	{Name: "spaces before a dictionary", Text: "Ann Lee E1 {}\nAnn Lee E2 {}\n", Fault: "put tabs"},
	{Name: "an earlier pair", Text: "gene1,gene2,from,to\na,b,1,5\nb,c,2,6\nc,a,3,7\n", Warning: `"gene1" and "gene2" would fit`,
		Want: "1-5[gene1=a,gene2=b] 2-6[gene1=b,gene2=c] 3-7[gene1=c,gene2=a]"},
	{Name: "a tag in a few rows", Text: "e 1 2\ne 2 3\n", Want: "e-1[weight=2] e-2[weight=3]", Warning: "2 and 3 would fit"},
	{Name: "numbered columns", Text: "0,1\n7,8\n8,9\n", Want: "0-1 7-8 8-9", Warning: "may number the columns"},
	{Name: "statements", Text: "CREATE (a)-->(b)\nCREATE (b)-->(c)\n", Want: "CREATE-(a)-->(b) CREATE-(b)-->(c)", Warning: "Cypher"},
	{
		Name: "a two-mode matrix in long form", Text: "from,to,n\na,x,1\na,y,0\nb,x,0\nb,y,2\n", Warning: "each pair of nodes has a row",
		Want: "a-x[n=1] a-y[n=0] b-x[n=0] b-y[n=2]",
	},
	{Name: "a star of weight 1", Text: "1 0 1\n2 0 1\n3 0 1\n4 0 1\n", Want: "1-0[weight=1] 2-0[weight=1] 3-0[weight=1] 4-0[weight=1]"},
	{
		Name: "a star with numbered edges", Text: "0 1 0\n0 2 1\n0 3 2\n0 4 3\n0 5 4\n0 6 5\n0 7 6\n0 8 7\n", Warning: "would fit too",
		Want: "0-1[weight=0] 0-2[weight=1] 0-3[weight=2] 0-4[weight=3] 0-5[weight=4] 0-6[weight=5] 0-7[weight=6] 0-8[weight=7]",
	},
	{
		Name: "an earlier pair in two rows", Text: "gene1,gene2,from,to\na,b,1,5\nb,c,1,6\n", Warning: "would fit",
		Want: "1-5[gene1=a,gene2=b] 1-6[gene1=b,gene2=c]",
	},
	{Name: "a row of types", Text: "from,to\nstring,string\na,b\n", Want: "string-string a-b", Warning: "types"},
	{Name: "a total", Text: "from,to\na,b\nTotal,1\n", Want: "a-b Total-1", Warning: "a total"},
	{Name: "the header in another spelling", Text: "from,to\na,b\nTo,From\n", Want: "a-b To-From", Warning: "joined"},
	{Name: "a statement", Text: "INSERT(1,2) x;\nINSERT(2,3) x;\n", Opts: encoding.ReadOptions{Header: encoding.WithoutHeader}, Want: "INSERT(1-2) x; INSERT(2-3) x;", Warning: "brackets"},
	{Name: "NUL bytes", Text: "a b\nb \x00\x00\x00c\n", Want: "a-b b-\x00\x00\x00c", Warning: "NUL"},
	{Name: "edges among 0 and 1", Text: "source,target,w\n0,1,1\n1,0,1\n0,0,1\n1,1,0\n", Want: "0-1[w=1] 1-0[w=1] 0-0[w=1] 1-1[w=0]"},
	{Name: "dashes", Text: "a-b\nb-c\n", Want: "a-b b-c"},
	{Name: "bars within names", Text: "gi|1 gi|2\ngi|2 gi|3\n", Want: "gi|1-gi|2 gi|2-gi|3"},
	{Name: "colons within names", Text: "std::a std::b\n", Want: "std::a-std::b"},
	{Name: "tuples", Text: "(0, 1) (1, 1)\n", Want: "(0, 1)-(1, 1)"},
	{Name: "a dictionary after commas", Text: "a,b,{'x': 1, 'y': 2}\n", Want: "a-b[x=1,y=2]"},
	{Name: "measures", Text: "0.5 0.25\n1.5 0.75\n", Want: "0.5-0.25 1.5-0.75", Warning: "look like measures"},
	{Name: "all pairs", Text: "ego,alter,tie\n1,2,1\n1,3,0\n1,4,0\n2,3,1\n2,4,0\n3,4,1\n", Warning: `even where "tie" is 0`,
		Want: "1-2[tie=1] 1-3[tie=0] 1-4[tie=0] 2-3[tie=1] 2-4[tie=0] 3-4[tie=1]"},
	{Name: "node table", Text: "Id,Label,X,Y\na,a,1,2\nb,b,2,1\n", Fault: "lists nodes"},
	{Name: "node table without a header", Text: "1 ash\n2 elm\n3 fir\n", Want: "1-ash 2-elm 3-fir", Warning: "no name comes twice"},
	{Name: "APOC", Text: "_id,name,_start,_end,_type\n1,ash,,,\n2,,,,\n3,,,,\n,,1,2,NEAR\n", Want: "1-2[_type=NEAR] 1{name=ash} 3"},

	{Name: "floats", Text: "1.0 1e+05\n100000 -2.0\n", Want: "1-100000 100000--2"},
	{Name: "floats beside a code", Text: "1.0 007\n1 7\n", Want: "1.0-007 1-7", Warning: `"1.0" and "1"`},
	{Name: "floats of our own", Text: "# source target\n1.0 1\n", Want: "1.0-1", Warning: `"1.0" and "1"`},
	{Name: "NA among quotes", Text: "\"from\",\"to\"\n\"NA\",\"b\"\n\"c\",NA\n", Want: "NA-b c", Warning: "missing in 1 row"},
	{Name: "NA among bare names", Text: "from,to\nZA,NA\n", Want: "ZA-NA", Warning: "Missing = NA"},
	{Name: "NA dropped", Text: "from,to\nZA,NA\nZA,BW\n", Opts: encoding.ReadOptions{Missing: []string{"NA"}}, Want: "ZA-BW", Warning: "missing in 1 row"},
	{Name: "a number dropped", Text: "1 0\n1 2\n", Opts: encoding.ReadOptions{Missing: []string{"0"}}, Want: "1-2", Warning: "missing in 1 row"},

	{Name: "two modes", Text: ratings, Want: "1-1[rating=4] 1-2[rating=5] 2-1[rating=3]", Warning: "Bipartite"},
	{Name: "arcs", Text: "a b\n", Opts: directed, Want: "a>b"},
	{Name: "said to be undirected", Text: "# Undirected graph\na b\n", Opts: directed, Want: "a-b"},
	{Name: "a column says undirected", Text: "from,to,Type\na,b,Undirected\n", Opts: directed, Want: "a-b"},

	{Name: "mutual neighbours", Text: "a b c d\nb a c\nc a b\nd a\ne\n", Want: "a-b a-c a-d b-c e"},
	{Name: "neighbours as arcs", Text: "a: b\nb: a\n", Opts: directed, Want: "a>b b>a"},
	{Name: "neighbours in brackets", Text: "'a': ['b', 'c d'],\n'b': [],\n", Want: "a-b a-c d"},
	{Name: "neighbours after their number", Text: "7 2 8 9\n8 1 9\n9 0\n5 1 7\n", Want: "7-8 7-9 8-9 5-7"},
	{Name: "neighbours in a cell", Text: "a\tb,c\nb\tc,a\nc\ta\n", Want: "a-b a-c b-c b-a c-a"},
	{Name: "neighbours or weights", Text: "1 2 3\n2 3 4\n3 4 1\n4 1 2\n", Warning: "adjlist",
		Want: "1-2[weight=3] 2-3[weight=4] 3-4[weight=1] 4-1[weight=2]"},
	{Name: "transposed", Text: "0 0 1 1 2 3\n1 2 2 3 3 4\n", Want: "0-1 0-2 1-2 1-3 2-3 3-4"},
	{Name: "transposed with names", Text: "source,a,b\ntarget,b,c\n", Want: "a-b b-c"},

	{Name: "symmetric matrix", Text: ",a,b,c\na,0,2,0\nb,2,0,0\nc,0,0,0\n", Want: "a-b[weight=2] c"},
	{Name: "directed matrix", Text: "0 1 0 0\n0 0 1 0\n1 0 0 0\n0 0 0 1\n", Want: "1>2 2>3 3>1 4>4"},
	{Name: "matrix as arcs", Text: ",a,b\na,0,1\nb,1,0\n", Opts: directed, Want: "a>b b>a"},
	{Name: "upper triangle", Text: ";a;b;c\na;;0,5;\nb;;;1\nc;;;\n", Want: "a-b[weight=0.5] b-c[weight=1]"},
	{Name: "rows in another order", Text: ",a,b,c\nc,0,1,0\na,0,0,0\nb,0,0,1\n", Want: "b-c a"},
	{Name: "R's names of columns", Text: "\"a.b\" \"X2\"\n\"a b\" 0 1\n\"2\" 1 0\n", Want: "a b-2"},
	{Name: "columns called id1 and id2", Text: "id1,id2,id3,id4\n0,1,0,0\n1,0,0,0\n0,0,0,1\n0,0,1,0\n", Want: "id1-id2 id3-id4"},
	{Name: "rows with a number and a name", Text: ",name,a,b,c\n0,a,0,1,0\n1,b,1,0,0\n2,c,0,0,0\n", Want: "a-b c"},
	{Name: "notes beside a matrix", Text: ",a,b,c,note\na,0,1,0,new\nb,1,0,0,old\nc,0,0,0,old\n", Want: "a-b c"},
	{Name: "a word in a matrix", Text: ",a,b,c\na,0,1,0\nb,one,0,0\nc,0,0,0\n", Fault: `3: entry 1 of the row, "one", is not a number`},
	{Name: "no-break space", Text: "a b c d\nb c\nc a d\u00a0e\nd a\n", Want: "a-b a-c a-d b-c c-a c-d\u00a0e d-a", Warning: "no-break space"},
	{Name: "Markdown's fence", Text: "```csv\nfrom,to\na,b\n```\n", Want: "a-b"},
	{Name: "brackets that are no tuple", Text: "from,to\n(a,b)\nc,d\n", Want: "(a-b) c-d", Warning: "brackets"},
	{Name: "a filler", Text: filled, Want: "1-2[weight=5] 1-3[weight=-1] 1-4[weight=-1] 2-3[weight=-1] 2-4[weight=-1] 3-4[weight=-1]", Warning: "Missing = -1"},
	{Name: "a filler dropped", Text: filled, Opts: encoding.ReadOptions{Missing: []string{"-1"}}, Want: "1-2[weight=5] 3 4"},
	{Name: "two-mode matrix", Text: ",x,y\na,1,0\nb,1,0\nc,0,0\n",
		Want: "a-x b-x a{side=source} b{side=source} c{side=source} x{side=target} y{side=target}"},
}

func TestRead(t *testing.T) { unnamed.Run(t, cases) }
func FuzzRead(f *testing.F) { unnamed.Fuzz(f, cases, formattest.Undirected) }

// A refusal or a warning is of use only if the options that it names then work.
func TestChosenEndsSettleEveryDoubt(t *testing.T) {
	for _, text := range []string{"1 2 3\n2 3 4\n3 4 1\n4 1 2\n", "0 1 0 0\n0 0 1 0\n1 0 0 0\n0 0 0 1\n", "0.5 0.25\n1.5 0.75\n", "a b c d\nb c\n"} {
		doc, warnings, err := unnamed.Parse(t, text, encoding.ReadOptions{Source: "1", Target: "2"})
		if err != nil || warnings != "" || len(doc.Edges) != strings.Count(text, "\n") {
			t.Errorf("%q: not an edge for each line, or %q, %v", text, warnings, err)
		}
	}
}

func TestTwoModesSurviveWriting(t *testing.T) {
	doc, warnings, err := unnamed.Parse(t, ratings, bipartite)
	if err != nil || doc.NumNodes() != 4 || strings.Contains(warnings, "Bipartite") {
		t.Fatalf("not four nodes, or %q, %v", warnings, err)
	}
	text, _ := unnamed.Print(t, doc)
	again, _, err := unnamed.Parse(t, text, bipartite)
	if err != nil {
		t.Fatal(err)
	}
	sorted := func(doc *encoding.Document) []string {
		return slices.Sorted(strings.FieldsSeq(formattest.Describe(doc)))
	}
	if got, want := sorted(again), sorted(doc); !slices.Equal(got, want) {
		t.Errorf("got %s\nwant %s", got, want)
	}
}

func TestReading(t *testing.T) {
	for text, want := range map[string]encoding.Reading{
		"1 2\n2 3\n":              {Format: "edgelist", Source: "1", Target: "2"},
		"w;To;From\n1;a;b\n":      {Format: "csv", Source: "From", Target: "To"},
		"a pp b\nb pp c\n":        {Format: "sif", Title: "SIF", Source: "1", Target: "3", Inferred: true},
		"# from to cost\n1 2 5\n": {Format: "edgelist", Source: "from", Target: "to", Weight: "cost"},
	} {
		if got := unnamed.MustParse(t, text).Reading; got != want {
			t.Errorf("%q: got %+v, want %+v", text, got, want)
		}
	}
}

// mixedRows returns a table of several blocks, with every kind of row that the
// workers leave to the reader, and what it holds.
func mixedRows(rows int) (text string, want []string) {
	var table strings.Builder
	table.WriteString("source,target,weight,note\n")
	for i := range rows {
		source, target := fmt.Sprint(i%5000), fmt.Sprintf("a.long.name.%d@example.org", i*7%9001)
		weight, note := fmt.Sprintf("%d.%03de-%02d", 1+i%9, i%1000, 1+i%20), "n"
		switch {
		case i < 2000:
		case i%1009 == 0:
			weight = "-.5"
		case i%1013 == 0:
			note = strings.Repeat("1,2,3,x\n", 1+i%3*20000/(1+i%7*1000))
		case i%1019 == 0:
			table.WriteString("\n# remark\n")
		}
		fmt.Fprintf(&table, "%s,%s,%s,\"%s\"\n", source, target, weight, note)
		want = append(want, strings.Join([]string{source, target, weight, note}, "|"))
	}
	return table.String(), want
}

func TestAnyNumberOfCoresReadsTheSame(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	text, want := mixedRows(30_000)
	var first *encoding.Document
	for _, cores := range []int{1, 2, 4} {
		runtime.GOMAXPROCS(cores)
		doc, _, err := unnamed.Parse(t, text, encoding.ReadOptions{Keep: func(string) bool { return true }})
		if err != nil || len(doc.Edges) != len(want) {
			t.Fatalf("%d cores: other edges, or the error %v", cores, err)
		}
		if _, ok := doc.EdgeAttrs[0].Values.(*column.Decimals); !ok {
			t.Error("the weights are held as text")
		}
		for i, e := range doc.Edges {
			weight, _ := doc.EdgeAttrs[0].Text(i)
			note, _ := doc.EdgeAttrs[1].Text(i)
			if got := strings.Join([]string{doc.Nodes.Name(int(e[0])), doc.Nodes.Name(int(e[1])), weight, note}, "|"); got != want[i] {
				t.Fatalf("%d cores: row %d is %.80q, want %.80q", cores, i, got, want[i])
			}
		}
		if first == nil {
			first = doc
		}
		if !slices.Equal(doc.Edges, first.Edges) {
			t.Errorf("%d cores number the nodes differently", cores)
		}
	}
}

// Rows of bare numbers have a parser of their own, which has to agree with the
// general one. A name that no row has sends every row to that.
func FuzzNumberRows(f *testing.F) {
	f.Add("1,2,3\n10,200,0.5\r\n123456789,07,1e-05\n4,5,.5\n1.0,2,3\n")
	f.Fuzz(func(t *testing.T, rows string) {
		text := "from,to,w\n" + strings.Repeat("1,2,3\n", sniff.SampleRows) + rows + "\n8,9,10\n8,9,10\n"
		opts := encoding.ReadOptions{Keep: func(string) bool { return true }}
		fast, _, fastErr := unnamed.Parse(t, text, opts)
		opts.Keep, opts.Missing = nil, []string{"no such name"}
		general, _, err := unnamed.Parse(t, text, opts)
		if fmt.Sprint(err) != fmt.Sprint(fastErr) || err == nil && formattest.Describe(fast) != formattest.Describe(general) {
			t.Fatalf("the parsers disagree, with the errors %v and %v", fastErr, err)
		}
	})
}
