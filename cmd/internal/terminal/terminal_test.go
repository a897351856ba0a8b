package terminal

import (
	"strings"
	"testing"
)

func TestScreenKeepsLayoutAcrossWrites(t *testing.T) {
	var out strings.Builder
	s := &Screen{Out: &out}
	for _, b := range []byte("é\t世\u009b\x1b\xff\n") {
		if _, err := s.Write([]byte{b}); err != nil {
			t.Fatal(err)
		}
	}
	if want := "é\t世" + `\u009b\x1b\xff` + "\n"; out.String() != want {
		t.Errorf("got %q, want %q", out.String(), want)
	}
}

func TestLayout(t *testing.T) {
	var json strings.Builder
	if err := PrintJSON(&json, []string{"<é\x1b\u202e"}); err != nil {
		t.Fatal(err)
	}
	word := strings.Repeat("x", 38)
	for got, want := range map[string]string{
		json.String(): `["<é\u001b\u202e"]` + "\n",
		Table([][]string{{"a\tb", "1"}, {"c", "2"}}): `a\tb  1` + "\nc     2\n",
		Wrap(word + "  " + word + " y\nz"):           word + " " + word + "\ny z",
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
