package columnar

import (
	"bytes"
	"encoding/binary"
	"errors"
	"testing"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/compress"
	"github.com/parquet-go/parquet-go/format"
)

// Whole files are tested through package parquet.

var page = bytes.Repeat([]byte("a page of values "), 20)

func packed(t *testing.T, codec compress.Codec, data []byte) []byte {
	t.Helper()
	out, err := codec.Encode(nil, data)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func TestAPageMustHaveItsStatedSize(t *testing.T) {
	for _, codec := range []compress.Codec{&parquet.Snappy, &parquet.Zstd, &parquet.Gzip, &parquet.Brotli, &parquet.Lz4Raw} {
		for _, size := range []int{len(page) - 1, len(page), len(page) + 1} {
			got, err := (&pages{codec: codec.CompressionCodec()}).unpack(packed(t, codec, page), size)
			if isRight := size == len(page); isRight != (err == nil) || isRight && !bytes.Equal(got, page) {
				t.Errorf("%v: %d bytes stated as %d give %q and the error %v", codec, len(page), size, got, err)
			}
		}
	}
}

func TestLZ4IsReadBareOrInHadoopsBlocks(t *testing.T) {
	var blocks []byte
	for _, half := range [][]byte{page[:len(page)/2], page[len(page)/2:]} {
		block := packed(t, &parquet.Lz4Raw, half)
		blocks = binary.BigEndian.AppendUint32(blocks, uint32(len(half)))
		blocks = binary.BigEndian.AppendUint32(blocks, uint32(len(block)))
		blocks = append(blocks, block...)
	}
	for name, data := range map[string][]byte{"bare": packed(t, &parquet.Lz4Raw, page), "in blocks": blocks} {
		if got, err := (&pages{codec: format.Lz4}).unpack(data, len(page)); err != nil || !bytes.Equal(got, page) {
			t.Errorf("%s: got %q and the error %v", name, got, err)
		}
	}
}

func TestAnUnknownCompressionIsNotCalledDamage(t *testing.T) {
	if _, err := (&pages{codec: format.LZO}).unpack(page, len(page)); !errors.Is(err, errUnsupported) {
		t.Errorf("got the error %v", err)
	}
}
