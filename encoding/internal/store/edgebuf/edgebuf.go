// Package edgebuf collects a reader's edge records in an array that is sized
// once, where the size of the input is known.
package edgebuf

import (
	"gdense.example/internal/mem"
)

// Input tells how far a reader has come.
type Input interface {
	// Size returns the expected length in bytes, or 0 if it is unknown.
	Size() int64

	// Offset returns the bytes that have been read.
	Offset() int64
}

// A Buffer is a growing list of edge records.
//
// Records go into chunks until enough of the input is read to tell how many
// there will be. Then they move to one array that holds them all; the pages that
// it has to spare are never touched, so they cost no memory.
type Buffer struct {
	in       Input
	full     [][][2]int32
	inFull   int
	last     [][2]int32
	expected int64

	// While sifting, last holds the records that are kept, up to sifted, and then
	// those just added. seen has two bits for each node.
	pass    *Pass
	sifting bool
	sifted  int
	dropped int64
	seen    []uint64
}

// shortestRecord is the length of "1 2\n".
const shortestRecord = 4

// mostRecords is how many can be kept, since positions are int32.
const mostRecords = 1<<31 - 1

// New returns an empty buffer for the records of an input.
func New(in Input) *Buffer { return &Buffer{in: in} }

// Expect passes on the number of records that a header claims. It is believed
// only if the input is long enough to hold them.
func (b *Buffer) Expect(records uint64) {
	if records <= uint64(b.in.Size()/shortestRecord) {
		b.expected = int64(records)
	}
}

// Len returns the number of records that are kept.
func (b *Buffer) Len() int { return b.inFull + len(b.last) }

// Count returns the number of records, with any that a pass has left out.
func (b *Buffer) Count() int64 { return b.dropped + int64(b.Len()) }

// Room returns how many more records a limit allows. The highest limit stands for that
// of the positions, so it does not bind a pass that keeps only some records.
func (b *Buffer) Room(limit int) int {
	if limit == mostRecords && b.Sifting() {
		return limit
	}
	return int(max(int64(limit)-b.Count(), 0))
}

// Cap returns the number of records that fit without growing.
func (b *Buffer) Cap() int { return b.inFull + cap(b.last) }

// Add appends one record.
func (b *Buffer) Add(u, v int32) {
	e := &b.Extend(1)[0]
	e[0], e[1] = u, v
}

// Extend appends n records and returns them to be filled in.
func (b *Buffer) Extend(n int) [][2]int32 {
	if !b.sifting && !b.overflows(b.Count()+int64(n), b.in.Offset()) && n > cap(b.last)-len(b.last) {
		b.grow(n)
	}
	if b.sifting {
		b.sift()
		b.last = mem.Grow(b.last, n)
	}
	start := len(b.last)
	b.last = b.last[:start+n]
	return b.last[start:]
}

func (b *Buffer) grow(n int) {
	const (
		fairSample = 64      // once this fraction of the input is read, it predicts the rest
		smallChunk = 1 << 8  // 2 KiB, so that a small file takes little
		largeChunk = 1 << 22 // 32 MiB, which bounds what the last chunk wastes
	)
	need := int64(b.Len()) + int64(n)
	size, offset := b.in.Size(), b.in.Offset()
	switch {
	case need <= b.expected:
		if !b.overflows(b.expected, offset) {
			b.gather(int(min(b.expected, mostRecords)))
		}
	case offset > 0 && offset <= size && offset >= size/fairSample && need > smallChunk:
		// The margin is for shorter lines to come. It is at least an eighth of
		// what is there, so that poor estimates cost linear time in all.
		coming := int64(float64(need) * float64(size-offset) / float64(offset))
		if b.overflows(need+coming-coming/4, size) {
			return
		}
		b.gather(int(min(need+max(coming+coming/6, need/8)+largestBlock(need), mostRecords)))
	default:
		b.full, b.inFull = append(b.full, b.last), b.Len()
		b.last = mem.Make[[2]int32](max(n, min(max(b.inFull/2, smallChunk), largeChunk)))[:0]
	}
}

// largestBlock bounds the records that Offset counts before they are added.
func largestBlock(need int64) int64 { return min(need, 1<<16) }

// gather moves the records to one array with the given capacity.
func (b *Buffer) gather(capacity int) {
	all := mem.Make[[2]int32](capacity)[:0]
	for _, chunk := range b.full {
		all = append(all, chunk...)
	}
	b.full, b.inFull, b.last = nil, 0, append(all, b.last...)
}

// All returns the records as one slice, which stays the buffer's own.
func (b *Buffer) All() [][2]int32 {
	if b.inFull > 0 {
		b.gather(b.Len())
	}
	return b.last[:len(b.last):len(b.last)]
}
