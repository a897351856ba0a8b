package exact

import (
	"math"
	"math/big"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// drawNumber returns a number and its value by math/big alone.
func drawNumber(t *rapid.T) (Number, *big.Rat) {
	text := strconv.FormatInt(rapid.Int64().Draw(t, "digits"), 10)
	if rapid.Bool().Draw(t, "unsigned") {
		text = strconv.FormatUint(rapid.Uint64().Draw(t, "digits"), 10)
	}
	text += rapid.SampledFrom([]string{"", "", ".", ".5", ".000", "e3", "e-19", "e-21", ".25E-30", "e+300", "/3", "/7000000000000000000001"}).Draw(t, "ending")
	n, err := ParseFraction(text)
	want, _ := new(big.Rat).SetString(text)
	if err != nil || n.Rat().Cmp(want) != 0 {
		t.Fatalf("%s reads as %v (%v)", text, n, err)
	}
	return n, want
}

func TestArithmeticAgreesWithBigRat(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, a := drawNumber(t)
		m, b := drawNumber(t)
		again, _ := ParseFraction(n.String())
		for name, pair := range map[string][2]*big.Rat{
			"sum":      {n.Add(m).Rat(), new(big.Rat).Add(a, b)},
			"product":  {n.Mul(m).Rat(), new(big.Rat).Mul(a, b)},
			"negation": {n.Neg().Rat(), new(big.Rat).Neg(a)},
			"text":     {again.Rat(), a},
		} {
			if pair[0].Cmp(pair[1]) != 0 {
				t.Fatalf("the %s is %v, want %v", name, pair[0], pair[1])
			}
		}
		nearest, _ := a.Float64()
		if n.Cmp(m) != a.Cmp(b) || n.Sign() != a.Sign() || n.Float64() != nearest {
			t.Fatalf("order %d, sign %d, float %v", n.Cmp(m), n.Sign(), n.Float64())
		}
	})
}

func TestSumAgreesWithBigRat(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var sum Sum
		want := new(big.Rat)
		for range rapid.IntRange(0, 8).Draw(t, "terms") {
			n, value := drawNumber(t)
			unit := rapid.Int64Range(0, 3).Draw(t, "unit")
			if unit == 0 {
				sum.Add(n)
			} else {
				sum.AddRatio(n, Int(unit))
			}
			want.Add(want, value.Quo(value, big.NewRat(max(unit, 1), 1)))
		}
		factor, value := drawNumber(t)
		half := big.NewRat(1, 2)
		if sum.Rat().Cmp(want) != 0 || sum.CmpProduct(want, Int(1)) != 0 || sum.CmpProduct(half, factor) != want.Cmp(value.Mul(value, half)) {
			t.Fatalf("the sum is %v, want %v", sum.Rat(), want)
		}
	})
}

func TestListKeepsItsNumbers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		list, want := NewList(3), make([]*big.Rat, 3)
		for _, i := range []int{0, 1, 2, 1} {
			var n Number
			n, want[i] = drawNumber(t)
			list.Set(i, n)
		}
		for i, value := range want {
			if list.At(i).Rat().Cmp(value) != 0 {
				t.Fatalf("number %d is %v, want %v", i, list.At(i), value)
			}
		}
	})
}

// drawList returns a list of numbers of at least 0, and their values.
func drawList(t *rapid.T) (*List, []*big.Rat) {
	values := make([]*big.Rat, rapid.IntRange(0, 5).Draw(t, "length"))
	list, small := NewList(len(values)), rapid.Bool().Draw(t, "small")
	for i := range values {
		n, _ := drawNumber(t)
		if small {
			n = Int(rapid.Int64Range(0, 300).Draw(t, "integer"))
		}
		if n.Sign() < 0 {
			n = n.Neg()
		}
		list.Set(i, n)
		values[i] = n.Rat()
	}
	return list, values
}

