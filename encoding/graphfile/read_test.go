package graphfile

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/unicode"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/formattest"
	"gdense.example/encoding/internal/textio/compress"
)

const (
	abc      = "a b\nb c\n"
	abcBzip2 = "\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\x39\xfb\x69\x55\x00\x00\x02\x51\x00\x00\x10\x40\x00\x38\x00\x20\x00\x22\x1e\x8d\x06\x68\x15\x2a\x18\x5d\xc9\x14\xe1\x42\x40\xe7\xed\xa5\x54"
)

func packed(tb testing.TB, extension, text string) string {
	tb.Helper()
	var out bytes.Buffer
	if err := compress.Write(&out, extension, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}); err != nil {
		tb.Fatal(err)
	}
	return out.String()
}

func readText(tb testing.TB, name, text string) (*encoding.Document, error) {
	return Read(tb.Context(), strings.NewReader(text), name, ReadOptions{})
}

const tinyGraphML = `<graphml><graph edgedefault="undirected"><node id="a"/><node id="b"/><edge source="a" target="b"/></graph></graphml>`

var detected = []struct{ name, file, text, want string }{
	{"GraphML", "", "<?xml version=\"1.0\"?>\n<!-- <html> -->\n" + tinyGraphML, "a-b"},
	{"GraphML misnamed", "g.csv", tinyGraphML, "a-b"},
	{"DOT", "", "# 1\n/* { */ // x\nSTRICT digraph \"a {\"{a->b}", "a>b"},
	{"DOT misnamed", "g.graphml", "graph{a--b}", "a-b"},
	{"a node called graph", "", "graph b {'w': 1}\n", "graph-b[w=1]"},
	{"names that look like JSON", "", "# source target\n{ 0\n", "{-0"},
	{"names that look like DOT", "", "# source target\ngraph {\n", "graph-{"},
	{"names in angle brackets", "", "<a> <b>\n", "<a>-<b>"},
	{"Matrix Market", "g.txt", "%MatrixMarket matrix coordinate pattern symmetric\n3 3 1\n2 1\n", "2-1 3"},
	{"Matrix Market by name", "g.MTX", "3 3 1\n2 1\n", "2-1 3"},
	{"KONECT", "out.x", "% bip unweighted\n1 1\n", "L1-R1"},
	{"METIS", "", "4 2\n2\n1 4\n\n2\n", "1-2 2-4 3"},
	{"METIS by name", "g.graph", "2 1 1\n2 5\n1 5\n", "1-2[weight=5]"},
	{"edge list called METIS", "g.graph", "0 1\n1 2\n2 3\n", "0-1 1-2 2-3"},
	{"edge list", "", "1 2\n2 3 4\n", "1-2 2-3[weight=4]"},
	{"edge list with commas", "", "a b {'x': 1, 'y': 2}\n", "a-b[x=1,y=2]"},
	{"edge list with decimal commas", "", "1 2 0,5\n", "1-2[weight=0,5]"},
	{"names and decimal commas", "", "a b 0,5\nb c 1,5\n", "a-b[weight=0,5] b-c[weight=1,5]"},
	{"SNAP called TSV", "g.tsv", "# FromNodeId\tToNodeId\n0\t1\n", "0-1"},
	{"CSV", "", "source,target\na,b\n", "a-b"},
	{"CSV without header", "g.edges", "1,2\n2,3\n", "1-2 2-3"},
	{"TSV", "", "w\tfrom\tto\n1\ta b\tc\n", "a b-c[w=1]"},
	{"spaces called CSV", "g.csv", abc, "a-b b-c"},
	{"Windows-1252", "", "caf\xe9 b\n", "café-b"},
	{"DIMACS", "g.txt", "c made by hand\np sp 2 1\nc arcs\na 1 2 5\n", "1>2[weight=5]"},
	{"PACE", "", "p tw 3 1\n1 2\n", "1-2 3"},
	{"STP", "g.gr", "SECTION Graph\nNodes 2\nEdges 1\nE 1 2 4\nEND\nEOF\n", "1-2[weight=4]"},
	{"DIMACS after long comments", "g.clq", strings.Repeat("c and so on\n", 4000) + "p edge 2 1\ne 1 2\n", "1-2"},
	{"edge list called DIMACS", "g.gr", "1 2\n2 3\n", "1-2 2-3"},
	{"graph6", "", "Bw\n", "0-1 0-2 1-2"},
	{"sparse6", "g.txt", ">>sparse6<<:An\n", "0-1"},
	{"SIF", "g.sif", "a pp b c\n", "a>b[interaction=pp] a>c[interaction=pp]"},
	{"pairs called SIF", "g.sif", abc, "a-b b-c"},
	{"TGF", "g.txt", "1 a\n2 b\n#\n1 2\n", "a>b"},
	{"TGF called CSV", "g.csv", "1 a\n2 b\n#\n1 2\n", "a>b"},
	{"edge list with a bare comment", "", "1 2\n2 3\n#\n3 1\n", "1-2 2-3 3-1"},
	{"table called a workbook", "g.xlsx", "source,target\na,b\n", "a-b"},
	{"bzip2", "", abcBzip2, "a-b b-c"},
	{"padded bzip2", "", abcBzip2 + abcBzip2 + strings.Repeat("\x00", 5000), "a-b b-c a-b b-c"},
	{"a split zip in one part", "", splitMark + zipOf("g.txt", "a b\nb c\n"), "a-b b-c"},
}

