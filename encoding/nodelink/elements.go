package nodelink

import (
	"bytes"
	"cmp"
	"encoding/json"
	"slices"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/internal/text/message"
)

// isWrapper reports whether an object under this key holds its owner's attributes.
func isWrapper(key []byte) bool {
	switch string(key) {
	case "data", "attributes", "properties", "metadata":
		return true
	}
	return false
}

// isElement reports whether a record is one of Cytoscape's, which has all under "data".
func isElement(r *build.Record) bool {
	id := r.Find("id")
	return id != nil && id.Nested
}

// object reads the members of a node or a link.
func (p *parser) object(r *build.Record, nested bool) {
	for key := range p.members {
		wraps := isWrapper(key) || string(key) == "position" || p.dialect == cx && string(key) == "v"
		if wraps && !nested && p.peek() == '{' {
			p.object(r, true)
		} else {
			p.member(r, key, nested)
		}
	}
}

// tuple reads an array whose first items have the given keys, and whose last
// may be an object of attributes.
func (p *parser) tuple(r *build.Record, what string, keys ...string) {
	count := 0
	for range p.items {
		switch {
		case p.peek() == '{' && count > 0:
			p.object(r, true)
		case count == len(keys):
			p.Failf("this list is too long for %s; a matrix or a list of neighbours is not read from JSON", what)
		default:
			p.member(r, []byte(keys[count]), false)
			count++
		}
	}
}

func (p *parser) node(r *build.Record) {
	switch p.peek() {
	case '{':
		p.object(r, false)
	case '[':
		p.tuple(r, "a node", "id", "label")
	default:
		if len(r.Fields) > 0 {
			p.member(r, []byte("label"), false)
		} else {
			p.member(r, []byte("id"), false)
		}
	}
	p.addNode(r)
}

func (p *parser) link(r *build.Record) {
	switch p.peek() {
	case '{':
		p.object(r, false)
		p.addLink(r)
	case '[':
		p.row(r)
	default:
		p.unexpected("a link, which is an object or a pair")
	}
}

func (p *parser) anyElement(r *build.Record) {
	if p.peek() != '{' {
		p.unexpected("an element, which is an object")
	}
	p.object(r, false)
	if source, _ := p.findEnds(r); source != nil {
		p.addLink(r)
	} else {
		p.addNode(r)
	}
}

// dropState takes the fields in which Cytoscape saves the state of its view.
func dropState(r *build.Record) {
	for i := range r.Fields {
		switch f := &r.Fields[i]; string(f.Key) {
		case "group", "removed", "selected", "selectable", "locked", "grabbed", "grabbable", "pannable":
			f.Taken = f.Taken || !f.Nested
		case "classes":
			f.Taken = len(f.Text) == 0
		}
	}
}

func (p *parser) addNode(r *build.Record) {
	if isElement(r) {
		if group := r.Find("group"); group != nil && !group.Nested && string(group.Text) == "edges" {
			p.addLink(r) // for its error about the missing ends
		}
		p.dialect = cytoscape
		dropState(r)
	}
	row, err := p.b.AddNode()
	p.Fail(err)
	if id := r.Find("id"); id != nil {
		p.b.NoteID(id.Text)
	}
	setApart(r, "id")
	setApart(r, "key")
	p.store(r, &p.b.Nodes, row)
}

// setApart keeps an attribute from replacing the identifier whose key it shares.
func setApart(r *build.Record, key string) {
	identifier := r.Find(key)
	for i := range r.Fields {
		if f := &r.Fields[i]; f != identifier && string(f.Key) == key {
			f.Key, f.Taken = []byte(key+"_2"), bytes.Equal(f.Text, identifier.Text)
		}
	}
}

func (p *parser) addLink(r *build.Record) {
	p.releaseRows(false)
	source, target := p.findEnds(r)
	if p.Err() != nil {
		return
	}
	if source == nil {
		has := "it is empty"
		if len(r.Fields) > 0 {
			has = "it has " + message.Enumerate(len(r.Fields), func(i int) string { return string(r.Fields[i].Key) })
		}
		p.Failf("the link that ends here lacks a %s or a %s; %s%s",
			message.Quote(cmp.Or(p.b.Source, "source")), message.Quote(cmp.Or(p.b.Target, "target")), has, p.adviceForLink(r))
		return
	}
	if p.b.NumEdges() == 0 {
		p.noteEnds(r, source, target)
	}
	p.connect(r, source, target)
}

