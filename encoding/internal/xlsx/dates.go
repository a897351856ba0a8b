package xlsx

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"gdense.example/encoding/internal/store/names"
	"gdense.example/encoding/internal/xmlscan"
)

// A calendar turns a workbook's numbers into dates. A cell holds a date as a count
// of days, and only its style tells it from another number.
type calendar struct {
	from1904 bool   // the days count from 1904, as on old Macs, and not from 1900
	isDate   []bool // of each style
}

// literals matches the parts of a number format that are shown as they stand, or
// that name a colour or a locale.
var literals = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].`)

func (c *calendar) readStyles(s *xmlscan.Scanner) {
	own := make(map[string]bool) // whether each of the workbook's own formats shows a date
	for s.Child() {
		switch string(s.Local()) {
		case "numFmts":
			each(s, "numFmt", func() {
				id, _ := s.Get("numFmtId")
				code, _ := s.Get("formatCode")
				// An m alone may be minutes, and a duration stays a number.
				code = strings.ToLower(literals.ReplaceAllString(code, ""))
				own[id] = strings.ContainsAny(code, "yd") && code != "standard" || strings.Contains(code, "mmm")
				s.Skip()
			})
		case "cellXfs":
			each(s, "xf", func() {
				id, _ := s.Get("numFmtId")
				isDate, isOwn := own[id]
				c.isDate = append(c.isDate, isDate || !isOwn && isBuiltInDate(id))
				s.Skip()
			})
		default:
			s.Skip()
		}
	}
	finish(s)
}

// isBuiltInDate reports whether a format that workbooks need not define shows a
// date. Those from 27 on are East Asian.
func isBuiltInDate(id string) bool {
	switch id {
	case "14", "15", "16", "17", "22", "27", "28", "29", "30", "31", "36", "50", "51", "54", "57", "58":
		return true
	}
	return false
}

// styledAsDate reports whether the cell just opened shows its number as a date.
func (c *calendar) styledAsDate(s *xmlscan.Scanner) bool {
	attr := s.Find("s")
	if attr == nil {
		return false
	}
	style, ok := names.Integer(s.Value(attr))
	return ok && style < uint64(len(c.isDate)) && c.isDate[style]
}

// spell returns a count of days in ISO 8601, with the time unless that is
// midnight. A number that is no date stays as it is.
func (c *calendar) spell(number []byte) []byte {
	const (
		falseLeapDay = 60      // Excel has a 29 February 1900
		lastDay      = 2958465 // 31 December 9999
	)
	days, err := strconv.ParseFloat(string(number), 64)
	day := math.Floor(days)
	epoch := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	switch inRange := day >= 0 && day <= lastDay; {
	case err != nil || !inRange:
		return shortest(number)
	case c.from1904:
		epoch = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	case day == 0 || day == falseLeapDay:
		return shortest(number)
	case day < falseLeapDay:
		epoch = epoch.AddDate(0, 0, 1)
	}
	clock := time.Duration((days - day) * float64(24*time.Hour)).Round(time.Millisecond)
	layout := "2006-01-02T15:04:05.999"
	if clock == 0 {
		layout = time.DateOnly
	}
	return epoch.AddDate(0, 0, int(day)).Add(clock).AppendFormat(number[:0], layout)
}
