package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime/debug"
	"strings"
	"time"

	"gdense.example/internal/mem"
)

// A job is one process to measure.
type job struct {
	Args  []string
	Env   []string
	Dir   string        // the working directory, if not empty
	Stdin string        // a file, if not empty
	Limit time.Duration // none if zero
}

// usage is what a job printed and used.
type usage struct {
	Output  string // standard output, and then standard error
	Elapsed time.Duration
	Memory  int64 // in bytes, zero if unknown
	Stopped bool  // at the limit
}

// measureCommand is the first argument of the copy that [measure] starts.
const measureCommand = "measure"

// measure runs a job from a fresh copy of this program. A process inherits the
// peak memory of the one that starts it, and this one has held whole graphs.
func measure(ctx context.Context, self string, j job) (usage, error) {
	request, err := json.Marshal(j)
	if err != nil {
		return usage{}, err
	}
	var u usage
	var stderr strings.Builder
	cmd := exec.CommandContext(ctx, self, measureCommand, string(request))
	cmd.Stderr = &stderr
	// An interrupt lets the copy end the job first.
	cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) }
	cmd.WaitDelay = 5 * time.Second
	reply, err := cmd.Output()
	if err != nil && stderr.Len() > 0 {
		err = errors.New(strings.TrimPrefix(lastLines(stderr.String()), "bench: "))
	}
	if err == nil {
		err = json.Unmarshal(reply, &u)
	}
	return u, err
}

// serveMeasure is the other side of measure.
func serveMeasure(ctx context.Context, request string) error {
	var j job
	if err := json.Unmarshal([]byte(request), &j); err != nil {
		return err
	}
	u, err := j.run(ctx)
	if err != nil {
		return err
	}
	return json.NewEncoder(os.Stdout).Encode(u)
}

func (j job) run(ctx context.Context) (usage, error) {
	if j.Limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, j.Limit)
		defer cancel()
	}
	cmd := exec.CommandContext(ctx, j.Args[0], j.Args[1:]...)
	cmd.Env, cmd.Dir = append(os.Environ(), j.Env...), j.Dir
	cmd.WaitDelay = time.Second // a script's own children may hold the pipes
	stdout, stderr := new(strings.Builder), new(strings.Builder)
	cmd.Stdout, cmd.Stderr = stdout, stderr
	if j.Stdin != "" {
		f, err := os.Open(j.Stdin)
		if err != nil {
			return usage{}, err
		}
		defer f.Close() //nolint:errcheck // only read
		cmd.Stdin = f
	}
	start := time.Now()
	err := cmd.Run()
	end := time.Now()
	stopped := err != nil && cmd.ProcessState != nil && errors.Is(ctx.Err(), context.DeadlineExceeded)
	if stopped {
		end = start.Add(j.Limit)
	} else if err != nil {
		return usage{}, fmt.Errorf("%w: %s", err, lastLines(stderr.String()))
	}
	return usage{stdout.String() + stderr.String(), end.Sub(start), peakMemory(cmd.ProcessState), stopped}, nil
}

// lastLines returns the end of a program's output, on one line.
func lastLines(output string) string {
	const most = 3
	lines := strings.Split(strings.TrimSpace(output), "\n")
	return strings.Join(lines[max(0, len(lines)-most):], " / ")
}

// warmMemory touches some bytes of memory and gives them back to the system.
//
// A virtual machine may hand its free pages to its host after a second or two,
// and then the first process to touch them pays several times the usual price.
// Without this, the program that runs after a long one would seem slower than
// the same program just after it.
func warmMemory(bytes int) {
	const page = 4096
	ballast := mem.Make[byte](bytes)
	for i := 0; i < len(ballast); i += page {
		ballast[i] = 1
	}
	debug.FreeOSMemory()
}

// expectedMemory returns a little more than the next run of a series will take.
// Before its first run, that is a guess from the size of its input.
func (c *config) expectedMemory(s *series) int {
	const margin, timesTheFile, most = 1.25, 10, 2e9
	expected := median(s.bytes)
	if file, err := os.Stat(c.path(s.input)); err == nil && expected == 0 {
		expected = timesTheFile * float64(file.Size())
	}
	return int(min(margin*expected, most))
}
