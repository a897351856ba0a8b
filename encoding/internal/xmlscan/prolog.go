package xmlscan

import (
	"bufio"
	"bytes"
	"context"
	"io"
	"regexp"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/textio/charset"
)

// declaration matches an XML declaration. Its group is the encoding, in quotes.
var declaration = regexp.MustCompile(`^<\?xml\s+version\s*=\s*(?:"1\.\d+"|'1\.\d+')` +
	`(?:\s+encoding\s*=\s*("[A-Za-z][\w.-]*"|'[A-Za-z][\w.-]*'))?` +
	`(?:\s+standalone\s*=\s*(?:"yes"|"no"|'yes'|'no'))?\s*\?>`)

// DeclaredEncoding returns the encoding that the start of a file declares, if
// it does so in a superset of ASCII.
func DeclaredEncoding(head []byte) string {
	match := declaration.FindSubmatch(head[skipClass(head, 0, space):])
	if match == nil {
		return ""
	}
	return string(bytes.Trim(match[1], `"'`))
}

func (s *Scanner) leaveStart() { s.stage = max(s.stage, inProlog) }

// instruction scans a processing instruction or the XML declaration.
func (s *Scanner) instruction(i int) outcome {
	end, result := s.instructionEnd(i, s.stage == atStart)
	if result == passed {
		s.leaveStart()
	}
	return s.pass(end, result)
}

func (s *Scanner) instructionEnd(i int, first bool) (int, outcome) {
	name := i + len(instructionOpen)
	end, result := s.through(name, instructionClose)
	if result != passed {
		return i, result
	}
	nameEnd, _ := scanName(s.buf, name)
	switch {
	case nameEnd == name || !IsSpace(s.buf[nameEnd]) && nameEnd != end-len(instructionClose):
		return i, s.failf(i, "this <? is not followed by a name; remove it")
	case !bytes.EqualFold(s.buf[name:nameEnd], []byte("xml")):
		return end, passed
	case !first:
		return i, s.failf(i, "an XML declaration may only start the file; keep one document in a file")
	}
	match := declaration.FindSubmatchIndex(s.buf[i:end])
	if match == nil {
		return i, s.failf(i, `the XML declaration is malformed; write <?xml version="1.0" encoding="UTF-8"?>`)
	}
	s.Declaration = i
	if match[2] >= 0 {
		s.Encoding = Span{Start: i + match[2] + 1, End: i + match[3] - 1}
	}
	return end, passed
}

// doctype scans a document type declaration from after its keyword. Of the
// grammar within, it checks only what it takes to find the entities.
func (s *Scanner) doctype(i int) outcome {
	s.entities = make(map[string]*entity)
	i, result := s.unquoted(i, "[>")
	if result == passed && s.buf[i] == '[' {
		i, result = s.internalSubset(i + 1)
	}
	if result != passed {
		return result
	}
	s.End, s.stage = i+1, pastDoctype
	if len(s.entities) == 0 {
		return passed
	}
	return s.expandEntities()
}

// internalSubset scans the declarations in brackets, and returns the position
// of the > that follows them.
func (s *Scanner) internalSubset(i int) (int, outcome) {
	result := passed
	for result == passed {
		i = skipClass(s.buf, i, space)
		switch rest := s.buf[i:]; {
		case hasPrefix(rest, "]"):
			if i = skipClass(s.buf, i+1, space); !hasPrefix(s.buf[i:], ">") {
				return i, s.unexpected(i, "the end of the DOCTYPE")
			}
			return i, passed
		case len(rest) < len(commentOpen):
			result = short
		case hasPrefix(rest, commentOpen):
			i, result = s.comment(i)
		case hasPrefix(rest, instructionOpen):
			i, result = s.instructionEnd(i, false)
		case hasPrefix(rest, "<!"):
			i, result = s.markupDeclaration(i)
		case rest[0] == '%':
			i, result = s.through(i, ";")
		default:
			result = s.unexpected(i, "a declaration")
		}
	}
	return i, result
}

var internalEntity = regexp.MustCompile(`^<!ENTITY\s+([^\s%"']+)\s+("[^"]*"|'[^']*')\s*$`)

func (s *Scanner) markupDeclaration(i int) (int, outcome) {
	end, result := s.unquoted(i, ">")
	if result != passed {
		return i, result
	}
	text := s.buf[i:end]
	if match := internalEntity.FindSubmatch(text); match != nil {
		s.declareEntity(match[1], match[2][1:len(match[2])-1])
	} else if hasPrefix(text, "<!ATTLIST") && bytes.ContainsAny(text, `"'`) {
		s.AttrDefaults = true
	}
	return end + 1, passed
}

// unquoted returns the position of the first of the stops outside quotes.
func (s *Scanner) unquoted(start int, stops string) (int, outcome) {
	for i := start; ; i++ {
		n := bytes.IndexAny(s.buf[i:], stops+`"'`)
		if n < 0 {
			return start, short
		}
		i += n
		quote := s.buf[i]
		if quote != '"' && quote != '\'' {
			return i, s.chars(start, i)
		}
		if n = bytes.IndexByte(s.buf[i+1:], quote); n < 0 {
			return start, short
		}
		i += n + 1
	}
}

// HeadSize is how much of a file is searched for its declaration.
const HeadSize = 4 << 10

// Open is [NewStream] for a file in any character set. It also returns a
// preview of the file's start.
func Open(ctx context.Context, r io.Reader, opts encoding.ReadOptions) (s *Scanner, head []byte, err error) {
	buffered := bufio.NewReaderSize(r, HeadSize)
	head, err = buffered.Peek(HeadSize)
	if err != nil && err != io.EOF { //nolint:errorlint // A wrapped EOF is a fault.
		return nil, nil, ErrorAfter(ctx, head, err)
	}
	head = bytes.Clone(charset.Preview(head))
	if r, err = charset.NewReader(buffered, DeclaredEncoding(head), opts); err != nil {
		return nil, nil, ErrorAfter(ctx, nil, err)
	}
	return NewStream(ctx, r, build.NewContext(opts)), head, nil
}
