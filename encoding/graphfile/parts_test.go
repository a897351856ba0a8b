package graphfile_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gdense.example/encoding/graphfile"
)

// saveFolder writes files in a new folder, and makes that the current one. The text
// of a file that is named .parquet is converted.
func saveFolder(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range files {
		err := os.MkdirAll(filepath.Dir(name), 0o700)
		if err == nil {
			err = os.WriteFile(name, []byte(text), 0o600)
		}
		if err == nil && filepath.Ext(name) == ".parquet" {
			doc, errRead := graphfile.Read(t.Context(), strings.NewReader(text), "part.csv", graphfile.ReadOptions{})
			if err = errRead; err == nil {
				err = graphfile.WriteFile(t.Context(), name, doc, graphfile.WriteOptions{})
			}
		}
		if err != nil {
			t.Fatal(err)
		}
	}
}

func TestAFolderIsOneGraph(t *testing.T) {
	for name, test := range map[string]struct {
		files map[string]string
		want  string
	}{
		"columns by name": {
			map[string]string{"1.csv": "source,target,n\na,b,1\n", "2.tsv": "n\ttarget\tsource\n2\tc\tb\n", "3.parquet": "source,target,n\nc,a,3\n"},
			"source,target,n\na,b,1\nb,c,2\nc,a,3\n",
		},
		"lists, of which none opens with counts": {
			map[string]string{"part-0": "2 1\n1 2\n", "part-1": "", "part-2": "# none\n", "part-3": "3 1\n2 3\n", "_SUCCESS": "x", ".part-0.crc": "x", "_tmp/1": "8 9\n"},
			"source,target\n2,1\n1,2\n3,1\n2,3\n",
		},
		"columns from the path": {
			map[string]string{"y=1/c=a%2Fb/0.csv": "source,target\na,b\n", "y=2/c=NULL/0.parquet": "source,target\nb,c\n", "y=3/c=d/0.csv": "source,target,y\nc,a,30\n"},
			"source,target,y,c\na,b,1,a/b\nb,c,2,\nc,a,30,d\n",
		},
		"a missing column": {
			map[string]string{"1.csv": "source,target,n\na,b,1\n", "2.parquet": "source,target\nb,c\n"},
			`2.parquet: there is no column "n"; all parts need the columns of 1.csv, which are "source", "target", "n"`,
		},
		"a further column":   {map[string]string{"1.csv": "source,target\na,b\n", "2.csv": "source,target,n\nb,c,1\n"}, `2.csv: there is a further column "n"`},
		"other ends":         {map[string]string{"1.csv": "source,target\na,b\n", "2.csv": "from,to\nb,c\n"}, `2.csv:1: there is no column "source"`},
		"a fault in a row":   {map[string]string{"1.csv": "source,target\na,b\n", "2.csv": "source,target\nb,c\n\"d\n"}, "2.csv:3: "},
		"a warning of a row": {map[string]string{"1.csv": "source,target\na,b\n", "2.csv": "source,target\nb,c\nd,\n"}, "an end is missing in 1 row, the first on line 3 of 2.csv"},
		"another format":     {map[string]string{"1.csv": "source,target\na,b\n", "2.dot": "graph { a -- b }"}, "2.dot: the file is DOT, but only"},
		"no files":           {map[string]string{"_SUCCESS": ""}, ".: the folder has no files"},
	} {
		t.Run(name, func(t *testing.T) {
			saveFolder(t, test.files)
			var got strings.Builder
			var opts graphfile.ReadOptions
			opts.Warn = func(warning string) { got.WriteString(warning) }
			doc, err := graphfile.ReadFile(t.Context(), ".", opts)
			if err == nil {
				err = graphfile.Write(t.Context(), &got, doc, graphfile.WriteOptions{Format: graphfile.CSV})
			}
			if err != nil {
				got.WriteString(err.Error())
			}
			if isWhole := strings.HasSuffix(test.want, "\n"); isWhole && got.String() != test.want || !strings.HasPrefix(got.String(), test.want) {
				t.Errorf("got %q, want %q", got.String(), test.want)
			}
		})
	}
}

func TestPartsInPassesGiveWhatTheyGiveWhole(t *testing.T) {
	_, records := skewedRecords()
	names, files := []string{"t/y=1/0.parquet", "t/y=2/0.csv", "t/y=3/0.parquet"}, make(map[string]string)
	for i, name := range names {
		var rows strings.Builder
		for _, e := range records[i*len(records)/3 : (i+1)*len(records)/3] {
			fmt.Fprintf(&rows, "%d,%d\n", e[0], e[1])
		}
		files[name] = "source,target\n" + rows.String()
		files["all.parquet"] += rows.String()
	}
	files["all.parquet"] = "source,target\n" + files["all.parquet"]
	saveFolder(t, files)
	for _, paths := range [][]string{{"all.parquet"}, {"t"}, names} {
		whole, err := graphfile.OpenFiles(t.Context(), paths, graphfile.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var read, total int64
		opts := graphfile.Options{Memory: 400 << 10}
		opts.Progress = func(r, all int64) { read, total = r, all }
		g, err := graphfile.OpenFiles(t.Context(), paths, opts)
		if err != nil {
			t.Fatal(err)
		}
		if counts, ok := g.Streamed(); !ok || counts.Records != int64(len(records)) || read != total || total == 0 {
			t.Errorf("%s: in passes %t, with %d records, and %d of %d bytes read", paths, ok, counts.Records, read, total)
		}
		if got, want := answersOf(t, g), answersOf(t, whole); got != want {
			t.Errorf("%s: got %.300s, want %.300s", paths, got, want)
		}
	}
}
