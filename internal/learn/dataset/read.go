package dataset

import (
	"fmt"
	"slices"
	"strings"

	"regpocl/internal/base/textfile"
)

// MinRows is the fewest rows worth training on: one for each of ten folds.
const MinRows = 10

// Read merges the files at paths by column name. It keeps the features that
// all of them have, and warns of the others. A single file may be short or have
// only a header, as a shard may, but together they must have MinRows rows.
// A fault in a file's content is an *Error.
func Read(paths ...string) (data *Dataset, warnings []string, err error) {
	data = &Dataset{}
	var parts []*Dataset
	var last *table
	domains := domainCensus{}
	for i, path := range paths {
		content, err := textfile.ReadBytes(path)
		if err != nil {
			return nil, nil, err
		}
		text, guesses := textfile.DecodeWithGuesses(content)
		part, t, err := parse(path, text)
		if err != nil {
			return nil, nil, err
		}
		t.warnOfMisreadName(guesses)
		if i == 0 {
			data.Features = slices.Clone(part.Features)
		}
		data.Features = slices.DeleteFunc(data.Features, func(name string) bool { return !slices.Contains(part.Features, name) })
		if len(data.Features) == 0 {
			return nil, nil, t.errorf(t.header[0], "no feature is in both this file and all the files before it")
		}
		domains.add(t, part.Rows)
		parts = append(parts, part)
		warnings = append(warnings, t.warnings...)
		last = t
	}
	for i, part := range parts {
		if len(part.Features) > len(data.Features) {
			extra := slices.DeleteFunc(slices.Clone(part.Features), func(name string) bool { return slices.Contains(data.Features, name) })
			warnings = append(warnings, fmt.Sprintf("%s: leaving out %s, which not every file has", paths[i], strings.Join(extra, ", ")))
		}
		selected, err := part.Select(data.Features)
		if err != nil {
			return nil, nil, err
		}
		data.Rows = append(data.Rows, selected.Rows...)
	}
	if last != nil && len(data.Rows) < MinRows {
		return nil, nil, last.errorf(last.end(), "too few rows: the data ends after %d, and training needs at least %d", len(data.Rows), MinRows)
	}
	return data, append(warnings, domains.warnings()...), nil
}

// parse reads the text of one file, CSV or ARFF by its content. Path is for messages.
func parse(path, text string) (*Dataset, *table, error) {
	t := &table{path: path}
	var err error
	switch {
	case strings.TrimSpace(text) == "":
		err = t.errorf(cell{line: 1, column: 1}, "the file is empty")
	case isARFF(text):
		err = t.splitARFF(text)
	default:
		err = t.splitCSV(text)
	}
	if err != nil {
		return nil, nil, err
	}
	data, err := t.dataset()
	return data, t, err
}
