package columnar

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"math/bits"
	"slices"

	"github.com/parquet-go/parquet-go"
	pqencoding "github.com/parquet-go/parquet-go/encoding"
	"github.com/parquet-go/parquet-go/format"

	"gdense.example/internal/mem"
)

var (
	errUnsupported = errors.New("not supported")
	errShortPage   = errors.New("a page holds less than its header says")
)

// pages decodes the pages of one column, one row group after another.
type pages struct {
	file   *File
	column *parquet.Column

	codec       format.CompressionCodec
	offset, end int64 // of what is left of the group's pages
	left        int64 // the entries in those
	dictionary  values

	// The current page has either plain values or indexes into the dictionary. A list
	// of levels is empty if it would say nothing.
	entries                           int
	repetitions, definitions, indexes []int32
	indexed                           bool
	plain                             values

	packed, unpacked []byte
}

// values are those of a page or a dictionary.
type values struct {
	pqencoding.Values
	count    int
	integers []int64 // the same values, if the column holds integers
}

// current returns the values that the page refers to.
func (p *pages) current() *values {
	if p.indexed {
		return &p.dictionary
	}
	return &p.plain
}

// begin turns to the pages of a row group.
func (p *pages) begin(chunk *format.ColumnChunk) error {
	meta := &chunk.MetaData
	p.codec, p.left, p.dictionary.count = meta.Codec, meta.NumValues, 0
	p.offset, p.end = meta.DataPageOffset, p.file.content.Size() // Old writers misstate the length.
	if at := meta.DictionaryPageOffset; at > 0 && (at < p.offset || p.offset == 0) {
		p.offset = at
	}
	if chunk.FilePath != "" {
		return fmt.Errorf("pages that lie in another file are %w", errUnsupported)
	}
	return nil
}

// next reads a page. One that is not a page of data has no entries.
func (p *pages) next() error {
	p.entries = 0
	header, err := p.read()
	if err != nil {
		return err
	}
	switch header.Type {
	case format.DictionaryPage:
		data, err := p.unpack(p.packed, int(header.UncompressedPageSize))
		if err != nil {
			return err
		}
		return p.decode(&p.dictionary, data, format.Plain, int(header.DictionaryPageHeader.V.NumValues))
	case format.DataPage:
		return p.readVersion1(header)
	case format.DataPageV2:
		return p.readVersion2(header)
	}
	return nil
}

// read returns the next header, and leaves the page's bytes in packed.
func (p *pages) read() (*format.PageHeader, error) {
	header, err := p.readHeader()
	if err != nil {
		return nil, err
	}
	size := int64(header.CompressedPageSize)
	entries := int64(header.DataPageHeader.V.NumValues) + int64(header.DataPageHeaderV2.V.NumValues)
	if min(size, entries, int64(header.UncompressedPageSize)) < 0 || size > p.end-p.offset || entries > p.left {
		return nil, errors.New("a page's header has impossible sizes")
	}
	if err := p.file.grow(int64(header.UncompressedPageSize) + entries); err != nil {
		return nil, err
	}
	p.packed = resized(p.packed, int(size))
	if n, err := p.file.content.ReadAt(p.packed, p.offset); n < len(p.packed) {
		return nil, err
	}
	if header.CRC != 0 && uint32(header.CRC) != crc32.ChecksumIEEE(p.packed) {
		return nil, errors.New("a page's checksum is wrong")
	}
	p.offset, p.left, p.entries = p.offset+size, p.left-entries, 0
	return header, nil
}

// readHeader tries ever longer stretches, since nothing tells a header's length.
func (p *pages) readHeader() (*format.PageHeader, error) {
	const usual, longest = 1 << 10, 16 << 20 // Arrow's reader has the same limit.
	if p.offset < int64(len(Magic)) || p.offset >= p.end {
		return nil, errors.New("a page lies outside the file")
	}
	for size := int64(usual); ; size *= 4 {
		p.packed = resized(p.packed, int(min(size, p.end-p.offset)))
		if n, err := p.file.content.ReadAt(p.packed, p.offset); n < len(p.packed) {
			return nil, err
		}
		header := new(format.PageHeader)
		length, err := decodeThrift(p.packed, header)
		if err == nil {
			p.offset += int64(length)
			return header, nil
		}
		if size >= min(longest, p.end-p.offset) {
			return nil, fmt.Errorf("a page's header cannot be read: %w", err)
		}
	}
}

