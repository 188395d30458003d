package ground

import (
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/base/limits"
	"regpocl/internal/ground/clause"
	"regpocl/internal/pddl"
)

// builder writes out the reachable instances. Until pruning numbers the facts
// anew, an atom's fact is its id in the database.
type builder struct {
	*reached
	task *Task

	negation     []Fact // by fact; NoFact until a condition needs it
	disjunctions map[string]Fact
	joins        map[clause.Signed]*join
	splits       map[clause.Signed]clause.Signed
	values       tuples[pddl.FunctionID]
	fluents
	durations  *pddl.Evaluator  // for a temporal task
	numbers    []decimal.Number // by tuple of values
	knownGrain Ticks            // 0 until grain is called

	stack   []Fact // the conjunctions being built
	arena   []Fact
	pops    int
	lastPop []int // by fact
	key     []byte
}

func instantiate(r *reached) *Task {
	b := newBuilder(r)
	source, work := r.source, r.work

	b.task.Actions = make([]Action, 0, r.calls.len())
	var slots binding
	for call, id := range r.calls.heads {
		schema, args := &source.Actions[id], r.calls.args(tupleID(call))
		work.at = actionOrigin(schema)
		slots = bind(slots, args, schema.Vars)
		b.addAction(pddl.Call{Action: id, Args: args}, scope{schema.Vars, slots})
	}
	for instance, id := range r.axioms.heads {
		axiom, args := &source.Axioms[id], r.axioms.args(tupleID(instance))
		work.at = r.axiomOrigin(axiom)
		slots = bind(slots, args, axiom.Vars)
		if body, possible := b.condition(clause.True(&axiom.Body), scope{axiom.Vars, slots}); possible {
			b.task.Rules = append(b.task.Rules, Rule{Fact(r.atoms.find(axiom.Predicate, args)), body})
		}
	}
	work.at = origin{source.Goal.Pos, "the", "goal"}
	goal, possible := b.condition(clause.True(&source.Goal), scope{source.GoalVars, bind(slots, nil, source.GoalVars)})
	if !possible {
		goal = []Fact{b.define()}
	}
	b.task.Goal = goal
	b.addLiterals()
	if b.task.Numbers != nil {
		b.addImpliedGoals()
	}

	b.negatePremises()
	b.setInit()
	b.maintainNegations()
	return b.task
}

func newBuilder(r *reached) *builder {
	atoms := r.atoms.len()
	b := &builder{
		reached:      r,
		task:         &Task{Source: r.source, Facts: make([]FactInfo, atoms)},
		negation:     slices.Repeat([]Fact{NoFact}, atoms),
		disjunctions: map[string]Fact{},
		joins:        map[clause.Signed]*join{},
		splits:       map[clause.Signed]clause.Signed{},
		lastPop:      make([]int, atoms),
	}
	for id, p := range r.atoms.heads {
		b.task.Facts[id] = FactInfo{Kind: Atom, Predicate: p, Args: r.atoms.args(tupleID(id))}
		if r.source.Predicates[p].Derived {
			b.task.Facts[id].Kind = Derived
		}
	}
	if r.source.IsTemporal() {
		b.task.Snaps, b.durations = &SnapActions{Exact: true}, pddl.NewEvaluator(r.source)
	}
	for _, v := range r.source.Values {
		if _, isNew := b.values.insert(v.Function, v.Args); isNew {
			b.numbers = append(b.numbers, v.Number)
		}
	}
	if r.source.IsNumeric() {
		b.startNumbers()
		if time := b.task.Snaps; time != nil {
			time.Exact, time.price = false, ticksOf(b.prices[timeKey]).Number()
		}
	}
	return b
}

// bind reuses slots for a binding of vars that starts with args.
func bind(slots binding, args []pddl.ObjectID, vars []pddl.Var) binding {
	slots = slices.Grow(slots[:0], len(vars))[:len(vars)]
	copy(slots, args)
	return slots
}

