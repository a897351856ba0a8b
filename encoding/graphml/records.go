package graphml

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/pipeline"
	"gdense.example/encoding/internal/store/names"
	"gdense.example/encoding/internal/xmlscan"
	"gdense.example/internal/mem"
)

// A pace says how a parser looks for runs of records.
type pace struct {
	// blockSize is how much of a run one core takes at a time. Smaller blocks lose
	// time in handing over, and larger ones outgrow the core's cache.
	blockSize int

	// patience is how many nodes and edges are scanned one by one before a run is
	// tried. It doubles after each run that was too short to pay.
	patience int
}

var usualPace = pace{blockSize: 512 << 10, patience: 256}

// A stretch is a block of records in a file that is held whole.
type stretch struct {
	start, end   int
	lastTag      int // where its last record's tag starts
	nodes, edges int // the rows of its first node and edge
}

// A block is a part of a run, and what one core has found in it.
type block struct {
	matcher
	buffer []byte
	text   []byte
	offset int // of text in a file that is held whole

	taken   int // how much of text is records
	records []blockRecord
	ends    names.Batch   // a pair for each record
	columns []blockColumn // by field
	used    []int         // the fields that have values, in order of appearance

	numbers  [][2]int32
	nodeRows []int32
}

type blockRecord struct {
	*shape
	tag int
}

// A blockColumn has a field's values. Its rows count the block's nodes or edges,
// and its cells that are not inline lie in the block's text.
type blockColumn struct {
	rows     []int32
	cells    []cell
	spelling spelling
	slot     *slot // nil until a block with this field has been added
	unwanted bool  // as the slot says
}

var errRunEnds = errors.New("the run ends")

// tryRun reads the records that follow a node or an edge on several cores, if it
// is time to try. It leaves the scanner before the first thing that is no record.
func (p *parser) tryRun(group int, directed bool) {
	const paysFromBlocks, mostPatience = 4, 1 << 24
	p.scanned++
	// A stream's values are kept column by column, which would lose the order of twins.
	if p.scanned < p.patience || p.s.Err() != nil || p.hasTwins && p.opts.Keep != nil || p.s.Depth()+2 > build.MaxDepth {
		return
	}
	loan, blocks := p.s.Lend(), 0
	defer loan.End()
	var known atomic.Pointer[names.View]
	known.Store(p.names.table.View())
	// Workers get copies, since reading the parser would fight over its cache lines.
	ctx, ids, inline := p.ctx, p.names.idStyle, !p.hasTwins
	// Whatever ends the run, the scanner meets it next and words it.
	_ = pipeline.Run(ctx, func(b *block) (bool, error) {
		b.text, b.offset = loan.Next(&b.buffer, p.blockSize, beforeLastRecord)
		return len(b.text) > 0, nil
	}, func(b *block) {
		b.gather(ctx, ids, inline)
		b.ends.Find(known.Load())
	}, func(b *block) error {
		if !p.hasRoomFor(b) {
			return errRunEnds
		}
		p.addBlock(b, group, directed)
		known.Store(p.names.table.View())
		loan.Take(b.taken)
		blocks++
		if b.taken < len(b.text) {
			return errRunEnds
		}
		return nil
	})
	p.scanned = 0
	if blocks < paysFromBlocks {
		p.patience = min(2*p.patience, mostPatience)
	}
}

// gather finds the records that the block's text opens with.
func (b *block) gather(ctx context.Context, ids idStyle, inline bool) {
	for _, number := range b.used {
		c := &b.columns[number]
		c.rows, c.cells = c.rows[:0], c.cells[:0]
	}
	b.taken, b.records, b.used = 0, b.records[:0], b.used[:0]
	b.ends.Reset()
	var rows [domains]int32
	for b.taken < len(b.text) {
		sh, end := b.record(ctx, b.text, b.taken)
		if sh == nil {
			return
		}
		for len(b.columns) < len(b.fields) {
			b.columns = append(b.columns, blockColumn{})
		}
		first := b.end(ids, b.values[sh.ends[0]])
		pair := names.Pair{U: first, V: first}
		if sh.domain == ofEdge {
			pair.V = b.end(ids, b.values[sh.ends[1]])
		}
		b.ends.Pairs = append(b.ends.Pairs, pair)
		for i, f := range sh.fields {
			if f != nil {
				b.gatherValue(f, rows[sh.domain], b.values[i], inline)
			}
		}
		rows[sh.domain]++
		b.records, b.taken = append(b.records, blockRecord{sh, b.taken + sh.margin}), end
	}
}

