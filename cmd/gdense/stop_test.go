package main

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"

	"github.com/spf13/cobra"
)

// callWith runs a command line in this process.
func callWith(ctx context.Context, stdin io.Reader, stdout io.Writer, args ...string) (code int, stderr string) {
	var messages strings.Builder
	a := &app{stdin: stdin, stdout: stdout, console: &console{out: &messages}}
	return a.main(ctx, args), messages.String()
}

func TestTimeoutEndsABlockedRead(t *testing.T) {
	silent, keep := io.Pipe()
	t.Cleanup(func() { _ = keep.Close() })
	code, stderr := callWith(t.Context(), silent, io.Discard, "analyze", "-", "--timeout", "0.01")
	if want := "gdense: timed out after 10ms; raise --timeout\n"; code != exitFailure || stderr != want {
		t.Errorf("got exit %d and %q, want exit 1 and %q", code, stderr, want)
	}
}

func TestSignalAbandonsAStuckWriter(t *testing.T) {
	dir := t.TempDir()
	ctx, cancel := context.WithCancelCause(t.Context())
	a, cmd := &app{console: &console{out: io.Discard}}, new(cobra.Command)
	cmd.SetContext(ctx)
	stuck := func(w io.Writer) error {
		_, err := io.WriteString(w, "the first half")
		cancel(interrupted{syscall.SIGTERM})
		<-t.Context().Done()
		return err
	}
	err := a.action(func(ctx context.Context, _ *cobra.Command, _ []string) error {
		return a.write(ctx, output{filepath.Join(dir, "whole"), func(io.Writer) error { return nil }}, output{filepath.Join(dir, "half"), stuck})
	})(cmd, nil)
	if !errors.Is(err, interrupted{syscall.SIGTERM}) {
		t.Errorf("got %v, want the signal", err)
	}
	if left, err := os.ReadDir(dir); err != nil || len(left) > 0 {
		t.Errorf("left behind: %v (%v)", left, err)
	}
}

func TestSignalSetsTheExitCode(t *testing.T) {
	ctx, cancel := context.WithCancelCause(t.Context())
	cancel(interrupted{syscall.SIGINT})
	if code, stderr := callWith(ctx, nil, io.Discard, "generate", "chain", "3"); code != 130 || stderr != "gdense: interrupted\n" {
		t.Errorf("got exit %d and %q", code, stderr)
	}
}

// A fuse is a context that ends when it has been asked so many times whether it has.
type fuse struct {
	context.Context
	left   atomic.Int32
	cancel func()
}

func (f *fuse) Err() error {
	if f.left.Add(-1) < 0 {
		f.cancel()
	}
	return f.Context.Err()
}

func TestAStoppedSearchPrintsItsGroupsAndWritesNoFile(t *testing.T) {
	const edges = "a b\na c\na d\nb c\nb d\nc d\ne f\nf g\ne g\nh i\n"
	for _, flags := range [][]string{{"--json"}, {"--json", "--directed"}, {"--members"}} {
		file := filepath.Join(t.TempDir(), "groups.graphml")
		lengths := map[int]bool{}
		for looks := int32(0); !lengths[3]; looks++ {
			ctx, cancel := context.WithCancelCause(t.Context())
			f := &fuse{Context: ctx, cancel: func() { cancel(errors.New("timed out")) }}
			f.left.Store(looks)
			var out strings.Builder
			code, stderr := callWith(f, strings.NewReader(edges), &out, append([]string{"densest", "-", "--top", "3", "-o", file}, flags...)...)
			cancel(nil)
			if out.Len() == 0 {
				continue // it was reading or writing
			}
			groups := strings.Count(out.String(), `"members"`) + strings.Count(out.String(), "Members of group")
			isCut := strings.Contains(out.String(), `"cut_short":true`) || strings.Contains(strings.Join(strings.Fields(out.String()), " "), "cut short")
			_, missing := os.Stat(file)
			if want := groups < 3; isCut != want || (missing != nil) != want || (code == exitFailure) != want {
				t.Fatalf("%v: exit %d, %q and the file's %v after\n%s", flags, code, stderr, missing, &out)
			}
			lengths[groups] = true
		}
		if len(lengths) != 4 {
			t.Errorf("%v: the lists had the lengths %v, want 0 to 3", flags, lengths)
		}
	}
}

func TestClosedPipeIsNoError(t *testing.T) {
	reader, pipe, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = pipe.Close() })
	if err := reader.Close(); err != nil {
		t.Fatal(err)
	}
	file := filepath.Join(t.TempDir(), "chain.txt")
	for _, args := range [][]string{{"generate", "chain", "9", "-o", "-", "-o", file}, {"analyze", file}} {
		if code, stderr := callWith(t.Context(), nil, pipe, args...); code != 0 || stderr != "" {
			t.Errorf("%v: got exit %d and %q", args, code, stderr)
		}
	}
}
