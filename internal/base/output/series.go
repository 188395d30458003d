package output

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// Series is the numbered files beside a file: plan.1, plan.2 and so on.
type Series struct {
	stem, extension string // what comes before and after the number
	found           []int  // the numbers that were there at the claim
}

// ClaimSeries claims the numbered files beside d. The number goes before
// extension, which is the end of d's path or empty. A stream has nothing beside
// it, and gives nil.
func (s *Set) ClaimSeries(d *Destination, extension string) (*Series, error) {
	if !d.IsFile() {
		return nil, nil
	}
	series := &Series{stem: strings.TrimSuffix(d.path, extension) + ".", extension: extension}
	entries, _ := os.ReadDir(folderOf(d.path)) // a folder may allow writing and no listing
	for _, entry := range entries {
		if n, ok := series.number(entry.Name()); ok {
			series.found = append(series.found, n)
		}
	}
	slices.Sort(series.found)
	for _, path := range s.taken {
		if err := series.checkDistinct(path); err != nil {
			return nil, err
		}
	}
	s.series = append(s.series, series)
	return series, nil
}

func (s *Series) path(n int) string { return s.stem + strconv.Itoa(n) + s.extension }

// number undoes path for a name without its folder.
func (s *Series) number(name string) (n int, ok bool) {
	_, stem := filepath.Split(s.stem)
	n, err := strconv.Atoi(strings.TrimSuffix(strings.TrimPrefix(name, stem), s.extension))
	return n, err == nil && n > 0 && name == filepath.Base(s.path(n))
}

// checkDistinct fails if path is, or may become, one of the series.
func (s *Series) checkDistinct(path string) error {
	numbers := slices.Clone(s.found)
	end, _ := followLinks(path) // without a folder it is nobody's file
	if n, ok := s.number(filepath.Base(end)); ok {
		numbers = append(numbers, n)
	}
	for _, n := range numbers {
		if sameFile(s.path(n), path) {
			return fmt.Errorf("%s would be overwritten or removed, as one of the numbered files %s, %s and so on", s.path(n), s.path(1), s.path(2))
		}
	}
	return nil
}

// Write makes n the last of the series. Scripts take the highest number for the
// best, so the files that carry on from n, which an earlier run left, are removed.
func (s *Series) Write(ctx context.Context, n int, data []byte) error {
	for next := n + 1; s.removable(next); next++ {
		if err := os.Remove(s.path(next)); err != nil {
			return cannotWrite(s.path(next), err)
		}
	}
	return Write(ctx, s.path(n), data)
}

// Clear removes the whole series, gaps or not.
func (s *Series) Clear() error {
	for _, path := range s.Beyond(0) {
		if err := os.Remove(path); err != nil {
			return cannotWrite(path, err)
		}
	}
	return nil
}

// Beyond returns the files with a number above n that an earlier run has left.
func (s *Series) Beyond(n int) (paths []string) {
	for _, found := range s.found {
		if found > n && s.removable(found) {
			paths = append(paths, s.path(found))
		}
	}
	return paths
}

// removable is false for a folder, a pipe or a device, which no run has left.
func (s *Series) removable(n int) bool {
	info, err := os.Lstat(s.path(n))
	return err == nil && info.Mode().Type()&^fs.ModeSymlink == 0
}
