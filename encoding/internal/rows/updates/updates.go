// Package updates takes apart the lines of a list of changes to a graph. It
// judges each line by those before it, since the next may be long in coming.
package updates

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/rows/sniff"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/internal/text/message"
)

// forms ends the errors for a line of no known form.
const forms = `a line is "+ a b", "- a b", or "a b" for an insertion`

// A Record is a line's update. Its names are valid until the next line.
type Record struct {
	Remove   bool
	From, To []byte
}

// A Parser reads the lines of one list in turn.
type Parser struct {
	Options encoding.ReadOptions

	// Reading describes the first record, once there is one.
	Reading encoding.Reading

	splitter
	started bool                // by a header or a record
	header  *sniff.UpdateHeader // nil unless one names the columns
	titles  []string
	records int
	doubts  sniff.UpdateDoubts
}

// Parse returns the update on a line, or false if the line has none.
func (p *Parser) Parse(untrimmed []byte) (r Record, ok bool, err error) {
	line := lines.Trim(untrimmed)
	if len(line) == 0 || lines.IsComment(line) || bytes.HasPrefix(line, []byte("// ")) {
		return r, false, nil
	}
	if !p.started && p.takeSeparatorLine(line) {
		return r, false, nil
	}
	sign, fields, err := p.split(line)
	if err != nil || sign == unsigned && len(fields) == 0 {
		return r, false, err
	}
	if !p.started {
		p.started = true
		if sign == unsigned {
			isHeader, err := p.takeHeader(p.withLeadingGaps(untrimmed, fields))
			if isHeader || err != nil {
				return r, false, err
			}
		}
	}
	switch {
	case p.header == nil:
		r, err = p.byPosition(sign, fields)
	case sign == unsigned:
		r, err = p.byHeader(sign, p.withLeadingGaps(untrimmed, fields))
	default:
		r, err = p.byHeader(sign, fields)
	}
	if err != nil {
		return r, false, err
	}
	if len(r.From) == 0 || len(r.To) == 0 {
		return r, false, errors.New("an end of the edge has no name")
	}
	if p.records == 0 {
		p.describe(r, sign, len(fields))
	}
	p.records++
	return r, true, nil
}

// takeHeader reports whether the first line, which has no sign, is a header.
func (p *Parser) takeHeader(fields [][]byte) (isHeader bool, err error) {
	titles := textsOf(fields)
	p.header, err = sniff.DecideUpdates(titles, p.Options, func(field string) bool { return operationOf([]byte(field)) != unsigned })
	if p.header == nil || err != nil {
		return false, err
	}
	p.titles, p.width = titles, len(titles)
	p.warn(p.header.Doubt)
	return true, nil
}

func textsOf(fields [][]byte) []string {
	texts := make([]string, len(fields))
	for i, field := range fields {
		texts[i] = string(field)
	}
	return texts
}

// warn passes on a warning, unless it is empty.
func (p *Parser) warn(warning string) {
	if warning != "" && p.Options.Warn != nil {
		p.Options.Warn(warning)
	}
}

// CutPlain is a quicker Parse for the usual line, which opens text: a sign and
// two integers, with single spaces. It returns the length of that line with its
// ending, or 0 if it is of another kind.
func (p *Parser) CutPlain(text []byte) (remove bool, ends names.Pair, length int) {
	const longest = len("+ 1234567 1234567\r\n")
	if len(text) < longest || p.records == 0 || p.header != nil || p.separator != blanks {
		return false, ends, 0
	}
	if remove = text[0] == '-'; text[1] == ' ' && (remove || text[0] == '+') {
		length = 2
	}
	from, fromDigits := names.LeadingDigits(binary.LittleEndian.Uint64(text[length:]))
	second := length + int(fromDigits) + 1
	to, toDigits := names.LeadingDigits(binary.LittleEndian.Uint64(text[second:]))
	end := second + int(toDigits)
	if fromDigits == 0 || toDigits == 0 || fromDigits == 8 || toDigits == 8 || text[second-1] != ' ' ||
		text[length] == '0' && fromDigits > 1 || text[second] == '0' && toDigits > 1 {
		return false, ends, 0
	}
	if text[end] == '\r' {
		end++
	}
	if text[end] != '\n' {
		return false, ends, 0
	}
	p.records++
	return remove, names.Pair{U: from, V: to}, end + 1
}

