package testtool

import (
	"cmp"
	"os"
	"testing"
)

// A recorder notes how a test would have ended. Unlike a test, it goes on afterwards.
type recorder struct {
	testing.TB
	ending string
}

func (r *recorder) Fatalf(string, ...any) { r.ending = cmp.Or(r.ending, "failed") }
func (r *recorder) Skipf(string, ...any)  { r.ending = cmp.Or(r.ending, "skipped") }

func TestAMissingToolSkipsUnlessToolsAreRequired(t *testing.T) {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", t.TempDir())
	for _, test := range []struct{ program, required, want string }{
		{self, "1", ""},
		{"dot", "", "skipped"},
		{"dot", "1", "failed"},
	} {
		t.Setenv(RequireEnv, test.required)
		r := &recorder{TB: t}
		if Path(r, test.program); r.ending != test.want {
			t.Errorf("%s with %s=%s: the test ended as %q, want %q", test.program, RequireEnv, test.required, r.ending, test.want)
		}
	}
}
