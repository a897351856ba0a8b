package graphml

import (
	"gdense.example/internal/mem"
	"gdense.example/internal/parallel"
)

const (
	blockBits = 15
	blockLen  = 1 << blockBits
)

// A list grows by blocks. A slice would leave several times its size behind as
// garbage, which is not collected while the file's bytes fill most of the heap.
type list[T any] struct {
	blocks [][]T
	len    int
}

func (l *list[T]) add(v T) {
	last := l.openBlock()
	*last = append(*last, v)
	l.len++
}

func (l *list[T]) addAll(all []T) {
	for len(all) > 0 {
		last, n := l.openBlock(), min(len(all), blockLen-l.len%blockLen)
		*last, all = append(*last, all[:n]...), all[n:]
		l.len += n
	}
}

// openBlock returns the block that the next element belongs in.
func (l *list[T]) openBlock() *[]T {
	if l.len%blockLen == 0 {
		l.addBlock()
	}
	return &l.blocks[len(l.blocks)-1]
}

func (l *list[T]) addBlock() {
	var block []T // a short list stays small
	if l.len > 0 {
		block = mem.Make[T](blockLen)[:0]
	}
	l.blocks = append(l.blocks, block)
}

func (l *list[T]) at(i int) T { return l.blocks[i>>blockBits][i&(blockLen-1)] }

func (l *list[T]) slice() []T {
	if l.len == 0 {
		return nil
	}
	all := mem.Make[T](l.len)
	fill := func(first int, blocks [][]T) {
		for i, block := range blocks {
			copy(all[(first+i)*blockLen:], block)
		}
	}
	// Most of the time goes into faults on the new pages, which two cores can share.
	cores := min(len(l.blocks), 2)
	parallel.For(cores, func(i int) {
		first, end := len(l.blocks)*i/cores, len(l.blocks)*(i+1)/cores
		fill(first, l.blocks[first:end])
	})
	return all
}
