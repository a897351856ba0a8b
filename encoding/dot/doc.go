// Package dot reads and writes the DOT language of Graphviz.
//
// [Read] follows Graphviz: a, "a" and <a> are one node, defaults are scoped and
// apply when an object is created, subgraphs may end an edge, and a strict
// graph or a shared key merges edges. Clusters become the document's groups.
//
// [Write] keeps the subgraphs, defaults, comments and further graphs of a
// document that Read returned. For any other document it spells each name and
// value so that Graphviz sees the same text.
package dot
