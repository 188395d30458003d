package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestCommittedFilesAreCurrent(t *testing.T) {
	root := filepath.Join("..", "..", "testdata")
	files := generate()
	for name, want := range files {
		got, err := os.ReadFile(filepath.Join(root, name))
		if err != nil {
			t.Fatal(err)
		}
		// Git may check text out with CRLF on Windows.
		if strings.ReplaceAll(string(got), "\r\n", "\n") != want {
			t.Errorf("%s is out of date; run: go run ./scripts/examples", name)
		}
	}
	committed, err := filepath.Glob(filepath.Join(root, "*", "*", "*.pddl"))
	if err != nil {
		t.Fatal(err)
	}
	committed = slices.DeleteFunc(committed, func(path string) bool {
		text, _ := os.ReadFile(path)
		return !strings.HasPrefix(string(text), "; Written by scripts/examples.")
	})
	if len(committed) != len(files) {
		t.Errorf("testdata holds %d problems, but the generator writes %d", len(committed), len(files))
	}
}
