package compress

import (
	"io"
	"math/bits"

	"github.com/klauspost/compress/zstd"
)

// NarrowWindow edits the head of a zstd file so that its first frame claims no larger
// a window than its content can fill. It leaves any other file alone.
//
// Given a pipe, zstd --long claims 128 MiB however little follows, and the decoder
// allocates all of that. No checksum covers the claim. See RFC 8878, §3.1.1.
func NarrowWindow(head []byte, file io.ReaderAt) {
	const (
		descriptorAt = 5  // after the magic number and the flags
		leastLog     = 10 // the window of a descriptor of 0
		mantissaBits = 3
	)
	var header zstd.Header
	if header.Decode(head) != nil || header.Skippable || header.SingleSegment || header.WindowSize > window {
		return
	}
	if content, ok := frameBound(file, int64(header.HeaderSize), header.WindowSize/2); ok {
		head[descriptorAt] = byte(bits.Len64(content-1)-leastLog) << mantissaBits
	}
}

// frameBound returns the most content that the blocks from an offset to the end of
// their frame can hold, unless that is above a limit or they cannot be followed.
func frameBound(file io.ReaderAt, offset int64, limit uint64) (content uint64, ok bool) {
	const (
		mostPerBlock = 128 << 10
		repeatedByte = 1 // a type of block, which holds one byte whatever its size
	)
	var header [3]byte
	for content = mostPerBlock; content <= limit; content += mostPerBlock {
		if _, err := file.ReadAt(header[:], offset); err != nil {
			break
		}
		fields := int64(header[0]) | int64(header[1])<<8 | int64(header[2])<<16
		last, kind, size := fields&1 == 1, fields>>1&3, fields>>3
		if last {
			return content, true
		}
		if kind == repeatedByte {
			size = 1
		}
		offset += int64(len(header)) + size
	}
	return 0, false
}
