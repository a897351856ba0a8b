package charset

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"

	"gdense.example/encoding"
	"gdense.example/internal/text/message"
)

// evidenceSize is how many bytes, from the first that is not ASCII, decide
// between UTF-8 and Windows-1252.
const evidenceSize = 64 << 10

var newline = []byte{'\n'}

func (s set) reader(r io.Reader, opts encoding.ReadOptions) io.Reader {
	option := message.Option(opts.Mention, "Charset", "")
	if s.encoding != nil {
		return transform.NewReader(r, &strict{Transformer: s.encoding.NewDecoder(), set: s, option: option})
	}
	// The buffer gives utf8Reader room for a whole character; large reads pass it by.
	return bufio.NewReader(&utf8Reader{src: r, decided: s.name != "", warn: opts.Warn, option: option})
}

func invalid(line int, name, option string) error {
	return &encoding.Error{Line: line, Err: fmt.Errorf(
		"the text is not valid %s; name its character set with %s", name, option)}
}

// A utf8Reader checks UTF-8 in the caller's buffer. Until it is decided, it
// may still turn to Windows-1252.
type utf8Reader struct {
	src     io.Reader
	decided bool
	legacy  bool
	warn    func(string)
	option  string // how the caller names a character set
	partial []byte // the start of a character that the last read cut
	lines   int
}

func (r *utf8Reader) Read(p []byte) (int, error) {
	for !r.legacy {
		n := copy(p, r.partial)
		m, err := r.src.Read(p[n:])
		text := p[:n+m]
		if !r.decided {
			if ascii := asciiPrefix(text); ascii < len(text) {
				r.lines += bytes.Count(text[:ascii], newline)
				if err != nil && !errors.Is(err, io.EOF) {
					return ascii, err
				}
				if err = r.decide(text[ascii:]); ascii > 0 || err != nil {
					return ascii, err
				}
				continue
			}
		} else {
			if !errors.Is(err, io.EOF) {
				whole := wholeRunes(text)
				text, r.partial = text[:whole], append(r.partial[:0], text[whole:]...)
			} else {
				r.partial = nil
			}
			if !utf8.Valid(text) {
				text = text[:validPrefix(text)]
				err = invalid(r.lines+bytes.Count(text, newline)+1, setUTF8.name, r.option)
			}
		}
		r.lines += bytes.Count(text, newline)
		if len(text) > 0 || err != nil {
			return len(text), err
		}
	}
	return r.src.Read(p)
}

// decide chooses the character set by the bytes that follow the ASCII, of
// which rest is read already, and puts them back.
func (r *utf8Reader) decide(rest []byte) error {
	ahead := make([]byte, max(len(rest), evidenceSize))
	ahead, err := readEvidence(r.src, ahead[:copy(ahead, rest)])
	if err != nil {
		return err
	}
	r.src = io.MultiReader(bytes.NewReader(ahead), r.src)
	r.decided = true

	// Legacy text forms a UTF-8 sequence only by accident. Where most bytes do,
	// the file is damaged UTF-8, and the damage is reported with its line.
	good, bad := 0, 0
	for text := ahead[:min(len(ahead), evidenceSize)]; len(text) > 0; {
		c, size := utf8.DecodeRune(text)
		if size > 1 {
			good++
		} else if c == utf8.RuneError {
			bad++
		}
		text = text[size:]
	}
	if bad > good {
		r.legacy = true
		r.src = transform.NewReader(r.src, windows1252{})
		if r.warn != nil {
			r.warn(fmt.Sprintf("line %d is not UTF-8, so the file is read as Windows-1252; "+
				"if names look wrong, name the character set with %s", r.lines+1, r.option))
		}
	}
	return nil
}

func asciiPrefix(text []byte) int {
	const highBits = 0x8080808080808080
	rest := text
	for ; len(rest) > 64; rest = rest[64:] {
		le := binary.LittleEndian
		if (le.Uint64(rest)|le.Uint64(rest[8:])|le.Uint64(rest[16:])|le.Uint64(rest[24:])|
			le.Uint64(rest[32:])|le.Uint64(rest[40:])|le.Uint64(rest[48:])|le.Uint64(rest[56:]))&highBits != 0 {
			break
		}
	}
	for len(rest) > 0 && rest[0] < utf8.RuneSelf {
		rest = rest[1:]
	}
	return len(text) - len(rest)
}

// wholeRunes returns the length of text without a last character that is cut short.
func wholeRunes(text []byte) int {
	for i := len(text) - 1; i >= 0 && i > len(text)-utf8.UTFMax; i-- {
		if utf8.RuneStart(text[i]) {
			if !utf8.FullRune(text[i:]) {
				return i
			}
			break
		}
	}
	return len(text)
}

func validPrefix(text []byte) int {
	n := 0
	for {
		c, size := utf8.DecodeRune(text[n:])
		if c == utf8.RuneError && size <= 1 {
			return n
		}
		n += size
	}
}

// windows1252 reads the five bytes that the code page leaves out as Latin-1
// does, so that different names stay different whatever the true set is.
type windows1252 struct{ transform.NopResetter }

func (windows1252) Transform(dst, src []byte, _ bool) (nDst, nSrc int, err error) {
	for i, b := range src {
		if len(dst)-nDst < utf8.UTFMax {
			return nDst, i, transform.ErrShortDst
		}
		c := charmap.Windows1252.DecodeByte(b)
		if c == utf8.RuneError {
			c = rune(b)
		}
		nDst += utf8.EncodeRune(dst[nDst:], c)
	}
	return nDst, len(src), nil
}

// strict makes an error of the bytes that a decoder would replace.
type strict struct {
	transform.Transformer
	set    set
	option string
	lines  int
}

func (s *strict) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if s.set.unit > 0 && atEOF && len(src)%s.set.unit != 0 {
		return 0, 0, &encoding.Error{Line: s.lines + 1, Err: errors.New(
			"the " + s.set.name + " text ends inside a character; the file is truncated")}
	}
	nDst, nSrc, err = s.Transformer.Transform(dst, src, atEOF)
	// Only Unicode text can hold a replacement character of its own.
	if i := bytes.Index(dst[:nDst], []byte("\uFFFD")); i >= 0 && s.set.unit == 0 {
		return i, nSrc, invalid(s.lines+bytes.Count(dst[:i], newline)+1, s.set.name, s.option)
	}
	s.lines += bytes.Count(dst[:nDst], newline)
	return nDst, nSrc, err
}
