package sniff_test

import (
	"bytes"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/formattest"
	"gdense.example/encoding/internal/rows/edgetable"
	"gdense.example/encoding/internal/rows/nodetable"
	"gdense.example/encoding/internal/rows/sniff"
	"gdense.example/encoding/internal/rows/updates"
)

var update = flag.Bool("update", false, "write how each example is read into its file, for review")

// An example is two members of an archive in testdata: a text, and how it is read.
// The name of the first says what it shows, and may end in options:
//
//	-- a header that is denied | name=csv header=no --
//
// name is the format that the file's name suggests, and from one that is declared.
// nodes=a+b reads a table of nodes for a graph that has these, and updates a list of
// updates. part reads the text as the head of a longer file.
type example struct {
	title, text string
	options     map[string]string
}

func exampleOf(file txtar.File) example {
	title, options, _ := strings.Cut(file.Name, " | ")
	e := example{title: title, text: string(file.Data), options: make(map[string]string)}
	for option := range strings.FieldsSeq(options) {
		name, value, _ := strings.Cut(option, "=")
		e.options[name] = value
	}
	if e.has("unended") {
		e.text = strings.TrimSuffix(e.text, "\n")
	}
	return e
}

func (e example) has(option string) bool {
	_, ok := e.options[option]
	return ok
}

// mention words an option as an example's name has it, in brackets.
func mention(option, value string) string {
	if option == "Header" {
		value = map[string]string{"WithHeader": "yes", "WithoutHeader": "no"}[value]
	}
	return "[" + strings.TrimSuffix(strings.ToLower(strings.Replace(option, "Format", "from", 1))+"="+value, "=") + "]"
}

// read returns the graph, how it was read and any warnings, or else the refusal.
func (e example) read(t *testing.T) string {
	var out strings.Builder
	opts := encoding.ReadOptions{
		Source: e.options["source"], Target: e.options["target"], Missing: strings.Fields(e.options["missing"]),
		Split:     e.options["split"],
		Header:    map[string]encoding.Header{"yes": encoding.WithHeader, "no": encoding.WithoutHeader}[e.options["header"]],
		Bipartite: e.has("bipartite"), Directed: e.has("directed"), Mention: mention,
		Warn: func(warning string) { fmt.Fprintln(&out, "warning:", warning) },
	}
	if e.has("weight") {
		opts.Keep = func(name string) bool { return name == e.options["weight"] }
	}
	read := e.readEdges
	switch {
	case e.has("nodes"):
		read = e.readNodes
	case e.has("updates"):
		read = e.readUpdates
	case e.has("part"):
		read = e.readHead
	}
	result, err := read(t, opts)
	if err != nil {
		return "refused: " + err.Error() + "\n"
	}
	return result + "\n" + out.String()
}

func (e example) hint() sniff.Hint {
	if e.has("from") {
		return sniff.Hint{Format: e.options["from"], Declared: true}
	}
	return sniff.Hint{Format: e.options["name"]}
}

func describe(r encoding.Reading) string {
	text := strings.Join(strings.Fields(fmt.Sprintln("as", r.Format, r.Source, r.Target)), " ")
	if r.Weight != "" {
		text += ", weighed by " + r.Weight
	}
	if r.Inferred {
		text += ", inferred"
	}
	return text
}

func (e example) readEdges(t *testing.T, opts encoding.ReadOptions) (string, error) {
	doc, err := edgetable.Read(t.Context(), strings.NewReader(e.text), e.hint(), opts)
	if err != nil {
		return "", err
	}
	return formattest.Describe(doc) + "\n" + describe(doc.Reading), nil
}

func (e example) readHead(_ *testing.T, opts encoding.ReadOptions) (string, error) {
	l, err := sniff.Decide(sniff.Head{Text: []byte(e.text)}, e.hint(), opts)
	if err != nil {
		return "", err
	}
	for _, doubt := range l.Doubts {
		opts.Warn(doubt)
	}
	return fmt.Sprintf("from line %d, %s", l.Start, describe(l.Reading)), nil
}

func (e example) readNodes(t *testing.T, opts encoding.ReadOptions) (string, error) {
	nodes := strings.Split(strings.ReplaceAll(e.options["nodes"], "_", " "), "+")
	table, err := nodetable.Read(t.Context(), strings.NewReader(e.text), opts, func(name string) bool { return slices.Contains(nodes, name) })
	if err != nil {
		return "", err
	}
	var columns []string
	for _, c := range table.Columns {
		values := slices.Repeat([]string{"(none)"}, table.Rows)
		for row, v := range c.Values.All() {
			values[row] = v.Text
		}
		columns = append(columns, c.Name+": "+strings.Join(values, " | "))
	}
	return strings.Join(columns, "\n"), nil
}

