package report

import (
	"slices"
	"strings"
	"unicode"

	"gonum.org/v1/gonum/graph"

	"gdense.example/cmd/internal/phrase"
	"gdense.example/cmd/internal/report/page"
	"gdense.example/cmd/internal/terminal"
	"gdense.example/encoding"
	"gdense.example/gdense"
)

// sampledNodes are enough to tell what kind of values an attribute has.
const sampledNodes = 1000

// namingAttributes returns the attributes that tell nodes apart by words: those that
// give at least this share of the first nodes a value with a letter that no earlier one has.
func namingAttributes(doc *encoding.Document, share float64) encoding.Table {
	sample := min(doc.NumNodes(), sampledNodes)
	return slices.DeleteFunc(ownAttributes(doc), func(c *encoding.Column) bool {
		values := make(map[string]bool)
		for node := range sample {
			if text, _ := c.Text(node); hasLetter(text) {
				values[text] = true
			}
		}
		return c.Type != encoding.String || len(values) == 0 || float64(len(values)) < share*float64(sample)
	})
}

func hasLetter(text string) bool { return strings.ContainsFunc(text, unicode.IsLetter) }

// guessCaption returns an attribute to show in place of ids that are bare numbers, which
// mean nothing to someone who is sent the page. It returns "" if the nodes have names.
func guessCaption(doc *encoding.Document) string {
	const nearlyAll = 0.9 // a few nodes may lack a name, or share one
	captions := doc.Captions("")
	for node := range min(doc.NumNodes(), sampledNodes) {
		if captions(node) != "" || hasLetter(doc.PlainName(node)) {
			return ""
		}
	}
	if found := namingAttributes(doc, nearlyAll); len(found) > 0 {
		return found[0].Name
	}
	return ""
}

// caption returns the name under which the page shows a node.
func (f *Findings) caption(id int64) string {
	if caption := f.captions(int(id)); caption != "" {
		return caption
	}
	return f.in.Graph.Name(id)
}

// captionBesideID returns a node's caption, or "" if that is only its id.
func (f *Findings) captionBesideID(id int64) string {
	if caption := f.caption(id); caption != f.in.Graph.Name(id) {
		return caption
	}
	return ""
}

// details lists a node's values of some attributes, each once and less its names.
func (f *Findings) details(id int64, attributes encoding.Table) string {
	said := []string{"", f.in.Graph.Name(id), f.caption(id)}
	names := len(said)
	for _, c := range attributes {
		if text, _ := c.Text(int(id)); !slices.Contains(said, text) {
			said = append(said, text)
		}
	}
	return strings.Join(said[names:], " · ")
}

// search offers the members of the groups first, and then the layers from the densest.
func (f *Findings) search() page.Search {
	const mostly = 0.5 // so a city finds its airport, and a country does not
	layers, nouns := f.layers.Layers(), f.sideNouns()
	telling := namingAttributes(f.Undirected.Document(), mostly)
	telling = telling[:min(len(telling), page.MaxAttributes)]
	describe := func(id int64, group int) page.Node {
		n := page.Node{
			Name: terminal.Printable(f.Undirected.Name(id)), Label: terminal.Printable(f.captionBesideID(id)),
			Details: terminal.Printable(f.details(id, telling)),
			Core:    f.Analysis.Cores().Number(id), Layer: f.layers.LayerOf(id), Group: group,
		}
		if group != page.NoGroup {
			n.Role = f.groups[group].role(id, nouns)
		}
		if f.weightedCores != nil {
			n.WeightedCore = phrase.CoreNumber(f.weightedCores.WeightedNumber(id))
		}
		return n
	}
	nodes := func(yield func(page.Node) bool) {
		offered := make([]bool, f.Undirected.Order())
		offer := func(members []graph.Node, group int) bool {
			for _, n := range members {
				if !offered[n.ID()] && !yield(describe(n.ID(), group)) {
					return false
				}
				offered[n.ID()] = true
			}
			return true
		}
		for number, g := range f.groups {
			if !offer(g.Members, number) {
				return
			}
		}
		for _, layer := range layers {
			if !offer(layer.Members(), page.NoGroup) {
				return
			}
		}
	}
	return page.Search{
		Intro: "A node in core 4 belongs to a set in which everyone has at least 4 edges to the others, so a higher core is more central. " +
			"Its layer says how dense its surroundings are, and there a lower number is denser.",
		Nodes: nodes, Count: f.Undirected.Order(),
		Density: func(layer int) string { return f.layerDensity(layers[layer]) },
	}
}

func (f *Findings) layerDensity(layer gdense.Layer) string {
	lower, upper := layer.Bounds()
	return phrase.Density(f.layers.Exact(), lower, upper)
}
