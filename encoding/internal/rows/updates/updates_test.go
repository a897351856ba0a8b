package updates

import (
	"fmt"
	"strings"
	"testing"
)

// lastOf describes the update on the last line of a text, or the first error.
func lastOf(text string) (last string) {
	var p Parser
	for line := range strings.SplitSeq(text, "\n") {
		r, _, err := p.Parse([]byte(line))
		if err != nil {
			return err.Error()
		}
		last = fmt.Sprintf("remove=%t %s|%s", r.Remove, r.From, r.To)
	}
	return last
}

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"+ a b":                   "remove=false a|b",
		"# a comment\n- a b":      "remove=true a|b",
		"a b":                     "remove=false a|b",
		"target,source,op\na,b,-": "remove=true b|a",
		"+ a":                     "does not name both ends",
		"+ a b\n-a b":             "opens with a sign",
		"+ a b\n+ New York b":     "follows the two ends",
	} {
		if got := lastOf(text); !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestCutPlainTakesOnlyPlainIntegers(t *testing.T) {
	var p Parser
	if _, _, err := p.Parse([]byte("+ 1 2")); err != nil {
		t.Fatal(err)
	}
	more := strings.Repeat("+ 1 2\n", 4) // since it looks ahead
	if remove, ends, length := p.CutPlain([]byte("- 12 345\r\n" + more)); !remove || ends.U != 12 || ends.V != 345 || length != 10 {
		t.Errorf("got %t, %v and the length %d", remove, ends, length)
	}
	for _, line := range []string{"+ 01 2\n", "+ 1 2 3\n", "+ a 2\n", "+ 123456789 2\n"} {
		if _, _, length := p.CutPlain([]byte(line + more)); length != 0 {
			t.Errorf("%q is taken for plain", line)
		}
	}
}
