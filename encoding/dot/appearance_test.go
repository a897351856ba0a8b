package dot_test

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gdense.example/encoding"
)

func TestEachForestHasItsOwnColour(t *testing.T) {
	classes := []string{"2070205", "2070213", "100000000"} // where the palette starts again
	for class := range 300 {
		classes = append(classes, strconv.Itoa(class))
	}
	doc := &encoding.Document{Nodes: encoding.NameList{"a"}, Edges: make([][2]int32, len(classes)), EdgeAttrs: encoding.Table{textColumn("gd_forest", classes...)}}
	text, _ := write(t, doc, false)
	colors := regexp.MustCompile(`#[0-9a-f]{8}`).FindAllString(text, -1)
	if slices.Sort(colors); len(slices.Compact(colors)) != len(classes) {
		t.Errorf("some colours repeat in\n%s", text)
	}
	equal(t, "read back", records(read(t, text)), records(doc))
}

func TestAddedAttributesAreDroppedAgain(t *testing.T) {
	const forest = "graph { x -- y [gd_forest=0]; "
	for name, test := range map[string]struct{ file, want string }{
		"a skipped edge":          {forest + "a -- a [gd_skipped=loop] }", `a -- a [gd_skipped=loop, color="#a0a0a0ff", style=dashed];`},
		"with its own style":      {forest + "a -- a [gd_skipped=loop style=dashed] }", `a -- a [gd_skipped=loop, style=dashed, color="#A0A0A0FF"];`},
		"with its own colour":     {forest + "a -- a [gd_skipped=loop color=red] }", `a -- a [gd_skipped=loop, color=red];`},
		"a name":                  {`graph { 1 [name="C:\New"] }`, `label="C:\\New", gd_captioned=true];`},
		"a name with a capital":   {`graph { 1 [Name=Ann] }`, `1 [Name=Ann, label=Ann, gd_captioned=true];`},
		"a name beside its label": {`graph { 1 [name=Ann label=Ann] }`, `1 [name=Ann, label=Ann];`},
		"the name of a record":    {`graph { 1 [name="{" shape=record] }`, `1 [name="{", shape=record];`},
	} {
		t.Run(name, func(t *testing.T) {
			doc := read(t, test.file)
			text, _ := write(t, doc, false)
			if !strings.Contains(text, test.want) {
				t.Errorf("no %s in\n%s", test.want, text)
			}
			equal(t, "read back", records(read(t, text)), records(doc))
			if plain, _ := write(t, doc, true); strings.Contains(plain, "#") || strings.Contains(plain, "gd_captioned") {
				t.Errorf("the plain output is\n%s", plain)
			}
		})
	}
}

func TestWhatIsReadOfAnEarlierOutput(t *testing.T) {
	doc := read(t, `graph { a [name=Ann, label=Edited, gd_captioned=true]; a -- a [gd_forest=8, color="#0072b2ff"] }`)
	equal(t, "records", records(doc), []string{"a[label=Edited name=Ann]", "a>a[gd_forest=8]"})
}
