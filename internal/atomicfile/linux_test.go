//go:build linux

package atomicfile

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"syscall"
	"testing"
)

func TestLinksAndPermissions(t *testing.T) {
	start(t)
	must(t, os.Chmod("old", 0o664), os.Symlink("old", "link"), os.Symlink("new", "dangling"), os.Symlink("loop", "loop"))
	must(t, Write(t.Context(), "link", text("after")), Write(t.Context(), "dangling", text("fresh")))
	if err := Write(t.Context(), "loop", text("x")); err == nil {
		t.Error("wrote to a loop of links")
	}
	wantFiles(t, map[string]string{"old": "after", "new": "fresh"})
	if info, err := os.Stat("old"); err != nil || info.Mode() != 0o664 {
		t.Errorf("the mode changed, or the error %v", err)
	}
}

// A limit on the size of files fails a write halfway, as a full disk does.
func TestFullDisk(t *testing.T) {
	start(t)
	var old syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &old))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 20, Max: old.Max}))
	err := Write(t.Context(), "old", text(strings.Repeat("x", 2<<20)))
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &old))
	if !errors.Is(err, syscall.EFBIG) || !strings.HasPrefix(err.Error(), "write old: ") {
		t.Errorf("the error is %v", err)
	}
	wantFiles(t, map[string]string{"old": "before"})
}

func TestDescriptorIsNotReplaced(t *testing.T) {
	start(t)
	file, err := os.OpenFile("old", os.O_WRONLY, 0)
	must(t, err)
	must(t, Write(t.Context(), fmt.Sprint("/dev/fd/", file.Fd()), text(", after")), file.Close())
	wantFiles(t, map[string]string{"old": "before, after"})
}

func TestPipe(t *testing.T) {
	start(t)
	must(t, syscall.Mkfifo("pipe", 0o600))
	reader, err := os.OpenFile("pipe", os.O_RDONLY|syscall.O_NONBLOCK, 0)
	must(t, err)
	must(t, Write(t.Context(), "pipe", text("through")))
	if got, err := io.ReadAll(reader); err != nil || string(got) != "through" {
		t.Errorf("read %q, %v", got, err)
	}

	// More than the pipe holds blocks the write until it is cancelled.
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err = Write(ctx, "pipe", func(w io.Writer) error {
		go func() {
			_, _ = reader.Read(make([]byte, 1))
			cancel()
		}()
		return text(strings.Repeat("x", 4<<20))(w)
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
	must(t, reader.Close())
}
