package report

import (
	"fmt"
	"strconv"

	"gdense.example/cmd/internal/phrase"
	"gdense.example/cmd/internal/report/page"
	"gdense.example/internal/text/message"
)

// numbers describes the measures of the graph, each with the two halves of its proof.
func (f *Findings) numbers() (intro string, numbers []page.Number) {
	intro = "Four ways to measure the most crowded part of the graph. Each is exact, and has a proof from both sides. " +
		"These proofs, and those of the layers and groups above, were checked when this page was made: " +
		"in exact arithmetic, by code that shares nothing with the solvers."
	numbers = []page.Number{f.maximumDensity(), f.pseudoarboricity(), f.arboricity(), f.degeneracy()}
	if f.Undirected.Size() == 0 {
		for i := range numbers {
			numbers[i].AtLeast, numbers[i].AtMost = "It cannot be negative.", "The graph has no edges."
		}
		return intro, numbers
	}
	if f.IsWeighted() {
		intro += " The four count edges and ignore weights; the numbers by weight follow them."
		numbers = append(numbers, f.weightedDensity())
	}
	if f.weightedCores != nil {
		numbers = append(numbers, f.weightedDegeneracy())
	}
	return intro, numbers
}

func (f *Findings) maximumDensity() page.Number {
	d := f.Analysis.Densest()
	return page.Number{
		Name: "Maximum density", Value: message.Fraction(d.Density()),
		Meaning: "The most edges per node that any set of nodes has among its members.",
		AtLeast: fmt.Sprintf("A set of %s has %s.", message.Count(d.Order(), "node"), message.Count(d.Size(), "edge")),
		AtMost: fmt.Sprintf("Each edge can be shared between its two ends so that no node carries more than %s. "+
			"So no set holds more than that per node.", d.Density().RatString()),
	}
}

func (f *Findings) pseudoarboricity() page.Number {
	o := f.Analysis.Orientation()
	p, nodes := o.MaxIndegree(), len(o.Witness())
	return page.Number{
		Name: "Pseudoarboricity", Value: strconv.Itoa(p),
		Meaning: "If each edge is handed to one of its two nodes, as evenly as can be, the busiest node gets this many.",
		AtLeast: fmt.Sprintf("A set of %d nodes has more than %d × %[1]d edges, so one of them must get more than %[2]d.", nodes, p-1),
		AtMost:  fmt.Sprintf("A way to hand out all the edges was found in which no node gets more than %d.", p),
	}
}

func (f *Findings) arboricity() page.Number {
	cover := f.Analysis.Forests()
	forests, nodes := cover.Len(), len(cover.Witness())
	return page.Number{
		Name: "Arboricity", Value: strconv.Itoa(forests),
		Meaning: "The fewest forests that hold all the edges. A forest is a set of edges without a cycle.",
		AtLeast: fmt.Sprintf("A forest on %d nodes has at most %s, and a set of %[1]d nodes has more than %[3]d × %[4]d edges.",
			nodes, message.Count(nodes-1, "edge"), forests-1, nodes-1),
		AtMost: "A division of all the edges into " + message.Count(forests, "forest") + " was found.",
	}
}

func (f *Findings) degeneracy() page.Number {
	cores := f.Analysis.Cores()
	k := cores.Degeneracy()
	edges := message.Count(k, "edge")
	return page.Number{
		Name: "Degeneracy", Value: strconv.Itoa(k),
		Meaning: "The highest core number: the largest k for which there is a set whose members all have at least k edges to each other.",
		AtLeast: fmt.Sprintf("In a set of %s, each has at least %s to the others.", message.Count(len(cores.Core(k)), "node"), edges),
		AtMost:  "All the nodes can be removed one by one so that none has more than " + edges + " left when it goes.",
	}
}

// weightedDensity is that of the first layer.
func (f *Findings) weightedDensity() page.Number {
	top := f.layers.Layers()[0]
	n := page.Number{
		Name: "Maximum density by weight", Value: f.layerDensity(top),
		Meaning: "The most " + f.layers.Conditions().Unit() + " that any set of nodes has among its members.",
		AtLeast: "A set of " + message.Count(top.Order(), "node") + " has that much.",
		AtMost:  "Each edge can be shared between its two ends so that no node carries more than that.",
	}
	if f.layers.Conditions().NodeWeight != "" {
		n.AtMost += " A node may carry that much for each unit of its own weight."
	}
	if !f.layers.Exact() {
		n.Meaning += " The weights had to be rounded, so only these bounds are proven."
	}
	return n
}

func (f *Findings) weightedDegeneracy() page.Number {
	k := f.weightedCores.WeightedDegeneracy()
	return page.Number{
		Name: "Degeneracy by weight", Value: phrase.CoreNumber(k),
		Meaning: "The most edge weight that each member of some set has to the other members.",
		AtLeast: "In a set of " + message.Count(len(f.weightedCores.WeightedCore(k)), "node") + ", each has at least that much.",
		AtMost:  "All the nodes can be removed one by one so that none has more than that left when it goes.",
	}
}
