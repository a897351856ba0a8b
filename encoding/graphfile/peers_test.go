package graphfile_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gdense.example/encoding"
	"gdense.example/encoding/graphfile"
	"gdense.example/encoding/internal/loss"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/label"
	"gdense.example/internal/testing/testtool"
)

// serial is the attribute by which a record is known in what a peer finds.
const serial = "serial"

// A writtenFile is a labelled document, and what its writer said.
type writtenFile struct {
	path, format, warnings string
	doc                    *encoding.Document
}

func (f *writtenFile) isTable() bool {
	return f.format == "csv" || f.format == "tsv" || f.format == "edgelist"
}

// writeAndVerify also returns the document that gdense reads from the file.
func writeAndVerify(t *testing.T, doc *encoding.Document, path string) (*writtenFile, *encoding.Document) {
	f := &writtenFile{path: path, format: filepath.Ext(path)[1:], doc: doc}
	var text bytes.Buffer
	opts := graphfile.WriteOptions{Format: graphfile.Format(f.format)}
	opts.Warn = func(warning string) { f.warnings += warning + "\n" }
	check(t, graphfile.Write(t.Context(), &text, doc, opts))
	check(t, os.WriteFile(path, text.Bytes(), 0o600))
	back, err := graphfile.ReadFile(t.Context(), path, graphfile.ReadOptions{})
	if err == nil && !f.isTable() {
		_, err = label.Verify(t.Context(), back)
	}
	if err != nil {
		t.Fatalf("%v in\n%s", err, &text)
	}
	for record := range doc.Edges {
		for _, name := range []string{"id", "key"} {
			want, ok := doc.EdgeAttrs.Column(name).Text(record)
			if got, _ := cmp.Or(back.EdgeAttrs.Column(name+"_"), back.EdgeAttrs.Column(name)).Text(record); ok && got != want {
				t.Fatalf("record %d comes back with the %s %q, not %q, from\n%s", record, name, got, want, &text)
			}
		}
	}
	return f, back
}

// A finding is what another program reads in a file. A value is its Python type and its text.
type finding struct {
	Error    string
	Directed bool
	Graph    foundAttrs
	Nodes    map[string]foundAttrs
	Edges    []foundEdge
}

type foundAttrs map[string][2]string

type foundEdge struct {
	Ends  [2]string
	Attrs foundAttrs
}

func askPython(t *testing.T, module string, paths []string) (findings []finding) {
	cmd := exec.CommandContext(t.Context(), testtool.Python(t, module), append([]string{filepath.Join("testdata", "peers.py"), module}, paths...)...)
	cmd.Stderr = t.Output()
	out, err := cmd.Output()
	check(t, err)
	for line := range bytes.Lines(out) {
		var f finding
		check(t, json.Unmarshal(line, &f))
		findings = append(findings, f)
	}
	return findings
}

// gvprProgram prints a record for each graph, node and edge: its kind, two names,
// and its attributes.
const gvprProgram = `
BEGIN {
	void show(obj_t o, graph_t g, string kind, string a, string b) {
		string attr;
		printf("%s\037%s\037%s", kind, a, b);
		for (attr = fstAttr(g, kind); attr != ""; attr = nxtAttr(g, kind, attr)) printf("\037%s\037%s", attr, aget(o, attr));
		printf("\036");
	}
}
BEG_G { show($, $, "G", isDirect($) ? "1" : "0", ""); }
N { show($, $G, "N", $.name, ""); }
E { show($, $G, "E", $.tail.name, $.head.name); if (index($.name, "[") >= 0) printf("K\037%s\037\036", $.name); }`

func askGvpr(t *testing.T, _ string, paths []string) (findings []finding) {
	cmd := exec.CommandContext(t.Context(), testtool.Path(t, "gvpr"), append([]string{gvprProgram}, paths...)...)
	cmd.Stderr = t.Output()
	out, err := cmd.Output()
	check(t, err)
	for record := range strings.SplitSeq(strings.TrimSuffix(string(out), "\x1e"), "\x1e") {
		fields, attrs := strings.Split(record, "\x1f"), foundAttrs{}
		for pair := range slices.Chunk(fields[3:], 2) {
			attrs[pair[0]] = [2]string{"str", pair[1]}
		}
		if fields[0] == "G" {
			findings = append(findings, finding{Directed: fields[1] == "1", Graph: attrs, Nodes: map[string]foundAttrs{}})
		}
		switch f := &findings[len(findings)-1]; fields[0] {
		case "N":
			f.Nodes[fields[1]] = attrs
		case "E":
			f.Edges = append(f.Edges, foundEdge{[2]string{fields[1], fields[2]}, attrs})
		case "K": // Graphviz keeps a key at the end of the edge's name.
			f.Edges[len(f.Edges)-1].Attrs["key"] = [2]string{"str", strings.TrimSuffix(fields[1][strings.LastIndex(fields[1], "[")+1:], "]")}
		}
	}
	return findings
}

