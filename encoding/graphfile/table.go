package graphfile

import (
	"sync"

	"gdense.example/encoding/adjacency"
	"gdense.example/encoding/csv"
	"gdense.example/encoding/dimacs"
	"gdense.example/encoding/dot"
	"gdense.example/encoding/edgelist"
	"gdense.example/encoding/gexf"
	"gdense.example/encoding/gml"
	"gdense.example/encoding/graph6"
	"gdense.example/encoding/graphml"
	"gdense.example/encoding/internal/rows/coordinate"
	"gdense.example/encoding/internal/rows/sniff"
	"gdense.example/encoding/konect"
	"gdense.example/encoding/metis"
	"gdense.example/encoding/mtx"
	"gdense.example/encoding/nodelink"
	"gdense.example/encoding/pajek"
	"gdense.example/encoding/parquet"
	"gdense.example/encoding/sif"
	"gdense.example/encoding/tgf"
)

// The formats.
const (
	GraphML Format = "graphml"
	DOT     Format = "dot"
	GEXF    Format = "gexf"
	GML     Format = "gml"
	JSON    Format = "json"
	Pajek   Format = "pajek"

	EdgeList Format = "edgelist"
	CSV      Format = "csv"
	TSV      Format = "tsv"
	Parquet  Format = "parquet"

	AdjacencyList   Format = "adjlist"
	AdjacencyMatrix Format = "matrix"
	Sets            Format = "sets"

	METIS        Format = "metis"
	MatrixMarket Format = "mtx"
	KONECT       Format = "konect"

	DIMACS Format = "dimacs" // and PACE
	Graph6 Format = "graph6" // and sparse6
	SIF    Format = "sif"
	TGF    Format = "tgf"
	XLSX   Format = "xlsx"
)

// formats returns the table of formats. Help and messages list them in this
// order, and their signatures are tried in it.
func formats() []codec {
	formatTable.once.Do(func() { formatTable.rows = buildFormats() })
	return formatTable.rows
}

// formatTable cannot have an initializer, since the readers of archives refer to it.
var formatTable struct {
	once sync.Once
	rows []codec
}

