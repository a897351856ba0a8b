package graphml

import (
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/internal/column"
	"gdense.example/internal/labels"
)

// A plan lists the edits that make a file's attributes those of a document.
type plan struct {
	domains  [ofGroup]domainPlan
	dropKeys map[string]bool // by id
	newKeys  []newKey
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
	id string

	// old is what the file has under the id, or nil if the key is new.
	old encoding.Values
}

// An attrColumn is a column that is written as an XML attribute.
type attrColumn struct {
	attr     string
	old, new *encoding.Column // nil for no values
}

func newPlan(out *output, doc *encoding.Document, o *origin) *plan {
	p := &plan{dropKeys: make(map[string]bool)}
	var added [ofGroup]encoding.Table
	removed := make(map[*slot]bool)
	for dom, table := range tables(doc) {
		added[dom] = p.domains[dom].compare(table, o.columns[dom], removed)
	}
	added[ofEdge] = p.domains[ofEdge].pairPorts(added[ofEdge], o.columns[ofEdge])

	taken := make(uniqueNames)
	for id, k := range o.keys {
		inUse := slices.ContainsFunc(k.slots[:], func(sl *slot) bool { return sl != nil && !removed[sl] })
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
		}
		d.rows = column.RowsOf(table, rows)
	}
	return p
}

// compare plans what happens to the columns that the file has. It marks the
// slots that it removes, and returns the columns that need a new key.
func (d *domainPlan) compare(table encoding.Table, bindings []*binding, removed map[*slot]bool) (added encoding.Table) {
	d.edits = make(map[string]*dataColumn)
	byName := make(map[string]*encoding.Column, len(table))
	for _, c := range table {
		byName[c.Name] = c
	}
	for _, b := range bindings {
		c := byName[b.Name]
		sameKey := c != nil && c.Type == b.Type && sameDefault(c.Default, b.Default)
		switch {
		case sameKey && c.Values == b.Values:
		case b.slots == nil:
			if !sameKey || !sameValues(c.Values, b.Values) {
				continue
			}
		case b.slots[0].key == nil:
			d.attrs = append(d.attrs, attrColumn{attr: b.slots[0].attr, old: &b.Column, new: c})
		case sameKey && b.hasSoundKey():
			changed := &dataColumn{Column: c, id: b.slots[0].key.id, old: b.Values}
			d.edits[changed.id], d.written = changed, append(d.written, changed)
		default:
			for _, sl := range b.slots {
				d.edits[sl.key.id], removed[sl] = nil, true
			}
			continue
		}
		delete(byName, b.Name)
	}
	return slices.DeleteFunc(slices.Clone(table), func(c *encoding.Column) bool { return byName[c.Name] == nil })
}

// hasSoundKey reports whether one key declares the column just as it was read.
func (b *binding) hasSoundKey() bool {
	sl := b.slots[0]
	return len(b.slots) == 1 && sl.key.declarations[sl.domain] == sl.declaration && sl.declaration.typ == b.Type
}

// pairPorts makes an XML attribute of a new port column if the opposite port is
// one, as happens when the only edges with a port are turned.
func (d *domainPlan) pairPorts(added encoding.Table, bindings []*binding) encoding.Table {
	for end, attr := range portAttrs {
		opposite := func(b *binding) bool { return b.slots != nil && b.slots[0].attr == portAttrs[1-end] }
		i := slices.Index(added, added.Column(columnOfAttr(ofEdge, attr)))
		if i >= 0 && slices.ContainsFunc(bindings, opposite) {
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

func (c *dataColumn) isLabel() bool { return strings.HasPrefix(c.Name, labels.Prefix) }
