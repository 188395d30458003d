package deorder

import (
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/base/hashed"
	"regpocl/internal/pddl"
	"regpocl/internal/plan/overload"
)

// Measure returns the cost and the makespan of Plan's result, for much less work than spelling it out.
func Measure(task *pddl.Task, calls []pddl.Call) (cost, makespan decimal.Number, err error) {
	if overload.Ambiguous(task, calls) {
		p, err := Plan(task, calls)
		if err != nil {
			return cost, makespan, err
		}
		return p.Cost, p.Makespan, nil
	}
	task = withoutUnmentioned(task, calls)
	in, past, cost, err := run(task, calls)
	if err != nil {
		return cost, makespan, err
	}
	return cost, decimal.Int(int64(schedule(task, in, neededOrder(past, findLinks(in, past, nil))).makespan)), nil
}

// withoutUnmentioned leaves out of :init most atoms that neither a step nor the goal
// mentions. There are often many more of those than of the rest. A quantifier or a rule may mention any.
func withoutUnmentioned(task *pddl.Task, calls []pddl.Call) *pddl.Task {
	if len(task.Axioms)+len(task.GoalVars) > 0 || slices.ContainsFunc(task.Actions, func(a pddl.Action) bool { return len(a.Vars) > a.Arity }) {
		return task
	}
	var m mentions
	m.formula(&task.Goal, nil)
	for _, call := range calls {
		a := &task.Actions[call.Action]
		m.formula(&a.Precondition, call.Args)
		for i := range a.Effects {
			m.formula(&a.Effects[i].Condition, call.Args)
			m.atoms(call.Args, a.Effects[i].Add...)
			m.atoms(call.Args, a.Effects[i].Del...)
		}
	}
	less := *task
	less.Init = nil
	for i := range task.Init {
		if word, bit := m.place(&task.Init[i], nil); *word&bit != 0 {
			less.Init = append(less.Init, task.Init[i])
		}
	}
	return &less
}

// mentions is a Bloom filter of ground atoms: it may hold more than were put in.
type mentions [512]uint64

func (m *mentions) place(atom *pddl.Atom, args []pddl.ObjectID) (word *uint64, bit uint64) {
	hash := hashed.Mix(0, uint64(atom.Predicate))
	for _, term := range atom.Args {
		if term.IsVar {
			term.Object = args[term.Var]
		}
		hash = hashed.Mix(hash, uint64(term.Object))
	}
	return &m[hash/64%uint64(len(m))], 1 << (hash % 64)
}

func (m *mentions) atoms(args []pddl.ObjectID, atoms ...pddl.Atom) {
	for i := range atoms {
		word, bit := m.place(&atoms[i], args)
		*word |= bit
	}
}

func (m *mentions) formula(f *pddl.Formula, args []pddl.ObjectID) {
	if f.Op == pddl.Holds {
		m.atoms(args, f.Atom)
	}
	for i := range f.Parts {
		m.formula(&f.Parts[i], args)
	}
}
