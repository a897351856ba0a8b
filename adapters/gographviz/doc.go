// Package gographviz converts between documents and the graphs of
// github.com/awalterschulze/gographviz.
//
// That library keeps each name and value as it is spelled in DOT, quotes and
// all, so it takes a and "a" for two nodes. A document holds the text that
// Graphviz would see, and the conversions translate between the two.
package gographviz