func TestDetection(t *testing.T) {
	utf16 := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder()
	for _, c := range detected {
		t.Run(c.name, func(t *testing.T) {
			forms := map[string]string{"plain": c.text, "gzip": packed(t, ".gz", c.text), "zstd": packed(t, ".zst", c.text)}
			half := len(c.text) / 2
			forms["two members"] = packed(t, ".gz", c.text[:half]) + packed(t, ".gz", c.text[half:])
			forms["padded gzip"] = forms["gzip"] + strings.Repeat("\x00", 700)
			if c.text == strings.ToValidUTF8(c.text, "") {
				forms["UTF-16"], _ = utf16.String(c.text)
				forms["gzip twice"] = packed(t, ".gz", forms["gzip"])
			}
			for form, text := range forms {
				doc, err := Read(t.Context(), iotest.HalfReader(strings.NewReader(text)), c.file, ReadOptions{})
				if err != nil {
					t.Errorf("%s: %v", form, err)
				} else if got := formattest.Describe(doc); got != c.want {
					t.Errorf("%s: got %s, want %s", form, got, c.want)
				}
			}
		})
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct{ file, text, want string }{
		{"g.graphml", "\n<!DOCTYPE html>\n<html><body>Not Found</body></html>", "HTML"},
		{"g.txt", "<HTML lang=en>\n<p>", "HTML"},
		{"g.xml", `<feed xmlns="x"></feed>`, "XML with the root <feed>"},
		{"g.txt", "DL N = 3\nformat = edgelist1\ndata:\n1 2\n", "UCINET"},
		{"g.txt", "*Tie data\nfrom to\na b\n", "VNA"},
		{"g.txt", "@nodes\nlabel\n0\n", "LEMON"},
		{"g.hcp", "NAME : g\nTYPE : HCP\nDIMENSION : 2\nEDGE_DATA_SECTION\n1 2\n", "TSPLIB"},
		{"g.txt", "graph TD;\n a --> b\n", "Mermaid"},
		{"g.txt", "---\nconfig:\n  look: neo\n---\n%% trees\nflowchart\n a ==> b\n", "Mermaid"},
		{"g.md", "```mermaid\nstateDiagram-v2\n a --> b\n```\n", "Mermaid"},
		{"g.z01", splitMark + zipOf("g.txt", "a b\n")[:40], "first part of a split zip"},
		{"g.zip", zipOf("g.txt", "a b\n")[9:], "later part of a split zip"},
		{"g.npz", zipOf("a.npy", "\x93NUMPY\x01"), "NumPy"},
		{"g.gw", "LEDA.GRAPH\nstring\n", "LEDA"},
		{"g.txt", "# a\nb 1\nc 2\n# b\nc 1\n# c\nd 0.5\n", "LGL"},
		{"g.lgl", "# 1\n2 1\n", "LGL"},
		{"g.zip", "PK\x03\x04 g.txt", "zip archive"},
		{"g.bin", "\x01\x00\x00\x00\x02\x03\x00\x07\xff\x00\x10\x00\x00\x11", "binary"},
		{"g.csv", "version https://git-lfs.example/spec/v1\nsize 12\n", "Git LFS"},
		{"g.dot", "", "empty"},
		{"g.gz", packed(t, ".gz", " \n"), "empty"},
		{"README", "This program finds dense subgraphs.\nIt is fast, and exact.\nEnjoy!\n", ":1: "},
		{"g.txt", "Sorry, this is no graph.\n", ":1: "},
		{"g.csv", "Sorry, this is no graph, but a note.\n", ":1: "},
		{"g.txt", "1 2\n3 4\n5", ":3: "},
		{"g.gz", packed(t, ".gz", packed(t, ".gz", packed(t, ".gz", abc))), "compressed more than 2 times"},
	} {
		_, err := readText(t, c.file, c.text)
		if placed, ok := errors.AsType[*encoding.Error](err); !ok || placed.File != c.file || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: the error is %v, want %q", c.text, err, c.want)
		}
	}
}

