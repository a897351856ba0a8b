// Package graphml reads and writes GraphML.
//
// [Marshal] and [Unmarshal], and their multigraph forms, convert gonum graphs
// in the manner of gonum's DOT package. [Read] and [Write] convert documents.
// A document that is read and written again keeps the bytes of its file, with
// comments and a diagram's layout, apart from what was changed in between.
//
// Input must be well-formed XML, but need not follow the GraphML schema.
// Reading never opens another file or the network.
package graphml
