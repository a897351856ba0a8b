package main

import (
	"bufio"
	"context"
	"io"
	"strings"
	"syscall"
	"testing"
)

// Each read below would wait for ever if the change were held back.
func TestTrackPrintsWhileInputWaits(t *testing.T) {
	stdin, typed := io.Pipe()
	shown, stdout := io.Pipe()
	defer func() { _ = typed.Close() }()
	var stderr strings.Builder
	ctx, interrupt := context.WithCancelCause(t.Context())
	code := make(chan int)
	go func() {
		code <- (&app{stdin: stdin, stdout: stdout, console: &console{out: &stderr}}).main(ctx, []string{"track", "-"})
	}()
	output := bufio.NewReader(shown)
	for _, step := range [][2]string{
		{"a b\n", "update 1: pseudoarboricity 1 (+ a b)\n"},
		{"- a b\r\n+ é", "update 2: pseudoarboricity 0 (- a b)\n"},
		{" b\n", "update 3: pseudoarboricity 1 (+ é b)\n"},
	} {
		if _, err := io.WriteString(typed, step[0]); err != nil {
			t.Fatal(err)
		}
		if line, _ := output.ReadString('\n'); line != step[1] {
			t.Fatalf("after %q got %q, want %q", step[0], line, step[1])
		}
	}
	interrupt(interrupted{syscall.SIGINT})
	if got := <-code; got != exitSignal+int(syscall.SIGINT) {
		t.Errorf("the exit code is %d", got)
	}
}
