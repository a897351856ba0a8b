package graphml

import (
	"slices"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/internal/schema"
)

// A plan lists the edits that make a file's attributes those of a document.
type plan struct {
	domains  [ofGroup]domainPlan
	dropKeys map[string]bool // by id
	newKeys  []newKey

	removed      map[*slot]bool
	dropDefaults map[int]bool // by the offset of the <key>
}

type domainPlan struct {
	// edits says, by key id, what happens to the <data> in the file. A nil
	// entry removes it, and keys without an entry are left alone.
	edits map[string]*dataColumn

	// written lists the columns whose rows may need a new <data>.
	written []*dataColumn
	rows    *column.Rows

	attrs []attrColumn
}

// A dataColumn is a column that is written as <data>.
type dataColumn struct {
	*encoding.Column
	id      string
	opening []byte // the tag, without a prefix

	// old is what the file has under the id, or nil if the key is new.
	old encoding.Values
}

// An attrColumn is a column that is written as an XML attribute.
type attrColumn struct {
	attr     string
	old, new *encoding.Column // old is nil if unknown, and new for no values
}

func newPlan(out *output, doc *encoding.Document, o *origin) *plan {
	p := &plan{dropKeys: map[string]bool{}, dropDefaults: map[int]bool{}, removed: map[*slot]bool{}}
	var added [ofGroup]encoding.Table
	// One key may serve both nodes and edges. If its default is removed for one of
	// them, the other's column needs a new key, so compare until no more are removed.
	for dropped := -1; dropped < len(p.dropDefaults); {
		dropped = len(p.dropDefaults)
		for dom, table := range tables(doc) {
			added[dom] = p.compare(domain(dom), table, o.columns[dom])
		}
	}
	added[ofEdge] = p.domains[ofEdge].pairPorts(added[ofEdge], o.columns[ofEdge])
	o.edgeIDs.restoreHidden(&p.domains[ofEdge])

	taken := make(uniqueNames)
	for id, k := range o.keys {
		inUse := slices.ContainsFunc(k.slots[:], func(sl *slot) bool { return sl != nil && !p.removed[sl] })
		if k.pinned || inUse || k.slots == [domains]*slot{} {
			taken[id] = 1
		} else {
			p.dropKeys[id] = true
		}
	}
	for dom, rows := range [...]int{1, doc.NumNodes(), len(doc.Edges)} {
		d := &p.domains[dom]
		for _, k := range out.newKeys(domain(dom), added[dom], &taken) {
			p.newKeys = append(p.newKeys, k)
			d.written = append(d.written, &dataColumn{Column: k.Column, id: k.id})
		}
		var table encoding.Table
		for _, c := range d.written {
			table = append(table, c.Column)
			c.opening = append(out.appendAttr([]byte("<data"), "key", c.id), '>')
		}
		d.rows = column.RowsOf(table, rows)
	}
	return p
}

// compare plans what happens to the columns that the file has in a domain, and
// returns the columns that need a new key.
func (p *plan) compare(dom domain, table encoding.Table, bindings []*binding) encoding.Table {
	p.domains[dom] = domainPlan{edits: make(map[string]*dataColumn)}
	unplaced := make(map[string]*encoding.Column, len(table))
	for _, c := range table {
		unplaced[c.Name] = c
	}
	bound := make(map[string]bool, len(bindings))
	for _, b := range bindings {
		bound[b.Name] = true
		if c := unplaced[b.Name]; c != nil && p.reuse(&p.domains[dom], b, c) {
			delete(unplaced, b.Name)
		} else {
			p.remove(&p.domains[dom], b, c == nil)
		}
	}
	return slices.DeleteFunc(slices.Clone(table), func(c *encoding.Column) bool {
		return unplaced[c.Name] == nil || !bound[c.Name] && !schema.IsLabel(c.Name) && c.Default == nil && isEmpty(c.Values)
	})
}

// reuse plans to write c where the file has b, and reports whether it can.
func (p *plan) reuse(d *domainPlan, b *binding, c *encoding.Column) bool {
	losesDefault := func(sl *slot) bool { return sl.hasDefault && p.dropDefaults[sl.start] }
	switch sameType := c.Type == b.Type; {
	case !sameDefault(c.Default, b.Default) || slices.ContainsFunc(b.slots, losesDefault):
		return false
	case sameType && c.Values == b.Values:
		return true
	case b.slots == nil:
		return sameType && sameValues(c.Values, b.Values)
	case b.slots[0].key == nil:
		if sameType {
			d.attrs = append(d.attrs, attrColumn{attr: b.slots[0].attr, old: &b.Column, new: c})
		}
		return sameType
	}
	k := b.soleKey(c.Type)
	if k != nil {
		changed := &dataColumn{Column: c, id: k.id, old: b.Values}
		d.edits[k.id], d.written = changed, append(d.written, changed)
	}
	return k != nil
}

// remove plans to take a column out of the file. If no other takes its name,
// an XML attribute that it hides must not come to light.
func (p *plan) remove(d *domainPlan, b *binding, forGood bool) {
	for _, sl := range b.slots {
		if sl.key == nil {
			d.attrs = append(d.attrs, attrColumn{attr: sl.attr})
			continue
		}
		d.edits[sl.key.id], p.removed[sl] = nil, true
		if sl.hasDefault {
			p.dropDefaults[sl.start] = true
		}
	}
	if forGood && b.hides != "" {
		d.attrs = append(d.attrs, attrColumn{attr: b.hides})
	}
}

// soleKey returns a key that is declared with the given type and has all of the
// column's values, or nil.
func (b *binding) soleKey(typ encoding.Type) *key {
	candidates := slices.DeleteFunc(slices.Clone(b.slots), func(sl *slot) bool { return !sl.used })
	if len(candidates) == 0 {
		candidates = b.slots
	} else if len(candidates) > 1 || b.Type != typ {
		return nil
	}
	for _, sl := range candidates {
		if sl.key.declarations[sl.domain] == sl.declaration && sl.declaration.typ == typ {
			return sl.key
		}
	}
	return nil
}

// pairPorts makes an XML attribute of a new port column if the opposite port is
// one, as happens when the only edges with a port are turned.
func (d *domainPlan) pairPorts(added encoding.Table, bindings []*binding) encoding.Table {
	for end, attr := range portAttrs {
		opposite := func(b *binding) bool { return b.slots != nil && b.slots[0].attr == portAttrs[1-end] }
		named := func(b *binding) bool { return b.Name == columnOfAttr(ofEdge, attr) }
		i := slices.Index(added, added.Column(columnOfAttr(ofEdge, attr)))
		if i >= 0 && slices.ContainsFunc(bindings, opposite) && !slices.ContainsFunc(bindings, named) {
			d.attrs = append(d.attrs, attrColumn{attr: attr, new: added[i]})
			added = slices.Delete(added, i, i+1)
		}
	}
	return added
}

func sameDefault(a, b *encoding.Value) bool {
	return a == b || a != nil && b != nil && *a == *b
}

func sameValues(a, b encoding.Values) bool {
	within := func(a, b encoding.Values) bool {
		for row, v := range a.All() {
			if other, ok := b.At(row); !ok || other != v {
				return false
			}
		}
		return true
	}
	return within(a, b) && within(b, a)
}

func isEmpty(values encoding.Values) bool {
	for range values.All() {
		return false
	}
	return true
}
