package graphml

import (
	"bytes"
	"fmt"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/xmlscan"
	"gdense.example/internal/mem"
)

var errTooLarge = fmt.Errorf("%w: more than %d GiB of GraphML would be held in memory", encoding.ErrLimit, int64(maxOffset+1)>>30)

// A key is an id that the file declares or uses.
type key struct {
	id string

	// An id may be declared several times, or never. These are its first
	// declaration for each domain, and its first of all.
	declarations [domains]*declaration
	first        *declaration

	slots [domains]*slot

	// pinned is set if content that is never edited refers to the key.
	pinned bool
}

// A declaration is a <key> element.
type declaration struct {
	start      int // of its tag, in a file that is held whole
	name       string
	named      bool
	typ        encoding.Type
	yFiles     bool
	fallback   cell // the default
	hasDefault bool
}

// A slot gathers the values that one key, or one XML attribute, has in one domain.
type slot struct {
	values
	key    *key
	domain domain

	// declaration is nil until the key is declared for the domain, or the file ends.
	*declaration

	attr     string // the XML attribute, where there is no key
	unwanted bool
	used     bool // whether it had a value or a default, once the file is read
	markup   bool // whether some data held elements rather than a value
}

// attributes is the part of a parser that gathers attribute values.
type attributes struct {
	slots     []*slot // of keys, in the order of declaration or first use
	attrSlots []*slot
	byAttr    [domains]map[string]*slot
	drawing   drawing

	// hasTwins is set once two keys have one name in a domain. Cells are then no
	// longer inlined, since their offsets tell which of a row's values came last.
	hasTwins bool
	keyNames map[fieldName]bool
}

func (p *parser) keyOf(id []byte) *key {
	k := p.origin.keys[string(id)]
	if k == nil {
		k = &key{id: string(id)}
		p.origin.keys[k.id] = k
	}
	return k
}

func (p *parser) key() {
	s := p.s
	id := s.Find("id")
	if id == nil {
		s.Skip()
		return
	}
	k, d := p.keyOf(s.Value(id)), &declaration{start: s.Start}
	if d.name, d.named = s.Get("attr.name"); !d.named {
		d.name = k.id
	}
	typeName, _ := s.Get("attr.type")
	d.typ, d.yFiles = parseType(typeName), isYFilesKey(s)
	target, _ := s.Get("for")
	target = strings.ToLower(strings.TrimSpace(target))
	if target == "hyperedge" && p.opts.Hyperedges {
		target = ofEdge.String()
	}
	for s.Child() {
		if role := p.element(); role != defaultElement {
			p.other(role)
		} else if content, nested := s.Content(); nested {
			p.noteMarkup(d)
		} else {
			d.fallback, d.hasDefault = p.cell(content, asContent), true
		}
	}
	if k.first == nil {
		k.first = d
	}
	for dom := range domains {
		general := target == "" || target == "all"
		if k.declarations[dom] != nil || !general && target != dom.String() {
			continue
		}
		k.declarations[dom] = d
		name := fieldName{dom, d.name, true}
		p.hasTwins, p.keyNames[name] = p.hasTwins || p.keyNames[name], true
		if dom != ofGroup && (d.hasDefault || !general && !d.yFiles) {
			p.slotOf(k, dom)
		}
	}
}

// slotOf returns the slot of a key in a domain, which is added if it is new.
func (p *parser) slotOf(k *key, dom domain) *slot {
	sl := k.slots[dom]
	if sl == nil {
		sl = &slot{values: values{source: &p.origin.source}, key: k, domain: dom}
		k.slots[dom] = sl
		p.slots = append(p.slots, sl)
	}
	if sl.declaration == nil && k.declarations[dom] != nil {
		sl.declare()
		sl.unwanted = !p.opts.Keeps(sl.name) && (!sl.yFiles || !p.wantsDrawing())
	}
	return sl
}

