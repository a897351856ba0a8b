package xmlscan

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
)

var defaults = build.NewContext(encoding.ReadOptions{})

// outline lists a document's elements, with the text of those named v.
func outline(s *Scanner) (string, error) {
	var out strings.Builder
	for {
		opened := s.Child()
		if s.Err() != nil {
			return "", s.Err()
		}
		if opened {
			fmt.Fprintf(&out, "(%s", s.Name())
			for i := range s.Attrs {
				fmt.Fprintf(&out, " %s=%q", s.AttrName(&s.Attrs[i]), s.Value(&s.Attrs[i]))
			}
			if string(s.Name()) != "v" {
				continue
			}
			at, nested := s.Content()
			text := s.Bytes()[at.Start:at.End]
			if nested {
				text = []byte("...")
			} else if at.Escaped {
				text = AppendText(nil, text)
			}
			fmt.Fprintf(&out, " %q", text)
		}
		out.WriteByte(')')
		if s.Depth() == 0 {
			s.Child()
			return out.String(), s.Err()
		}
	}
}

// scan returns the outline of a document, and checks that streams with small
// buffers give the same outline or the same error.
func scan(t testing.TB, text string) (string, error) {
	t.Helper()
	want, wantErr := outline(New(t.Context(), []byte(text), defaults))
	for _, size := range []int{2, 3, 7, 16} {
		s := New(t.Context(), make([]byte, 0, size), defaults)
		s.source = strings.NewReader(text)
		if got, err := outline(s); got != want || fmt.Sprint(err) != fmt.Sprint(wantErr) {
			t.Fatalf("%q in blocks of %d gives %s, %v; whole it gives %s, %v", text, size, got, err, want, wantErr)
		}
	}
	return want, wantErr
}

func TestWellFormed(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"quotes", `<a b='"' c = "'>"/>`, `(a b="\"" c="'>")`},
		{"references", `<v a="&#x41;&#66;">&lt;&gt;&amp;&quot;&apos;&#x1F600;</v>`, `(v a="AB" "<>&\"'😀")`},
		{"line ends", "<v a='1\r\n2\t3&#10;'>1\r\n2\r3&#13;</v>", `(v a="1 2 3\n" "1\n2\n3\r")`},
		{"sections", `<v>a<![CDATA[<&]]]>b<!-- c --><?p d?>]]</v >`, `(v "a<&]b]]")`},
		{"other scripts", `<é ü·='ß'>日本</é>`, `(é ü·="ß")`},
		{"blank before the declaration", "\n<?xml version='1.1' standalone='no' ?><a/>\n<!---->", `(a)`},
		{"external DTD", `<!DOCTYPE a SYSTEM "no[such>.dtd"><a/>`, `(a)`},
		{"entities", `<!DOCTYPE v [<!-- ' --><!ENTITY a "x'&b;"><!ENTITY b '"&#38;#60;'><!ENTITY a "late">]><v k='&a;'>&a;<![CDATA[&a;]]></v>`,
			`(v k="x'\"<" "x'\"<&a;")`},
		{"entity with markup", `<!DOCTYPE a [<!ENTITY n "1"><!ENTITY e "<b i='&n;'/>">]><a>&e;&e;</a>`, `(a(b i="1")(b i="1"))`},
		{"unused external entity", `<!DOCTYPE a [<!ENTITY % p SYSTEM "p"> %p; <!ENTITY e SYSTEM "e">]><a/>`, `(a)`},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got, err := scan(t, c.text); got != c.want || err != nil {
				t.Errorf("got %s, %v; want %s", got, err, c.want)
			}
		})
	}
}

func TestMalformed(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"empty", "", "1:1: the file is empty"},
		{"only a prolog", "<!-- -->\n", "2:1: the file ends before its first element"},
		{"cut in text", "<a>\n<b>é", "2:5: the file ends inside <b>"},
		{"cut in the root's tag", "<a b='", "1:7: the file ends inside markup"},
		{"mismatch", "<a>\r\n\r<b></a>", "3:4: </a> does not match <b>"},
		{"longer closing name", "<a></ab>", "1:4: </ab> does not match <a>"},
		{"stray close", "<a/></a>", "1:5: </a> closes nothing"},
		{"second root", "<a/><b/>", "1:5: <b> follows the end"},
		{"text first", "a,b", "1:1: the file starts with text"},
		{"text last", "<a/> x", "1:6: text follows the end"},
		{"repeated attribute", "<a b='' b=''/>", "1:9: the attribute b appears twice"},
		{"no quotes", "<a b=1/>", "1:6: found '1' where XML needs a value in quotes"},
		{"bare ampersand", "<a>R & D</a>", "1:6: this & starts no reference"},
		{"bare bracket", "<a>1 < 2</a>", "1:6: this < starts no tag"},
		{"control character", "<a>\x01</a>", "1:4: XML cannot hold the character U+0001"},
		{"control reference", "<a>&#1;</a>", "1:4: &#1; is not a character"},
		{"bad byte", "<a>\xff</a>", "1:4: the byte 0xFF is not UTF-8"},
		{"late declaration", "<a><?xml version='1.0'?></a>", "1:4: an XML declaration may only start"},
		{"external entity", "<!DOCTYPE a [<!ENTITY e SYSTEM 'e.txt'>]>\n<a>&e;</a>", "2:4: the file does not hold the text of &e;"},
		{"entity cycle", "<!DOCTYPE a [<!ENTITY e '&f;'><!ENTITY f '&e;'>]>\n<a>&e;</a>", "2:4: the entity &e; contains itself"},
		{"unbalanced entity", "<!DOCTYPE a [<!ENTITY e '<b>'>]>\n<a>&e;</b></a>", "2:4: the text of &e; is not well-formed"},
		{"line after an entity", "<!DOCTYPE a [<!ENTITY e '1\n2'>]><a>&e;\n</b>", "3:1: </b> does not match"},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, err := scan(t, c.text)
			if placed := new(encoding.Error); !errors.As(err, &placed) || !strings.HasPrefix(err.Error(), c.want) {
				t.Errorf("got %v, want %s", err, c.want)
			}
		})
	}
}

