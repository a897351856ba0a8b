package cells

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/lines"
)

// scan returns the rows of a text, each with | between its cells.
func scan(t *testing.T, text string, dialect Dialect) (scanned []string, err error) {
	in, err := lines.NewReader(t.Context(), strings.NewReader(text), encoding.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	rows := Rows{Scanner: Scanner{Dialect: dialect}, Source: in}
	for {
		if ok, err := rows.Next(); !ok {
			return scanned, err
		}
		var texts []string
		for _, cell := range rows.Cells {
			texts = append(texts, string(cell.Text))
		}
		scanned = append(scanned, strings.Join(texts, "|"))
	}
}

func TestRows(t *testing.T) {
	for name, c := range map[string]struct {
		dialect Dialect
		text    string
		want    []string
	}{
		"blanks":             {Dialect{}, "a \t\"b c\"\n", []string{"a|b c"}},
		"quotes":             {Dialect{Separator: ","}, `a, "b,""c""",` + "\n", []string{`a|b,"c"|`}},
		"bare CR":            {Dialect{Separator: ";"}, "a;b\rc;d\r", []string{"a|b", "c|d"}},
		"line end in quotes": {Dialect{Separator: ","}, "\"a\r\nb\",c\n", []string{"a\r\nb|c"}},
		"tuples":             {Dialect{Tuples: true}, "(0, 1) (0, 2)\n", []string{"(0, 1)|(0, 2)"}},
	} {
		if got, err := scan(t, c.text, c.dialect); err != nil || !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, %v; want %q", name, got, err, c.want)
		}
	}
}

func TestAnOpenQuoteIsAnErrorOnItsFirstLine(t *testing.T) {
	_, err := scan(t, "a,b\n\"c,d\ne,f\n", Dialect{Separator: ","})
	if placed, ok := errors.AsType[*encoding.Error](err); !ok || placed.Line != 2 || !errors.Is(err, ErrOpenQuote) {
		t.Errorf("got %v", err)
	}
}

func TestWithDecimalPoint(t *testing.T) {
	for text, want := range map[string]string{"12,5": "12.5", "1.234,5": "1234.5", "1 234,5": "1234.5", "1,2,3": "1,2,3", "a,5": "a,5"} {
		if got, changed := WithDecimalPoint(text); got != want || changed != (want != text) {
			t.Errorf("%q becomes %q, %t; want %q", text, got, changed, want)
		}
	}
}
