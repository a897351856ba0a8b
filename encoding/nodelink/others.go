package nodelink

// This file deals with what no usual key marks as nodes or links: it finds links
// under other keys, and tells of all that stays unread.

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/encoding/internal/textio/cursor"
	"gdense.example/internal/text/message"
)

// leftovers records what is read neither as nodes nor as links.
type leftovers struct {
	keys        []string // the first few keys with such values
	skipped     []string // the keys of lists that are passed over
	asText      []string // the keys of lists of objects that became attributes
	objects     int      // how many objects in no list are passed over
	bareObjects int      // how many objects in no list had no ends
	sharedKeys  []string // the keys of plain values that all of those have
}

// note adds a key to a list for a message, unless that has it or is long enough.
func note(keys *[]string, key []byte) {
	if len(*keys) < message.Enumerated && !slices.Contains(*keys, string(key)) {
		*keys = append(*keys, string(key))
	}
}

func enumerate(keys []string) string {
	return message.Enumerate(len(keys), func(i int) string { return keys[i] })
}

// skipList passes over the value that comes next, for which there is no place.
func (p *parser) skipList(key string) {
	note(&p.left.skipped, []byte(key))
	p.skip()
}

// holdsObjects reports whether a value is or contains a list of objects. In the
// compact text of a value, a quote within a string has a backslash before it.
func holdsObjects(f *build.Field) bool {
	return f.Compound && (bytes.HasPrefix(f.Text, []byte("[{")) || bytes.Contains(f.Text, []byte(`[{"`)))
}

// noteBare looks at an object that has no ends, for keys that could be named as ends.
func (l *leftovers) noteBare(r *build.Record) {
	if l.bareObjects++; l.bareObjects == 1 {
		for _, f := range r.Fields {
			if !f.Compound {
				l.sharedKeys = append(l.sharedKeys, string(f.Key))
			}
		}
		return
	}
	l.sharedKeys = slices.DeleteFunc(l.sharedKeys, func(key string) bool { return r.Find(key) == nil })
}

// adviceForBare recommends the options for the ends, if with them the objects
// without ends would be links. One object alone is no list of links.
func (p *parser) adviceForBare() string {
	if len(p.left.sharedKeys) < 2 || p.left.bareObjects == 1 && !p.inArray {
		return ""
	}
	return p.endsAdvice()
}

// adviceForLink recommends those options for a link without the usual ends, if it
// is the first and two of its values could be nodes.
func (p *parser) adviceForLink(r *build.Record) string {
	ids := p.knownIDs()
	var asIDs, asPositions int
	for _, f := range r.Fields {
		if f.Compound || string(f.Key) == "id" {
			continue
		}
		if _, ok := ids.Find(string(f.Text)); ok || p.b.NumNodes() == 0 {
			asIDs++
		}
		if position, ok := names.Integer(f.Text); ok && position <= uint64(p.b.NumNodes()) {
			asPositions++
		}
	}
	if p.b.NumEdges() > 0 || max(asIDs, asPositions) < 2 {
		return ""
	}
	return p.endsAdvice()
}

func (p *parser) otherMembers() string {
	if len(p.left.keys) == 0 {
		return ""
	}
	return "; the file has " + enumerate(p.left.keys)
}

func (p *parser) warnOfLeftovers() {
	b, left := p.b, &p.left
	switch {
	case p.hasLinks || b.NumEdges() > 0:
	case p.lists == 0:
		b.Warnf("the objects are read as nodes, without edges%s", p.adviceForBare())
	default:
		b.Warnf(`the file has nodes but no "links" or "edges"%s`, p.otherMembers())
	}
	for _, name := range left.skipped {
		b.Warnf("a further list, %s, is not read", message.Quote(name))
		b.Omit("the further " + name)
	}
	if len(left.asText) > 0 {
		b.Warnf("the objects listed under %s are read as the text of an attribute, not as nodes or edges", enumerate(left.asText))
	}
	if left.objects > 0 {
		b.Warnf("what is neither a node nor a link is not read: %s%s", message.Count(left.objects, "object"), p.otherMembers())
		b.Omit("the objects that are neither nodes nor links")
	}
}

// byNode matches the start of an object that may hold each node's neighbours: its
// first member is an array, or an object that is empty or opens with an object.
var byNode = regexp.MustCompile(`^\{` + keyPattern + `(\[|\{\s*\}|\{` + keyPattern + `\{)`)

const keyPattern = `\s*"(\\.|[^"\\])*"\s*:\s*`

// atLinksByNode reports whether such an object comes next.
func (p *parser) atLinksByNode() bool {
	const window = 1 << 10 // far longer than two ids
	return byNode.Match(p.Ahead(window))
}

// findLinks looks for the links among the other members of a graph that has no
// list of them, and takes the first member that holds some.
func (p *parser) findLinks(graph *build.Record) {
	var ids *names.Table
	for i := range graph.Fields {
		f := &graph.Fields[i]
		if !f.Compound || f.Taken || p.hasLinks || p.b.NumEdges() > 0 {
			continue
		}
		if ids == nil {
			ids = p.knownIDs()
		}
		isNamedLinks := slices.Contains(linkLists, strings.ToLower(string(f.Key)))
		switch {
		case bytes.HasPrefix(f.Text, []byte("[{")):
			f.Taken = p.takeListOfLinks(f, ids)
		case f.Text[0] == '{' && (ids.Len() > 0 || isNamedLinks):
			f.Taken = p.takeLinksByNode(f, ids, isNamedLinks)
		}
		if isNamedLinks && !f.Taken {
			f.Taken = true // as links by their ids, or else for the error
			p.reread(f, func() { p.list(string(f.Key), &p.hasLinks, p.link) })
		}
	}
}

