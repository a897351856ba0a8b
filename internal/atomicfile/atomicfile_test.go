package atomicfile

import (
	"context"
	"errors"
	"io"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func text(s string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, s)
		return err
	}
}

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// start enters a directory that holds one file, old.
func start(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("old", []byte("before"), 0o600))
}

func wantFiles(t *testing.T, want map[string]string) {
	t.Helper()
	entries, err := os.ReadDir(".")
	must(t, err)
	got := make(map[string]string)
	for _, e := range entries {
		if strings.HasPrefix(e.Name(), ".gdense-") {
			t.Errorf("%s is left behind", e.Name())
		} else if e.Type().IsRegular() {
			content, err := os.ReadFile(e.Name())
			must(t, err)
			got[e.Name()] = string(content)
		}
	}
	if !maps.Equal(got, want) {
		t.Errorf("the directory holds %v, want %v", got, want)
	}
}

func TestCommit(t *testing.T) {
	start(t)
	var b Batch
	must(t, b.Stage(t.Context(), "old", text("after")), b.Stage(t.Context(), "new", text("fresh")))
	if content, _ := os.ReadFile("old"); string(content) != "before" {
		t.Errorf("before the commit, old holds %q", content)
	}
	must(t, b.Commit(t.Context()))
	b.Discard()
	wantFiles(t, map[string]string{"old": "after", "new": "fresh"})
}

func TestFailureLeavesAllAsItWas(t *testing.T) {
	for name, fail := range map[string]func(context.Context, context.CancelFunc, *Batch) error{
		"writer fails": func(ctx context.Context, _ context.CancelFunc, b *Batch) error {
			return b.Stage(ctx, "last", func(w io.Writer) error { return errors.Join(text("half")(w), io.ErrShortWrite) })
		},
		"cancelled while writing": func(ctx context.Context, cancel context.CancelFunc, b *Batch) error {
			return b.Stage(ctx, "last", func(w io.Writer) error { cancel(); return text("x")(w) })
		},
		"cancelled before the commit": func(ctx context.Context, cancel context.CancelFunc, b *Batch) error {
			cancel()
			return b.Commit(ctx)
		},
		"no directory": func(ctx context.Context, _ context.CancelFunc, b *Batch) error {
			return b.Stage(ctx, filepath.Join("none", "last"), text("x"))
		},
		"same file twice": func(ctx context.Context, _ context.CancelFunc, b *Batch) error {
			return b.Stage(ctx, "./new", text("x"))
		},
		"last rename fails": func(ctx context.Context, _ context.CancelFunc, b *Batch) error {
			must(t, b.Stage(ctx, "last", text("x")), os.Mkdir("last", 0o700))
			return b.Commit(ctx)
		},
	} {
		t.Run(name, func(t *testing.T) {
			start(t)
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			var b Batch
			must(t, b.Stage(ctx, "old", text("after")), b.Stage(ctx, "new", text("fresh")))
			if err := fail(ctx, cancel, &b); err == nil || strings.Contains(err.Error(), ".tmp") {
				t.Errorf("the error is %v", err)
			}
			b.Discard()
			wantFiles(t, map[string]string{"old": "before"})
		})
	}
}

func TestFileThatGoesToTheDiskInPartsIsWhole(t *testing.T) {
	if testing.Short() {
		t.Skip("writes 48 MB")
	}
	start(t)
	parts := []string{strings.Repeat("a", 16<<20), strings.Repeat("b", 16<<20), strings.Repeat("c", 16<<20)}
	must(t, Write(t.Context(), "new", func(w io.Writer) error {
		return errors.Join(text(parts[0])(w), text(parts[1])(w), text(parts[2])(w))
	}))
	got, err := os.ReadFile("new")
	if must(t, err); string(got) != strings.Join(parts, "") {
		t.Errorf("the file has %d bytes, which are not those that were written", len(got))
	}
}
