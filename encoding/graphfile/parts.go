package graphfile

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/rows/edgetable"
	"gdense.example/encoding/internal/rows/sniff"
	"gdense.example/internal/atomicfile"
	"gdense.example/internal/text/message"
)

var errNoFiles = errors.New("graphfile: no file is named")

// ReadFiles reads several files as one graph. Each is a list, a table or Parquet, and
// all have the same columns, in any order. A folder stands for the files within it, at
// any depth, but for names that start with _ or a dot. A folder such as year=2013 in a
// file's path gives its rows a column. One plain file is read as by [ReadFile].
func ReadFiles(ctx context.Context, paths []string, opts ReadOptions) (*encoding.Document, error) {
	switch {
	case ctx == nil:
		return nil, errNilContext
	case len(paths) == 0:
		return nil, errNoFiles
	case len(paths) == 1 && !isFolder(paths[0]):
		return ReadFile(ctx, paths[0], opts)
	}
	return readFiltered(ctx, message.Files(paths), opts, func(opts ReadOptions) (*encoding.Document, error) { return readParts(ctx, paths, opts) })
}

func readParts(ctx context.Context, paths []string, opts ReadOptions) (*encoding.Document, error) {
	files, err := listFiles(ctx, paths)
	if err != nil {
		return nil, err
	}
	own := keepingNames(opts)
	p := &parts{table: edgetable.NewTable(keepingSides(own.ReadOptions), opts.pass)}
	for _, f := range files {
		p.total += f.Size()
	}
	for _, f := range files {
		if err := p.add(ctx, f, own); err != nil {
			return nil, inFile(ctx, f.path, err)
		}
	}
	doc, err := p.table.Document()
	if err == nil {
		codec{}.describe(doc, false)
		doc.Reading.Title += " from " + message.Count(len(files), "file")
		doc, err = withSides(doc, opts.ReadOptions)
	}
	if err != nil {
		return nil, inFile(ctx, message.Files(paths), err)
	}
	return withNodes(ctx, doc, opts)
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// A listedFile is a file as it was when it was listed.
type listedFile struct {
	path string
	fs.FileInfo
}

func (f listedFile) isUnchanged(now listedFile) bool {
	return os.SameFile(f.FileInfo, now.FileInfo) && f.Size() == now.Size() && f.ModTime().Equal(now.ModTime())
}

// listFiles returns the files that paths stand for. Those of a folder are in the order
// of their names.
func listFiles(ctx context.Context, paths []string) (files []listedFile, err error) {
	for _, path := range paths {
		before := len(files)
		if files, err = appendFiles(ctx, files, path, nil); err != nil {
			return nil, err
		}
		if len(files) == before {
			return nil, inFile(ctx, path, errors.New("the folder has no files to read; names that start with _ or a dot are passed over"))
		}
	}
	return files, nil
}

// appendFiles appends the files at a path, which lies within the given folders.
func appendFiles(ctx context.Context, files []listedFile, path string, within []fs.FileInfo) ([]listedFile, error) {
	info, err := os.Stat(path)
	switch err = cmp.Or(err, ctx.Err()); {
	case err != nil:
		return nil, inFile(ctx, path, err)
	case !info.IsDir():
		return append(files, listedFile{path, info}), nil
	case slices.ContainsFunc(within, func(outer fs.FileInfo) bool { return os.SameFile(outer, info) }):
		return nil, inFile(ctx, path, errors.New("the link leads back to a folder that it lies in"))
	}
	entries, err := os.ReadDir(path)
	if err != nil {
		return nil, inFile(ctx, path, err)
	}
	for _, entry := range entries {
		name := entry.Name()
		if name == "_delta_log" {
			return nil, inFile(ctx, path, errors.New("the folder is a Delta table, whose files hold deleted rows too; export it as plain Parquet"))
		}
		if name[0] == '_' || name[0] == '.' {
			continue
		}
		if files, err = appendFiles(ctx, files, filepath.Join(path, name), append(within, info)); err != nil {
			return nil, err
		}
	}
	return files, nil
}

// constantsOf returns the columns that the folders in a path give, as Hive spells them.
func constantsOf(path string) (constants []edgetable.Constant) {
	for folder := range strings.SplitSeq(filepath.ToSlash(filepath.Dir(path)), "/") {
		name, value, ok := strings.Cut(folder, "=")
		if !ok || name == "" {
			continue
		}
		if value == "__HIVE_DEFAULT_PARTITION__" || value == "NULL" { // as Spark and DuckDB write none
			value = ""
		}
		name = unescape(name)
		constants = slices.DeleteFunc(constants, func(outer edgetable.Constant) bool { return outer.Name == name })
		constants = append(constants, edgetable.Constant{Name: name, Value: unescape(value)})
	}
	return constants
}

func unescape(text string) string {
	if plain, err := url.PathUnescape(text); err == nil {
		return plain
	}
	return text
}

// parts reads the files of one table in turn.
type parts struct {
	table       *edgetable.Table
	current     edgetable.Part
	done, total int64 // bytes
}

func (p *parts) add(ctx context.Context, f listedFile, opts ReadOptions) error {
	file, err := atomicfile.Open(ctx, f.path, os.O_RDONLY)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }() // nothing was written

	before := p.done
	p.done += f.Size()
	p.current = edgetable.Part{Name: f.path, Constants: constantsOf(f.path), Share: float64(p.done) / float64(max(p.total, 1))}
	if report := opts.Progress; report != nil {
		opts.Progress = func(read, _ int64) { report(min(before+read, p.done), p.total) }
	}
	if warn := opts.Warn; warn != nil {
		opts.Warn = func(warning string) { warn("in " + f.path + ", " + warning) }
	}
	opts.parts, opts.Bipartite = p, false // The table has the sides.
	_, err = read(ctx, file, f.path, opts)
	return err
}

// detect is [detect] for a part. Its reader adds to the table, and returns an empty document.
func (p *parts) detect(s *sample) (c codec, inferred bool, err error) {
	hint := sniff.Hint{Format: string(Format(s.extension).codec().format)}
	if isEmpty := s.whole && len(bytes.TrimSpace(s.text)) == 0; !isEmpty {
		c, inferred, err = detect(s)
	}
	switch {
	case err != nil, c.unpack != nil:
		return c, false, err
	case !inferred && !slices.Contains([]Format{"", EdgeList, CSV, TSV, Parquet}, c.format):
		return c, false, fmt.Errorf("the file is %s, but only edge lists, tables and Parquet can be parts of one graph; read it alone", c.title)
	case s.opts.Format != "" && c.format == EdgeList:
		hint = sniff.Hint{Format: sniff.EdgeList, Declared: true}
	case s.opts.Format != "":
		hint = sniff.Hint{Format: sniff.CSV, Declared: true}
	}
	isText := c.format != Parquet
	return codec{splits: true, read: func(ctx context.Context, r io.Reader, opts encoding.ReadOptions) (*encoding.Document, error) {
		if isText {
			return new(encoding.Document), p.table.AddText(ctx, p.current, r, hint)
		}
		file, err := r.(*input).openParquet(opts)
		if err != nil {
			return nil, err
		}
		return new(encoding.Document), p.table.AddTyped(ctx, p.current, file, string(Parquet))
	}}, false, nil
}
