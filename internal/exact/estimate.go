package exact

import (
	"math"
	"math/big"

	"gdense.example/internal/mem"
)

// Tiny is the least estimate of a positive number. It keeps one from underflowing to 0.
const Tiny = 1e-280

var everyPlace = func() []uint16 {
	places := make([]uint16, PageSize)
	for i := range places {
		places[i] = uint16(i)
	}
	return places
}()

// WholePage returns the places 0 … n-1 of a page, which must not be changed.
func WholePage(n int) []uint16 { return everyPlace[:n] }

// Estimate fills dst with the numbers at some places of a page, which must be at
// least 0, each divided by 10^exponent. It reports whether all are positive. An
// estimate is within a few units in the last place, but no lower than [Tiny]
// unless it is 0, and infinite if it is too large.
func (l *List) Estimate(dst []float64, number int, places []uint16, exponent int) (positive bool) {
	dst = dst[:len(places)]
	if l == nil {
		for k := range dst {
			dst[k] = Int(1).estimate(exponent)
		}
		return true
	}
	p, zeros := &l.pages[number], 0
	if p.small != nil && exponent == 0 {
		for k, i := range places {
			dst[k] = float64(p.small[i])
			zeros += 1 - min(int(p.small[i]), 1)
		}
		return zeros == 0
	}
	for k, i := range places {
		// The usual case is spelled out, for speed.
		if p.exponents != nil && int64(p.mantissas[i]) > 0 {
			if below := uint(exponent - int(p.exponents[i])); below < uint(len(tenths)) {
				dst[k] = float64(int64(p.mantissas[i])) * tenths[below]
				continue
			}
		}
		dst[k] = p.at(uint(i)).estimate(exponent)
		if dst[k] == 0 {
			zeros++
		}
	}
	return zeros == 0
}

// tenths[i] is 10^-i.
var tenths = [...]float64{1, 1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10, 1e-11, 1e-12, 1e-13, 1e-14, 1e-15, 1e-16, 1e-17, 1e-18, 1e-19, 1e-20}

// Estimates returns what [List.Estimate] gives for all n numbers of a list.
func (l *List) Estimates(n, exponent int) []float64 {
	estimates := mem.Make[float64](n)
	for first := 0; first < n; first += PageSize {
		l.Estimate(estimates[first:], first/PageSize, WholePage(min(PageSize, n-first)), exponent)
	}
	return estimates
}

func (n Number) estimate(exponent int) float64 {
	switch {
	case n.large != nil:
		return max(estimateFraction(n.large, exponent), Tiny)
	case n.mantissa == 0:
		return 0
	}
	return max(float64(n.mantissa)*math.Pow10(int(n.exponent)-exponent), Tiny)
}

func estimateFraction(r *big.Rat, exponent int) float64 {
	const safeBits, safeExponent = 400, 100 // nothing overflows within these
	if r.Num().BitLen() > safeBits || r.Denom().BitLen() > safeBits || exponent < -safeExponent || exponent > safeExponent {
		f, _ := new(big.Rat).SetFrac(shifted(r, -exponent)).Float64()
		return f
	}
	num, _ := r.Num().Float64()
	den, _ := r.Denom().Float64()
	return num / den * math.Pow10(-exponent)
}

// exponentOf returns an e with 10^(e-1) < r < 10^(e+2), for a positive r.
func exponentOf(r *big.Rat) int {
	return int(math.Floor(float64(r.Num().BitLen()-r.Denom().BitLen()) * (math.Ln2 / math.Ln10)))
}

// shifted returns a new numerator and denominator of r·10^places.
func shifted(r *big.Rat, places int) (num, den *big.Int) {
	return new(big.Int).Mul(r.Num(), powerOfTen(max(places, 0))), new(big.Int).Mul(r.Denom(), powerOfTen(max(-places, 0)))
}

// RoundedDigits is how many digits [Number.Round] keeps at least.
const RoundedDigits = 15

// Round returns a decimal next to n, which must be at least 0: the one above it
// if up is set, and otherwise the one below. A short decimal stays as it is.
func (n Number) Round(up bool) Number {
	if n.large == nil {
		return n
	}
	places := RoundedDigits + 1 - exponentOf(n.large)
	num, den := shifted(n.large, places)
	digits, rest := num.QuoRem(num, den, new(big.Int))
	mantissa := digits.Uint64()
	if up && rest.Sign() != 0 {
		mantissa++
	}
	if -longest <= places && places <= longest {
		return Decimal(mantissa, int16(-places))
	}
	return owning(new(big.Rat).SetFrac(decimalParts(digits.SetUint64(mantissa), -places)))
}
