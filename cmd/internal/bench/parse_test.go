package main

import (
	"math/big"
	"reflect"
	"strings"
	"testing"
)

func TestParse(t *testing.T) {
	const summary = `{"nodes": 4, "edges": 2, "densest": {"density": "2/3", "value": 0.67, "nodes": 3, "edges": 2},
		"layers": [{"density": "2/3", "value": 0.67, "nodes": 3}, {"density": "0/1", "value": 0, "nodes": 1}]}`
	tests := []struct {
		name   string
		parse  func(string) (answer, error)
		output string
		want   answer
	}{
		{
			"gdense", func(s string) (answer, error) { return parseSummary(s, "layers") }, summary + "\ngdense: a warning\n",
			answer{counts: counts{"nodes": 4, "edges": 2}, density: big.NewRat(2, 3), layers: []layer{{3, 0.67}}},
		},
		{"HeiOrient's result, not a step's", parseHeiOrient, "step {\n  size: 260\n}\nsize: 134\n", inTable3(134)},
		{"INDEGREE's result, not its start", parseReTest, "p0 = 60\nPseudoarboricity: 57\n", inTable3(57)},
		{
			"IPC", ipcParser(4), "c n=8 m=12\nC(S,S) - lambda * q(S) = 1.5\nc C(S, S) = 9, q(S) = 5\n",
			answer{counts: counts{"edges": 12}, density: big.NewRat(9, 5), slack: big.NewRat(1, 10_000)},
		},
		{"arboricity", parseArboricity, " k0=3  k=4\narboricity 4\r\n", answer{counts: counts{"arboricity": 4}}},
		{"Danisch, unordered", parseDanisch, "2 1.5e+00\n5 2e+00\n", answer{layers: []layer{{5, 2}, {2, 1.5}}}},
		{"Flow++", parseFlowPlusPlus, "g.txt,9,3,0,7,\n", answer{layers: []layer{{7, 3}, {0, 2}, {3, 1}}, roundedUp: true}},
		{"KCCA", parseKCCA, "Maximum density is 12.5\nIts rate is 1.2\n", answer{density: big.NewRat(25, 2), slack: big.NewRat(5, 2)}},
		{"gc", parseSize, "   5   7 G (a.dot)\n", answer{counts: counts{"nodes": 5, "edges": 7}}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			if got, err := test.parse(test.output); err != nil || !reflect.DeepEqual(got, test.want) {
				t.Errorf("got %+v, %v; want %+v", got, err, test.want)
			}
			for _, output := range []string{"", "out of memory\n", `{"seconds": {}}`} {
				if _, err := test.parse(output); err == nil {
					t.Errorf("no error for %q", output)
				}
			}
		})
	}
}

func TestCheck(t *testing.T) {
	exact := answer{counts: counts{"edges": 9}, density: big.NewRat(3, 1), layers: []layer{{4, 3}, {3, 1.0 / 3}}}
	slack := big.NewRat(1, 10_000)
	tests := []struct {
		name  string
		other answer
		want  string
	}{
		{"the same", exact, ""},
		{"another count", answer{counts: counts{"edges": 8}}, "error: edges is 9 against 8"},
		{"within the slack", answer{density: big.NewRat(59_999, 20_000), slack: slack}, "is inexact"},
		{"short without slack", answer{density: big.NewRat(59_999, 20_000)}, "error: the density"},
		{"beyond the slack", answer{density: big.NewRat(2999, 1000), slack: slack}, "error: the density"},
		{"denser than exact", answer{density: big.NewRat(60_001, 20_000), slack: slack}, "error: the density"},
		{"layers split and rounded", answer{layers: []layer{{1, 3}, {3, 3}, {3, 0.3333333}}}, ""},
		{"a node in another layer", answer{layers: []layer{{5, 3}, {2, 0.3333333}}}, "error: the layer at rank 4"},
		{"layers rounded up", answer{layers: []layer{{4, 3}, {3, 1}}, roundedUp: true}, ""},
		{"layers rounded too far", answer{layers: []layer{{4, 3}, {3, 2}}, roundedUp: true}, "error: the layer at rank 4"},
		{"a layer missing", answer{layers: []layer{{4, 3}}}, "error: the layers hold 7 nodes against 4"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			got, err := exact.check(test.other)
			if err != nil {
				got = "error: " + err.Error()
			}
			if !strings.HasPrefix(got, test.want) || test.want == "" && got != "" {
				t.Errorf("got %q, want %q", got, test.want)
			}
		})
	}
}
