package edgetable

import (
	"encoding/binary"
	"slices"

	"gdense.example/encoding/internal/rows/cells"
	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/names"
)

// A batch is a block of lines that a worker has parsed. Its usual rows are plain
// edges on one line each, with a value in every column that is kept. The other
// lines are left to [edgeReader.takeLine], in their turn.
type batch struct {
	ends    names.Batch
	values  []batchValues // of each kept column
	entries []entry       // of the usual rows' dictionaries
	unusual []unusualLine

	// stop is where parsing stopped, at a row that spans lines, or else the end.
	stop int

	row cells.Scanner
}

// batchValues holds one column of the usual rows.
type batchValues struct {
	numbers []column.Decimal
	texts   [][]byte
	quoted  bool
}

type entry struct {
	row        int
	key, value []byte
}

type unusualLine struct{ rowsBefore, start int32 }

// A parser turns blocks into batches, on several cores at once.
type parser struct {
	r    *edgeReader
	kept []keptColumn

	// sifting is true in a pass that keeps only some records. A batch cannot tell
	// which, so it takes no attributes.
	sifting bool

	// For rows of nothing but numbers: what each column is, and what may follow
	// any but the last. roles is nil if no row is parsed that way.
	roles      []role
	separators [2]byte
}

type keptColumn struct {
	position int
	*attribute
}

// A role is the position of a column among those kept, or one of the following.
type role int

const (
	sourceRole role = -1 - iota
	targetRole
	skippedRole
)

func newParser(r *edgeReader) *parser {
	p := &parser{r: r, sifting: r.edges.Sifting(), separators: [2]byte{' ', '\t'}}
	roles, allNumbers := slices.Repeat([]role{skippedRole}, len(r.Columns)), r.hasOnlyNumbers()
	roles[r.Ends[0]], roles[r.Ends[1]] = sourceRole, targetRole
	for i, a := range r.columns[:len(r.Columns)] {
		if a != nil {
			roles[i] = role(len(p.kept))
			p.kept = append(p.kept, keptColumn{i, a})
		}
	}
	if separator := r.Dialect.Separator; separator != "" {
		allNumbers = allNumbers && len(separator) == 1
		p.separators = [2]byte{separator[0], separator[0]}
	}
	if allNumbers && len(roles) == r.Fields {
		p.roles = roles
	}
	return p
}

func (p *parser) parse(text []byte, b *batch) {
	b.ends.Reset()
	b.unusual, b.row.Dialect = b.unusual[:0], p.r.Dialect
	b.row.Reset()
	if b.values == nil {
		b.values = make([]batchValues, len(p.kept))
	}
	b.truncateValues(0)
	at := 0
	for at < len(text) {
		if p.roles != nil {
			at = p.numberRows(text, at, b)
		}
		line, rest := lines.Cut(text[at:])
		if at < len(text) && !p.usualRow(line, len(line) < len(text)-at, b) {
			if b.row.Open() {
				break
			}
			b.truncateValues(len(b.ends.Pairs))
			b.unusual = append(b.unusual, unusualLine{int32(len(b.ends.Pairs)), int32(at)})
		}
		at = len(text) - len(rest)
	}
	b.stop = at
	b.ends.Find(p.r.known.Load())
}

// truncateValues keeps the values of the first rows only.
func (b *batch) truncateValues(rows int) {
	b.entries = b.entries[:b.entriesBefore(rows)]
	for i := range b.values {
		v := &b.values[i]
		v.numbers, v.texts = v.numbers[:min(rows, len(v.numbers))], v.texts[:min(rows, len(v.texts))]
	}
}

func (b *batch) entriesBefore(row int) int {
	count, _ := slices.BinarySearchFunc(b.entries, row, func(e entry, row int) int { return e.row - row })
	return count
}

// usualRow adds the row on a line and reports true, if it is usual.
func (p *parser) usualRow(line []byte, ended bool, b *batch) bool {
	row := &b.row
	if row.Scan(line, nil) != nil || row.Open() || row.Copied || len(row.Cells) != p.r.Fields {
		return false
	}
	record, err := p.r.Edge(row, ended)
	if err != nil || record.Notes != 0 {
		return false
	}
	for i, kept := range p.kept {
		if kept.position >= len(row.Cells) {
			return false
		}
		cell, v := row.Cells[kept.position], &b.values[i]
		v.quoted = v.quoted || cell.Quoted && len(cell.Text) > 0
		if kept.numbers == nil {
			// A cell without a value is nil.
			var text []byte
			if p.r.hasAttribute(cell) {
				text = p.r.Value(cell.Text)
			}
			v.texts = append(v.texts, text)
			continue
		}
		number, length := column.ParseDecimal(cell.Text)
		if length == 0 || length < len(cell.Text) || number.Form == column.OtherForm {
			return false
		}
		v.numbers = append(v.numbers, number)
	}
	before := len(b.entries)
	addEntry := func(key, value []byte) { b.entries = append(b.entries, entry{len(b.ends.Pairs), key, value}) }
	if row.Dict != nil && (cells.ReadDict(row.Dict, addEntry) != nil || p.sifting && len(b.entries) > before) {
		return false
	}
	b.ends.Pairs = append(b.ends.Pairs, names.Pair{U: b.ends.Text(record.Ends[0]), V: b.ends.Text(record.Ends[1])})
	return true
}

