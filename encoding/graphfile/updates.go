package graphfile

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/rows/updates"
	"gdense.example/encoding/internal/store/names"
)

// An Update inserts an edge or removes one.
type Update struct {
	Remove bool

	// From and To are the IDs of the ends, which are equal for a self-loop. In a
	// removal, -1 stands for a name that is not a node's.
	From, To int64

	// Line counts from 1.
	Line int
}

// An UpdateReader reads a list of changes to a graph as they arrive, for a
// [gdense.example/gdense.Live] to follow. A line is "+ a b", "- a b", or "a b"
// for an insertion; docs/live.md has the details. The list may be compressed and
// in any character set.
//
// Nodes get the IDs 0, 1, 2 … as insertions first name them.
type UpdateReader struct {
	ctx  context.Context
	name string
	opts ReadOptions

	src     io.Reader
	text    io.Reader // nil before the first read
	buf     []byte    // the start of a line, between reads
	afterCR bool      // so that a line feed that comes next ends no further line
	line    int
	err     error

	parser  updates.Parser
	start   *encoding.Document
	nodes   names.Table
	updates []Update
}

// NewUpdateReader returns a reader of r, which name, if not empty, names in errors.
// start is the document that the updates change, or nil for an empty graph; its
// nodes keep their positions as IDs.
//
// Of opts, it uses Charset, Header, MaxNodes, MaxExpansion, Warn, Mention and
// Progress. When ctx is cancelled, Read returns even if r blocks; that last call
// of r.Read is left to finish.
func NewUpdateReader(ctx context.Context, r io.Reader, name string, start *encoding.Document, opts ReadOptions) (*UpdateReader, error) {
	if ctx == nil {
		return nil, errNilContext
	}
	if start == nil {
		start = new(encoding.Document)
	}
	if err := errors.Join(start.Validate(), opts.Validate()); err != nil {
		return nil, err
	}
	u := &UpdateReader{ctx: ctx, name: name, opts: opts, src: r, start: start, parser: updates.Parser{Options: opts.ReadOptions}}
	const quickIntegers = 32 << 20 // as for a file of this size, since a pipe has none
	u.nodes.Expect(quickIntegers)
	for node := range start.NumNodes() {
		u.nodes.InternString(start.Nodes.Name(node))
	}
	return u, nil
}

// Read returns the next updates, which are valid until the next call. It waits
// for input only if it has none to return, so a caller that has dealt with them
// has dealt with every whole line that was read.
//
// After the last update it returns [io.EOF]. Any other error is the context's own
// or an [*encoding.Error], and comes after all the updates before its line.
func (u *UpdateReader) Read() ([]Update, error) {
	u.updates = u.updates[:0]
	for len(u.updates) == 0 && u.err == nil {
		switch u.err = u.readLines(); {
		case errors.Is(u.err, io.EOF):
			u.parser.Finish()
			u.nodes.WarnOfStrays(u.opts.Warn)
		case u.err != nil:
			u.err = inFile(u.ctx, u.name, u.err)
		}
	}
	if len(u.updates) > 0 {
		return u.updates, nil
	}
	return nil, u.err
}

// Nodes returns the names of the nodes so far, by ID. Read adds to them.
func (u *UpdateReader) Nodes() encoding.Names { return &u.nodes }

// Reading says how the lines so far were understood.
func (u *UpdateReader) Reading() encoding.Reading {
	reading := u.parser.Reading
	reading.Format, reading.Title = "updates", "updates"
	return reading
}

// readLines reads once, and parses the lines that are then whole.
func (u *UpdateReader) readLines() (err error) {
	if u.text == nil {
		if u.text, err = openPrompt(u.ctx, u.src, u.opts); err != nil {
			return err
		}
	}
	const readSize = 64 << 10
	old := len(u.buf)
	u.buf = slices.Grow(u.buf, readSize)
	n, readErr := u.text.Read(u.buf[old : old+readSize])
	u.buf = u.buf[:old+n]

	end := 0
	if last := bytes.LastIndexAny(u.buf[old:], "\r\n"); last >= 0 {
		end = old + last + 1
	}
	if errors.Is(readErr, io.EOF) {
		end = len(u.buf)
	}
	if end > 0 {
		if err := u.parse(u.buf[:end]); err != nil {
			return &encoding.Error{Line: u.line, Err: err}
		}
		u.buf = u.buf[:copy(u.buf, u.buf[end:])]
	}
	if build.TooLong(len(u.buf)) {
		return &encoding.Error{Line: u.line + 1, Err: build.ErrToken}
	}
	return readErr
}

func (u *UpdateReader) parse(text []byte) error {
	endsInCR := text[len(text)-1] == '\r'
	if u.afterCR {
		text = bytes.TrimPrefix(text, []byte{'\n'})
	}
	u.afterCR = endsInCR
	limits := build.NewContext(u.opts.ReadOptions)
	nul := bytes.IndexByte(text, 0) >= 0
	for len(text) > 0 {
		if text = u.parsePlain(text, limits.MaxNodes); len(text) == 0 {
			break
		}
		var line []byte
		line, text = lines.Cut(text)
		u.line++
		if nul && bytes.IndexByte(line, 0) >= 0 {
			return errors.New("the line has a NUL byte, so this is not a list of updates in text")
		}
		record, ok, err := u.parser.Parse(line)
		switch {
		case err != nil:
			return err
		case !ok:
		case record.Remove:
			u.updates = append(u.updates, Update{true, u.find(record.From), u.find(record.To), u.line})
		default:
			from, to := u.nodes.Intern(record.From), u.nodes.Intern(record.To)
			if u.nodes.Len() > limits.MaxNodes {
				return limits.TooManyNodes()
			}
			u.updates = append(u.updates, Update{false, int64(from), int64(to), u.line})
		}
	}
	return nil
}

// parsePlain takes the plain lines that open text, as far as they cannot exceed
// the limit on nodes, and returns the rest.
func (u *UpdateReader) parsePlain(text []byte, mostNodes int) []byte {
	first := len(u.updates)
	for room := mostNodes - u.nodes.Len(); room >= 2; room -= 2 {
		remove, ends, length := u.parser.CutPlain(text)
		if length == 0 {
			break
		}
		u.line++
		u.updates, text = append(u.updates, Update{remove, int64(ends.U), int64(ends.V), u.line}), text[length:]
	}
	// In a loop of their own, the cache misses of the names overlap.
	for i := first; i < len(u.updates); i++ {
		next := &u.updates[i]
		if next.Remove {
			next.From, next.To = int64(u.nodes.FindInteger(uint64(next.From))), int64(u.nodes.FindInteger(uint64(next.To)))
		} else {
			next.From, next.To = int64(u.nodes.InternInteger(uint64(next.From))), int64(u.nodes.InternInteger(uint64(next.To)))
		}
	}
	return text
}

func (u *UpdateReader) find(name []byte) int64 {
	if node, ok := u.nodes.Find(string(name)); ok {
		return int64(node)
	}
	return -1
}
