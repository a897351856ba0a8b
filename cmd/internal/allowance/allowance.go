// Package allowance keeps the command within the memory that it may use.
package allowance

import (
	"math"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"time"

	"gdense.example/internal/mem"
)

// An Allowance is a number of bytes for the whole process.
type Allowance struct {
	Bytes int64

	// Origin says where the limit comes from, in words that an amount can follow,
	// such as "the container allows".
	Origin string
}

// Unlimited is the allowance where no limit is known.
var Unlimited = Allowance{Bytes: math.MaxInt64}

// Least returns the smallest of some allowances.
func Least(all ...Allowance) Allowance {
	least := Unlimited
	for _, a := range all {
		if a.Bytes < least.Bytes {
			least = a
		}
	}
	return least
}

// programBytes is what the process needs beside the memory that Go manages: its
// code, of which a run was seen to touch 20 MB.
const programBytes = 21 << 20

// managed returns the bytes that Go's runtime may hold. A 32nd is kept back for
// what the kernel charges to the process, such as page tables.
func (a Allowance) managed() int64 { return a.Bytes - a.Bytes/32 - programBytes }

// soft returns the collector's limit. It lies a 16th below managed, since the heap
// goes on growing while a collection runs.
func (a Allowance) soft() int64 { return a.managed() - a.managed()/16 }

// ForData returns the bytes that are left for a graph, which may be none.
func (a Allowance) ForData() int64 {
	const runtimeBytes = 11 << 20 // stacks, buffers, and the tables of the libraries and the collector
	return a.soft() - runtimeBytes
}

// Holding returns an allowance whose ForData is at least the given bytes: it adds
// back the shares and the fixed amounts above, rounded up.
func Holding(data int64) int64 { return data + data/8 + 34<<20 }

// Enforce has the collector keep the process within the allowance. Where that
// cannot be done it calls exceeded, once, with the bytes that would be needed just
// now. exceeded must not return.
func (a Allowance) Enforce(exceeded func(needed int64)) {
	if a == Unlimited {
		return
	}
	const leastSoft = 8 << 20 // below which the collector would never rest
	if soft := max(a.soft(), leastSoft); soft < debug.SetMemoryLimit(-1) {
		debug.SetMemoryLimit(soft)
	}
	var deciding sync.Mutex
	check := func(more int64) {
		if held()+more <= a.managed() {
			return
		}
		deciding.Lock()
		defer deciding.Unlock()
		debug.FreeOSMemory()
		if needed := held() + more; needed > a.managed() {
			exceeded(needed + needed/31 + programBytes) // about the inverse of managed
		}
	}
	// Package mem asks before it makes a large array. Memory that grows in small
	// steps is polled, as soon as it could have reached the limit.
	mem.SetGuard(check)
	go func() {
		const fastestGrowth = 4 // bytes in a nanosecond
		for {
			time.Sleep(max(time.Duration((a.managed()-held())/fastestGrowth), time.Millisecond))
			check(0)
		}
	}()
}

// held returns the bytes that Go's runtime has taken and not given back.
func held() int64 {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64() - samples[1].Value.Uint64())
}
