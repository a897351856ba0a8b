package graphfile_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"gdense.example/encoding/graphfile"
)

// A broken stream panics when it is read, or when it has been given some bytes.
type broken struct{ takes int }

func (*broken) Read([]byte) (int, error) { panic("mine") }

func (b *broken) Write(p []byte) (int, error) {
	if b.takes -= len(p); b.takes < 0 {
		panic("mine")
	}
	return len(p), nil
}

func TestTheCallersPanicReachesIt(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	ctx, random := t.Context(), rand.New(rand.NewPCG(1, 1))
	var list, packed bytes.Buffer
	for range 100_000 {
		fmt.Fprintln(&list, random.IntN(1e5), random.IntN(1e5))
	}
	packer, _ := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	_, _ = packer.Write(list.Bytes())
	_ = packer.Flush()
	doc, err := graphfile.Read(ctx, strings.NewReader(list.String()), "x.txt", graphfile.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	breaksAfter := func(b []byte) io.Reader { return io.MultiReader(bytes.NewReader(b), new(broken)) }
	write := func(w io.Writer) error {
		return graphfile.Write(ctx, w, doc, graphfile.WriteOptions{Format: graphfile.GraphML})
	}
	for name, call := range map[string]func(){
		"a reader":            func() { _, _ = graphfile.Read(ctx, breaksAfter(list.Bytes()), "x.txt", graphfile.ReadOptions{}) },
		"a compressed reader": func() { _, _ = graphfile.Read(ctx, breaksAfter(packed.Bytes()), "x.txt.gz", graphfile.ReadOptions{}) },
		"a reader of updates": func() {
			updates, _ := graphfile.NewUpdateReader(ctx, new(broken), "x.txt", nil, graphfile.ReadOptions{})
			_, _ = updates.Read()
		},
		"a writer":            func() { _ = write(&broken{1 << 20}) },
		"a compressed writer": func() { _ = graphfile.Compress(&broken{1000}, "x.zst", write) },
		"Warn": func() {
			var opts graphfile.ReadOptions
			opts.Warn = func(string) { panic("mine") }
			_, _ = graphfile.Read(ctx, strings.NewReader(list.String()+"1.5 2\n"), "x.txt", opts)
		},
		"Progress": func() {
			_, _ = graphfile.Read(ctx, bytes.NewReader(list.Bytes()), "x.txt", graphfile.ReadOptions{Progress: func(read, total int64) {
				if read > total/2 {
					panic("mine")
				}
			}})
		},
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if value := recover(); value != "mine" {
					t.Errorf("recovered %v", value)
				}
			}()
			call()
		})
	}
}
