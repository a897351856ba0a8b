package charset

import (
	"bytes"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"gdense.example/encoding"
)

func encode(t *testing.T, s set, text string) string {
	t.Helper()
	out, err := s.encoding.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func TestDecodeAndNewReader(t *testing.T) {
	const text = "Zoë 東京\nb c\n"
	long := strings.Repeat("a b\n", 50_000)
	for _, c := range []struct {
		name, in, declared, option string
		want, warning, fault       string
	}{
		{name: "empty"},
		{name: "UTF-8", in: text, want: text},
		{name: "mark beats option", in: "\ufeff" + text, option: "latin1", want: text},
		{name: "two marks", in: "\ufeff\ufeff" + text, want: text},
		{name: "UTF-16LE", in: encode(t, setUTF16LE, "\ufeff"+text), want: text},
		{name: "UTF-16BE", in: encode(t, setUTF16BE, "\ufeff"+text), want: text},
		{name: "UTF-32LE", in: encode(t, setUTF32LE, "\ufeff"+text), want: text},
		{name: "unmarked UTF-16LE", in: encode(t, setUTF16LE, text), want: text},
		{name: "unmarked UTF-16BE", in: encode(t, setUTF16BE, text), want: text},
		{name: "unmarked UTF-32LE", in: encode(t, setUTF32LE, text), want: text},
		{name: "unmarked UTF-32BE", in: encode(t, setUTF32BE, text), want: text},
		{name: "NULs in ASCII", in: "from,to\na\x00b\x00c\x00", want: "from,to\na\x00b\x00c\x00"},
		{name: "cut UTF-16", in: encode(t, setUTF16LE, text) + "x", fault: "truncated"},
		{name: "false UTF-16 declaration", in: text, declared: "utf-16", want: text},
		{name: "declared", in: "\xe9", declared: "ISO-8859-1", want: "é"},
		{name: "option beats declaration", in: "\xe9", declared: "latin-1", option: "cp1251", want: "й"},
		{name: "Shift JIS", in: "\x93\x8c", option: "Shift_JIS", want: "東"},
		{name: "bad Shift JIS", in: "a\n\x93\xff", option: "sjis", fault: "2: the text is not valid sjis"},
		{name: "unknown", declared: "klingon", fault: `unknown character set "klingon"`},
		{name: "legacy", in: "a\n\x80 \x81 \xe9", want: "a\n€ \u0081 é", warning: "line 2 is not UTF-8"},
		{name: "late legacy", in: long + "\xe9\n", want: long + "é\n", warning: "Charset"},
		{name: "declared UTF-8 is not", in: "a\n\xe9 b", declared: "UTF-8", fault: "2: the text is not valid UTF-8"},
		{name: "damaged UTF-8", in: text + long + "\xe9 b", fault: "50003: the text is not valid UTF-8"},
		{name: "cut UTF-8", in: text + "\xe6\x9d", fault: "3: the text is not valid UTF-8"},
	} {
		for way, decode := range map[string]func(encoding.ReadOptions) ([]byte, error){
			"whole": func(opts encoding.ReadOptions) ([]byte, error) { return Decode([]byte(c.in), c.declared, opts) },
			"stream": func(opts encoding.ReadOptions) ([]byte, error) {
				r, err := NewReader(iotest.OneByteReader(strings.NewReader(c.in)), c.declared, opts)
				if err != nil {
					return nil, err
				}
				return io.ReadAll(r)
			},
		} {
			t.Run(c.name+"/"+way, func(t *testing.T) {
				var warning string
				got, err := decode(encoding.ReadOptions{Charset: c.option, Warn: func(m string) { warning += m }})
				if c.fault != "" {
					if err == nil || !strings.Contains(err.Error(), c.fault) {
						t.Fatalf("error is %v, want %q", err, c.fault)
					}
					return
				}
				if err != nil || string(got) != c.want {
					t.Errorf("got %.40q, %v; want %.40q", got, err, c.want)
				}
				if !strings.Contains(warning, c.warning) || c.warning == "" && warning != "" {
					t.Errorf("warning is %q, want %q", warning, c.warning)
				}
			})
		}
	}
}

func TestDecodeDoesNotCopyUTF8(t *testing.T) {
	data := []byte("\ufeffé")
	got, err := Decode(data, "", encoding.ReadOptions{})
	if err != nil || &got[0] != &data[3] {
		t.Errorf("got a copy, or the error %v", err)
	}
}

func TestPreview(t *testing.T) {
	head := encode(t, setUTF16BE, "\ufeffgraph {")
	if got := Preview([]byte(head[:len(head)-1])); !bytes.HasPrefix(got, []byte("graph ")) {
		t.Errorf("got %q", got)
	}
}
