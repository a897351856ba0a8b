package main

import (
	"context"
	"io"
	"path/filepath"
	"strings"
	"time"

	"gdense.example/cmd/internal/terminal"
	"gdense.example/encoding"
	"gdense.example/encoding/graphfile"
)

// groupsTable returns the output of --groups-out, if that was asked for. The summary
// must have the outcome's report.
func (out *outputFlags) groupsTable(ctx context.Context, s *summary, o *outcome) []output {
	if out.groupsOut == "" {
		return nil
	}
	windows := []graphfile.Window{{Groups: o.evidence}}
	if o.timeline != nil {
		windows = o.timeline.Windows
	}
	return []output{{out.groupsOut, func(w io.Writer) error {
		if namesJSON(out.groupsOut) {
			return terminal.PrintJSON(w, groupRows(s, windows))
		}
		return tableWriter(out.groupsOut)(ctx, w, graphfile.GroupTable(windows...), encoding.WriteOptions{})
	}}}
}

// namesGroupTable reports whether --groups-out can write what a path asks for. A name
// that tells no written format gets CSV, but Excel would not open that as a workbook.
func namesGroupTable(path string) bool {
	isWorkbook := strings.EqualFold(filepath.Ext(path), ".xlsx")
	return namesJSON(path) || tableWriter(path) != nil && !isWorkbook
}

// namesJSON reports whether a path ends in .json, perhaps before a compression's ending.
func namesJSON(path string) bool {
	return strings.Contains(strings.ToLower(filepath.Base(path))+".", ".json.")
}

// A groupRow is a group in a JSON file of --groups-out.
type groupRow struct {
	Start time.Time `json:"start,omitzero"`
	End   time.Time `json:"end,omitzero"`
	Group int       `json:"group"`
	nodeSet
}

func groupRows(s *summary, windows []graphfile.Window) []groupRow {
	rows := []groupRow{}
	for i, w := range windows {
		sets := s.groupSets()
		if s.timelineReport != nil {
			own := s.Windows[i]
			sets = (&summary{Densest: own.Densest, Groups: own.Groups, Directed: own.Directed}).groupSets()
		}
		for k, group := range w.Groups {
			row := groupRow{w.Start, w.End, k, *sets[k]}
			row.Members = make([]string, len(group.Members))
			for m, member := range group.Members {
				row.Members[m] = member.(graphfile.Node).String()
			}
			rows = append(rows, row)
		}
	}
	return rows
}
