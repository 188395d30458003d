package explain

import (
	"fmt"

	"regpocl/internal/ground"
	"regpocl/internal/pddl"
)

// tracer follows an unreachable literal down to its cause.
type tracer struct {
	task   *pddl.Task
	survey *ground.Survey
	chain  map[string]bool // the literals being explained
	budget int
}

// An explanation is a courtesy, so it gets a bounded effort and length.
const (
	maxComparisons = 20_000_000
	maxChain       = 12
)

func newTracer(task *pddl.Task, survey *ground.Survey) *tracer {
	return &tracer{task, survey, map[string]bool{}, maxComparisons}
}

// goal explains the first unreachable literal of the goal, or returns "".
func (t *tracer) goal() string {
	blocker, found := t.blocker(newScope(t.task, t.task.GoalVars), &t.task.Goal)
	if !found {
		return ""
	}
	return fmt.Sprintf("the goal %s is unreachable: it %s", blocker.spell(t.task), t.cause(blocker))
}

// needs says why a condition that rests on p fails, starting "needs".
func (t *tracer) needs(p pattern) string {
	text := p.spell(t.task)
	if !p.isGround() {
		text = "a " + text
	}
	if p.positive && t.survey.IsStatic(p.predicate) {
		return "needs " + text + " that is not in :init"
	}
	return "needs " + text + ", which " + t.cause(p)
}

// cause says why p never holds, starting with a verb.
func (t *tracer) cause(p pattern) string {
	if len(t.chain) >= maxChain {
		return "is out of reach too"
	}
	t.chain[p.spell(t.task)] = true
	ways := t.waysTo(p)
	for _, w := range ways {
		if why, found := t.missingCost(w.action, w.scope); found {
			return "needs " + w.action + ", whose " + why
		}
	}
	for _, w := range ways {
		if blocker, found := t.blocker(w.scope, w.conditions...); found {
			if w.action == "" {
				return t.needs(blocker)
			}
			return "needs " + w.action + ", which " + t.needs(blocker)
		}
	}
	switch {
	case len(ways) == 0 && p.positive:
		return "is not in :init, and no action adds it"
	case len(ways) == 0:
		return "is false in :init, and no action deletes the atom"
	case ways[0].action == "":
		return "no rule can derive"
	default:
		return "needs " + ways[0].action + ", whose conditions cannot be met beforehand"
	}
}

// missingCost names an undefined cost that keeps the action from applying in this scope.
func (t *tracer) missingCost(action string, in scope) (why string, found bool) {
	for _, u := range t.survey.Uncosted {
		a := &t.task.Actions[u.Call.Action]
		if a.Name == action && a.Arity <= len(in.values) && (pattern{args: in.values[:a.Arity]}).matches(u.Call.Args) {
			return "cost " + t.task.FunctionString(u.Function, u.Args) + " has no value in :init", true
		}
	}
	return "", false
}

// way is an effect or an axiom that would give a literal.
type way struct {
	action     string // "" for an axiom
	scope      scope
	conditions []*pddl.Formula
}

func (t *tracer) waysTo(p pattern) []way {
	var ways []way
	for i := range t.task.Actions {
		a := &t.task.Actions[i]
		for k := range a.Effects {
			e := &a.Effects[k]
			atoms := e.Add
			if !p.positive {
				atoms = e.Del
			}
			for _, atom := range atoms {
				if atom.Predicate != p.predicate {
					continue
				}
				if in, fits := newScope(t.task, a.Vars).unify(atom.Args, p.args); fits {
					ways = append(ways, way{a.Name, in, []*pddl.Formula{&a.Precondition, &e.Condition}})
				}
			}
		}
	}
	for i := range t.task.Axioms {
		if a := &t.task.Axioms[i]; a.Predicate == p.predicate {
			in := newScope(t.task, a.Vars)
			copy(in.values, p.args)
			ways = append(ways, way{"", in, []*pddl.Formula{&a.Body}})
		}
	}
	return ways
}
