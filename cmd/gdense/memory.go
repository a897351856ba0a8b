package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"sync/atomic"

	"github.com/docker/go-units"
	"github.com/spf13/cobra"

	"gdense.example/cmd/internal/allowance"
	"gdense.example/encoding/graphfile"
	"gdense.example/gdense"
	"gdense.example/internal/atomicfile"
	"gdense.example/internal/text/message"
)

// memory is what a run may use, and what to say if that is too little.
type memory struct {
	given int64 // by --max-memory
	allowance.Allowance

	// enforced is false in tests, which run commands within their own process.
	enforced bool

	// advice names a way to need less.
	advice atomic.Pointer[string]

	// percentRead is the part of the input that has been read.
	percentRead atomic.Int64

	// kernel is set once only a kernel has been kept, and has its bounds.
	kernel atomic.Pointer[gdense.MemoryError]
}

func (m *memory) addFlag(root *cobra.Command) {
	root.PersistentFlags().Var(parsed(func(text string) (err error) {
		if m.given, err = units.RAMInBytes(text); err != nil || m.given < 1<<10 { // so few bytes mean that the unit was forgotten
			return usagef("%q is not a size with a unit, such as 300M or 8G", text)
		}
		return nil
	}), "max-memory", "stay within this `size`, such as 300M or 8G (default: what the machine and its limits allow)")
	complete(root, "max-memory", "500M", "2G", "8G")
}

// limitMemory settles the allowance, and ends the process if it is exceeded.
func (a *app) limitMemory() {
	m := &a.memory
	m.Allowance = allowance.Detect()
	if m.given > 0 {
		m.Allowance = allowance.Least(allowance.Allowance{Bytes: m.given, Origin: byFlag}, m.Allowance)
	}
	if m.enforced {
		m.Enforce(func(needed int64) { a.exitWith(m.shortage(needed)) })
	}
}

const byFlag = "--max-memory allows"

// exitWith ends the process at once. No output has been replaced by then.
func (a *app) exitWith(err error) {
	atomicfile.Abandon()
	a.console.line(err.Error())
	os.Exit(exitFailure)
}

// shortage returns the error for a run that needs at least so many bytes just now.
func (m *memory) shortage(needed int64) error {
	if kernel := m.kernel.Load(); kernel != nil {
		return m.kernelHint(kernel)
	}
	amount := "at least " + message.Bytes(needed)
	if message.Bytes(needed) == message.Bytes(m.Bytes) {
		amount = "more than " + message.Bytes(needed)
	}
	// The need is not scaled up to the whole input. Much of it may not grow any more, such
	// as a decompressor's window, the table of names or an array that was sized ahead.
	var when string
	if percent := m.percentRead.Load(); 0 < percent && percent < 100 {
		when = fmt.Sprintf("with %d%% of the input read, ", percent)
	}
	return fmt.Errorf("%sthis needs %s of memory; %s", when, amount, m.remedy())
}

// remedy says what the allowance is, and what to do about it.
func (m *memory) remedy() string {
	action := "run it where there is more"
	if m.Origin == byFlag {
		action = "raise that"
	}
	if advice := m.advice.Load(); advice != nil {
		action += ", or " + *advice
	}
	return fmt.Sprintf("%s %s, so %s", m.Origin, message.Bytes(m.Bytes), action)
}

// require refuses work whose data alone would not fit.
func (m *memory) require(data int64) error {
	if data > max(m.ForData(), leastData) {
		return m.shortage(allowance.Holding(data))
	}
	return nil
}

// watching notes how much of the input has been read, and passes that on.
func (m *memory) watching(report func(read, total int64)) func(read, total int64) {
	return func(read, total int64) {
		if total > 0 {
			m.percentRead.Store((100*read + total - 1) / total) // rounded up
		}
		report(read, total)
	}
}

// needsEveryEdge returns a flag of the call whose answer does not follow from the
// kernel, or "".
func (c *call) needsEveryEdge(cmd *cobra.Command) string {
	for _, flag := range []string{"nodes-out", "nodes", "groups-out", "time"} {
		if isGiven(cmd, flag) {
			return flag
		}
	}
	for _, setting := range c.asked.Given() {
		if !setting.SuitsKernel {
			return setting.Command
		}
	}
	return ""
}

// planMemory lets a call read its file in passes if it can, and otherwise notes
// why not, for the case that memory runs out.
func (c *call) planMemory(a *app, cmd *cobra.Command, path string) {
	const inPasses = "a list or table can then be read in passes"
	extracts := isGiven(cmd, "extract")
	file, err := os.Stat(path)
	flag := c.needsEveryEdge(cmd)
	var advice string
	switch {
	case !c.streams:
		advice = "ask analyze or densest, which can read a list or table in passes"
	case flag != "":
		advice = "drop --" + flag + ", which needs every edge; " + inPasses
	case len(c.out.paths) > 0 && !extracts:
		advice = "drop -o, which needs every edge; " + inPasses
	case path == standardStream || err == nil && !file.Mode().IsRegular() && !file.IsDir():
		advice = "save the input as a file, since a pipe cannot be read twice; " + inPasses
	default:
		c.in.Memory = max(a.memory.ForData(), leastData)
		if format, _ := graphfile.FormatOf(path); !cmp.Or(c.in.Format, format).Holds(graphfile.NodeAttributes) {
			return
		}
		advice = "give the graph as a list or table, which can be read in passes"
	}
	a.memory.advice.Store(&advice)
}

// leastData is always allowed. Refusing so small a graph, or reading it in passes,
// would save far less than the program itself takes.
const leastData = 1 << 20

// keptKernel notes the bounds to give if the solver runs out of memory.
func (m *memory) keptKernel(counts gdense.StreamCounts, nodes, edges int) {
	const nodeBytes, edgeBytes = 48, 26 // as for [gdense.Kernel]
	needed := int64(nodes)*nodeBytes + int64(edges)*edgeBytes
	m.kernel.Store(&gdense.MemoryError{Lower: counts.Lower, Upper: counts.Upper, Needed: needed})
}

// kernelHint adds to the error for a kernel that does not fit.
func (m *memory) kernelHint(err error) error {
	if large, ok := errors.AsType[*gdense.MemoryError](err); ok {
		// A solver takes up to as much again as the kernel. The advice is at
		// least a quarter above what has just failed.
		large.Needed = max(allowance.Holding(2*large.Needed), m.Bytes+m.Bytes/4)
		m.advice.Store(nil)
		return fmt.Errorf("%w; %s", err, m.remedy())
	}
	return err
}
