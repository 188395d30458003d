package plan

import (
	"fmt"
	"strconv"
	"strings"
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
	return fmt.Appendf(text, "; cost = %s\n; makespan = %d\n; flex = %.3f\n", FormatCost(p.Cost), p.Makespan, p.Flex)
}

// FormatCost writes a cost without an exponent, and without the noise that
// adding decimal fractions leaves in the last digits.
func FormatCost(cost float64) string {
	if rounded, err := strconv.ParseFloat(strconv.FormatFloat(cost, 'g', 14, 64), 64); err == nil {
		cost = rounded
	}
	return strconv.FormatFloat(cost, 'f', -1, 64)
}
