package gml_test

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/formattest"
)

var (
	comment    = regexp.MustCompile(`(?m)^#.*$`)
	token      = regexp.MustCompile(`"[^"]*"|[^\s"]+`)
	realNumber = regexp.MustCompile(`^-?\d+\.\d+([eE][+-]?\d+)?$`)
)

// checkOpens holds a text to the rules in the source of Cytoscape and of Gephi.
func checkOpens(t *testing.T, text string) {
	t.Helper()
	if at := slices.Index(strings.Fields(text), "graph"); at < 0 || at+2 > 10 {
		t.Errorf("graph is word %d", at+1)
	}
	// Gephi knows no comments, and wants keys and values to alternate in them too.
	for _, line := range comment.FindAllString(text, -1) {
		if tokens := token.FindAllString(line, -1); len(tokens)%2 != 1 || tokens[1] != "[" || tokens[len(tokens)-1] != "]" {
			t.Errorf("%s is not a key and a list", line)
		}
	}
	tokens := slices.DeleteFunc(token.FindAllString(comment.ReplaceAllString(text, ""), -1), func(s string) bool { return s == "]" })
	for pair := range slices.Chunk(tokens, 2) {
		key, value := pair[0], pair[1]
		_, err := strconv.ParseInt(value, 10, 32)
		isString, isList, isNumber := value[0] == '"', value == "[", err == nil || realNumber.MatchString(value)
		if key == "label" && !isString || key == "graphics" && !isList || !isString && !isList && !isNumber {
			t.Errorf("Cytoscape fails on %s %s", key, value)
		}
	}
}

func TestOtherProgramsOpenTheOutput(t *testing.T) {
	floats := func(name string, texts ...string) *encoding.Column {
		c := formattest.Column(name, texts...)
		c.Type = encoding.Float
		return c
	}
	for _, test := range []struct {
		name          string
		column        *encoding.Column
		want, warning string
	}{
		{"32 bits", formattest.Column("n", "2147483647", "-2147483648"), "n -2147483648\n", ""},
		{"a time in milliseconds", formattest.Column("at", "1500000000123", "5"), "at 5.0\n", ""},
		{"a nested long integer", formattest.Column("graphics.w", "1500000000123", "5"), "[ w 5.0 ]", ""},
		{"more digits than a real has", formattest.Column("n", "9007199254740993", "5"), `n "5"`, "as text"},
		{"a label that is a number", formattest.Column("label", "1", "2"), `label "2"`, "as text"},
		{"a label that is a truth value", formattest.Column("label", "true", "false"), `label "true"`, "as text"},
		{"not finite", floats("score", "NaN", "-Infinity"), "#gdenseValue [ score NaN ]", "no value"},
		{"nested and not finite", floats("graphics.w", "Infinity", "1.5"), "[ w 1.5 ]", "no value"},
		{"graphics that are no list", formattest.Column("graphics", "a", "b"), `graphics_2 "a"`, ""},
		{"an ampersand", formattest.Column("firm", "B&Q", "a & b; c"), `firm "B&Q"`, ""},
		{"what looks like a reference", formattest.Column("note", "&lt;", "b"), `"&amp;lt;"`, "Cytoscape"},
		{"an accent", formattest.Column("note", "café", "b"), `"caf&#233;"`, "Cytoscape"},
		{"a backslash", formattest.Column("note", `C:\new`, "b"), `"C:\new"`, "Cytoscape"},
	} {
		t.Run(test.name, func(t *testing.T) {
			doc := &encoding.Document{Nodes: encoding.NameList{"a", "b"}, Edges: [][2]int32{{0, 1}, {1, 1}}, EdgeAttrs: encoding.Table{test.column}}
			text, warnings := codec.Print(t, doc)
			checkOpens(t, text)
			warning := strings.Join(warnings, "\n")
			if !strings.Contains(text, test.want) || !strings.Contains(warning, test.warning) || (test.warning != "") != strings.Contains(warning, "GraphML") {
				t.Errorf("got the warnings %q and\n%s", warnings, text)
			}
			if got, want := formattest.Typed(codec.MustParse(t, text)), formattest.Typed(doc); got != want {
				t.Errorf("read back as %s, not %s", got, want)
			}
		})
	}
	text, _ := codec.Print(t, formattest.Awkward())
	checkOpens(t, text)
}
