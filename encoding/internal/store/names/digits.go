package names

import (
	"encoding/binary"
	"math"
	"math/bits"
	"strconv"
)

// zeros is the digit 0 in each byte of a word.
const zeros = 0x3030303030303030

// LeadingDigits reads the digits that open eight bytes of text, loaded in
// little-endian order. It returns their value and their number, and takes no
// branch, since the lengths of numbers in a file cannot be predicted. The value
// means nothing if the length is 0.
func LeadingDigits(word uint64) (value uint64, length uint) {
	word ^= zeros
	length = uint(bits.TrailingZeros64((word+0x7676767676767676|word)&0x8080808080808080)) / 8
	// Neighbouring digits are joined, then pairs, then fours.
	word = (word << ((64 - 8*length) & 63)) * (10<<8 + 1) >> 8
	word = (word & 0x00ff00ff00ff00ff) * (100<<16 + 1) >> 16
	return (word & 0x0000ffff0000ffff) * (10000<<32 + 1) >> 32, length
}

// LeastOfLength holds, for each number of digits, the least integer that is
// written with that many. A smaller value of that length has a leading zero. The
// entry for 0 digits is so high that every value fails the comparison.
var LeastOfLength = [16]uint64{math.MaxUint64, 0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7}

// AppendInteger appends v in decimal. Up to eight digits are worked out in one
// word, by the reverse of [LeadingDigits].
func AppendInteger(buf []byte, v int) []byte {
	if v <= 0 || v >= 1e8 {
		return strconv.AppendInt(buf, int64(v), 10)
	}
	word := uint64(v)/10000 | uint64(v)%10000<<32
	high := word * 10486 >> 20 & 0x0000007f0000007f // each half over 100
	word = high | (word-100*high)<<16
	high = word * 103 >> 10 & 0x000f000f000f000f // each quarter over 10
	word = high | (word-10*high)<<8
	blank := bits.TrailingZeros64(word) / 8
	buf = binary.LittleEndian.AppendUint64(buf, (word|zeros)>>(8*blank&63))
	return buf[:len(buf)-blank]
}
