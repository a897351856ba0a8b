package pajek

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/rows/lines"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/internal/text/message"
)

// openEdges opens a section of edges, whose heading may go on with a relation,
// as in :2 "likes".
func (p *parser) openEdges(keyword string, rest []byte) error {
	if p.networks > 0 {
		return nil
	}
	if p.order < 0 {
		return errors.New("the edges come before the *Vertices line that a Pajek network starts with")
	}
	p.relation = nil
	if text, ok := bytes.CutPrefix(rest, []byte{':'}); ok {
		number, name := lines.Field(lines.Trim(text))
		p.relations[string(number)] = cmp.Or(unquote(name), p.relations[string(number)], string(number))
		p.relation = []byte(p.relations[string(number)])
	}
	p.direction, p.section = build.Undirected, p.edge
	if strings.HasPrefix(keyword, "arc") || keyword == "matrix" && p.firstMode == 0 {
		p.direction = build.Directed
	}
	if strings.HasSuffix(keyword, "list") {
		p.section = p.neighbours
	} else if keyword == "matrix" {
		p.matrix, p.section = &matrix{rows: int64(p.order), columns: int64(p.order)}, p.entries
		if p.firstMode > 0 {
			p.matrix.rows, p.matrix.columns = int64(p.firstMode), int64(p.order-p.firstMode)
		}
	} else if count, err := strconv.ParseInt(string(rest), 10, 30); err == nil {
		p.announced = p.b.NumEdges() + int(count)
	}
	return nil
}

func (p *parser) add(source, target int32, relation []byte) (int, error) {
	row, err := p.b.AddEdge(source, target, p.direction)
	if err == nil && relation != nil {
		p.b.Edges.Named("relation").Set(row, relation, encoding.String)
		err = p.b.Repeat(len(relation))
	}
	return row, err
}

// takeRelation takes a prefix such as "2:" off the fields of a line.
func (p *parser) takeRelation() (relation []byte, fields []field) {
	number, ok := bytes.CutSuffix(p.fields[0].text, []byte{':'})
	if !ok || p.fields[0].quoted || len(p.fields) == 1 {
		return p.relation, p.fields
	}
	if _, known := p.relations[string(number)]; !known {
		p.relations[string(number)] = string(number)
	}
	return []byte(p.relations[string(number)]), p.fields[1:]
}

// edge reads two ends, a weight and parameters.
func (p *parser) edge() error {
	relation, fields := p.takeRelation()
	if len(fields) < 2 {
		return errors.New("an edge needs two vertices")
	}
	source, errSource := p.end(fields[0])
	target, errTarget := p.end(fields[1])
	if err := cmp.Or(errSource, errTarget); err != nil {
		return err
	}
	row, err := p.add(source, target, relation)
	if fields = fields[2:]; len(fields) > 0 && fields[0].isValue() {
		fields[0].store(p.b.Edges.Named(column.Weight), row)
		fields, p.weighted = fields[1:], true
	}
	if len(fields) > 0 && fields[0].isValue() && !p.surplus {
		p.surplus = true
		p.b.Warnf("line %d has more numbers than two ends and a weight; if it lists neighbours, its heading should be *Arcslist or *Edgeslist", p.in.Line)
	}
	for len(fields) > 0 && fields[0].isValue() {
		fields = fields[1:]
	}
	storeParameters(&p.b.Edges, row, fields)
	return err
}

// neighbours reads a vertex and the vertices that it is joined to. Pajek ignores
// the signs of their numbers.
func (p *parser) neighbours() error {
	relation, fields := p.takeRelation()
	var source int32
	for i, f := range fields {
		if f.isNumber() {
			f.text = bytes.TrimPrefix(f.text, []byte{'-'})
		}
		node, err := p.end(f)
		if i == 0 {
			source = node
		} else if err == nil {
			_, err = p.add(source, node, relation)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// A matrix is read entry by entry, since long rows may be wrapped.
type matrix struct{ rows, columns, read int64 }

func (p *parser) entries() error {
	m := p.matrix
	if m.read == 0 && p.firstMode > 0 && len(p.fields) == p.order {
		m.rows, m.columns = int64(p.order), int64(p.order) // both modes along both sides
	}
	for _, f := range p.fields {
		if m.read == m.rows*m.columns {
			return fmt.Errorf("the matrix has more than its %d × %d entries", m.rows, m.columns)
		}
		if !f.isValue() {
			return fmt.Errorf("the entry %s of the matrix is not a number", message.Quote(f.text))
		}
		at := m.read
		m.read++
		if value, _ := strconv.ParseFloat(string(f.text), 64); value == 0 {
			continue
		}
		row, err := p.add(int32(at/m.columns), int32(at%m.columns+int64(p.order)-m.columns), p.relation)
		if err != nil {
			return err
		}
		f.store(p.b.Edges.Named(column.Weight), row)
		p.weighted = true
	}
	return nil
}
