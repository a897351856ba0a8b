package pajek

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"strconv"

	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/internal/text/message"
)

// counts returns the numbers after *Vertices, before any comment.
func counts(text []byte) []uint64 {
	text, _, _ = bytes.Cut(text, []byte{'%'})
	return lines.Counts(lines.Trim(bytes.TrimLeft(text, ":")))
}

func (p *parser) openVertices(rest []byte) error {
	numbers := counts(rest)
	if len(numbers) == 0 || len(numbers) > 2 {
		return errors.New("*Vertices needs the number of vertices, and for two modes the number in the first")
	}
	if err := p.b.CheckClaim(max(p.in.Size(), p.in.Offset()+int64(len(p.in.Peek()))), numbers[0]); err != nil {
		return err
	}
	p.order, p.section = int(numbers[0]), p.vertex
	if len(numbers) == 2 {
		if numbers[1] > numbers[0] {
			return fmt.Errorf("the first mode has %d vertices, but the network only %d", numbers[1], numbers[0])
		}
		p.firstMode = int(numbers[1])
	}
	return nil
}

// vertex reads a number, a label, coordinates and parameters.
func (p *parser) vertex() error {
	if string(p.fields[0].text) == "0" && p.labels.Len() == 0 && p.base == 1 {
		p.base = 0
	}
	node, err := p.numbered(p.fields[0].text)
	if err != nil {
		return err
	}
	row, rest := int(node), p.fields[1:]
	if len(rest) == 0 {
		return nil
	}
	p.labels.Set(row, rest[0].text, false)
	if !rest[0].quoted {
		rest = p.bareLabel(row, rest)
	}
	rest = rest[1:]
	axes := []string{"x", "y", "z"}
	if len(rest) == 1 || len(rest) > 1 && !rest[1].isValue() {
		axes = []string{"value"} // as Infomap weighs a vertex
	}
	for _, axis := range axes {
		if len(rest) > 0 && rest[0].isValue() {
			rest[0].store(p.b.Nodes.Named(axis), row)
			rest = rest[1:]
		}
	}
	storeParameters(&p.b.Nodes, row, rest)
	return nil
}

// bareLabel takes words without quotes as one label, if nothing else is on the
// line but coordinates. It returns the fields from the label's last word on.
func (p *parser) bareLabel(row int, fields []field) []field {
	var words [][]byte
	for _, f := range fields {
		if len(words) > 0 && f.isNumber() {
			break
		}
		if f.quoted || len(words) > 0 && (f.isTime() || isShape(f.text) || isParameter(f.text)) {
			return fields
		}
		words = append(words, f.text)
	}
	if len(words) > 1 {
		p.labels.Set(row, bytes.Join(words, []byte{' '}), false)
	}
	return fields[len(words)-1:]
}

func isParameter(word []byte) bool {
	switch string(word) {
	case "ic", "bc", "bw", "lc", "x_fact", "y_fact", "s_size", "fos", "sh":
		return true
	}
	return false
}

// numbered returns the position of the vertex with the given number.
func (p *parser) numbered(text []byte) (int32, error) {
	number, ok := names.Integer(text)
	if !ok {
		number, ok = names.Integer(build.PlainInteger(text))
	}
	switch {
	case !ok:
		return 0, fmt.Errorf("%s is not the number of a vertex", message.Quote(text))
	case number < uint64(p.base) || number >= uint64(p.base)+uint64(p.order):
		return 0, fmt.Errorf("there is no vertex %d; *Vertices declares %d, which count from %d", number, p.order, p.base)
	}
	return int32(number - uint64(p.base)), nil
}

// end returns the vertex that an edge names by its number or, as NetworkX
// allows, by its label.
func (p *parser) end(f field) (int32, error) {
	node, err := p.numbered(f.text)
	if err == nil || f.isNumber() {
		return node, err
	}
	if p.byLabel == nil {
		p.byLabel = make(map[string]int32)
		p.labels.Close()
		for row, label := range p.labels.All() {
			if _, repeated := p.byLabel[label.Text]; repeated {
				row = -1
			}
			p.byLabel[label.Text] = int32(row)
		}
	}
	if node, ok := p.byLabel[string(f.text)]; ok && node >= 0 {
		return node, nil
	}
	return 0, err
}

// values is a partition, a vector or a permutation that is being read.
type values struct {
	kind, name     string
	expected, read int // expected is -1 before its *Vertices
}

// openValues makes the values an attribute if there is one for each vertex of
// the network that was read.
func (p *parser) openValues(rest []byte) error {
	v := p.values
	if numbers := counts(rest); len(numbers) == 0 || p.networks > 0 || p.order < 0 || numbers[0] != uint64(p.order) {
		p.values = nil
		p.b.Omit("the partitions and vectors of other networks")
		return nil
	}
	name := cmp.Or(v.name, v.kind)
	if p.valueNames[name]++; p.valueNames[name] > 1 {
		name += "_" + strconv.Itoa(p.valueNames[name])
	}
	c := p.b.Nodes.Named(name)
	v.expected, p.section = p.order, func() error {
		for _, f := range p.fields {
			if v.read == v.expected {
				return fmt.Errorf("the %s has more than its %d values", v.kind, v.expected)
			}
			f.store(c, v.read)
			v.read++
		}
		return nil
	}
	return nil
}
