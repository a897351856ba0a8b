package graphfile

import (
	"archive/tar"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"gdense.example/encoding"
)

// readTar reads the graph in a tar archive, in one pass. It reads each member
// that is the choice when it comes by, and keeps the outcome of the last.
func readTar(ctx context.Context, in *input, opts ReadOptions) (*encoding.Document, error) {
	const mostReads = 8 // each read of a member that is replaced later is wasted
	var (
		doc      *encoding.Document
		outcome  error
		warnings []string
		reads    int
	)
	inner := opts
	inner.Warn = func(warning string) { warnings = append(warnings, warning) }
	chooser := opts.chooser("archive", "member")
	archive := tar.NewReader(in)
	for ctx.Err() == nil {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil && !errors.Is(err, tar.ErrInsecurePath) { // no path is ever opened
			return nil, in.explain("tar", err)
		}
		e := entryOf(header.Name)
		if header.Typeflag != tar.TypeReg && header.Typeflag != tar.TypeGNUSparse || !chooser.Offer(e) {
			continue
		}
		reads++
		if reads > mostReads {
			return nil, fmt.Errorf("%w: the archive replaces its members over and over; unpack it first", encoding.ErrLimit)
		}
		m := &member{Reader: archiveReader{archive, "tar", in}, name: e.Name, archive: in}
		if header.Size <= in.size {
			m.size = header.Size
		}
		warnings, inner.Entry = nil, chooser.Within(e.Name)
		doc, outcome = m.read(ctx, inner)
	}
	if err := errors.Join(ctx.Err(), chooser.Finish()); err != nil {
		return nil, err
	}
	for _, warning := range warnings {
		if opts.Warn != nil {
			opts.Warn(warning)
		}
	}
	return doc, outcome
}

// isTar reports whether a file opens with a tar header. The oldest kind has no
// magic number, only a checksum.
func isTar(s *sample) bool {
	const size, sumStart, sumEnd = 512, 148, 156
	if hasMagic(257, "ustar\x00", "ustar  \x00")(s) {
		return true
	}
	if len(s.head) < size || s.head[size-1] != 0 {
		return false
	}
	sum := uint64(' ' * (sumEnd - sumStart))
	for _, c := range slices.Concat(s.head[:sumStart], s.head[sumEnd:size]) {
		sum += uint64(c)
	}
	stated, err := strconv.ParseUint(string(bytes.Trim(s.head[sumStart:sumEnd], " \x00")), 8, 32)
	return err == nil && stated == sum
}
