package refute

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"regpocl/internal/pddl"
)

// tracer goes back from something that never happens, breadth first, to the likeliest cause.
type tracer struct {
	*reachability
	effectIndex
	broken map[pddl.ActionID]bool

	queue        []*link
	seenLiterals map[literal]bool
	seenSteps    map[*step]bool
	// looks counts the states that have been looked at.
	looks int
}

// rank sorts causes by how likely each is to be the author's mistake.
type rank uint8

const (
	// brokenAction is a defect that all instances of an action have.
	brokenAction rank = iota
	unmetCondition
	// brokenStep is a defect of some instances, which may be meant, as when only neighbours have a distance.
	brokenStep
	// symptom is a comparison that a step would help, if that could apply.
	symptom
)

// cause is a clause that says what is wrong with a condition or a step.
type cause struct {
	text string
	rank rank
	// isPartial says that it does not name what is lacking in the end, so that obstacles are worth looking for.
	isPartial bool
}

// link is a condition that never holds or a step that never completes, and what needs it.
type link struct {
	condition *condition
	step      *step
	neededBy  *link
}

const (
	// mostLooks bounds a tracer's effort.
	mostLooks = 5_000_000
	// shownAtEachEnd is how many links of a long chain are shown at its start, and at its end.
	shownAtEachEnd = 3
)

func (r *reachability) newTracer() *tracer {
	return &tracer{reachability: r, effectIndex: indexEffects(r.steps), broken: r.brokenActions()}
}

// brokenActions marks those whose instances all have a defect.
func (m *model) brokenActions() map[pddl.ActionID]bool {
	broken := map[pddl.ActionID]bool{}
	for _, s := range m.steps {
		soFar, known := broken[s.call.Action]
		broken[s.call.Action] = s.defect != "" && (soFar || !known)
	}
	return broken
}

func (t *tracer) fromCondition(c *condition) cause {
	t.reset()
	t.pushCondition(c, nil)
	return t.search()
}

func (t *tracer) fromSteps(steps []*step) cause {
	t.reset()
	for _, s := range steps {
		t.pushStep(s, nil)
	}
	return t.search()
}

func (t *tracer) reset() {
	t.queue, t.seenLiterals, t.seenSteps = nil, map[literal]bool{}, map[*step]bool{}
}

func (t *tracer) pushCondition(c *condition, neededBy *link) {
	if c.kind == isLiteral {
		if t.seenLiterals[c.literal] {
			return
		}
		t.seenLiterals[c.literal] = true
	}
	t.queue = append(t.queue, &link{condition: c, neededBy: neededBy})
}

func (t *tracer) pushStep(s *step, neededBy *link) {
	if !t.seenSteps[s] {
		t.seenSteps[s] = true
		t.queue = append(t.queue, &link{step: s, neededBy: neededBy})
	}
}

func (t *tracer) holds(conditions ...*condition) bool {
	t.looks += len(t.states)
	return t.everHold(conditions...)
}

func (t *tracer) search() (best cause) {
	for i := 0; i < len(t.queue) && t.looks < mostLooks; i++ {
		at := t.queue[i]
		var found cause
		if at.step != nil {
			found = t.examineStep(at)
		} else {
			found = t.examineCondition(at)
		}
		if found.text != "" && (best.text == "" || found.rank < best.rank) {
			best = found
			best.text = t.spellChain(at, found.text)
		}
	}
	return best
}

// spellChain tells the way from the first link, which the reader knows as "it", to the last and its cause.
func (t *tracer) spellChain(last *link, cause string) string {
	var names []string
	for at := last; at.neededBy != nil; at = at.neededBy {
		if at.step != nil {
			names = append(names, t.spellStep(at.step))
		} else if at == last || at.condition.kind == isLiteral || at.condition.kind == isComparison {
			names = append(names, t.spell(at.condition))
		}
	}
	if len(names) == 0 {
		return cause
	}
	slices.Reverse(names)
	chain := strings.Join(names, ", which needs ")
	if hidden := len(names) - 2*shownAtEachEnd; hidden > 1 {
		chain = fmt.Sprintf("%s, which by way of %d more needs %s", strings.Join(names[:shownAtEachEnd], ", which needs "),
			hidden, strings.Join(names[len(names)-shownAtEachEnd:], ", which needs "))
	}
	if last.step != nil {
		return "it needs " + chain + ", which can never apply: " + cause
	}
	return "it needs " + chain + ", which never holds: " + cause
}

func (t *tracer) examineCondition(at *link) cause {
	switch c := at.condition; c.kind {
	case isComparison:
		return t.examineComparison(at)
	case isLiteral:
		t.followLiteral(at)
	case anyOf:
		for _, part := range c.parts {
			t.pushCondition(part, at)
		}
	default:
		if !t.pushLacking(c.parts, at) {
			return t.conflict(c.parts)
		}
	}
	return cause{}
}

func (t *tracer) followLiteral(at *link) {
	l := at.condition.literal
	for _, body := range t.atoms[l.atom].bodies {
		if l.positive && body != never {
			t.pushCondition(body, at)
		}
	}
	for _, e := range t.achievers[l] {
		if !t.completes(e.step) {
			t.pushStep(e.step, at)
		} else if !t.holds(e.when) {
			t.pushCondition(e.when, &link{step: e.step, neededBy: at})
		}
	}
}

