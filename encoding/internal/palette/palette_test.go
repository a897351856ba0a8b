package palette

import (
	"image/color"
	"testing"
)

func TestEveryClassHasItsOwnColour(t *testing.T) {
	classes := Count
	if testing.Short() {
		classes = 50_000
	}
	seen := make([]bool, 1<<24)
	for class := range classes {
		c := RGB(Color(class))
		rgb := int(c.R)<<16 | int(c.G)<<8 | int(c.B)
		if isGrey := c.R == c.G && c.G == c.B && rgb > 0; seen[rgb] || isGrey {
			t.Fatalf("class %d has %s, which is grey or taken", class, Color(class))
		}
		seen[rgb] = true
	}
}

func TestOrderedColoursGrowLighter(t *testing.T) {
	luma := func(c color.RGBA) int { return 299*int(c.R) + 587*int(c.G) + 114*int(c.B) }
	for n := 2; n <= Len; n++ {
		for i := 1; i < n; i++ {
			if luma(RGB(Shade(i, n))) <= luma(RGB(Shade(i-1, n))) {
				t.Errorf("shade %d of %d is no lighter than the one before", i, n)
			}
		}
		if Blend(0) != RGB(Shade(0, n)) || Blend(1) != RGB(Shade(n-1, n)) {
			t.Errorf("%d shades do not span the ramp", n)
		}
	}
	if got, want := Blend(0.5), (color.RGBA{R: 0x23, G: 0x90, B: 0x8b, A: 0xff}); got != want {
		t.Errorf("the middle of the ramp is %v, not %v", got, want)
	}
}

func TestIsDark(t *testing.T) {
	for hex, want := range map[string]bool{"#000000": true, "#0000ff": true, "#00ff00": false, "#ffffff": false} {
		if IsDark(hex) != want {
			t.Errorf("%s is dark: %t", hex, !want)
		}
	}
}
