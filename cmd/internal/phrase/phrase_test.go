package phrase

import (
	"math/big"
	"testing"
)

func TestDensity(t *testing.T) {
	third := big.NewRat(1, 3)
	for want, got := range map[string]string{
		"3":                        Density(true, big.NewRat(3, 1), nil),
		"21/8 = 2.625":             Density(true, big.NewRat(21, 8), nil),
		"100/7 ≈ 14.2857":          Density(true, big.NewRat(100, 7), nil),
		"1/3000 ≈ 0.000333333":     Density(true, big.NewRat(1, 3000), nil),
		"0.33333333 to 0.33333334": Density(false, third, third),
		"3.3333333e-18 to 3e17":    Density(false, big.NewRat(1, 3e17), big.NewRat(3e17, 1)),
		"0 to 100":                 Density(false, new(big.Rat), big.NewRat(100, 1)),
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
