package xmlscan

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
)

// maxAttrs bounds the memory that one tag can claim.
const maxAttrs = 10_000

var errAttrs = fmt.Errorf("%w: more than %d attributes in one tag", encoding.ErrLimit, maxAttrs)

// An Attr is an attribute of a tag. Its value lies between the quotes.
type Attr struct {
	Start, NameEnd int
	Value          Span
}

// Name returns the name of the element just opened, as written.
func (s *Scanner) Name() []byte { return s.buf[s.name:s.nameEnd] }

// Prefix returns the part of Name up to and including its colon, if any.
func (s *Scanner) Prefix() []byte { return s.buf[s.name:s.local] }

// Local returns the part of Name after the prefix.
func (s *Scanner) Local() []byte { return s.buf[s.local:s.nameEnd] }

// Space returns the namespace of the element just opened. A prefix that is
// not declared stands for itself.
func (s *Scanner) Space() string {
	if s.local == s.name {
		return s.namespaces.unprefixed
	}
	prefix := s.buf[s.name : s.local-1]
	if uri := s.namespaces.prefixed[string(prefix)]; uri != "" {
		return uri
	}
	return string(prefix)
}

// AttrName returns the name of an attribute, as written.
func (s *Scanner) AttrName(a *Attr) []byte { return s.buf[a.Start:a.NameEnd] }

// Value returns the decoded value of an attribute. It may share the input.
func (s *Scanner) Value(a *Attr) []byte {
	raw := s.buf[a.Value.Start:a.Value.End]
	if a.Value.Escaped {
		return AppendValue(nil, raw)
	}
	return raw
}

// Find returns the attribute with the given name, or nil.
func (s *Scanner) Find(name string) *Attr {
	for i := range s.Attrs {
		if a := &s.Attrs[i]; string(s.AttrName(a)) == name {
			return a
		}
	}
	return nil
}

// Get returns the decoded value of the attribute with the given name.
func (s *Scanner) Get(name string) (value string, ok bool) {
	if a := s.Find(name); a != nil {
		return string(s.Value(a)), true
	}
	return "", false
}

// openingTag scans a tag whose name starts at the given position.
func (s *Scanner) openingTag(name int) outcome {
	buf := s.buf
	i, local := scanName(buf, name)
	if i == name {
		return s.failf(name-1, "this < starts no tag; write it as &lt;")
	}
	s.name, s.local, s.nameEnd = name, local, i
	s.Attrs = s.Attrs[:0]
	for {
		next := skipClass(buf, i, space)
		switch {
		case next == len(buf):
			return short
		case buf[next] == '>':
			s.End = next + 1
			return s.push()
		case buf[next] == '/' && next+1 == len(buf):
			return short
		case buf[next] == '/' && buf[next+1] == '>':
			s.End, s.Empty = next+2, true
			return s.push()
		case next == i:
			return s.unexpected(i, "a space or the end of the tag")
		}
		var result outcome
		if i, result = s.attribute(next); result != passed {
			return result
		}
	}
}

// attribute scans name="value" and returns its end.
func (s *Scanner) attribute(start int) (int, outcome) {
	buf := s.buf
	nameEnd, _ := scanName(buf, start)
	if nameEnd == start {
		return 0, s.unexpected(start, "an attribute or the end of the tag")
	}
	i := skipClass(buf, nameEnd, space)
	if i == len(buf) || buf[i] != '=' {
		return 0, s.unexpected(i, "= after the attribute's name")
	}
	i = skipClass(buf, i+1, space)
	if i == len(buf) || buf[i] != '"' && buf[i] != '\'' {
		return 0, s.unexpected(i, "a value in quotes")
	}
	quote, value, escaped := buf[i], i+1, false
	for i++; ; {
		if i = skipClass(buf, i, plainValue); i == len(buf) {
			return 0, short
		}
		c := buf[i]
		if c == quote {
			break
		}
		var result outcome
		switch c {
		case '<':
			return 0, s.failf(i, "a value holds <; close its quotes, or write &lt;")
		case '&':
			i, result = s.reference(i)
		default:
			i, result = s.char(i)
		}
		if result != passed {
			return 0, result
		}
		escaped = escaped || c == '&' || c < ' '
	}
	if len(s.Attrs) == maxAttrs {
		return 0, s.failAt(start, errAttrs)
	}
	s.Attrs = append(s.Attrs, Attr{})
	a := &s.Attrs[len(s.Attrs)-1]
	a.Start, a.NameEnd, a.Value.Start, a.Value.End, a.Value.Escaped = start, nameEnd, value, i, escaped
	return i + 1, passed
}