// connect adds a link, given the fields of its ends.
func (p *parser) connect(r *build.Record, source, target *build.Field) {
	if p.b.Dangles(source.Text, target.Text) {
		return
	}
	source.Taken, target.Taken = true, true
	if source.Nested {
		dropState(r)
	}
	direction := r.TakeDirection("directed")
	if r.TakeDirection("undirected") == build.Directed {
		direction = build.Undirected
	} else if direction == build.Unstated && source.Nested && !p.hasLinks && p.lists == 0 {
		direction = build.Directed // as in Cytoscape, whose bare list cannot say otherwise
	}
	if string(source.Key) == "start" && takeType(r, "relationship") {
		direction = build.Directed // as all are in a graph database
	}
	row, err := p.b.Link(p.end(source), p.end(target), direction)
	p.Fail(err)
	p.store(r, &p.b.Edges, row)
}

func (p *parser) endsAdvice() string {
	return "; " + p.b.Option("Source", "") + " and " + p.b.Option("Target", "") +
		" can name the keys of a link's ends"
}

// end returns what identifies an end of a link. D3 replaces each end by the
// whole node, and some files are saved after that.
func (p *parser) end(f *build.Field) []byte {
	if f.Compound && f.Text[0] == '{' {
		var node map[string]json.RawMessage
		_ = json.Unmarshal(f.Text, &node) // leaves it empty
		at := slices.IndexFunc(idKeys, func(key string) bool { return node[key] != nil })
		if at < 0 {
			p.Failf("an end of the link that ends here is an object without an id")
			return nil
		}
		var text string
		if f.Text = node[idKeys[at]]; json.Unmarshal(f.Text, &text) == nil {
			f.Text = []byte(text)
		}
	}
	if f.Compound && len(f.Text) > 0 && f.Text[0] == '[' {
		p.listEnds++
	}
	if f.Type == encoding.String {
		p.textEnds = true
		return f.Text
	}
	return build.PlainInteger(f.Text)
}

// member adds the value that comes next to a record, unless it is null.
func (p *parser) member(r *build.Record, key []byte, nested bool) {
	key = r.Copy(key)
	f := p.value(r)
	if len(r.Fields) == build.MaxColumns {
		p.Fail(build.ErrColumns)
	} else if f.Text != nil {
		f.Key, f.Nested = key, nested
		r.Fields = append(r.Fields, f)
	}
}

// value reads a value into a record's memory. Its text is nil for null.
func (p *parser) value(r *build.Record) build.Field {
	switch p.peek() {
	case '"':
		return build.Field{Text: r.Copy(p.unquoted())}
	case '[', '{':
		p.scratch = p.appendCompact(p.scratch[:0])
		return build.Field{Text: r.Copy(p.scratch), Compound: true}
	}
	text, typ := p.word()
	if text == nil {
		return build.Field{}
	}
	return build.Field{Text: r.Copy(text), Type: typ}
}

func (p *parser) store(r *build.Record, attrs *build.Attributes, row int) {
	if p.dialect == graphviz {
		dropGraphvizOwn(r, attrs == &p.b.Nodes)
	}
	for i := range r.Fields {
		f := &r.Fields[i]
		if f.Taken {
			continue
		}
		if holdsObjects(f) {
			note(&p.left.asText, f.Key)
		}
		c := attrs.Column(f.Key)
		if c == nil {
			continue
		}
		if p.dialect == graphviz { // which quotes its numbers too
			c.SetUntyped(row, f.Text)
			continue
		}
		if f.Type == encoding.String {
			if was, seen := p.compound[c]; !seen || was {
				p.compound[c] = f.Compound
			}
		}
		c.Set(row, f.Text, f.Type)
	}
}
