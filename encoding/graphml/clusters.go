package graphml

import (
	"encoding/json"
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/xmlscan"
	"gdense.example/internal/text/dotid"
)

// A nested graph needs a node to hold it, which a DOT cluster is not. So that
// no program counts an extra node, clusters travel as two attributes.
const (
	// clusterListColumn is the graph's list of clusters, in JSON.
	clusterListColumn = "gdense_clusters"

	// clusterColumn holds the ids of a node's clusters, one on each line.
	clusterColumn = "gdense_cluster"
)

// A cluster is an entry of the list of clusters.
type cluster struct {
	ID     string        `json:"id"`
	Name   *string       `json:"name,omitempty"` // if it is not the id
	Parent string        `json:"parent,omitempty"`
	Attrs  []clusterAttr `json:"attributes,omitempty"`
}

type clusterAttr struct {
	Name  string `json:"name"`
	Value string `json:"value"`
	HTML  bool   `json:"html,omitempty"`
}

// clusterColumns returns the attributes that stand for the groups that are not
// nodes, or nil if there are none.
func clusterColumns(doc *encoding.Document) (list, members *encoding.Column) {
	var clusters []cluster
	var taken uniqueNames
	ids := make([]string, len(doc.Groups)) // of the group, or of the nearest cluster around it
	idsOfNode := make(map[int][]string)
	for i, g := range doc.Groups {
		if g.Parent != none {
			ids[i] = ids[g.Parent]
		}
		if g.Node != none {
			continue
		}
		id := strings.Join(strings.Fields(xmlscan.ReplaceIllegal(g.Name)), " ")
		if id == "" {
			id = "cluster"
		}
		c := cluster{ID: taken.claim(id), Parent: ids[i]}
		if ids[i] = c.ID; c.ID != g.Name {
			c.Name = &g.Name
		}
		for _, attr := range g.Attrs {
			if v, ok := column.ValueOrDefault(attr, 0); ok {
				c.Attrs = append(c.Attrs, clusterAttr{attr.Name, v.Text, v.HTML})
			}
		}
		for _, node := range g.Members {
			idsOfNode[int(node)] = append(idsOfNode[int(node)], c.ID)
		}
		clusters = append(clusters, c)
	}
	if clusters == nil {
		return nil, nil
	}
	text, _ := json.Marshal(clusters) // strings and booleans cannot fail
	return oneRow(clusterListColumn, encoding.String, encoding.Value{Text: string(text)}),
		&encoding.Column{Name: clusterColumn, Values: &column.Func{Rows: doc.NumNodes(), Text: func(row int) (string, bool) {
			return strings.Join(idsOfNode[row], "\n"), idsOfNode[row] != nil
		}}}
}

// takeClusters turns the two attributes back into groups. If they do not agree
// with each other, they stay ordinary columns.
func (p *parser) takeClusters(doc *encoding.Document) {
	bound := &p.origin.columns
	list := slices.IndexFunc(bound[ofGraph], func(b *binding) bool { return b.Name == clusterListColumn })
	members := slices.IndexFunc(bound[ofNode], func(b *binding) bool { return b.Name == clusterColumn })
	if list < 0 || members < 0 {
		return
	}
	text, _ := bound[ofGraph][list].Text(0)
	groups, ok := parseClusters(text, bound[ofNode][members].Values, len(doc.Groups))
	if !ok {
		p.opts.Warnf("%s and %s do not describe clusters; they are read as plain attributes", clusterListColumn, clusterColumn)
		return
	}
	doc.Groups = append(doc.Groups, groups...)
	bound[ofGraph] = slices.Delete(bound[ofGraph], list, list+1)
	bound[ofNode] = slices.Delete(bound[ofNode], members, members+1)
}

// parseClusters returns groups whose positions start at first.
func parseClusters(list string, members encoding.Values, first int) ([]encoding.Group, bool) {
	var clusters []cluster
	if json.Unmarshal([]byte(list), &clusters) != nil {
		return nil, false
	}
	groups := make([]encoding.Group, len(clusters))
	position := make(map[string]int)
	for i, c := range clusters {
		g := encoding.Group{Name: c.ID, Node: none, Parent: none}
		if c.Name != nil {
			g.Name = *c.Name
		}
		if parent, ok := position[c.Parent]; ok {
			g.Parent = first + parent
		}
		if _, repeated := position[c.ID]; repeated || c.ID == "" || c.Parent != "" && g.Parent == none {
			return nil, false
		}
		named := make(map[string]bool)
		for _, a := range c.Attrs {
			if named[a.Name] {
				return nil, false
			}
			named[a.Name] = true
			attr := oneRow(a.Name, encoding.String, encoding.Value{Text: a.Value, HTML: a.HTML && dotid.Balanced(a.Value)})
			attr.Type = column.Infer(attr.Values)
			g.Attrs = append(g.Attrs, attr)
		}
		groups[i], position[c.ID] = g, i
	}
	for row, v := range members.All() {
		for id := range strings.Lines(v.Text) {
			if id = strings.TrimSpace(id); id == "" {
				continue
			}
			i, ok := position[id]
			if !ok {
				return nil, false
			}
			groups[i].Members = append(groups[i].Members, int32(row))
		}
	}
	return groups, true
}