// pushLacking queues the conditions that never hold, and reports whether there are any. Comparisons count only if all else can hold.
func (t *tracer) pushLacking(conditions []*condition, neededBy *link) bool {
	lacking := slices.DeleteFunc(slices.Clone(conditions), func(c *condition) bool { return t.holds(c) })
	others := slices.DeleteFunc(slices.Clone(lacking), func(c *condition) bool { return c.kind == isComparison })
	if len(others) > 0 {
		lacking = others
	}
	for _, c := range lacking {
		t.pushCondition(c, neededBy)
	}
	return len(lacking) > 0
}

func (t *tracer) examineStep(at *link) cause {
	s := at.step
	if t.broken[s.call.Action] {
		return cause{text: s.defect, rank: brokenAction}
	}
	// What the start itself changes cannot be judged by states in which it has not come.
	isOwn := func(c *condition) bool { return !t.applied[s.start] && c.isChangedBy(s.start) }
	first := slices.Concat(s.start.needs, slices.DeleteFunc(slices.Clone(s.invariant), func(c *condition) bool { return c.isChangedBy(s.start) }))
	last := slices.Clone(s.invariant)
	if s.end != nil {
		last = append(last, s.end.needs...)
	}
	last = slices.DeleteFunc(last, isOwn)
	switch {
	case t.pushLacking(first, at):
		return cause{}
	case s.defect != "":
		return cause{text: s.defect, rank: brokenStep}
	case !t.holds(first...):
		return t.conflict(first)
	case !t.applied[s.start]:
		return t.withoutValue(s.start)
	}
	if text := cmp.Or(t.undoneInvariant(s), t.undoneEndCondition(s)); text != "" {
		return cause{text: text, rank: unmetCondition}
	}
	switch {
	case t.pushLacking(last, at):
		return cause{}
	case !t.holds(last...):
		return t.conflict(last)
	}
	return t.examineUnending(s)
}

// undoneEndCondition names a condition at end that the step's start makes false, and that nothing restores.
func (t *tracer) undoneEndCondition(s *step) string {
	for _, c := range s.end.needs {
		if c.kind == isLiteral && s.start.surelyGives(c.literal.negated()) && t.appliedAchiever(c.literal) == nil {
			return "it needs " + t.spell(c) + " at its end, but its own start makes that false, and nothing gives it back in between"
		}
	}
	return ""
}

// conflict is for conditions that each hold at some time, and never all at once.
func (t *tracer) conflict(conditions []*condition) cause {
	conditions = slices.Clone(conditions)
	for i := len(conditions) - 1; i >= 0; i-- {
		if fewer := slices.Delete(slices.Clone(conditions), i, i+1); !t.holds(fewer...) {
			conditions = fewer
		}
	}
	text := "it needs " + List(t.spellEach(conditions)) + ", which never hold together"
	for _, c := range conditions {
		if c.kind != isLiteral {
			continue
		}
		if loss := t.lossOf(c.literal); loss != "" {
			return cause{text: text + "; " + loss, rank: unmetCondition}
		}
	}
	return cause{text: text, rank: unmetCondition, isPartial: true}
}

// withoutValue is for a happening whose conditions hold, and which still never applies.
func (t *tracer) withoutValue(h *happening) cause {
	for _, f := range h.touchedFluents() {
		if t.fluents[f].name != "" && t.fluents[f].initial.IsEmpty() {
			return cause{text: "it needs a value for " + t.fluents[f].name + ", which has none in :init", rank: unmetCondition}
		}
	}
	if s := h.step; h == s.start && s.bounds != nil && !slices.ContainsFunc(t.states, func(v valuation) bool { return !s.allowedDurations(v.values).IsEmpty() }) {
		return cause{text: "its duration is always negative, or outside its own bounds", rank: unmetCondition}
	}
	if h.hasUpdate(func(update) bool { return true }) {
		return cause{text: "its numeric effects divide by zero or change a fluent twice", rank: symptom}
	}
	return cause{}
}

// examineUnending is for a step that can start, and whose later conditions hold at some time, but which never ends.
func (t *tracer) examineUnending(s *step) cause {
	var changing, ended []*condition
	var endings []string
	for _, c := range slices.Concat(s.invariant, s.end.needs) {
		changed := func(h *happening) bool { return t.applied[h] && c.isChangedBy(h) }
		if !slices.ContainsFunc(t.happenings(), changed) {
			continue
		}
		ending := t.endingOf(c)
		changing = append(changing, c)
		if ending != "" {
			ended = append(ended, c)
			endings = append(endings, ending)
		}
	}
	if len(changing) == 0 {
		return t.withoutValue(s.end)
	}
	if len(ended) > 0 { // the others are then beside the point
		changing = ended
	}
	text := "whenever it can start, it does not keep " + List(t.spellEach(changing)) + " until its end"
	if s.bounds == nil {
		text = "it lasts " + spellDuration(s.duration.constant) + ", and " + text
	}
	return cause{text: strings.Join(append([]string{text}, endings...), "; "), rank: unmetCondition, isPartial: len(endings) == 0}
}

// endingOf says how time ends a condition: by timed literals, or with the step that gives it.
func (t *tracer) endingOf(c *condition) string {
	if c.kind != isLiteral {
		return ""
	}
	if windows := t.windowsOf(c.literal); windows != "" {
		return windows
	}
	for _, e := range t.achievers[c.literal] {
		if s := e.step; e.happening == s.start && s.end != nil && t.applied[s.start] && s.end.surelyGives(c.literal.negated()) && s.bounds == nil {
			return fmt.Sprintf("%s gives %s only while it runs, which is for %s", t.spellStep(s), t.spell(c), spellDuration(s.duration.constant))
		}
	}
	return ""
}
