// Package names holds lists of node names: tables that number names in the
// order of their first appearance, and runs of integers that take no memory.
package names

import (
	"encoding/binary"
	"hash/maphash"
	"math"
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"gdense.example/internal/mem"
)

// A Table is a growing [gdense.example/encoding.Names]. The zero value is empty.
//
// A name that is a plain integer is held as one, and found through an array
// while the integers are dense enough. All others are found through a hash
// table whose key is, where it fits, the name itself.
type Table struct {
	values []uint64        // of each node: its integer, or textBit and an offset into text
	text   strings.Builder // each text after its length as a varint
	texts  int

	direct    []int32 // of each small integer: its node plus one, or 0
	allowance uint64  // length that direct may reach however few the nodes

	slots []slot
	used  int
}

type slot struct {
	key  uint64
	node int32 // plus one; 0 in a free slot

	// offset repeats the node's, which spares a cache miss, or is math.MaxUint32
	// if that does not fit.
	offset uint32
}

// fill sets the node last, since a [View] may be reading the slot.
func (s *slot) fill(key uint64, node int32, offset uint32) {
	s.key, s.offset = key, offset
	atomic.StoreInt32(&s.node, node)
}

// A key is an integer, a short text packed with its length, or the hash of a
// longer text. The top two bits tell them apart.
const (
	textBit   = 1 << 63
	hashedBit = 1 << 62
)

// The seeds differ from run to run, so that no file can be made to collide.
// The numbering does not depend on them.
var (
	seed     = maphash.MakeSeed()
	slotSeed = maphash.String(seed, "")
)

// Expect tells the table the size in bytes of its input, which lets it spend a
// quarter as much on finding integers quickly.
func (t *Table) Expect(size int64) { t.allowance = uint64(max(size, 0)) / 16 }

// Intern returns the position of a name, which is added if it is new. It does
// not keep the slice.
func (t *Table) Intern(name []byte) int32 {
	if v, ok := Integer(name); ok {
		return t.InternInteger(v)
	}
	return t.internText(textKey(name), name)
}

func (t *Table) internText(key uint64, name []byte) int32 {
	t.makeRoom()
	s := t.probe(key, name)
	if s.node == 0 {
		offset := uint64(t.text.Len())
		var length [binary.MaxVarintLen64]byte
		t.text.Grow(len(length) + len(name))
		t.text.Write(binary.AppendUvarint(length[:0], uint64(len(name))))
		t.text.Write(name)
		s.fill(key, t.appendValue(textBit|offset), uint32(min(offset, math.MaxUint32)))
		t.texts++
		t.used++
	}
	return s.node - 1
}

// InternString is Intern for a string.
func (t *Table) InternString(name string) int32 { return t.Intern([]byte(name)) }

// InternInteger is Intern for the decimal form of v, which is below 10¹⁸.
func (t *Table) InternInteger(v uint64) int32 {
	if v < uint64(len(t.direct)) && t.direct[v] != 0 {
		return t.direct[v] - 1
	}
	return t.addInteger(v)
}

// A Pair is two integer names. It is no array because the compiler moves an
// array through memory, where a whole load waits for the stores of its halves.
type Pair struct{ U, V uint64 }

// InternPairs is InternInteger for both ends of each pair, into edges.
func (t *Table) InternPairs(edges [][2]int32, pairs []Pair) {
	const group = 256 // few enough to stay in the innermost cache
	for some := range slices.Chunk(pairs, group) {
		if !lookUp(edges, some, t.direct) {
			for i, p := range some {
				if e := &edges[i]; e[0]|e[1] < 0 {
					e[0] = t.InternInteger(p.U)
					e[1] = t.InternInteger(p.V)
				}
			}
		}
		edges = edges[len(some):]
	}
}

// lookUp translates pairs, with -1 for a name that direct lacks, and reports whether
// it lacked none. With no branch on what it loads, its cache misses overlap.
func lookUp(edges [][2]int32, pairs []Pair, direct []int32) bool {
	edges = edges[:len(pairs)]
	var signs int32
	for i, p := range pairs {
		u, v := int32(-1), int32(-1)
		if p.U < uint64(len(direct)) && p.V < uint64(len(direct)) {
			u, v = direct[p.U]-1, direct[p.V]-1
		}
		edges[i][0], edges[i][1], signs = u, v, signs|u|v
	}
	return signs >= 0
}

