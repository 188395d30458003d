package ground

import (
	"slices"

	"regpocl/internal/pddl"
)

// reached is what may occur when deletes are ignored. It errs towards too
// much: joins skip universal conditions and negated fluents.
type reached struct {
	*database
	calls  tuples[pddl.ActionID]
	axioms tuples[axiomID]
	// Instantiation fills these in.
	uncosted []Uncosted
	unvalued []Unvalued

	triggers [][]trigger // by predicate
	once     []trigger   // of clauses that no fluent atom can trigger
}

type axiomID int32

// trigger is a join to run when an atom that its first probe may match is published.
type trigger struct {
	join    *join
	binding binding
	fire    func() bool
	origin  origin
}

// reach evaluates the domain as a Datalog program, semi-naively: each new atom
// is joined with those before it.
func reach(source *pddl.Task, work *budget) *reached {
	r := &reached{database: newDatabase(source, work), triggers: make([][]trigger, len(source.Predicates))}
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
		work.at = t.origin
		t.join.run(t.binding, t.fire)
	}
	for id := tupleID(0); int(id) < r.atoms.len(); id++ {
		p := r.atoms.heads[id]
		if r.static[p] {
			continue
		}
		r.publish(id)
		for i := range r.triggers[p] {
			t := &r.triggers[p][i]
			work.at = t.origin
			t.join.runFrom(id, t.binding, t.fire)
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
func (r *reached) thin(c clause) clause {
	room := min(maxGroundAtoms, len(c.vars))
	c.atoms = slices.DeleteFunc(slices.Clone(c.atoms), func(atom *pddl.Atom) bool {
		if r.static[atom.Predicate] || slices.ContainsFunc(atom.Args, func(t pddl.Term) bool { return t.IsVar }) {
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
	applicable := parameters(a.Arity).and(signed{&a.Precondition, true})
	if a.Durative != nil {
		applicable = r.withLater(applicable, a.Durative)
	}
	var always []pddl.Atom
	for _, e := range Effects(a) {
		switch {
		case len(e.Add) == 0:
		case isPlain(e), len(e.Vars) == 0 && len(a.Effects) > maxJoinedEffects:
			always = append(always, e.Add...)
		default:
			fires := applicable.and(signed{&e.Condition, true})
			fires.vars = slices.Concat(fires.vars, e.Vars)
			r.watch(fires, a.Vars, b, actionOrigin(a), func() { r.addAll(e.Add, b) })
		}
	}
	least := r.unconstrained(a)
	r.watch(applicable, a.Vars, b, actionOrigin(a), func() {
		if _, isNew := r.calls.insert(id, b[:a.Arity]); isNew {
			r.work.hold(max(r.calls.len(), least), MaxInstances, "ground actions")
			r.addAll(always, b)
		}
	})
}

// unconstrained counts the ways to choose the parameters that the precondition
// ignores. An action with one instance has that many, so an explosion shows at once.
func (r *reached) unconstrained(a *pddl.Action) int {
	ways := 1.0
	for i, v := range a.Vars[:a.Arity] {
		isIt := func(other pddl.VarID) bool { return int(other) == i }
		if d := a.Durative; !mentions(&a.Precondition, isIt) && (d == nil || !mentions(&d.OverAll, isIt) && !mentions(&d.AtEnd, isIt)) {
			ways = min(ways*float64(len(r.source.Types[v.Type].Members)), MaxInstances+1)
		}
	}
	return int(ways)
}

func (r *reached) watchAxiom(id axiomID) {
	a := &r.source.Axioms[id]
	b := make(binding, len(a.Vars))
	r.watch(parameters(a.Arity).and(signed{&a.Body, true}), a.Vars, b, r.axiomOrigin(a), func() {
		if _, isNew := r.axioms.insert(id, b[:a.Arity]); isNew {
			r.add(a.Predicate, b[:a.Arity])
		}
	})
}

// isPlain reports whether an effect has neither variables nor a condition.
func isPlain(e *pddl.Effect) bool {
	return len(e.Vars) == 0 && e.Condition.Op == pddl.And && len(e.Condition.Parts) == 0
}

func parameters(arity int) clause {
	var c clause
	for v := range pddl.VarID(arity) {
		c.vars = append(c.vars, v)
	}
	return c
}

// watch arranges for fire to be called with b set to each solution of c.
func (r *reached) watch(c clause, vars []pddl.Var, b binding, from origin, fire func()) {
	goOn := func() bool { fire(); return true }
	for _, c := range c.split() {
		c = r.thin(c)
		triggered := false
		for _, atom := range c.atoms {
			if p := atom.Predicate; !r.static[p] {
				r.triggers[p] = append(r.triggers[p], trigger{r.plan(c, vars, atom), b, goOn, from})
				triggered = true
			}
			r.work.tick()
		}
		if !triggered {
			r.once = append(r.once, trigger{r.plan(c, vars, nil), b, goOn, from})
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
