package main

import (
	"context"
	"fmt"
	"strconv"

	"github.com/spf13/cobra"

	"gdense.example/cmd/internal/phrase"
	"gdense.example/cmd/internal/terminal"
	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
	"gdense.example/internal/text/message"
)

var decomposeHelp = help{
	name:  "decompose",
	short: "Divide the nodes into layers of falling density",
	long: `Decompose divides the nodes into layers. Layer 0 is the densest subgraph. Each
later layer is the densest part of what is left, counting its edges into earlier
layers. A community is a connected piece of a layer that touches no denser one.

With --sets, density is in whole sets per member, such as papers per author.`,
	example: `  gdense decompose network.graphml --top 5
  gdense decompose network.graphml --nodes-out layers.csv
  gdense decompose meetings.csv --weight weight --json`,
}

// The text shows this many layers, and the JSON all.
const layersShown = 20

type decomposer struct {
	unprepared
	top  int
	sets bool
	json *bool
}

func (d *decomposer) addFlags(cmd *cobra.Command, c *call) {
	d.json = &c.json
	addCaption(cmd, &c.in.Caption)
	addSets(cmd, &d.sets)
	countFlag(cmd, &d.top, "top", 1, "list the `K` densest communities")
}

func (d *decomposer) solve(ctx context.Context, g *graphfile.Graph, opts []gdense.Option) (*outcome, error) {
	if d.sets {
		opts = append(opts, gdense.WithSets(targetsOf(g)))
	}
	layers, err := gdense.Decompose(ctx, g, opts...)
	if err != nil {
		return nil, err
	}
	return &outcome{result: layers, weightConflicts: layers.WeightConflicts(), report: func(s *summary) {
		reportLayers(s, layers, *d.json)
		if d.top > 0 {
			reportCommunities(s, g, layers, d.top)
		}
	}}, nil
}

// describeLayer returns a layer for JSON, and its density for a person.
func describeLayer(l gdense.Layer, exact bool) (nodeSet, string) {
	lower, upper := l.Bounds()
	return newNodeSet(l.Order(), exact, lower, upper), phrase.Density(exact, lower, upper)
}

// reportLayers spells out only the densities that will be printed, since there may be
// a long fraction for nearly every node.
func reportLayers(s *summary, d *gdense.Decomposition, asJSON bool) {
	layers := d.Layers()
	printed := len(layers)
	if !asJSON {
		printed = min(printed, layersShown)
	}
	s.Approximate, s.Layers = !d.Exact(), make([]nodeSet, printed)
	rows := [][]string{{"layer", "nodes", "density"}}
	for i, layer := range layers[:printed] {
		var density string
		s.Layers[i], density = describeLayer(layer, d.Exact())
		if d.Conditions().Sets {
			s.Layers[i].Sets = new(len(layer.Sets()))
		}
		if i < layersShown {
			rows = append(rows, []string{strconv.Itoa(i), strconv.Itoa(layer.Order()), density})
		}
	}
	counted := "its edges into the layers above"
	if d.Conditions().Sets {
		counted = "the sets whose other members are in the layers above"
	}
	heading := fmt.Sprintf("%s. A layer's density is in %s, and counts %s.", message.Count(len(layers), "layer"), d.Conditions().Unit(), counted)
	if s.Approximate {
		heading += " The layers are approximate, since the weights had to be rounded; each node's true density lies within the bounds."
	}
	text := terminal.Wrap(heading) + "\n\n" + terminal.Table(rows)
	if len(layers) > layersShown {
		text += fmt.Sprintf("and %d more, which --json lists\n", len(layers)-layersShown)
	}
	s.sections = append(s.sections, text)
}

func reportCommunities(s *summary, g *graphfile.Graph, d *gdense.Decomposition, top int) {
	all := d.Communities()
	s.Communities = make([]nodeSet, min(top, len(all)))
	rows := [][]string{{"layer", "nodes", "density", "members"}}
	for i := range s.Communities {
		set, density := describeLayer(all[i], d.Exact())
		if d.Conditions().Sets {
			set.Sets = new(len(all[i].Sets()))
		}
		set.Layer, set.Members = new(all[i].Index()), namesOf(g, all[i].Members())
		s.Communities[i], rows = set, append(rows, []string{strconv.Itoa(*set.Layer), strconv.Itoa(set.Nodes), density, phrase.SomeOf(captionsOf(g, all[i].Members()))})
	}
	heading := fmt.Sprintf("Communities, each denser than all around it (%d of %d):\n\n", len(s.Communities), len(all))
	s.sections = append(s.sections, heading+terminal.Table(rows))
}
