package message

import (
	"math/big"
	"testing"
)

func TestNumbers(t *testing.T) {
	number := func(text string) *big.Rat {
		r, _ := new(big.Rat).SetString(text)
		return r
	}
	nearThird := number("100000000000/300000000001")
	for _, test := range []struct{ name, got, want string }{
		{"whole", Fraction(number("3")), "3"},
		{"decimal that ends", Fraction(number("21/8")), "21/8 = 2.625"},
		{"rounded decimal", Fraction(number("124/23")), "124/23 ≈ 5.3913"},
		{"decimal first", Fraction(number("279300143/14000000")), "19.95 ≈ 279300143/14000000"},
		{"long fraction", Fraction(nearThird), "≈ 0.333333"},
		{"long but exact", Fraction(number("2e40")), "2e40"},
		{"short", Short(number("124/23")), "124/23"},
		{"short bound", Bound(number("1/3"), Up), "1/3"},
		{"long lower bound", Bound(nearThird, Down), "0.3333333333"},
		{"long upper bound", Bound(nearThird, Up), "0.3333333334"},
		{"whole part", Decimal(number("1234567/2"), 3, Down), "617283"},
		{"tiny decimal", Decimal(number("2e-30"), 3, Nearest), "2e-30"},
		{"brief", Brief(number("124/23")), "5.39"},
		{"brief and tiny", Brief(number("1/3000")), "0.000333"},
		{"brief and huge", Brief(number("12345678901")), "1.23e+10"},
		{"percent", Percent(4.0 / 7), "57%"},
		{"small percent", Percent(0.00123), "0.12%"},
		{"nearly all", Percent(0.999), "over 99%"},
		{"all", Percent(1), "100%"},
		{"triangle", Clique(3), "triangle"},
		{"clique", Clique(4), "4-clique"},
		{"one clique", Cliques(big.NewInt(1), 3), "1 triangle"},
		{"cliques past int64", Cliques(new(big.Int).Lsh(big.NewInt(1), 64), 9), "≈ 1.8e19 9-cliques"},
		{"any size", Sizes(0, 0), ""},
		{"largest size", Sizes(0, 1), "at most 1 node"},
		{"least size", Sizes(2, 0), "at least 2 nodes"},
		{"one size", Sizes(2, 2), "2 nodes"},
		{"range of sizes", Sizes(2, 5), "2 to 5 nodes"},
		{"kilobytes", Bytes(1025), "2 KB"},
		{"megabytes", Bytes(320 << 20), "320 MB"},
		{"gigabytes", Bytes(1<<30 + 1), "1.1 GB"},
	} {
		if test.got != test.want {
			t.Errorf("%s: got %s, want %s", test.name, test.got, test.want)
		}
	}
}
