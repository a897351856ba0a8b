// Package terminal lays out what the command prints, and keeps the names in a
// file from commanding the terminal that shows them.
package terminal

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"
	"unicode"
	"unicode/utf8"
)

// Printable escapes what would command a terminal rather than show on it.
func Printable(text string) string {
	var out strings.Builder
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		if isCommand(r) || r == utf8.RuneError && size == 1 {
			out.WriteString(strings.Trim(strconv.QuoteToASCII(text[:size]), `"`))
		} else {
			out.WriteString(text[:size])
		}
		text = text[size:]
	}
	return out.String()
}

func isCommand(r rune) bool {
	return unicode.IsControl(r) || r > unicode.MaxLatin1 && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// A Screen is a terminal that a graph file is written to. It escapes the control
// characters that are not layout.
type Screen struct {
	Out     io.Writer
	pending []byte // the start of a character
}

func (s *Screen) Write(p []byte) (int, error) {
	s.pending = append(s.pending, p...)
	whole := len(s.pending)
	// The last character may be cut off.
	for back := 1; back < utf8.UTFMax && back <= len(s.pending); back++ {
		if tail := s.pending[len(s.pending)-back:]; !utf8.FullRune(tail) {
			whole = len(s.pending) - back
		}
	}
	var out strings.Builder
	for text := string(s.pending[:whole]); text != ""; {
		end := strings.IndexAny(text, "\t\n")
		if end < 0 {
			out.WriteString(Printable(text))
			break
		}
		out.WriteString(Printable(strings.TrimSuffix(text[:end], "\r")) + text[end:end+1])
		text = text[end+1:]
	}
	s.pending = s.pending[whole:]
	_, err := io.WriteString(s.Out, out.String())
	return len(p), err
}

// Table aligns rows of cells, in which it escapes control characters.
func Table(rows [][]string) string {
	var text strings.Builder
	w := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = Printable(cell)
		}
		_, _ = io.WriteString(w, strings.Join(cells, "\t")+"\n") // a Builder cannot fail
	}
	_ = w.Flush()
	return text.String()
}

// PrintJSON prints a value on one line that is safe for a terminal.
func PrintJSON(w io.Writer, value any) error {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		return err
	}
	// The encoder escapes only the ASCII controls below the space.
	out := bufio.NewWriter(w)
	for {
		plain := bytes.IndexFunc(text.Bytes(), func(r rune) bool { return r > ' ' && isCommand(r) })
		if plain < 0 {
			out.Write(text.Bytes())
			return out.Flush()
		}
		out.Write(text.Next(plain))
		r, _, _ := text.ReadRune()
		out.Write(fmt.Appendf(out.AvailableBuffer(), `\u%04x`, r))
	}
}

// Wrap breaks a paragraph into lines for a terminal.
func Wrap(paragraph string) string {
	const width = 78 // leaves an 80-column terminal room for a bullet
	var lines []string
	for word := range strings.FieldsSeq(paragraph) {
		if last := len(lines) - 1; last >= 0 && len(lines[last])+len(word) < width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return strings.Join(lines, "\n")
}
