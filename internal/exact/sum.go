package exact

import (
	"cmp"
	"math/big"
	"math/bits"
)

// A Sum adds many numbers without reducing each partial sum. The zero value is
// 0. A Sum must not be copied once it is in use.
type Sum struct {
	// The sum is (plus - minus)·10^exponent + count/unit + long. Terms go to the
	// first that can hold them.
	plus, minus uint128
	exponent    int16
	count, unit int64
	long        *fraction
}

type uint128 struct{ high, low uint64 }

// shifted returns x·10^places, if that fits.
func (x uint128) shifted(places int) (uint128, bool) {
	if places > mostDigits {
		return x, x == uint128{}
	}
	carry, low := bits.Mul64(x.low, powersOfTen[places])
	overflow, high := bits.Mul64(x.high, powersOfTen[places])
	return uint128{high + carry, low}, overflow == 0 && high+carry >= high
}

// Add adds n.
func (s *Sum) Add(n Number) {
	if n.large != nil || n.mantissa != 0 && !s.addShort(n) {
		s.addLong(n.parts())
	}
}

func (s *Sum) addShort(n Number) bool {
	if s.plus == s.minus {
		s.plus, s.minus, s.exponent = uint128{}, uint128{}, n.exponent
	}
	if places := int(s.exponent) - int(n.exponent); places > 0 {
		plus, okPlus := s.plus.shifted(places)
		minus, okMinus := s.minus.shifted(places)
		if !okPlus || !okMinus {
			return false
		}
		s.plus, s.minus, s.exponent = plus, minus, n.exponent
	}
	side := &s.plus
	if n.negative {
		side = &s.minus
	}
	term, ok := uint128{low: n.mantissa}.shifted(int(n.exponent) - int(s.exponent))
	low, carry := bits.Add64(side.low, term.low, 0)
	high, overflow := bits.Add64(side.high, term.high, carry)
	if !ok || overflow != 0 {
		return false
	}
	*side = uint128{high, low}
	return true
}

// AddRatio adds amount/unit, for a unit above 0.
func (s *Sum) AddRatio(amount, unit Number) {
	above, okAbove := amount.shortInteger()
	below, okBelow := unit.shortInteger()
	if count := s.count + above; okAbove && okBelow && (s.unit == 0 || s.unit == below) && (count > s.count) == (above > 0) {
		s.count, s.unit = count, below
		return
	}
	a, b := amount.parts()
	c, d := unit.parts()
	s.addLong(new(big.Int).Mul(a, d), new(big.Int).Mul(b, c))
}

func (s *Sum) addLong(num, den *big.Int) {
	if s.long == nil {
		s.long = new(fraction)
		s.long.den.SetInt64(1)
	}
	s.long.add(num, den)
}

// DenominatorBits returns about how long the common denominator of the terms
// has become. Unrelated fractions lengthen it, and slow every further term.
func (s *Sum) DenominatorBits() int {
	if s.long == nil {
		return 0
	}
	return s.long.den.BitLen()
}

// Rat returns the sum.
func (s *Sum) Rat() *big.Rat { return new(big.Rat).SetFrac(s.parts()) }

// CmpProduct returns -1, 0 or 1 as the sum is less than, equal to or greater
// than r · factor.
func (s *Sum) CmpProduct(r *big.Rat, factor Number) int {
	// Checkers ask this for each node, and nearly always of small whole numbers.
	isSmall := s.plus.high == 0 && s.minus == uint128{} && s.exponent == 0 && s.count == 0 && s.long == nil
	if f, isWhole := factor.Int64(); isSmall && isWhole && f >= 0 && r.Num().IsUint64() && r.Denom().IsUint64() {
		high, low := bits.Mul64(s.plus.low, r.Denom().Uint64())
		otherHigh, otherLow := bits.Mul64(r.Num().Uint64(), uint64(f))
		return cmp.Or(cmp.Compare(high, otherHigh), cmp.Compare(low, otherLow))
	}
	num, den := s.parts()
	a, b := factor.parts()
	num.Mul(num, r.Denom()).Mul(num, b)
	den.Mul(den, r.Num()).Mul(den, a)
	return num.Cmp(den)
}

// parts returns a new numerator and denominator.
func (s *Sum) parts() (num, den *big.Int) {
	num = setWords(new(big.Int), s.plus.low, s.plus.high)
	if s.minus != (uint128{}) {
		num.Sub(num, setWords(new(big.Int), s.minus.low, s.minus.high))
	}
	num, den = decimalParts(num, int(s.exponent))
	include := func(a, b *big.Int) {
		num.Mul(num, b).Add(num, new(big.Int).Mul(a, den))
		den.Mul(den, b)
	}
	if s.count != 0 {
		include(big.NewInt(s.count), big.NewInt(s.unit))
	}
	if s.long != nil {
		include(&s.long.num, &s.long.den)
	}
	return num, den
}

// A fraction's denominator is the least common multiple of those of its terms.
type fraction struct {
	num, den big.Int
}

func (f *fraction) add(num, den *big.Int) {
	var factor, rest big.Int
	factor.QuoRem(&f.den, den, &rest)
	if rest.Sign() != 0 {
		factor.Quo(den, rest.GCD(nil, nil, den, &rest))
		f.num.Mul(&f.num, &factor)
		f.den.Mul(&f.den, &factor)
		factor.Quo(&f.den, den)
	}
	f.num.Add(&f.num, factor.Mul(&factor, num))
}
