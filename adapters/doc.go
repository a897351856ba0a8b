// Package adapters converts graphs to the compact form that gdense solves.
//
// The functions of [gdense.example/gdense] convert any [graph.Undirected] on
// their own. Convert it here to do that once for several questions, to count
// parallel edges, or to start from a directed graph or a stream of edges.
//
// Direction is ignored and self-loops are left out. Repeats of a pair count
// once, unless [Multi] is given; [Graph.ParallelEdges] tells how many were left out.
//
// A conversion takes about linear time. A snapshot keeps the caller's weights
// and lines, for gonum's algorithms and encoders as well as for gdense.
package adapters
