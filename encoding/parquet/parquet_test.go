package parquet_test

import (
	"bytes"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	pq "github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/compress"
	"github.com/parquet-go/parquet-go/deprecated"

	"gdense.example/encoding"
	"gdense.example/encoding/csv"
	"gdense.example/encoding/parquet"
)

func fileOf[Row any](t *testing.T, rows []Row, options ...pq.WriterOption) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := pq.Write(&file, rows, options...); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// asCSV returns the edges of a file, or else the error.
func asCSV(t *testing.T, file []byte, opts encoding.ReadOptions) string {
	t.Helper()
	doc, err := parquet.Read(t.Context(), bytes.NewReader(file), opts)
	if err != nil {
		return "error: " + err.Error()
	}
	var text strings.Builder
	if err := csv.Write(t.Context(), &text, doc, encoding.WriteOptions{}); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestValuesAreSpelledExactly(t *testing.T) {
	huge, _ := new(big.Int).SetString("123456789012345678901234567890", 10)
	for _, test := range []struct {
		node  pq.Node
		value pq.Value
		want  string
	}{
		{pq.Decimal(2, 9, pq.Int32Type), pq.Int32Value(-5), "-0.05"},
		{pq.Decimal(3, 18, pq.Int64Type), pq.Int64Value(123456789012345670), "123456789012345.670"},
		{pq.Decimal(10, 38, pq.FixedLenByteArrayType(16)), pq.FixedLenByteArrayValue(huge.FillBytes(make([]byte, 16))), "12345678901234567890.1234567890"},
		{pq.Decimal(1, 4, pq.FixedLenByteArrayType(2)), pq.FixedLenByteArrayValue([]byte{0xff, 0x00}), "-25.6"},
		{pq.Uint(64), pq.Int64Value(-1), "18446744073709551615"},
		{pq.Uint(32), pq.Int32Value(-1), "4294967295"},
		{pq.Leaf(pq.FloatType), pq.FloatValue(0.1), "0.1"},
		{pq.Leaf(pq.DoubleType), pq.DoubleValue(3e9), "3000000000"},
		{pq.Leaf(pq.BooleanType), pq.BooleanValue(true), "true"},
		{pq.Date(), pq.Int32Value(-1), "1969-12-31"},
		{pq.Time(pq.Millisecond), pq.Int32Value(3_600_500), "01:00:00.5"},
		{pq.TimestampAdjusted(pq.Microsecond, true), pq.Int64Value(86_400_000_001), "1970-01-02T00:00:00.000001Z"},
		{pq.TimestampAdjusted(pq.Nanosecond, false), pq.Int64Value(1e9), "1970-01-01T00:00:01"},
		{pq.Leaf(pq.Int96Type), pq.Int96Value(deprecated.Int96{0, 1, 2440589}), "1970-01-02T00:00:04.294967296Z"},
		{pq.UUID(), pq.FixedLenByteArrayValue([]byte("0123456789abcdef")), "30313233-3435-3637-3839-616263646566"},
		{pq.Leaf(pq.ByteArrayType), pq.ByteArrayValue([]byte{0xff, 1}), "0xff01"},
		{pq.String(), pq.ByteArrayValue([]byte("=a,\"b\"\n c ")), "=a,\"b\"\n c "},
	} {
		var file bytes.Buffer
		w := pq.NewWriter(&file, pq.NewSchema("t", pq.Group{"source": pq.Int(32), "target": pq.Int(32), "value": test.node}))
		_, err := w.WriteRows([]pq.Row{{pq.Int32Value(1).Level(0, 0, 0), pq.Int32Value(2).Level(0, 0, 1), test.value.Level(0, 0, 2)}})
		if err := errors.Join(err, w.Close()); err != nil {
			t.Fatal(err)
		}
		doc, err := parquet.Read(t.Context(), &file, encoding.ReadOptions{})
		if err != nil {
			t.Fatalf("%v: %v", test.node.Type(), err)
		}
		if got, _ := doc.EdgeAttrs.Column("value").Text(0); got != test.want {
			t.Errorf("%v is read as %q, want %q", test.node.Type(), got, test.want)
		}
	}
}

type payment struct {
	Note   string `parquet:"note,dict"`
	Source *int64 `parquet:"source,optional,dict"`
	Target int32  `parquet:"target,delta"`
}

// payments returns rows of which a few lack their source or have a negative target,
// and their edges as CSV.
func payments(count int) (rows []payment, edges string) {
	var text strings.Builder
	for i := range count {
		row := payment{Note: fmt.Sprint("n", i%3), Target: int32(i%211 - 1)}
		if i%700 != 350 {
			row.Source = new(int64(i * 7 % 97))
			fmt.Fprintf(&text, "%d,%d\n", *row.Source, row.Target)
		}
		rows = append(rows, row)
	}
	return rows, "source,target\n" + text.String()
}

var noAttributes = encoding.ReadOptions{Keep: func(string) bool { return false }}

func TestEveryKindOfPageGivesTheSameEdges(t *testing.T) {
	rows, want := payments(3000)
	for _, codec := range []compress.Codec{&pq.Uncompressed, &pq.Snappy, &pq.Gzip, &pq.Zstd, &pq.Brotli, &pq.Lz4Raw} {
		for _, version := range []int{1, 2} {
			file := fileOf(t, rows, pq.Compression(codec), pq.DataPageVersion(version), pq.PageBufferSize(500), pq.MaxRowsPerRowGroup(1100))
			if got := asCSV(t, file, noAttributes); got != want {
				t.Errorf("%v, version %d: got %.200q", codec, version, got)
			}
		}
	}
}

func TestListsAndStructures(t *testing.T) {
	type place struct{ City string }
	type paper struct {
		Title   string
		Authors []string `parquet:"Authors,list"`
		Tags    []int32
		Venue   place
	}
	file := fileOf(t, []paper{{"p", []string{"Lee; Ann", "Bo"}, []int32{1, 2}, place{"Ulm"}}, {"q", nil, nil, place{}}, {"r", []string{"Bo"}, nil, place{"Rio"}}})
	want := "source,target,Tags,Venue.City\np,\"Lee; Ann\",\"1;2\",Ulm\np,Bo,\"1;2\",Ulm\nr,Bo,,Rio\n"
	if got := asCSV(t, file, encoding.ReadOptions{Source: "title", Target: "authors"}); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := asCSV(t, file, encoding.ReadOptions{Source: "authors", Target: "title"}); !strings.Contains(got, `the source "Authors" holds lists`) {
		t.Errorf("with lists as sources, got %q", got)
	}
}

func TestOnlyTheColumnsNeededAreRead(t *testing.T) {
	rows, want := payments(100)
	file := fileOf(t, rows)
	file[bytes.Index(file, []byte("n1"))] = 'x' // in the dictionary of the notes
	if got := asCSV(t, file, noAttributes); got != want {
		t.Errorf("without the notes, got %.200q", got)
	}
	const fault = `damaged in column "note" of row group 1, from row 1 on: a page's checksum is wrong`
	if got := asCSV(t, file, encoding.ReadOptions{}); !strings.HasSuffix(got, fault) {
		t.Errorf("with the notes, got %.200q", got)
	}
}

func TestDamageGivesAnErrorOrAValidGraph(t *testing.T) {
	rows, _ := payments(12)
	file := fileOf(t, rows, pq.DataPageVersion(1))
	for at := range file {
		if got := asCSV(t, file[:at], noAttributes); !strings.HasPrefix(got, "error: ") {
			t.Fatalf("the first %d bytes are read as %q", at, got)
		}
		// asCSV fails for a document that is not valid.
		changed := bytes.Clone(file)
		changed[at] ^= 0xf7
		asCSV(t, changed, encoding.ReadOptions{})
	}
}

func TestLimits(t *testing.T) {
	type row struct {
		Source, Target int32
		Note           string `parquet:"Note,dict"`
	}
	long := fileOf(t, slices.Repeat([]row{{1, 2, strings.Repeat("a", 8<<10)}}, 4200), pq.Compression(&pq.Zstd))
	rows, _ := payments(100)
	for name, test := range map[string]struct {
		file []byte
		opts encoding.ReadOptions
	}{
		"expands":  {long, encoding.ReadOptions{}},
		"5 edges":  {fileOf(t, rows), encoding.ReadOptions{MaxEdges: 5}},
		"10 nodes": {fileOf(t, rows), encoding.ReadOptions{MaxNodes: 10, Keep: noAttributes.Keep}},
	} {
		if _, err := parquet.Read(t.Context(), bytes.NewReader(test.file), test.opts); !errors.Is(err, encoding.ErrLimit) || !strings.Contains(err.Error(), name) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestWrittenFilesKeepValuesAndTypes(t *testing.T) {
	const table = "source,target,weight,count,long,seen,type\n" +
		"\"2.0\",2,0.1,3,0.12345678901234567890123,true,Directed\n" +
		"\"NA\",\"source\",2.5,,1.5,false,Undirected\n"
	doc, err := csv.Read(t.Context(), strings.NewReader(table), encoding.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	var file bytes.Buffer
	if err := parquet.Write(t.Context(), &file, doc, encoding.WriteOptions{}); err != nil {
		t.Fatal(err)
	}
	if got := asCSV(t, file.Bytes(), encoding.ReadOptions{}); got != table {
		t.Errorf("got %q, want %q", got, table)
	}
	written, err := pq.OpenFile(bytes.NewReader(file.Bytes()), int64(file.Len()))
	if err != nil {
		t.Fatal(err)
	}
	var kinds []pq.Kind
	for _, c := range written.Root().Columns() {
		kinds = append(kinds, c.Type().Kind())
	}
	if got, want := fmt.Sprint(kinds), "[BYTE_ARRAY BYTE_ARRAY DOUBLE INT64 BYTE_ARRAY BOOLEAN BYTE_ARRAY]"; got != want {
		t.Errorf("the types are %s, want %s", got, want)
	}
}