func codecFor(format Format) formattest.Codec {
	return formattest.Codec{
		Read: func(ctx context.Context, r io.Reader, opts encoding.ReadOptions) (*encoding.Document, error) {
			return Read(ctx, r, "", ReadOptions{ReadOptions: opts})
		},
		Write: func(ctx context.Context, w io.Writer, doc *encoding.Document, opts encoding.WriteOptions) error {
			return Write(ctx, w, doc, WriteOptions{opts, format})
		},
	}
}

// The graph is longer than the head, so detection sees only its start.
func TestEveryFormatIsDetectedAndChecked(t *testing.T) {
	doc := formattest.Random(8000, false)
	want := formattest.Undirected(doc)
	for _, c := range formats() {
		if c.write == nil {
			continue
		}
		text, _ := codecFor(c.format).Print(t, doc)
		for _, extension := range []string{".gz", ".zst"} {
			archive := packed(t, extension, text)
			if got, err := readText(t, "", archive); err != nil || formattest.Undirected(got) != want {
				t.Errorf("%s%s: another graph, or the error %v", c.format, extension, err)
			}
			for _, length := range []int{5, len(archive) / 2, len(archive) - 1} {
				if _, err := readText(t, "", archive[:length]); !strings.Contains(fmt.Sprint(err), "data ends too soon") {
					t.Errorf("%s%s cut to %d bytes: the error is %v", c.format, extension, length, err)
				}
			}
			damaged := []byte(archive)
			damaged[len(damaged)-3]++
			if _, err := readText(t, "", string(damaged)); !strings.Contains(fmt.Sprint(err), "damaged") {
				t.Errorf("%s%s damaged: the error is %v", c.format, extension, err)
			}
		}
	}
	if _, err := readText(t, "", abcBzip2[:len(abcBzip2)-3]); !strings.Contains(fmt.Sprint(err), "truncated") {
		t.Errorf("bzip2: the error is %v", err)
	}
}

func TestRegularMETISIsNoEdgeList(t *testing.T) {
	const n = 4000
	text := fmt.Sprintln(n, 3*n/2)
	for v := range n {
		text += fmt.Sprintln((v+1)%n+1, (v+n-1)%n+1, (v+n/2)%n+1)
	}
	if doc, err := readText(t, "", text); err != nil || len(doc.Edges) != 3*n/2 {
		t.Errorf("got another graph, or the error %v", err)
	}
}

func TestLimitsBoundMemory(t *testing.T) {
	var member bytes.Buffer
	packer, _ := gzip.NewWriterLevel(&member, gzip.BestCompression)
	_, err := packer.Write([]byte("#" + strings.Repeat(" ", 1<<20) + "\n"))
	if err = errors.Join(err, packer.Close()); err != nil {
		t.Fatal(err)
	}
	bomb := packed(t, ".gz", abc) + strings.Repeat(member.String(), 40)
	for name, c := range map[string]struct{ file, text string }{
		"bomb":          {"", bomb},
		"METIS":         {"g.graph", "2000000000 2000000000\n"},
		"Matrix Market": {"g.mtx", "2000000000 2000000000 1\n1 2\n"},
		"KONECT":        {"", "% sym\n% 1 2000000000 2000000000\n1 2\n"},
		"edge list":     {"", "2000000000 16\n" + strings.Repeat("1 1999999999\n", 16)},
		"zstd window":   {"", "\x28\xb5\x2f\xfd\x00\xa8\x01\x00\x00"},
	} {
		var err error
		used := formattest.Allocated(func() { _, err = readText(t, c.file, c.text) })
		if !errors.Is(err, encoding.ErrLimit) || used > 24<<20 {
			t.Errorf("%s: the error is %v, after %d bytes", name, err, used)
		}
	}
	opts := ReadOptions{ReadOptions: encoding.ReadOptions{MaxExpansion: 2000}}
	if _, err := Read(t.Context(), strings.NewReader(bomb), "", opts); err != nil {
		t.Errorf("with the limit raised: %v", err)
	}
}

func TestRecordsAreSizedOnce(t *testing.T) {
	const edges = 1 << 20
	text := strings.Repeat("100000 200000\n", edges)
	used := formattest.Allocated(func() {
		if _, err := readText(t, "", text); err != nil {
			t.Error(err)
		}
	})
	// Up to four workers have a block each.
	if most := uint64(edges*8*5/4 + 7<<20); used > most {
		t.Errorf("allocated %d bytes, want at most %d", used, most)
	}
}

