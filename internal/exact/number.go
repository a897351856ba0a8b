// Package exact holds weights without rounding them. Nearly all weights are
// short decimals, which it keeps as a mantissa and an exponent; only the rest
// need [big.Rat].
package exact

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"strconv"
	"strings"
)

// A Number is a rational number. The zero value is 0.
type Number struct {
	// The number is ±mantissa·10^exponent, or else large if that is not nil. The
	// sign is apart so that the 19 digits which NumPy writes fit. 0 has none.
	mantissa uint64
	exponent int16
	negative bool
	large    *big.Rat
}

// mostDigits is how many decimal digits always fit a mantissa.
const mostDigits = 19

var powersOfTen = [mostDigits + 1]uint64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19}

// Int returns n as a Number.
func Int(n int64) Number {
	if n < 0 {
		return Number{mantissa: -uint64(n), negative: true}
	}
	return Number{mantissa: uint64(n)}
}

// Decimal returns mantissa·10^exponent.
func Decimal(mantissa uint64, exponent int16) Number {
	return Number{mantissa: mantissa, exponent: exponent}
}

func (n Number) withSign(negative bool) Number {
	n.negative = negative && n.mantissa != 0
	return n
}

// Rat returns a copy of r as a Number.
func Rat(r *big.Rat) Number { return owning(new(big.Rat).Set(r)) }

// BigInt returns a copy of n as a Number.
func BigInt(n *big.Int) Number { return owning(new(big.Rat).SetInt(n)) }

func owning(r *big.Rat) Number {
	if r.IsInt() && r.Num().IsInt64() {
		return Int(r.Num().Int64())
	}
	return Number{large: r}
}

// Float returns the shortest decimal that reads back as f, so that 0.1 is a
// tenth. It returns false for NaN and the infinities.
func Float(f float64) (Number, bool) {
	if f == math.Trunc(f) && math.Abs(f) <= 1<<53 {
		return Int(int64(f)), true
	}
	var buf [32]byte
	n, err := parseDecimal(strconv.AppendFloat(buf[:0], f, 'e', -1, 64))
	return n, err == nil
}

// IsShort reports whether n is held as a short decimal, on which arithmetic is fast.
func (n Number) IsShort() bool { return n.large == nil }

// Sign returns -1, 0 or 1.
func (n Number) Sign() int {
	switch {
	case n.large != nil:
		return n.large.Sign()
	case n.negative:
		return -1
	}
	return cmp.Compare(n.mantissa, 0)
}

// Cmp returns -1, 0 or 1 as n is less than, equal to or greater than m.
func (n Number) Cmp(m Number) int {
	if n.large != nil || m.large != nil {
		return n.Rat().Cmp(m.Rat())
	}
	if n.Sign() != m.Sign() {
		return cmp.Compare(n.Sign(), m.Sign())
	}
	// At most one has to be scaled, and it is the larger if that overflows.
	a, b, _, ok := align(n, m)
	if !ok {
		return n.Sign() * cmp.Compare(n.exponent, m.exponent)
	}
	return n.Sign() * cmp.Compare(a, b)
}

// Add returns n + m. A [Sum] is faster for many terms.
func (n Number) Add(m Number) Number {
	switch a, b, exponent, ok := align(n, m); {
	case !ok:
	case n.negative != m.negative:
		return Decimal(max(a, b)-min(a, b), exponent).withSign(n.negative == (a > b))
	case a+b >= a:
		return Decimal(a+b, exponent).withSign(n.negative)
	}
	return owning(new(big.Rat).Add(n.Rat(), m.Rat()))
}

// Mul returns n · m.
func (n Number) Mul(m Number) Number {
	overflow, product := bits.Mul64(n.mantissa, m.mantissa)
	exponent := int(n.exponent) + int(m.exponent)
	if overflow == 0 && n.large == nil && m.large == nil && exponent == int(int16(exponent)) {
		return Decimal(product, int16(exponent)).withSign(n.negative != m.negative)
	}
	return owning(new(big.Rat).Mul(n.Rat(), m.Rat()))
}

// MulShort is [Number.Mul], but cuts a product of short decimals to the 19 or 20 digits
// that keep it one.
func (n Number) MulShort(m Number) Number {
	high, low := bits.Mul64(n.mantissa, m.mantissa)
	exponent := int(n.exponent) + int(m.exponent)
	for ; high != 0; exponent++ {
		low, _ = bits.Div64(high%10, low, 10)
		high /= 10
	}
	if n.large != nil || m.large != nil || exponent != int(int16(exponent)) {
		return n.Mul(m)
	}
	return Decimal(low, int16(exponent)).withSign(n.negative != m.negative)
}

// Times returns n · count, for a count of at least 0, without spare decimal places.
func (n Number) Times(count *big.Int) Number {
	if count.IsUint64() {
		product := n.Mul(Decimal(count.Uint64(), 0))
		for product.exponent < 0 && product.mantissa%10 == 0 {
			product.mantissa, product.exponent = product.mantissa/10, product.exponent+1
		}
		return product
	}
	num, den := n.parts()
	return owning(new(big.Rat).SetFrac(new(big.Int).Mul(num, count), den))
}

