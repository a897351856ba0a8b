package sniff

import (
	"bytes"
	"fmt"
	"slices"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/internal/text/message"
)

// A list of updates is judged one line at a time, since the next may be long in coming.

// An UpdateHeader says where the fields of an update are.
type UpdateHeader struct {
	Ends      [2]int
	Operation int    // the column of the signs, or -1
	Doubt     string // a warning, or empty
}

// A firstUpdate is the evidence on whether the first line is a header.
type firstUpdate struct {
	UpdateHeader
	input
	titles      []string
	isOperation func(field string) bool
	refusal     error
}

// DecideUpdates returns the header that the fields of a first line without a sign
// are, or nil if they are an update. isOperation knows the words for a sign.
func DecideUpdates(fields []string, opts encoding.ReadOptions, isOperation func(field string) bool) (*UpdateHeader, error) {
	u := &firstUpdate{input: input{opts: opts}, titles: fields, isOperation: isOperation}
	u.Operation = slices.IndexFunc(fields, namesOperation)
	if u.deniesHeader() || !applyFirst(updateHeaderRules, u) {
		return nil, nil
	}
	return &u.UpdateHeader, u.refusal
}

func namesOperation(title string) bool {
	return isOneOf(title, "op", "operation", "action", "sign", "change", "update")
}

func (u *firstUpdate) hasUsualNames() (ok bool) {
	u.Ends, ok = UsualEnds(u.titles)
	return ok
}

func (u *firstUpdate) namesOperation() bool {
	isNamed := u.Operation >= 0 && len(u.titles) > 2 && !slices.ContainsFunc(u.titles, column.IsNumber)
	if !isNamed && !u.wantsHeader() {
		return false
	}
	u.findEnds()
	return true
}

func (u *firstUpdate) namesAttribute() bool {
	isData := func(field string) bool { return IsTrailer([]byte(field)) || u.isOperation(field) }
	if !slices.ContainsFunc(u.titles, namesAttribute) || slices.ContainsFunc(u.titles, isData) {
		return false
	}
	if len(u.titles) <= 2 && !slices.ContainsFunc(u.titles, namesAnEnd) {
		return false
	}
	u.findEnds()
	u.Doubt = fmt.Sprintf("the first line is read as a header, with the ends %s and %s; %s reads it as an update",
		message.Quote(u.titles[u.Ends[0]]), message.Quote(u.titles[u.Ends[1]]), u.word(withoutHeader("")))
	return true
}

// findEnds takes a pair of twin names, or else the first two that are not called for
// something else. It refuses a header that would leave out a named end.
func (u *firstUpdate) findEnds() {
	if ends, ok := TwinEnds(u.titles); ok {
		u.Ends = ends
		return
	}
	var free []int
	for i, title := range u.titles {
		if title != "" && !namesOperation(title) && !namesAttribute(title) {
			free = append(free, i)
		}
	}
	isMisplaced := func(place int) bool {
		title := u.titles[free[place]]
		return namesAnEnd(title) && (place > 1 || !namesEnd(title, place))
	}
	fits := len(free) >= 2
	for place := range free {
		fits = fits && !isMisplaced(place)
	}
	if fits {
		u.Ends = [2]int(free)
		return
	}
	u.refusal = fmt.Errorf(`the header (%s) does not name both ends of an edge; call them "source" and "target", or use %s if the line is an update`,
		message.Enumerate(len(u.titles), func(i int) string { return u.titles[i] }), u.word(withoutHeader("")))
}

// UpdateDoubts collects what casts doubt on the lines that have neither a sign nor a header.
type UpdateDoubts struct {
	flagged        int // the lines of three fields or more that open with 0 or 1
	warnedOfWeight bool
	doubt          string // on the current line
}

// A bareUpdate is such a line.
type bareUpdate struct {
	*UpdateDoubts
	fields [][]byte
}

// Of returns a warning on a line below the given number of updates, or nothing.
func (d *UpdateDoubts) Of(fields [][]byte, before int, opts encoding.ReadOptions) string {
	const mostTitles = 5 // The lines above a header have been acted on, so they are few.
	mayBeHeader := before <= mostTitles && opts.Header != encoding.WithoutHeader
	d.doubt = ""
	if mayBeHeader {
		applyFirst(lateHeaderRules, bareUpdate{d, fields})
	}
	if len(fields) > 2 {
		applyAll(bareUpdateRules, bareUpdate{d, fields})
	}
	return d.doubt
}

func (u bareUpdate) isLateHeader() bool {
	titles := make([]string, len(u.fields))
	for i, field := range u.fields {
		titles[i] = string(field)
	}
	ends, ok := UsualEnds(titles)
	if ok {
		u.doubt = fmt.Sprintf("the line with %s and %s is read as an update; if it is a header, remove the lines above it",
			message.Quote(titles[ends[0]]), message.Quote(titles[ends[1]]))
	}
	return ok
}

func (u bareUpdate) weighsMinusOne() bool {
	if u.warnedOfWeight || string(u.fields[2]) != "-1" {
		return false
	}
	u.warnedOfWeight, u.doubt = true, `a line with -1 after its ends is read as an insertion; write "- a b" to remove an edge`
	return true
}

func (u bareUpdate) opensWithFlag() bool {
	isFlag := string(u.fields[0]) == "0" || string(u.fields[0]) == "1"
	if isFlag {
		u.flagged++
	}
	return isFlag
}

// AtEnd returns a warning on a whole list of so many updates, or nothing.
func (d *UpdateDoubts) AtEnd(updates int) string {
	if updates < fewestRows || d.flagged < updates {
		return ""
	}
	return "every line opens with 0 or 1, which is read as a node; if it stands for a removal or an insertion, write - or +"
}

// An updateLine is the evidence on what separates the fields of an update.
type updateLine struct {
	words     [][]byte // the first three
	separator byte     // one that the line has
}

// UpdateSeparator returns what separates the fields of an update, or a space for blanks.
func UpdateSeparator(line []byte) byte {
	// What is in quotes does not count.
	var bare []byte
	for i, part := range bytes.Split(line, []byte{'"'}) {
		if i%2 == 1 {
			part = []byte("quoted")
		}
		bare = append(bare, part...)
	}
	bare = bytes.TrimSpace(bare)
	if bytes.IndexByte(bare, '\t') >= 0 {
		return '\t'
	}
	for _, separator := range []byte(";|,") {
		if bytes.IndexByte(bare, separator) >= 0 && !applyFirst(updateSeparatorRules, updateLine{lines.Fields(nil, bare, 3), separator}) {
			return separator
		}
	}
	return ' '
}

func (u updateLine) joinsPoints() bool {
	isPoint := func(word []byte) bool {
		parts := bytes.Split(bytes.Trim(word, "()"), []byte(","))
		return len(parts) > 1 && all(parts, column.IsNumber)
	}
	return count(first(u.words, 2), isPoint) == 2
}

func (u updateLine) followsEnds() bool {
	return len(u.words) > 2 && IsTrailer(u.words[2]) && bytes.IndexByte(slices.Concat(u.words[:2]...), u.separator) < 0
}

// IsTrailer reports whether a field after the ends of an update is a number, a time,
// a comment or NetworkX's attributes, and so not part of a name with spaces.
func IsTrailer(field []byte) bool {
	field = bytes.TrimLeft(field, "+-.")
	if bytes.ContainsAny(first(field, 1), "0123456789#%") {
		return true
	}
	switch string(first(field, 2)) {
	case "{}", "{'", `{"`:
		return true
	}
	return false
}
