package main

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"gdense.example/cmd/internal/phrase"
	"gdense.example/cmd/internal/terminal"
	"gdense.example/encoding/graphfile"
	"gdense.example/internal/text/message"
)

// evidence is the JSON of a [graphfile.Evidence], beyond what a [nodeSet] has.
type evidence struct {
	Linked  float64         `json:"linked"`
	Weight  json.Number     `json:"weight"`
	Leaving *int            `json:"leaving,omitempty"`
	Means   map[string]mean `json:"means,omitempty"`
	First   time.Time       `json:"first,omitzero"`
	Last    time.Time       `json:"last,omitzero"`
	Star    bool            `json:"star,omitempty"`
}

// A mean has null for a mean of no values.
type mean struct {
	Inside  *float64 `json:"inside"`
	Leaving *float64 `json:"leaving"`
}

func newEvidence(e graphfile.Evidence) *evidence {
	out := &evidence{Linked: e.Linked, First: e.First, Last: e.Last, Means: make(map[string]mean)}
	if places, finite := e.Weight.FloatPrec(); finite && places <= weightPlaces {
		out.Weight = json.Number(e.Weight.FloatString(places))
	} else {
		out.Weight = json.Number(message.Decimal(e.Weight, weightPlaces, message.Nearest))
	}
	if e.Leaving >= 0 {
		out.Leaving = new(e.Leaving)
	}
	orNull := func(value float64) *float64 {
		if math.IsNaN(value) {
			return nil
		}
		return &value
	}
	for _, m := range e.Means {
		out.Means[m.Attribute] = mean{orNull(m.Inside), orNull(m.Leaving)}
	}
	return out
}

// weightPlaces is as many digits as a float64 can tell apart.
const weightPlaces = 17

// smallInput is the size up to which all attributes are read for the sake of their
// means. That takes some hundredths of a second.
const smallInput = 4 << 20

// isSmall reports whether files and folders hold at most [smallInput] bytes. A pipe
// might hold any number.
func isSmall(paths ...string) bool {
	var total int64
	add := func(_ string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		info, err := entry.Info()
		if err != nil {
			return err
		}
		if total += info.Size(); total > smallInput || !info.Mode().IsRegular() {
			return fs.ErrInvalid
		}
		return nil
	}
	for _, path := range paths {
		target, err := filepath.EvalSymlinks(path)
		if path == standardStream || err != nil || filepath.WalkDir(target, add) != nil {
			return false
		}
	}
	return true
}

// reportEvidence adds the evidence to the groups that the summary has.
func reportEvidence(s *summary, g *graphfile.Graph, list []graphfile.Evidence, weighted bool) {
	if len(list) == 0 {
		return
	}
	var stars []string
	for i, set := range s.groupSets()[:len(list)] {
		set.evidence = newEvidence(list[i])
		isDirected := set.Squared != ""
		if set.Star = isDirected && min(*set.Sources, *set.Targets) == 1 && *set.Edges > 1; set.Star {
			stars = append(stars, strconv.Itoa(i))
		}
	}
	sections := []string{evidenceTable(list, weighted, s.Groups == nil)}
	if isUnread := len(g.EdgeAttributeNames()) > len(g.Document().EdgeAttrs); isUnread && list[0].Leaving >= 0 {
		sections = append(sections, "To save time, some attributes were not read. --groups-out FILE adds their means.\n")
	}
	if stars != nil {
		sections = append(sections, starAdvice(stars, s.Groups == nil))
	}
	// Lists of names may be long, so they stay last.
	s.sections = slices.Insert(s.sections, len(s.sections)-s.nameLists, sections...)
}

// groupSets returns the summary's groups, or the one set that stands in their place.
func (s *summary) groupSets() (sets []*nodeSet) {
	switch {
	case s.Groups != nil:
		for i := range s.Groups {
			sets = append(sets, &s.Groups[i])
		}
	case s.Directed != nil:
		sets = append(sets, s.Directed)
	case s.Densest != nil:
		sets = append(sets, s.Densest)
	}
	return sets
}

func starAdvice(groups []string, alone bool) string {
	subject, remedy := "This is only a star", "add --top 5 to see past it"
	if !alone {
		subject, remedy = "Group "+groups[0]+" is only a star", "raise --top to see further groups"
	}
	if len(groups) > 1 {
		subject = "Groups " + phrase.SomeOf(groups) + " are only stars"
	}
	return terminal.Wrap(subject+": one node has all the arcs, as a shop or a payroll does. To find a ring, "+remedy+
		", leave that node out with --where, or drop --directed.") + "\n"
}

// meansShown is as many means as fit on a line beside the other evidence.
const meansShown = 3

// evidenceTable has a row for each group, or for a group that is alone a row for each fact.
func evidenceTable(list []graphfile.Evidence, weighted, alone bool) string {
	rows := make([][]string, len(list)+1)
	add := func(name string, cell func(e graphfile.Evidence) string) {
		rows[0] = append(rows[0], name)
		for i, e := range list {
			rows[i+1] = append(rows[i+1], cell(e))
		}
	}
	add("pairs linked", func(e graphfile.Evidence) string { return message.Percent(e.Linked) })
	if weighted {
		add("weight", func(e graphfile.Evidence) string { return message.Decimal(e.Weight, message.Digits, message.Nearest) })
	}
	if list[0].Leaving >= 0 {
		add("edges leaving", func(e graphfile.Evidence) string { return strconv.Itoa(e.Leaving) })
	}
	for i, m := range list[0].Means {
		if alone || i < meansShown {
			add("mean "+m.Attribute, func(e graphfile.Evidence) string {
				return phrase.Number(e.Means[i].Inside) + " inside, " + phrase.Number(e.Means[i].Leaving) + " leaving"
			})
		}
	}
	if !list[0].First.IsZero() {
		add("first and last", func(e graphfile.Evidence) string { return phrase.Period(e.First, e.Last) })
	}
	if alone {
		facts := make([][]string, len(rows[0]))
		for i, name := range rows[0] {
			facts[i] = []string{name, rows[1][i]}
		}
		return terminal.Table(facts)
	}
	rows[0] = append([]string{"group"}, rows[0]...)
	for i := range list {
		rows[i+1] = append([]string{strconv.Itoa(i)}, rows[i+1]...)
	}
	text := terminal.Table(rows)
	if rest := len(list[0].Means) - meansShown; rest > 0 {
		text += fmt.Sprintf("\n--json and --groups-out have %s.\n", strings.Replace(message.Count(rest, "mean"), " ", " more ", 1))
	}
	return text
}
