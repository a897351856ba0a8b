package exact

import (
	"cmp"
	"math"
	"math/big"
	"runtime"
	"slices"

	"gdense.example/internal/parallel"
)

// PageSize is the number of consecutive numbers of a [List] that are stored
// together. Different pages may be set at the same time.
const PageSize = 1 << 12

// A List holds numbers in as little memory as they need. A nil List is all ones,
// and the zero value is empty.
type List struct {
	pages  []page
	length int
}

// A page takes one byte for each number until one of them needs more.
type page struct {
	small     []uint8 // nil once there are mantissas
	mantissas []uint64
	exponents []int16    // nil while all are 0
	large     []*big.Rat // nil while there is none; negative numbers are here too
}

// NewList returns a list of n zeros.
func NewList(n int) *List {
	l := &List{pages: make([]page, (n+PageSize-1)/PageSize), length: n}
	for i := range l.pages {
		l.pages[i].small = make([]uint8, min(PageSize, n-i*PageSize))
	}
	return l
}

// Ints returns a list of the given numbers, or nil if they are nil.
func Ints(numbers []int64) *List {
	if numbers == nil {
		return nil
	}
	l := NewList(len(numbers))
	for i, n := range numbers {
		l.Set(i, Int(n))
	}
	return l
}

// SetPage gives a whole page the numbers mantissas[i]·10^exponents[i]. It may keep
// the slices, so neither they nor the page may be changed afterwards.
func (l *List) SetPage(number int, mantissas []uint64, exponents []int16) {
	p := &l.pages[number]
	var excess uint64
	for i := 0; i < len(p.small) && excess == 0; i++ {
		p.small[i], excess = uint8(mantissas[i]), mantissas[i]>>8|uint64(exponents[i])
	}
	if excess != 0 || p.small == nil {
		*p = page{mantissas: mantissas, exponents: exponents}
	}
}

// Len returns the length of a list that is not nil.
func (l *List) Len() int { return l.length }

// At returns number i.
func (l *List) At(i int) Number {
	if l == nil {
		return Int(1)
	}
	return l.pages[uint(i)/PageSize].at(uint(i) % PageSize)
}

func (p *page) at(i uint) Number {
	if p.small != nil {
		return Number{mantissa: uint64(p.small[i])}
	}
	n := Number{mantissa: p.mantissas[i]}
	if p.exponents != nil {
		n.exponent = p.exponents[i]
	}
	if p.large != nil {
		n.large = p.large[i]
	}
	return n
}

// Set replaces number i.
func (l *List) Set(i int, n Number) {
	p, k := &l.pages[uint(i)/PageSize], uint(i)%PageSize
	if n.negative {
		n = Number{large: n.Rat()}
	}
	if p.small != nil {
		if n.large == nil && n.exponent == 0 && n.mantissa <= math.MaxUint8 {
			p.small[k] = uint8(n.mantissa)
			return
		}
		p.widen()
	}
	if n.exponent != 0 && p.exponents == nil {
		p.exponents = make([]int16, len(p.mantissas))
	}
	if n.large != nil && p.large == nil {
		p.large = make([]*big.Rat, len(p.mantissas))
	}
	p.mantissas[k] = n.mantissa
	if p.exponents != nil {
		p.exponents[k] = n.exponent
	}
	if p.large != nil {
		p.large[k] = n.large
	}
}

func (p *page) widen() {
	p.mantissas = make([]uint64, len(p.small))
	for i, n := range p.small {
		p.mantissas[i] = uint64(n)
	}
	p.small = nil
}

// Raise replaces number i if n is larger.
func (l *List) Raise(i int, n Number) {
	if n.Cmp(l.At(i)) > 0 {
		l.Set(i, n)
	}
}

// Clone returns a copy of a list of n numbers, which may be nil.
func (l *List) Clone(n int) *List {
	clone := NewList(n)
	for i := range n {
		clone.Set(i, l.At(i))
	}
	return clone
}

// Select returns the list of the numbers at the given places, or nil for a nil list.
func (l *List) Select(places []int32) *List {
	if l == nil {
		return nil
	}
	selected := NewList(len(places))
	_ = ByPages(len(places), func(first, end int) error { // which returns no error of its own
		to := &selected.pages[first/PageSize]
		for i, place := range places[first:end] {
			from, k := &l.pages[uint(place)/PageSize], uint(place)%PageSize
			switch {
			case from.small != nil && to.small != nil:
				to.small[i] = from.small[k]
			case from.exponents != nil && from.large == nil && to.exponents != nil:
				to.mantissas[i], to.exponents[i] = from.mantissas[k], from.exponents[k]
			default:
				selected.Set(first+i, from.at(k))
			}
		}
		return nil
	})
	return selected
}

// ByPages calls do with the range of each page of a list of n numbers, on all
// cores. It returns the error of the first page that has one.
func ByPages(n int, do func(first, end int) error) error {
	const pagesPerWorker = 8 // at least, so that a short list starts no goroutines
	pages := (n + PageSize - 1) / PageSize
	errs := make([]error, max(1, min(runtime.GOMAXPROCS(0), pages/pagesPerWorker)))
	parallel.For(len(errs), func(w int) {
		for page := pages * w / len(errs); page < pages*(w+1)/len(errs) && errs[w] == nil; page++ {
			first := page * PageSize
			errs[w] = do(first, first+min(PageSize, n-first))
		}
	})
	return cmp.Or(errs...)
}

// HasNegative reports whether a number is below 0.
func (l *List) HasNegative() bool {
	for r := range l.fractions {
		if r.Sign() < 0 {
			return true
		}
	}
	return false
}

// Exponents returns the least and the greatest exponent of the numbers that are
// not 0, or zeros if there is none. A number lies between 10^(exponent-1) and
// 10^(exponent+20).
func (l *List) Exponents() (least, greatest int) {
	least, greatest = l.shortExponents()
	for r := range l.fractions {
		least, greatest = min(least, exponentOf(r)), max(greatest, exponentOf(r))
	}
	if least > greatest {
		return 0, 0
	}
	return least, greatest
}

// shortExponents leaves out the fractions. If nothing is left, least is above greatest.
func (l *List) shortExponents() (least, greatest int) {
	least, greatest = math.MaxInt, math.MinInt
	if l == nil {
		return 0, 0
	}
	for i := range l.pages {
		p := &l.pages[i]
		if p.exponents == nil && (slices.ContainsFunc(p.small, isNonzero) || slices.ContainsFunc(p.mantissas, isNonzero)) {
			least, greatest = min(least, 0), max(greatest, 0)
		}
		for k, exponent := range p.exponents {
			if p.mantissas[k] != 0 {
				least, greatest = min(least, int(exponent)), max(greatest, int(exponent))
			}
		}
	}
	return least, greatest
}

func isNonzero[T uint8 | uint64](n T) bool { return n != 0 }

// fractions yields the numbers that are not held as short decimals.
func (l *List) fractions(yield func(*big.Rat) bool) {
	for i := 0; l != nil && i < len(l.pages); i++ {
		for _, r := range l.pages[i].large {
			if r != nil && !yield(r) {
				return
			}
		}
	}
}
