package refute

import (
	"context"
	"fmt"
	"slices"
	"strings"
)

// An obstacle is something that is used up. One is named only if the goals seem within reach without that loss.
const (
	// mostTries is how many losses are left out in turn, each within obstacleBudget, in a view of up to mostObstacleSteps.
	mostTries         = 16
	obstacleBudget    = 25 * millisecond
	mostObstacleSteps = 2000
	mostObstacles     = 2
)

// obstacles lists clauses about what keeps some goals from being reached.
func (r *reachability) obstacles(ctx context.Context, goals []*condition) (clauses []string) {
	relevant := newView(r.model, goals, nil, omission{})
	tries := 0
	isToBlame := func(loss omission) bool {
		tries++
		if tries > mostTries || len(clauses) >= mostObstacles {
			return false
		}
		a := newAttempt(newView(r.model, goals, nil, loss), obstacleBudget)
		return a.finish(ctx) && a.outcome == reached
	}
	if len(r.steps) <= mostObstacleSteps {
		for _, loss := range r.fluentLosses(relevant) {
			if isToBlame(loss) {
				clauses = append(clauses, r.describeFluents(loss))
			}
		}
		for _, loss := range r.literalLosses(relevant) {
			if !isToBlame(loss) {
				continue
			}
			// Those of the atoms that are to blame by themselves say more than all of them.
			culprits := loss.literals
			if len(culprits) > 1 && len(culprits) <= mostListed {
				culprits = slices.DeleteFunc(slices.Clone(culprits), func(l literal) bool { return !isToBlame(omission{literals: []literal{l}}) })
			}
			if len(culprits) == 0 {
				culprits = loss.literals
			}
			clauses = append(clauses, r.describeLiterals(culprits))
		}
	}
	broken := r.brokenActions()
	for _, s := range relevant.steps {
		if broken[s.call.Action] && !strings.Contains(strings.Join(clauses, ""), s.defect) {
			return append(clauses, r.spellStep(s)+" can never apply: "+s.defect)
		}
	}
	return clauses
}

// literalLosses lists, by predicate and sign, the effects that take something away for good. Deadlines come first.
func (r *reachability) literalLosses(relevant *view) (losses []omission) {
	for _, a := range relevant.trackedAtoms {
		for _, l := range []literal{{a, true}, {a, false}} {
			if !relevant.wanted[l] || r.lossOf(l) == "" {
				continue
			}
			i := slices.IndexFunc(losses, func(loss omission) bool {
				other := loss.literals[0]
				return r.atoms[other.atom].predicate == r.atoms[a].predicate && other.positive != l.positive
			})
			switch {
			case i >= 0:
				losses[i].literals = append(losses[i].literals, l.negated())
			case r.windowsOf(l) != "":
				losses = slices.Insert(losses, 0, omission{literals: []literal{l.negated()}})
			default:
				losses = append(losses, omission{literals: []literal{l.negated()}})
			}
		}
	}
	return losses
}

// describeLiterals takes the effects of one of the literalLosses.
func (r *reachability) describeLiterals(effects []literal) string {
	var names, windows []string
	for _, l := range effects {
		names = append(names, r.spellLiteral(l.negated()))
		if text := r.windowsOf(l.negated()); text != "" {
			windows = append(windows, text)
		}
	}
	switch {
	case len(windows) > 0:
		return "there is not enough time, since " + List(windows)
	case len(effects) == 1:
		return r.lossOf(effects[0].negated())
	}
	return fmt.Sprintf("%s uses up %s, and nothing gives them back", r.actionName(r.appliedAchiever(effects[0])), List(names))
}

// fluentLosses lists, by function and direction, the changes that steps make.
func (r *reachability) fluentLosses(relevant *view) (losses []omission) {
	for _, way := range []direction{down, up} {
		byFunction := make([][]fluentID, len(r.source.Functions))
		for _, f := range slices.Sorted(slices.Values(relevant.trackedFluents)) {
			if info := r.fluents[f]; !info.initial.IsEmpty() && r.appliedUser(f, way) != nil {
				byFunction[info.function] = append(byFunction[info.function], f)
			}
		}
		for _, fluents := range byFunction {
			if len(fluents) > 0 {
				losses = append(losses, omission{fluents: fluents, way: way})
			}
		}
	}
	return losses
}

