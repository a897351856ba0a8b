package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"gonum.org/v1/gonum/graph"

	"gdense.example/encoding/graphfile"
	"gdense.example/internal/text/message"
)

// addCaption adds the flag of every command that shows nodes.
func addCaption(cmd *cobra.Command, attribute *string) {
	nameFlag(cmd, attribute, "caption", "show each node by this `attribute` (default: label or name, or else its id)", "label", "name")
}

// needsCaptions reports whether a call may show nodes, or look one up. Other calls
// save the time of reading the captions.
func (c *call) needsCaptions(cmd *cobra.Command) bool {
	given := func(flags ...string) bool {
		return slices.ContainsFunc(flags, func(flag string) bool { return isGiven(cmd, flag) })
	}
	return given("around", "bound", "bound-attr") || !c.json && given("members", "top", "directed", "window")
}

// captionsOf returns the nodes as a text shows them. JSON and files have [namesOf].
func captionsOf(g *graphfile.Graph, nodes []graph.Node) []string {
	captions := make([]string, len(nodes))
	for i, n := range nodes {
		captions[i] = g.Caption(n.ID())
	}
	return captions
}

// findNode returns the ID of the node that --around names, by its id or else by its
// caption. In a two-mode graph, an id needs its side's prefix only if both sides have it.
func findNode(g *graphfile.Graph, name string) (int64, error) {
	doc := g.Document()
	var plain, captioned []int64
	for node := range doc.NumNodes() {
		switch full := doc.Nodes.Name(node); {
		case full == name:
			return int64(node), nil
		case strings.HasSuffix(full, name) && doc.PlainName(node) == name:
			plain = append(plain, int64(node))
		}
	}
	switch {
	case len(plain) == 1:
		return plain[0], nil
	case len(plain) > 1:
		return 0, fmt.Errorf("--around: %s is on both sides; name %s or %s", message.Quote(name), message.Quote(g.Name(plain[0])), message.Quote(g.Name(plain[1])))
	}
	line := strings.Join(strings.Fields(name), " ") // as a caption has it
	for node := range int64(doc.NumNodes()) {
		if caption := g.Caption(node); caption == line && caption != g.Name(node) {
			captioned = append(captioned, node)
		}
	}
	switch len(captioned) {
	case 0:
		return 0, unknownNode(g, name)
	case 1:
		return captioned[0], nil
	}
	ids := message.Enumerate(len(captioned), func(i int) string { return g.Name(captioned[i]) })
	return 0, fmt.Errorf("--around: %d nodes have the caption %s; name one by its id, of %s", len(captioned), message.Quote(name), ids)
}

// unknownNode returns the error for a name that no node has, with the likeliest remedy.
func unknownNode(g *graphfile.Graph, name string) error {
	unknown, order := "--around: no node is named "+message.Quote(name), g.Document().NumNodes()
	for node := range int64(order) {
		for _, other := range []string{g.Name(node), g.Caption(node)} {
			if strings.EqualFold(strings.TrimSpace(other), strings.TrimSpace(name)) {
				return fmt.Errorf("%s; did you mean %s?", unknown, message.Quote(other))
			}
		}
	}
	switch {
	case strings.Contains(name, ","):
		return fmt.Errorf("%s; for several nodes, repeat the flag", unknown)
	case order == 0:
		return fmt.Errorf("%s, since the graph has none", unknown)
	}
	return fmt.Errorf("%s; the first is named %s", unknown, message.Quote(g.Caption(0)))
}
