// Package weight scales rational weights into the solvers' integers.
package weight

import (
	"cmp"
	"math"
	"math/big"
	"strconv"
)

// A List holds weights that are not negative. While all are int64 values, as
// they mostly are, it needs no big numbers.
type List struct {
	whole     []int64
	fractions []*big.Rat // replaces whole once it is not nil
}

// A Value is Whole, or Fraction if that is not nil.
type Value struct {
	Whole    int64
	Fraction *big.Rat
}

// Rat returns the value, which must not be changed.
func (v Value) Rat() *big.Rat {
	if v.Fraction != nil {
		return v.Fraction
	}
	return new(big.Rat).SetInt64(v.Whole)
}

// Sign returns -1, 0 or 1.
func (v Value) Sign() int { return v.Compare(Value{}) }

// Compare returns -1, 0 or 1 as v is less than, equal to or greater than w.
func (v Value) Compare(w Value) int {
	if v.Fraction != nil || w.Fraction != nil {
		return v.Rat().Cmp(w.Rat())
	}
	return cmp.Compare(v.Whole, w.Whole)
}

// Plus returns v + w, neither of which may be negative.
func (v Value) Plus(w Value) Value {
	if v.Fraction != nil || w.Fraction != nil || v.Whole > math.MaxInt64-w.Whole {
		return Value{Fraction: new(big.Rat).Add(v.Rat(), w.Rat())}
	}
	return Value{Whole: v.Whole + w.Whole}
}

// OfRat returns a copy of r as a value.
func OfRat(r *big.Rat) Value {
	if r.IsInt() && r.Num().IsInt64() {
		return Value{Whole: r.Num().Int64()}
	}
	return Value{Fraction: new(big.Rat).Set(r)}
}

// OfFloat returns the shortest decimal that reads back as f, so that 0.1 is a
// tenth. It returns false for NaN and the infinities.
func OfFloat(f float64) (Value, bool) {
	if f == math.Trunc(f) && math.Abs(f) <= 1<<53 {
		return Value{Whole: int64(f)}, true
	}
	r, ok := new(big.Rat).SetString(strconv.FormatFloat(f, 'e', -1, 64))
	return Value{Fraction: r}, ok
}

// Append adds a weight.
func (l *List) Append(v Value) {
	if v.Fraction == nil && l.fractions == nil {
		l.whole = append(l.whole, v.Whole)
		return
	}
	l.widen()
	l.fractions = append(l.fractions, v.Rat())
}

func (l *List) widen() {
	for _, w := range l.whole {
		l.fractions = append(l.fractions, new(big.Rat).SetInt64(w))
	}
	l.whole = nil
}
