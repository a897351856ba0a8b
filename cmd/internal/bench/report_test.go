package main

import (
	"strings"
	"testing"
)

func TestMedian(t *testing.T) {
	for want, values := range map[float64][]float64{0: nil, 7: {7}, 2: {9, 1, 2}, 2.5: {9, 1, 3, 2}} {
		if got := median(values); got != want {
			t.Errorf("median(%v) = %v, want %v", values, got, want)
		}
	}
}

func TestCompare(t *testing.T) {
	ours, oneCore := &series{seconds: []float64{0.4, 9, 0.5}, bytes: []float64{120e6}}, &series{seconds: []float64{1}}
	for want, peer := range map[string]*series{
		"0.50 | 1.5 | 3.0 | 1.5 | 120 | 8.0":      {seconds: []float64{1.5}, bytes: []float64{8e6}, answers: []answer{{}}},
		"0.50 | 0.12 | 0.24 | 0.12 | 120 | –":     {seconds: []float64{0.12}, answers: []answer{{}}},
		"0.50 | > 20 | > 40 | > 20 | 120 | > 8.0": {seconds: []float64{20}, bytes: []float64{8e6}},
	} {
		var out strings.Builder
		peer.name = "peer"
		(&report{out: &out}).compare("g", ours, oneCore, peer)
		if want := "| g | peer | " + want + " |\n"; out.String() != want {
			t.Errorf("got  %swant %s", &out, want)
		}
	}
}
