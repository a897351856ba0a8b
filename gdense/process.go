package gdense

import "gdense.example/internal/mem"

// UseHugePages has this module ask Linux for huge pages for its large arrays from
// now on, which can halve the time of a question on a large graph. It does nothing
// on other systems, or under GODEBUG=disablethp=1.
//
// The advice stays on the Go heap after the arrays have gone, and the process may
// then hold more memory than Go counts. So it suits a program that answers and
// exits, and seldom a service. Without it, no such advice is given.
func UseHugePages() { mem.UseHugePages() }