func (e example) readUpdates(_ *testing.T, opts encoding.ReadOptions) (string, error) {
	var changes []string
	parser := updates.Parser{Options: opts}
	for line := range strings.SplitSeq(e.text, "\n") {
		r, ok, err := parser.Parse([]byte(line))
		if err != nil {
			return "", err
		}
		if ok {
			changes = append(changes, fmt.Sprintf("%s(%s | %s)", map[bool]string{false: "+", true: "-"}[r.Remove], r.From, r.To))
		}
	}
	parser.Finish()
	return strings.Join(changes, " "), nil
}

// eachArchive visits the files in testdata, each with its name.
func eachArchive(t *testing.T, visit func(name, path string, archive *txtar.Archive)) {
	paths, _ := filepath.Glob(filepath.Join("testdata", "*.txtar"))
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		visit(strings.TrimSuffix(filepath.Base(path), ".txtar"), path, archive)
	}
}

func TestExamples(t *testing.T) {
	eachArchive(t, func(_, path string, archive *txtar.Archive) {
		for pair := range slices.Chunk(archive.Files, 2) {
			e := exampleOf(pair[0])
			if got := e.read(t); *update {
				pair[1].Data = []byte(got)
			} else if want := string(pair[1].Data); got != want {
				t.Errorf("%s: %s:\n%sis read as\n%sand not as\n%s", path, e.title, e.text, got, want)
			}
		}
		if *update {
			if err := os.WriteFile(path, txtar.Format(archive), 0o600); err != nil {
				t.Fatal(err)
			}
		}
	})
}

// rules returns the sentence of each rule. They are read from the source, so that
// none can be forgotten.
func rules(t *testing.T) map[string]string {
	source, err := os.ReadFile("rules.go")
	if err != nil {
		t.Fatal(err)
	}
	sentences := make(map[string]string)
	for _, match := range regexp.MustCompile(`(?m)^\t+\{"([a-z-]+)", .*, (".*")\},\r?$`).FindAllStringSubmatch(string(source), -1) {
		sentences[match[1]], _ = strconv.Unquote(match[2])
	}
	if entries := bytes.Count(source, []byte("\t{")); len(sentences) != entries {
		t.Fatalf("%d names for %d rules", len(sentences), entries)
	}
	return sentences
}

func TestEachRuleIsNeededByItsFirstExample(t *testing.T) {
	lacking := rules(t)
	eachArchive(t, func(name, _ string, archive *txtar.Archive) {
		if _, isRule := lacking[name]; !isRule {
			return
		}
		delete(lacking, name)
		e := exampleOf(archive.Files[0])
		sniff.SwitchOff(name, func() {
			if e.read(t) == string(archive.Files[1].Data) {
				t.Errorf("%q is read the same without the rule %s", e.title, name)
			}
		})
	})
	if len(lacking) > 0 {
		t.Errorf("no examples in testdata for %q", slices.Sorted(maps.Keys(lacking)))
	}
}

func TestTheManualHasEachRule(t *testing.T) {
	manual, err := os.ReadFile(filepath.Join("..", "..", "..", "..", "docs", "formats", "rules.md"))
	if err != nil {
		t.Fatal(err)
	}
	for name, sentence := range rules(t) {
		if row := fmt.Sprintf("| `%s` | %s |", name, sentence); !bytes.Contains(manual, []byte(row)) {
			t.Errorf("docs/formats/rules.md lacks the row\n%s", row)
		}
	}
}

// advice matches an option with its value, or the pair that chooses the ends.
var advice = regexp.MustCompile(`\[(source=\d+)\] \[(target=\d+)\]|\[(\w+=[^]]+|bipartite)\]`)

// Whoever follows a piece of advice gets a graph, and not the same message again.
func TestAdviceWorks(t *testing.T) {
	followed := 0
	eachArchive(t, func(_, path string, archive *txtar.Archive) {
		for pair := range slices.Chunk(archive.Files, 2) {
			for message := range strings.Lines(string(pair[1].Data)) {
				if !strings.HasPrefix(message, "warning:") && !strings.HasPrefix(message, "refused:") {
					continue
				}
				for _, piece := range advice.FindAllStringSubmatch(message, -1) {
					options := strings.Join(piece[1:], " ")
					e := exampleOf(pair[0])
					maps.Copy(e.options, exampleOf(txtar.File{Name: " | " + options}).options)
					if e.options["from"] == sniff.SIF { // which has a reader of its own
						continue
					}
					followed++
					if got := e.read(t); strings.HasPrefix(got, "refused:") || strings.Contains(got, message) {
						t.Errorf("%s: %s: following %s gives\n%s", path, e.title, options, got)
					}
				}
			}
		}
	})
	if followed == 0 {
		t.Error("no example has advice")
	}
}