// numberRows adds rows from at on while they are bare numbers with one separator
// between them, and returns where it stopped. It is usualRow at a third of the cost.
func (p *parser) numberRows(text []byte, at int, b *batch) int {
	last := len(p.roles) - 1
rows:
	for {
		var pair names.Pair
		end := at
		for i, role := range p.roles {
			// The margin is for a word of digits and the line's end.
			if end+10 > len(text) {
				break rows
			}
			value, digits := names.LeadingDigits(binary.LittleEndian.Uint64(text[end:]))
			length, number := int(digits), column.Decimal{Mantissa: value}
			if next := text[end+length]; value < names.LeastOfLength[length&15] || next > '-' && next != p.separators[0] {
				number, length = column.ParseDecimal(text[end : len(text)-2])
				if length == 0 || number.Form == column.OtherForm || role < 0 && role != skippedRole && !isPlainInteger(number) {
					break rows
				}
			}
			switch {
			case role == sourceRole:
				pair.U = number.Mantissa
			case role == targetRole:
				pair.V = number.Mantissa
			case role == skippedRole:
			case p.kept[role].numbers != nil:
				b.values[role].numbers = append(b.values[role].numbers, number)
			default:
				b.values[role].texts = append(b.values[role].texts, text[end:end+length])
			}
			end += length
			switch next := text[end]; {
			case i < last && (next == p.separators[0] || next == p.separators[1]), i == last && next == '\n':
				end++
			case i == last && next == '\r' && text[end+1] == '\n':
				end += 2
			default:
				break rows
			}
		}
		b.ends.Pairs, at = append(b.ends.Pairs, pair), end
	}
	b.truncateValues(len(b.ends.Pairs))
	return at
}

func isPlainInteger(d column.Decimal) bool {
	return d.Form == column.Positional && d.Exponent == 0 && d.Mantissa < 1e18
}

// takeBatch adds the rows of a block in their order.
func (r *edgeReader) takeBatch(text []byte, b *batch) error {
	// The worker could not know that the block opens within quotes.
	if r.row.Open() {
		return r.takeLines(text)
	}
	taken := 0
	for _, u := range b.unusual {
		if err := r.takeRows(b, taken, int(u.rowsBefore)); err != nil {
			return err
		}
		taken = int(u.rowsBefore)
		_, rest := lines.Cut(text[u.start:])
		if err := r.takeLines(text[u.start : len(text)-len(rest)]); err != nil {
			return err
		}
	}
	if err := r.takeRows(b, taken, len(b.ends.Pairs)); err != nil {
		return err
	}
	r.known.Store(r.nodes.View())
	return r.takeLines(text[b.stop:])
}

func (r *edgeReader) takeLines(text []byte) error {
	for len(text) > 0 {
		line, rest := lines.Cut(text)
		r.in.Line++
		if err := r.takeLine(line, text[len(line):len(text)-len(rest)]); err != nil {
			return err
		}
		text = rest
	}
	return nil
}

// takeRows adds a run of usual rows.
func (r *edgeReader) takeRows(b *batch, from, to int) error {
	if from == to {
		return nil
	}
	first := r.edges.Len()
	if at, err := r.addPairs(b.ends.Pairs[from:to], &b.ends); err != nil {
		r.in.Line += at + 1
		return err
	}
	r.in.Line += to - from
	values := b.values
	for _, a := range r.columns[:len(r.Columns)] {
		if a == nil {
			continue
		}
		v := values[0]
		values, a.quoted = values[1:], a.quoted || v.quoted
		if a.numbers != nil {
			a.numbers.Reserve(r.edges.Cap())
			a.numbers.Append(first, v.numbers[from:to])
			continue
		}
		for i, text := range v.texts[from:to] {
			if text != nil {
				a.texts.Set(first+i, text, false)
			}
		}
	}
	for _, e := range b.entries[b.entriesBefore(from):b.entriesBefore(to)] {
		if a := r.attrs.named(e.key); a != nil {
			a.set(first+e.row-from, e.value)
		}
	}
	return nil
}
