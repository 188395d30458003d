package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"regpocl/internal/ground/grounder"
	"regpocl/internal/ground/reach"
	"regpocl/internal/pddl"
)

// tracer follows an unreachable literal down to its cause. It works on schemas, so it takes a task of any size and sees
// the actions that have no instance. The tracer of package refute works on instances, and also sees numbers and time.
type tracer struct {
	task   *pddl.Task
	survey *grounder.Survey
	budget int
}

// An explanation is a courtesy, so it gets a bounded effort and length.
const (
	maxComparisons = 20_000_000
	bindingCost    = 10 // in comparisons of atoms
	maxChain       = 1000
	maxBlockers    = 12
	shownAtEachEnd = 3 // of a chain
)

// hop is a literal that never holds, and the action that would give it if the next hop's held.
type hop struct {
	pattern
	action string // "" for an axiom
}

func newTracer(task *pddl.Task, survey *grounder.Survey) *tracer {
	return &tracer{task, survey, maxComparisons}
}

// goal explains the first unreachable literal of the goal, or returns "".
func (t *tracer) goal() string {
	blockers := t.deepestFirst(newScope(t.task, t.task.GoalVars), &t.task.Goal)
	if len(blockers) == 0 {
		return ""
	}
	return fmt.Sprintf("the goal %s is unreachable: it %s", blockers[0].spell(t.task), t.cause(blockers[0]))
}

// needs says why a condition that rests on p fails, starting "needs".
func (t *tracer) needs(p pattern) string {
	if t.isMissingStatic(p) {
		return "needs " + t.some(p) + " that is not in :init"
	}
	return "needs " + t.some(p) + ", which " + t.cause(p)
}

func (t *tracer) isMissingStatic(p pattern) bool { return p.positive && t.survey.IsStatic(p.predicate) }

// some spells a pattern, with an article if it is not ground.
func (t *tracer) some(p pattern) string {
	if p.isGround() {
		return p.spell(t.task)
	}
	return "a " + p.spell(t.task)
}

// cause says why p never holds, starting with a verb.
func (t *tracer) cause(p pattern) string {
	chain, end := t.follow(p)
	var clauses []string
	for i := 1; i < len(chain); i++ {
		switch hidden := len(chain) - 1 - 2*shownAtEachEnd; {
		case hidden < 2 || i <= shownAtEachEnd || i > shownAtEachEnd+hidden:
			clauses = append(clauses, by(chain[i-1].action)+"needs "+t.some(chain[i].pattern))
		case i == shownAtEachEnd+hidden:
			clauses = append(clauses, fmt.Sprintf("by way of %d more needs %s", hidden-1, t.some(chain[i].pattern)))
		}
	}
	return strings.Join(append(clauses, end), ", which ")
}

func by(action string) string {
	if action == "" {
		return ""
	}
	return "needs " + action + ", which "
}

// follow goes from p to what it needs, and on, and says what is wrong with the last literal.
func (t *tracer) follow(p pattern) (chain []hop, end string) {
	for len(chain) < maxChain {
		chain = append(chain, hop{pattern: p})
		ways := t.waysTo(p)
		for _, w := range ways {
			if why, found := t.missingCost(w.action, w.scope); found {
				return chain, "needs " + w.name() + ", whose " + why
			}
		}
		next, action, circle := t.onward(chain, ways)
		switch {
		case next != nil && t.isMissingStatic(*next):
			return chain, by(action) + t.needs(*next)
		case next != nil:
			chain[len(chain)-1].action = action
			p = *next
		case circle < len(chain):
			return chain[:circle+1], t.deadlock(chain[circle:], action)
		case len(ways) == 0 && p.positive:
			return chain, "is not in :init, and no action adds it"
		case len(ways) == 0:
			return chain, "is false in :init, and no action deletes the atom"
		case ways[0].action == nil:
			return chain, "follows from no rule"
		default:
			return chain, "needs " + ways[0].name() + ", whose conditions cannot be met"
		}
	}
	return chain, "is out of reach too"
}

// onward finds a blocker of the ways that the chain does not cover yet, and the action that it blocks.
// Failing that, circle is the last hop that the ways lead back to, or len(chain).
func (t *tracer) onward(chain []hop, ways []way) (next *pattern, action string, circle int) {
	circle = len(chain)
	for _, w := range ways {
		for _, p := range t.deepestFirst(w.scope, w.conditions...) {
			again := slices.IndexFunc(chain, func(h hop) bool { return h.covers(p) })
			if again < 0 {
				return &p, w.name(), circle
			}
			if circle == len(chain) || again > circle {
				action, circle = w.name(), again
			}
		}
	}
	return nil, action, circle
}

// deadlock is the cause for the first of some literals that need each other: none is there to begin with.
func (t *tracer) deadlock(circle []hop, closing string) string {
	absent := "is not in :init"
	if slices.ContainsFunc(circle, func(h hop) bool { return !h.positive }) {
		absent = "is not true in :init"
	}
	if len(circle) == 1 {
		return absent + ", and " + cmp.Or(closing, "its rule") + " cannot give it from nothing"
	}
	var others []string
	for _, h := range circle[1:min(len(circle), 1+shownAtEachEnd)] {
		others = append(others, t.some(h.pattern))
	}
	if more := len(circle) - 1 - len(others); more > 0 {
		others = append(others, fmt.Sprint(more, " more"))
	}
	return absent + "; nor is " + strings.Join(others, " or ") + ", and they depend on each other"
}

// missingCost names an undefined cost, duration or effect that keeps the action from applying in this scope.
func (t *tracer) missingCost(action *pddl.Action, in scope) (why string, found bool) {
	isInScope := func(call pddl.Call) bool {
		return &t.task.Actions[call.Action] == action && pattern{args: in.values[:action.Arity]}.matches(call.Args)
	}
	for _, u := range t.survey.Uncosted {
		if isInScope(u.Call) {
			return "cost " + t.task.FunctionString(u.Function, u.Args) + " has no value in :init", true
		}
	}
	for _, u := range t.survey.Unvalued {
		if isInScope(u.Call) {
			return u.Why, true
		}
	}
	return "", false
}

// conditions lists what an action needs, at any time.
func conditions(a *pddl.Action) []*pddl.Formula {
	if a.Durative == nil {
		return []*pddl.Formula{&a.Precondition}
	}
	return []*pddl.Formula{&a.Precondition, &a.Durative.OverAll, &a.Durative.AtEnd}
}

// way is an effect or an axiom that would give a literal.
type way struct {
	action     *pddl.Action // nil for an axiom
	scope      scope
	conditions []*pddl.Formula
}

func (w way) name() string {
	if w.action == nil {
		return ""
	}
	return w.action.Name
}

func (t *tracer) waysTo(p pattern) []way {
	var ways []way
	for i := range t.task.Actions {
		a := &t.task.Actions[i]
		for _, e := range reach.Effects(a) {
			atoms := e.Add
			if !p.positive {
				atoms = e.Del
			}
			for _, atom := range atoms {
				if atom.Predicate != p.predicate {
					continue
				}
				if in, fits := newScope(t.task, a.Vars).unify(atom.Args, p.args); fits {
					ways = append(ways, way{a, in, append(conditions(a), &e.Condition)})
				}
			}
		}
	}
	for i := range t.task.Axioms {
		if a := &t.task.Axioms[i]; a.Predicate == p.predicate {
			in := newScope(t.task, a.Vars)
			copy(in.values, p.args)
			ways = append(ways, way{nil, in, []*pddl.Formula{&a.Body}})
		}
	}
	return ways
}
