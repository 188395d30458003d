// Package reach is the grounder's first pass. It finds, by indexed joins, the atoms and
// the instances of actions and axioms that could occur if nothing were ever deleted.
package reach

import (
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/ground/clause"
	"regpocl/internal/ground/query"
	"regpocl/internal/pddl"
)

// Instances is what may occur when deletes are ignored. It errs towards too
// much: joins skip universal conditions, and most disjunctions.
type Instances struct {
	*Database
	Calls  query.Tuples[pddl.ActionID, instanceID]
	Axioms query.Tuples[axiomID, instanceID]

	triggers    [][]trigger // by predicate
	untriggered []trigger   // of the clauses without a fluent atom, which are joined once
	forecast    forecast
}

type (
	axiomID    int32 // indexes the source's Axioms
	instanceID int32
)

// trigger is a join to run when an atom that its first probe may match is published.
type trigger struct {
	join    *Join
	binding query.Binding
	fire    func() bool
	origin  Origin
	// share is the least number of new ground actions that a solution stands for, which the forecast needs.
	share float64
}

// All evaluates the domain as a Datalog program, semi-naively: each new atom is joined with those before
// it. The actions in waivers may do without their conditions over all, by lasting no time.
func All(source *pddl.Task, waivers map[pddl.ActionID]bool, work *Budget) *Instances {
	r := &Instances{Database: newDatabase(source, work), triggers: make([][]trigger, len(source.Predicates))}
	r.negatives = newNegatives(r.Database)
	work.review = r.review
	for id := range pddl.ActionID(len(source.Actions)) {
		r.watchAction(id, waivers[id])
	}
	for id := range source.Axioms {
		r.watchAxiom(axiomID(id))
	}
	for _, l := range source.TimedLiterals {
		if !l.Negated {
			r.addAll([]pddl.Atom{l.Atom}, nil)
		}
	}
	for _, t := range r.untriggered {
		r.begin(&t, 0)
		t.join.Run(t.binding, t.fire)
	}
	r.joinDeleted()
	for id := ground.Fact(0); int(id) < r.Atoms.Len(); id++ {
		p := r.Atoms.Head(id)
		if r.Static[p] {
			continue
		}
		r.forecast.waiting = id + 1
		r.publish(id)
		r.run(r.triggers[p], id)
		r.joinDeleted()
	}
	r.negatives = nil
	work.review = nil
	return r
}

func (r *Instances) run(triggers []trigger, atom ground.Fact) {
	for i := range triggers {
		t := &triggers[i]
		r.begin(t, 1)
		t.join.runFrom(atom, t.binding, t.fire)
	}
}

// From takes the calls as given, and all that they may add as reached.
func From(source *pddl.Task, calls []pddl.Call, work *Budget) *Instances {
	r := &Instances{Database: newDatabase(source, work)}
	// An effect's instances are found before its conditions are known to be reachable, so only the static ones count.
	joins := map[*pddl.Effect]*Join{}
	var b query.Binding
	for _, call := range calls {
		a := &source.Actions[call.Action]
		r.Calls.Intern(call.Action, call.Args)
		work.At = ActionOrigin(a)
		b.Reset(a.Vars, call.Args)
		for _, e := range Effects(a) {
			if joins[e] == nil {
				fires := clause.Over(e.Vars).And(clause.True(&e.Condition))
				joins[e] = r.Plan(r.staticOnly(fires), a.Vars, nil)
			}
			joins[e].Run(b, func() bool {
				r.addAll(e.Add, b)
				return true
			})
		}
	}
	for id := range ground.Fact(r.Atoms.Len()) {
		if !r.Static[r.Atoms.Head(id)] {
			r.publish(id)
		}
	}
	return r
}

// staticOnly keeps what a join may ask of conditions that need to hold only once a step has started.
func (r *Instances) staticOnly(c clause.Clause) clause.Clause {
	c.Atoms = slices.DeleteFunc(slices.Clone(c.Atoms), func(atom *pddl.Atom) bool { return !r.Static[atom.Predicate] })
	c.Tests = slices.DeleteFunc(slices.Clone(c.Tests), func(test clause.Signed) bool { return test.Op == pddl.Holds && !r.Static[test.Atom.Predicate] })
	c.Rest = nil
	return c
}

// A join is planned for each fluent atom of each clause. Domains that come already
// ground have hundreds of both in one action, and there it is cheaper to assume
// that an effect fires, or that an atom without variables holds, and to prune later.
const (
	maxJoinedEffects = 8
	maxGroundAtoms   = 2
)

