// Package palette holds the colours of pictures and of labelled DOT files.
package palette

import (
	"encoding/hex"
	"image/color"
	"strconv"
)

// distinct stays apart under the common kinds of colour blindness and shows as
// a thin line on white. It is Okabe and Ito's palette, with Paul Tol's wine in
// place of their yellow.
var distinct = [...]string{
	"#0072b2", // blue
	"#e69f00", // orange
	"#009e73", // green
	"#cc79a7", // pink
	"#000000", // black
	"#56b4e9", // sky blue
	"#d55e00", // vermilion
	"#882255", // wine
}

// Len is the number of colours that can be told apart.
const Len = len(distinct)

// The further colours step through the levels of each channel. The numbers of
// levels are primes, so no colour comes twice until all have. They stop short of
// the light colours, which do not show on white.
const redLevels, greenLevels, blueLevels = 101, 103, 199

// Count is the number of classes that have a colour of their own.
const Count = Len + redLevels*greenLevels*blueLevels

// Color returns the colour of class i ≥ 0. The first [Len] are easy to tell
// apart, and the first [Count] all differ.
func Color(i int) string {
	if i %= Count; i < Len {
		return distinct[i]
	}
	// The steps are 0.82, 0.67 and 0.55 of the levels, as in Roberts' R₃ sequence,
	// which spreads successive points evenly over a cube.
	i = i - Len + 1
	r, g, b := 83*i%redLevels, 69*i%greenLevels, 109*i%blueLevels
	// An even red and an odd green keep clear of the greys and of the first Len.
	return "#" + hex.EncodeToString([]byte{byte(2 * r), byte(2*g + 1), byte(b)})
}

// ramp is viridis, by Nathaniel Smith and Stéfan van der Walt, whose lightness
// rises evenly to every kind of eye.
var ramp = [Len]string{"#440154", "#46327e", "#365c8d", "#277f8e", "#1fa187", "#4ac16d", "#a0da39", "#fde725"}

// Shade returns colour i of n ≤ [Len] ordered ones, from dark to light.
func Shade(i, n int) string { return ramp[(i*(Len-1)+(n-1)/2)/max(n-1, 1)] }

// Blend returns the colour that lies a share of the way from the darkest ordered
// one to the lightest.
func Blend(share float64) color.RGBA {
	step := min(int(share*float64(Len-1)), Len-2)
	from, to, rest := RGB(ramp[step]), RGB(ramp[step+1]), share*float64(Len-1)-float64(step)
	mix := func(a, b uint8) uint8 { return uint8(float64(a) + rest*(float64(b)-float64(a)) + 0.5) }
	return color.RGBA{R: mix(from.R, to.R), G: mix(from.G, to.G), B: mix(from.B, to.B), A: 0xff}
}

// RGB returns the colour that is written as #rrggbb.
func RGB(hex string) color.RGBA {
	rgb, _ := strconv.ParseUint(hex[1:], 16, 32)
	return color.RGBA{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: 0xff}
}

// IsDark reports whether text on a colour of the form #rrggbb should be white.
func IsDark(hex string) bool {
	c := RGB(hex)
	return 299*int(c.R)+587*int(c.G)+114*int(c.B) < 128_000
}
