package page

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
)

// A budget is the number of bytes that are left for one part of the page.
type budget int

// The budgets come to 3.8 MB. The search gets what the rest leaves of MaxBytes, so
// about a megabyte at the least.
const (
	forPictures   budget = 1_200_000
	forGroupTable budget = 100_000
	forDrawings   budget = 1_600_000
	forMembers    budget = 800_000
	forSummaries  budget = 100_000
)

// spend reports whether so many bytes were left.
func (b *budget) spend(bytes int) bool {
	if bytes > int(*b) {
		return false
	}
	*b -= budget(bytes)
	return true
}

// mostWarnings is about as many as fill a screen.
const mostWarnings = 30

// A layout is what page.html is given: a page, and those of its parts that fit.
type layout struct {
	*Page
	ShownWarnings []string
	ShownPictures []Picture
	GroupRows     []groupRow
	Details       []groupDetails
	Index         index
	Omissions     []string

	MaxMegabytes, LongestValue int

	err error // the first of a template or of JSON
}

// A groupRow is a row of the table of groups.
type groupRow struct {
	Group
	Number     int
	HasDetails bool
}

// groupDetails is the section of one group.
type groupDetails struct {
	Number, Order    int
	Summary, Columns []string
	Drawing          *Picture // nil if there is none
	Members          [][]string
}

// An index is the data of search.js, which describes its fields.
type index struct {
	Count     int               `json:"count"`
	Nodes     []json.RawMessage `json:"nodes"`
	Densities map[int]string    `json:"densities"`
}

// layOut chooses what fits, and notes what does not.
func layOut(p *Page) (*layout, error) {
	l := &layout{Page: p, Omissions: slices.Clone(p.LeftOut), MaxMegabytes: MaxBytes / 1_000_000, LongestValue: longestValue}
	l.ShownWarnings = p.Warnings[:min(len(p.Warnings), mostWarnings)]
	if len(p.Warnings) > mostWarnings {
		l.omit("Only the first %d of the %d warnings are listed.", mostWarnings, len(p.Warnings))
	}
	l.fitPictures()
	if p.GroupCount > 1 {
		l.fitGroupTable()
	}
	l.fitDetails()
	const forLastOmission = 1000 // the search's own, and the paragraph that follows the list
	l.fitIndex(budget(MaxBytes - forLastOmission - l.sizeOf("page", l)))
	return l, l.err
}

func (l *layout) omit(format string, args ...any) {
	l.Omissions = append(l.Omissions, fmt.Sprintf(format, args...))
}

// sizeOf returns the number of bytes that one of the templates makes of its data.
func (l *layout) sizeOf(template string, data any) int {
	var size counter
	l.err = cmp.Or(l.err, templates.ExecuteTemplate(&size, template, data))
	return int(size)
}

// A counter counts the bytes that are written to it.
type counter int

func (c *counter) Write(p []byte) (int, error) {
	*c += counter(len(p))
	return len(p), nil
}

// firstThatFit returns the items before the first whose template exceeds the budget.
func firstThatFit[T any](l *layout, b budget, template string, items []T) []T {
	for i, item := range items {
		if !b.spend(l.sizeOf(template, item)) {
			return items[:i]
		}
	}
	return items
}

func (l *layout) fitPictures() {
	left := forPictures
	for _, p := range l.Pictures {
		if left.spend(l.sizeOf("figure", p)) {
			l.ShownPictures = append(l.ShownPictures, p)
		} else {
			l.omit("The picture %q is too large for the page.", p.Title)
		}
	}
}

func (l *layout) fitGroupTable() {
	rows := make([]groupRow, len(l.Groups))
	for number, g := range l.Groups {
		rows[number] = groupRow{g, number, number < MaxDetailedGroups}
	}
	l.GroupRows = firstThatFit(l, forGroupTable, "group row", rows)
	if len(l.GroupRows) < l.GroupCount {
		l.omit("The table of groups has the first %d of %d.", len(l.GroupRows), l.GroupCount)
	}
}

// fitDetails shares the budgets for text evenly among the groups, and gives that
// for drawings to the first.
func (l *layout) fitDetails() {
	groups := l.Groups[:min(len(l.Groups), MaxDetailedGroups)]
	if len(groups) < l.GroupCount {
		l.omit("Only the first %d of the %d groups have a drawing and a list of members.", len(groups), l.GroupCount)
	}
	drawings, shares := forDrawings, budget(len(groups))
	for number, g := range groups {
		d := groupDetails{Number: number, Order: g.Order, Columns: g.Columns}
		d.Summary = firstThatFit(l, forSummaries/shares, "paragraph", g.Summary)
		if g.Drawing != nil {
			drawing := &Picture{Title: fmt.Sprint("Drawing of group ", number), SVG: g.Drawing}
			if drawings.spend(l.sizeOf("figure", drawing)) {
				d.Drawing = drawing
			} else {
				l.omit("There is no room for the drawing of group %d.", number)
			}
		}
		forRows := forMembers/shares - budget(l.sizeOf("headings", g.Columns))
		d.Members = firstThatFit(l, forRows, "member row", g.Members)
		if len(d.Members) < g.Order {
			l.omit("Group %d lists %d of its %d members.", number, len(d.Members), g.Order)
		}
		l.Details = append(l.Details, d)
	}
}

func (l *layout) fitIndex(left budget) {
	x := index{Count: l.Search.Count, Nodes: []json.RawMessage{}, Densities: make(map[int]string)}
	for n := range l.Search.Nodes {
		fields := []any{clip(n.Name, longestValue), n.Core, n.Layer, n.Group, clip(n.Label, longestValue), n.WeightedCore}
		for fields[len(fields)-1] == "" {
			fields = fields[:len(fields)-1]
		}
		// Marshal escapes <, > and & as the template would, so this size is the final one.
		entry, err := json.Marshal(fields)
		l.err = cmp.Or(l.err, err)
		size := len(entry) + len(",")
		density, known := x.Densities[n.Layer]
		if !known {
			density = l.Search.Density(n.Layer)
			size += len(density) + len(`"2147483647":"",`)
		}
		if !left.spend(size) {
			break
		}
		x.Nodes, x.Densities[n.Layer] = append(x.Nodes, entry), density
	}
	if len(x.Nodes) < x.Count {
		l.omit("The search knows %d of the %d nodes: the members of the groups first, and then the densest layers.", len(x.Nodes), x.Count)
	}
	l.Index = x
}
