package xmlscan

import (
	"bytes"
	"fmt"
	"io"
	"iter"
	"math"
	"unicode/utf8"

	"gdense.example/encoding/internal/build"
)

// An entity is a text that the document declares under a name.
type entity struct {
	name string
	text []byte

	// cost bounds the bytes and the work of one expansion, and height is how
	// deep it nests. Both are 0 until the entity is measured.
	cost      int64
	height    int
	measuring bool
	checked   bool
}

const (
	// maxCost keeps sums of costs from overflowing.
	maxCost = math.MaxInt64 / 4

	// escapeCost is how much longer a quote or a line end grows when escaped.
	escapeCost = len("&#10;") - 1
)

// declareEntity records an entity. The first declaration of a name counts.
func (s *Scanner) declareEntity(name, literal []byte) {
	if _, builtIn := referent(name); builtIn || s.entities[string(name)] != nil {
		return
	}
	// Character references are replaced now, and the others on use.
	var text []byte
	literal = appendLines(nil, literal)
	for i := 0; i < len(literal); i++ {
		if hasPrefix(literal[i:], "&#") {
			end := referenceEnd(literal, i)
			if r, ok := referent(literal[i+1 : end]); ok && hasPrefix(literal[end:], ";") {
				text, i = utf8.AppendRune(text, r), end
				continue
			}
		}
		text = append(text, literal[i])
	}
	s.entities[string(name)] = &entity{name: string(name), text: text}
}

// A use is a reference to a declared entity.
type use struct {
	*entity
	start, end int
	inValue    bool
}

// uses yields the references to declared entities in content or in a value.
func (s *Scanner) uses(text []byte, inValue bool) iter.Seq[use] {
	return func(yield func(use) bool) {
		inTag, quote := false, byte(0)
		for i := 0; i < len(text); i++ {
			switch c := text[i]; {
			case c == '&' && (!inTag || quote != 0):
				end := referenceEnd(text, i)
				e := s.entities[string(text[i+1:end])]
				if e != nil && hasPrefix(text[end:], ";") && !yield(use{e, i, end + 1, inValue || inTag}) {
					return
				}
			case quote != 0:
				if c == quote {
					quote = 0
				}
			case inTag && (c == '"' || c == '\''):
				quote = c
			case c == '>':
				inTag = false
			case c == '<':
				n := opaqueLength(text[i:])
				i, inTag = i+max(n-1, 0), n == 0
			}
		}
	}
}

// expandEntities replaces the references in the rest of the document. It
// measures first, so that a bomb is refused before anything is allocated.
func (s *Scanner) expandEntities() outcome {
	if s.source != nil {
		whole := bytes.NewBuffer(s.buf)
		_, err := io.Copy(whole, s.source)
		if s.buf, s.source = whole.Bytes(), nil; err != nil {
			return s.failAt(len(s.buf), err)
		}
	}
	body := s.buf[s.End:]
	size := int64(len(s.buf))
	grown := size
	for u := range s.uses(body, false) {
		err := s.measure(u.entity, 0)
		if grown = min(grown+u.cost, maxCost); err == nil {
			err = s.limits.CheckExpansion(size, grown)
		}
		if err == nil && (u.cost > build.MaxToken || grown > math.MaxInt) {
			err = build.ErrToken
		}
		if err != nil {
			return s.failAt(s.End+u.start, err)
		}
	}
	if grown == size {
		return passed
	}
	out, done := append(make([]byte, 0, grown), s.buf[:s.End]...), 0
	for u := range s.uses(body, false) {
		out, done = append(out, body[done:u.start]...), u.end
		from := len(out)
		out = s.appendEntity(out, u)
		if err := s.ctx.Err(); err != nil {
			return s.failAt(0, err)
		}
		if !u.inValue && !u.checked {
			if u.checked = true; !s.isBalanced(out[from:]) {
				return s.failf(s.End+u.start, "the text of &%s; is not well-formed, or needs another file; mend its declaration", clip([]byte(u.name)))
			}
		}
	}
	s.buf = append(out, body[done:]...)
	return passed
}

// measure sets the cost and height of an entity that is used at some depth.
func (s *Scanner) measure(e *entity, depth int) error {
	switch {
	case e.measuring:
		return fmt.Errorf("the entity &%s; contains itself; mend its declaration", clip([]byte(e.name)))
	case depth+e.height > build.MaxDepth:
		return build.ErrDepth
	case e.height > 0:
		return nil
	}
	e.measuring, e.cost, e.height = true, int64(len(e.text))+1, 1
	for _, c := range e.text {
		if c < ' ' || c == '"' || c == '\'' {
			e.cost += int64(escapeCost)
		}
	}
	for u := range s.uses(e.text, false) {
		if err := s.measure(u.entity, depth+1); err != nil {
			return err
		}
		e.cost, e.height = min(e.cost+u.cost, maxCost), max(e.height, u.height+1)
	}
	e.measuring = false
	return nil
}

func (s *Scanner) appendEntity(dst []byte, u use) []byte {
	markup := !u.inValue && bytes.IndexByte(u.text, '<') >= 0
	done := 0
	for inner := range s.uses(u.text, u.inValue) {
		dst = appendLiteral(dst, u.text[done:inner.start], u.inValue, markup)
		dst, done = s.appendEntity(dst, inner), inner.end
	}
	return appendLiteral(dst, u.text[done:], u.inValue, markup)
}

// appendLiteral appends part of an entity's text. Quotes must not end the value
// that they land in, and line ends are escaped so that line numbers stay true.
func appendLiteral(dst, text []byte, inValue, markup bool) []byte {
	if markup {
		return append(dst, text...)
	}
	for _, c := range text {
		switch {
		case inValue && IsSpace(c):
			dst = append(dst, ' ')
		case c == '\n' || c == '\r' || inValue && (c == '"' || c == '\''):
			dst = append(dst, '&', '#', '0'+c/10, '0'+c%10, ';')
		default:
			dst = append(dst, c)
		}
	}
	return dst
}

func (s *Scanner) isBalanced(content []byte) bool {
	fragment := NewFragment(s.ctx, content)
	for fragment.Child() {
		fragment.Skip()
	}
	return fragment.Err() == nil
}
