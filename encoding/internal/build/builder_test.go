package build_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/formattest"
)

// collect builds a graph from declarations such as "id" or "id:label", and links
// such as "a-b" or "a>b".
func collect(items string, opts encoding.ReadOptions) (*encoding.Document, error) {
	b := build.New(opts)
	b.Nodes.Need("id", "label")
	for item := range strings.FieldsSeq(items) {
		if at := strings.IndexAny(item, "->"); at >= 0 {
			source, target := []byte(item[:at]), []byte(item[at+1:])
			if b.Dangles(source, target) {
				continue
			}
			if _, err := b.Link(source, target, map[byte]build.Direction{'>': build.Directed}[item[at]]); err != nil {
				return nil, err
			}
			continue
		}
		row, err := b.AddNode()
		if err != nil {
			return nil, err
		}
		id, label, _ := strings.Cut(item, ":")
		b.Nodes.Named("id").SetUntyped(row, []byte(id))
		b.Nodes.Named("label").SetUntyped(row, []byte(label))
	}
	nodes, _, err := b.Resolve(b.Nodes.Find("id"), b.Nodes.Find("label"))
	if err != nil {
		return nil, err
	}
	return b.Document(nodes, nil), nil
}

func TestResolve(t *testing.T) {
	for _, c := range []formattest.Case{
		{Name: "links before nodes", Text: "b-a a b c", Want: "b-a c"},
		{Name: "both directions", Text: "a b a>b a-b", Want: "a>b a-b"},
		{Name: "distinct labels", Text: "1:x 2:y 1-2", Want: "x-y x{id=1} y{id=2}"},
		{Name: "equal labels", Text: "1:x 2:x 1-2", Want: "1-2 1{label=x} 2{label=x}"},
		{Name: "a repeated id", Text: "1:x 2 1:y", Want: "1{label=y} 2", Warning: "repeat an id"},
		{Name: "an undeclared end", Text: "a a-z", Want: "a-z", Warning: `such as "z"`},
		{Name: "an empty end", Text: "a a-", Want: "a", Warning: "empty in 1 edge"},
		{Name: "needed but not kept", Text: "1:x 2:y 1-2", Opts: encoding.ReadOptions{Keep: formattest.KeepNone}, Want: "x-y"},
		{Name: "too many nodes", Text: "a b c", Opts: encoding.ReadOptions{MaxNodes: 2}, Fault: "2 nodes"},
		{Name: "too many with the ends", Text: "a b c-c", Opts: encoding.ReadOptions{MaxNodes: 2}, Fault: "2 nodes"},
		{Name: "too many edges", Text: "a-b a-b", Opts: encoding.ReadOptions{MaxEdges: 1}, Fault: "1 edges"},
	} {
		var got, warnings string
		c.Opts.Warn = func(warning string) { warnings += warning }
		doc, err := collect(c.Text, c.Opts)
		if err == nil {
			got = formattest.Describe(doc)
		}
		if got != c.Want || !strings.Contains(fmt.Sprint(err), c.Fault) {
			t.Errorf("%s: got %q, %v; want %q", c.Name, got, err, c.Want+c.Fault)
		}
		if !strings.Contains(warnings, c.Warning) || c.Warning == "" && warnings != "" {
			t.Errorf("%s: the warnings are %q, want %q", c.Name, warnings, c.Warning)
		}
	}
}

func TestTypesAreWidenedOrInferred(t *testing.T) {
	b := build.New(encoding.ReadOptions{})
	for row, text := range []string{"1", "2.5"} {
		b.Graph.Named("declared").Set(row, []byte(text), build.NumberType([]byte(text)))
		b.Graph.Named("untyped").SetUntyped(row, []byte(text))
		b.Graph.Named("text").Set(row, []byte(text), encoding.String)
	}
	attrs := b.Document(nil, nil).GraphAttrs
	for name, want := range map[string]encoding.Type{"declared": encoding.Float, "untyped": encoding.Float, "text": encoding.String} {
		if got := attrs.Column(name).Type; got != want {
			t.Errorf("%s has the type %v, want %v", name, got, want)
		}
	}
}

func TestRepeatedTextIsLimited(t *testing.T) {
	b := build.New(encoding.ReadOptions{})
	if err := b.Repeat(20 << 20); err != nil {
		t.Fatal(err)
	}
	if err := b.Repeat(20 << 20); !errors.Is(err, encoding.ErrLimit) {
		t.Errorf("the error is %v", err)
	}
}

func TestAnErrorKeepsItsFirstPlace(t *testing.T) {
	err := build.At(9, 9, build.At(2, 3, errors.New("cause")))
	build.Split(err).Line = 7
	if got := fmt.Sprint(err, build.At(1, 1, nil)); got != "2:3: cause <nil>" {
		t.Errorf("got %s", got)
	}
}
