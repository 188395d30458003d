package output

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
)

// Set keeps the outputs of one command off its inputs and off each other.
type Set struct {
	taken  []string // the paths of inputs and outputs
	series []*Series
}

// NewSet starts from the paths that a command reads, of which "-" is standard
// input and "" is none.
func NewSet(inputs ...string) *Set {
	return &Set{taken: slices.DeleteFunc(slices.Clone(inputs), func(path string) bool { return path == "" })}
}

// Claim fails if path cannot be written, or if writing it would replace an
// input or another output. Outputs may share a stream.
func (s *Set) Claim(path string) (*Destination, error) {
	d, err := locate(path)
	if err != nil || d == Stdout {
		return d, err
	}
	if slices.ContainsFunc(s.taken, func(other string) bool { return sameFile(path, other) }) {
		return nil, fmt.Errorf("%s is named twice, and would be overwritten", path)
	}
	if !d.IsFile() {
		return d, nil
	}
	for _, series := range s.series {
		if err := series.checkDistinct(path); err != nil {
			return nil, err
		}
	}
	s.taken = append(s.taken, path)
	return d, cannotWrite(path, probe(d.file))
}

// sameFile reports whether two paths lead to one regular file, which need not exist yet.
func sameFile(path, other string) bool {
	a, errA := os.Stat(path)
	b, errB := os.Stat(other)
	if other == "-" {
		b, errB = os.Stdin.Stat()
	}
	if errA == nil || errB == nil {
		return errA == nil && errB == nil && a.Mode().IsRegular() && os.SameFile(a, b)
	}
	path, errA = followLinks(path)
	other, errB = followLinks(other)
	return errA == nil && errB == nil && filepath.Base(path) == filepath.Base(other) && sameFolder(path, other)
}

// sameFolder reports whether two paths lie in one folder.
func sameFolder(path, other string) bool {
	a, errA := os.Stat(folderOf(path))
	b, errB := os.Stat(folderOf(other))
	return errA == nil && errB == nil && os.SameFile(a, b)
}

// folderOf is filepath.Dir without the cleaning, which is wrong for link/../name.
func folderOf(path string) string {
	folder, _ := filepath.Split(path)
	return folder + "."
}
