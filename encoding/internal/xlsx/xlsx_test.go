package xlsx

import (
	"errors"
	"io"
	"strings"
	"testing"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/archiveentry"
)

// parts is a [Package] in memory.
type parts map[string]string

func (p parts) Open(name string) (io.Reader, error) {
	if text, ok := p[name]; ok {
		return strings.NewReader(text), nil
	}
	return nil, errors.New("it is missing")
}

func (parts) CheckExpansion(int64) error { return nil }

// styles has, from 0: a number, a built-in date, a date with its time, a duration
// and a number with a unit.
const styles = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-407]DD\.MM\.YY hh:mm"/>
	<numFmt numFmtId="165" formatCode="[h]:mm"/><numFmt numFmtId="166" formatCode="[Red]0.0 &quot;days&quot;"/></numFmts>
	<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
	<cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="166"/></cellXfs></styleSheet>`

// readRow reads a workbook with the given settings and one row of cells.
func readRow(t *testing.T, settings, cells string) (csv, warnings string, err error) {
	opts := encoding.ReadOptions{Warn: func(warning string) { warnings += warning }}
	sheet, err := Read(t.Context(), parts{
		"xl/_rels/workbook.xml.rels": `<R><Relationship Id="1" Type="x/worksheet" Target="s.xml"/><Relationship Type="x/styles" Target="y.xml"/></R>`,
		WorkbookPart:                 `<workbook xmlns:r="r"><sheets><sheet name="s" r:id="1"/></sheets>` + settings + `</workbook>`,
		"xl/y.xml":                   styles,
		"xl/s.xml":                   `<worksheet><sheetData><row>` + cells + `</row></sheetData></worksheet>`,
	}, archiveentry.NewChooser("workbook", "sheet", opts), opts)
	return strings.TrimSpace(string(sheet.CSV)), warnings, err
}

func TestCells(t *testing.T) {
	const recalculate, formula = `<calcPr fullCalcOnLoad="1"/>`, `<c><v>7</v></c><c><f>A1</f><v>0</v></c>`
	for _, c := range []struct{ name, settings, cells, want, warning string }{
		{name: "dates", cells: `<c s="1"><v>36526</v></c><c s="2"><v>36526.75</v></c>`, want: `2000-01-01,"2000-01-01T18:00:00"`},
		{name: "dates from 1904", settings: `<workbookPr date1904="true"/>`, cells: `<c s="1"><v>35064</v></c><c s="1"><v>0</v></c>`, want: "2000-01-01,1904-01-01"},
		{name: "round the false leap day", cells: `<c s="1"><v>59</v></c><c s="1"><v>60</v></c><c s="1"><v>61</v></c>`, want: "1900-02-28,60,1900-03-01"},
		{name: "out of range", cells: `<c s="1"><v>-1</v></c><c s="1"><v>1E9</v></c>`, want: "-1,1000000000"},
		{name: "no dates", cells: `<c s="0"><v>70</v></c><c s="3"><v>70.5</v></c><c s="4"><v>70</v></c><c s="9"><v>70</v></c>`, want: "70,70.5,70,70"},
		{name: "text in a date's style", cells: `<c s="1" t="str"><v>70</v></c>`, want: "70"},
		{name: "a saved result", cells: formula, want: "7,0"},
		{name: "a placeholder", settings: recalculate, cells: formula, want: "7,0", warning: "placeholder in 1 cell, the first at B1"},
		{name: "nothing to recalculate", settings: recalculate, cells: `<c><v>7</v></c>`, want: "7"},
		{name: "a gap", cells: `<c r="Z1"><v>1</v></c><c r="AB1" t="b"><v>0</v></c>`, want: "1,,false"},
	} {
		got, warnings, err := readRow(t, c.settings, c.cells)
		if err != nil || got != c.want {
			t.Errorf("%s: got %s, %v; want %s", c.name, got, err, c.want)
		}
		if !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%s: the warnings are %q, want %q", c.name, warnings, c.warning)
		}
	}
}

func TestASheetCutShortIsAnError(t *testing.T) {
	if got, _, err := readRow(t, "", `<c><v>1</v></c></row><row><c><v>2<!--`); err == nil {
		t.Errorf("got %q", got)
	}
}
