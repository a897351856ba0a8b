// Package charset turns the bytes of a text file into UTF-8 without a
// byte-order mark.
//
// The character set is the first of: the one that a byte-order mark or the
// zero bytes of UTF-16 and UTF-32 show; the one in the options; the one that
// the file declares; UTF-8, if the bytes are valid; and Windows-1252, with a
// warning. Bytes that the chosen set does not have are an error, because a
// replacement character could merge two names.
package charset

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	textenc "golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"gdense.example/encoding"
)

// A set is a character set. The zero value is UTF-8 or else Windows-1252.
type set struct {
	name     string
	encoding textenc.Encoding // nil for UTF-8
	unit     int              // bytes in a code unit of UTF-16 or UTF-32, else 0
}

var (
	setUTF8    = set{name: "UTF-8"}
	setUTF16LE = set{"UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), 2}
	setUTF16BE = set{"UTF-16", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), 2}
	setUTF32LE = set{"UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), 4}
	setUTF32BE = set{"UTF-32", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), 4}
)

// headSize is how many bytes show whether text is in UTF-16 or UTF-32.
const headSize = 512

// Decode returns data as UTF-8. declared is the name that the file gives its
// own character set, or empty. Data that is UTF-8 already is not copied.
func Decode(data []byte, declared string, opts encoding.ReadOptions) ([]byte, error) {
	s, mark, err := choose(data[:min(len(data), headSize)], declared, opts)
	if err != nil {
		return nil, err
	}
	if s.encoding == nil && utf8.Valid(data[mark:]) {
		return data[mark:], nil
	}
	var out bytes.Buffer
	out.Grow(len(data) + bytes.MinRead)
	if _, err := out.ReadFrom(s.reader(bytes.NewReader(data[mark:]), opts)); err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

// NewReader is [Decode] for a stream.
func NewReader(r io.Reader, declared string, opts encoding.ReadOptions) (io.Reader, error) {
	head, err := readUpTo(r, make([]byte, headSize))
	if err != nil {
		return nil, err
	}
	s, mark, err := choose(head, declared, opts)
	if err != nil {
		return nil, err
	}
	return s.reader(io.MultiReader(bytes.NewReader(head[mark:]), r), opts), nil
}

// Preview returns the start of a file with its ASCII characters readable,
// whatever the character set, for a look at its syntax. It never fails.
func Preview(head []byte) []byte {
	s, mark := evident(head[:min(len(head), headSize)])
	if s.encoding == nil {
		return head[mark:]
	}
	// These decoders replace what they cannot read and return no error.
	text, _ := s.encoding.NewDecoder().Bytes(head[mark:])
	return text
}

// readUpTo fills buf, or as much of it as r holds. Unlike io.ReadFull, it
// tells the end of the input from the io.ErrUnexpectedEOF of a cut archive.
func readUpTo(r io.Reader, buf []byte) ([]byte, error) {
	n := 0
	for n < len(buf) {
		m, err := r.Read(buf[n:])
		n += m
		if err == io.EOF {
			break
		}
		if err != nil {
			return nil, err
		}
	}
	return buf[:n], nil
}

// choose returns the character set and the length of the byte-order mark.
func choose(head []byte, declared string, opts encoding.ReadOptions) (s set, mark int, err error) {
	if s, mark = evident(head); s.name != "" {
		return s, mark, nil
	}
	switch {
	case opts.Charset != "":
		s, err = named(opts.Charset)
	case declared != "":
		// A declaration that could be read byte by byte is not in UTF-16,
		// whatever it says. .NET writes such files.
		if s, err = named(declared); s.unit > 0 {
			s = set{}
		}
	}
	return s, 0, err
}

// evident returns the character set that the first bytes show, if any.
func evident(head []byte) (s set, mark int) {
	for _, m := range []struct {
		mark string
		set  set
	}{
		{"\xef\xbb\xbf", setUTF8},
		{"\xff\xfe\x00\x00", setUTF32LE},
		{"\x00\x00\xfe\xff", setUTF32BE},
		{"\xff\xfe", setUTF16LE},
		{"\xfe\xff", setUTF16BE},
	} {
		// A tool that adds a mark to a marked file leaves two.
		for bytes.HasPrefix(head[mark:], []byte(m.mark)) {
			mark += len(m.mark)
		}
		if mark > 0 {
			return m.set, mark
		}
	}

	// Graph files are largely ASCII, whose high bytes are zero.
	var zeros [4]int
	quads := len(head) / 4
	for i, b := range head[:quads*4] {
		if b == 0 {
			zeros[i%4]++
		}
	}
	even, odd := zeros[0]+zeros[2], zeros[1]+zeros[3]
	switch {
	case quads == 0:
	case len(head) >= 8 && asciiPrefix(head[:8]) == 8 && bytes.IndexByte(head[:8], 0) < 0:
		// Text that opens in plain ASCII is not made wide by some NULs further on.
	case zeros[3] == quads && 2*zeros[2] > quads && 4*zeros[0] < quads:
		s = setUTF32LE
	case zeros[0] == quads && 2*zeros[1] > quads && 4*zeros[3] < quads:
		s = setUTF32BE
	case odd > 1 && 4*odd > quads && odd > 4*even:
		s = setUTF16LE
	case even > 1 && 4*even > quads && even > 4*odd:
		s = setUTF16BE
	}
	return s, 0
}

// named looks a character set up under its IANA, WHATWG or Python name.
func named(name string) (set, error) {
	name = strings.TrimSpace(name)
	bare := strings.NewReplacer("-", "", "_", "", " ", "").Replace(strings.ToLower(name))
	switch bare {
	case "utf8", "utf8sig", "ascii", "usascii":
		return setUTF8, nil
	case "utf16", "utf16le", "unicode", "ucs2":
		return setUTF16LE, nil
	case "utf16be":
		return setUTF16BE, nil
	case "utf32", "utf32le":
		return setUTF32LE, nil
	case "utf32be":
		return setUTF32BE, nil
	case "macroman":
		bare = "macintosh"
	case "cp932":
		bare = "shift_jis"
	}
	for _, spelling := range []string{name, bare} {
		if e, err := ianaindex.IANA.Encoding(spelling); err == nil && e != nil {
			return set{name: name, encoding: e}, nil
		}
		if e, err := htmlindex.Get(spelling); err == nil && e != textenc.Replacement {
			return set{name: name, encoding: e}, nil
		}
	}
	return set{}, &encoding.Error{Err: fmt.Errorf(
		"unknown character set %q; use a name such as utf-8, windows-1252 or shift_jis", name)}
}
