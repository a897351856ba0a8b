package metis

import (
	"encoding/binary"

	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/internal/mem"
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

// window is how many bytes the parser holds at a time. It is a power of two, so
// that a mask spares the bounds checks.
const window = 16

func parseBlock(text []byte, b *block) {
	// A number takes two bytes or more. The part that is not used is never touched.
	if most := len(text)/2 + 1; len(b.numbers) < most {
		b.numbers = mem.Make[uint32](most + most/8)
	}
	b.rows = b.rows[:0]
	// Parsing stops at the last line end, so what lies beyond can fill the window.
	slack := 0
	if text[len(text)-1] == '\n' {
		slack = min(cap(text)-len(text), window)
	}
	count := 0
	for rest := text; len(rest) > 0; {
		var r row
		if n, after, ok := plainLine(b.numbers[count:], rest[:len(rest)+slack]); ok {
			count, rest = count+n, after[:len(after)-slack]
		} else {
			line, after := lines.Cut(rest)
			start := len(text) - len(rest)
			r.textStart, r.textEnd, rest = int32(start), int32(start+len(line)), after
		}
		r.end = int32(count)
		b.rows = append(b.rows, r)
	}
}

// plainLine parses the first line of text into numbers, and returns their count
// and the next lines. It gives up unless the line has only integers of up to
// eight digits without leading zeros, and ends a window before the text does.
func plainLine(numbers []uint32, text []byte) (count int, rest []byte, ok bool) {
	for len(text) > window && uint(count) < uint(len(numbers)) {
		next := (*[window]byte)(text)
		v, n := names.LeadingDigits(binary.LittleEndian.Uint64(next[:]))
		if n > 0 {
			if next[0] == '0' && n > 1 {
				break
			}
			numbers[count] = uint32(v)
			count++
		}
		text = text[(n+1)%window:]
		switch c := next[n%window]; {
		case c == ' ' || c == '\t':
		case c == '\n':
			return count, text, true
		case c == '\r' && next[(n+1)%window] == '\n':
			return count, text[1:], true
		default:
			return 0, nil, false
		}
	}
	return 0, nil, false
}
