package cells

import "gdense.example/encoding"

// A Source yields lines, as a [lines.Reader] does.
type Source interface {
	Next() ([]byte, bool)
	Ending() []byte
}

// Rows is a [Scanner] that takes its lines from a source.
type Rows struct {
	Scanner
	Source Source

	// Line is the number of the row's first line, and Lines the lines read.
	Line, Lines int
}

// Next reads the next row. It returns false at the end or with an error.
func (r *Rows) Next() (bool, error) {
	first := r.Lines + 1
	for {
		line, ok := r.Source.Next()
		if !ok && !r.Open() {
			return false, nil
		}
		err := ErrOpenQuote
		if ok {
			r.Line, r.Lines = first, r.Lines+1
			err = r.Scan(line, r.Source.Ending())
		}
		if err != nil {
			return false, &encoding.Error{Line: first, Err: err}
		}
		if !r.Open() {
			return true, nil
		}
	}
}