// knownIDs returns every text by which a link could name a node.
func (p *parser) knownIDs() *names.Table {
	ids := new(names.Table)
	for _, key := range idKeys {
		if c := p.b.Nodes.Find(key); c != nil {
			for _, id := range c.Values.All() {
				ids.InternString(id.Text)
			}
		}
	}
	return ids
}

// reread calls read with the lexer at the start of a value that was kept as text.
func (p *parser) reread(f *build.Field, read func()) {
	outer := p.Cursor
	inner, err := cursor.New(context.Background(), bytes.NewReader(f.Text), encoding.ReadOptions{Charset: "utf-8"})
	if err == nil {
		p.Cursor = inner
		read()
		p.Cursor, err = outer, inner.Err()
	}
	if err != nil {
		p.Fail(fmt.Errorf("in %s: %w", message.Quote(f.Key), build.Split(err).Err))
	}
}

// takeListOfLinks reads a list of objects as the links, if the first has two ends
// and, in a file with nodes, those are nodes.
func (p *parser) takeListOfLinks(f *build.Field, ids *names.Table) bool {
	var first build.Record
	p.reread(f, func() {
		for range p.items {
			p.object(&first, false)
			break
		}
	})
	source, target := p.findEnds(&first)
	if source == nil {
		if p.lists == 0 && p.left.bareObjects == 0 {
			p.left.noteBare(&first)
			p.inArray = true
		}
		return false
	}
	_, hasSource := ids.Find(string(source.Text))
	_, hasTarget := ids.Find(string(target.Text))
	if p.b.NumNodes() > 0 && (!hasSource || !hasTarget) {
		return false
	}
	if p.b.Source == "" && p.b.Target == "" {
		p.b.Warnf("the objects listed under %s are read as the links", message.Quote(f.Key))
	}
	p.reread(f, func() { p.list(string(f.Key), &p.hasLinks, p.link) })
	return true
}

// takeLinksByNode reads an object that has the neighbours of each node, if it
// names only nodes. In a file without nodes, those are its own keys. Under a key
// such as "links", it is enough that its keys are declared nodes. Where an
// undirected graph has every link at both its ends, each gives one edge.
func (p *parser) takeLinksByNode(f *build.Field, ids *names.Table, isNamedLinks bool) bool {
	var keys []string
	p.reread(f, func() {
		for key := range p.members {
			keys = append(keys, string(key))
			p.skip()
		}
	})
	declaresNodes := ids.Len() == 0
	if declaresNodes {
		ids = new(names.Table)
		for _, key := range keys {
			ids.InternString(key)
		}
	}
	fits := !slices.ContainsFunc(keys, func(key string) bool {
		_, isNode := ids.Find(key)
		return !isNode
	})
	if !fits {
		return false
	}
	var ends names.Table
	listed := make(map[[2]int32]int)
	p.eachNeighbour(f, func(_ *build.Record, source, target *build.Field) {
		_, isNode := ids.Find(string(target.Text))
		mayBeNew := isNamedLinks && !declaresNodes && len(target.Text) > 0 && !target.Compound
		fits = fits && (isNode || mayBeNew)
		listed[[2]int32{ends.Intern(source.Text), ends.Intern(target.Text)}]++
	})
	if !fits || len(listed) == 0 && !isNamedLinks {
		return false
	}
	mirrored := p.b.Direction != build.Directed
	for e, count := range listed {
		mirrored = mirrored && listed[[2]int32{e[1], e[0]}] == count
	}
	for i := 0; declaresNodes && i < len(keys); i++ {
		p.addNode(&build.Record{Fields: []build.Field{{Key: []byte("id"), Text: []byte(keys[i])}}})
	}
	p.eachNeighbour(f, func(r *build.Record, source, target *build.Field) {
		if !mirrored || ends.Intern(source.Text) <= ends.Intern(target.Text) {
			p.connect(r, source, target)
		}
	})
	p.lists++
	p.hasLinks, p.linksByNode = true, string(f.Key)
	return true
}

// eachNeighbour visits the links of an object by node. A node's neighbours are a
// list of ids or of objects with a target, or else an object that has a weight or
// attributes for each id. Anything else is visited with an empty target.
func (p *parser) eachNeighbour(f *build.Field, visit func(r *build.Record, source, target *build.Field)) {
	r := &p.element
	visitMember := func(source *build.Field, key []byte) {
		r.Reset()
		target := &build.Field{Text: r.Copy(key)}
		if p.peek() == '{' {
			p.object(r, false)
		} else {
			p.member(r, []byte(column.Weight), false)
		}
		visit(r, source, target)
	}
	visitItem := func(source *build.Field) {
		if r.Reset(); p.peek() == '{' {
			p.object(r, false)
		} else {
			p.member(r, []byte("target"), false)
		}
		visit(r, source, cmp.Or(findUsual(r, 1, nil), r.Find("id"), r.Find("node"), new(build.Field)))
	}
	p.reread(f, func() {
		for key := range p.members {
			source := &build.Field{Text: bytes.Clone(key)}
			switch p.peek() {
			case '[':
				for range p.items {
					visitItem(source)
				}
			case '{':
				for key := range p.members {
					visitMember(source, key)
				}
			default:
				p.skip()
				visit(r, source, new(build.Field))
			}
		}
	})
}
