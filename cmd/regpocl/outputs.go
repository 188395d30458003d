package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"regpocl/internal/base/textfile"
)

// checkOutputs fails before the work if an output cannot be written, or would
// replace an input or another output. It passes over empty paths.
func checkOutputs(inputs []string, outputs ...string) error {
	taken := slices.Clone(inputs)
	for _, path := range outputs {
		if path == "" {
			continue
		}
		if slices.ContainsFunc(taken, func(other string) bool { return overwrites(path, other) }) {
			return fmt.Errorf("%s is named twice, and would be overwritten", path)
		}
		if err := textfile.CheckWritable(path); err != nil {
			return err
		}
		taken = append(taken, path)
	}
	return nil
}

// overwrites reports whether writing to path would replace other.
func overwrites(path, other string) bool {
	a, err := os.Stat(path)
	if err != nil {
		return filepath.Clean(path) == filepath.Clean(other)
	}
	b, err := os.Stat(other)
	return err == nil && a.Mode().IsRegular() && os.SameFile(a, b)
}
