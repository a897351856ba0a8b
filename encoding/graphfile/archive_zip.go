package graphfile

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"

	"github.com/klauspost/compress/zip"

	"gdense.example/encoding"
	"gdense.example/encoding/internal/build"
	"gdense.example/encoding/internal/store/column"
	"gdense.example/encoding/internal/textio/compress"
	"gdense.example/encoding/internal/xlsx"
	"gdense.example/internal/text/message"
)

// A zipArchive is an open zip file. It is an [xlsx.Package].
type zipArchive struct {
	in     *input
	size   int64
	files  []*zip.File
	byName map[string]*zip.File // in lower case
	parts  expansion            // of all that Open has given
}

// splitMark opens an archive that was to be split into parts, as by zip -s, even
// if one part held it all.
const splitMark = "PK\x07\x08"

const joinAdvice = "join the parts with zip -s 0"

func isZip(s *sample) bool {
	return hasMagic(0, "PK\x03\x04", "PK\x05\x06", splitMark+"PK", "PK00PK\x03\x04")(s) && !isOpenDocument(s)
}

// isLaterZipPart reports whether a file has the name of a zip archive or of a part
// of one, and starts in the middle of packed data.
func isLaterZipPart(s *sample) bool {
	isPart := len(s.extension) == len("z01") && s.extension[0] == 'z' && column.IsNumber(s.extension[1:])
	return (isPart || s.extension == "zip") && isBinary(s)
}

// readZip reads the graph in a zip archive, or in the workbook that it is.
func readZip(ctx context.Context, in *input, opts ReadOptions) (*encoding.Document, error) {
	z, err := openZip(in, opts)
	switch {
	case err != nil:
		return nil, err
	case z.byName[xlsx.WorkbookPart] != nil:
		return z.readWorkbook(ctx, opts)
	case z.byName["xl/workbook.bin"] != nil:
		return nil, refuse("a binary Excel workbook (xlsb)", saveAdvice)
	case z.byName["word/document.xml"] != nil, z.byName["ppt/presentation.xml"] != nil:
		return nil, refuse("a Word or PowerPoint document", convertAdvice)
	}
	chooser := opts.chooser("archive", "member")
	var chosen *zip.File
	for _, file := range z.files {
		// What zip packs from its standard input has the mode of a pipe.
		if file.Mode()&(fs.ModeDir|fs.ModeSymlink) == 0 && chooser.Offer(entryOf(file.Name)) {
			chosen = file
		}
	}
	if err := chooser.Finish(); err != nil {
		return nil, err
	}
	m := &member{name: entryOf(chosen.Name).Name, archive: in, reports: true}
	if m.Reader, err = z.open(chosen); err != nil {
		return nil, within(message.Quote(m.name), err)
	}
	m.size = compress.LikelySize(chosen.UncompressedSize64, min(int64(chosen.CompressedSize64), z.size))
	opts.Entry = chooser.Within(m.name)
	return m.read(ctx, opts)
}

// openZip reads the directory, which is at the end. An archive that is not a
// plain file is therefore held in memory.
func openZip(in *input, opts ReadOptions) (*zipArchive, error) {
	z := &zipArchive{in: in, byName: make(map[string]*zip.File), parts: expansion{meter: in.meter, limits: build.NewContext(opts.ReadOptions)}}
	var content io.ReaderAt
	if in.file != nil {
		content, z.size = counterAt{in.file, in.meter}, in.file.Size()
	} else {
		all, err := io.ReadAll(in)
		if err != nil {
			return nil, err
		}
		content, z.size = bytes.NewReader(all), int64(len(all))
	}
	archive, err := zip.NewReader(content, z.size)
	switch {
	case errors.Is(err, zip.ErrFormat) && bytes.HasPrefix(in.head, []byte(splitMark)):
		return nil, refuse("the first part of a split zip archive", joinAdvice)
	case errors.Is(err, zip.ErrFormat):
		return nil, errors.New("the zip archive has no sound directory at its end; the file is truncated or damaged, so copy or download it again")
	case err != nil && !errors.Is(err, zip.ErrInsecurePath): // no path is ever opened
		return nil, in.explain("zip", err)
	}
	for id, method := range map[uint16]compress.Method{12: compress.Bzip2, 93: compress.Zstd, 95: compress.XZ} {
		archive.RegisterDecompressor(id, func(r io.Reader) io.ReadCloser { return io.NopCloser(method.Open(r)) })
	}
	z.files = archive.File
	for _, file := range z.files {
		z.byName[strings.ToLower(strings.ReplaceAll(file.Name, `\`, "/"))] = file
	}
	return z, nil
}

func (z *zipArchive) open(file *zip.File) (io.Reader, error) {
	const encrypted = 1
	if file.Flags&encrypted != 0 {
		return nil, errors.New("the member is encrypted; " + unpackAdvice)
	}
	r, err := file.Open() // which holds nothing that needs closing
	switch {
	case errors.Is(err, zip.ErrAlgorithm):
		return nil, fmt.Errorf("zip's compression method %d is not supported; %s", file.Method, unpackAdvice)
	case err != nil:
		return nil, z.in.explain("zip", err)
	}
	return archiveReader{r, "zip", z.in}, nil
}

// Open returns a part of the workbook, valid until the next call.
func (z *zipArchive) Open(name string) (r io.Reader, err error) {
	file := z.byName[strings.ToLower(name)]
	if file == nil {
		return nil, errors.New("it is missing")
	}
	z.parts.Reader, err = z.open(file)
	return &input{src: &z.parts, meter: z.in.meter, progress: z.in.progress}, err
}

// CheckExpansion returns an error if the archive may not grow to a size.
func (z *zipArchive) CheckExpansion(size int64) error {
	return z.parts.limits.CheckExpansion(z.in.meter.read(), size)
}

// readWorkbook reads a sheet as it would the same values saved as CSV.
func (z *zipArchive) readWorkbook(ctx context.Context, opts ReadOptions) (*encoding.Document, error) {
	sheet, err := xlsx.Read(ctx, z, opts.chooser("workbook", "sheet"), opts.ReadOptions)
	if err != nil {
		return nil, err
	}
	opts.Entry, opts.Charset, opts.Progress = "", "", nil
	if opts.Format == XLSX {
		opts.Format = ""
	}
	where := "the sheet " + message.Quote(sheet.Name)
	doc, err := read(ctx, bytes.NewReader(sheet.CSV), "sheet.csv", opts)
	if err != nil {
		return nil, within(where, err)
	}
	if doc.Reading.Format == string(CSV) {
		doc.Reading.Title = "table"
	}
	doc.Reading.Format, doc.Reading.Title = string(XLSX), doc.Reading.Title+" on "+where
	return doc, nil
}

// counterAt counts the bytes that are read of a file.
type counterAt struct {
	io.ReaderAt
	meter *meter
}

func (c counterAt) ReadAt(p []byte, offset int64) (int, error) {
	n, err := c.ReaderAt.ReadAt(p, offset)
	c.meter.consumed.Add(int64(n))
	return n, err
}

// readNoWorkbook is the reader for a file that the options call a workbook,
// although it is no zip archive.
func readNoWorkbook(context.Context, io.Reader, encoding.ReadOptions) (*encoding.Document, error) {
	return nil, errors.New("the file is text, not an Excel workbook")
}
