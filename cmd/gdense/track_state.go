package main

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"time"

	"gonum.org/v1/gonum/graph/simple"

	"gdense.example/encoding"
	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
	"gdense.example/internal/text/message"
)

// A tracker applies updates to a live graph, and keeps count of them.
type tracker struct {
	start    *graphfile.Graph
	live     *gdense.Live
	window   *gdense.Window // nil without --window
	maxEdges int            // 0 for no limit

	p       int // the pseudoarboricity after the last update
	updates int64
	changes []change
	causes  []graphfile.Update // of the changes in the last batch
	solving time.Duration

	repeats, absent, loops tally
}

// A change is an update after which the pseudoarboricity is different.
type change struct {
	Update           int64 `json:"update"`
	Pseudoarboricity int   `json:"pseudoarboricity"`
}

// A tally counts the updates of one kind that change nothing.
type tally struct{ count, firstLine int }

func (t *tally) add(u graphfile.Update) {
	if t.count == 0 {
		t.firstLine = u.Line
	}
	t.count++
}

// A trackReport is what track adds to the JSON of orient.
type trackReport struct {
	Updates            int64    `json:"updates"`
	RepeatedInsertions int      `json:"repeated_insertions"`
	AbsentRemovals     int      `json:"absent_removals"`
	Changes            []change `json:"changes"`
}

// newTracker takes the width of the window, or 0 for none.
func newTracker(ctx context.Context, start *graphfile.Graph, width int) (t *tracker, err error) {
	t = &tracker{start: start, changes: []change{}}
	if width == 0 {
		t.live, err = gdense.NewLive(ctx, start)
	} else if t.window, err = gdense.NewWindow(ctx, start, width); err == nil {
		t.live = t.window.Graph()
	}
	if err != nil {
		return nil, err
	}
	t.p = t.live.Pseudoarboricity()
	return t, nil
}

func (t *tracker) applyAll(ctx context.Context, updates []graphfile.Update) error {
	defer func(began time.Time) { t.solving += time.Since(began) }(time.Now())
	t.causes = t.causes[:0]
	for i, u := range updates {
		const ahead = 64 // the few dozen that [gdense.Live.Prefetch] asks for
		if i%ahead == 0 {
			if err := ctx.Err(); err != nil {
				return err
			}
			pairs := make([][2]int64, 0, ahead)
			for _, next := range updates[i:min(i+ahead, len(updates))] {
				pairs = append(pairs, [2]int64{next.From, next.To})
			}
			t.live.Prefetch(pairs)
		}
		t.apply(u)
		if t.maxEdges > 0 && t.live.Size() > t.maxEdges {
			return &encoding.Error{Line: u.Line, Err: fmt.Errorf("%w: more than %d edges (--max-edges)", encoding.ErrLimit, t.maxEdges)}
		}
		t.updates++
		if p := t.live.Pseudoarboricity(); p != t.p {
			t.noteChange(p, u)
		}
	}
	return nil
}

func (t *tracker) noteChange(p int, cause graphfile.Update) {
	// The JSON lists every change, and append would copy a long list many more times.
	if len(t.changes) == cap(t.changes) {
		t.changes = slices.Grow(t.changes, len(t.changes))
	}
	t.p, t.changes, t.causes = p, append(t.changes, change{t.updates, p}), append(t.causes, cause)
}

// apply counts an update that changes no edge.
func (t *tracker) apply(u graphfile.Update) {
	switch {
	case u.Remove:
		if !t.remove(u.From, u.To) {
			t.absent.add(u)
		}
	case t.insert(u.From, u.To):
	case u.From == u.To:
		t.loops.add(u)
	default:
		t.repeats.add(u)
	}
}

func (t *tracker) insert(from, to int64) (added bool) {
	switch {
	case t.window != nil:
		return t.window.Insert(from, to)
	case from != to:
		return t.live.AddEdge(from, to)
	case t.live.Node(from) == nil:
		t.live.AddNode(simple.Node(from))
	}
	return false
}

func (t *tracker) remove(from, to int64) (removed bool) {
	if t.window != nil {
		return t.window.Remove(from, to)
	}
	size := t.live.Size()
	t.live.RemoveEdge(from, to)
	return t.live.Size() < size
}

func (t *tracker) summarize(reading encoding.Reading) *summary {
	started := t.start.Document().Reading
	reading.Where, reading.Filtered = started.Where, started.Filtered
	s := newSummary(reading, t.live.Order(), t.live.Size(), t.start.SelfLoops()+t.loops.count, t.start.ParallelEdges()+t.repeats.count)
	s.trackReport = &trackReport{t.updates, t.repeats.count, t.absent.count, t.changes}
	reportPseudoarboricity(s, t.p)
	var idle []string
	if t.repeats.count > 0 {
		idle = append(idle, message.Count(t.repeats.count, "repeated insertion"))
	}
	if t.absent.count > 0 {
		idle = append(idle, message.Count(t.absent.count, "removal")+" of an absent edge")
	}
	meaning := "insertions and removals"
	if idle != nil {
		meaning = "among them " + message.All(idle)
	}
	s.row("updates", strconv.FormatInt(t.updates, 10), meaning)
	return s
}

// warn says where the updates that may be mistakes begin. Within a window, a
// repeat is none: it renews its edge.
func (t *tracker) warn(warn func(string)) {
	report := func(kind tally, noun, fault string) {
		if kind.count > 0 {
			warn(fmt.Sprintf("%s of an edge that was %s, first on line %d", message.Count(kind.count, noun), fault, kind.firstLine))
		}
	}
	if t.window == nil {
		report(t.repeats, "insertion", "already there")
	}
	report(t.absent, "removal", "not there")
}
