package graphml

import "gdense.example/internal/mem"

const (
	blockBits = 13
	blockLen  = 1 << blockBits
)

// A list grows by blocks. A slice would leave several times its size behind as
// garbage, which is not collected while the file's bytes fill most of the heap.
type list[T any] struct {
	blocks [][]T
	len    int
}

func (l *list[T]) add(v T) {
	if l.len == 0 {
		l.blocks = [][]T{nil} // a short list stays small
	} else if l.len%blockLen == 0 {
		l.blocks = append(l.blocks, make([]T, 0, blockLen))
	}
	last := &l.blocks[len(l.blocks)-1]
	*last = append(*last, v)
	l.len++
}

func (l *list[T]) at(i int) T { return l.blocks[i>>blockBits][i&(blockLen-1)] }

func (l *list[T]) slice() []T {
	if l.len == 0 {
		return nil
	}
	all := mem.Make[T](l.len)
	for i, block := range l.blocks {
		copy(all[i*blockLen:], block)
	}
	return all
}
