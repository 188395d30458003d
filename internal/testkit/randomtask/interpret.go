package randomtask

import (
	"maps"
	"math"
	"slices"
	"strings"

	"regpocl/internal/pddl"
)

// Initial returns the initial state.
func Initial(task *pddl.Task) State {
	s := State{}
	for _, atom := range task.Init {
		s[newScope(task, nil, nil, nil).text(atom)] = true
	}
	for _, v := range task.Values {
		if task.Functions[v.Function].Changes {
			s.set(task.FunctionString(v.Function, v.Args), v.Number.Float())
		}
	}
	return derive(task, s)
}

// Apply returns the state after call, if it can be applied in s.
func Apply(task *pddl.Task, s State, call pddl.Call) (next State, applicable bool) {
	next, applicable = successor(task, s, call)
	if applicable {
		derive(task, next)
	}
	return next, applicable
}

// IsGoal reports whether s satisfies the goal.
func IsGoal(task *pddl.Task, s State) bool {
	return newScope(task, s, task.GoalVars, nil).holds(task.Goal)
}

// successor returns the basic facts after call.
func successor(task *pddl.Task, s State, call pddl.Call) (next State, applicable bool) {
	action := task.Actions[call.Action]
	e := newScope(task, s, action.Vars, call.Args)
	if !e.holds(action.Precondition) || slices.ContainsFunc(action.Costs, e.undefined) {
		return nil, false
	}
	next, added, changed := maps.Clone(s), State{}, changes{}
	for _, effect := range action.Effects {
		e.each(effect.Vars, func() {
			if e.holds(effect.Condition) {
				for _, atom := range effect.Del {
					delete(next, e.text(atom))
				}
				for _, atom := range effect.Add {
					added[e.text(atom)] = true
				}
				e.update(changed, effect.Updates)
			}
		})
	}
	maps.Copy(next, added)
	for fluent, c := range changed {
		if math.IsNaN(c.amount) {
			return nil, false
		}
		next.set(fluent, c.after(s.Value(fluent)))
	}
	return forget(task, next), true
}

// forget removes the derived atoms from s.
func forget(task *pddl.Task, s State) State {
	for _, p := range task.Predicates {
		if p.Derived {
			maps.DeleteFunc(s, func(atom string, _ bool) bool { return atom[1:strings.IndexAny(atom, " )")] == p.Name })
		}
	}
	return s
}

// derive adds to s, stratum by stratum, all that the axioms give.
func derive(task *pddl.Task, s State) State {
	top := 0
	for _, p := range task.Predicates {
		top = max(top, p.Stratum)
	}
	for stratum := range top + 1 {
		for size := -1; size < len(s); {
			size = len(s)
			for _, axiom := range task.Axioms {
				if task.Predicates[axiom.Predicate].Stratum == stratum {
					e := newScope(task, s, axiom.Vars, nil)
					e.each(firstVars(axiom.Arity), func() {
						if e.holds(axiom.Body) {
							s[task.AtomString(axiom.Predicate, e.values[:axiom.Arity])] = true
						}
					})
				}
			}
		}
	}
	return s
}

// scope is a state with values for some variables.
type scope struct {
	task    *pddl.Task
	state   State
	vars    []pddl.Var
	values  []pddl.ObjectID
	time    float64 // ?duration or total-time
	negated bool    // under an odd number of negations
}

func newScope(task *pddl.Task, s State, vars []pddl.Var, args []pddl.ObjectID) scope {
	e := scope{task: task, state: s, vars: vars, values: make([]pddl.ObjectID, len(vars))}
	copy(e.values, args)
	return e
}

func firstVars(n int) []pddl.VarID {
	vars := make([]pddl.VarID, n)
	for i := range vars {
		vars[i] = pddl.VarID(i)
	}
	return vars
}

func (e scope) each(vars []pddl.VarID, visit func()) {
	if len(vars) == 0 {
		visit()
		return
	}
	for _, object := range e.task.Types[e.vars[vars[0]].Type].Members {
		e.values[vars[0]] = object
		e.each(vars[1:], visit)
	}
}

func (e scope) objects(terms []pddl.Term) []pddl.ObjectID {
	objects := make([]pddl.ObjectID, len(terms))
	for i, t := range terms {
		objects[i] = t.Object
		if t.IsVar {
			objects[i] = e.values[t.Var]
		}
	}
	return objects
}

func (e scope) text(atom pddl.Atom) string {
	return e.task.AtomString(atom.Predicate, e.objects(atom.Args))
}

func (e scope) undefined(cost pddl.Cost) bool {
	return cost.IsFunction && !slices.ContainsFunc(e.task.Values, func(v pddl.Value) bool {
		return v.Function == cost.Function && slices.Equal(v.Args, e.objects(cost.Args))
	})
}

// fails is the opposite of holds, except that an undefined comparison helps neither.
func (e scope) fails(f pddl.Formula) bool {
	e.negated = !e.negated
	return !e.holds(f)
}

func (e scope) holds(f pddl.Formula) bool {
	switch f.Op {
	case pddl.And:
		return !slices.ContainsFunc(f.Parts, func(part pddl.Formula) bool { return !e.holds(part) })
	case pddl.Or:
		return slices.ContainsFunc(f.Parts, e.holds)
	case pddl.Not:
		return e.fails(f.Parts[0])
	case pddl.Imply:
		return e.fails(f.Parts[0]) || e.holds(f.Parts[1])
	case pddl.Exists:
		found := false
		e.each(f.Vars, func() { found = found || e.holds(f.Parts[0]) })
		return found
	case pddl.Forall:
		always := true
		e.each(f.Vars, func() { always = always && e.holds(f.Parts[0]) })
		return always
	case pddl.Compare:
		return e.compares(f.Comparison, !e.negated) != e.negated
	case pddl.Equal:
		pair := e.objects(f.Atom.Args)
		return pair[0] == pair[1]
	default:
		return e.state[e.text(f.Atom)]
	}
}
