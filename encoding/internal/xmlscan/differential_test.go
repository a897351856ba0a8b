package xmlscan

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"gdense.example/internal/testing/testtool"
)

const sample = `<!--c--><a k="1" m='&lt;é'><v>t&amp;&#65;<![CDATA[<]]></v><?p q?><b c="d"/>x<v><e/></v ></a>`

// mutants returns copies of the sample with a few pieces cut out or put in.
func mutants(n int) []string {
	pieces := strings.Fields(`< > / & ; " ' = ! - -- ? ] ]]> # x 1 é <v> </v> <b/> &#0; &gt; <!-- --> k="2" ` + "\x01 \uFFFE")
	pieces = append(pieces, " ", "")
	random := rand.New(rand.NewPCG(1, 2))
	all := make([]string, n)
	for i := range all {
		text := []rune(sample)
		for range 1 + random.IntN(2) {
			at := random.IntN(len(text))
			rest := text[min(len(text), at+random.IntN(3)):]
			text = []rune(string(text[:at]) + pieces[random.IntN(len(pieces))] + string(rest))
		}
		all[i] = string(text)
	}
	return all
}

// referenceOutline is outline by way of encoding/xml.
func referenceOutline(text string) (string, error) {
	var out, value strings.Builder
	d := xml.NewDecoder(strings.NewReader(text))
	inValue, nested := 0, false
	for {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return out.String(), nil
		} else if err != nil {
			return "", err
		}
		switch token := token.(type) {
		case xml.CharData:
			value.Write(token)
		case xml.StartElement:
			if nested = inValue > 0; nested {
				inValue++
				continue
			}
			fmt.Fprintf(&out, "(%s", token.Name.Local)
			for _, a := range token.Attr {
				fmt.Fprintf(&out, " %s=%q", a.Name.Local, a.Value)
			}
			if value.Reset(); token.Name.Local == "v" {
				inValue = 1
			}
		case xml.EndElement:
			switch {
			case inValue > 1:
			case inValue == 0:
				out.WriteByte(')')
			case nested:
				out.WriteString(` "...")`)
			default:
				fmt.Fprintf(&out, " %q)", value.String())
			}
			inValue = max(inValue-1, 0)
		}
	}
}

// overlooked matches the faults that encoding/xml does not look for. The
// comparison with Expat covers them.
var overlooked = regexp.MustCompile(`follows the end|starts with text|appears twice|a space or the end of the tag|` +
	`no such <! markup|not followed by a name|cannot hold the character|before its first element`)

func TestAgreesWithEncodingXML(t *testing.T) {
	accepted, refused := 0, 0
	for _, text := range mutants(5000) {
		got, err := scan(t, text)
		want, wantErr := referenceOutline(text)
		switch {
		case err != nil && wantErr != nil:
			refused++
		case err == nil && wantErr == nil && got == want:
			accepted++
		case err != nil && overlooked.MatchString(err.Error()):
		case err == nil && wantErr != nil && strings.Contains(wantErr.Error(), "unescaped ]]>"):
			// XML allows it in an attribute.
		default:
			t.Errorf("%q gives %s, %v; encoding/xml gives %s, %v", text, got, err, want, wantErr)
		}
	}
	if accepted < 200 || refused < 200 {
		t.Errorf("%d accepted and %d refused are too few to compare", accepted, refused)
	}
}

func TestAgreesWithExpat(t *testing.T) {
	const script = `
import json, sys, pyexpat
for text in json.load(sys.stdin):
    try:
        pyexpat.ParserCreate().Parse(text.encode(), True)
        print(end="y")
    except pyexpat.error:
        print(end="n")`
	texts := mutants(20_000)
	input, err := json.Marshal(texts)
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), testtool.Python(t, "pyexpat"), "-X", "utf8", "-c", script)
	cmd.Stdin = bytes.NewReader(input)
	verdicts, err := cmd.Output()
	if err != nil || len(verdicts) != len(texts) {
		t.Fatalf("%d verdicts, %v", len(verdicts), err)
	}
	for i, text := range texts {
		if _, err := outline(New(t.Context(), []byte(text), defaults)); (err == nil) != (verdicts[i] == 'y') {
			t.Errorf("%q gives %v; Expat says %c", text, err, verdicts[i])
		}
	}
}

func FuzzScanner(f *testing.F) {
	f.Add(sample)
	f.Add("<?xml version='1.0'?>\r\n<!DOCTYPE a [<!ENTITY e '<v>&f;</v>'><!ENTITY f '1'>]><a b='&f;'>&e;</a>")
	f.Fuzz(func(t *testing.T, text string) {
		want, err := scan(t, text)
		if err != nil {
			return
		}
		s := New(t.Context(), []byte(text), defaults)
		s.Child()
		if got, err := scan(t, string(s.Bytes())); got != want || err != nil {
			t.Errorf("expanded, it gives %s, %v; want %s", got, err, want)
		}
	})
}

// BenchmarkLexers compares the scanner, which checks the XML, with the tokens of
// encoding/xml, which only splits it.
func BenchmarkLexers(b *testing.B) {
	data := []byte("<graph>\n")
	for i := range 100_000 {
		data = fmt.Appendf(data, "  <edge source=\"n%d\" target=\"n%d\">\n    <data key=\"d0\">0.%d</data>\n  </edge>\n", i, i/2, i)
	}
	data = append(data, "</graph>\n"...)
	run := func(name string, lex func() error) {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(data)))
			for b.Loop() {
				if err := lex(); err != nil && !errors.Is(err, io.EOF) {
					b.Fatal(err)
				}
			}
		})
	}
	run("xmlscan", func() error {
		s := New(b.Context(), data, defaults)
		s.Child()
		s.Skip()
		return s.Err()
	})
	run("standard", func() error {
		d := xml.NewDecoder(bytes.NewReader(data))
		for {
			if _, err := d.RawToken(); err != nil {
				return err
			}
		}
	})
}
