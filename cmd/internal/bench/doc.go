// Bench times gdense side by side with its peers, checks that their answers
// agree, and prints the tables of docs/performance.md, which has the method:
//
//	CGO_ENABLED=0 go build -o gdense.exe ./cmd/gdense
//	go build -C cmd/internal/bench -o "$PWD/bench.exe"
//	./bench.exe -gdense ./gdense.exe -indegree PATH -ipc PATH -snap DIR
//
// Each peer has a flag, which -help lists, and is skipped without it. The
// directory of -snap holds com-dblp.txt.gz, ego-twitter.txt.gz,
// email-Enron.txt.gz and wiki-Vote.txt.gz. Use -rows and -graphs to run a part,
// as in -rows orient -graphs G200,mesh. The exit status is 1 if a program fails or
// an answer differs.
//
// The comparisons of gdense with itself are this package's benchmarks, which take
// -gdense, -dir and -snap too.
//
// # What is compared
//
// Every run of a peer must give gdense's answer, within these limits:
//
//   - IPC works to a number of decimal places, KCCA gives a set and an upper bound,
//     and RACDDS can stop early. A set that falls short by no more than that allows
//     gets a remark under the table.
//   - The layers of Flow++ are ours with their densities rounded up. Those of
//     Danisch's code have seven digits. Both are compared node by node.
//   - igraph and gc only count the nodes and the edges.
//
// # Peers
//
// The peers are their authors' programs, unchanged. Flow++ is built with NDEBUG,
// without which it would check its own result. The arboricity peer is a library,
// so the program given must wrap it. That takes the path of a file with a line
// "n m" and then the edges, with nodes counted from 1, and prints a line such as
// "arboricity 134".
//
// LEMON is a library too. Its program takes simplex, cost or capacity, for
// NetworkSimplex, CostScaling or CapacityScaling, and the paths of two tables with a
// header and rows such as "j0,m5": the choices, and the present machines. A move costs 1,
// and a machine's k-th job k times more than there are machines. It prints a line such
// as "max_load 10 moves 12693".
//
// A new peer needs a line in peerFlags, a method in programs.go that says how to
// call it, and a contest in allRows.
package main