func TestCancelEndsABlockedRead(t *testing.T) {
	for name, start := range map[string]string{"at once": "", "later": strings.Repeat("1 2\n", 200_000), "gzip": packed(t, ".gz", abc)[:12]} {
		ctx, cancel := context.WithCancel(t.Context())
		r, w := io.Pipe()
		go func() {
			_, _ = io.WriteString(w, start)
			cancel()
		}()
		if _, err := Read(ctx, r, "-", ReadOptions{}); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: the error is %v", name, err)
		}
		_ = r.Close()
	}
}

func TestFiles(t *testing.T) {
	dir := t.TempDir()
	doc := formattest.Random(20_000, true)
	for _, name := range []string{"g.txt", "g.CSV.gz", "g.graph.zst"} {
		path := filepath.Join(dir, name)
		if err := WriteFile(t.Context(), path, doc, WriteOptions{}); err != nil {
			t.Fatal(err)
		}
		var read, total int64
		got, err := ReadFile(t.Context(), path, ReadOptions{Progress: func(r, t int64) { read, total = r, t }})
		if err != nil || formattest.Undirected(got) != formattest.Undirected(doc) {
			t.Errorf("%s: another graph, or the error %v", name, err)
		}
		if info, err := os.Stat(path); err != nil || total != info.Size() || read <= total/2 || read > total {
			t.Errorf("%s: progress ended at %d of %d (%v)", name, read, total, err)
		}
	}
	for name, want := range map[string]string{"g.png": "does not tell the format", "g.csv.bz2": "not written", "none/g.csv": "g.csv"} {
		if err := WriteFile(t.Context(), filepath.Join(dir, name), doc, WriteOptions{}); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: the error is %v, want %q", name, err, want)
		}
	}
	if _, err := ReadFile(t.Context(), filepath.Join(dir, "missing"), ReadOptions{}); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("missing file: the error is %v", err)
	}
	if _, err := ReadFile(t.Context(), dir, ReadOptions{}); err == nil {
		t.Error("read a directory")
	}
}

func TestFormatOptionOverridesContent(t *testing.T) {
	doc, err := Read(t.Context(), strings.NewReader("graph {}\n"), "g.dot", ReadOptions{Format: EdgeList})
	if err != nil || formattest.Describe(doc) != "graph-{}" {
		t.Errorf("got another graph, or the error %v", err)
	}
}

func TestParseFormat(t *testing.T) {
	if format, err := ParseFormat("GV"); format != DOT || err != nil {
		t.Errorf("got %q, %v", format, err)
	}
	if _, err := ParseFormat("png"); !strings.Contains(fmt.Sprint(err), "use one of graphml, dot, ") {
		t.Errorf("the error is %v", err)
	}
}

// Whatever is read must come back from a list or a table that has no name.
func FuzzRead(f *testing.F) {
	for i, c := range detected {
		f.Add(c.text, uint8(i))
	}
	f.Add(packed(f, ".gz", abc), uint8(0))
	f.Add(packed(f, ".zst", abc), uint8(1))
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		c := codecFor([]Format{EdgeList, CSV, TSV}[choice%3])
		doc, _, err := c.Parse(t, text, encoding.ReadOptions{MaxNodes: 1000, MaxEdges: 1000})
		if err != nil {
			return
		}
		doc.EdgeAttrs = nil
		written, _ := c.Print(t, doc)
		got, _, err := c.Parse(t, written, encoding.ReadOptions{})
		if err != nil && !strings.Contains(err.Error(), "binary data") || err == nil && formattest.Undirected(got) != formattest.Undirected(doc) {
			t.Fatalf("%q gave another graph, or the error %v", written, err)
		}
	})
}

func TestNilContextIsAnError(t *testing.T) {
	var none context.Context
	doc, path := formattest.Random(1000, false), filepath.Join(t.TempDir(), "g.txt")
	_, errRead := Read(none, strings.NewReader(abc), "", ReadOptions{})
	_, errFile := ReadFile(none, path, ReadOptions{})
	for i, err := range []error{errRead, errFile, Write(none, io.Discard, doc, WriteOptions{Format: CSV}), WriteFile(none, path, doc, WriteOptions{})} {
		if !errors.Is(err, errNilContext) {
			t.Errorf("call %d: the error is %v", i, err)
		}
	}
}

func TestTheTableIsConsistent(t *testing.T) {
	for _, format := range Formats() {
		c := format.codec()
		for _, name := range slices.Concat(c.names, c.extensions, []string{string(format)}) {
			if got, err := ParseFormat(name); got != format {
				t.Errorf("%s names %q, not %s (%v)", name, got, format, err)
			}
		}
		if _, err := FormatOf("g." + format.Extensions()[0]); (err == nil) != format.Writable() || format.Title() == "" {
			t.Errorf("%s has no title, or its extension gives the error %v", format, err)
		}
	}
}
