package page

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
)

// A budget is the number of bytes that are left for one part of the page.
type budget int

// The budgets come to 4 MB. The search gets what the rest leaves of MaxBytes, which
// is mostly far more than the difference.
const (
	forPictures  budget = 1_500_000
	forOverview  budget = 100_000 // each of the tables of groups and of windows
	forDrawings  budget = 1_400_000
	forMembers   budget = 800_000
	forSummaries budget = 100_000
)

// spend reports whether so many bytes were left.
func (b *budget) spend(bytes int) bool {
	if bytes > int(*b) {
		return false
	}
	*b -= budget(bytes)
	return true
}

const (
	warningsInView = 3  // more would push the table of groups off the first screen
	mostWarnings   = 30 // about as many as fill a screen
)

// A layout is what page.html is given: a copy of a page, cut down to what fits.
type layout struct {
	Page
	FirstWarnings, MoreWarnings []string
	GroupRows                   []groupRow
	Index                       index

	MaxMegabytes, LongestValue int

	err error // the first of a template or of JSON
}

// A groupRow is a row of the table of groups.
type groupRow struct {
	Number     int
	Cells      []string
	HasDetails bool
}

// An index is the data of search.js, which describes its fields.
type index struct {
	Count     int               `json:"count"`
	Nodes     []json.RawMessage `json:"nodes"`
	Densities map[int]string    `json:"densities"`
}

// layOut chooses what fits, and notes what does not.
func layOut(p *Page) (*layout, error) {
	l := &layout{Page: *p, MaxMegabytes: MaxBytes / 1_000_000, LongestValue: longestValue}
	l.LeftOut = slices.Clone(p.LeftOut)
	l.fitWarnings()
	l.fitGroupTable()
	l.fitDetails()
	l.fitWholeGraph()
	const forLastOmissions = 1000 // the search's own, and the paragraph that follows the list
	l.fitSearch(budget(MaxBytes - forLastOmissions - l.sizeOf("page", l)))
	return l, l.err
}

func (l *layout) omit(format string, args ...any) {
	l.LeftOut = append(l.LeftOut, fmt.Sprintf(format, args...))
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

func (l *layout) fitWarnings() {
	listed := l.Warnings[:min(len(l.Warnings), mostWarnings)]
	inView := min(len(listed), warningsInView)
	l.FirstWarnings, l.MoreWarnings = listed[:inView], listed[inView:]
	if len(listed) < len(l.Warnings) {
		l.omit("Only the first %d of the %d warnings are listed.", len(listed), len(l.Warnings))
	}
}

// fitPicture takes a picture's image away if the budget cannot pay for it.
func (l *layout) fitPicture(left *budget, p *Picture) {
	if p.SVG != nil && !left.spend(l.sizeOf("figure", p)) {
		p.SVG = nil
		l.omit("There is no room for the picture %q.", p.Title)
	}
}

// fitTable cuts off the rows that the budget cannot pay for.
func (l *layout) fitTable(b budget, t *Table) {
	t.Rows = firstThatFit(l, b-budget(l.sizeOf("headings", t.Columns)), "row", t.Rows)
}

// fitWholeGraph fits the timeline and the pictures, which share a budget.
func (l *layout) fitWholeGraph() {
	left := forPictures
	if l.Timeline != nil {
		l.Timeline = new(*l.Timeline)
		l.fitPicture(&left, &l.Timeline.Chart)
		l.fitTable(forOverview, &l.Timeline.Peaks)
	}
	l.Pictures = slices.Clone(l.Pictures)
	for i := range slices.Backward(l.Pictures) { // so that a large drawing leaves room for the charts after it
		l.fitPicture(&left, &l.Pictures[i])
	}
}

func (l *layout) fitGroupTable() {
	rows := make([]groupRow, len(l.Groups))
	for number, g := range l.Groups {
		rows[number] = groupRow{number, g.Row, number < MaxDetailedGroups}
	}
	l.GroupRows = firstThatFit(l, forOverview-budget(l.sizeOf("headings", l.GroupColumns)), "group row", rows)
	if len(l.GroupRows) < l.GroupCount {
		l.omit("The table of groups has the first %d of %d.", len(l.GroupRows), l.GroupCount)
	}
}

// fitDetails keeps the groups that get a section. It shares the budgets for text
// evenly among them, and gives that for drawings to the first.
func (l *layout) fitDetails() {
	l.Groups = slices.Clone(l.Groups[:min(len(l.Groups), MaxDetailedGroups)])
	if len(l.Groups) < l.GroupCount {
		l.omit("Only the first %d of the %d groups have a drawing and a list of members.", len(l.Groups), l.GroupCount)
	}
	drawings, shares := forDrawings, budget(len(l.Groups))
	for number := range l.Groups {
		g := &l.Groups[number]
		g.Summary = firstThatFit(l, forSummaries/shares, "paragraph", g.Summary)
		l.fitPicture(&drawings, &g.Drawing)
		g.Members = slices.Clone(g.Members)
		listed, all := 0, 0
		for i := range g.Members {
			side := &g.Members[i]
			l.fitTable(forMembers/shares/budget(len(g.Members)), side)
			listed, all = listed+len(side.Rows), all+side.Count
		}
		if listed < all {
			l.omit("Group %d lists %d of its %d members.", number, listed, all)
		}
	}
}

// fitSearch would rather know every node than the details of some.
func (l *layout) fitSearch(left budget) {
	hasDetails := l.fillIndex(left, true)
	if hasDetails && len(l.Index.Nodes) < l.Index.Count {
		l.fillIndex(left, false)
		l.omit("The search knows the nodes' names, and not their other attributes.")
	}
	if known := len(l.Index.Nodes); known < l.Index.Count {
		l.omit("The search knows %d of the %d nodes: the members of the groups first, and then the densest layers.", known, l.Index.Count)
	}
}

// fillIndex makes an index of the nodes that fit, and reports whether any has details.
func (l *layout) fillIndex(left budget, withDetails bool) (hasDetails bool) {
	x := index{Count: l.Search.Count, Nodes: []json.RawMessage{}, Densities: make(map[int]string)}
	for n := range l.Search.Nodes {
		if !withDetails {
			n.Details = ""
		}
		hasDetails = hasDetails || n.Details != ""
		fields := []any{
			clip(n.Name, longestValue), n.Core, n.Layer, n.Group,
			clip(n.Label, longestValue), n.WeightedCore, n.Role, clip(n.Details, longestValue),
		}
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
	l.Index = x
	return hasDetails
}
