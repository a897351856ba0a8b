// Package atomicfile writes files that appear whole or not at all, alone or
// several together.
package atomicfile

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"
)

// Write writes one file.
func Write(ctx context.Context, path string, write func(io.Writer) error) error {
	var b Batch
	defer b.Discard()
	if err := b.Stage(ctx, path, write); err != nil {
		return err
	}
	return b.Commit(ctx)
}

// Check finds out whether path could be written now, and leaves nothing behind.
// It returns the file that path leads to.
func Check(path string) (target string, err error) {
	target, old, err := resolve(path)
	if err != nil || isStream(target, old) {
		return target, fault(path, err)
	}
	file, err := createBeside(target, old)
	if err != nil {
		return "", fault(path, err)
	}
	defer remove(file.Name())
	return target, fault(path, file.Close())
}

// A Batch is a set of files that are committed all or none. The zero value is
// empty. Defer Discard, call Stage for each file, and then Commit.
//
// Errors about a file are of type [*fs.PathError], with the path as given.
type Batch struct {
	staged []staged
}

type staged struct {
	path   string // as given
	target string // with links followed
	temp   string
}

// Stage calls write to fill a temporary file beside path. A file that exists
// keeps its permissions, and a symbolic link keeps pointing at it.
//
// A device, a pipe or an open descriptor such as /dev/stdout cannot be
// replaced, so it is written at once.
func (b *Batch) Stage(ctx context.Context, path string, write func(io.Writer) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	target, old, err := resolve(path)
	switch {
	case err != nil:
		return fault(path, err)
	case isStream(target, old):
		return writeThrough(ctx, path, target, write)
	case slices.ContainsFunc(b.staged, func(s staged) bool { return s.target == target }):
		return fault(path, errors.New("two outputs name this file; give each its own"))
	}
	file, err := createBeside(target, old)
	if err != nil {
		return fault(path, err)
	}
	b.staged = append(b.staged, staged{path, target, file.Name()})
	w := &writer{ctx: ctx, path: path, file: file, isStaged: true}
	err = write(w)
	w.sending.Lock() // for good, since the file is about to close
	// A crash must not leave a hollow file where a good one was.
	if err == nil && old != nil {
		err = fault(path, file.Sync())
	}
	if err = cmp.Or(err, fault(path, file.Close())); err != nil {
		b.staged = b.staged[:len(b.staged)-1]
		remove(file.Name())
	}
	return err
}

// Commit puts the staged files in place. If one fails, it restores the others.
func (b *Batch) Commit(ctx context.Context) error {
	defer b.Discard()
	if err := ctx.Err(); err != nil {
		return err
	}
	changing.RLock()
	defer changing.RUnlock()
	var backups []string // of each file that is in place; empty if it is new
	for i, s := range b.staged {
		backup, err := s.install(i < len(b.staged)-1)
		if err != nil {
			for i, backup := range backups {
				b.staged[i].restore(backup)
			}
			return fault(s.path, err)
		}
		backups = append(backups, backup)
	}
	for i, backup := range backups {
		removeBackup(backup)
		unfinished.Delete(b.staged[i].temp)
	}
	b.staged = nil
	return nil
}

// Discard removes the files that are staged and not committed.
func (b *Batch) Discard() {
	for _, s := range b.staged {
		remove(s.temp)
	}
	b.staged = nil
}

// install moves the file into place. If undoable, it returns the name under
// which it keeps the file that was there.
func (s staged) install(undoable bool) (backup string, err error) {
	moved := false
	if old, err := os.Lstat(s.target); err == nil && undoable && old.Mode().IsRegular() {
		// In a sticky directory, a link to another's file could not be removed again.
		dir := tempName(s.target)
		if err := os.Mkdir(dir, 0o700); err != nil {
			return "", err
		}
		backup = filepath.Join(dir, filepath.Base(s.target))
		// Not every file system has hard links.
		moved = os.Link(s.target, backup) != nil
	}
	if moved {
		if err := os.Rename(s.target, backup); err != nil {
			removeBackup(backup)
			return "", err
		}
	}
	err = os.Rename(s.temp, s.target)
	if err != nil && moved {
		s.restore(backup)
	} else if err != nil {
		removeBackup(backup)
	}
	return backup, err
}