// end returns what stands for an id in the block's pairs.
func (b *block) end(ids idStyle, at xmlscan.Span) uint64 {
	id := b.text[at.Start:at.End]
	if at.Escaped {
		id = xmlscan.AppendValue(nil, id)
	}
	if number, ok := ids.canonicalNumber(id); ok {
		return number
	}
	return b.ends.Text(ids.entry(id))
}

func (b *block) gatherValue(f *field, row int32, at xmlscan.Span, inline bool) {
	c := &b.columns[f.number]
	if c.unwanted {
		return
	}
	if len(c.cells) == 0 {
		b.used = append(b.used, f.number)
	}
	escaped := asAttribute
	if f.isData {
		escaped = asContent
	}
	c.rows, c.cells = append(c.rows, row), append(c.cells, cellOf(b.text, at, escaped, inline))
	c.spelling.admit(b.text[at.Start:at.End])
}

// hasRoomFor reports whether a block is sure to stay within the limits.
func (p *parser) hasRoomFor(b *block) bool {
	return 2*len(b.records) <= p.opts.MaxNodes-len(p.rows) && len(b.records) <= p.opts.MaxEdges-p.edges.len &&
		int64(max(b.offset, len(p.origin.source.bytes)))+2*int64(len(b.text)) <= maxOffset
}

// addBlock does for a block's records what node and edge do for one.
func (p *parser) addBlock(b *block, group int, directed bool) {
	if len(b.records) == 0 {
		return
	}
	whole := stretch{b.offset, b.offset + b.taken, b.offset + b.records[len(b.records)-1].tag, p.declared, p.edges.len}
	redeclarations := p.redeclarations
	b.numbers, b.nodeRows = slices.Grow(b.numbers[:0], len(b.records))[:len(b.records)], b.nodeRows[:0]
	if b.ends.HasTexts() {
		p.names.table.InternBatch(b.numbers, &b.ends, b.ends.Pairs)
	} else {
		p.names.table.InternPairs(b.numbers, b.ends.Pairs)
	}
	p.rows = mem.Grow(p.rows, p.names.Len()-len(p.rows))
	for len(p.rows) < p.names.Len() {
		p.rows = append(p.rows, none)
	}
	for i, r := range b.records {
		if r.domain == ofNode {
			b.nodeRows = append(b.nodeRows, int32(p.declare(b.numbers[i][0], group, b.offset+r.tag)))
		} else {
			p.direct(p.edges.len, r.directed || directed && !r.states)
			p.edges.add(b.numbers[i])
		}
	}
	for _, number := range b.used {
		p.addColumn(b, b.fields[number], whole.edges)
	}
	if p.opts.Keep == nil && p.redeclarations == redeclarations {
		p.origin.stretches = append(p.origin.stretches, whole)
	}
}

func (p *parser) addColumn(b *block, f *field, firstEdge int) {
	c := &b.columns[f.number]
	switch {
	case c.slot != nil:
	case f.isData:
		c.slot = p.slotOf(p.keyOf([]byte(f.name)), f.domain)
	default:
		c.slot = p.attrSlot(f.domain, []byte(f.name))
	}
	c.unwanted = c.slot.unwanted
	if c.unwanted {
		return
	}
	for i, row := range c.rows {
		if f.domain == ofNode {
			c.rows[i] = b.nodeRows[row]
		} else {
			c.rows[i] = int32(firstEdge) + row
		}
		if !c.cells[i].isInline() {
			c.cells[i] = p.keep(c.cells[i], b.text, b.offset)
		}
	}
	c.slot.addAll(c.rows, c.cells)
	c.slot.spelling = max(c.slot.spelling, c.spelling)
}
