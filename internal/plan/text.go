package plan

import "fmt"

// This file writes a plan as a list of steps.

// Call writes the step as `(action args)`.
func (s Step) Call() string { return string(s.appendCall(nil)) }

func (s Step) appendCall(text []byte) []byte {
	text = append(append(text, '('), s.Action...)
	for _, arg := range s.Args {
		text = append(append(text, ' '), arg...)
	}
	return append(text, ')')
}

// IPC writes one linearisation, a step a line, then the measures as comments. A temporal plan needs its times.
func (p *Plan) IPC() []byte {
	if p.Temporal {
		return p.Timed()
	}
	var text []byte
	for _, step := range p.Steps {
		text = append(step.appendCall(text), '\n')
	}
	return p.appendMeasures(text)
}

// Timed writes each step after its earliest time, and before any duration, then the measures as comments.
func (p *Plan) Timed() []byte {
	var text []byte
	for _, step := range p.Steps {
		switch {
		case !p.Temporal:
			text = fmt.Appendf(text, "%d: %s\n", step.Earliest, step.Call())
		case !step.IsDurative():
			text = fmt.Appendf(text, "%s: %s\n", formatTime(step.Start), step.Call())
		default:
			text = fmt.Appendf(text, "%s: %s [%s]\n", formatTime(step.Start), step.Call(), formatTime(step.Duration))
		}
	}
	return p.appendMeasures(text)
}

func (p *Plan) appendMeasures(text []byte) []byte {
	return fmt.Appendf(text, "; cost = %s\n; makespan = %s\n; flex = %.3f\n", p.Cost, p.Makespan, p.Flex)
}
