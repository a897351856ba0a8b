package quantity

import (
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/internal/exact"
)

// nodesWith returns a node for each text, with it as the attribute x.
func nodesWith(texts ...string) (*encoding.Document, *encoding.Column) {
	values := &column.Func{Rows: len(texts), Text: func(row int) (string, bool) { return texts[row], texts[row] != "" }}
	return &encoding.Document{Nodes: encoding.NameRange{Count: len(texts)}}, &encoding.Column{Name: "x", Values: values}
}

func TestSpellings(t *testing.T) {
	for text, want := range map[string]string{
		"010": "10/1", " 2.50 ": "5/2", ".5": "1/2", "+3.": "3/1", "5.2e-05": "13/250000", "1E3": "1000/1",
		"0x1.999999999999ap-4": "1/10", "9007199254740993": "9007199254740993/1", "18446744073709551617": "18446744073709551617/1",
	} {
		if list, err := NodeWeights(nodesWith(text)); err != nil || list.At(0).Rat().String() != want {
			t.Errorf("%q: got %v (%v), want %s", text, list, err, want)
		}
	}
}

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		"": "has no value", "-1": "is negative", "0.0": "is zero", "NaN": "not a number", "Inf": "not a number", "1/2": "not a number",
		".": "not a number", "1_0": "not a number", "1.2.3": "not a number", "1e999999999": "exponent", "1e-99999999999999999999": "exponent",
		strings.Repeat("9", 1001): "digits",
	} {
		_, err := NodeWeights(nodesWith("1", text))
		if err == nil || !strings.HasPrefix(err.Error(), `node "1" `) || !strings.Contains(err.Error(), want) || len(err.Error()) > 200 {
			t.Errorf("%.20q: got %v, want %s", text, err, want)
		}
	}
}

func TestAColumnSettlesItsCommas(t *testing.T) {
	for texts, want := range map[string]string{
		"1,200.5|7":       "2401/2 7",
		"1,200|2.5":       "1200 5/2",
		"1,200|1,000,000": "1200 1000000",
		"12,5|1,200":      "25/2 6/5",
		"0,125|1.200":     "1/8 1200",
		"1 200,5|3":       "2401/2 3",
		"1,200|3":         "has a comma",
		"12,5|2.5":        "has a comma",
		"1,2,3|4":         "not a number",
		"1,200.5|many":    `"many", which is not a number`,
	} {
		list, err := NodeWeights(nodesWith(strings.Split(texts, "|")...))
		if err != nil {
			if !strings.Contains(err.Error(), want) {
				t.Errorf("%s: got %v, want %s", texts, err, want)
			}
		} else if got := list.At(0).Rat().RatString() + " " + list.At(1).Rat().RatString(); got != want {
			t.Errorf("%s: got %s, want %s", texts, got, want)
		}
	}
}

func TestListsAreExact(t *testing.T) {
	decimal := rapid.Custom(func(t *rapid.T) string {
		digits := strconv.FormatUint(rapid.Uint64Min(1).Draw(t, "digits"), 10)
		point := rapid.IntRange(0, len(digits)).Draw(t, "point")
		return digits[:point] + "." + digits[point:] + rapid.SampledFrom([]string{"", "", "", "e-3", "e30"}).Draw(t, "exponent")
	})
	rapid.Check(t, func(t *rapid.T) {
		texts := rapid.SliceOfN(decimal, 1, 4).Draw(t, "texts")
		list, err := NodeWeights(nodesWith(texts...))
		if err != nil {
			t.Fatal(err)
		}
		for row, text := range texts {
			if want, _ := new(big.Rat).SetString(text); list.At(row).Rat().Cmp(want) != 0 {
				t.Fatalf("%s became %v", text, list.At(row))
			}
		}
	})
}

func TestCounts(t *testing.T) {
	got, err := Counts(nodesWith("0", "3.0", "1e2", "4294967296", "1e40"))
	if want := []int32{0, 3, 100, math.MaxInt32, math.MaxInt32}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v (%v), want %v", got, err, want)
	}
	for _, text := range []string{"1.5", "-1", "1e-40", ""} {
		if _, err := Counts(nodesWith(text)); err == nil {
			t.Errorf("%q was taken for a count", text)
		}
	}
}

// The pages of a parsed column are taken whole, unless a row needs a closer look.
func TestParsedColumnsGiveWhatTheirTextDoes(t *testing.T) {
	const pages = 20
	texts := slices.Repeat([]string{"3"}, pages*exact.PageSize+5)
	doc := &encoding.Document{Nodes: encoding.NameRange{Count: 2}, Edges: slices.Repeat([][2]int32{{0, 1}}, len(texts))}
	for page, text := range []string{"256", "0.25", "9.999999999999999999e-01", "123456789012345678901234567890", " 7", "0"} {
		texts[page*exact.PageSize+9] = text
	}
	loop := 7 * exact.PageSize
	doc.Edges[loop] = [2]int32{1, 1}
	read := func() (*exact.List, error) {
		values := new(column.Decimals)
		for row, text := range texts {
			values.Set(row, []byte(text))
		}
		return EdgeWeights(doc, &encoding.Column{Name: "x", Values: values})
	}
	weights, err := read()
	if err != nil {
		t.Fatal(err)
	}
	texts[loop] = "0"
	for row, text := range texts {
		if want, _ := exact.Parse(strings.TrimSpace(text)); weights.At(row).Cmp(want) != 0 {
			t.Fatalf("row %d is %v, want %s", row, weights.At(row), text)
		}
	}
	texts[9*exact.PageSize], texts[11*exact.PageSize] = "-1", "x"
	if _, err := read(); err == nil || !strings.HasPrefix(err.Error(), "edge 36865 ") {
		t.Errorf("got %v, want the first fault", err)
	}
}
