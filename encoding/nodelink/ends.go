package nodelink

import (
	"cmp"
	"slices"

	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/rows/sniff"
	"gdense.example/internal/text/message"
)

// endKeys lists the keys for the ends of a link, likeliest first. Letter case
// and underscores do not count.
var endKeys = [...][2]string{
	{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"src", "dest"}, {"src", "tgt"}, {"src", "target"},
	{"sourceid", "targetid"}, {"fromid", "toid"}, {"sourcenode", "targetnode"}, {"fromnode", "tonode"},
	{"startnode", "endnode"}, {"source", "destination"}, {"source", "dest"}, {"origin", "destination"},
	{"node1", "node2"}, {"n1", "n2"}, {"tail", "head"}, {"outv", "inv"}, {"start", "end"}, {"s", "t"}, {"u", "v"}, {"v", "w"},
}

// findEnds returns the fields that the options name, or else the usual ones.
// A link's own keys go before those among its properties.
func (p *parser) findEnds(r *build.Record) (source, target *build.Field) {
	if p.b.Source != "" || p.b.Target != "" {
		source, target = r.Find(p.b.Source), r.Find(p.b.Target)
		if p.b.Source == "" {
			source = findUsual(r, 0, target)
		} else if p.b.Target == "" {
			target = findUsual(r, 1, source)
		}
		if source == nil || target == nil || source == target {
			return nil, nil
		}
		return source, target
	}
	if p.dialect == graphviz { // where "target" is an attribute
		if source, target = r.Find("tail"), r.Find("head"); source != nil && target != nil {
			return source, target
		}
	}
	if source, target = r.Find("source"), r.Find("target"); source != nil && target != nil && (!source.Nested || isAllWrapped(r)) {
		return source, target
	}
	for _, nested := range []bool{false, true} {
		for _, keys := range endKeys {
			if source = findLoosely(r, keys[0], nested); source != nil {
				if target = findLoosely(r, keys[1], nested); target != nil {
					return source, target
				}
			}
		}
	}
	return nil, nil
}

// isAllWrapped reports whether a record has too few fields of its own for two ends.
func isAllWrapped(r *build.Record) bool {
	own := 0
	for i := range r.Fields {
		if !r.Fields[i].Nested {
			own++
		}
	}
	return own < 2
}

// findUsual returns the field, other than the given one, with a usual key for an end.
func findUsual(r *build.Record, end int, other *build.Field) *build.Field {
	for _, keys := range endKeys {
		if f := findLoosely(r, keys[end], true); f != nil && f != other {
			return f
		}
	}
	return nil
}

// findLoosely returns the field whose key is name but for case and underscores.
func findLoosely(r *build.Record, name string, orNested bool) *build.Field {
	at := slices.IndexFunc(r.Fields, func(f build.Field) bool {
		rest := name
		for _, c := range f.Key {
			if rest != "" && c|' ' == rest[0] {
				rest = rest[1:]
			} else if c != '_' {
				return false
			}
		}
		return rest == "" && (orNested || !f.Nested)
	})
	if at < 0 {
		return nil
	}
	return &r.Fields[at]
}

// noteEnds remembers the keys of the first link's ends, and its other keys that
// could be those of the ends as well.
func (p *parser) noteEnds(r *build.Record, source, target *build.Field) {
	keys := [2]string{string(source.Key), string(target.Key)}
	if keys != endKeys[0] {
		p.endNames = keys
	}
	if p.b.Source != "" || p.b.Target != "" || source.Compound {
		return
	}
	var others []string
	for _, f := range r.Fields {
		if !f.Nested && !f.Compound && !slices.Contains(keys[:], string(f.Key)) {
			others = append(others, string(f.Key))
		}
	}
	if twins, ok := sniff.TwinEnds(others); ok && keys != endKeys[0] {
		p.rivalEnds = [2]string{others[twins[0]], others[twins[1]]}
	}
}

// doubtEnds warns, in a file without a list of nodes to check the ends against, if
// other keys could be the ends or if an end could be several nodes.
func (p *parser) doubtEnds() {
	b := p.b
	if b.NumNodes() > 0 || b.NumEdges() == 0 {
		return
	}
	source, target := message.Quote(cmp.Or(p.endNames[0], "source")), message.Quote(cmp.Or(p.endNames[1], "target"))
	if p.rivalEnds[0] != "" {
		b.Warnf("%s and %s are read as the ends of each link, though %s and %s would fit too%s",
			source, target, message.Quote(p.rivalEnds[0]), message.Quote(p.rivalEnds[1]), p.endsAdvice())
	}
	// NetworkX writes a tuple as a list, but then all ends are such, and they recur.
	if p.listEnds > 0 && (p.listEnds < 2*b.NumEdges() || b.Ends.Len() == p.listEnds) {
		b.Warnf("a list at an end of a link is read as the name of one node; if it holds several nodes, write a link for each")
	}
}
