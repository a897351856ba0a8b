package message

import (
	"strconv"
	"strings"
	"testing"
	"time"
)

func TestSpelling(t *testing.T) {
	for _, test := range []struct{ name, got, want string }{
		{"control characters", Quote([]byte("a\x1b\xff")), `"a\x1b\xff"`},
		{"longest whole text", Quote(strings.Repeat("é", 60)), `"` + strings.Repeat("é", 60) + `"`},
		{"shortened text", Quote(strings.Repeat("𝄞", 61)), `"` + strings.Repeat("𝄞", 60) + `…"`},
		{"singular", Count(1, "edge"), "1 edge"},
		{"plural", Count(0, "edge"), "0 edges"},
		{"no words", Either[string](nil), ""},
		{"one word", Either([]string{"a"}), "a"},
		{"choices", Either([]string{"a", "b", "c"}), "a, b or c"},
		{"all", All([]string{"a", "b"}), "a and b"},
		{"option", Option(nil, "Source", "2"), "the option Source = 2"},
		{"option as the caller spells it", Option(func(o, v string) string { return o + v }, "A", "b"), "Ab"},
		{"whole days", TimeLayout(time.Unix(-86400, 0), time.Unix(0, 0)), time.DateOnly},
		{"whole minutes", TimeLayout(time.Unix(60, 0), time.Unix(0, 0)), "2006-01-02 15:04"},
		{"the finest time decides", TimeLayout(time.UnixMilli(1), time.Unix(60, 0)), "2006-01-02 15:04:05.999"},
		{"two files", Files([]string{"a", "b"}), "a and b"},
		{"more files", Files([]string{"a", "b", "c"}), "a and 2 others"},
		{"few names", Enumerate(2, strconv.Itoa), `"0", "1"`},
	} {
		if test.got != test.want {
			t.Errorf("%s: got %s, want %s", test.name, test.got, test.want)
		}
	}
	if got := Enumerate(43, strconv.Itoa); !strings.HasSuffix(got, `"39" and 3 more`) {
		t.Errorf("many names: got %s", got)
	}
}
