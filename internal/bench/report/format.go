package report

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"regpocl/internal/base/output"
)

// PageFile is the HTML page among the files that Save writes.
const PageFile = "report.html"

var formats = []struct {
	name, file string
	write      func(*Report, io.Writer) error
}{
	{"table", "report.txt", (*Report).writeText},
	{"markdown", "report.md", (*Report).writeMarkdown},
	{"html", PageFile, (*Report).writeHTML},
	{"csv", "scores.csv", (*Report).writeScores},
	{"runs-csv", "runs.csv", (*Report).writeRuns},
}

// FormatNames lists the formats, the terminal's first.
func FormatNames() []string {
	var names []string
	for _, f := range formats {
		names = append(names, f.name)
	}
	return names
}

// Write writes the report in one format.
func (r *Report) Write(w io.Writer, format string) error {
	for _, f := range formats {
		if f.name == format {
			return f.write(r, w)
		}
	}
	return fmt.Errorf("there is no report format %q", format)
}

// Save writes a file in each format into folder, claiming it from set.
func (r *Report) Save(ctx context.Context, folder string, set *output.Set) error {
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return err
	}
	for _, f := range formats {
		var content bytes.Buffer
		if err := f.write(r, &content); err != nil {
			return err
		}
		file, err := set.Claim(filepath.Join(folder, f.file))
		if err != nil {
			return err
		}
		if err := file.Write(ctx, content.Bytes()); err != nil {
			return err
		}
	}
	return nil
}
