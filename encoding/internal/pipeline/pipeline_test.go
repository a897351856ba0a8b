package pipeline

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"testing"
)

func TestRunReportsTheEarliestError(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	early, late := errors.New("early"), errors.New("late")
	for range 200 {
		started, finished := 0, 0
		err := Run(t.Context(), func(block *int) (bool, error) {
			if started++; started == 21 {
				return false, late
			}
			*block = started
			return true, nil
		}, func(*int) { runtime.Gosched() }, func(block *int) error {
			if finished++; *block != finished {
				t.Errorf("block %d is finished in place %d", *block, finished)
			}
			if finished == 20 {
				return early
			}
			return nil
		})
		if !errors.Is(err, early) {
			t.Fatalf("the error is %v", err)
		}
	}
}

func numberRows(buf []byte, first, end int) []byte {
	for row := first; row < end; row++ {
		buf = fmt.Appendln(buf, row)
	}
	return buf
}

func TestWriteRows(t *testing.T) {
	for _, rows := range []int{0, 1, 200_000} {
		var out bytes.Buffer
		err := WriteRows(t.Context(), &out, []byte("head\n"), rows, numberRows)
		if err != nil || !bytes.Equal(out.Bytes(), numberRows([]byte("head\n"), 0, rows)) {
			t.Errorf("%d rows: other text, or the error %v", rows, err)
		}
	}
}

func TestWriteRowsStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err := WriteRows(ctx, io.Discard, nil, 1<<30, func(buf []byte, first, end int) []byte {
		cancel()
		return numberRows(buf, first, end)
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}
