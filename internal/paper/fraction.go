package paper

import "math/big"

// A fraction is a density or a guess for one, in lowest terms. Its value and its
// denominator are below 2³¹, so a load in units of 1/(2·den) fits an int64.
type fraction struct{ num, den int64 }

func whole(n int64) fraction { return fraction{n, 1} }

// ratio returns edges/nodes, or 0 for no nodes.
func ratio(edges, nodes int64) fraction { return fractionOf(big.NewRat(edges, max(nodes, 1))) }

func fractionOf(r *big.Rat) fraction { return fraction{r.Num().Int64(), r.Denom().Int64()} }

func (f fraction) rat() *big.Rat        { return big.NewRat(f.num, f.den) }
func (f fraction) float() float64       { return float64(f.num) / float64(f.den) }
func (f fraction) ceil() int64          { return (f.num + f.den - 1) / f.den }
func (f fraction) less(g fraction) bool { return f.rat().Cmp(g.rat()) < 0 }

// halfway returns the largest fraction with a denominator of at most n that is
// not above the middle of lower and upper.
//
// The density of a set of at most n nodes is such a fraction, so a test of this
// guess halves the interval however it ends. The guess comes down to lower just
// when no density lies in the lower half. Unlike repeated halving, it never
// needs capacities of the order n².
func halfway(lower, upper fraction, n int64) fraction {
	middle := new(big.Rat).Add(lower.rat(), upper.rat())
	num, den := new(big.Int).Set(middle.Num()), new(big.Int).Lsh(middle.Denom(), 1)

	// The convergents of the continued fraction fall below and above it in turn.
	older, newer := fraction{0, 1}, fraction{1, 0}
	for below := true; den.Sign() != 0; below = !below {
		term, rest := new(big.Int).QuoRem(num, den, new(big.Int))
		if newer.den > 0 {
			if most := (n - older.den) / newer.den; term.Cmp(big.NewInt(most)) > 0 {
				if below {
					return fraction{older.num + most*newer.num, older.den + most*newer.den}
				}
				break
			}
		}
		older, newer = newer, fraction{older.num + term.Int64()*newer.num, older.den + term.Int64()*newer.den}
		num, den = den, rest
	}
	return newer
}
