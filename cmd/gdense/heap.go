package main

import (
	"os"
	"runtime"
	"runtime/debug"

	"gdense.example/gdense"
)

// tuneHeap makes the settings that the library leaves to the owner of the process.
func tuneHeap() {
	gdense.UseHugePages()
	delayFirstCollection()
}

// delayFirstCollection lets the heap reach 64 MB instead of 4 before the first
// garbage collection. On a small graph the early ones find almost nothing, and
// take a tenth of the run. It leaves a user's GOGC alone.
func delayFirstCollection() {
	if os.Getenv("GOGC") != "" {
		return
	}
	// The runtime scales its 4 MB with the percentage.
	usual := debug.SetGCPercent(1600)
	runtime.AddCleanup(new(*int), func(percent int) { debug.SetGCPercent(percent) }, usual)
}