func (s *Scanner) unexpected(i int, want string) outcome {
	if !utf8.FullRune(s.buf[i:]) {
		return short
	}
	r, _ := utf8.DecodeRune(s.buf[i:])
	return s.failf(i, "found %q where XML needs %s", r, want)
}

// push opens the element whose tag has just been scanned.
func (s *Scanner) push() outcome {
	switch {
	case len(s.open) == build.MaxDepth:
		return s.failAt(s.Start, build.ErrDepth)
	case len(s.open) > 0:
	case s.stage == pastRootTag:
		return s.failf(s.Start, "<%s> follows the end of the document; keep one document in a file", clip(s.Name()))
	case s.stage < pastRootTag:
		s.stage = pastRootTag
	}
	if len(s.Attrs) > 1 {
		if a := s.repeatedAttr(); a != nil {
			return s.failf(a.Start, "the attribute %s appears twice in one tag; remove one", clip(s.AttrName(a)))
		}
	}
	s.open = append(s.open, element{len(s.openNames), len(s.namespaces.hidden)})
	s.openNames = append(s.openNames, s.Name()...)
	for i := range s.Attrs {
		if a := &s.Attrs[i]; s.buf[a.Start] == 'x' {
			s.namespaces.declare(s.AttrName(a), s.Value(a))
		}
	}
	return opened
}

func (s *Scanner) repeatedAttr() *Attr {
	const pairwiseUpTo = 24
	if len(s.Attrs) > pairwiseUpTo {
		seen := make(map[string]bool, len(s.Attrs))
		for i := range s.Attrs {
			name := string(s.AttrName(&s.Attrs[i]))
			if seen[name] {
				return &s.Attrs[i]
			}
			seen[name] = true
		}
		return nil
	}
	for i := 1; i < len(s.Attrs); i++ {
		a := &s.Attrs[i]
		for j := range i {
			if b := &s.Attrs[j]; s.buf[a.Start] == s.buf[b.Start] && bytes.Equal(s.AttrName(a), s.AttrName(b)) {
				return a
			}
		}
	}
	return nil
}

// closingTag scans a tag whose name starts at the given position.
func (s *Scanner) closingTag(name int) outcome {
	buf := s.buf
	if len(s.open) > 0 {
		want := s.innermost()
		if end := name + len(want); end < len(buf) && bytes.Equal(buf[name:end], want) {
			if end = skipClass(buf, end, space); end < len(buf) && buf[end] == '>' {
				s.End = end + 1
				s.pop()
				return closed
			}
		}
	}
	end, _ := scanName(buf, name)
	switch {
	case end == len(buf):
		return short
	case len(s.open) == 0:
		return s.failf(s.Start, "</%s> closes nothing; remove it", clip(buf[name:end]))
	case !bytes.Equal(buf[name:end], s.innermost()):
		return s.failf(s.Start, "</%s> does not match <%s>; close that element first", clip(buf[name:end]), clip(s.innermost()))
	}
	return s.unexpected(skipClass(buf, end, space), "the end of the tag")
}

func (s *Scanner) innermost() []byte { return s.openNames[s.open[len(s.open)-1].name:] }

func (s *Scanner) pop() {
	last := s.open[len(s.open)-1]
	s.open, s.openNames = s.open[:len(s.open)-1], s.openNames[:last.name]
	if len(s.namespaces.hidden) > last.bindings {
		s.namespaces.restore(last.bindings)
	}
}

// namespaces holds the bindings in force, and those that they hide.
type namespaces struct {
	unprefixed string
	prefixed   map[string]string
	hidden     []binding
}

type binding struct{ prefix, uri string }

// declare applies an attribute if it binds a namespace.
func (n *namespaces) declare(attr, uri []byte) {
	if prefix, ok := bytes.CutPrefix(attr, []byte("xmlns:")); ok && len(prefix) > 0 {
		n.hidden = append(n.hidden, n.swap(binding{string(prefix), string(uri)}))
	} else if string(attr) == "xmlns" {
		n.hidden = append(n.hidden, n.swap(binding{"", string(uri)}))
	}
}

func (n *namespaces) restore(count int) {
	for i := len(n.hidden) - 1; i >= count; i-- {
		n.swap(n.hidden[i])
	}
	n.hidden = n.hidden[:count]
}

// swap puts a binding in force and returns the one that it replaces.
func (n *namespaces) swap(b binding) binding {
	if b.prefix == "" {
		b.uri, n.unprefixed = n.unprefixed, b.uri
		return b
	}
	if n.prefixed == nil {
		n.prefixed = make(map[string]string)
	}
	b.uri, n.prefixed[b.prefix] = n.prefixed[b.prefix], b.uri
	return b
}