func (r *reachability) describeFluents(loss omission) string {
	var texts []string
	for _, f := range loss.fluents[:min(len(loss.fluents), mostObstacles)] {
		texts = append(texts, r.describeFluent(f, loss.way))
	}
	return strings.Join(texts, "; ")
}

func (r *reachability) describeFluent(f fluentID, way direction) string {
	name, user := r.fluents[f].name, r.appliedUser(f, way)
	text := fmt.Sprintf("%s starts at %v, %s %s it", name, r.given[name], r.actionName(user), way.verb())
	for _, c := range user.step.start.needs {
		if c.kind == isComparison && slices.Contains(c.comparison.difference.fluents(), f) {
			text += " and needs " + r.spell(c)
			break
		}
	}
	restores := func(h *happening) bool { return h.mayMove(f, -way) }
	if restorer := r.appliedHappening(restores); restorer != nil {
		return fmt.Sprintf("%s, and %s does not make up for that", text, r.actionName(restorer))
	}
	blocked := slices.DeleteFunc(slices.Clone(r.steps), func(s *step) bool { return !slices.ContainsFunc(s.happenings(), restores) })
	text += fmt.Sprintf(", and %s %s it", nothing(len(blocked) > 0), (-way).verb())
	if len(blocked) == 0 {
		return text
	}
	if found := r.newTracer().fromSteps(blocked[:1]); found.text != "" {
		text += "; " + r.spellStep(blocked[0]) + " can never apply: " + found.text
	}
	return text
}

func (r *reachability) actionName(h *happening) string {
	return r.source.Actions[h.step.call.Action].Name
}

// appliedHappening returns the first start or end that can happen and passes a test, or nil.
func (r *reachability) appliedHappening(test func(*happening) bool) *happening {
	for _, s := range r.steps {
		for _, h := range s.happenings() {
			if r.applied[h] && test(h) {
				return h
			}
		}
	}
	return nil
}

func (r *reachability) appliedAchiever(l literal) *happening {
	return r.appliedHappening(func(h *happening) bool { return h.mayGive(l) })
}

// appliedUser returns a happening that increases or decreases a fluent, and may move it that way.
func (r *reachability) appliedUser(f fluentID, way direction) *happening {
	uses := func(u update) bool { return u.fluent == f && u.op.IsAdditive() && u.way()*way >= 0 }
	return r.appliedHappening(func(h *happening) bool { return h.hasUpdate(uses) })
}

// lossOf says what takes a literal away for good. It is empty if nothing does, or if some step gives it.
func (r *reachability) lossOf(l literal) string {
	if r.appliedAchiever(l) != nil {
		return ""
	}
	if windows := r.windowsOf(l); windows != "" {
		return windows
	}
	taker := r.appliedAchiever(l.negated())
	if taker == nil || anyMayGive(r.timed, l) {
		return ""
	}
	who := nothing(anyMayGive(r.happenings(), l))
	if !l.positive {
		return fmt.Sprintf("%s adds %s, and %s deletes it", r.spellStep(taker.step), r.atoms[l.atom].name, who)
	}
	return fmt.Sprintf("%s uses up %s, and %s gives it back", r.spellStep(taker.step), r.atoms[l.atom].name, who)
}

// windowsOf says when timed literals let a literal hold. It is empty if they never end it, or if some step gives it.
func (r *reachability) windowsOf(l literal) string {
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
	case len(windows) == 0 || r.appliedAchiever(l) != nil:
		return ""
	case holds:
		windows = append(windows, "from "+since+" on")
	case len(windows) == 1 && since == "0":
		return r.spellLiteral(l) + " ends at " + ends
	}
	return r.spellLiteral(l) + " holds only " + List(windows)
}
