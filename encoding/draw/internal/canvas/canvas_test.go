package canvas

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"

	"gdense.example/internal/testing/testtool"
)

const sampleText = `Ж (a\b) ≈ √2`

// sample has each kind of shape in a colour of its own.
func sample() *Canvas {
	cells := image.NewPaletted(image.Rect(0, 0, 2, 2), color.Palette{color.White, color.RGBA{R: 0xff, B: 0xff, A: 0xff}})
	cells.SetColorIndex(1, 0, 1)
	return &Canvas{Width: 200, Height: 100, Title: "Sample", Shapes: []Shape{
		Rect{Box{10, 10, 30, 20}, "#ff0000"},
		Line{[]Point{{40, 10}, {60, 10}, {60, 30}}, "#00ff00", 4},
		Image{Box{80, 10, 120, 50}, cells},
		Text{Content: sampleText, At: Point{190, 80}, Anchor: End, Size: 20, Color: "#0000ff", Bold: true},
		Text{Content: "HH", At: Point{20, 60}, Anchor: Middle, Size: 20, Color: "#00ffff", Upward: true},
	}}
}

// checkSample looks for each colour of the sample in a bitmap at two pixels a point.
func checkSample(t *testing.T, file []byte) {
	t.Helper()
	picture, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	found := map[string]image.Rectangle{}
	for y := range picture.Bounds().Dy() {
		for x := range picture.Bounds().Dx() {
			r, g, b, _ := picture.At(x, y).RGBA()
			hex := fmt.Sprintf("#%02x%02x%02x", r>>8, g>>8, b>>8)
			found[hex] = found[hex].Union(image.Rect(x/2, y/2, x/2+1, y/2+1))
		}
	}
	textStart := 190 - int(sample().Shapes[3].(Text).Length())
	for hex, want := range map[string]image.Rectangle{
		"#ff0000": image.Rect(10, 10, 30, 20), "#00ff00": image.Rect(38, 8, 62, 32), "#ff00ff": image.Rect(100, 10, 120, 30),
		"#0000ff": image.Rect(textStart, 70, 190, 91), "#00ffff": image.Rect(12, 47, 27, 73),
	} {
		if got := found[hex]; !got.In(want.Inset(-2)) || !want.Inset(2).In(got) {
			t.Errorf("%s covers %v, want about %v", hex, got, want)
		}
	}
}

func TestPNG(t *testing.T) {
	file, err := sample().PNG()
	if err != nil {
		t.Fatal(err)
	}
	checkSample(t, file)
}

func TestSameBytesEachTime(t *testing.T) {
	c := sample()
	other := image.NewPaletted(image.Rect(0, 0, 1, 1), color.Palette{color.Black})
	c.Add(Image{Box{130, 10, 170, 50}, other}) // as wide as the first image
	for name, write := range map[string]func() ([]byte, error){"PDF": c.PDF, "PNG": c.PNG} {
		first, _ := write()
		for range 20 {
			if again, err := write(); err != nil || !bytes.Equal(first, again) {
				t.Fatalf("the %s differs from the first one; error %v", name, err)
			}
		}
		if bytes.Contains(first, []byte("(D:"+time.Now().Format("2006"))) {
			t.Errorf("the %s has today's date", name)
		}
	}
}

func TestPDFLeavesTheSharedFontsAlone(t *testing.T) {
	if _, err := sample().PDF(); err != nil {
		t.Fatal(err)
	}
	if !bytes.Equal(goregular.TTF, pristineFonts[0]) || !bytes.Equal(gobold.TTF, pristineFonts[1]) {
		t.Error("the bytes of a Go font have changed")
	}
}

// pristineFonts are copied before any test runs.
var pristineFonts = [][]byte{bytes.Clone(goregular.TTF), bytes.Clone(gobold.TTF)}

func TestMissingGlyphsBecomeBoxes(t *testing.T) {
	showing := func(text string) *Canvas {
		return &Canvas{Width: 99, Height: 30, Title: text, Shapes: []Shape{Text{Content: text, At: Point{90, 15}, Anchor: End, Size: 12, Color: "#000000"}}}
	}
	got, want := showing("a東😀"), showing("a□□")
	if !got.LacksGlyphs() || want.LacksGlyphs() {
		t.Error("the font should have the box, and neither the ideograph nor the emoji")
	}
	for name, write := range map[string]func(*Canvas) ([]byte, error){"PDF": (*Canvas).PDF, "PNG": (*Canvas).PNG} {
		boxes, _ := write(want)
		if file, err := write(got); err != nil || !bytes.Equal(file, boxes) {
			t.Errorf("the %s does not show boxes; error %v", name, err)
		}
		if _, err := write(showing("cut \xe6")); err != nil {
			t.Errorf("%s of invalid UTF-8: %v", name, err)
		}
	}
}

func TestPDFAsPopplerReadsIt(t *testing.T) {
	testtool.Path(t, "pdftoppm")
	file, _ := sample().PDF()
	path := filepath.Join(t.TempDir(), "sample.pdf")
	if err := os.WriteFile(path, file, 0o600); err != nil {
		t.Fatal(err)
	}
	run := func(program string, args ...string) []byte {
		var complaints bytes.Buffer
		cmd := exec.CommandContext(t.Context(), program, args...)
		cmd.Stderr = &complaints
		out, err := cmd.Output()
		if err != nil || complaints.Len() > 0 {
			t.Fatalf("%s: %v: %s", program, err, &complaints)
		}
		return out
	}
	checkSample(t, run("pdftoppm", "-png", "-r", "144", path))
	if text := string(run("pdftotext", "-enc", "UTF-8", path, "-")); !strings.Contains(text, sampleText) {
		t.Errorf("the text is %q", text)
	}
}
