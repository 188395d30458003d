package refute

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"regpocl/internal/pddl"
)

// An obstacle is something that is used up. One is named only if the goals seem within reach without that loss.
const (
	// mostSuspects is how many are tried, each within suspectWork, in a view of up to mostSuspectSteps.
	mostSuspects     = 10
	suspectWork      = 25 * millisecond
	mostSuspectSteps = 2000
	mostObstacles    = 2
)

// suspect is the loss of all atoms of one predicate, or the changes to all fluents of one function.
type suspect struct {
	whatIf
	text string
}

// obstacles lists clauses about what keeps some goals from being reached.
func (r *record) obstacles(ctx context.Context, goals []*condition) (clauses []string) {
	relevant := newView(r.model, goals, nil, whatIf{})
	var suspects []suspect
	if len(r.steps) <= mostSuspectSteps {
		suspects = slices.Concat(r.changingFluents(relevant), r.lostLiterals(relevant))
	}
	for _, s := range suspects[:min(len(suspects), mostSuspects)] {
		a := newAttempt(newView(r.model, goals, nil, s.whatIf), suspectWork)
		for !a.isOver && ctx.Err() == nil {
			a.step()
		}
		if a.isOver && a.outcome == reached {
			clauses = append(clauses, s.text)
		}
		if len(clauses) == mostObstacles {
			break
		}
	}
	broken := r.brokenActions()
	for _, s := range relevant.steps {
		if broken[s.call.Action] {
			return append(clauses, r.spellStep(s)+" can never apply: "+s.defect)
		}
	}
	return clauses
}

// lostLiterals puts deadlines first.
func (r *record) lostLiterals(relevant *view) []suspect {
	type kind struct {
		predicate pddl.PredicateID
		positive  bool
	}
	var kinds []kind
	lost := map[kind][]literal{}
	for _, a := range relevant.trackedAtoms {
		for _, l := range []literal{{a, true}, {a, false}} {
			if !relevant.wanted[l] || r.lossOf(l) == "" {
				continue
			}
			k := kind{r.atoms[a].predicate, l.positive}
			if lost[k] == nil {
				kinds = append(kinds, k)
			}
			lost[k] = append(lost[k], l)
		}
	}
	var deadlines, others []suspect
	for _, k := range kinds {
		var s suspect
		var names, windows []string
		for _, l := range lost[k] {
			s.literals = append(s.literals, l.negated())
			names = append(names, r.spellLiteral(l))
			if text := r.windowsOf(l); text != "" {
				windows = append(windows, text)
			}
		}
		switch {
		case len(windows) > 0:
			s.text = "there is not enough time, since " + List(windows)
			deadlines = append(deadlines, s)
			continue
		case len(names) == 1:
			s.text = r.lossOf(lost[k][0])
		default:
			s.text = fmt.Sprintf("%s uses up %s, and nothing gives them back", r.actionName(r.appliedGiver(s.literals[0])), List(names))
		}
		others = append(others, s)
	}
	return append(deadlines, others...)
}

func (r *record) changingFluents(relevant *view) (suspects []suspect) {
	byFunction := map[pddl.FunctionID][]fluentID{}
	for _, f := range relevant.trackedFluents {
		if info := r.fluents[f]; info.name != "" && !info.initial.IsEmpty() && r.appliedMover(f, eitherWay) != nil {
			byFunction[info.function] = append(byFunction[info.function], f)
		}
	}
	for function := range pddl.FunctionID(len(r.source.Functions)) {
		fluents := byFunction[function]
		if len(fluents) == 0 {
			continue
		}
		slices.Sort(fluents)
		var texts []string
		for _, f := range fluents[:min(len(fluents), mostObstacles)] {
			texts = append(texts, r.describeFluent(f))
		}
		suspects = append(suspects, suspect{whatIf{fluents: fluents}, strings.Join(texts, "; ")})
	}
	return suspects
}

func (r *record) describeFluent(f fluentID) string {
	name := r.fluents[f].name
	for _, way := range []direction{down, up} {
		if r.appliedMover(f, -way) != nil {
			continue
		}
		blocked := slices.ContainsFunc(r.happenings(), func(h *happening) bool { return h.mayMove(f, -way) })
		return fmt.Sprintf("%s starts at %v, %s %s it, and %s %s it", name, r.given[name], r.actionName(r.appliedMover(f, way)), way.verb(), nothing(blocked), (-way).verb())
	}
	if text := spellRange(r.rangeOfFluent(f), eitherWay); text != "" {
		return "what stands in the way is " + name + ", which " + text
	}
	return "what stands in the way is " + name
}

func (r *record) actionName(h *happening) string { return r.source.Actions[h.step.call.Action].Name }

// appliedHappening returns the first start or end that can happen and passes a test, or nil.
func (r *record) appliedHappening(test func(*happening) bool) *happening {
	for _, s := range r.steps {
		if r.applied[s.start] && test(s.start) {
			return s.start
		}
		if r.applied[s.end] && test(s.end) {
			return s.end
		}
	}
	return nil
}

func (r *record) appliedGiver(l literal) *happening {
	return r.appliedHappening(func(h *happening) bool { return h.mayGive(l) })
}

func (r *record) appliedMover(f fluentID, way direction) *happening {
	return r.appliedHappening(func(h *happening) bool { return h.mayMove(f, way) })
}

// lossOf says what takes a literal away for good. It is empty if nothing does, or if some step gives it.
func (r *record) lossOf(l literal) string {
	if r.appliedGiver(l) != nil {
		return ""
	}
	if windows := r.windowsOf(l); windows != "" {
		return windows
	}
	taker := r.appliedGiver(l.negated())
	if taker == nil || slices.ContainsFunc(r.timed, func(h *happening) bool { return h.mayGive(l) }) {
		return ""
	}
	who := nothing(slices.ContainsFunc(r.happenings(), func(h *happening) bool { return h.mayGive(l) }))
	if !l.positive {
		return fmt.Sprintf("%s adds %s, and %s deletes it", r.spellStep(taker.step), r.atoms[l.atom].name, who)
	}
	return fmt.Sprintf("%s uses up %s, and %s gives it back", r.spellStep(taker.step), r.atoms[l.atom].name, who)
}

// windowsOf says when timed literals let a literal hold. It is empty if they never end it, or if some step gives it.
func (r *record) windowsOf(l literal) string {
	var windows []string
	holds, since, ends := r.atoms[l.atom].initial == l.positive, "0", ""
	for _, h := range r.timed {
		switch {
		case holds && h.mayGive(l.negated()):
			holds, ends = false, h.time.Lo.String()
			windows = append(windows, "from "+since+" to "+ends)
		case !holds && h.mayGive(l):
			holds, since = true, h.time.Lo.String()
		}
	}
	switch {
	case len(windows) == 0 || r.appliedGiver(l) != nil:
		return ""
	case holds:
		windows = append(windows, "from "+since+" on")
	case len(windows) == 1 && since == "0":
		return r.spellLiteral(l) + " ends at " + ends
	}
	return r.spellLiteral(l) + " holds only " + List(windows)
}
