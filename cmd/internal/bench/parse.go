package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// parseSummary reads gdense's JSON, which must have the given field. Warnings may follow it.
func parseSummary(output, field string) (answer, error) {
	output, _, _ = strings.Cut(output, "\ngdense:")
	var fields map[string]json.RawMessage
	if err := json.Unmarshal([]byte(output), &fields); err != nil || fields[field] == nil {
		return answer{}, missing(field+" in JSON", output)
	}
	var summary struct {
		Densest struct{ Density *big.Rat }
		Layers  []struct {
			Value float64
			Nodes int
		}
	}
	if err := json.Unmarshal([]byte(output), &summary); err != nil {
		return answer{}, err
	}
	a := answer{counts: counts{}, density: summary.Densest.Density}
	if directed := number(output, `"directed":\{"value":([0-9.]+)`); directed > 0 {
		a.density = fourPlaces(directed)
	}
	for name, value := range fields {
		if n, err := strconv.ParseInt(string(value), 10, 64); err == nil {
			a.counts[name] = n
		}
	}
	for _, l := range summary.Layers {
		if l.Value > 0 {
			a.layers = append(a.layers, layer{l.Nodes, l.Value})
		}
	}
	return a, nil
}

// The peers whose answer is one positive integer.
var (
	parseReTest     = countParser("pseudoarboricity", `(?m)^Pseudoarboricity: (\d+)`)
	parseHeiOrient  = countParser("pseudoarboricity", `(?m)^size: (\d+)`) // those of its steps are indented
	parseDynDelta   = countParser("pseudoarboricity", `(?m)^maxOutDegree\s+(\d+)`)
	parseArboricity = countParser("arboricity", `(?m)^arboricity (\d+)`)
)

func countParser(name, pattern string) func(string) (answer, error) {
	return func(output string) (answer, error) {
		n := number(output, pattern)
		if n == 0 {
			return answer{}, missing(name, output)
		}
		return answer{counts: counts{name: int64(n)}}, nil
	}
}

// ipcParser allows the set to fall short by the last of so many decimal places.
func ipcParser(places int) func(string) (answer, error) {
	return func(output string) (answer, error) {
		edges, nodes := number(output, `C\(S, S\) = (\d+)`), number(output, `, q\(S\) = (\d+)`)
		if nodes == 0 {
			return answer{}, missing("densest set", output)
		}
		return answer{
			counts:  counts{"edges": int64(number(output, ` m=(\d+)`))},
			density: big.NewRat(int64(edges), int64(nodes)),
			slack:   big.NewRat(1, int64(math.Pow10(places))),
		}, nil
	}
}

// parseDanisch reads lines "nodes density", which come in any order.
func parseDanisch(output string) (answer, error) {
	var a answer
	for line := range strings.Lines(output) {
		var l layer
		if _, err := fmt.Sscan(line, &l.nodes, &l.density); err != nil || l.nodes < 0 {
			return answer{}, missing("layer", line)
		}
		a.layers = append(a.layers, l)
	}
	if a.layers == nil {
		return answer{}, missing("layer", output)
	}
	slices.SortFunc(a.layers, func(a, b layer) int { return cmp.Compare(b.density, a.density) })
	return a, nil
}

// parseFlowPlusPlus reads the graph's name and then the number of nodes in each layer
// from 0 up, each followed by a comma.
func parseFlowPlusPlus(output string) (answer, error) {
	a := answer{roundedUp: true}
	fields := strings.Split(output, ",")
	for density := len(fields) - 3; density > 0; density-- {
		nodes, err := strconv.Atoi(fields[1+density])
		if err != nil || nodes < 0 {
			return answer{}, missing("layer", output)
		}
		a.layers = append(a.layers, layer{nodes, float64(density)})
	}
	if a.layers == nil {
		return answer{}, missing("layer", output)
	}
	return a, nil
}

// parseKClist reads the line "iterations, test, nodes, edges, density" that ends a run.
func parseKClist(log string) (answer, error) {
	const start = `(?m)^\d+\t(?:Goldberg|Max Flow)\t`
	nodes, density := number(log, start+`(\d+)`), number(log, start+`\d+\t\d+\t([0-9.]+)`)
	if nodes == 0 {
		return answer{}, missing("densest set", log)
	}
	return answer{density: big.NewRat(int64(density*nodes+0.5), int64(nodes))}, nil
}

// parseKCCA reads the density of its set, and its upper bound as a multiple of that.
func parseKCCA(log string) (answer, error) {
	density, bound := number(log, `Maximum density is ([0-9.]+)`), number(log, `rate is ([0-9.]+)`)
	if density == 0 || bound == 0 {
		return answer{}, missing("density and its bound", log)
	}
	return answer{density: fourPlaces(density), slack: fourPlaces(density * (bound - 1))}, nil
}

func parseRACDDS(output string) (answer, error) {
	density := number(output, `ratio count: \d+, density: ([0-9.]+)`)
	if density == 0 {
		return answer{}, missing("density", output)
	}
	// It can stop short of the optimum, which is worth a remark and no more.
	return answer{density: fourPlaces(density), slack: fourPlaces(density / 10)}, nil
}

// parseSize reads the numbers of nodes and of edges.
func parseSize(output string) (answer, error) {
	var nodes, edges int64
	if _, err := fmt.Sscan(output, &nodes, &edges); err != nil {
		return answer{}, missing("counts of nodes and edges", output)
	}
	return answer{counts: counts{"nodes": nodes, "edges": edges}}, nil
}

// fourPlaces rounds a finite number to four decimal places.
func fourPlaces(x float64) *big.Rat {
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'f', 4, 64))
	return r
}

// number returns the number in a pattern's first group, or 0.
func number(text, pattern string) float64 {
	match := regexp.MustCompile(pattern).FindStringSubmatch(text)
	if match == nil {
		return 0
	}
	n, _ := strconv.ParseFloat(match[1], 64)
	return n
}

func missing(what, output string) error {
	return fmt.Errorf("no %s in the output, which ends %q", what, lastLines(output))
}
