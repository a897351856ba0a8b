package main

import (
	"gdense.example/cmd/internal/phrase"
	"gdense.example/encoding"
)

// An inputReport says in the JSON how a file was read.
type inputReport struct {
	Format    string   `json:"format"`
	Source    string   `json:"source,omitempty"`
	Target    string   `json:"target,omitempty"`
	Inferred  bool     `json:"inferred,omitempty"`
	FirstEdge []string `json:"first_edge,omitempty"`
}

func reportInput(r encoding.Reading) inputReport {
	report := inputReport{Format: r.Format, Source: r.Source, Target: r.Target, Inferred: r.Inferred}
	if r.FirstEdge != [2]string{} {
		report.FirstEdge = r.FirstEdge[:]
	}
	return report
}

// readingLine says how a file was read, if anything had to be inferred.
func readingLine(r encoding.Reading) string {
	if !r.Inferred {
		return ""
	}
	return phrase.Reading(r) + "\n"
}
