package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"math/big"
	"strconv"
	"strings"

	"gdense.example/cmd/internal/method"
	"gdense.example/cmd/internal/terminal"
	"gdense.example/encoding"
	"gdense.example/gdense"
	"gdense.example/internal/text/message"
)

// A summary is what a command found. Its exported fields are the JSON form, in
// which a number has its plain name only if it is proven. The rest is the text.
type summary struct {
	// A graph that was read in passes has Records and Passes in place of the edges.
	Nodes         int   `json:"nodes"`
	Edges         *int  `json:"edges,omitempty"`
	Records       int64 `json:"records,omitempty"`
	SelfLoops     int   `json:"self_loops"`
	ParallelEdges *int  `json:"parallel_edges,omitempty"`
	Filtered      *int  `json:"filtered,omitempty"`
	Passes        int   `json:"passes,omitempty"`

	Approximate            bool              `json:"approximate,omitempty"`
	Degeneracy             json.Number       `json:"degeneracy,omitempty"`
	InnermostCore          *nodeSet          `json:"innermost_core,omitempty"`
	Pseudoarboricity       *int              `json:"pseudoarboricity,omitempty"`
	PseudoarboricityBounds *countBounds      `json:"pseudoarboricity_bounds,omitempty"`
	MaxIndegree            *int              `json:"max_indegree,omitempty"`
	Arboricity             *int              `json:"arboricity,omitempty"`
	ArboricityBounds       *countBounds      `json:"arboricity_bounds,omitempty"`
	SpanningTrees          *int              `json:"spanning_trees,omitempty"`
	Densest                *nodeSet          `json:"densest,omitempty"`
	MaxDensityBounds       *densityBounds    `json:"max_density_bounds,omitempty"`
	Layers                 []nodeSet         `json:"layers,omitzero"`
	Communities            []nodeSet         `json:"communities,omitzero"`
	Groups                 []nodeSet         `json:"groups,omitzero"`
	CutShort               bool              `json:"cut_short,omitempty"`
	Directed               *nodeSet          `json:"directed,omitempty"`
	Overloaded             *overloadedSet    `json:"overloaded,omitempty"`
	Turned                 *int              `json:"turned,omitempty"`
	Assignment             *assignmentReport `json:"assignment,omitempty"`
	loadReport
	*trackReport
	*timelineReport

	Method     gdense.Method `json:"method,omitempty"`
	Flow       gdense.Flow   `json:"flow,omitempty"`
	Work       *method.Work  `json:"work,omitempty"`
	CrossCheck *density      `json:"cross_check,omitempty"`
	Verified   bool          `json:"verified,omitempty"`
	Proven     []string      `json:"proven,omitzero"`
	NotProven  []string      `json:"not_proven,omitzero"`
	Complete   *bool         `json:"complete,omitempty"`
	Input      inputReport   `json:"input"`
	Seconds    *timings      `json:"seconds,omitempty"`

	ofSets   bool // so that no repeat could count
	reading  encoding.Reading
	rows     [][]string // name, value and meaning
	sections []string

	nameLists int // the sections that list names

	countsLoops bool
}

type countBounds struct {
	Lower int  `json:"lower"`
	Upper *int `json:"upper"`
}

// A nodeSet is the densest subgraph, a group, a layer or a community.
type nodeSet struct {
	density
	Bounds  *densityBounds `json:"density_bounds,omitempty"`
	Squared string         `json:"squared,omitempty"`
	Cliques *big.Int       `json:"cliques,omitempty"`
	Score   string         `json:"score,omitempty"`
	Nodes   int            `json:"nodes"`
	Sources *int           `json:"sources,omitempty"`
	Targets *int           `json:"targets,omitempty"`
	Sets    *int           `json:"sets,omitempty"`
	Edges   *int           `json:"edges,omitempty"`
	Layer   *int           `json:"layer,omitempty"`
	Members []string       `json:"members,omitzero"`
	*evidence

	SourceMembers []string `json:"source_members,omitzero"`
	TargetMembers []string `json:"target_members,omitzero"`

	captions []string // of the members of a group, for the text
}

