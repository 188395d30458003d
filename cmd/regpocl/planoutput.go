package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"regpocl/internal/base/textfile"
	"regpocl/internal/plan"
	"regpocl/internal/plan/draw"
)

// planFormat is a way to write a plan.
type planFormat struct {
	name       string
	extensions []string
	render     func(*plan.Plan) ([]byte, error)
}

// planFormats starts with the default.
var planFormats = []planFormat{
	{"ipc", nil, func(p *plan.Plan) ([]byte, error) { return p.IPC(), nil }},
	{"timed", nil, func(p *plan.Plan) ([]byte, error) { return p.Timed(), nil }},
	{"json", []string{".json"}, func(p *plan.Plan) ([]byte, error) { return p.JSON(), nil }},
	{"dot", []string{".dot", ".gv"}, draw.DOT},
	{"svg", []string{".svg"}, draw.SVG},
	{"html", []string{".html", ".htm"}, draw.HTML},
}

// planOutput is --plan-file and --format.
type planOutput struct {
	file   string
	format string // empty unless given
}

func (o *planOutput) register(cmd *cobra.Command) {
	var names []string
	for _, format := range planFormats {
		names = append(names, format.name)
	}
	cmd.Flags().StringVar(&o.file, "plan-file", "", "write the plan to this `file` too; its extension picks the format unless --format does")
	choiceFlag(cmd, &o.format, "format", "how to write the plan", names)
}

// check fails now if the plan file cannot be written later.
func (o *planOutput) check() error {
	if o.file == "-" { // standard output gets the plan anyway
		o.file = ""
	}
	if o.file == "" {
		return nil
	}
	return textfile.CheckWritable(o.file)
}

// write puts p on standard output and into the plan file, if there is one. A
// failure of either does not lose the other.
func (o *planOutput) write(p *plan.Plan) error {
	return cmp.Or(o.save(p, o.file), o.print(p))
}

// print puts p on standard output, as ipc unless --format was given.
func (o *planOutput) print(p *plan.Plan) error {
	text, err := o.render(p, "")
	if err != nil {
		return err
	}
	console.clear()
	if _, err := os.Stdout.Write(text); err != nil {
		return fmt.Errorf("cannot print the plan: %w", err)
	}
	return nil
}

// save writes p to path, unless that is empty. The format is the plan file's
// whatever the path, so that plan.json.1 is JSON.
func (o *planOutput) save(p *plan.Plan, path string) error {
	if path == "" {
		return nil
	}
	text, err := o.render(p, strings.ToLower(filepath.Ext(o.file)))
	if err != nil {
		return err
	}
	return textfile.Write(path, text)
}

func (o *planOutput) render(p *plan.Plan, extension string) ([]byte, error) {
	i := slices.IndexFunc(planFormats, func(f planFormat) bool {
		return f.name == o.format || (o.format == "" && slices.Contains(f.extensions, extension))
	})
	text, err := planFormats[max(i, 0)].render(p)
	return text, exit(exitInternal, err)
}