// A comparison holds what a peer found to the document that was written.
type comparison struct {
	*writtenFile
	peer string
}

func (c comparison) warned(of string) bool { return strings.Contains(c.warnings, of) }

// keys lists where the manual says that an attribute is found, the likeliest first.
func (c comparison) keys(name string) []string {
	switch {
	case c.format == "graphml" && name == "id":
		return []string{"gd_old_id", "id", "(key)"}
	case c.format == "dot" && name == "key" && c.warned("key_"):
		return []string{"key_"}
	case c.format == "gexf" && name == "Weight":
		return []string{"weight", name}
	case c.format == "gml":
		name = strings.ReplaceAll(name, " ", "_")
	}
	if strings.HasSuffix(name, "key") {
		return []string{name + "_2", name, "(key)"}
	}
	return []string{name + "_2", name}
}

// isEscapedInGML reports whether GML spells a text with a numbered reference.
func isEscapedInGML(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' })
}

// excuses reports whether the format cannot give the peer a value, and the writer said so.
func (c comparison) excuses(col *encoding.Column, text string) bool {
	switch isFinite := col.Type != encoding.Float || column.IsNumber(text); {
	case c.format == "graphml" && col.Name == "id" && c.doc.Origin != nil:
		// Of an edge with an id and data of that name, a peer keeps only one, in the input too.
		return slices.Contains(c.doc.Origin.Extras(), "XML attributes that share a name with a key")
	case c.format == "json":
		return !isFinite && c.warned("become null")
	case c.format == "gml":
		return !isFinite && c.warned("no value") || c.peer == "igraph" && isEscapedInGML(text) && c.warned("igraph")
	}
	return false
}

