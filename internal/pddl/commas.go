package pddl

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// blameCommas replaces the errors that come of commas between names by one at a
// file's first comma. A comma may be part of a name, so only a second reading
// without them shows whether they are to blame.
func blameCommas(c *checker, files []*File, r request) *checker {
	type slip struct {
		first Pos
		count int
	}
	var slips []slip
	read, original := files, map[*File]*File{}
	for i, file := range files {
		first, n := c.commas(file)
		if n == 0 {
			continue
		}
		trial := slices.Clone(read)
		trial[i] = &File{file.Name, strings.ReplaceAll(file.Text, ",", " ")}
		if other := run(trial, r); other.total() < c.total() {
			c, read = other, trial
			original[trial[i]] = file
			slips = append(slips, slip{first, n})
		}
	}
	for _, s := range slips {
		if s.count == 1 {
			c.errorf(s.first, "remove this comma: PDDL separates names by spaces alone")
		} else {
			c.errorf(s.first, "remove this comma, the first of %d: PDDL separates names by spaces alone", s.count)
		}
	}
	// Messages quote the user's text.
	for _, diagnostics := range [][]Diagnostic{c.errors.Diagnostics, c.warnings} {
		for i, d := range diagnostics {
			if file := original[d.Pos.File]; file != nil {
				diagnostics[i].Pos.File = file
			}
		}
	}
	for i, file := range c.balanced {
		if original[file] != nil {
			c.balanced[i] = original[file]
		}
	}
	return c
}

// commas counts those outside comments, and finds the first.
func (c *checker) commas(file *File) (first Pos, n int) {
	s := c.newScanner(file)
	for t := s.next(); t.kind != endToken && t.kind != illegalToken; t = s.next() {
		if before, _, found := strings.Cut(t.text, ","); found && n == 0 {
			first = t.pos
			first.Column += int32(utf8.RuneCountInString(before))
		}
		n += strings.Count(t.text, ",")
	}
	return first, n
}
