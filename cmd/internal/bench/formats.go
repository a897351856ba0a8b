package main

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"strconv"

	"gdense.example/internal/csr"
)

// A format is a kind of input file. They are written here rather than by the
// encoding packages, so that a change to those cannot change the benchmark.
type format struct {
	extension string
	write     func(w *bufio.Writer, n int, edges [][2]int32)
}

var (
	metisFormat     = &format{".graph", writeMETIS}
	countedFormat   = &format{".counted.txt", writeCounted}
	bareFormat      = &format{".txt", writeBare}
	fromZeroFormat  = &format{".counted-0.txt", writeCountedFromZero}
	countsCSVFormat = &format{".counts.csv", writeCountsCSV}
	countsIPCFormat = &format{".counts.txt", writeCountsForIPC}
	graphMLFormat   = &format{".graphml", writeGraphML}
	dotFormat       = &format{".dot", writeDOT}
)

func writeMETIS(w *bufio.Writer, n int, edges [][2]int32) {
	g := csr.FromEdges(n, edges)
	writePair(w, n, len(edges))
	for u := range int32(n) {
		for i, v := range g.Neighbours(u) {
			if i > 0 {
				w.WriteByte(' ')
			}
			writeInt(w, int(v)+1)
		}
		w.WriteByte('\n')
	}
}

// writeCounted writes "n m" and then the edges, with nodes counted from 1.
func writeCounted(w *bufio.Writer, n int, edges [][2]int32) {
	writePair(w, n, len(edges))
	writeBare(w, n, edges)
}

func writeBare(w *bufio.Writer, _ int, edges [][2]int32) {
	for _, e := range edges {
		writePair(w, int(e[0])+1, int(e[1])+1)
	}
}

func writeCountedFromZero(w *bufio.Writer, n int, edges [][2]int32) {
	writePair(w, n, len(edges))
	for _, e := range edges {
		writePair(w, int(e[0]), int(e[1]))
	}
}

func writeCountsCSV(w *bufio.Writer, _ int, edges [][2]int32) {
	w.WriteString("source,target,weight\n")
	writeCounts(w, edges, ',')
}

func writeCountsForIPC(w *bufio.Writer, n int, edges [][2]int32) {
	writePair(w, n, len(edges))
	writeCounts(w, edges, ' ')
}

// writeCounts writes the edges with weights from 1 to 5, the same each time.
func writeCounts(w *bufio.Writer, edges [][2]int32, separator byte) {
	random := rand.New(rand.NewPCG(seed, 0))
	for _, e := range edges {
		for _, v := range e {
			writeInt(w, int(v)+1)
			w.WriteByte(separator)
		}
		writeInt(w, 1+random.IntN(5))
		w.WriteByte('\n')
	}
}

// format writes a history with the given signs. The first line is a comment to
// gdense, and gives DynDeltaOrientation the counts.
func (h history) format(extension, insert, remove string) *format {
	return &format{"." + h.name + extension, func(w *bufio.Writer, n int, edges [][2]int32) {
		updates := h.updates(edges)
		w.Write(fmt.Appendf(w.AvailableBuffer(), "# %d %d\n", n, len(updates)))
		for _, u := range updates {
			if u.Remove {
				w.WriteString(remove)
			} else {
				w.WriteString(insert)
			}
			writePair(w, int(u.U), int(u.V))
		}
	}}
}

// writeGraphML gives nodes and edges a string and a number each.
func writeGraphML(w *bufio.Writer, n int, edges [][2]int32) {
	w.WriteString(`<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="d0" for="node" attr.name="label" attr.type="string"/>
  <key id="d1" for="node" attr.name="year" attr.type="int"/>
  <key id="d2" for="edge" attr.name="weight" attr.type="double"/>
  <key id="d3" for="edge" attr.name="kind" attr.type="string"/>
  <graph id="G" edgedefault="undirected">
`)
	const node = `    <node id="n%d">
      <data key="d0">Member %d</data>
      <data key="d1">%d</data>
    </node>
`
	const edge = `    <edge source="n%d" target="n%d">
      <data key="d2">%.3f</data>
      <data key="d3">%s</data>
    </edge>
`
	for v := range n {
		w.Write(fmt.Appendf(w.AvailableBuffer(), node, v, v, 1950+v%70))
	}
	kinds := []string{"friend", "colleague", "family"}
	for i, e := range edges {
		weight := float64(i%9973+1) / 1000
		w.Write(fmt.Appendf(w.AvailableBuffer(), edge, e[0], e[1], weight, kinds[i%len(kinds)]))
	}
	w.WriteString("  </graph>\n</graphml>\n")
}

func writeDOT(w *bufio.Writer, _ int, edges [][2]int32) {
	w.WriteString("graph G {\n")
	for _, e := range edges {
		w.Write(fmt.Appendf(w.AvailableBuffer(), "  n%d -- n%d;\n", e[0], e[1]))
	}
	w.WriteString("}\n")
}

func writePair(w *bufio.Writer, a, b int) {
	writeInt(w, a)
	w.WriteByte(' ')
	writeInt(w, b)
	w.WriteByte('\n')
}

func writeInt(w *bufio.Writer, n int) { w.Write(strconv.AppendInt(w.AvailableBuffer(), int64(n), 10)) }
