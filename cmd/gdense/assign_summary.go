package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"gdense.example/cmd/internal/phrase"
	"gdense.example/cmd/internal/terminal"
	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
	"gdense.example/internal/text/message"
)

// The text shows this many loads or machines, and the JSON all loads.
const loadsShown = 20

// A loadReport is the JSON of an assignment's loads, or of an orientation's.
type loadReport struct {
	MaxLoad    json.Number `json:"max_load,omitempty"`
	LowerBound json.Number `json:"lower_bound,omitempty"`
	Loads      []loadCount `json:"loads,omitzero"`
}

type loadCount struct {
	Load  json.Number `json:"load"`
	Nodes int         `json:"nodes"`

	exactly *big.Rat
}

type assignmentReport struct {
	Jobs     int `json:"jobs"`
	Machines int `json:"machines"`
	loadReport
	MinLoad     json.Number `json:"min_load"`
	Approximate bool        `json:"approximate,omitempty"`
	LoadsBefore []loadCount `json:"loads_before,omitzero"`
	Moves       *int        `json:"moves,omitempty"`
	Bottleneck  struct {
		Jobs    int      `json:"jobs"`
		Members []string `json:"members"`
	} `json:"bottleneck"`
}

// countLoads returns how many of some nodes have each load, from the highest.
func countLoads(nodes int, loadOf func(node int) *big.Rat) []loadCount {
	counts, places := []loadCount{}, make(map[string]int)
	for node := range nodes {
		load := loadOf(node)
		key := load.RatString()
		if _, isKnown := places[key]; !isKnown {
			places[key], counts = len(counts), append(counts, loadCount{Load: coreNumber(load), exactly: load})
		}
		counts[places[key]].Nodes++
	}
	slices.SortFunc(counts, func(a, b loadCount) int { return b.exactly.Cmp(a.exactly) })
	return counts
}

// addHighest adds the highest load, and for weights the bound beside it.
func (r *loadReport) addHighest(s *summary, load, lower *big.Rat, isWeighted bool) {
	meaning := "the least possible"
	r.MaxLoad, s.Approximate = coreNumber(load), load.Cmp(lower) != 0
	if isWeighted {
		r.LowerBound = coreNumber(lower)
	}
	if s.Approximate {
		bound := phrase.CoreNumber(lower)
		if strings.ContainsAny(bound, "/≈") {
			bound = message.Decimal(lower, message.Digits, message.Down)
		}
		meaning = "approximate: the least possible is at least " + bound
	}
	s.row("highest load", phrase.CoreNumber(load), meaning)
}

// loadTable returns the first few loads, with the number of nodes that have each.
func loadTable(loads []loadCount, nodes string) string {
	rows := [][]string{{"load", nodes}}
	for _, l := range loads[:min(len(loads), loadsShown)] {
		rows = append(rows, []string{phrase.CoreNumber(l.exactly), strconv.Itoa(l.Nodes)})
	}
	if len(loads) > loadsShown {
		return terminal.Table(rows) + fmt.Sprintf("and %d more, which --json lists\n", len(loads)-loadsShown)
	}
	return terminal.Table(rows)
}

func (as *assigner) report(s *summary, g *graphfile.Graph, schedule *graphfile.Schedule) {
	loads := schedule.Loads()
	r := &assignmentReport{Jobs: len(schedule.Jobs()), Machines: len(loads), MinLoad: "0"}
	s.Assignment = r
	s.row("jobs", strconv.Itoa(r.Jobs), "on "+message.Count(r.Machines, "machine"))
	highest, lower := schedule.MaxLoad()
	r.addHighest(s, highest, lower, as.Size != "")
	r.Approximate, r.Bottleneck.Members = s.Approximate, []string{}
	if r.Loads = countLoads(len(loads), func(i int) *big.Rat { return loads[i].Total }); r.Jobs == 0 {
		return
	}
	lowest := r.Loads[len(r.Loads)-1]
	r.MinLoad = lowest.Load
	s.row("lowest load", phrase.CoreNumber(lowest.exactly), "on "+message.Count(lowest.Nodes, "machine"))
	if as.Current != nil {
		reportMoves(s, g, schedule, loads)
	} else {
		s.sections = append(s.sections, loadTable(r.Loads, "machines"))
	}
	reportBottleneck(s, g, schedule)
}

// machineCaption leaves out the prefix of the side, since only machines are shown.
func machineCaption(g *graphfile.Graph, v int32) string {
	if caption := g.Caption(int64(v)); caption != g.Name(int64(v)) {
		return caption
	}
	return g.Document().PlainName(int(v))
}

// reportMoves compares the loads with those before, and lists the machines that change most.
func reportMoves(s *summary, g *graphfile.Graph, schedule *graphfile.Schedule, loads []gdense.Load[int32]) {
	machines := schedule.Departed()
	for _, l := range loads {
		machines = append(machines, gdense.Load[string]{Machine: machineCaption(g, l.Machine), Jobs: l.Jobs, Before: l.Before})
	}
	moves, _ := schedule.Moves()
	before := countLoads(len(machines), func(i int) *big.Rat { return big.NewRat(int64(machines[i].Before), 1) })
	s.Assignment.Moves, s.Assignment.LoadsBefore = &moves, before
	s.row("moves", strconv.Itoa(moves), fmt.Sprintf("the fewest for such loads, which were from %s to %s", before[len(before)-1].Load, before[0].Load))

	change := func(l gdense.Load[string]) int { return max(l.Jobs-l.Before, l.Before-l.Jobs) }
	slices.SortStableFunc(machines, func(a, b gdense.Load[string]) int { return cmp.Compare(change(b), change(a)) })
	rows := [][]string{{"machine", "before", "after"}}
	for _, l := range machines[:min(len(machines), loadsShown)] {
		rows = append(rows, []string{phrase.Name(l.Machine), strconv.Itoa(l.Before), strconv.Itoa(l.Jobs)})
	}
	text := terminal.Table(rows)
	if len(machines) > loadsShown {
		text += fmt.Sprintf("and %d others, which change no more; --nodes-out lists all\n", len(machines)-loadsShown)
	}
	s.sections = append(s.sections, text)
}

func reportBottleneck(s *summary, g *graphfile.Graph, schedule *graphfile.Schedule) {
	machines, jobs := schedule.Bottleneck()
	if len(machines) == 0 {
		s.row("bottleneck", "1 job", "the largest is itself the lower bound")
		return
	}
	slices.Sort(machines)
	names, captions := make([]string, len(machines)), make([]string, len(machines))
	for i, v := range machines {
		names[i], captions[i] = g.Name(int64(v)), machineCaption(g, v)
	}
	s.Assignment.Bottleneck.Jobs, s.Assignment.Bottleneck.Members = jobs, names
	s.row("bottleneck", message.Count(len(machines), "machine"), message.Count(jobs, "job")+" can run only on "+phrase.SomeOf(captions))
}
