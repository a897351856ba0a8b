package main

import (
	"io"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"gdense.example/gdense"
)

func TestProgressWaitsASecond(t *testing.T) {
	for _, test := range []struct {
		name            string
		terminal, quiet bool
	}{{"terminal", true, false}, {"quiet", true, true}, {"piped", false, false}} {
		t.Run(test.name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				var out strings.Builder
				c := &console{out: &out, quiet: test.quiet}
				if test.terminal {
					c.width = func() int { return 40 }
				}
				stop := c.showProgress()
				c.phase("too early")
				time.Sleep(progressAfter - time.Millisecond)
				c.reading("a-long-file-name.graphml")(2e6, 8e6)
				time.Sleep(progressEvery)
				c.solving(gdense.Progress{Phase: "orienting", Lower: 3, Upper: 4.5})
				time.Sleep(progressEvery)
				stop()
				want := ""
				if test.terminal && !test.quiet {
					want = "\r[1s] read 2.0 MB of 8.0 (25%) from a-\r[1s] orienting: between 3 and 4.5    \r" + strings.Repeat(" ", 39) + "\r"
				}
				if out.String() != want {
					t.Errorf("got %q, want %q", out.String(), want)
				}
			})
		})
	}
}

func TestControlCharactersAreEscaped(t *testing.T) {
	const name = "é\x1b[2J\x7f\u009b\u202e"
	for _, test := range []struct {
		args []string
		want string
	}{
		{[]string{"densest", "--members"}, `é\x1b[2J\x7f\u009b\u202e`},
		{[]string{"decompose", "--top", "1"}, `é\x1b[2J\x7f\u009b\u202e`},
		{[]string{"orient", "--bound", "0"}, `é\x1b[2J\x7f\u009b\u202e`},
		{[]string{"densest", "--members", "--json"}, `é\u001b[2J\u007f\u009b\u202e`},
	} {
		var stdout strings.Builder
		_, stderr := callWith(t.Context(), strings.NewReader(`graph { "`+name+`" -- b }`), &stdout, append(test.args, "-", "--from", "dot")...)
		if got := stdout.String() + stderr; !strings.Contains(got, test.want) || strings.ContainsAny(got, "\x1b\x7f\u009b\u202e") {
			t.Errorf("%v printed %q", test.args, got)
		}
	}
}

func TestEveryCommandHasExamples(t *testing.T) {
	for _, cmd := range newRoot(&app{console: &console{out: io.Discard}}).Commands() {
		if !strings.Contains(cmd.Example, "gdense "+cmd.Name()) {
			t.Errorf("%s has no example of itself", cmd.Name())
		}
	}
}
