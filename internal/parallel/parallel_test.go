package parallel

import (
	"errors"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
)

var errTest = errors.New("test")

func recovered(f func()) (value any) {
	defer func() { value = recover() }()
	f()
	return nil
}

func TestAPanicArrivesAfterTheOthersHaveEnded(t *testing.T) {
	for culprit := range 3 {
		var ended atomic.Int32
		panicking := make(chan struct{})
		value := recovered(func() {
			For(3, func(i int) {
				if i == culprit {
					defer close(panicking)
					panic("mine")
				}
				<-panicking
				runtime.Gosched()
				ended.Add(1)
			})
		})
		if value != "mine" || ended.Load() != 2 {
			t.Errorf("call %d: recovered %v after %d others", culprit, value, ended.Load())
		}
	}
}

func TestTheFirstFailureCancelsTheRest(t *testing.T) {
	g, ctx := WithContext(t.Context())
	g.Go(func() error { <-ctx.Done(); return ctx.Err() })
	g.Go(func() error { return errTest })
	if err := g.Wait(); !errors.Is(err, errTest) {
		t.Errorf("got %v", err)
	}

	g, ctx = WithContext(t.Context())
	g.Go(func() error { <-ctx.Done(); return ctx.Err() })
	g.Go(func() error { panic("mine") })
	if value := recovered(func() { _ = g.Wait() }); value != "mine" {
		t.Errorf("recovered %v", value)
	}
}

func TestAPanicOutranksAnEarlierError(t *testing.T) {
	g, ctx := WithContext(t.Context())
	g.Go(func() error { return errTest })
	g.Go(func() error { <-ctx.Done(); panic("mine") })
	if value := recovered(func() { _ = g.Wait() }); value != "mine" {
		t.Errorf("recovered %v", value)
	}
}

func readPastTheEnd(list []int) { _ = list[len(list)] }

func TestARuntimeErrorTellsWhereItArose(t *testing.T) {
	err, ok := recovered(func() { Do(func() {}, func() { readPastTheEnd(nil) }) }).(runtime.Error)
	if !ok || !strings.Contains(err.Error(), "readPastTheEnd") || errors.Unwrap(err) == nil {
		t.Errorf("recovered %v", err)
	}
}

func TestGoexitEndsTheGoroutineThatWaits(t *testing.T) {
	wentOn, done := false, make(chan any)
	go func() {
		defer func() { done <- recover() }()
		Do(func() {}, runtime.Goexit)
		wentOn = true
	}()
	if value := <-done; wentOn || value != nil {
		t.Errorf("went on: %t; recovered %v", wentOn, value)
	}
}
