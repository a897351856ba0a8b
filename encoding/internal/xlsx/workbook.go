// Package xlsx gives a sheet of an Excel workbook as CSV text, for the readers
// of tables and matrices. docs/contributing.md says why it uses no library.
package xlsx

import (
	"context"
	"fmt"
	"io"
	"path"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/archiveentry"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/textio/charset"
	"gdense.example/encoding/internal/xmlscan"
	"gdense.example/internal/text/message"
)

// WorkbookPart is the member that makes a zip archive a workbook.
const WorkbookPart = "xl/workbook.xml"

// A Package is the zip archive of a workbook.
type Package interface {
	// Open returns the content of a member, whatever the case of its name.
	Open(name string) (io.Reader, error)

	// CheckExpansion returns an error if the archive may not grow to a size.
	CheckExpansion(size int64) error
}

// A Sheet is the values of one sheet.
type Sheet struct {
	Name string

	// CSV has a line for each row, up to the last with a value. It starts at
	// the first column with a value.
	CSV []byte
}

// Read returns the sheet that opts.Entry names, or else the one that is meant.
// Hidden and empty sheets are read only by name.
func Read(ctx context.Context, pkg Package, chooser *archiveentry.Chooser, opts encoding.ReadOptions) (Sheet, error) {
	b := &workbook{ctx: ctx, pkg: pkg, opts: build.NewContext(opts)}
	if err := b.readContents(); err != nil {
		return Sheet{}, err
	}
	var chosen sheetRef
	for _, sheet := range b.sheets {
		e := archiveentry.Entry{Name: sheet.name, Rank: archiveentry.RankWords(sheet.name)}
		if opts.Entry == "" && len(b.sheets) > 1 {
			filled, err := b.hasValue(sheet.part)
			if err != nil {
				return Sheet{}, err
			}
			if sheet.hidden || !filled {
				e.Rank = archiveentry.Never
			}
		}
		if chooser.Offer(e) {
			chosen = sheet
		}
	}
	if err := chooser.Finish(); err != nil {
		return Sheet{}, err
	}
	g := &grid{calendar: &b.calendar}
	if b.stylesPart != "" {
		if err := b.scan(b.stylesPart, b.calendar.readStyles); err != nil {
			return Sheet{}, err
		}
	}
	if b.stringsPart != "" {
		if err := b.scan(b.stringsPart, g.readStrings); err != nil {
			return Sheet{}, err
		}
	}
	if err := b.scan(chosen.part, g.readSheet); err != nil {
		return Sheet{}, err
	}
	if len(g.cells) == 0 {
		return Sheet{}, fmt.Errorf("the sheet %s is empty", message.Quote(chosen.name))
	}
	if g.unknown.count > 0 {
		b.opts.Warnf("an error or a formula without a saved result is read as empty in %s, the first at %s",
			message.Count(g.unknown.count, "cell"), g.unknown.first)
	}
	if b.stale && g.formulas.count > 0 {
		b.opts.Warnf("the workbook asks to be recalculated, so the saved result of a formula may be a placeholder in %s, the first at %s; "+
			"open it in a spreadsheet program and save it again", message.Count(g.formulas.count, "cell"), g.formulas.first)
	}
	text, err := g.csv(pkg.CheckExpansion)
	return Sheet{chosen.name, text}, err
}

type workbook struct {
	ctx  context.Context
	pkg  Package
	opts *build.Context

	sheets                  []sheetRef
	stringsPart, stylesPart string
	calendar                calendar

	// stale is true if the results of formulas are to be computed on opening. A
	// library that writes workbooks asks for that, since it saves 0 for each.
	stale bool
}

type sheetRef struct {
	name, part string
	hidden     bool
}

// scan calls read with a scanner inside the root element of a part.
func (b *workbook) scan(part string, read func(*xmlscan.Scanner)) error {
	r, err := b.pkg.Open(part)
	if err == nil {
		r, err = charset.NewReader(r, "utf-8", encoding.ReadOptions{})
	}
	if err == nil {
		s := xmlscan.NewStream(b.ctx, r, b.opts)
		if s.Child() {
			read(s)
		}
		err = s.Err()
	}
	if err == nil {
		return nil
	}
	// A line and a column of the XML would be taken for those of the sheet.
	return fmt.Errorf("in the workbook's part %s: %w", message.Quote(part), build.Split(err).Err)
}

// each calls visit inside each child of the open element that has the given
// local name, and moves past the close of that element. visit must move past
// the close of the child.
func each(s *xmlscan.Scanner, name string, visit func()) {
	for s.Child() {
		if string(s.Local()) == name {
			visit()
		} else {
			s.Skip()
		}
	}
}

// finish reads to the end of a part, where the archive checks its checksum.
func finish(s *xmlscan.Scanner) { s.Child() }

// readContents finds the worksheets, the shared strings, the styles and the settings.
func (b *workbook) readContents() error {
	parts := make(map[string]string) // of worksheets, by id
	err := b.scan("xl/_rels/workbook.xml.rels", func(s *xmlscan.Scanner) {
		each(s, "Relationship", func() {
			id, _ := s.Get("Id")
			kind, _ := s.Get("Type")
			target, _ := s.Get("Target")
			part, isAbsolute := strings.CutPrefix(target, "/")
			if !isAbsolute {
				part = path.Join("xl", target)
			}
			switch path.Base(kind) {
			case "worksheet":
				parts[id] = part
			case "sharedStrings":
				b.stringsPart = part
			case "styles":
				b.stylesPart = part
			}
			s.Skip()
		})
	})
	if err != nil {
		return err
	}
	return b.scan(WorkbookPart, func(s *xmlscan.Scanner) {
		for s.Child() {
			switch string(s.Local()) {
			case "sheets":
				each(s, "sheet", func() { b.addSheet(s, parts) })
				continue
			case "workbookPr":
				b.calendar.from1904 = b.calendar.from1904 || isTrue(s, "date1904")
			case "calcPr":
				b.stale = isTrue(s, "fullCalcOnLoad")
			}
			s.Skip()
		}
	})
}

func isTrue(s *xmlscan.Scanner, attribute string) bool {
	value, _ := s.Get(attribute)
	return value == "1" || value == "true"
}

// addSheet lists the sheet just opened, if it is one of the given parts.
func (b *workbook) addSheet(s *xmlscan.Scanner, parts map[string]string) {
	name, _ := s.Get("name")
	state, _ := s.Get("state")
	for i := range s.Attrs {
		id := string(s.Value(&s.Attrs[i]))
		if part, ok := parts[id]; ok && strings.HasSuffix(string(s.AttrName(&s.Attrs[i])), ":id") {
			b.sheets = append(b.sheets, sheetRef{name, part, state != "" && state != "visible"})
			delete(parts, id)
		}
	}
	s.Skip()
}

// hasValue reports whether any cell of a sheet has one.
func (b *workbook) hasValue(part string) (found bool, err error) {
	err = b.scan(part, func(s *xmlscan.Scanner) {
		for !found && s.Depth() > 0 && s.Err() == nil {
			found = s.Child() && !s.Empty && (string(s.Local()) == "v" || string(s.Local()) == "is")
		}
	})
	return found, err
}