// dropGroundAtoms keeps only the first few of the fluent atoms that have no variables.
func (r *Instances) dropGroundAtoms(c clause.Clause) clause.Clause {
	room := min(maxGroundAtoms, len(c.Vars))
	c.Atoms = slices.DeleteFunc(slices.Clone(c.Atoms), func(atom *pddl.Atom) bool {
		if r.Static[atom.Predicate] || hasVariables(atom) {
			return false
		}
		room--
		return room < 0
	})
	return c
}

func (r *Instances) watchAction(id pddl.ActionID, mayWaiveOverAll bool) {
	a := &r.source.Actions[id]
	b := make(query.Binding, len(a.Vars))
	applicable := clause.Parameters(a.Arity).And(clause.True(&a.Precondition))
	if d := a.Durative; d != nil {
		// The start may itself bring about the later conditions, so only the static ones can be asked of it.
		var later clause.Clause
		if !mayWaiveOverAll {
			later = later.And(clause.True(&d.OverAll))
		}
		later = r.staticOnly(later.And(clause.True(&d.AtEnd)))
		applicable.Atoms = slices.Concat(applicable.Atoms, later.Atoms)
		applicable.Tests = slices.Concat(applicable.Tests, later.Tests)
	}
	var always, deletes []pddl.Atom
	for _, e := range Effects(a) {
		if len(e.Vars) == 0 {
			deletes = append(deletes, e.Del...)
		}
		switch {
		case len(e.Add) == 0:
		case e.IsPlain(), len(e.Vars) == 0 && len(a.Effects) > maxJoinedEffects:
			always = append(always, e.Add...)
		default:
			fires := applicable.And(clause.True(&e.Condition))
			fires.Vars = slices.Concat(fires.Vars, e.Vars)
			r.watch(fires, a.Vars, b, ActionOrigin(a), notCalls, func() { r.addAll(e.Add, b) })
		}
	}
	r.watch(applicable, a.Vars, b, ActionOrigin(a), a.Arity, func() {
		if _, isNew := r.Calls.Intern(id, b[:a.Arity]); isNew {
			r.work.Limit(r.Calls.Len(), MaxInstances, "ground actions")
			r.addAll(always, b)
			r.noteDeletes(deletes, b)
		}
	})
}

func (r *Instances) watchAxiom(id axiomID) {
	a := &r.source.Axioms[id]
	b := make(query.Binding, len(a.Vars))
	r.watch(clause.Parameters(a.Arity).And(clause.True(&a.Body)), a.Vars, b, r.AxiomOrigin(a), notCalls, func() {
		if _, isNew := r.Axioms.Intern(id, b[:a.Arity]); isNew {
			r.add(a.Predicate, b[:a.Arity])
		}
	})
}

const notCalls = -1

// watch arranges for fire to be called with b set to each solution of c.
// If the solutions are calls, arity is their action's, and else notCalls.
func (r *Instances) watch(c clause.Clause, vars []pddl.Var, b query.Binding, from Origin, arity int, fire func()) {
	fireAndGoOn := func() bool {
		fire()
		return true
	}
	cases := c.Cases(r.Static)
	for _, c := range cases {
		share := 0.0
		if len(c.Vars) == arity { // else an existential repeats each call
			share = 1 / float64(len(cases))
		}
		triggerBy := func(first *pddl.Atom) trigger {
			return trigger{r.Plan(c, vars, first), b, fireAndGoOn, from, share}
		}
		c = r.dropGroundAtoms(c)
		triggered := false
		for _, atom := range c.Atoms {
			if p := atom.Predicate; !r.Static[p] {
				r.triggers[p] = append(r.triggers[p], triggerBy(atom))
				triggered = true
			}
			r.work.Tick()
		}
		for _, test := range c.Tests {
			if atom := &test.Atom; test.Op == pddl.Holds && r.negatives.tracks(atom) {
				r.negatives.triggers[atom.Predicate] = append(r.negatives.triggers[atom.Predicate], triggerBy(atom))
			}
		}
		if !triggered {
			r.untriggered = append(r.untriggered, triggerBy(nil))
		}
	}
}

func (r *Instances) addAll(atoms []pddl.Atom, b query.Binding) {
	for i := range atoms {
		r.work.CountLiteral()
		r.add(atoms[i].Predicate, r.Objects(atoms[i].Args, b))
	}
}

func (r *Instances) add(p pddl.PredicateID, args []pddl.ObjectID) {
	r.Atoms.Intern(p, args)
	r.work.Limit(r.Atoms.Len(), MaxInstances, "ground atoms")
}
