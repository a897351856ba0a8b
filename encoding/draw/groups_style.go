package draw

import (
	"fmt"
	"math"
	"slices"
	"strings"

	gv "github.com/awalterschulze/gographviz"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/labels"
	"gdense.example/encoding/internal/palette"
	"gdense.example/internal/mem"
	"gdense.example/internal/schema"
	"gdense.example/internal/text/message"
)

// groupStyle colours the nodes by group. Its last class is the nodes in no group,
// or in none that was picked.
func groupStyle(doc *encoding.Document, opts Options) (*style, error) {
	groups, err := readGroups(doc)
	if err != nil {
		return nil, err
	}
	numbers := groups.numbers()
	picked := opts.Only
	if len(picked) == 0 {
		picked = numbers[:min(len(numbers), palette.Len)]
	}
	s := &style{
		title: groups.title(), subtitle: groups.explanation(), arrows: groups.asked.Directed,
		ofNodes: true, classOf: mem.Make[uint8](doc.NumNodes()), groups: groups,
	}
	for i, number := range picked {
		if !slices.Contains(numbers, number) {
			return nil, fmt.Errorf("%s names group %d, but the graph has %s, numbered from 0", opts.mention("Only"), number, plural(len(numbers), "group"))
		}
		s.classes = append(s.classes, class{
			color: colorOf(picked, i), name: fmt.Sprint("group ", number), note: "density " + groups.densityText(number),
			sizeText: groups.sizeText(number),
		})
	}
	hasOthers := len(opts.Only) == 0 && len(numbers) > len(picked)
	if hasOthers {
		s.classes = append(s.classes, class{color: slate, name: plural(len(numbers)-len(picked), "other group")})
		opts.Warn(fmt.Sprintf("%s are too many to tell apart, so only the first %d have a colour; %s draws others",
			plural(len(numbers), "group"), len(picked), opts.mention("Only")))
	}
	s.classes = append(s.classes, class{color: faint, name: "the rest", muted: true})
	for node, number := range groups.Of {
		if hasOthers && int(number) > picked[len(picked)-1] {
			s.put(node, len(picked))
		} else {
			s.assign(node, int(number), picked)
		}
	}
	if len(opts.Only) > 0 {
		s.title, s.subtitle = "Group "+message.All(numerals(picked)), groups.unitSentence()
		if len(picked) > 1 {
			s.title = "Groups" + strings.TrimPrefix(s.title, "Group")
		}
	}
	return s, nil
}

func numerals(numbers []int) (texts []string) {
	for _, n := range numbers {
		texts = append(texts, fmt.Sprint(n))
	}
	return texts
}

// holds reports whether an edge counts toward a group.
func (g *grouping) holds(edge int) bool {
	from, to := int(g.doc.Edges[edge][0]), int(g.doc.Edges[edge][1])
	if g.Of[from] == labels.NoSet || g.Of[from] != g.Of[to] {
		return false
	}
	return !g.asked.Directed || g.isSource(from) && g.isTarget(to) || !g.doc.IsDirected(edge) && g.isSource(to) && g.isTarget(from)
}

// isSeed and isOnlyTarget are false where there are no groups.
func (g *grouping) isSeed(node int) bool {
	return g != nil && labels.IsTrue(g.doc.NodeAttrs.Column(schema.Seed), node)
}

func (g *grouping) isOnlyTarget(node int) bool {
	return g != nil && g.isTarget != nil && g.isTarget(node) && !g.isSource(node)
}

// markRole tells sources, targets and given nodes by their outlines.
func (g *grouping) markRole(node int, attrs gv.Attrs) {
	if g.isSeed(node) {
		attrs["penwidth"], attrs["color"] = "4", quote(outlineColor)
	}
	switch {
	case g.isSource == nil || g.isSource(node) == g.isTarget(node):
	case g.isSource(node):
		attrs["shape"] = "ellipse"
	default:
		attrs["shape"], attrs["style"] = "box", "filled"
	}
}

// roleKeys explains those outlines, or the shapes of dots.
func (g *grouping) roleKeys(dots bool) (keys []string) {
	sources, targets := message.Plural(g.nouns[0]), message.Plural(g.nouns[1])
	switch {
	case g.asked.Directed && dots:
		keys = append(keys, "A square is a target that is no source.")
	case g.asked.Directed:
		keys = append(keys, "In a group, sources are ovals, targets have sharp corners, and nodes that are both have round ones.")
	case g.isSource != nil && dots:
		keys = append(keys, "Circles are "+sources+" and squares are "+targets+".")
	case g.isSource != nil:
		keys = append(keys, "Ovals are "+sources+" and boxes are "+targets+".")
	}
	if g.doc.NodeAttrs.Column(schema.Seed) != nil {
		keys = append(keys, "A red outline marks a given node.")
	}
	return keys
}

// addPorts leads an edge from side to side of the columns, so that it crosses no node.
func (s *scene) addPorts(e sceneEdge, attrs gv.Attrs) {
	attrs["tailport"], attrs["headport"] = "e", "w"
	if !s.groups.isSource(s.nodes[e.ends[0]].row) {
		attrs["tailport"] = "w"
	}
	if s.groups.isSource(s.nodes[e.ends[1]].row) {
		attrs["headport"] = "e"
	}
}

// isBlock reports whether the scene is one small group whose every node is either a
// source or a target.
func (s *scene) isBlock() bool {
	g := s.groups
	if g == nil || g.isSource == nil || len(s.nodes) > namedUpTo {
		return false
	}
	group := g.Of[s.nodes[0].row]
	return group != labels.NoSet && !slices.ContainsFunc(s.nodes, func(n sceneNode) bool {
		return g.Of[n.row] != group || g.isSource(n.row) == g.isTarget(n.row)
	})
}

// placeInColumns puts the sources on the left and the targets on the right.
func (s *scene) placeInColumns() {
	var sources, targets []*sceneNode
	for i, n := range s.nodes {
		if s.groups.isSource(n.row) {
			sources = append(sources, &s.nodes[i])
		} else {
			targets = append(targets, &s.nodes[i])
		}
	}
	oval := s.largestNode().times(math.Sqrt2)
	height := float64(max(len(sources), len(targets))) * (oval.y + 6)
	for side, column := range [][]*sceneNode{sources, targets} {
		for i, n := range column {
			n.at = point{float64(side) * (oval.x + max(240, 0.8*height)), -height * (float64(i) + 0.5) / float64(len(column))}
		}
	}
	s.placed, s.inColumns = true, true
}
