package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"regpocl/internal/pocl/trace"
)

// traceFlag is solve --trace.
type traceFlag struct {
	outputFlag
	recorder trace.Recorder
}

func (f *traceFlag) register(cmd *cobra.Command) {
	f.outputFlag.register(cmd, "trace", "", fmt.Sprintf(
		"write an HTML `file` that replays the search's first %d partial plans; unless flags name a search, it is the textbook's", trace.MaxPlans))
}

// save writes the page of a run that ended with outcome, unless that was a refusal of its input.
func (f *traceFlag) save(ctx context.Context, outcome error) error {
	if !f.given() {
		return nil
	}
	page := f.recorder.Page(outcome)
	if len(page.Frames) == 0 && statusOf(codeOf(outcome)) == statusOf(exitInternal) {
		return nil
	}
	html, err := page.HTML()
	if err != nil {
		return exit(exitInternal, err)
	}
	if err := f.write(ctx, html); err != nil {
		return err
	}
	console.say("the trace in %s shows %s", f, page.Extent())
	return nil
}