// isSame reports whether a peer has a value with its type, as far as it and the format know types.
func (c comparison) isSame(col *encoding.Column, text string, got [2]string) bool {
	if got[0] == "str" {
		if c.format == "dot" && col.Name == "label" {
			text = strings.ReplaceAll(text, `\`, `\\`)
		}
		isUntyped := c.format == "dot" || c.format == "csv" || c.format == "tsv" || c.format == "gexf" && col.Name == "label"
		isQuoted := c.format == "gml" && c.warned("as text") || c.format == "edgelist" && !column.IsNumber(text)
		return got[1] == text && (col.Type == encoding.String || isUntyped || isQuoted)
	}
	want, _ := strconv.ParseFloat(text, 64)
	number, err := strconv.ParseFloat(got[1], 64)
	switch col.Type {
	case encoding.Bool:
		return got[0] == "bool" && strings.EqualFold(got[1], text) || c.format == "gml" && err == nil && (number == 1) == (text == "true")
	case encoding.Int:
		const exactInFloat = 1 << 53
		mayBeFloat := c.peer == "igraph" || math.Abs(want) <= exactInFloat // igraph has no other numbers.
		return got[0] == "int" && got[1] == text || got[0] == "float" && mayBeFloat && number == want
	case encoding.Float:
		return err == nil && (number == want || math.IsNaN(number) && math.IsNaN(want))
	default:
		return col.Name == "id" && got[1] == text // NetworkX makes an integer of a key.
	}
}

func (c comparison) attributes(table encoding.Table, row int, found foundAttrs) error {
	for _, col := range table {
		text, ok := col.Text(row)
		if !ok || c.excuses(col, text) {
			continue
		}
		if !slices.ContainsFunc(c.keys(col.Name), func(key string) bool { return found[key][0] != "" && c.isSame(col, text, found[key]) }) {
			return fmt.Errorf("row %d has %s = %q, but is found as %q", row, col.Name, text, found)
		}
	}
	return nil
}

func (c comparison) nodes(found finding) error {
	if c.isTable() {
		if !c.warned("node labels") || !c.warned("graph labels") {
			return errors.New("no warning names the labels that are lost")
		}
		return nil
	}
	if len(found.Nodes) != c.doc.NumNodes() {
		return fmt.Errorf("%d nodes are found, not %d", len(found.Nodes), c.doc.NumNodes())
	}
	for node := range c.doc.NumNodes() {
		if err := c.attributes(c.doc.NodeAttrs, node, found.Nodes[c.doc.Nodes.Name(node)]); err != nil {
			return fmt.Errorf("nodes: %w", err)
		}
	}
	if c.format == "gexf" { // Its keywords are for gdense alone.
		return nil
	}
	return c.attributes(c.doc.GraphAttrs, 0, found.Graph)
}

func (c comparison) edges(found finding) error {
	if len(found.Edges) != len(c.doc.Edges) {
		return fmt.Errorf("%d records are found, not %d", len(found.Edges), len(c.doc.Edges))
	}
	seen := make(map[int]bool)
	for _, e := range found.Edges {
		number, err := strconv.ParseFloat(e.Attrs[serial][1], 64)
		record := int(number)
		if err != nil || seen[record] {
			return fmt.Errorf("the record %q is not one of the document's", e)
		}
		seen[record] = true
		u, v := c.doc.Nodes.Name(int(c.doc.Edges[record][0])), c.doc.Nodes.Name(int(c.doc.Edges[record][1]))
		if e.Ends != [2]string{u, v} && (c.doc.IsDirected(record) || e.Ends != [2]string{v, u}) {
			return fmt.Errorf("record %d joins %q", record, e.Ends)
		}
		if err := c.attributes(c.doc.EdgeAttrs, record, e.Attrs); err != nil {
			return fmt.Errorf("edges: %w", err)
		}
	}
	return nil
}

// whole returns false if the manual or a warning says that the peer cannot read the file.
func (c comparison) whole(found finding) (compared bool, err error) {
	names := make([]string, c.doc.NumNodes())
	for node := range names {
		names[node] = c.doc.Nodes.Name(node)
	}
	all, some := loss.Direction(c.doc)
	switch {
	case c.peer == "networkx" && all != some && strings.Contains(found.Error, "irected"):
		return false, nil
	case c.format == "edgelist" && c.warned("in an edge list"):
		return false, nil
	case c.peer == "igraph" && c.format == "gml" && slices.ContainsFunc(names, isEscapedInGML) && c.warned("igraph"):
		return false, nil
	case found.Error != "":
		return true, errors.New(found.Error)
	case !c.isTable() && all == some && found.Directed != all:
		return true, fmt.Errorf("it is found to be directed: %t", found.Directed)
	}
	return true, cmp.Or(c.nodes(found), c.edges(found))
}

// Other programs find every node, record and value of a labelled file, or else a
// warning said that they would not.
func TestPeersFindEverything(t *testing.T) {
	if testing.Short() {
		t.Skip("runs Python and Graphviz")
	}
	t.Parallel()
	const graphs = 80
	formats := []string{"graphml", "dot", "gexf", "gml", "json", "csv", "tsv", "edgelist"}
	r, dir := rand.New(rand.NewPCG(19, 4)), t.TempDir()
	var files []*writtenFile
	for i := range graphs {
		doc := randomLabels(t, r, randomDocument(t, r))
		for _, format := range formats {
			file, back := writeAndVerify(t, doc, filepath.Join(dir, fmt.Sprintf("%d.%s", i, format)))
			files = append(files, file)
			if format == formats[i%len(formats)] || format == "graphml" {
				again, _ := writeAndVerify(t, randomLabels(t, r, back), filepath.Join(dir, fmt.Sprintf("%d-again.%s", i, format)))
				files = append(files, again)
			}
		}
	}
	for _, peer := range []struct {
		name    string
		ask     func(t *testing.T, name string, paths []string) []finding
		formats []string
	}{
		{"networkx", askPython, []string{"graphml", "gexf", "gml", "json", "csv", "tsv", "edgelist"}},
		{"igraph", askPython, []string{"graphml", "gml"}},
		{"gvpr", askGvpr, []string{"dot"}},
	} {
		t.Run(peer.name, func(t *testing.T) {
			t.Parallel()
			readable := slices.DeleteFunc(slices.Clone(files), func(f *writtenFile) bool { return !slices.Contains(peer.formats, f.format) })
			var paths []string
			for _, f := range readable {
				paths = append(paths, f.path)
			}
			findings, count, failed := peer.ask(t, peer.name, paths), make(map[string]int), make(map[string]bool)
			if len(findings) != len(readable) {
				t.Fatalf("%d files are read, not %d", len(findings), len(readable))
			}
			for i, f := range readable {
				compared, err := comparison{f, peer.name}.whole(findings[i])
				if compared {
					count[f.format]++
				}
				if err != nil && !failed[f.format] {
					failed[f.format] = true
					text, _ := os.ReadFile(f.path)
					t.Errorf("%s: %v\nwarnings: %s\n%s", filepath.Base(f.path), err, f.warnings, text)
				}
			}
			for _, format := range peer.formats {
				if count[format] < graphs/3 {
					t.Errorf("only %d files are compared as %s", count[format], format)
				}
			}
		})
	}
}