func buildFormats() []codec {
	return []codec{
		{
			format: GraphML, title: "GraphML", extensions: []string{"graphml", "xml"},
			signature: hasRoot("graphml", ""), read: graphml.Read, write: graphml.Write, holds: everything,
		},
		{
			format: DOT, title: "DOT", extensions: []string{"dot", "gv"},
			signature: isDOT, read: dot.Read, write: dot.Write, holds: everything,
		},
		{
			format: GEXF, title: "GEXF", extensions: []string{"gexf"},
			signature: hasRoot("gexf"), read: gexf.Read, write: gexf.Write, holds: everything,
		},
		{
			format: GML, title: "GML", extensions: []string{"gml"},
			signature: isGML, resembles: resemblesGML, read: gml.Read, write: gml.Write, holds: everything,
		},
		{
			format: JSON, title: "node-link JSON", extensions: []string{"json", "cyjs", "jsonl", "ndjson"},
			signature: isJSON, read: nodelink.Read, write: nodelink.Write, holds: everything,
		},
		{
			format: Pajek, title: "Pajek", extensions: []string{"net", "paj"},
			vague: true, signature: firstWord("*vertices", "*network"), resembles: resemblesPajek, read: pajek.Read,
		},

		// Lists and tables.
		{
			format: EdgeList, title: "edge list", extensions: []string{"txt", "edges", "edgelist", "el", "ncol"},
			vague: true, read: edgelist.Read, readPass: tableInPasses(sniff.EdgeList), write: edgelist.Write, splits: true,
		},
		{
			format: CSV, title: "CSV", extensions: []string{"csv"},
			vague: true, read: csv.Read, readPass: tableInPasses(sniff.CSV), write: csv.Write, holds: EdgeAttributes, splits: true,
		},
		{
			format: TSV, title: "TSV", extensions: []string{"tsv", "tab"},
			vague: true, read: csv.Read, readPass: tableInPasses(sniff.CSV), write: csv.WriteTSV, holds: EdgeAttributes, splits: true,
		},
		{
			format: Parquet, title: "Parquet", extensions: []string{"parquet", "pq"}, binary: true, signature: isParquet,
			read: parquet.Read, readPass: readParquet, write: parquet.Write, holds: EdgeAttributes, splits: true,
		},
		{format: AdjacencyList, title: "adjacency list", extensions: []string{"adjlist"}, read: adjacency.ReadList, splits: true},
		{format: AdjacencyMatrix, title: "adjacency matrix", extensions: []string{"matrix"}, vague: true, read: adjacency.ReadMatrix},
		{format: Sets, title: "list of sets", extensions: []string{"sets"}, read: adjacency.ReadSets, splits: true},

		// Numbered nodes, and the small formats.
		{
			format: METIS, title: "METIS", extensions: []string{"graph", "metis"},
			vague: true, read: metis.Read, write: metis.Write,
		},
		{
			format: MatrixMarket, title: "Matrix Market", extensions: []string{"mtx", "mm"},
			signature: isMatrixMarket, read: mtx.Read, readPass: coordinate.ReadMatrixMarket, write: mtx.Write,
		},
		{
			format: KONECT, title: "KONECT", extensions: []string{"konect"},
			signature: isKONECT, read: konect.Read, readPass: coordinate.ReadKONECT, write: konect.Write,
		},
		{
			format: DIMACS, title: "DIMACS", names: []string{"pace"}, extensions: []string{"dimacs", "col", "clq", "gr", "stp"},
			signature: inText(dimacs.Resembles), vague: true, resembles: isLongDIMACSComment, read: dimacs.Read,
		},
		{
			format: Graph6, title: "graph6", names: []string{"sparse6", "digraph6"}, extensions: []string{"g6", "s6", "d6"},
			signature: opensWith(">>graph6<<", ">>sparse6<<", ">>digraph6<<"), resembles: looksLikeGraph6, read: graph6.Read, entries: true,
		},
		{
			format: SIF, title: "SIF", extensions: []string{"sif"},
			vague: true, resembles: isNamedSIF, read: sif.Read,
		},
		{
			format: TGF, title: "TGF", extensions: []string{"tgf"},
			resembles: looksLikeTGF, read: tgf.Read,
		},

		// Text that is only refused.
		{title: "in LGL format, which is not supported", signature: isLGL},
		{title: "in LEDA's format, which is not supported", signature: firstWord("leda.graph")},
		{title: "GDF, which is not supported", signature: opensWith("nodedef>")},
		{title: "in UCINET's DL format, which is not supported", signature: isDL},
		{title: "in NetDraw's VNA format, which is not supported", signature: opensWith("*nodedata", "*nodeproperties", "*tiedata")},
		{title: "in Tulip's format, which is not supported", signature: firstWord("(tlp")},
		{title: "in LEMON's format, which is not supported", signature: firstWord("@nodes", "@red_nodes", "@arcs", "@edges")},
		{title: "in TSPLIB's format, which is not supported", signature: isTSPLIB},
		{title: "RDF in Turtle, which is not supported", signature: firstWord("@prefix", "@base")},
		{title: "a Mermaid or PlantUML diagram", signature: isDiagramText},
		{title: "a Git LFS pointer", signature: opensWith("versionhttps://git-lfs"), advice: "fetch the real file with git lfs pull"},
		{title: "a web server's error message", signature: opensWith("404:notfound", "404notfound", "403forbidden"), advice: "download the file again"},
		{title: "an HTML web page, not a graph", signature: isHTML, advice: "download the raw file that the page shows"},
		{title: "an SVG picture", signature: hasRoot("svg")},

		// Archives. A workbook is a zip archive, and only its directory shows that.
		{format: XLSX, title: "Excel workbook", extensions: []string{"xlsx", "xlsm"}, vague: true, read: readNoWorkbook},
		{title: "a zip archive", binary: true, signature: isZip, unpack: readZip},
		{title: "a tar archive", binary: true, signature: isTar, unpack: readTar},

		// Binary files that are only refused.
		{title: "an OpenDocument file, such as a spreadsheet (ods)", binary: true, signature: isOpenDocument, advice: saveAdvice},
		{title: "an Office document, such as an Excel workbook (xls)", binary: true, signature: hasMagic(0, "\xd0\xcf\x11\xe0"), advice: saveAdvice},
		{title: "compressed with LZ4", binary: true, signature: hasMagic(0, "\x04\x22\x4d\x18"), advice: unpackAdvice},
		{title: "a 7z archive", binary: true, signature: hasMagic(0, "7z\xbc\xaf"), advice: unpackAdvice},
		{title: "a RAR archive", binary: true, signature: hasMagic(0, "Rar!\x1a"), advice: unpackAdvice},
		{title: "an Arrow or HDF5 file", binary: true, signature: hasMagic(0, "ARROW1\x00", "\x89HDF"), advice: "save the table of edges as Parquet or CSV"},
		{title: "a MATLAB or NumPy file", binary: true, signature: hasMagic(0, "MATLAB 5.0 MAT", "MATLAB 7.3 MAT", "\x93NUMPY"), advice: "save the matrix as Matrix Market"},
		{title: "an SQLite database", binary: true, signature: hasMagic(0, "SQLite format 3\x00"), advice: "export the table of edges as CSV"},
		{title: "a PDF document", binary: true, signature: hasMagic(0, "%PDF-")},
		{title: "a picture", binary: true, signature: hasMagic(0, "\x89PNG", "\xff\xd8\xff")},
		{title: "a later part of a split zip archive, or a damaged one", binary: true, signature: isLaterZipPart, advice: joinAdvice + ", or download it again"},
		{title: "binary data, not text", binary: true, signature: isBinary},
	}
}