func (b *builder) addAction(call pddl.Call, in scope) {
	schema := &b.source.Actions[call.Action]
	pre, possible := b.condition(clause.True(&schema.Precondition), in)
	if !possible {
		return
	}
	cost, defined := b.cost(call, in)
	if !defined {
		return
	}
	a := Action{Call: call, Pre: pre, Cost: cost}
	if schema.Durative != nil {
		b.addDurative(a, schema.Durative, in)
	} else if b.addEffects(&a, schema.Effects, in) {
		a.simplify()
		b.task.Actions = append(limits.Grow(b.task.Actions, 1), a)
	}
}

// addEffects reports whether the action can still be applied: an effect may have no value.
func (b *builder) addEffects(a *Action, effects []pddl.Effect, in scope) bool {
	for i := range effects {
		if !b.addEffect(a, &effects[i], in) {
			return false
		}
	}
	return true
}

func (b *builder) addEffect(a *Action, e *pddl.Effect, in scope) bool {
	if !e.IsPlain() {
		return b.addConditionalEffects(a, e, in)
	}
	a.addEffect(Effect{Add: b.atomFacts(e.Add, in), Del: b.atomFacts(e.Del, in)})
	return b.addUpdates(a, e, nil, in)
}

func (b *builder) cost(call pddl.Call, in scope) (sum decimal.Number, defined bool) {
	for _, c := range b.source.Actions[call.Action].Costs {
		if !c.IsFunction {
			sum = sum.Add(c.Number)
		} else if value := b.values.find(c.Function, b.objects(c.Args, in.binding)); value != noTuple {
			sum = sum.Add(b.numbers[value])
		} else {
			b.uncosted = append(b.uncosted, Uncosted{call, c.Function, slices.Clone(b.objects(c.Args, in.binding))})
			return sum, false
		}
	}
	if b.task.Snaps == nil && b.source.Metric.Expression != nil {
		return ticksOf(b.prices[timeKey]).Number(), true // without durations, total-time counts the steps
	}
	if !b.source.HasCosts && b.task.Snaps == nil {
		return decimal.Int(1), true
	}
	return sum, true
}

func (b *builder) addConditionalEffects(a *Action, e *pddl.Effect, in scope) bool {
	when := clause.True(&e.Condition)
	return b.instances(e.Vars, when, in).run(in.binding, func() bool {
		b.work.literal()
		cond, possible := b.condition(when, in)
		if !possible {
			return true
		}
		effect := Effect{without(cond, a.Pre), b.atomFacts(e.Add, in), b.atomFacts(e.Del, in), NoFact}
		if !b.addUpdates(a, e, effect.Cond, in) {
			// The action can be applied only where this effect does not fire.
			off, possible := b.complement(&e.Condition, in)
			a.Pre = union(a.Pre, off)
			return possible
		}
		// To delete an atom only if it holds is to delete it.
		if len(effect.Add) == 0 && len(effect.Del) == 1 && slices.Equal(effect.Cond, effect.Del) {
			effect.Cond = nil
		}
		if len(effect.Cond) > 0 {
			if off, possible := b.complement(&e.Condition, in); possible {
				effect.Off = b.define(off)
			}
		}
		a.addEffect(effect)
		b.work.hold(len(a.Effects), MaxInstances, "ground effects")
		return true
	})
}

// atomFacts leaves out unreachable atoms, which only a delete can name.
func (b *builder) atomFacts(atoms []pddl.Atom, in scope) []Fact {
	base := len(b.stack)
	for i := range atoms {
		if id := b.find(&atoms[i], in.binding); id != noTuple {
			b.stack = append(b.stack, Fact(id))
		}
	}
	return b.pop(base)
}

func (b *builder) setInit() {
	b.task.Init = b.task.NewFactSet()
	for atom, negation := range b.negation {
		if atom < b.initial {
			b.task.Init.Add(Fact(atom))
		} else if negation != NoFact && b.task.Facts[atom].Kind == Atom {
			b.task.Init.Add(negation)
		}
	}
}
