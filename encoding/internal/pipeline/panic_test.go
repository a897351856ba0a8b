package pipeline

import (
	"runtime"
	"testing"
)

func TestAPanicAtAnyStageEndsTheRunAndReachesTheCaller(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(mostWorkers))
	for _, culprit := range []string{"start", "work", "finish"} {
		for bad := range 12 {
			started, finished := 0, 0
			pass := func(stage string, block int) {
				if runtime.Gosched(); stage == culprit && block == bad {
					panic(culprit)
				}
			}
			func() {
				defer func() {
					if value := recover(); value != culprit || finished != bad {
						t.Errorf("%s of block %d: recovered %v after %d blocks", culprit, bad, value, finished)
					}
				}()
				_ = Run(t.Context(),
					func(b *int) (bool, error) { *b = started; started++; pass("start", *b); return true, nil },
					func(b *int) { pass("work", *b) },
					func(b *int) error { pass("finish", *b); finished++; return nil })
			}()
		}
	}
}
