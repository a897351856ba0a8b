// Package palette holds the colours of pictures and of labelled DOT files.
package palette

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

// Color returns the colour of class i ≥ 0. Colours repeat after [Len] classes.
func Color(i int) string { return distinct[i%Len] }