// readVersion1 decodes a page whose levels are compressed with it, each list after its length.
func (p *pages) readVersion1(header *format.PageHeader) error {
	h := header.DataPageHeader.V
	data, err := p.unpack(p.packed, int(header.UncompressedPageSize))
	if err != nil {
		return err
	}
	var levels [2][]byte
	for i, highest := range []int{p.column.MaxRepetitionLevel(), p.column.MaxDefinitionLevel()} {
		if highest == 0 {
			continue
		}
		if method := []format.Encoding{h.RepetitionLevelEncoding, h.DefinitionLevelEncoding}[i]; method != format.RLE {
			return fmt.Errorf("levels in the encoding %v are %w", method, errUnsupported)
		}
		if len(data) < 4 || int64(binary.LittleEndian.Uint32(data)) > int64(len(data)-4) {
			return errShortPage
		}
		end := 4 + int(binary.LittleEndian.Uint32(data))
		levels[i], data = data[4:end], data[end:]
	}
	return p.readEntries(int(h.NumValues), levels, data, h.Encoding)
}

// readVersion2 decodes a page whose levels stand before what is compressed.
func (p *pages) readVersion2(header *format.PageHeader) (err error) {
	h := header.DataPageHeaderV2.V
	middle := int(h.RepetitionLevelsByteLength)
	end := middle + int(h.DefinitionLevelsByteLength)
	if middle < 0 || end < middle || end > min(len(p.packed), int(header.UncompressedPageSize)) {
		return errShortPage
	}
	data := p.packed[end:]
	if isCompressed := h.IsCompressed.V || !h.IsCompressed.Valid; isCompressed {
		if data, err = p.unpack(data, int(header.UncompressedPageSize)-end); err != nil {
			return err
		}
	}
	return p.readEntries(int(h.NumValues), [2][]byte{p.packed[:middle], p.packed[middle:end]}, data, h.Encoding)
}

// readEntries decodes the levels of repetition and of definition, and then the values.
func (p *pages) readEntries(entries int, levels [2][]byte, data []byte, method format.Encoding) (err error) {
	if entries < 0 {
		return errShortPage
	}
	if highest := p.column.MaxRepetitionLevel(); highest > 0 {
		if p.repetitions, err = decodeRuns(p.repetitions, levels[0], bits.Len(uint(highest)), entries); err != nil {
			return err
		}
	}
	count := entries
	p.definitions = p.definitions[:0]
	if highest := p.column.MaxDefinitionLevel(); highest > 0 && !isOneRun(levels[1], highest, entries) {
		if p.definitions, err = decodeRuns(p.definitions, levels[1], bits.Len(uint(highest)), entries); err != nil {
			return err
		}
		for _, level := range p.definitions {
			if int(level) != highest {
				count--
			}
		}
	}
	p.indexed = method == format.RLEDictionary || method == format.PlainDictionary //nolint:staticcheck // Spark still writes it.
	switch {
	case count == 0:
	case p.indexed:
		err = p.readIndexes(data, count)
	default:
		err = p.decode(&p.plain, data, method, count)
	}
	p.entries = entries
	return err
}

func (p *pages) readIndexes(data []byte, count int) (err error) {
	const widest = 31 // A dictionary counts its values in an int32.
	if len(data) == 0 || data[0] > widest {
		return errShortPage
	}
	if p.indexes, err = decodeRuns(p.indexes, data[1:], int(data[0]), count); err == nil && int(slices.Max(p.indexes)) >= p.dictionary.count {
		return errors.New("a page refers to a value that its dictionary lacks")
	}
	return err
}

