package columnar

import (
	"encoding/hex"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"time"
	"unicode/utf8"

	"github.com/parquet-go/parquet-go"
	pqencoding "github.com/parquet-go/parquet-go/encoding"
	"github.com/parquet-go/parquet-go/format"
)

// A speller appends the text of the value at a position.
type speller func(text []byte, v *pqencoding.Values, at int) []byte

// The layouts of times. One that is adjusted to UTC ends in Z.
const (
	clockLayout = "15:04:05.999999999"
	localLayout = time.DateOnly + "T" + clockLayout
	secondsADay = 24 * 60 * 60
)

// meaning returns what a column's bytes stand for, or nil if they stand for themselves.
func meaning(typ parquet.Type) format.LogicalTypeValue {
	if logical := typ.LogicalType(); logical != nil {
		return logical.Value
	}
	return nil
}

func isStoredAsInteger(typ parquet.Type) bool {
	return typ.Kind() == parquet.Int32 || typ.Kind() == parquet.Int64
}

// isInteger reports whether the values are signed integers that stand for themselves.
func isInteger(typ parquet.Type) bool {
	integer, ok := meaning(typ).(*format.IntType)
	return isStoredAsInteger(typ) && (meaning(typ) == nil || ok && integer.IsSigned)
}

func isNumeric(typ parquet.Type) bool {
	switch meaning(typ).(type) {
	case *format.IntType, *format.DecimalType:
		return true
	}
	return isInteger(typ) || typ.Kind() == parquet.Float || typ.Kind() == parquet.Double
}

// spellerOf returns the speller of a column's type.
func spellerOf(typ parquet.Type) speller {
	switch m := meaning(typ).(type) {
	case *format.DecimalType:
		return decimalSpeller(int(m.Scale))
	case *format.IntType:
		if !m.IsSigned {
			return spellUnsigned
		}
	case *format.DateType:
		return timeSpeller(time.DateOnly, func(days int64) time.Time { return time.Unix(days*secondsADay, 0) })
	case *format.TimeType:
		return timeSpeller(clockLayout, since1970(m.Unit))
	case *format.TimestampType:
		if m.IsAdjustedToUTC {
			return timeSpeller(localLayout+"Z", since1970(m.Unit))
		}
		return timeSpeller(localLayout, since1970(m.Unit))
	case *format.UUIDType:
		return spellUUID
	}
	return spellStored
}

// spellStored spells a value as it is stored. Bytes that are not text are in hexadecimal.
func spellStored(text []byte, v *pqencoding.Values, at int) []byte {
	switch v.Kind() {
	case pqencoding.Boolean:
		return strconv.AppendBool(text, v.Boolean()[at/8]>>(at%8)&1 != 0)
	case pqencoding.Int32, pqencoding.Int64:
		return strconv.AppendInt(text, integerAt(v, at), 10)
	case pqencoding.Float:
		return appendFloat(text, float64(v.Float()[at]), 32)
	case pqencoding.Double:
		return appendFloat(text, v.Double()[at], 64)
	case pqencoding.Int96: // the nanoseconds of a day, and its Julian number
		const julian1970 = 2440588
		words := v.Int96()[at]
		day := int64(int32(words[2])) - julian1970
		return time.Unix(day*secondsADay, int64(words[1])<<32|int64(words[0])).UTC().AppendFormat(text, localLayout+"Z")
	}
	if bytes := bytesAt(v, at); utf8.Valid(bytes) {
		return append(text, bytes...)
	}
	return hex.AppendEncode(append(text, "0x"...), bytesAt(v, at))
}

func integerAt(v *pqencoding.Values, at int) int64 {
	if v.Kind() == pqencoding.Int32 {
		return int64(v.Int32()[at])
	}
	return v.Int64()[at]
}

func bytesAt(v *pqencoding.Values, at int) []byte {
	if v.Kind() == pqencoding.ByteArray {
		data, offsets := v.ByteArray()
		return data[offsets[at]:offsets[at+1]]
	}
	data, size := v.FixedLenByteArray()
	return data[at*size:][:size]
}

func spellUnsigned(text []byte, v *pqencoding.Values, at int) []byte {
	if v.Kind() == pqencoding.Int32 {
		return strconv.AppendUint(text, uint64(uint32(v.Int32()[at])), 10)
	}
	return strconv.AppendUint(text, uint64(v.Int64()[at]), 10)
}

// appendFloat appends the shortest digits that give the number back. A whole number
// has no exponent, since pandas stores ids as floats once one is missing.
func appendFloat(text []byte, number float64, bits int) []byte {
	if size := math.Abs(number); 1e-4 <= size && size < 1e19 {
		return strconv.AppendFloat(text, number, 'f', -1, bits)
	}
	return strconv.AppendFloat(text, number, 'g', -1, bits)
}

// decimalSpeller spells integers with a decimal point before so many of their digits.
func decimalSpeller(places int) speller {
	const mostPlaces = 300 // Databases allow 76; more is damage, and gets an exponent.
	return func(text []byte, v *pqencoding.Values, at int) []byte {
		start := len(text)
		if v.Kind() == pqencoding.Int32 || v.Kind() == pqencoding.Int64 {
			text = strconv.AppendInt(text, integerAt(v, at), 10)
		} else {
			text = twosComplement(bytesAt(v, at)).Append(text, 10)
		}
		if text[start] == '-' {
			start++
		}
		switch {
		case places == 0:
			return text
		case places < 0 || places > mostPlaces:
			return fmt.Appendf(text, "e%d", -places)
		}
		for len(text)-start <= places {
			text = slices.Insert(text, start, '0')
		}
		return slices.Insert(text, len(text)-places, '.')
	}
}

func twosComplement(bigEndian []byte) *big.Int {
	n := new(big.Int).SetBytes(bigEndian)
	if len(bigEndian) > 0 && int8(bigEndian[0]) < 0 {
		n.Sub(n, new(big.Int).Lsh(big.NewInt(1), 8*uint(len(bigEndian))))
	}
	return n
}

func timeSpeller(layout string, timeOf func(int64) time.Time) speller {
	return func(text []byte, v *pqencoding.Values, at int) []byte {
		return timeOf(integerAt(v, at)).UTC().AppendFormat(text, layout)
	}
}

// since1970 returns the function that gives the time for a count of some unit.
func since1970(unit format.TimeUnit) func(int64) time.Time {
	switch unit.Value.(type) {
	case *format.MilliSeconds:
		return time.UnixMilli
	case *format.MicroSeconds:
		return time.UnixMicro
	}
	return func(nanoseconds int64) time.Time { return time.Unix(0, nanoseconds) }
}

func spellUUID(text []byte, v *pqencoding.Values, at int) []byte {
	b := bytesAt(v, at)
	return fmt.Appendf(text, "%x-%x-%x-%x-%x", b[:4], b[4:6], b[6:8], b[8:10], b[10:])
}
