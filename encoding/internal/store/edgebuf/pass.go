package edgebuf

import (
	"gdense.example/encoding/internal/store/names"
	"gdense.example/internal/mem"
)

// A Pass makes a reader keep fewer than all its records, so that a file can be read
// several times in little memory. One of Fits, Survey and Take is set.
type Pass struct {
	// Fits says whether so many records and bytes of text may be kept. Once they may
	// not, Overflow is called and the records are dropped.
	Fits     func(records, bytes int64) bool
	Overflow func()

	// Survey keeps the first record, and each whose source is new as a source or
	// whose target is new as a target. From those the reader arrives at the same
	// nodes as from the whole file. Wanted, if not nil, chooses further records.
	Survey bool
	Wanted func(record [2]int32) bool

	// Take gets every record, and none is kept.
	Take func(records [][2]int32)

	// Value, if not nil, is told a record's values of the attributes that are read.
	// Take then gets that record alone.
	Value func(attribute string, text []byte)

	// Supported is set by a reader that can be run in passes.
	Supported bool

	// Records counts on with what a survey meets. Raw is what it kept, before the reader
	// settled the names.
	Records int64
	Raw     [][2]int32

	*Numbering
}

// A Numbering lets the later passes give each record the raw ends that it had in
// the survey.
type Numbering struct {
	Nodes *names.Table

	// Interned is true if the survey had to look the ends up as names, although a
	// first line of two counts had suggested that they were positions.
	Interned bool
}

// ForPass is [New] for a reader that supports passes. It must call [Buffer.Finish].
// The pass may be nil.
func ForPass(in Input, pass *Pass) *Buffer {
	if pass == nil {
		return New(in)
	}
	pass.Supported = true
	return &Buffer{in: in, pass: pass, sifting: pass.Fits == nil, dropped: pass.Records}
}

// Table returns the table in which the reader numbers the names.
func (b *Buffer) Table() *names.Table {
	if b.pass != nil && b.pass.Numbering != nil && b.pass.Nodes != nil {
		return b.pass.Nodes
	}
	nodes := new(names.Table)
	nodes.Expect(b.in.Size())
	if b.pass != nil && b.pass.Numbering != nil {
		b.pass.Nodes = nodes
	}
	return nodes
}

// Sifting reports whether some records are left out, so that the values of each
// must be stored on their own, at [Buffer.LastRow].
func (b *Buffer) Sifting() bool { return b.sifting && b.pass.Fits == nil }

// Listener returns the pass's Value, which may be nil. A reader calls it between
// adding a record and [Buffer.LastRow].
func (b *Buffer) Listener() func(attribute string, text []byte) {
	if b.pass == nil {
		return nil
	}
	return b.pass.Value
}

// Interned reports whether an earlier pass called [Buffer.Renumbered].
func (b *Buffer) Interned() bool { return b.Sifting() && b.pass.Interned }

// Dropped returns the number of records that were not kept.
func (b *Buffer) Dropped() int64 { return b.dropped }

// LastRow returns the position of the last record among those kept, if it is kept.
func (b *Buffer) LastRow() (row int, kept bool) {
	if !b.sifting {
		return b.Len() - 1, true
	}
	before := b.sifted
	b.sift()
	return b.sifted - 1, b.sifted > before
}

// Renumbered says that the ends of the records in [Buffer.All] were changed.
func (b *Buffer) Renumbered() {
	if !b.Sifting() {
		return
	}
	b.pass.Interned, b.seen = true, nil
	copy(b.pass.Raw, b.last)
}

// Finish is called after the last record. It returns false if the records went to
// the pass's Take or were dropped; the reader then returns an empty document.
func (b *Buffer) Finish() (kept bool) {
	if !b.sifting {
		return true
	}
	b.sift()
	if !b.pass.Survey {
		return false
	}
	b.pass.Records, b.seen = b.Count(), nil
	if b.pass.Wanted == nil {
		b.pass.Raw = mem.Clone(b.last)
	}
	return true
}

// overflows reports whether the records have outgrown the pass, and if so drops them.
func (b *Buffer) overflows(records, bytes int64) bool {
	if b.pass == nil || b.sifting || records < mostRecords && b.pass.Fits(records, bytes) {
		return false
	}
	b.dropped, b.full, b.inFull, b.last, b.sifting = b.Count(), nil, 0, nil, true
	b.pass.Overflow()
	return true
}

// sift deals with the records that were added since it last ran.
func (b *Buffer) sift() {
	added, kept := b.last[b.sifted:], b.last[:b.sifted]
	if b.pass.Take != nil {
		b.pass.Take(added)
	}
	for i := 0; b.pass.Survey && i < len(added); i++ {
		// The first record marks nothing, since it may prove to be a header.
		if len(kept) == 0 || b.mark(added[i]) || b.pass.Wanted != nil && b.pass.Wanted(added[i]) {
			kept = append(kept, added[i])
		}
	}
	b.dropped += int64(len(b.last) - len(kept))
	b.last, b.sifted = kept, len(kept)
}

// mark notes a record's source and target, and reports whether either is new.
func (b *Buffer) mark(record [2]int32) (isNew bool) {
	for end, v := range record {
		word, bit := int(v/32), uint64(1)<<(int(v%32)*2+end)
		if word >= len(b.seen) {
			b.seen = mem.Grow(b.seen, word+1-len(b.seen))[:word+1]
		}
		isNew = isNew || b.seen[word]&bit == 0
		b.seen[word] |= bit
	}
	return isNew
}
