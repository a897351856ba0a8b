package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"gdense.example/cmd/internal/terminal"
	"gdense.example/gdense"
)

const (
	progressAfter = time.Second            // so that a quick run shows none
	progressEvery = 100 * time.Millisecond // about as fast as it can be read
)

// A console is standard error: lines that stay, and on a terminal one line of
// progress below them. It is safe for concurrent use.
type console struct {
	out   io.Writer
	width func() int // nil unless out is a terminal
	quiet bool

	mu     sync.Mutex
	status func() string // nil while there is nothing to show
	pass   string        // the pass over a file that is under way, if there are several
	drawn  int           // the length of the progress on the screen

	// onWarning, if not nil, is told of each warning, even under quiet. It is
	// called under mu.
	onWarning func(warning string)
}

func newConsole(file *os.File) *console {
	c := &console{out: file}
	if isTerminal(file) && os.Getenv("TERM") != "dumb" {
		c.width = func() int {
			if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
				return width
			}
			return 80
		}
	}
	return c
}

func isTerminal(stream any) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// line prints a message that stays.
func (c *console) line(message string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.erase()
	c.print("gdense: " + terminal.Printable(strings.ReplaceAll(message, "\n", "; ")) + "\n")
}

// warner returns the function that prints the warnings about a file.
func (c *console) warner(file string) func(message string) {
	return func(message string) {
		if c.onWarning != nil {
			c.mu.Lock()
			c.onWarning(message)
			c.mu.Unlock()
		}
		if !c.quiet {
			c.line(file + ": warning: " + message)
		}
	}
}

// phase says what is being done. With no words, it takes the progress off the
// screen until the next phase.
func (c *console) phase(words string) {
	if words == "" {
		c.set(nil)
		return
	}
	c.set(func() string { return words })
}

// reading returns the function that is told how much of a file has been read.
func (c *console) reading(file string) func(read, total int64) {
	return func(read, total int64) {
		c.set(func() string {
			amount := fmt.Sprintf("%.1f MB", float64(read)/1e6)
			if total > 0 {
				amount += fmt.Sprintf(" of %.1f (%d%%)", float64(total)/1e6, 100*read/total)
			}
			return c.pass + "read " + amount + " from " + file
		})
	}
}

// solving is the callback for [gdense.WithProgress].
func (c *console) solving(p gdense.Progress) {
	c.set(func() string { return progressText(p) })
}

// beginPass puts a pass and its bounds before the progress of reading.
func (c *console) beginPass(p gdense.Progress) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.pass = progressText(p) + "; "
}

func progressText(p gdense.Progress) string {
	if p.Upper == 0 {
		return p.Phase
	}
	return fmt.Sprintf("%s: between %.6g and %.6g", p.Phase, p.Lower, p.Upper)
}

func (c *console) set(status func() string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.status = status; status == nil {
		c.erase()
	}
}

// showProgress draws the progress from a second on, until stop is called.
func (c *console) showProgress() (stop func()) {
	if c.width == nil || c.quiet {
		return func() {}
	}
	start, done := time.Now(), make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() {
		for wait := progressAfter; ; wait = progressEvery {
			select {
			case <-done:
				return
			case <-time.After(wait):
				c.draw(time.Since(start))
			}
		}
	})
	return func() {
		close(done)
		drawing.Wait()
		c.phase("")
	}
}

func (c *console) draw(elapsed time.Duration) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.status == nil {
		return
	}
	// A line that wraps cannot be drawn over, and an echoed ^C needs room too.
	usable := c.width() - len("^C ")
	text, columns := fmt.Sprintf("[%ds] %s", elapsed/time.Second, terminal.Printable(c.status())), 0
	for i, r := range text {
		cell := 1
		if r >= firstWide {
			cell = 2
		}
		if columns+cell > usable {
			text = text[:i]
			break
		}
		columns += cell
	}
	c.print("\r" + text + strings.Repeat(" ", max(0, min(c.drawn, usable)-columns)))
	c.drawn = max(c.drawn, columns)
}

// firstWide is the first character that may take two columns.
const firstWide = 0x1100

// erase clears the line of progress. It uses no escape sequence, since not every Windows console knows them.
func (c *console) erase() {
	if c.drawn > 0 {
		c.print("\r" + strings.Repeat(" ", max(0, c.width()-1)) + "\r")
		c.drawn = 0
	}
}

// print ignores a failure, which could be reported only on this same stream.
func (c *console) print(text string) { _, _ = io.WriteString(c.out, text) }
