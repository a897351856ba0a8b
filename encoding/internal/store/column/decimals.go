package column

import (
	"encoding/binary"
	"iter"
	"math"
	"slices"
	"strconv"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/internal/mem"
)

// Irregular is the exponent of a row that holds no [Decimal].
const Irregular = math.MinInt16

// Decimals is a column of numbers that takes ten bytes a row, and that a solver
// can read without parsing. It still returns each value's exact text, though it
// has to spell it anew. The zero value is empty.
type Decimals struct {
	// The value of a row is Mantissas[row] × 10^Exponents[row], with as many
	// digits as the file had. Where the exponent is Irregular, ask At: the row has
	// no value, or a negative or very long number, or other text. So have any rows
	// past the end of the slices.
	Mantissas []uint64
	Exponents []int16

	scientific []uint64 // a bit for each row that is spelled like 1.5e-07
	spelled    Store    // the text of the rows that neither form spells
}

// A Decimal is a number of at least 0 with at most 19 significant digits.
type Decimal struct {
	Mantissa uint64
	Exponent int16
	Form     Form
}

// A Form is a way to spell a [Decimal].
type Form uint8

// The forms.
const (
	Positional Form = iota // 12.50
	Scientific             // 1.250e+01, as C, Python and R print it
	OtherForm              // .5, 007, 1E3
)

// ParseDecimal reads the number that opens text, and returns its length, or 0 if
// there is none that fits a Decimal.
func ParseDecimal(text []byte) (d Decimal, length int) {
	const mostDigits = 19 // so many always fit a uint64
	const longest = 300   // bounds the decimal places, so that the exponent fits an int16
	mantissa, at := appendDigits(0, text, 0)
	whole, places := at, 0
	if at < len(text) && text[at] == '.' {
		mantissa, at = appendDigits(mantissa, text, at+1)
		if places = at - whole - 1; places == 0 {
			d.Form = OtherForm
		}
	}
	digits := whole + places
	if digits == 0 || digits > mostDigits && (digits > longest || significantDigits(text[:at]) > mostDigits) {
		return Decimal{}, 0
	}
	if whole == 0 || whole > 1 && text[0] == '0' {
		d.Form = OtherForm
	}
	d.Mantissa, d.Exponent = mantissa, int16(-places)
	if at < len(text) && text[at]|0x20 == 'e' {
		return d.withExponent(text, at, whole == 1 && text[0] != '0')
	}
	return d, at
}

// withExponent reads the exponent that starts at the given position. normal says
// that the mantissa is spelled as the scientific form has it.
func (d Decimal) withExponent(text []byte, at int, normal bool) (Decimal, int) {
	const mostDigits = 3 // as in the exponent of any float64
	start := at + 1
	signed := start < len(text) && (text[start] == '+' || text[start] == '-')
	if signed {
		start++
	}
	exponent, end := appendDigits(0, text, start)
	if end == start || end-start > mostDigits {
		return Decimal{}, 0
	}
	negative := text[start-1] == '-'
	padded := end-start == 2 || end-start == 3 && exponent >= 100
	if d.Form == Positional && normal && text[at] == 'e' && signed && padded && (exponent > 0 || !negative) {
		d.Form = Scientific
	} else {
		d.Form = OtherForm
	}
	if negative {
		d.Exponent -= int16(exponent)
	} else {
		d.Exponent += int16(exponent)
	}
	return d, end
}

var powersOfTen = [16]uint64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8}

// appendDigits continues a number with the digits from at on, eight at a time,
// and returns where they end. The number may overflow.
func appendDigits(number uint64, text []byte, at int) (uint64, int) {
	for at+8 <= len(text) {
		value, length := names.LeadingDigits(binary.LittleEndian.Uint64(text[at:]))
		if length == 0 {
			return number, at
		}
		number, at = number*powersOfTen[length&15]+value, at+int(length)
		if length < 8 {
			return number, at
		}
	}
	for ; at < len(text) && text[at]-'0' <= 9; at++ {
		number = number*10 + uint64(text[at]-'0')
	}
	return number, at
}

func significantDigits(number []byte) (count int) {
	for _, c := range number {
		if c != '.' && (c != '0' || count > 0) {
			count++
		}
	}
	return count
}

// Reserve allocates for the given number of rows in all. What stays unused is
// never touched, so it costs no memory.
func (c *Decimals) Reserve(rows int) {
	if rows > cap(c.Mantissas) {
		rows = max(rows, cap(c.Mantissas)+cap(c.Mantissas)/2)
		c.Mantissas = append(mem.Make[uint64](rows)[:0], c.Mantissas...)
		c.Exponents = append(mem.Make[int16](rows)[:0], c.Exponents...)
	}
}