func TestIntegersAreMultiplesOfTheirUnit(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		list, values := drawList(t)
		x, total, places := NewIntegers(list), new(big.Rat), []int32{}
		times := func(z *big.Int, unit Number) *big.Rat { return new(big.Rat).Mul(new(big.Rat).SetInt(z), unit.Rat()) }
		smallest, sum, unit, fit := x.Smallest(len(values))
		for i, value := range values {
			if got := times(x.Get(new(big.Int), i), x.Unit()); got.Cmp(value) != 0 || fit && times(big.NewInt(smallest[i]), unit).Cmp(value) != 0 {
				t.Fatalf("number %d is %v, or of %v times %v; want %v", i, got, smallest, unit, value)
			}
			total, places = total.Add(total, value), append(places, int32(i))
		}
		if got := times(x.Sum(new(big.Int), places), x.Unit()); got.Cmp(total) != 0 || fit && times(big.NewInt(sum), unit).Cmp(total) != 0 {
			t.Fatalf("the sum is %v or %d times %v, want %v", got, sum, unit, total)
		}
	})
}

func TestEstimatesAndRoundingAreClose(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		list, values := drawList(t)
		_, exponent := list.Exponents()
		for i, got := range list.Estimates(len(values), exponent) {
			want, _ := new(big.Rat).SetFrac(shifted(values[i], -exponent)).Float64()
			if (got == 0) != (values[i].Sign() == 0) || math.Abs(got-want) > 1e-14*want+Tiny || got > 1e20 {
				t.Fatalf("%v is estimated as %v at the exponent %d, want %v", values[i], got, exponent, want)
			}
			below, above := list.At(i).Round(false).Rat(), list.At(i).Round(true).Rat()
			if below.Cmp(values[i]) > 0 || above.Cmp(values[i]) < 0 || above.Cmp(new(big.Rat).Mul(below, big.NewRat(1e15+1, 1e15))) > 0 {
				t.Fatalf("%v is rounded to %v and %v", values[i], below, above)
			}
		}
	})
}

func TestFloatIsTheShortestDecimal(t *testing.T) {
	for f, want := range map[float64]string{0.1: "0.1", 3: "3", -2.5: "-2.5", 1e-5: "0.00001", 3e300: "3e300", 5e-324: "5e-324"} {
		if n, ok := Float(f); !ok || n.String() != want || n.Float64() != f {
			t.Errorf("%v became %v", f, n)
		}
	}
	for _, f := range []float64{math.NaN(), math.Inf(1), math.Inf(-1)} {
		if n, ok := Float(f); ok {
			t.Errorf("%v became %v", f, n)
		}
	}
}

func TestParseRefuses(t *testing.T) {
	for _, text := range []string{"", ".", "e5", "1e", "1e+", "1.2.3", "1_0", "0x1_0p0", "NaN", "Inf", "1/2", "--1", "1e1001", strings.Repeat("9", longest+1)} {
		if n, err := Parse(text); err == nil {
			t.Errorf("%.20q reads as %v", text, n)
		}
	}
}

// Small whole numbers take a path of their own, whose products need 128 bits.
func TestCmpProductOfWholeNumbers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		whole := rapid.OneOf(rapid.Int64Range(-3, 3), rapid.Int64Min(1<<62))
		term, factor := whole.Draw(t, "term"), whole.Draw(t, "factor")
		r := big.NewRat(whole.Draw(t, "above"), max(whole.Draw(t, "below"), 1))
		var sum Sum
		sum.Add(Int(term))
		if got, want := sum.CmpProduct(r, Int(factor)), big.NewRat(term, 1).Cmp(new(big.Rat).Mul(r, big.NewRat(factor, 1))); got != want {
			t.Fatalf("%d against %s · %d gives %d", term, r, factor, got)
		}
	})
}

func TestMulShortCutsOnlyTheLastDigits(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, m := Decimal(rapid.Uint64().Draw(t, "n"), -3), Decimal(rapid.Uint64().Draw(t, "m"), 5)
		product, whole := n.MulShort(m), n.Mul(m)
		lost := whole.Add(product.Neg())
		if !product.IsShort() || lost.Sign() < 0 || lost.Mul(Decimal(1, 18)).Cmp(whole) > 0 || whole.IsShort() && lost.Sign() != 0 {
			t.Fatalf("%v · %v is %v, and not %v", n, m, whole, product)
		}
	})
}
