package metis

import (
	"encoding/binary"

	"gdense.example/internal/lines"
	"gdense.example/internal/names"
)

// A block is a run of lines with their plain integers parsed. That needs
// neither the header nor the lines before, so blocks are parsed side by side.
type block struct {
	numbers []uint32
	rows    []row
}

// A row is one line. Its numbers run from the previous row's end to its own.
type row struct {
	end int32

	// The place in the block of a line that is left for the reader to parse.
	textStart, textEnd int32
}

func (r row) isPlain() bool { return r.textEnd == 0 }

func parseBlock(text []byte, b *block) {
	if b.numbers == nil {
		b.numbers = make([]uint32, 0, len(text)/4)
	}
	b.numbers, b.rows = b.numbers[:0], b.rows[:0]
	for at := 0; at < len(text); {
		var r row
		if numbers, next := plainLine(b.numbers, text, at); next > at {
			b.numbers, at = numbers, next
		} else {
			line, rest := lines.Cut(text[at:])
			r.textStart, r.textEnd = int32(at), int32(at+len(line))
			at = len(text) - len(rest)
		}
		r.end = int32(len(b.numbers))
		b.rows = append(b.rows, r)
	}
}

// plainLine appends the numbers of the line that starts at the given place,
// and returns the start of the next. It returns 0 if the line has anything but
// integers of up to eight digits without leading zeros.
func plainLine(numbers []uint32, text []byte, at int) ([]uint32, int) {
	const window = 16
	for at < len(text) {
		var tail [window]byte
		next := &tail
		if at+window <= len(text) {
			next = (*[window]byte)(text[at:])
		} else {
			copy(tail[:], text[at:])
		}
		v, n := names.LeadingDigits(binary.LittleEndian.Uint64(next[:]))
		if n > 0 {
			if n > 1 && next[0] == '0' {
				break
			}
			numbers = append(numbers, uint32(v))
		}
		at += int(n) + 1
		switch c := next[n%window]; {
		case c == ' ' || c == '\t':
		case c == '\n':
			return numbers, at
		case c == '\r' && next[(n+1)%window] == '\n':
			return numbers, at + 1
		default:
			return nil, 0
		}
	}
	return nil, 0
}