// decode fills into with count values that are not in a dictionary.
func (p *pages) decode(into *values, data []byte, method format.Encoding, count int) error {
	typ := p.column.Type()
	if count < 0 || claimsMore(data, method, count) {
		return errors.New("a page holds more than its header says")
	}
	if err := guarded(func() (err error) {
		bytes, offsets := into.Data()
		into.Values, err = typ.Decode(typ.NewValues(bytes[:0], offsets[:0]), data, parquet.LookupEncoding(method))
		return err
	}); err != nil {
		return err
	}
	if into.count = count; countOf(&into.Values) < count {
		return errShortPage
	}
	switch {
	case !isInteger(typ):
	case typ.Kind() == parquet.Int64:
		into.integers = into.Int64()[:count]
	default:
		into.integers = resized(into.integers, count)
		for i, v := range into.Int32()[:count] {
			into.integers[i] = int64(v)
		}
	}
	return nil
}

// claimsMore reports whether a page in a delta encoding claims more values than it
// should have. Their number follows the sizes of its blocks.
func claimsMore(data []byte, method format.Encoding, count int) bool {
	if method != format.DeltaBinaryPacked && method != format.DeltaLengthByteArray && method != format.DeltaByteArray {
		return false
	}
	var claimed uint64
	for range 3 {
		var length int
		claimed, length = binary.Uvarint(data)
		data = data[max(length, 0):]
	}
	return claimed > uint64(count)
}

func countOf(v *pqencoding.Values) int {
	data, offsets := v.Data()
	switch v.Kind() {
	case pqencoding.Boolean:
		return 8 * len(data)
	case pqencoding.Int32, pqencoding.Float:
		return len(data) / 4
	case pqencoding.Int64, pqencoding.Double:
		return len(data) / 8
	case pqencoding.Int96:
		return len(data) / 12
	case pqencoding.ByteArray:
		return max(len(offsets)-1, 0)
	case pqencoding.FixedLenByteArray:
		if _, size := v.FixedLenByteArray(); size > 0 {
			return len(data) / size
		}
	}
	return 0
}

// isOneRun reports whether levels open with one value so many times, as those of a
// page without nulls do.
func isOneRun(levels []byte, value, count int) bool {
	header, length := binary.Uvarint(levels)
	return length > 0 && length < len(levels) && header == uint64(count)<<1 && int(levels[length]) == value
}

// decodeRuns decodes count numbers of some width in bits, from Parquet's mixture of
// repeated values and packed groups of eight. It reuses the memory of into.
func decodeRuns(into []int32, data []byte, width, count int) ([]int32, error) {
	into = resized(into, count)
	for rest := into; len(rest) > 0; {
		header, length := binary.Uvarint(data)
		if length <= 0 || header >= 1<<32 {
			return nil, errShortPage
		}
		data = data[length:]
		isPacked, run, size := header&1 != 0, header>>1, uint64(width+7)/8
		if isPacked {
			run *= 8
			size = (min(run, uint64(len(rest)))*uint64(width) + 7) / 8
		}
		if size > uint64(len(data)) {
			return nil, errShortPage
		}
		filled := rest[:min(run, uint64(len(rest)))]
		if isPacked {
			unpackBits(filled, data, uint(width))
		} else if len(filled) > 0 {
			unpackBits(filled[:1], data, uint(width))
			for i := range filled {
				filled[i] = filled[0]
			}
		}
		rest, data = rest[len(filled):], data[size:]
	}
	return into, nil
}

// unpackBits fills into with the numbers at the start of data, lowest bit first.
func unpackBits(into []int32, data []byte, width uint) {
	mask, bit := uint64(1)<<width-1, uint64(0)
	for i := range into {
		word := data[bit/8:]
		if len(word) < 8 {
			var padded [8]byte
			copy(padded[:], word)
			word = padded[:]
		}
		into[i] = int32(binary.LittleEndian.Uint64(word) >> (bit % 8) & mask)
		bit += uint64(width)
	}
}

// resized returns n elements of any content, in the memory of s if that suffices. New
// memory has an eighth to spare, since pages differ a little in size.
func resized[T any](s []T, n int) []T {
	if n > cap(s) {
		s = mem.Make[T](max(n, n+n/8))
	}
	return s[:n]
}
