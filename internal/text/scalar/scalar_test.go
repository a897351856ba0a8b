package scalar

import (
	"strings"
	"testing"
)

func TestGuess(t *testing.T) {
	for texts, want := range map[string]Type{
		"":                       String,
		"true false":             Bool,
		"true 1":                 String,
		"0 -7 9007199254740993":  Int,
		"1 0.5 1e-07 1e+21":      Float,
		"1.0 2.5":                Float,
		"1.0 1":                  String,
		"1.10 1.1":               String,
		"007":                    String,
		"+1":                     String,
		"1e5":                    String,
		".5":                     String,
		"NaN":                    String,
		"0.5 9007199254740993":   String,
		"100000000000000000000":  String,
		"0.10000000000000000001": String,
	} {
		if got := Guess(strings.FieldsSeq(texts)); got != want {
			t.Errorf("%q: got type %d, want %d", texts, got, want)
		}
	}
}

func TestHolds(t *testing.T) {
	for _, c := range []struct {
		typ            Type
		fitting, other string
	}{{Bool, "true false", "1"}, {Int, "007 -1", "1.0"}, {Float, "1.10 NaN 3", "x"}} {
		if !c.typ.Holds(strings.FieldsSeq(c.fitting)) || c.typ.Holds(strings.FieldsSeq(c.fitting+" "+c.other)) {
			t.Errorf("type %d should hold %s, but not %s", c.typ, c.fitting, c.other)
		}
		if !String.Holds(strings.FieldsSeq(c.other)) {
			t.Errorf("text should hold %s", c.other)
		}
	}
}
