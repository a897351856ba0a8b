package schema

import (
	"slices"
	"testing"
)

func TestParseCount(t *testing.T) {
	for text, want := range map[string]bool{"2": true, "2.0": true, " 2": false, "2.5": false, "-2": false, "": false} {
		if n, ok := ParseCount(text); ok != want || ok && n != 2 {
			t.Errorf("%q gives %d, %v", text, n, ok)
		}
	}
}

func TestRecordsComeBack(t *testing.T) {
	for text, marked := range map[string][]bool{
		"all":     {true, true},
		"none":    {false, false},
		"1-2 4-4": {true, true, false, true, false},
	} {
		if got := FormatRecords(marked); got != text {
			t.Errorf("%v is spelled %q, want %q", marked, got, text)
		}
		if got, ok := ParseRecords(text, len(marked)); !ok || !slices.Equal(got, marked) {
			t.Errorf("%q is read as %v, %t", text, got, ok)
		}
	}
	for _, text := range []string{"", "3", "0-1", "2-1", "1-2 2-3", "a-b"} {
		if got, ok := ParseRecords(text, 5); ok {
			t.Errorf("%q is read as %v", text, got)
		}
	}
}
