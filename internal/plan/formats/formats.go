// Package formats writes a plan in the format of a given name, as text or as a picture.
package formats

import (
	"time"

	"regpocl/internal/base/suggest"
	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/draw"
)

// The formats, as --format spells them.
const (
	IPC   = "ipc"
	Timed = "timed"
	POPF  = "popf"
	JSON  = "json"
	DOT   = "dot"
	SVG   = "svg"
	HTML  = "html"
)

// Names starts with the default.
var Names = []string{IPC, Timed, POPF, JSON, DOT, SVG, HTML}

// Document is a plan with all that some format says of it.
type Document struct {
	Plan *plan.Plan
	Task *pddl.Task    // the HTML page takes its lanes from the types
	Took time.Duration // POPF's format has the time to find it
}

// Format writes the plan in the format of that name.
func (d Document) Format(name string) ([]byte, error) {
	switch name {
	case IPC:
		return d.Plan.IPC(), nil
	case Timed:
		return d.Plan.Timed(), nil
	case POPF:
		return d.Plan.POPF(d.Took), nil
	case JSON:
		return d.Plan.JSON(), nil
	case DOT:
		return draw.DOT(d.Plan)
	case SVG:
		return draw.SVG(d.Plan)
	case HTML:
		return draw.HTML(d.Plan, d.Task)
	}
	return nil, suggest.Unknown("format", name, Names)
}
