package outofcore

import (
	"context"
	"errors"
	"runtime"
	"testing"

	"gdense.example/internal/generate"
)

// A mesh is its own kernel, and with three edges to a node its nodes take much of the memory.
func TestAMeshStaysWithinTheMemoryThatItAsksFor(t *testing.T) {
	n, edges := generate.Mesh(200, 200, 1)
	source := func(_ context.Context, take func([][2]int32) error) error { return take(edges) }
	find := func(memory int64) (*Kernel, error) {
		return Find(t.Context(), source, Options{Memory: memory, Order: n})
	}

	forEdgesAlone := int64(n*nodeBytes + len(edges)*edgeBytes)
	_, err := find(forEdgesAlone)
	large, ok := errors.AsType[*TooLarge](err)
	if !ok {
		t.Fatalf("with no memory for the kernel's nodes: %v", err)
	}

	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err = find(large.Needed)
	runtime.ReadMemStats(&after)
	// This counts garbage too, of which growing the lists of nodes leaves some.
	if taken := int64(after.TotalAlloc - before.TotalAlloc); err != nil || taken > large.Needed+large.Needed/8 || taken <= forEdgesAlone {
		t.Errorf("it asked for %d bytes, and took %d: %v", large.Needed, taken, err)
	}
}
