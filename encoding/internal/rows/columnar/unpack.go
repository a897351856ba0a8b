package columnar

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"sync"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/snappy"
	"github.com/klauspost/compress/zstd"
	"github.com/parquet-go/parquet-go/format"
	"github.com/pierrec/lz4/v4"
)

var errWrongSize = errors.New("its size is not what the header says")

// zstdDecoder writes no more than its destination can hold. It starts no goroutine.
var zstdDecoder = sync.OnceValues(func() (*zstd.Decoder, error) { return zstd.NewReader(nil, zstd.WithDecodeAllCapLimit(true)) })

// unpack decompresses a page into the size that its header states, and never more.
func (p *pages) unpack(packed []byte, size int) (_ []byte, err error) {
	if p.codec == format.Uncompressed || len(packed) == 0 {
		return packed, nil
	}
	p.unpacked = resized(p.unpacked, size)
	switch p.codec {
	case format.Snappy:
		err = unpackSnappy(p.unpacked, packed)
	case format.Zstd:
		err = unpackZstd(p.unpacked, packed)
	case format.Gzip:
		var r io.Reader
		if r, err = gzip.NewReader(bytes.NewReader(packed)); err == nil {
			err = readFull(r, p.unpacked)
		}
	case format.Brotli:
		err = readFull(brotli.NewReader(bytes.NewReader(packed)), p.unpacked)
	case format.Lz4Raw, format.Lz4:
		if p.codec == format.Lz4Raw || !unpackHadoopLZ4(p.unpacked, packed) {
			err = unpackLZ4(p.unpacked, packed)
		}
	default:
		return nil, fmt.Errorf("the compression %v is %w", p.codec, errUnsupported)
	}
	if err != nil {
		return nil, fmt.Errorf("a page cannot be decompressed: %w", err)
	}
	return p.unpacked, nil
}

func unpackSnappy(into, packed []byte) error {
	if size, err := snappy.DecodedLen(packed); size != len(into) {
		return cmp.Or(err, errWrongSize)
	}
	_, err := snappy.Decode(into, packed)
	return err
}

func unpackZstd(into, packed []byte) error {
	decoder, err := zstdDecoder()
	if err != nil {
		return err
	}
	if all, err := decoder.DecodeAll(packed, into[:0]); err != nil || len(all) != len(into) {
		return cmp.Or(err, errWrongSize)
	} else if len(all) > 0 && &all[0] != &into[0] {
		copy(into, all)
	}
	return nil
}

func unpackLZ4(into, packed []byte) error {
	if size, err := lz4.UncompressBlock(packed, into); err != nil || size != len(into) {
		return cmp.Or(err, errWrongSize)
	}
	return nil
}

// unpackHadoopLZ4 reads blocks that each follow their two sizes. It returns false for
// anything else, since other writers put one bare block under the same name.
func unpackHadoopLZ4(into, packed []byte) bool {
	for len(packed) > 8 {
		size, length := uint64(binary.BigEndian.Uint32(packed)), uint64(binary.BigEndian.Uint32(packed[4:]))
		if packed = packed[8:]; size > uint64(len(into)) || length > uint64(len(packed)) || unpackLZ4(into[:size], packed[:length]) != nil {
			return false
		}
		into, packed = into[size:], packed[length:]
	}
	return len(into) == 0
}

// readFull is [io.ReadFull] for a reader that must then be at its end, where it
// checks its checksum.
func readFull(r io.Reader, into []byte) error {
	if _, err := io.ReadFull(r, into); err != nil {
		return err
	}
	if _, err := io.ReadFull(r, make([]byte, 1)); !errors.Is(err, io.EOF) {
		return cmp.Or(err, errWrongSize)
	}
	return nil
}
