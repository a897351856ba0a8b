// Package encoding defines the in-memory form of a graph file.
//
// A [Document] has named nodes, edge records in file order, and attributes
// held as columns. Each format's package below this one has a Read that
// returns a Document and a Write that takes one. Most programs need only
// [gdense.example/encoding/graphfile], which opens a file of any format.
package encoding