// extend adds the rows up to end, of which those before first have no value.
func (c *Decimals) extend(first, end int) {
	had := len(c.Mantissas)
	if end <= had {
		return
	}
	c.Reserve(end)
	c.Mantissas, c.Exponents = c.Mantissas[:end], c.Exponents[:end]
	for row := had; row < first; row++ {
		c.Exponents[row] = Irregular
	}
}

// Append gives values to the rows from first on, which lie after all earlier
// ones. None of the values may have OtherForm.
func (c *Decimals) Append(first int, values []Decimal) {
	c.extend(first, first+len(values))
	mantissas, exponents := c.Mantissas[first:][:len(values)], c.Exponents[first:][:len(values)]
	for i, d := range values {
		mantissas[i], exponents[i] = d.Mantissa, d.Exponent
		if d.Form == Scientific {
			c.markScientific(first + i)
		}
	}
}

func (c *Decimals) markScientific(row int) {
	if missing := row/64 + 1 - len(c.scientific); missing > 0 {
		c.scientific = append(c.scientific, make([]uint64, missing)...)
	}
	c.scientific[row/64] |= 1 << (row % 64)
}

func (c *Decimals) isScientific(row int) bool {
	return row/64 < len(c.scientific) && c.scientific[row/64]>>(row%64)&1 != 0
}

// Set gives any text to a row that lies after all earlier ones. It does not keep
// the slice.
func (c *Decimals) Set(row int, text []byte) {
	d, length := ParseDecimal(text)
	if length == 0 || length < len(text) {
		d = Decimal{Exponent: Irregular, Form: OtherForm}
	}
	if d.Form == OtherForm {
		c.spelled.Set(row, text, false)
		d.Form = Positional
	}
	c.Append(row, []Decimal{d})
}

// At returns the value of a row, if it has one.
func (c *Decimals) At(row int) (encoding.Value, bool) {
	if row < 0 || row >= len(c.Mantissas) {
		return encoding.Value{}, false
	}
	if v, ok := c.spelled.At(row); ok || c.Exponents[row] == Irregular {
		return v, ok
	}
	var buf [32]byte
	digits := strconv.AppendUint(buf[:0], c.Mantissas[row], 10)
	exponent := int(c.Exponents[row])
	if c.isScientific(row) {
		return encoding.Value{Text: string(spellScientific(digits, exponent))}, true
	}
	for len(digits) <= -exponent {
		digits = slices.Insert(digits, 0, '0')
	}
	if exponent < 0 {
		digits = slices.Insert(digits, len(digits)+exponent, '.')
	}
	return encoding.Value{Text: string(digits)}, true
}

func spellScientific(digits []byte, exponent int) []byte {
	exponent += len(digits) - 1
	if len(digits) > 1 {
		digits = slices.Insert(digits, 1, '.')
	}
	sign := byte('+')
	if exponent < 0 {
		sign, exponent = '-', -exponent
	}
	digits = append(digits, 'e', sign)
	if exponent < 10 {
		digits = append(digits, '0')
	}
	return strconv.AppendInt(digits, int64(exponent), 10)
}

// All yields the rows that have a value.
func (c *Decimals) All() iter.Seq2[int, encoding.Value] {
	return func(yield func(int, encoding.Value) bool) {
		for row := range c.Mantissas {
			if v, ok := c.At(row); ok && !yield(row, v) {
				return
			}
		}
	}
}

// filter returns the rows that are kept, still parsed.
func (c *Decimals) filter(kept []bool) *Decimals {
	out := new(Decimals)
	out.Reserve(len(c.Mantissas))
	for row, mantissa := range c.Mantissas[:min(len(c.Mantissas), len(kept))] {
		if !kept[row] {
			continue
		}
		if c.isScientific(row) {
			out.markScientific(len(out.Mantissas))
		}
		out.Mantissas, out.Exponents = append(out.Mantissas, mantissa), append(out.Exponents, c.Exponents[row])
	}
	out.spelled = *Filter(&encoding.Column{Values: &c.spelled}, kept).Values.(*Store)
	return out
}

// infer is [Infer], which needs the text of only a few rows.
func (c *Decimals) infer() encoding.Type {
	if len(c.scientific) > 0 {
		// Only here can a number lie outside the range of a float64.
		const largest = 308 - 19 // its largest exponent, less the digits of a mantissa
		if slices.Max(c.Exponents) > largest {
			return inferFromText(c)
		}
	}
	if c.spelled.Len() > 0 {
		return inferFromText(c)
	}
	found := encoding.Int
	if len(c.scientific) > 0 {
		found = encoding.Float
	}
	for row, exponent := range c.Exponents {
		switch {
		case exponent == Irregular:
		case exponent != 0:
			found = encoding.Float
		case c.Mantissas[row] > math.MaxInt64 && !c.isScientific(row):
			return encoding.String
		}
	}
	return found
}
