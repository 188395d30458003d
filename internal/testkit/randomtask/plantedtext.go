package randomtask

import (
	"fmt"
	"slices"
	"strings"
)

func literalText(atom int, holds bool) string {
	if holds {
		return fmt.Sprintf("(p%d)", atom)
	}
	return fmt.Sprintf("(not (p%d))", atom)
}

// timed puts a condition or an effect at a moment, if the action has moments.
func (a *plantedAction) timed(when, text string) string {
	if a.instant {
		return text
	}
	return "(" + when + " " + text + ")"
}

func (a *plantedAction) effectText(when string, e plantedEffect) string {
	text := literalText(e.atom, e.holds)
	if e.usesDuration {
		text = fmt.Sprintf("(%s (f%d) ?duration)", e.update, e.fluent)
	} else if e.atom == noAtom {
		text = fmt.Sprintf("(%s (f%d) %v)", e.update, e.fluent, e.by)
	}
	if e.when == noAtom {
		return a.timed(when, text)
	}
	return "(when " + a.timed(when, literalText(e.when, true)) + " " + a.timed(when, text) + ")"
}

func (a *plantedAction) durationText() string {
	least := a.least.String()
	if a.timedBy != noFluent {
		least = fmt.Sprintf("(+ (f%d) %v)", a.timedBy, a.least)
	}
	if a.least == a.most {
		return "(= ?duration " + least + ")"
	}
	return fmt.Sprintf("(and (>= ?duration %s) (<= ?duration %v))", least, a.most)
}

func (a *plantedAction) text() string {
	var effects []string
	for end, when := range []string{"at start", "at end"} {
		for _, e := range a.effects[end] {
			effects = append(effects, a.effectText(when, e))
		}
	}
	body := fmt.Sprintf("(and %s)\n    :effect (and %s))\n", strings.Join(a.conditions, " "), strings.Join(effects, " "))
	if a.instant {
		return fmt.Sprintf("  (:action %s :parameters ()\n    :precondition %s", a.name, body)
	}
	return fmt.Sprintf("  (:durative-action %s :parameters () :duration %s\n    :condition %s", a.name, a.durationText(), body)
}

func (p *planter) domainText() string {
	var text strings.Builder
	text.WriteString("(define (domain planted)\n  (:requirements :adl :durative-actions :duration-inequalities :timed-initial-literals :fluents)\n")
	predicates := slices.Clone(p.predicates)
	for atom := range p.atoms {
		predicates = append(predicates, literalText(atom, true))
	}
	fmt.Fprintf(&text, "  (:predicates %s)\n  (:functions (f0) (f1))\n", strings.Join(predicates, " "))
	for _, a := range p.actions {
		text.WriteString(a.text())
	}
	return text.String() + ")\n"
}

func (p *planter) problemText(goal string) string {
	init := slices.Clone(p.init)
	for atom := range p.atoms {
		if p.states[0].atoms[atom] {
			init = append(init, literalText(atom, true))
		}
	}
	for fluent := range p.fluents {
		init = append(init, fmt.Sprintf("(= (f%d) %v)", fluent, p.states[0].values[fluent]))
	}
	for _, l := range p.literals {
		init = append(init, fmt.Sprintf("(at %v %s)", l.time, literalText(l.atom, l.holds)))
	}
	return fmt.Sprintf("(define (problem planted) (:domain planted)\n  (:init %s)\n  (:goal (and %s)))\n", strings.Join(init, " "), goal)
}

func (p *planter) planText() string {
	var text strings.Builder
	for _, s := range p.steps {
		fmt.Fprintf(&text, "%v: (%s)", s.start, s.name)
		if !s.instant {
			fmt.Fprintf(&text, " [%v]", s.duration)
		}
		text.WriteString("\n")
	}
	return text.String()
}
