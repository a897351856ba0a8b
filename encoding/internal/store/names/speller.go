package names

import (
	"encoding/binary"
	"runtime"

	"gdense.example/encoding"
	"gdense.example/internal/mem"
)

// A Speller appends node names as a writer spells them, having worked out
// each spelling once. It is safe for concurrent use.
type Speller struct {
	base int

	// entries has a word for each node, or is nil for a range. Its top byte is the length
	// of the spelling, and the others are the spelling. So most names cost one cache miss,
	// and no call to copy them.
	entries []uint64

	// long has the spellings that fit no entry, each after its length. Their entries
	// are longMark plus an offset.
	long []byte
}

const (
	longestShort = 7
	lengthShift  = 8 * longestShort
	longMark     = (longestShort + 1) << lengthShift
)

// NewSpeller prepares the names of nodes, which may be nil. spell appends one
// name to a buffer, and must leave integers as they are.
func NewSpeller(nodes encoding.Names, spell func(buf []byte, name string) []byte) *Speller {
	if r, ok := nodes.(encoding.NameRange); ok || nodes == nil {
		return &Speller{base: r.Base}
	}
	return SpellEach(nodes.Len(), func(buf []byte, node int) []byte { return spell(buf, nodes.Name(node)) })
}

// SpellEach is [NewSpeller] for a spelling that depends on more than the name.
func SpellEach(nodes int, spell func(buf []byte, node int) []byte) *Speller {
	s := &Speller{entries: mem.Make[uint64](nodes)}
	var text []byte
	for node := range s.entries {
		if text = spell(text[:0], node); len(text) <= longestShort {
			var entry [8]byte
			entry[longestShort] = byte(copy(entry[:], text))
			s.entries[node] = binary.LittleEndian.Uint64(entry[:])
			continue
		}
		s.entries[node] = longMark + uint64(len(s.long))
		s.long = append(binary.AppendUvarint(s.long, uint64(len(text))), text...)
	}
	return s
}

// Append appends the name of a node to buf.
func (s *Speller) Append(buf []byte, node int32) []byte {
	if s.entries == nil {
		return AppendInteger(buf, s.base+int(node))
	}
	entry := s.entries[node]
	if entry < longMark {
		return binary.LittleEndian.AppendUint64(buf, entry)[:len(buf)+int(entry>>lengthShift)]
	}
	text := s.long[entry-longMark:]
	length, size := binary.Uvarint(text)
	return append(buf, text[size:][:length]...)
}

// AppendEnds appends the names of a record's ends, with some text between them.
// Records should come in order: it fetches the names of many at once, so that their
// cache misses overlap.
func (s *Speller) AppendEnds(buf []byte, edges [][2]int32, record int, between string) []byte {
	s.ReadAhead(edges, record)
	return s.Append(append(s.Append(buf, edges[record][0]), between...), edges[record][1])
}

// ReadAhead is the fetching of [Speller.AppendEnds] alone.
func (s *Speller) ReadAhead(edges [][2]int32, record int) {
	const records = 256 // several times the misses that a core can wait for at once
	if record%records != 0 || s.entries == nil {
		return
	}
	var sum uint64
	for _, e := range edges[record:min(record+records, len(edges))] {
		sum += s.entries[e[0]] + s.entries[e[1]]
	}
	runtime.KeepAlive(sum) // or the compiler would drop the loads
}
