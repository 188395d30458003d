package plan

import (
	"fmt"
	"strings"

	"regpocl/internal/base/decimal"
)

// Call writes the step as `(action args)`.
func (s Step) Call() string {
	return "(" + strings.Join(append([]string{s.Action}, s.Args...), " ") + ")"
}

// IPC writes one linearisation, a step a line, then the measures as comments.
func (p *Plan) IPC() []byte {
	var text []byte
	for _, step := range p.Steps {
		text = append(append(text, step.Call()...), '\n')
	}
	return p.appendMeasures(text)
}

// Timed writes each step after its earliest time, then the measures as comments.
func (p *Plan) Timed() []byte {
	var text []byte
	for _, step := range p.Steps {
		text = fmt.Appendf(text, "%d: %s\n", step.Earliest, step.Call())
	}
	return p.appendMeasures(text)
}

func (p *Plan) appendMeasures(text []byte) []byte {
	return fmt.Appendf(text, "; cost = %s\n; makespan = %d\n; flex = %.3f\n", p.Cost, p.Makespan, p.Flex)
}

// FormatCost writes every digit of a cost.
func FormatCost(cost decimal.Number) string { return cost.String() }