func (p *Parser) byHeader(s sign, fields [][]byte) (Record, error) {
	h, offset := p.header, 0
	if s != unsigned && (h.Operation == 0 || len(fields) == p.width-1 && min(h.Ends[0], h.Ends[1]) > 0) {
		offset = 1 // the sign is no longer among the fields
	}
	if max(h.Ends[0], h.Ends[1], h.Operation)-offset >= len(fields) {
		return Record{}, errors.New("the line has fewer fields than the header")
	}
	if surplus := p.width - offset; surplus < len(fields) {
		if err := p.checkSurplus(fields[surplus]); err != nil {
			return Record{}, err
		}
	}
	if s == unsigned && h.Operation >= 0 && len(fields[h.Operation]) > 0 {
		if s = operationOf(fields[h.Operation]); s == unsigned {
			return Record{}, fmt.Errorf("%s is no operation; write + or -", message.Quote(fields[h.Operation]))
		}
	}
	if s == unsigned && slices.ContainsFunc(fields, func(field []byte) bool { return operationOf(field) == minus }) {
		return Record{}, errors.New(`a field looks like a removal; call its column "op" in the header, or put + first if the line is an insertion`)
	}
	return Record{s == minus, fields[h.Ends[0]-offset], fields[h.Ends[1]-offset]}, nil
}

// checkSurplus judges the first field of a line that the header has no title for.
func (p *Parser) checkSurplus(field []byte) error {
	if p.separator == blanks && !sniff.IsTrailer(field) {
		return errors.New("the line has more fields than the header; put a name with spaces in quotes, or part the fields with tabs")
	}
	isRemark := len(field) > 0 && bytes.ContainsAny(field[:1], "#%{")
	if p.records == 0 && !isRemark {
		p.warn("the first update has more fields than the header, and the last are ignored; if it opens with a row name, give that column a title")
	}
	return nil
}

func (p *Parser) byPosition(s sign, fields [][]byte) (Record, error) {
	if len(fields) < 2 {
		return Record{}, errors.New("the line does not name both ends of an edge; " + forms)
	}
	if s == unsigned {
		if err := p.checkUnsigned(fields); err != nil {
			return Record{}, err
		}
		p.warn(p.doubts.Of(fields, p.records, p.Options))
	}
	if len(fields) > 2 && p.separator == blanks && !sniff.IsTrailer(fields[2]) {
		return Record{}, fmt.Errorf("%s follows the two ends; put a name with spaces in quotes, or part the fields with tabs", message.Quote(fields[2]))
	}
	return Record{s == minus, fields[0], fields[1]}, nil
}

// checkUnsigned refuses a line that would be an insertion but may be meant as
// something else.
func (p *Parser) checkUnsigned(fields [][]byte) error {
	first := fields[0]
	if len(fields) == 2 && len(first) > 0 && '0' <= first[0] && first[0] <= '9' {
		return nil
	}
	if s, _ := cutSign(first); s != unsigned {
		if other, _ := cutSign(fields[1]); other == unsigned {
			return fmt.Errorf("%s opens with a sign; put a space after the sign, or + and a space before it if that is the name", message.Quote(first))
		}
	}
	if len(fields) == 2 {
		return nil
	}
	for i, field := range fields {
		isOperation := isSign(field) || (i == 0 || i == 2) && operationOf(field) != unsigned
		if isOperation || i < 2 && isSymbol(field) {
			return fmt.Errorf("%s is out of place; %s", message.Quote(field), forms)
		}
	}
	return nil
}

// isSymbol reports whether a field is punctuation alone, as an arrow is.
func isSymbol(field []byte) bool {
	return len(field) > 0 && len(bytes.Trim(field, "!*+-/<=>?^~:")) == 0
}

func (p *Parser) describe(r Record, s sign, fields int) {
	first := 1
	if s != unsigned {
		first = 2
	}
	p.Reading = encoding.Reading{
		Source: strconv.Itoa(first), Target: strconv.Itoa(first + 1),
		Inferred: fields > 2 || p.separator != blanks && p.separator != '\t', FirstEdge: [2]string{string(r.From), string(r.To)},
	}
	if p.header != nil {
		p.Reading.Source, p.Reading.Target, p.Reading.Inferred = p.titles[p.header.Ends[0]], p.titles[p.header.Ends[1]], true
	}
}

// Finish warns of what only the whole list shows.
func (p *Parser) Finish() { p.warn(p.doubts.AtEnd(p.records)) }
