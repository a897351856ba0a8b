// Bench times gdense side by side with its peers, checks that their answers
// agree, and prints Markdown tables of the medians:
//
//	CGO_ENABLED=0 go build -o gdense.exe ./cmd/gdense
//	go build -C cmd/internal/bench -o "$PWD/bench.exe"
//	./bench.exe -gdense ./gdense.exe -heiorient PATH -ipc PATH -arboricity PATH \
//		-danisch PATH -twitter FILE -dir DIR -runs 3 -limit 20s
//
// Use -rows and -graphs to run a part, as in -rows orient -graphs G100,mesh.
// For a quick run, lower -runs, -peer-runs and -limit, and give -one-core=false.
// With -prepare it only writes the graphs, which later runs reuse. The exit status
// is 1 if a program fails or an answer differs. A peer that is not given is skipped.
//
// # Method
//
// Both sides read the same file. Every run is a process of its own, and the
// programs take turns, so that a change in the machine's load falls on all of
// them. gdense runs with the default GOMAXPROCS and with GOMAXPROCS=1. "Wall"
// is the time of the whole process, "solve" the time that the program reports,
// and "memory" its peak resident set, which is measured on Unix only. A ratio
// is the rival's figure over ours, and a figure in brackets is on one core.
//
// A peer that exceeds the limit is stopped, and is not run again on that graph
// or on a larger one of its family. What it had used until then is shown as a
// lower bound.
//
// Before each run, the runner touches and frees as much memory as the program
// will need, so that no run pays for pages that the machine had given away.
//
// # Peers
//
// HeiOrient (github.com/HeiOrient/HeiOrient) is its "app" program, which reads
// METIS. Its solve time is its own total over all steps after reading. Built
// with logging, it also says when reading ends. It runs as its authors
// recommend, and on Gₙ also with Kowalik's method, which is faster there.
//
// IPC (github.com/hochbaumGroup/Incremental-parametric-hpf-for-densest-subgraph)
// is its "incremental" program, which reads a line "n m" and then an edge on
// each line, with nodes counted from 1. It measures the time of its cuts but
// does not print it, so its solve time is known only if it adds the line
//
//	c solve seconds = 0.25
//
// It works to four decimal places, and its set may fall short by that much.
//
// The arboricity peer (github.com/pawelswoboda/arboricity) is a library. The
// program given takes the path of a file in IPC's format and prints these
// lines, the first as soon as the graph is loaded:
//
//	solving
//	arboricity 134
//	seconds 0.25
//
// Danisch's code (github.com/maxdan94/Density-Friendly) is its "exactDF"
// program, which reads a bare edge list and reports no useful solve time. It
// runs with one thread and with one for each core.
//
// kClist++ (github.com/btsun/kclistpp) is its "kCDensestMem" program, and RACDDS
// (github.com/NotDesigned/RACDDS) its "DensestSubgraph" in the exact mode. Neither
// reports a useful solve time. Their rows need -enron and -wiki-vote.
//
// DynDeltaOrientation (github.com/DynGraphLab/DynDeltaOrientation) is its
// "delta-orientations" program with --algorithm=IMPROVEDOPT, which is exact. It
// reads the same updates in its own notation, all before it starts. Its solve
// time, like ours, is that of the updates without reading.
//
// igraph runs in Python, and its solve time is that of its calls, without the
// interpreter's start. Graphviz's gc is looked for on the PATH.
//
// # Adding a row
//
// Write a method that returns its rows in one of the files rows_*.go, and list it
// in allRows. It can declare graphs and file formats of its own. A
// peer needs a line in peerFlags, and a timed library call a case in runChild.
package main
