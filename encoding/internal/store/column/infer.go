package column

import (
	"strconv"
	"strings"

	"gdense.example/encoding"
)

// Infer returns the narrowest type that holds all the values without changing
// their meaning, for formats that declare no types. A code such as 007 is text.
func Infer(values encoding.Values) encoding.Type {
	if decimals, ok := values.(*Decimals); ok {
		return decimals.infer()
	}
	return inferFromText(values)
}

func inferFromText(values encoding.Values) encoding.Type {
	found, first := encoding.String, true
	for _, v := range values.All() {
		t := typeOf(v)
		switch {
		case t == encoding.String:
			return t
		case first || t == found:
			found, first = t, false
		case t == encoding.Bool || found == encoding.Bool:
			return encoding.String
		default:
			found = encoding.Float
		}
	}
	return found
}

func typeOf(v encoding.Value) encoding.Type {
	digits := strings.TrimPrefix(v.Text, "-")
	switch {
	case v.HTML || digits == "":
		return encoding.String
	case v.Text == "true" || v.Text == "false":
		return encoding.Bool
	case len(digits) > 1 && digits[0] == '0' && digits[1] != '.':
		return encoding.String
	}
	whole := true
	for _, c := range []byte(digits) {
		if c < '0' || c > '9' {
			whole = false
			break
		}
	}
	if whole {
		if _, err := strconv.ParseInt(v.Text, 10, 64); err == nil {
			return encoding.Int
		}
	} else if digits[0] != '+' && IsNumber(v.Text) && fitsFloat(v.Text) {
		return encoding.Float
	}
	return encoding.String
}

// fitsFloat reports whether a number lies within the range of a float64. Only a
// long one, or one with a positive exponent, has to be parsed for that.
func fitsFloat(number string) bool {
	const mostDigits = 300 // the largest float64 has 309
	exponent := max(strings.IndexByte(number, 'e'), strings.IndexByte(number, 'E'))
	if len(number) < mostDigits && (exponent < 0 || number[exponent+1] == '-') {
		return true
	}
	_, err := strconv.ParseFloat(number, 64)
	return err == nil
}

// Wider returns the narrowest type that holds the values of both.
func Wider(a, b encoding.Type) encoding.Type {
	switch {
	case a == b:
		return a
	case min(a, b) == encoding.Int:
		return encoding.Float
	}
	return encoding.String
}