func (s staged) restore(backup string) {
	if backup == "" {
		remove(s.target)
		return
	}
	// If even this fails, the old content is still there under the backup's name.
	if err := os.Rename(backup, s.target); err == nil {
		removeBackup(backup)
	}
}

func removeBackup(backup string) {
	if backup != "" {
		remove(backup)
		remove(filepath.Dir(backup))
	}
}

// remove tidies up, where a failure would only hide the error that matters.
func remove(path string) {
	_ = os.Remove(path)
	unfinished.Delete(path)
}

func tempName(target string) string {
	return filepath.Join(filepath.Dir(target), ".gdense-"+rand.Text()[:12]+".tmp")
}

// createBeside creates the file that will replace old, which may be nil.
func createBeside(target string, old fs.FileInfo) (*os.File, error) {
	if old == nil {
		return createTemp(target, 0o666)
	}
	// A rename would replace a file that the user may not write.
	probe, err := os.OpenFile(target, os.O_WRONLY, 0)
	if err != nil {
		return nil, err
	}
	if err := probe.Close(); err != nil {
		return nil, err
	}
	if dir, err := os.Stat(filepath.Dir(target)); err == nil && isProtected(dir, old) {
		return nil, fmt.Errorf("%w: in a sticky directory, only its owner may replace a file", fs.ErrPermission)
	}
	file, err := createTemp(target, 0o600)
	if err == nil {
		keepAccess(file, target, old)
	}
	return file, err
}

// fault names the user's path in place of a temporary one.
func fault(path string, err error) error {
	if err == nil {
		return nil
	}
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	} else if inner, ok := errors.AsType[*os.LinkError](err); ok {
		err = inner.Err
	}
	return &fs.PathError{Op: "write", Path: path, Err: err}
}

// A writer stops when its context is cancelled.
type writer struct {
	ctx  context.Context
	path string
	file *os.File

	// A staged file goes to the disk while the rest is being made.
	isStaged   bool
	size, sent int64
	sending    sync.Mutex
}

// send starts the next part of the file on its way to the disk, unless the last one
// is still being taken. So a slow disk holds up neither the writer nor, for long, Close.
func (w *writer) send() {
	const least, most = 16 << 20, 64 << 20 // enough to repay a goroutine; a second on a slow disk
	if w.size-w.sent < least || !w.sending.TryLock() {
		return
	}
	w.sent = min(w.size, w.sent+most)
	go func(end int64) {
		defer w.sending.Unlock()
		writeBack(w.file, end)
	}(w.sent)
}

func (w *writer) Write(p []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	if w.isStaged {
		w.send()
	}
	n, err := w.file.Write(p)
	w.size += int64(n)
	if err != nil && w.ctx.Err() != nil {
		return n, w.ctx.Err()
	}
	return n, fault(w.path, err)
}

var (
	// unfinished holds the names of the temporary files that exist.
	unfinished sync.Map

	// changing is held for reading while files are created or put in place.
	changing sync.RWMutex
)

// Abandon removes every temporary file of the process, and blocks whatever would
// make or commit another. It is for a program that exits without unwinding.
func Abandon() {
	changing.Lock()
	for name := range unfinished.Range {
		remove(name.(string))
	}
}

func createTemp(target string, permissions os.FileMode) (*os.File, error) {
	changing.RLock()
	defer changing.RUnlock()
	file, err := os.OpenFile(tempName(target), os.O_WRONLY|os.O_CREATE|os.O_EXCL, permissions)
	if err == nil {
		unfinished.Store(file.Name(), nil)
	}
	return file, err
}
