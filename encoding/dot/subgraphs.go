package dot

import (
	"slices"
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/internal/mem"
)

// A replay writes a document along the outline of the file that it came from.
type replay struct {
	*writer
	done     progress
	stretch  int32   // counts the gaps between steps
	lastSeen []int32 // the last stretch that named each node

	marks [][ofGraph]int
	own   map[*subgraph]*[ofGraph][]binding[int] // the defaults that reopening brings back
	open  []*subgraph
}

func (w *writer) outline() {
	r := &replay{writer: w, own: make(map[*subgraph]*[ofGraph][]binding[int])}
	if len(w.origin.mentions) > 0 {
		r.lastSeen = mem.Make[int32](w.doc.NumNodes())
	}
	unchanged, changed := w.compareGraphAttrs()
	for steps := w.origin.steps; len(steps) > 0 && w.err == nil; {
		s, taken := steps[0], 1
		r.advance(s.progress)
		switch {
		case s.kind == stepOpen:
			r.enter(s.subgraph)
		case s.kind == stepClose:
			r.leave()
		case s.kind == stepComment:
			w.line(s.value.Text)
		case s.of != ofGraph:
			taken = r.setDefaults(steps)
		case len(r.open) > 0 || unchanged[s.name]:
			w.graphAttr(s.name, s.value)
		}
		steps = steps[taken:]
	}
	r.advance(w.origin.end)
	w.graphAttrs(changed)
}

// compareGraphAttrs sorts the graph's attributes into those that stay in their
// place, where subgraphs inherit them, and those that are new or changed.
func (w *writer) compareGraphAttrs() (unchanged map[string]bool, changed encoding.Table) {
	original := make(map[string]encoding.Value)
	for _, c := range w.origin.graphAttrs {
		original[c.Name], _ = column.ValueOrDefault(c, 0)
	}
	unchanged = make(map[string]bool)
	for _, c := range w.doc.GraphAttrs {
		v, ok := column.ValueOrDefault(c, 0)
		if old, known := original[c.Name]; ok && known && v == old {
			unchanged[c.Name] = true
		} else {
			changed = append(changed, c)
		}
	}
	return unchanged, changed
}

// advance writes the nodes and edges that come before a step, and names the
// other nodes that the open subgraph has there.
func (r *replay) advance(to progress) {
	from := r.done
	r.done = to
	r.nodes(from.nodes, to.nodes)
	r.edges(from.edges, to.edges)
	if len(r.open) == 0 || from.mentions == to.mentions {
		return
	}
	r.stretch++
	for _, ends := range r.doc.Edges[from.edges:to.edges] {
		r.lastSeen[ends[0]], r.lastSeen[ends[1]] = r.stretch, r.stretch
	}
	for _, node := range r.origin.mentions[from.mentions:to.mentions] {
		if int(node) < from.nodes && r.lastSeen[node] != r.stretch {
			r.lastSeen[node] = r.stretch
			r.mention(node)
		}
	}
}

func (r *replay) enter(s *subgraph) {
	r.openSubgraph(s.name, s.named)
	var marks [ofGraph]int
	for of, table := range r.tables {
		marks[of] = table.defaults.mark()
		if own := r.own[s]; own != nil {
			for _, d := range own[of] {
				table.defaults.set(d)
			}
		}
	}
	r.open, r.marks = append(r.open, s), append(r.marks, marks)
}

func (r *replay) leave() {
	last := len(r.open) - 1
	for of, table := range r.tables {
		table.defaults.restore(r.marks[last][of])
	}
	r.open, r.marks = r.open[:last], r.marks[:last]
	r.closeBrace()
}

// setDefaults writes the leading steps that make up one statement of defaults,
// and returns their number.
func (r *replay) setDefaults(steps []step) int {
	of := steps[0].of
	n := slices.IndexFunc(steps, func(s step) bool {
		return s.kind != stepAttr || s.of != of || s.progress != steps[0].progress
	})
	if n < 0 {
		n = len(steps)
	}
	var attrs []pair
	table := r.tables[of]
	for _, s := range steps[:n] {
		i, ok := table.index[s.name]
		if !ok {
			// A default that nothing took is harmless; a dropped column is not.
			if r.origin.unused[of][s.name] {
				attrs = append(attrs, pair{s.name, s.value})
			}
			continue
		}
		d := binding[int]{i, &s.value}
		table.defaults.set(d)
		attrs = append(attrs, pair{table.names[i], s.value})
		if len(r.open) > 0 {
			current := r.open[len(r.open)-1]
			if r.own[current] == nil {
				r.own[current] = new([ofGraph][]binding[int])
			}
			r.own[current][of] = append(r.own[current][of], d)
		}
	}
	r.defaults(of, attrs)
	return n
}

// clusters writes the groups of a document that has no outline.
func (w *writer) clusters() {
	groups := w.doc.Groups
	children := make([][]int, len(groups)+1) // the last entry is the graph's
	for i, g := range groups {
		parent := g.Parent
		if parent < 0 || parent >= i {
			parent = len(groups)
		}
		children[parent] = append(children[parent], i)
	}
	taken := newNamespace()
	for path := []int{len(groups)}; ; {
		current := path[len(path)-1]
		if rest := children[current]; len(rest) > 0 {
			children[current], path = rest[1:], append(path, rest[0])
			g := groups[rest[0]]
			name := w.clean(g.Name)
			if !strings.HasPrefix(name, "cluster") {
				name = "cluster_" + name
			}
			w.openSubgraph(taken.add(name), true)
			for _, node := range g.Members {
				w.mention(node)
			}
			continue
		}
		if path = path[:len(path)-1]; len(path) == 0 {
			return
		}
		// Last, because the clusters within would inherit them.
		w.clusterAttrs(groups[current])
		w.closeBrace()
	}
}

func (w *writer) clusterAttrs(g encoding.Group) {
	w.graphAttrs(g.Attrs)
	if g.Node < 0 || g.Attrs.Column(labelAttr) != nil {
		return
	}
	if label, _ := w.doc.NodeAttrs.Column(labelAttr).Text(g.Node); label != "" {
		w.graphAttr(labelAttr, w.asWritten(labelAttr, encoding.Value{Text: label}))
	}
}

// A namespace hands out distinct names.
type namespace struct{ uses map[string]int }

func newNamespace() *namespace { return &namespace{make(map[string]int)} }

// add returns the name, with a number after it if it is taken.
func (n *namespace) add(name string) string {
	unique := name
	for n.uses[unique] > 0 {
		n.uses[name]++
		unique = name + "_" + strconv.Itoa(n.uses[name])
	}
	n.uses[unique]++
	return unique
}