func TestSpace(t *testing.T) {
	s := New(t.Context(), []byte(`<a xmlns="1" xmlns:p="2"><p:b xmlns:p="3" xmlns=""><c/></p:b><p:d/><e/><q:f/></a>`), defaults)
	var got []string
	for opened := s.Child(); s.Depth() > 0 && s.Err() == nil; opened = s.Child() {
		if opened {
			got = append(got, string(s.Local())+"="+s.Space())
		}
	}
	if want := "a=1 b=3 c= d=2 e=1 f=q"; strings.Join(got, " ") != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

// endless repeats a text for ever.
type endless string

func (e endless) Read(p []byte) (int, error) {
	for n := copy(p, e); n < len(p); {
		n += copy(p[n:], p[:n])
	}
	return len(p), nil
}

func bomb(seed string, levels, copies int) io.Reader {
	text := fmt.Sprintf("<!DOCTYPE a [<!ENTITY e0 %q>", seed)
	for i := range levels {
		text += fmt.Sprintf("<!ENTITY e%d %q>", i+1, strings.Repeat(fmt.Sprintf("&e%d;", i), copies))
	}
	return strings.NewReader(text + fmt.Sprintf("]><a>&e%d;</a>", levels))
}

func TestLimits(t *testing.T) {
	var attrs strings.Builder
	for i := range maxAttrs + 1 {
		fmt.Fprintf(&attrs, " a%d=''", i)
	}
	wide := "<!DOCTYPE a [<!ENTITY e '" + strings.Repeat("x", 50_000) + "'>]><a>" + strings.Repeat("&e;", 50_000) + "</a>"
	for _, c := range []struct {
		name  string
		input io.Reader
		want  string
		bytes uint64
	}{
		{"depth", strings.NewReader(strings.Repeat("<a>", build.MaxDepth+1)), "levels deep", 1 << 20},
		{"token", io.MultiReader(strings.NewReader("<a><!--"), endless("x")), "MiB", 4 * build.MaxToken},
		{"attributes", strings.NewReader("<a" + attrs.String() + "/>"), "attributes", 4 << 20},
		{"nested entities", bomb("ha", 30, 10), "MaxExpansion", 2 << 20},
		{"nested empty entities", bomb("", 30, 10), "MaxExpansion", 2 << 20},
		{"one entity many times", strings.NewReader(wide), "MaxExpansion", 4 << 20},
		{"chain of entities", bomb("x", build.MaxDepth+1, 1), "levels deep", 64 << 20},
	} {
		t.Run(c.name, func(t *testing.T) {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			_, err := outline(NewStream(t.Context(), c.input, defaults))
			runtime.ReadMemStats(&after)
			if !errors.Is(err, encoding.ErrLimit) || !strings.Contains(err.Error(), c.want) {
				t.Errorf("got %v, want a limit with %q", err, c.want)
			}
			if used := after.TotalAlloc - before.TotalAlloc; used > c.bytes {
				t.Errorf("allocated %d bytes, want at most %d", used, c.bytes)
			}
		})
	}
	deepest := strings.Repeat("<a>", build.MaxDepth) + strings.Repeat("</a>", build.MaxDepth)
	if _, err := scan(t, deepest); err != nil {
		t.Errorf("at the limit: %v", err)
	}
}

func TestStreamFaults(t *testing.T) {
	cut := io.MultiReader(strings.NewReader("<a>\n<b/>"), iotest.ErrReader(io.ErrUnexpectedEOF))
	if _, err := outline(NewStream(t.Context(), cut, defaults)); !errors.Is(err, io.ErrUnexpectedEOF) || !strings.HasPrefix(err.Error(), "2:5:") {
		t.Errorf("got %v, want the reader's error at 2:5", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	s := NewStream(ctx, io.MultiReader(strings.NewReader("<a>"), endless(" ")), defaults)
	s.Child()
	cancel()
	if s.Skip(); !errors.Is(s.Err(), context.Canceled) {
		t.Errorf("got %v, want the context's error", s.Err())
	}
}
