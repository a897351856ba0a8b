package dotid

import (
	"strings"
	"testing"
)

func TestValue(t *testing.T) {
	for _, test := range []struct {
		name string
		v    Content
		want string
	}{
		{"identifier", Content{Text: "_a1"}, `_a1`},
		{"numeral", Content{Text: "-1.5"}, `-1.5`},
		{"two points", Content{Text: "1.2.3"}, `"1.2.3"`},
		{"digit first", Content{Text: "1a"}, `"1a"`},
		{"empty", Content{}, `""`},
		{"keyword", Content{Text: "Node"}, `"Node"`},
		{"quote", Content{Text: `a"b`}, `"a\"b"`},
		{"paired backslashes", Content{Text: `a\\`}, `"a\\"`},
		{"last backslash", Content{Text: `C:\`}, `"C:" + <\>`},
		{"backslash before a quote", Content{Text: `a\"`}, `"a" + <\> + "\""`},
		{"newline between escapes", Content{Text: "\"\n\""}, "\"\\\"\" + <\n> + \"\\\"\""},
		{"HTML", Content{Text: "<b>a</b>", HTML: true}, `<<b>a</b>>`},
		{"unbalanced HTML", Content{Text: "a>b", HTML: true}, `"a>b"`},
		{"long", Content{Text: strings.Repeat("a", piece+1)}, `"` + strings.Repeat("a", piece) + `" + "a"`},
	} {
		got := Value(test.v)
		if got != test.want {
			t.Errorf("%s: got %.40s, want %.40s", test.name, got, test.want)
		}
		if length := StringLen(got + " -> b"); strings.ContainsAny(got[:1], `"<`) && length != len(got) {
			t.Errorf("%s: the string has the length %d, not %d", test.name, length, len(got))
		}
	}
}

func TestClean(t *testing.T) {
	if got := Clean("é\x00\xff"); got != "é\uFFFD\uFFFD" {
		t.Errorf("got %q", got)
	}
}

func TestEscapeDoublesBackslashesOnlyInPlainLabels(t *testing.T) {
	plain, html := Content{Text: `\N`}, Content{Text: `\N`, HTML: true}
	if Escape("xlabel", plain).Text != `\\N` || Escape("tooltip", plain) != plain || Escape("label", html) != html {
		t.Errorf("got %v, %v and %v", Escape("xlabel", plain), Escape("tooltip", plain), Escape("label", html))
	}
}

func TestStringsForGonumComeBack(t *testing.T) {
	for _, v := range []Content{
		{Text: "a b"}, {Text: `"quoted"`}, {Text: "<uri>"}, {Text: `left\l`}, {Text: `C:\`}, {Text: "two\nlines"}, {Text: "<b>a</b>", HTML: true},
	} {
		for name, spell := range map[string]string{"ForGonum": ForGonum(v), "PlainForGonum": PlainForGonum("label", v)} {
			if got := FromGonum("label", spell); got != v {
				t.Errorf("%s spells %+v as %s, which comes back as %+v", name, v, spell, got)
			}
		}
	}
}

func TestOtherEnd(t *testing.T) {
	for attribute, want := range map[string]string{
		"headport": "tailport", "tail_lp": "head_lp", "lhead": "ltail", "arrowtail": "arrowhead", "samehead": "sametail",
		"head": "", "headcount": "", "arrowheadport": "", "label": "",
	} {
		if got, ok := OtherEnd(attribute); got != want || ok != (want != "") {
			t.Errorf("the other end of %s is %q, %t; want %q", attribute, got, ok, want)
		}
	}
}
