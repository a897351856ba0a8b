package message

import (
	"math/big"
	"strconv"
	"strings"
)

// A Rounding is the direction in which a decimal is rounded. A lower bound stays
// true when it is rounded down, and an upper bound when it is rounded up.
type Rounding int

// The directions.
const (
	Down    Rounding = -1
	Nearest Rounding = 0
	Up      Rounding = 1
)

const (
	// Digits is the number of significant digits in a decimal beside its fraction.
	Digits = 6

	// Glance is the length of the longest fraction whose size can be seen at once.
	Glance = len("1234/567")

	// A fraction of more than longestFraction characters cannot be taken in. The
	// decimal that replaces it in [Short] and [Bound] has longDigits.
	longestFraction = 20
	longDigits      = 10
)

// Fraction spells an exact number that is not negative: "3", "21/8 = 2.625",
// "124/23 ≈ 5.3913". The decimal comes first if the fraction cannot be read at a
// glance, as in "19.95 ≈ 279300143/14000000", and stands alone if that is long.
func Fraction(r *big.Rat) string {
	if r.IsInt() {
		return Short(r)
	}
	sign, decimal, _ := strings.Cut(withSign(r, Digits), " ")
	switch fraction := r.RatString(); {
	case isLong(r):
		return strings.TrimPrefix(sign+" "+decimal, "= ")
	case len(fraction) > Glance:
		return decimal + " " + sign + " " + fraction
	default:
		return fraction + " " + sign + " " + decimal
	}
}

// Short is [Fraction] without the decimal beside a short fraction.
func Short(r *big.Rat) string {
	if isLong(r) {
		return strings.TrimPrefix(withSign(r, longDigits), "= ")
	}
	return r.RatString()
}

// Bound is [Short] for a bound, which needs no "≈" since it is rounded outwards.
func Bound(r *big.Rat, rounding Rounding) string {
	if isLong(r) {
		return Decimal(r, longDigits, rounding)
	}
	return r.RatString()
}

// Brief spells a number for a legend or an axis: with two decimal places, or with
// three significant digits where those would be too few or too many.
func Brief(r *big.Rat) string {
	isTiny, isHuge := r.Sign() > 0 && r.Cmp(big.NewRat(1, 10)) < 0, r.Cmp(big.NewRat(1e9, 1)) > 0
	if isTiny || isHuge {
		return new(big.Float).SetPrec(64).SetRat(r).Text('g', 3)
	}
	return r.FloatString(2)
}

func isLong(r *big.Rat) bool { return len(r.RatString()) > longestFraction }

// withSign returns "= 2.625" or "≈ 5.3913".
func withSign(r *big.Rat, digits int) string {
	if text := Decimal(r, digits, Down); text == Decimal(r, digits, Up) {
		return "= " + text
	}
	return "≈ " + Decimal(r, digits, Nearest)
}

// Decimal rounds a number that is not negative to the given significant digits, but
// keeps all of its whole part.
func Decimal(r *big.Rat, digits int, rounding Rounding) string {
	// Beyond this many zeros, an exponent is easier to read.
	const longestPlain = 15
	magnitude := len(r.Num().String()) - len(r.Denom().String())
	if r.Num().String() < strings.TrimRight(r.Denom().String(), "0") {
		magnitude--
	}
	if magnitude < -longestPlain || magnitude > longestPlain {
		shift := new(big.Rat).SetFrac(powerOfTen(max(0, -magnitude)), powerOfTen(max(0, magnitude)))
		return Decimal(shift.Mul(shift, r), digits, rounding) + "e" + strconv.Itoa(magnitude)
	}
	places := max(0, digits-1-magnitude)
	if rounding != Nearest {
		unit := powerOfTen(places)
		scaled, rest := new(big.Int).QuoRem(new(big.Int).Mul(r.Num(), unit), r.Denom(), new(big.Int))
		if rounding == Up && rest.Sign() != 0 {
			scaled.Add(scaled, big.NewInt(1))
		}
		r = new(big.Rat).SetFrac(scaled, unit)
	}
	if places == 0 {
		return r.FloatString(0)
	}
	return strings.TrimSuffix(strings.TrimRight(r.FloatString(places), "0"), ".")
}

func powerOfTen(exponent int) *big.Int {
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(exponent)), nil)
}

// Percent spells a share from 0 to 1 in two significant digits. Only the whole is 100%.
func Percent(share float64) string {
	if 0.99 < share && share < 1 {
		return "over 99%"
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(100*share, 'g', 2, 64), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64) + "%"
}

// Clique returns the noun for a clique of a size: "triangle", "4-clique".
func Clique(size int) string {
	if size == 3 {
		return "triangle"
	}
	return strconv.Itoa(size) + "-clique"
}

// Cliques spells a number of cliques of a size: "2 triangles", "≈ 9.4e30 40-cliques".
func Cliques(count *big.Int, size int) string {
	if count.IsInt64() {
		return Count(count.Int64(), Clique(size))
	}
	return "≈ " + strings.Replace(new(big.Float).SetInt(count).Text('e', 1), "+", "", 1) + " " + Clique(size) + "s"
}

// Sizes spells a range of numbers of nodes, in which 0 is no bound: "at most 5
// nodes", "3 to 5 nodes", or "" without either bound.
func Sizes(least, most int) string {
	switch {
	case least == 0 && most == 0:
		return ""
	case least == 0:
		return "at most " + Count(most, "node")
	case most == 0:
		return "at least " + Count(least, "node")
	case least == most:
		return Count(least, "node")
	}
	return strconv.Itoa(least) + " to " + Count(most, "node")
}
