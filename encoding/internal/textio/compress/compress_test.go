package compress

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/ulikunitz/xz"
)

var content = strings.Repeat("ash birch\n", 20)

// packed returns the content in each method.
func packed(t *testing.T) map[Method]string {
	files := map[Method]string{Bzip2: "\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\x4f\x9b\x35\x3b\x00\x00\x1d\xd1\x80\x00\x10\x40\x00\x38\x60\x18\x00\x20\x00\x31\x06\x4c\x40\x52\xa2\x34\xda\x9c\x13\x44\xd9\x3a\x4f\x89\x84\xe9\x30\x98\x4f\xc5\xdc\x91\x4e\x14\x24\x13\xe6\xcd\x4e\xc0"}
	for method, name := range map[Method]string{Gzip: "g.GZ", Zstd: "g.zst"} {
		var out bytes.Buffer
		err := Write(&out, name, func(w io.Writer) error {
			_, err := io.WriteString(w, content)
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
		files[method] = out.String()
	}
	var out bytes.Buffer
	w, err := xz.NewWriter(&out)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := io.WriteString(w, content); errors.Join(err, w.Close()) != nil {
		t.Fatal("cannot write xz")
	}
	files[XZ] = out.String()
	return files
}

func unpack(m Method, file string) (string, error) {
	text, err := io.ReadAll(m.Open(strings.NewReader(file)))
	return string(text), err
}

func TestEachMethod(t *testing.T) {
	for m, file := range packed(t) {
		if got := Detect([]byte(file[:MagicSize])); got != m {
			t.Errorf("%s is detected as %q", m, got)
		}
		if got, err := unpack(m, file+file); err != nil || got != content+content {
			t.Errorf("two members of %s give %d bytes, %v", m, len(got), err)
		}
		if _, err := unpack(m, file[:len(file)-3]); !strings.Contains(fmt.Sprint(err), "truncated") {
			t.Errorf("truncated %s gives %v", m, err)
		}
		if _, err := unpack(m, file+"\x00\x00\x00\x00 and more that is no padding"); err == nil {
			t.Errorf("%s with other data after it is read", m)
		}
		failure := errors.New("the disk failed")
		_, err := io.ReadAll(m.Open(io.MultiReader(strings.NewReader(file[:20]), iotest.ErrReader(failure))))
		if fmt.Sprint(err) != failure.Error() {
			t.Errorf("%s from a source that fails gives %v", m, err)
		}
	}
}

func TestPadding(t *testing.T) {
	files := packed(t)
	for _, m := range []Method{Gzip, Bzip2, XZ} {
		if got, err := unpack(m, files[m]+strings.Repeat("\x00", 10240)); err != nil || got != content {
			t.Errorf("padded %s gives %d bytes, %v", m, len(got), err)
		}
	}
}

func TestTextIsNotTakenForCompressed(t *testing.T) {
	for _, head := range []string{"", "BZh", "BZh1 BZh2\n"} {
		if m := Detect([]byte(head)); m != "" {
			t.Errorf("%q is detected as %s", head, m)
		}
	}
}

func TestSplit(t *testing.T) {
	for name, want := range map[string]string{"g.csv.BZ2": "g.csv bzip2", "g.graphmlz": "g.graphml gzip", "g.csv": "g.csv "} {
		if bare, m := Split(name); bare+" "+string(m) != want {
			t.Errorf("%s gives %s and %q", name, bare, m)
		}
	}
}

func TestAStatedSizeIsBelievedOnlyIfLikely(t *testing.T) {
	file := packed(t)[Gzip]
	for trailer, want := range map[string]int64{file[len(file)-4:]: int64(len(content)), "\xff\xff\xff\x7f": 0} {
		stated := strings.NewReader(file[:len(file)-4] + trailer)
		if got := Gzip.SizeHint(stated, stated.Size()); got != want {
			t.Errorf("the hint for %q is %d, want %d", trailer, got, want)
		}
	}
}
