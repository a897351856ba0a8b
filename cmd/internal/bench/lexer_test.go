package main

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"testing"

	"github.com/tdewolff/parse/v2"
	"github.com/tdewolff/parse/v2/xml"

	"gdense.example/encoding"
	"gdense.example/encoding/graphml"
	"gdense.example/internal/generate"
)

// BenchmarkAgainstLexer sets our whole reading of GraphML, which checks the XML and
// builds a document, against a lexer that only splits the same bytes into tokens.
func BenchmarkAgainstLexer(b *testing.B) {
	var file bytes.Buffer
	w := bufio.NewWriter(&file)
	n, edges := generate.Random(20_000, 100_000, seed)
	writeGraphML(w, n, edges)
	if err := w.Flush(); err != nil {
		b.Fatal(err)
	}
	b.Run("graphml.Read", func(b *testing.B) {
		b.SetBytes(int64(file.Len()))
		for b.Loop() {
			if _, err := graphml.Read(b.Context(), bytes.NewReader(file.Bytes()), encoding.ReadOptions{}); err != nil {
				b.Fatal(err)
			}
		}
	})
	b.Run("tdewolff", func(b *testing.B) {
		b.SetBytes(int64(file.Len()))
		for b.Loop() {
			lexer := xml.NewLexer(parse.NewInputBytes(file.Bytes()))
			for token, _ := lexer.Next(); token != xml.ErrorToken; {
				token, _ = lexer.Next()
			}
			if !errors.Is(lexer.Err(), io.EOF) {
				b.Fatal(lexer.Err())
			}
		}
	})
}
