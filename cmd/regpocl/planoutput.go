package main

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"regpocl/internal/base/output"
	"regpocl/internal/plan/formats"
)

// planOutput is --plan-file and --format.
type planOutput struct {
	flag   outputFlag
	format string // empty unless given

	// The options of solve.
	anytime     bool
	competition *competition // nil without the flag

	files, streams []planDestination // standard output is in neither
	printed        planFormat
}

type planDestination struct {
	*output.Destination
	format   planFormat
	numbered *output.Series // nil unless the run answers for FILE.1, FILE.2, ...
}

func (o *planOutput) register(cmd *cobra.Command) {
	o.flag.register(cmd, "plan-file", "", "write the plan to this `file` too; its extension picks the format unless --format does (repeatable)")
	choiceFlag(cmd, &o.format, "format", "how to write the plan", formats.Names)
}

// claim fails now if a plan could not be written later, or would replace something else in set.
func (o *planOutput) claim(set *output.Set) error {
	if err := claim(set, &o.flag); err != nil {
		return err
	}
	o.printed = formatOf(o.format, "")
	for i, destination := range o.flag.destinations {
		path := destination.String()
		d := planDestination{Destination: destination, format: formatOf(o.format, path)}
		if i == 0 && o.competition != nil { // a competition picks the name, and means nothing by it
			d.format = formatOf(o.format, "")
		}
		d.format.warnOfOtherPicture(path)
		switch {
		case d.IsStdout():
			o.printed = d.format
		case !d.IsFile():
			o.streams = append(o.streams, d)
		default:
			if o.anytime || o.competition != nil {
				numbered, err := set.ClaimSeries(destination, d.keptExtension())
				if err != nil {
					return err
				}
				d.numbered = numbered
			}
			o.files = append(o.files, d)
		}
	}
	return nil
}

// keptExtension is what follows the number of a numbered plan: a picture is
// opened by its extension, whereas scripts look for plan.json.1.
func (d planDestination) keptExtension() string {
	if d.format.kind == pictureFormat && d.format.suits(d.String()) {
		return filepath.Ext(d.String())
	}
	return ""
}

// removeEarlier deletes the plans of earlier runs. It needs the numbered files claimed.
func (o *planOutput) removeEarlier() (err error) {
	for _, d := range o.files {
		err = errors.Join(err, d.Remove(), d.numbered.Clear())
	}
	return err
}

// warnOfEarlier names the files that could pass for the work of a run that found so many plans.
func (o *planOutput) warnOfEarlier(plans int) {
	var earlier []string
	for _, d := range o.files {
		if plans == 0 && d.Exists() {
			earlier = append(earlier, d.String())
		}
		if d.numbered != nil {
			earlier = append(earlier, d.numbered.Beyond(plans)...)
		}
	}
	if len(earlier) > 0 {
		console.say("warning: not from this run, and left in place: %s", strings.Join(earlier, ", "))
	}
}

// save writes the run's nth plan to the files.
func (o *planOutput) save(ctx context.Context, p formatter, n int) (failures error) {
	for _, d := range o.files {
		text, err := o.render(p, d.format, "")
		if err != nil {
			failures = errors.Join(failures, err)
			continue
		}
		if o.anytime {
			err = d.numbered.Write(ctx, n, text)
		}
		failures = errors.Join(failures, cmp.Or(err, d.Write(ctx, text)))
	}
	return failures
}

// send writes the run's last plan to the streams, which could not take an earlier one back.
func (o *planOutput) send(ctx context.Context, p formatter) (failures error) {
	for _, d := range o.streams {
		text, err := o.render(p, d.format, "")
		if err == nil {
			err = d.Write(ctx, text)
		}
		failures = errors.Join(failures, err)
	}
	return failures
}

// print puts p on standard output with comments, or with those on standard
// error if the format has no room for them.
func (o *planOutput) print(ctx context.Context, p formatter, comments string) error {
	if comments != "" && o.printed.kind != stepsFormat {
		console.say("%s", strings.TrimSpace(comments))
	}
	text, err := o.render(p, o.printed, comments)
	if err != nil {
		return err
	}
	return printResult(ctx, "%s", text)
}

func (o *planOutput) render(p formatter, format planFormat, comments string) ([]byte, error) {
	text, err := p.Format(format.name)
	if o.competition != nil && format.kind == stepsFormat {
		text = append(text, comments+o.competition.lastLine()...)
	}
	return text, exit(exitInternal, err)
}
