package ground

import (
	"slices"

	"regpocl/internal/ground/clause"
	"regpocl/internal/pddl"
)

// reached is what may occur when deletes are ignored. It errs towards too
// much: joins skip universal conditions, and most disjunctions.
type reached struct {
	*database
	calls  tuples[pddl.ActionID]
	axioms tuples[axiomID]
	// Instantiation fills these in.
	uncosted []Uncosted
	unvalued []Unvalued

	triggers [][]trigger // by predicate
	once     []trigger   // of clauses that no fluent atom can trigger

	// waivers has the actions whose steps may do without their conditions over all, by lasting no time.
	waivers map[pddl.ActionID]bool

	forecast forecast
}

type axiomID int32

// trigger is a join to run when an atom that its first probe may match is published.
type trigger struct {
	join    *join
	binding binding
	fire    func() bool
	origin  origin
	// share is how much of a new ground action each solution is, at the least.
	share float64
}

// reach evaluates the domain as a Datalog program, semi-naively: each new atom
// is joined with those before it.
func reach(source *pddl.Task, work *budget) *reached { return reachWith(source, Options{}, work) }

func reachWith(source *pddl.Task, options Options, work *budget) *reached {
	r := newReached(source, work)
	if !options.KeepOverAll {
		r.waivers = waivers(source)
	}
	r.gates, work.review = newGates(r.database), r.review
	defer func() { r.gates, work.review = nil, nil }()
	for id := range source.Actions {
		r.watchAction(pddl.ActionID(id))
	}
	for id := range source.Axioms {
		r.watchAxiom(axiomID(id))
	}
	for _, l := range source.TimedLiterals {
		if !l.Negated {
			r.addAll([]pddl.Atom{l.Atom}, nil)
		}
	}
	for _, t := range r.once {
		r.begin(&t, 0)
		t.join.run(t.binding, t.fire)
	}
	r.runOpened()
	for id := tupleID(0); int(id) < r.atoms.len(); id++ {
		p := r.atoms.heads[id]
		if r.static[p] {
			continue
		}
		r.forecast.waiting = id + 1
		r.publish(id)
		r.run(r.triggers[p], id)
		r.runOpened()
	}
	return r
}

func newReached(source *pddl.Task, work *budget) *reached {
	return &reached{database: newDatabase(source, work), triggers: make([][]trigger, len(source.Predicates))}
}

func (r *reached) run(triggers []trigger, atom tupleID) {
	for i := range triggers {
		t := &triggers[i]
		r.begin(t, 1)
		t.join.runFrom(atom, t.binding, t.fire)
	}
}

// runOpened joins the atoms of :init that have turned out to be deletable.
func (r *reached) runOpened() {
	g := r.gates
	for i := 0; i < len(g.pending); i++ {
		r.run(g.waiting[r.atoms.heads[g.pending[i]]], g.pending[i])
	}
	g.pending = g.pending[:0]
}

// reachBy takes the calls as given, and all that they may add as reached.
func reachBy(source *pddl.Task, calls []pddl.Call, work *budget) *reached {
	r := newReached(source, work)
	// An effect's instances are found before its conditions are known to be reachable.
	instances := map[*pddl.Effect]*join{}
	var b binding
	for _, call := range calls {
		a := &source.Actions[call.Action]
		r.calls.insert(call.Action, call.Args)
		work.at, b = actionOrigin(a), bind(b, call.Args, a.Vars)
		for _, e := range Effects(a) {
			if instances[e] == nil {
				instances[e] = r.plan(r.staticOnly(clause.Over(e.Vars).And(clause.True(&e.Condition))), a.Vars, nil)
			}
			instances[e].run(b, func() bool { r.addAll(e.Add, b); return true })
		}
	}
	for id, p := range r.atoms.heads {
		if !r.static[p] {
			r.publish(tupleID(id))
		}
	}
	return r
}

func actionOrigin(a *pddl.Action) origin { return origin{a.Pos, "action", a.Name} }

func (db *database) axiomOrigin(a *pddl.Axiom) origin {
	return origin{a.Pos, "derived predicate", db.source.Predicates[a.Predicate].Name}
}

// A join is planned for each fluent atom of each clause. Domains that come already
// ground have hundreds of both in one action, and there it is cheaper to assume
// that an effect fires, or that an atom without variables holds, and to prune later.
const (
	maxJoinedEffects = 8
	maxGroundAtoms   = 2
)

// thin drops some of the fluent atoms without variables.
func (r *reached) thin(c clause.Clause) clause.Clause {
	room := min(maxGroundAtoms, len(c.Vars))
	c.Atoms = slices.DeleteFunc(slices.Clone(c.Atoms), func(atom *pddl.Atom) bool {
		if r.static[atom.Predicate] || hasVariables(atom) {
			return false
		}
		room--
		return room < 0
	})
	return c
}

func (r *reached) watchAction(id pddl.ActionID) {
	a := &r.source.Actions[id]
	b := make(binding, len(a.Vars))
	applicable := clause.Parameters(a.Arity).And(clause.True(&a.Precondition))
	if a.Durative != nil {
		applicable = r.withLater(applicable, id)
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
			r.watch(fires, a.Vars, b, actionOrigin(a), -1, func() { r.addAll(e.Add, b) })
		}
	}
	r.watch(applicable, a.Vars, b, actionOrigin(a), a.Arity, func() {
		if _, isNew := r.calls.insert(id, b[:a.Arity]); isNew {
			r.work.hold(r.calls.len(), MaxInstances, "ground actions")
			r.addAll(always, b)
			r.open(deletes, b)
		}
	})
}

func (r *reached) watchAxiom(id axiomID) {
	a := &r.source.Axioms[id]
	b := make(binding, len(a.Vars))
	r.watch(clause.Parameters(a.Arity).And(clause.True(&a.Body)), a.Vars, b, r.axiomOrigin(a), -1, func() {
		if _, isNew := r.axioms.insert(id, b[:a.Arity]); isNew {
			r.add(a.Predicate, b[:a.Arity])
		}
	})
}

// watch arranges for fire to be called with b set to each solution of c. If those are calls, arity is their action's, and else -1.
func (r *reached) watch(c clause.Clause, vars []pddl.Var, b binding, from origin, arity int, fire func()) {
	goOn := func() bool { fire(); return true }
	cases := c.Cases(r.static)
	for _, c := range cases {
		share := 0.0
		if len(c.Vars) == arity { // else an existential repeats each call
			share = 1 / float64(len(cases))
		}
		triggerBy := func(first *pddl.Atom) trigger {
			return trigger{r.plan(c, vars, first), b, goOn, from, share}
		}
		c = r.thin(c)
		triggered := false
		for _, atom := range c.Atoms {
			if p := atom.Predicate; !r.static[p] {
				r.triggers[p] = append(r.triggers[p], triggerBy(atom))
				triggered = true
			}
			r.work.tick()
		}
		for _, test := range c.Tests {
			if atom := &test.Atom; test.Op == pddl.Holds && r.gates.guards(atom) {
				r.gates.waiting[atom.Predicate] = append(r.gates.waiting[atom.Predicate], triggerBy(atom))
			}
		}
		if !triggered {
			r.once = append(r.once, triggerBy(nil))
		}
	}
}

func (r *reached) addAll(atoms []pddl.Atom, b binding) {
	for i := range atoms {
		r.work.literal()
		r.add(atoms[i].Predicate, r.objects(atoms[i].Args, b))
	}
}

func (r *reached) add(p pddl.PredicateID, args []pddl.ObjectID) {
	r.atoms.insert(p, args)
	r.work.hold(r.atoms.len(), MaxInstances, "ground atoms")
}