// declare gives a slot its key's declaration. One that was made for another
// domain lends its name and type, but not its default.
func (sl *slot) declare() {
	switch k := sl.key; {
	case k.declarations[sl.domain] != nil:
		sl.declaration = k.declarations[sl.domain]
	case k.first != nil:
		lent := *k.first
		lent.hasDefault = false
		sl.declaration = &lent
	default:
		sl.declaration = &declaration{name: k.id}
	}
}

func (p *parser) data(dom domain, row int) {
	s := p.s
	id := s.Find("key")
	if id == nil {
		p.other(foreignElement)
		return
	}
	sl := p.slotOf(p.keyOf(s.Value(id)), dom)
	content, nested := s.Content()
	switch {
	case sl.unwanted:
	case !nested:
		p.addValue(sl, row, content, asContent)
	default:
		sl.markup = true
		p.noteMarkup(sl.declaration)
		if sl.declaration != nil && sl.yFiles {
			p.drawing.read(xmlscan.NewFragment(p.ctx, s.Bytes()[content.Start:content.End]), dom, row)
		}
	}
}

func (p *parser) noteMarkup(d *declaration) {
	if d != nil && d.yFiles {
		p.note("yEd graphics")
		p.origin.hasGraphics = true
	} else {
		p.note("values made of XML elements")
	}
}

// xmlAttribute gathers an attribute of a node's or an edge's own tag.
func (p *parser) xmlAttribute(dom domain, row int, a *xmlscan.Attr) {
	if sl := p.attrSlot(dom, p.s.AttrName(a)); !sl.unwanted {
		p.addValue(sl, row, a.Value, asAttribute)
	}
}

// attrSlot returns the slot of an XML attribute, which is added if it is new.
func (p *parser) attrSlot(dom domain, name []byte) *slot {
	sl := p.byAttr[dom][string(name)]
	if sl == nil {
		sl = &slot{values: values{source: &p.origin.source}, domain: dom, attr: string(name)}
		sl.declaration = &declaration{name: columnOfAttr(dom, sl.attr)}
		namesSet := p.opts.Hyperedges && dom == ofEdge && sl.attr == idColumn
		sl.unwanted = isSyntax(name) || !p.opts.Keeps(sl.name) && !namesSet
		if !sl.unwanted && bytes.IndexByte(name, ':') >= 0 {
			p.note("foreign XML attributes")
			sl.unwanted = true
		}
		if p.byAttr[dom] == nil {
			p.byAttr[dom] = make(map[string]*slot)
		}
		p.byAttr[dom][sl.attr] = sl
		p.attrSlots = append(p.attrSlots, sl)
	}
	return sl
}

func columnOfAttr(dom domain, attr string) string {
	switch {
	case dom == ofEdge && attr == "sourceport":
		return tailPortColumn
	case dom == ofEdge && attr == "targetport":
		return headPortColumn
	}
	return attr
}

func (p *parser) addValue(sl *slot, row int, at xmlscan.Span, escaped form) {
	sl.add(row, p.cell(at, escaped))
	sl.spelling.admit(p.s.Bytes()[at.Start:at.End])
}

// cell makes a value of the current element outlast the scan.
func (p *parser) cell(at xmlscan.Span, escaped form) cell {
	if int64(max(at.Start, len(p.origin.source.bytes))) > maxOffset {
		p.s.Fail(errTooLarge)
		return 0
	}
	c := cellOf(p.s.Bytes(), at, escaped, !p.hasTwins)
	if c.isInline() {
		return c
	}
	return p.keep(c, p.s.Bytes(), 0)
}

// keep moves a cell from text, which lies at the given offset of the file, to the source.
func (p *parser) keep(c cell, text []byte, offset int) cell {
	if p.opts.Keep == nil {
		return newCell(offset+c.offset(), c.length(), c.form())
	}
	kept := &p.origin.source
	moved := newCell(len(kept.bytes), c.length(), c.form())
	// The extra byte keeps the offsets of empty values in file order.
	kept.bytes = append(append(mem.Grow(kept.bytes, c.length()+1), text[c.offset():][:c.length()]...), 0)
	return moved
}
