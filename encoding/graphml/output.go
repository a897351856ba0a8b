package graphml

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/export"
	"gdense.example/encoding/internal/pipeline"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/xmlscan"
	"gdense.example/internal/schema"
)

// An output writes escaped XML, and remembers the text that it had to change.
// The zero value only collects it in buf.
type output struct {
	buf  []byte
	sink *sink

	changed []string // the first few, and one more if there are more
}

// A sink stops a writer once its context is done, and keeps its first error.
type sink struct {
	ctx context.Context
	w   io.Writer
	err error
}

func (s *sink) write(p []byte) {
	if s.err == nil {
		s.err = s.ctx.Err()
	}
	if s.err == nil {
		_, s.err = s.w.Write(p)
	}
}

const (
	bufferSize = 128 << 10

	// mostListed is how many changed texts a warning quotes.
	mostListed = 5
)

func newOutput(ctx context.Context, w io.Writer) *output { return &output{sink: &sink{ctx: ctx, w: w}} }

// spare returns an empty slice to append to and hand to put, which then copies nothing.
func (o *output) spare() []byte { return o.buf[len(o.buf):] }

// put writes text. The first error is kept for finish.
func (o *output) put(text []byte) {
	if o.sink == nil || len(o.buf)+len(text) < bufferSize {
		o.buf = append(o.buf, text...)
		return
	}
	o.flush()
	o.sink.write(text)
}

func (o *output) flush() {
	o.sink.write(o.buf)
	o.buf = o.buf[:0]
}

func (o *output) failed() bool { return o.sink != nil && o.sink.err != nil }

// writeBlocks writes count blocks in order, which fill makes on several cores.
// Each core has a W of its own.
func writeBlocks[W any](o *output, count int, fill func(worker *W, out *output, block int)) {
	type block struct {
		worker W
		out    output
		number int
	}
	o.flush()
	next := 0
	o.sink.err = cmp.Or(o.sink.err, pipeline.Run(o.sink.ctx, func(b *block) (bool, error) {
		b.number, next = next, next+1
		return b.number < count, nil
	}, func(b *block) {
		b.out = output{buf: b.out.buf[:0]}
		fill(&b.worker, &b.out, b.number)
	}, func(b *block) error {
		for _, text := range b.out.changed {
			o.noteChanged(text)
		}
		o.sink.write(b.out.buf)
		return o.sink.err
	}))
}

// finish flushes the output and warns of the text that was changed.
func (o *output) finish(warn func(string)) error {
	o.flush()
	if o.failed() || len(o.changed) == 0 {
		return o.sink.err
	}
	var quoted []string
	for _, text := range o.changed[:min(len(o.changed), mostListed)] {
		quoted = append(quoted, fmt.Sprintf("%.60q", text))
	}
	list := strings.Join(quoted, ", ")
	if len(o.changed) > mostListed {
		list += " and others"
	}
	warn("XML cannot hold some characters in " + list + "; they are replaced")
	return nil
}

func (o *output) noteChanged(text string) {
	if len(o.changed) <= mostListed && !slices.Contains(o.changed, text) {
		o.changed = append(o.changed, text)
	}
}

// appendEscaped appends text as the content of an element, or as an attribute
// value in double quotes.
func (o *output) appendEscaped(dst []byte, text string, inAttr bool) []byte {
	dst, replaced := xmlscan.AppendEscaped(dst, text, inAttr)
	if replaced {
		o.noteChanged(text)
	}
	return dst
}

// appendAttr appends a space and name="value".
func (o *output) appendAttr(dst []byte, name, value string) []byte {
	dst = append(append(append(dst, ' '), name...), '=', '"')
	return append(o.appendEscaped(dst, value, true), '"')
}

func (o *output) appendValue(dst []byte, v encoding.Value) []byte {
	if v.HTML {
		dst = append(dst, htmlMark...)
	}
	return o.appendEscaped(dst, v.Text, false)
}

// appendData appends a <data> element whose name has the given prefix.
func (o *output) appendData(dst, prefix []byte, id string, v encoding.Value) []byte {
	dst = append(append(append(dst, '<'), prefix...), `data key="`...)
	dst = append(o.appendEscaped(dst, id, true), '"', '>')
	dst = o.appendValue(dst, v)
	return append(append(append(dst, "</"...), prefix...), "data>"...)
}

// legalNames returns, by position, a replacement for each of n distinct names
// that XML cannot hold. The names stay distinct.
func (o *output) legalNames(n int, name func(int) string) map[int]string {
	var illegal []int
	for i := range n {
		if text := name(i); xmlscan.ReplaceIllegal(text) != text {
			illegal = append(illegal, i)
		}
	}
	if illegal == nil {
		return nil
	}
	taken := make(uniqueNames, n)
	for i := range n {
		taken.claim(name(i))
	}
	replaced := make(map[int]string, len(illegal))
	for _, i := range illegal {
		o.noteChanged(name(i))
		replaced[i] = taken.claim(xmlscan.ReplaceIllegal(name(i)))
	}
	return replaced
}

// uniqueNames maps each name that is taken to the last suffix tried on it.
type uniqueNames map[string]int

// claim takes and returns name, or else the first free of name_2, name_3 and so on.
func (u *uniqueNames) claim(name string) string {
	if *u == nil {
		*u = make(uniqueNames)
	}
	free := name
	for (*u)[free] > 0 {
		(*u)[name]++
		free = name + "_" + strconv.Itoa((*u)[name])
	}
	(*u)[free] = 1
	return free
}

// A newKey is a key that a writer declares for a column.
type newKey struct {
	*encoding.Column
	domain   domain
	id, name string
}

// newKeys gives each column an id that is not taken. That is its name where
// the schema allows, since some programs show only the id.
func (o *output) newKeys(dom domain, columns encoding.Table, taken *uniqueNames) []newKey {
	replaced := o.legalNames(len(columns), func(i int) string { return columns[i].Name })
	keys := make([]newKey, len(columns))
	for i, c := range columns {
		k := newKey{Column: c, domain: dom, id: c.Name, name: c.Name}
		if name, ok := replaced[i]; ok {
			k.name = name
		}
		if !xmlscan.IsToken(k.id) {
			k.id = "d"
		}
		k.id = taken.claim(k.id)
		keys[i] = k
	}
	return keys
}

// appendKey appends a <key> element whose name has the given prefix.
func (o *output) appendKey(dst, prefix []byte, k newKey) []byte {
	dst = fmt.Appendf(dst, `<%skey id="%s" for="%s"`, prefix, k.id, k.domain)
	dst = o.appendAttr(o.appendAttr(dst, "attr.name", k.name), "attr.type", typeNameOf(k.Column))
	if k.Default == nil {
		return append(dst, "/>"...)
	}
	dst = o.appendValue(fmt.Appendf(dst, "><%sdefault>", prefix), *k.Default)
	return fmt.Appendf(dst, "</%sdefault></%[1]skey>", prefix)
}

// typeNameOf returns a column's attr.type, which is int for integers that
// surely fit 32 bits.
func typeNameOf(c *encoding.Column) string {
	const digits = 9 // Any integer of so many characters is below 2³¹.
	if c.Type != encoding.Int || c.Default != nil && len(c.Default.Text) > digits {
		return export.TypeNames[c.Type]
	}
	// A forest's number always fits, and spelling one for each edge just to see that is slow.
	if _, computed := c.Values.(*column.Func); computed && schema.Lookup(c.Name).Colors {
		return "int"
	}
	for _, v := range c.Values.All() {
		if len(v.Text) > digits {
			return export.TypeNames[c.Type]
		}
	}
	return "int"
}
