package main

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"testing"
)

// TestReleasedFiles reads the files that each release wrote, and wants the
// summary that the release gave of each. Later fields may join it.
func TestReleasedFiles(t *testing.T) {
	dir := filepath.Join("testdata", "release")
	index, err := os.ReadFile(filepath.Join(dir, "index.json"))
	if err != nil {
		t.Fatal(err)
	}
	var files []struct {
		File    string
		ReadBy  string `json:"read_by"`
		Summary map[string]any
	}
	if err := json.Unmarshal(index, &files); err != nil || len(files) == 0 {
		t.Fatalf("the index lists %d files, with the error %v", len(files), err)
	}
	for _, f := range files {
		t.Run(f.File, func(t *testing.T) {
			var stdout bytes.Buffer
			if code, stderr := callWith(t.Context(), nil, &stdout, f.ReadBy, filepath.Join(dir, f.File), "--json"); code != 0 {
				t.Fatalf("exit %d: %s", code, stderr)
			}
			var got map[string]any
			if err := json.Unmarshal(stdout.Bytes(), &got); err != nil {
				t.Fatal(err)
			}
			if !hasFields(got, f.Summary) {
				t.Errorf("got %v\nwant %v", got, f.Summary)
			}
		})
	}
}

// hasFields reports whether a JSON value is want, but for further fields.
func hasFields(got, want any) bool {
	fields, isObject := want.(map[string]any)
	if !isObject {
		return reflect.DeepEqual(got, want)
	}
	object, _ := got.(map[string]any)
	for name, value := range fields {
		if !hasFields(object[name], value) {
			return false
		}
	}
	return true
}