func (t *Table) addInteger(v uint64) int32 {
	// The array may always take 16 KiB and never more than 1 GiB. Between those it grows
	// only with the nodes or the input, so that one huge name does not cost memory.
	const always, mostDirect = 1 << 12, 1 << 28
	if v >= uint64(len(t.direct)) && v < min(max(always, t.allowance, 4*uint64(len(t.values))), mostDirect) {
		grown := mem.Make[int32](max(64, 1<<bits.Len64(v)))
		copy(grown, t.direct)
		t.direct = grown
	}
	if v >= uint64(len(t.direct)) {
		t.makeRoom()
		s := t.probe(v, nil)
		if s.node == 0 {
			s.fill(v, t.appendValue(v), 0)
			t.used++
		}
		return s.node - 1
	}
	// The integer may have been hashed before the array grew to cover it.
	if t.used > 0 {
		t.direct[v] = t.probe(v, nil).node
	}
	if t.direct[v] == 0 {
		t.direct[v] = t.appendValue(v)
	}
	return t.direct[v] - 1
}

// appendValue adds a node and returns its position plus one. It grows the
// array in long steps, since append's leave four times its size as garbage.
func (t *Table) appendValue(v uint64) int32 {
	if n := len(t.values); n == cap(t.values) {
		t.values = append(mem.Make[uint64](max(8, 2*n, min(len(t.direct), 16*n)))[:0], t.values...)
	}
	t.values = append(t.values, v)
	return int32(len(t.values))
}

func textKey(name []byte) uint64 {
	// Overlapping loads pack the bytes, where a load after a copy would stall.
	n, packed := len(name), uint64(0)
	switch {
	case n >= 8:
		return textBit | hashedBit | maphash.Bytes(seed, name)
	case n >= 4:
		packed = uint64(binary.LittleEndian.Uint32(name)) | uint64(binary.LittleEndian.Uint32(name[n-4:]))<<(8*(n-4))
	case n > 0:
		packed = uint64(name[0]) | uint64(name[n/2])<<8 | uint64(name[n-1])<<16
	}
	return textBit | uint64(n)<<56 | packed
}

func home(key uint64, slots int) int {
	hi, lo := bits.Mul64(key^slotSeed, 0x9e3779b97f4a7c15)
	return int((hi ^ lo) * 0xd6e8feb86659fd93 >> 32 & uint64(slots-1))
}

// probe returns the slot of a name, or the free one where it belongs.
func (t *Table) probe(key uint64, name []byte) *slot {
	for i := home(key, len(t.slots)); ; i = (i + 1) & (len(t.slots) - 1) {
		s := &t.slots[i]
		if s.node == 0 || s.key == key && (key&hashedBit == 0 || t.textOf(s) == string(name)) {
			return s
		}
	}
}

// makeRoom keeps the hash table at most five eighths full.
func (t *Table) makeRoom() {
	if t.used < len(t.slots)/8*5 {
		return
	}
	old := t.slots
	t.slots = mem.Make[slot](max(16, 2*len(old)))
	for _, s := range old {
		if s.node == 0 {
			continue
		}
		i := home(s.key, len(t.slots))
		for t.slots[i].node != 0 {
			i = (i + 1) & (len(t.slots) - 1)
		}
		t.slots[i] = s
	}
}

// Find returns the position of a name, if it is in the table.
func (t *Table) Find(name string) (int32, bool) {
	key, ok := Integer(name)
	if ok && key < uint64(len(t.direct)) && t.direct[key] != 0 {
		return t.direct[key] - 1, true
	}
	if t.used == 0 {
		return 0, false
	}
	text := []byte(name)
	if !ok {
		key = textKey(text)
	}
	node := t.probe(key, text).node
	return max(node-1, 0), node != 0
}

// Len returns the number of names.
func (t *Table) Len() int { return len(t.values) }

// Name returns the name at a position.
func (t *Table) Name(node int) string {
	v := t.values[node]
	if v&textBit == 0 {
		return strconv.FormatUint(v, 10)
	}
	return textAt(t.text.String(), v&^textBit)
}

func (t *Table) textOf(s *slot) string {
	if s.offset == math.MaxUint32 {
		return t.Name(int(s.node - 1))
	}
	return textAt(t.text.String(), uint64(s.offset))
}

func textAt(texts string, offset uint64) string {
	text := texts[offset:]
	length, size := uint64(text[0]), 1
	if length >= 0x80 {
		length, size = binary.Uvarint([]byte(text[:binary.MaxVarintLen64]))
	}
	return text[size:][:length]
}

// Integer returns the value of a name that is a plain integer: at most 18
// digits, with no sign and no leading zero, so that the value spells the name.
func Integer[T string | []byte](name T) (uint64, bool) {
	if len(name) == 0 || len(name) > 18 || name[0] == '0' && len(name) > 1 {
		return 0, false
	}
	var v uint64
	for i := range len(name) {
		digit := name[i] - '0'
		if digit > 9 {
			return 0, false
		}
		v = v*10 + uint64(digit)
	}
	return v, true
}

// FindInteger returns the position of the decimal form of v, or -1.
func (t *Table) FindInteger(v uint64) int32 {
	if v < uint64(len(t.direct)) && t.direct[v] != 0 {
		return t.direct[v] - 1
	}
	if node, ok := t.Find(strconv.FormatUint(v, 10)); ok {
		return node
	}
	return -1
}
