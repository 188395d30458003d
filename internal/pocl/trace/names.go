// This file spells facts and actions for the page.

package trace

import (
	"fmt"
	"slices"
	"strings"

	"regpocl/internal/ground"
	"regpocl/internal/pddl"
)

// text is a place in the page's table of strings. The first is empty.
type text int

// names spells the facts and actions of a task, each only once.
type names struct {
	task    *ground.Task
	table   []string
	bytes   int
	places  map[string]text
	facts   map[ground.Fact]text
	actions map[ground.ActionID]actionTexts
}

type actionTexts struct{ name, effects text }

// A formula may have thousands of parts, and a box has room for few.
const (
	nesting     = 2
	mostParts   = 4
	mostEffects = 12
)

func newNames(task *ground.Task) *names {
	return &names{task: task, table: []string{""}, places: map[string]text{"": 0}, facts: map[ground.Fact]text{}, actions: map[ground.ActionID]actionTexts{}}
}

func (n *names) intern(s string) text {
	if _, known := n.places[s]; !known {
		n.places[s] = n.add(s)
	}
	return n.places[s]
}

func (n *names) add(s string) text {
	n.table = append(n.table, s)
	n.bytes += len(s)
	return text(len(n.table) - 1)
}

// fact gives each fact a place of its own, even if two are spelt alike, since the page tells them apart by it.
func (n *names) fact(f ground.Fact) text {
	if _, known := n.facts[f]; !known {
		n.facts[f] = n.add(n.spell(f, nesting))
	}
	return n.facts[f]
}

func (n *names) spell(f ground.Fact, depth int) string {
	switch kind := n.task.Facts[f].Kind; {
	case kind == ground.Auxiliary:
		return "has started"
	case kind == ground.Disjunction && depth > 0:
		return join("or", n.task.Achievers[f], func(o ground.OperatorID) string { return n.spellAll(n.task.Operators[o].Pre, depth-1) })
	default:
		return n.task.FactString(f)
	}
}

func (n *names) spellAll(facts []ground.Fact, depth int) string {
	return join("and", facts, func(f ground.Fact) string { return n.spell(f, depth) })
}

func join[T any](connective string, parts []T, spell func(T) string) string {
	if len(parts) == 1 {
		return spell(parts[0])
	}
	words := []string{connective}
	for _, part := range parts[:min(len(parts), mostParts)] {
		words = append(words, spell(part))
	}
	if len(parts) > mostParts {
		words = append(words, "...")
	}
	return "(" + strings.Join(words, " ") + ")"
}

func (n *names) action(id ground.ActionID) actionTexts {
	if _, known := n.actions[id]; !known {
		a := &n.task.Actions[id]
		n.actions[id] = actionTexts{n.intern(n.title(a)), n.intern(strings.Join(n.effects(a), "\n"))}
	}
	return n.actions[id]
}

func (n *names) title(a *ground.Action) string {
	source := n.task.Source
	switch a.Snap() {
	case ground.Start:
		return "start of " + source.CallString(a.Call)
	case ground.End:
		return "end of " + source.CallString(a.Call)
	case ground.TimedLiteral:
		literal := source.TimedLiterals[a.Timing.Literal]
		var args []pddl.ObjectID
		for _, term := range literal.Atom.Args {
			args = append(args, term.Object)
		}
		atom := source.AtomString(literal.Atom.Predicate, args)
		if literal.Negated {
			atom = "(not " + atom + ")"
		}
		return fmt.Sprintf("at %s: %s", literal.Time, atom)
	default:
		return source.CallString(a.Call)
	}
}

func (n *names) effects(a *ground.Action) []string {
	lines := n.changes(a.Add, a.Del)
	for _, u := range a.Updates() {
		variable := n.task.Numbers.Variables[u.Variable]
		lines = append(lines, "changes "+n.task.Source.FunctionString(variable.Function, variable.Args))
	}
	for _, e := range a.Effects {
		if changes := n.changes(e.Add, e.Del); len(changes) > 0 {
			lines = append(lines, fmt.Sprintf("(when %s %s)", n.spellAll(e.Cond, nesting), join("and", changes, func(s string) string { return s })))
		}
	}
	if len(lines) > mostEffects {
		return append(lines[:mostEffects], fmt.Sprintf("and %d more", len(lines)-mostEffects))
	}
	return lines
}

// changes spells effects as PDDL does. A negated atom is a fact of its own here, so one effect may be in both lists.
func (n *names) changes(adds, deletes []ground.Fact) (lines []string) {
	for i, f := range slices.Concat(adds, deletes) {
		info := n.task.Facts[f]
		if info.Kind == ground.Auxiliary {
			continue
		}
		line := n.task.Source.AtomString(info.Predicate, info.Args)
		if deleted := i >= len(adds); deleted != (info.Kind == ground.NegatedAtom) {
			line = "(not " + line + ")"
		}
		if !slices.Contains(lines, line) {
			lines = append(lines, line)
		}
	}
	return lines
}