// An overloadedSet has more edges than its nodes' bounds let it take.
type overloadedSet struct {
	Nodes    int      `json:"nodes"`
	Edges    int      `json:"edges"`
	Capacity int      `json:"capacity"`
	Members  []string `json:"members"`
}

type timings struct {
	Read  float64 `json:"read"`
	Solve float64 `json:"solve"`
	Write float64 `json:"write"`
}

func newSummary(reading encoding.Reading, nodes, edges, selfLoops, parallelEdges int) *summary {
	s := &summary{Nodes: nodes, Edges: &edges, SelfLoops: selfLoops, ParallelEdges: &parallelEdges,
		Input: reportInput(reading), reading: reading}
	if reading.Where != "" {
		s.Filtered = &reading.Filtered
	}
	return s
}

func (s *summary) row(name, value, meaning string) {
	s.rows = append(s.rows, []string{name, value, meaning})
}

// addTurned tells how many directed edges point the other way in a labelled document.
func (s *summary) addTurned(doc *encoding.Document) {
	const mark = "gd_reversed"
	reversed := doc.EdgeAttrs.Column(mark)
	if reversed == nil || s.Turned != nil {
		return
	}
	turned := 0
	for _, v := range reversed.Values.All() {
		if v.Text == "true" {
			turned++
		}
	}
	if s.Turned = &turned; turned > 0 {
		s.row("turned", strconv.Itoa(turned), "directed edges that the output reverses; to undo that, swap the ends of those with "+mark)
	}
}

func (s *summary) addTimings(t timings) {
	s.Seconds = &t
	s.sections = append(s.sections, fmt.Sprintf("Seconds: %.3f reading, %.3f solving, %.3f writing\n", t.Read, t.Solve, t.Write))
}

// print prints the summary, to standard error if standard output is taken.
func (s *summary) print(a *app, asJSON, stdoutTaken bool) error {
	a.console.phase("")
	w := a.stdout
	if stdoutTaken {
		w = a.console.out
	}
	if asJSON {
		return terminal.PrintJSON(w, s)
	}
	_, err := io.WriteString(w, s.text())
	return err
}

func (s *summary) describeStream(counts gdense.StreamCounts) {
	s.Nodes, s.Records, s.SelfLoops, s.Passes = counts.Nodes, counts.Records, int(counts.SelfLoops), counts.Passes
	s.Edges, s.ParallelEdges = nil, nil
}

func (s *summary) text() string {
	size := message.Count(s.Nodes, "node") + ", "
	if s.Edges != nil {
		size += message.Count(*s.Edges, "edge")
	} else {
		size += fmt.Sprintf("%s, read in %d passes", message.Count(int(s.Records), "record"), s.Passes)
	}
	var leftOut []string
	if s.Filtered != nil && *s.Filtered > 0 {
		leftOut = append(leftOut, message.Count(*s.Filtered, "record")+" by "+cmp.Or(s.reading.Where, "a filter"))
	}
	if s.SelfLoops > 0 && !s.countsLoops {
		leftOut = append(leftOut, message.Count(s.SelfLoops, "self-loop"))
	}
	if s.ParallelEdges != nil && *s.ParallelEdges > 0 {
		parallel := message.Count(*s.ParallelEdges, "parallel edge")
		if s.trackReport == nil && s.Assignment == nil && !s.ofSets {
			parallel += ", which --multi would count"
		}
		leftOut = append(leftOut, parallel)
	}
	if leftOut != nil {
		size += " (left out: " + strings.Join(leftOut, " and ") + ")"
	}
	sections := []string{readingLine(s.reading) + size + "\n"}
	if s.rows != nil {
		sections = append(sections, terminal.Table(s.rows))
	}
	return strings.Join(append(sections, s.sections...), "\n")
}
