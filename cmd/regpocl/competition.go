package main

import (
	"fmt"
	"strings"

	"regpocl/internal/base/decimal"
	"regpocl/internal/base/limits"
	"regpocl/internal/plan"
	"regpocl/internal/solver"
)

// competition is solve --competition: the lines that Fast Downward's driver and
// Downward Lab's parsers look for. They are comments, so that standard output is
// still a plan.
type competition struct {
	hasCosts bool
	cost     decimal.Number  // of the latest plan
	plans    strings.Builder // the log of each plan so far
}

// lastLine is how the driver knows that a plan file is whole.
func (c *competition) lastLine() string {
	kind := "unit"
	if c.hasCosts {
		kind = "general"
	}
	return fmt.Sprintf("; cost = %s (%s cost)\n", c.cost, kind)
}

func (c *competition) record(p *plan.Plan) {
	c.cost = p.Cost
	fmt.Fprintf(&c.plans, "; Plan length: %d step(s).\n; Plan cost: %s\n", len(p.Steps), p.Cost)
}

// log describes a run that ended with code.
func (c *competition) log(stats solver.Stats, code exitCode) string {
	text := c.plans.String() + fmt.Sprintf("; Expanded %d state(s).\n; Generated %d state(s).\n; Peak memory: %d KB\n",
		stats.Expanded, stats.Generated, limits.PeakMemory()>>10)
	// Lab takes a time to mean that the search came to its end.
	if code == exitDone || code == exitUnsolvable {
		text += fmt.Sprintf("; Search time: %.6fs\n; Total time: %.6fs\n; Planner time: %.6[2]fs\n", stats.SearchSeconds, stats.Seconds)
	}
	if stats.Plans == 0 {
		// Unless a line starts so, Lab reads the exit code by an older table.
		text += fmt.Sprintf("search exit code: %d\n", code)
	}
	return text
}