// Neg returns -n.
func (n Number) Neg() Number {
	if n.large != nil {
		return owning(new(big.Rat).Neg(n.large))
	}
	return n.withSign(!n.negative)
}

// Int64 returns n if it is a whole number that fits.
func (n Number) Int64() (int64, bool) {
	if whole, ok := n.shortInteger(); ok {
		return whole, true
	}
	r := n.Rat()
	return r.Num().Int64(), r.IsInt() && r.Num().IsInt64()
}

// shortInteger returns n if it is held as a whole number that fits.
func (n Number) shortInteger() (int64, bool) {
	whole := int64(n.mantissa)
	ok := whole >= 0 && n.large == nil && n.exponent == 0
	if n.negative {
		return -whole, ok
	}
	return whole, ok
}

// Rat returns n as a fraction, which must not be changed.
func (n Number) Rat() *big.Rat {
	if n.large != nil {
		return n.large
	}
	if whole, ok := n.shortInteger(); ok {
		return new(big.Rat).SetInt64(whole)
	}
	return new(big.Rat).SetFrac(n.parts())
}

// parts returns a numerator and a denominator, which may have common factors
// and must not be changed.
func (n Number) parts() (num, den *big.Int) {
	if n.large != nil {
		return n.large.Num(), n.large.Denom()
	}
	num = new(big.Int).SetUint64(n.mantissa)
	if n.negative {
		num.Neg(num)
	}
	return decimalParts(num, int(n.exponent))
}

// decimalParts returns mantissa·10^exponent as a fraction, which owns the mantissa.
func decimalParts(mantissa *big.Int, exponent int) (num, den *big.Int) {
	if exponent > 0 {
		return mantissa.Mul(mantissa, powerOfTen(exponent)), big.NewInt(1)
	}
	return mantissa, powerOfTen(-exponent)
}

// Float64 returns the float64 nearest to n.
func (n Number) Float64() float64 {
	if n.negative {
		return -n.Neg().Float64()
	}
	// Such a mantissa and such a power of ten are exact, so only one step rounds.
	const largestExactPower = 22
	if n.large == nil && n.mantissa <= 1<<53 && -largestExactPower <= n.exponent && n.exponent <= largestExactPower {
		if n.exponent < 0 {
			return float64(n.mantissa) / math.Pow10(-int(n.exponent))
		}
		return float64(n.mantissa) * math.Pow10(int(n.exponent))
	}
	if n.large != nil {
		f, _ := n.large.Float64()
		return f
	}
	f, _ := strconv.ParseFloat(n.scientific(), 64) // out of range, it is still the nearest
	return f
}

// String returns n as [ParseFraction] reads it: a decimal if there is one that
// is not too long, and otherwise a/b.
func (n Number) String() string {
	if n.large != nil {
		if places, finite := n.large.FloatPrec(); finite {
			if text := n.large.FloatString(places); len(text) <= longest {
				return text
			}
		}
		return n.large.String()
	}
	if n.mantissa != 0 && (n.exponent < -longest || n.exponent > longest) {
		return n.Rat().String()
	}
	const mostZeros = 6 // with more, an exponent is easier to read
	digits, places := strconv.FormatUint(n.mantissa, 10), -int(n.exponent)
	switch {
	case n.negative:
		return "-" + n.Neg().String()
	case places == 0 || n.mantissa == 0:
		return digits
	case places < -mostZeros || places > len(digits)+mostZeros:
		return n.scientific()
	case places < 0:
		return digits + strings.Repeat("0", -places)
	case places < len(digits):
		return digits[:len(digits)-places] + "." + digits[len(digits)-places:]
	}
	return "0." + strings.Repeat("0", places-len(digits)) + digits
}

// scientific leaves out the sign.
func (n Number) scientific() string {
	return strconv.FormatUint(n.mantissa, 10) + "e" + strconv.Itoa(int(n.exponent))
}

// align returns the mantissas of two numbers for one exponent, if they fit.
func align(n, m Number) (a, b uint64, exponent int16, ok bool) {
	exponent = min(n.exponent, m.exponent)
	a, okA := n.mantissaFor(exponent)
	b, okB := m.mantissaFor(exponent)
	return a, b, exponent, okA && okB
}

// mantissaFor returns the mantissa for an exponent that is no higher than n's.
func (n Number) mantissaFor(exponent int16) (uint64, bool) {
	switch shift := int(n.exponent) - int(exponent); {
	case n.large != nil:
		return 0, false
	case shift == 0 || n.mantissa == 0:
		return n.mantissa, true
	case shift > mostDigits:
		return 0, false
	default:
		overflow, mantissa := bits.Mul64(n.mantissa, powersOfTen[shift])
		return mantissa, overflow == 0
	}
}

func powerOfTen(exponent int) *big.Int {
	if exponent <= mostDigits {
		return new(big.Int).SetUint64(powersOfTen[exponent])
	}
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(exponent)), nil)
}
