package weight

import (
	"math/big"
	"math/bits"

	"gdense.example/internal/answer"
	"gdense.example/internal/csr"
)

const (
	// budget is the number of bits that the two sums of weights may share.
	budget = 62

	// longestDenominator ends the search for a common denominator, which
	// unrelated fractions would make longer with every weight.
	longestDenominator = 4096
)

// Scaled is a graph's weights as integers.
type Scaled struct {
	answer.Weights

	// Exact is false if the weights did not fit and were rounded: the edges'
	// down and the nodes' up.
	Exact bool

	factor *big.Rat // a scaled density times this is a true one

	// Rounding lowered no density by more than slack, and then by no more than
	// a factor of stretch.
	slack, stretch *big.Rat
}

// Bounds returns the true bounds on a density that was found with the scaled
// weights. They are equal if the weights are exact.
func (s *Scaled) Bounds(scaled *big.Rat) (lower, upper *big.Rat) {
	upper = new(big.Rat).Add(scaled, s.slack)
	return new(big.Rat).Mul(scaled, s.factor), upper.Mul(upper.Mul(upper, s.stretch), s.factor)
}

// A side is the edges' or the nodes' weights, each multiplied by scale.
type side struct {
	values []int64 // nil if they do not fit
	sum    uint64
	scale  *big.Rat
}

// Scale returns the weights of g's edges and nodes as integers. It uses the
// lists up.
func Scale(g *csr.Graph, edges, nodes *List) *Scaled {
	e, n := edges.exactly(), nodes.exactly()
	s := &Scaled{Exact: true, slack: new(big.Rat), stretch: big.NewRat(1, 1)}
	if high, low := bits.Mul64(max(e.sum, 1), max(n.sum, 1)); e.values == nil || n.values == nil || high != 0 || low>>budget != 0 {
		s.Exact = false
		// The nodes keep their exact weights if those leave the edges a fair
		// share of the bits.
		if fair := max(budget/2-1, bits.Len(uint(g.Order()))); n.values == nil || bits.Len64(n.sum) > fair+1 {
			n = nodes.rounded(fair, true)
			s.stretch = nodes.largestStretch(n)
		}
		if left := budget - bits.Len64(n.sum); e.values == nil || bits.Len64(e.sum) > left {
			e = edges.rounded(left-1, false)
			s.slack = largestShortfall(g, n.values)
		}
	}
	s.Edge, s.Node, s.factor = e.values, n.values, new(big.Rat).Quo(n.scale, e.scale)
	return s
}

// exactly returns the smallest integers in the same proportions as the weights.
func (l *List) exactly() side {
	if l.fractions == nil {
		var divisor int64
		for _, w := range l.whole {
			for divisor != 1 && w != 0 {
				divisor, w = w, divisor%w
			}
		}
		divisor = max(divisor, 1)
		return collect(len(l.whole), big.NewRat(1, divisor), func(i int) (int64, bool) { return l.whole[i] / divisor, true })
	}
	multiple, divisor, t := big.NewInt(1), new(big.Int), new(big.Int)
	for _, w := range l.fractions {
		if t.Rem(multiple, w.Denom()).Sign() != 0 {
			multiple.Mul(multiple, t.Quo(w.Denom(), t.GCD(nil, nil, multiple, w.Denom())))
			if multiple.BitLen() > longestDenominator {
				return side{}
			}
		}
		if divisor.BitLen() != 1 {
			divisor.GCD(nil, nil, divisor, w.Num())
		}
	}
	if divisor.Sign() == 0 {
		divisor.SetInt64(1)
	}
	return l.times(new(big.Rat).SetFrac(multiple, divisor), false)
}

// rounded scales the weights to a sum of at most 2^width, and then rounds them.
func (l *List) rounded(width int, up bool) side {
	l.widen()
	total := new(big.Float).SetPrec(64).SetMode(big.AwayFromZero)
	term := new(big.Float).SetPrec(64).SetMode(big.AwayFromZero)
	for _, w := range l.fractions {
		total.Add(total, term.SetRat(w))
	}
	scale, _ := new(big.Float).SetMantExp(big.NewFloat(1), width-total.MantExp(nil)).Rat(nil)
	return l.times(scale, up)
}

func (l *List) times(scale *big.Rat, roundUp bool) side {
	var num, den, rest big.Int
	return collect(len(l.fractions), scale, func(i int) (int64, bool) {
		w := l.fractions[i]
		num.QuoRem(num.Mul(w.Num(), scale.Num()), den.Mul(w.Denom(), scale.Denom()), &rest)
		if roundUp && rest.Sign() != 0 {
			num.Add(&num, rest.SetInt64(1))
		}
		return num.Int64(), num.IsInt64()
	})
}

func collect(count int, scale *big.Rat, value func(i int) (int64, bool)) side {
	s := side{values: make([]int64, count), scale: scale}
	for i := range s.values {
		v, ok := value(i)
		if s.sum += uint64(v); !ok || s.sum>>budget != 0 {
			return side{}
		}
		s.values[i] = v
	}
	return s
}

// largestStretch returns the largest factor by which rounding raised a weight.
func (l *List) largestStretch(rounded side) *big.Rat {
	largest := big.NewRat(1, 1)
	var stretch, scaled big.Rat
	for i, w := range l.fractions {
		if stretch.Quo(stretch.SetInt64(rounded.values[i]), scaled.Mul(w, rounded.scale)).Cmp(largest) > 0 {
			largest.Set(&stretch)
		}
	}
	return largest
}

// largestShortfall bounds the density that a node loses when each of its edges
// loses less than 1.
func largestShortfall(g *csr.Graph, nodeWeight []int64) *big.Rat {
	degree, weight := int64(0), int64(1)
	for v, w := range nodeWeight {
		if d := int64(g.Degree(int32(v))); d*weight > degree*w {
			degree, weight = d, w
		}
	}
	return big.NewRat(degree, weight)
}
