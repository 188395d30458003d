package grounder

import (
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/base/limits"
	"regpocl/internal/ground"
	"regpocl/internal/ground/clause"
	"regpocl/internal/ground/query"
	"regpocl/internal/ground/reach"
	"regpocl/internal/pddl"
)

// This file writes out the actions, rules and goal that reachability has found.

// builder holds the state of instantiation.
type builder struct {
	*reach.Instances
	source *pddl.Task
	work   *reach.Budget
	task   *ground.Task

	negation     []ground.Fact // by fact; NoFact until a condition needs it
	disjunctions map[string]ground.Fact
	joins        map[clause.Signed]*reach.Join
	miniscoped   map[clause.Signed]clause.Signed

	// The function values of :init
	values  query.Tuples[pddl.FunctionID, valueID]
	numbers []decimal.Number // by value
	fluents

	// For a temporal task
	durations  *pddl.Evaluator
	waivers    map[pddl.ActionID]bool
	knownGrain ground.Ticks // 0 until grain is called

	// The calls that were dropped, for a Survey
	uncosted []Uncosted
	unvalued []Unvalued

	stack   []ground.Fact // the conjunctions being built
	arena   []ground.Fact // room for the finished ones
	pops    int
	lastPop []int // by fact: the latest pop that listed it
	key     []byte
}

type valueID int32

// instantiate runs the first two passes. The builder's task is then complete, but neither pruned nor indexed.
func instantiate(source *pddl.Task, options Options, work *reach.Budget) *builder {
	b := newBuilder(source, options, work)
	b.task.Actions = make([]ground.Action, 0, b.Calls.Len())
	var binding query.Binding
	for id, args := range b.Calls.All() {
		schema := &source.Actions[id]
		work.At = reach.ActionOrigin(schema)
		binding.Reset(schema.Vars, args)
		b.addAction(pddl.Call{Action: id, Args: args}, scope{schema.Vars, binding})
	}
	for id, args := range b.Axioms.All() {
		axiom := &source.Axioms[id]
		work.At = b.AxiomOrigin(axiom)
		binding.Reset(axiom.Vars, args)
		if body, possible := b.condition(clause.True(&axiom.Body), scope{axiom.Vars, binding}); possible {
			b.task.Rules = append(b.task.Rules, ground.Rule{Head: b.Atoms.Find(axiom.Predicate, args), Body: body})
		}
	}
	work.At = reach.Origin{Pos: source.Goal.Pos, Kind: "the", Name: "goal"}
	goal, possible := b.condition(clause.True(&source.Goal), scope{source.GoalVars, query.NewBinding(source.GoalVars)})
	if !possible {
		goal = []ground.Fact{b.define()} // an empty disjunction
	}
	b.task.Goal = goal
	b.addLiterals()
	if b.task.Numbers != nil {
		b.addImpliedGoals()
	}
	b.stratifyNegations()
	b.negatePremises()
	b.setInit()
	b.maintainNegations()
	return b
}

// newBuilder runs reachability, and starts a task with a fact for each atom that it finds.
func newBuilder(source *pddl.Task, options Options, work *reach.Budget) *builder {
	b := &builder{
		source:       source,
		work:         work,
		disjunctions: map[string]ground.Fact{},
		joins:        map[clause.Signed]*reach.Join{},
		miniscoped:   map[clause.Signed]clause.Signed{},
	}
	if !options.KeepOverAll {
		b.waivers = waivers(source)
	}
	if options.Only != nil {
		b.Instances = reach.From(source, options.Only, work)
	} else {
		b.Instances = reach.All(source, b.waivers, work)
	}
	b.task = &ground.Task{Source: source, Facts: make([]ground.FactInfo, 0, b.Atoms.Len())}
	b.negation = slices.Repeat([]ground.Fact{ground.NoFact}, b.Atoms.Len())
	b.lastPop = make([]int, b.Atoms.Len())
	for p, args := range b.Atoms.All() {
		info := ground.FactInfo{Kind: ground.Atom, Predicate: p, Args: args}
		if source.Predicates[p].Derived {
			info.Kind = ground.Derived
		}
		b.task.Facts = append(b.task.Facts, info)
	}
	for _, v := range source.Values {
		if _, isNew := b.values.Intern(v.Function, v.Args); isNew {
			b.numbers = append(b.numbers, v.Number)
		}
	}
	if source.IsNumeric() {
		b.startNumbers()
		b.findPrices()
	}
	if source.IsTemporal() {
		b.task.Snaps = &ground.SnapActions{Exact: !source.IsNumeric(), TimePrice: b.timePrice()}
		b.durations = pddl.NewEvaluator(source)
	}
	return b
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
	a := ground.Action{Call: call, Pre: pre, Cost: cost}
	if schema.Durative != nil {
		b.addDurative(a, schema.Durative, in)
	} else if b.addEffects(&a, schema.Effects, in) {
		a.Simplify()
		b.task.Actions = append(limits.Grow(b.task.Actions, 1), a)
	}
}

// addEffects reports whether the action can still be applied: an effect may have no value.
func (b *builder) addEffects(a *ground.Action, effects []pddl.Effect, in scope) bool {
	for i := range effects {
		if !b.addEffect(a, &effects[i], in) {
			return false
		}
	}
	return true
}

func (b *builder) addEffect(a *ground.Action, e *pddl.Effect, in scope) bool {
	if !e.IsPlain() {
		return b.addConditionalEffects(a, e, in)
	}
	a.AddEffect(ground.Effect{Add: b.atomFacts(e.Add, in), Del: b.atomFacts(e.Del, in)})
	return b.addUpdates(a, e, nil, in)
}

func (b *builder) cost(call pddl.Call, in scope) (sum decimal.Number, defined bool) {
	for _, c := range b.source.Actions[call.Action].Costs {
		if !c.IsFunction {
			sum = sum.Add(c.Number)
		} else if value := b.values.Find(c.Function, b.Objects(c.Args, in.binding)); value != query.Absent {
			sum = sum.Add(b.numbers[value])
		} else {
			b.uncosted = append(b.uncosted, Uncosted{call, c.Function, slices.Clone(b.Objects(c.Args, in.binding))})
			return sum, false
		}
	}
	if b.task.Snaps == nil && b.source.Metric.Expression != nil {
		return b.timePrice(), true // without durations, total-time counts the steps
	}
	if !b.source.HasCosts && b.task.Snaps == nil {
		return decimal.Int(1), true
	}
	return sum, true
}

func (b *builder) addConditionalEffects(a *ground.Action, e *pddl.Effect, in scope) bool {
	when := clause.True(&e.Condition)
	return b.instances(e.Vars, when, in).Run(in.binding, func() bool {
		b.work.CountLiteral()
		cond, possible := b.condition(when, in)
		if !possible {
			return true
		}
		effect := ground.Effect{Cond: ground.Without(cond, a.Pre), Add: b.atomFacts(e.Add, in), Del: b.atomFacts(e.Del, in), Off: ground.NoFact}
		if !b.addUpdates(a, e, effect.Cond, in) {
			// The action can be applied only where this effect does not fire.
			off, possible := b.complement(&e.Condition, in)
			a.Pre = ground.Union(a.Pre, off)
			return possible
		}
		if b.task.Snaps != nil && len(effect.Cond) > 0 {
			// An effect that does not fire interferes with nothing. So two happenings may
			// coincide although, taken in either order, the first would make the second's effect fire.
			b.task.Snaps.Exact = false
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
		a.AddEffect(effect)
		b.work.Limit(len(a.Effects), MaxInstances, "ground effects")
		return true
	})
}

// atomFacts leaves out unreachable atoms, which only a delete can name.
func (b *builder) atomFacts(atoms []pddl.Atom, in scope) []ground.Fact {
	base := len(b.stack)
	for i := range atoms {
		if id := b.Find(&atoms[i], in.binding); id != ground.NoFact {
			b.stack = append(b.stack, id)
		}
	}
	return b.pop(base)
}

func (b *builder) setInit() {
	b.task.Init = b.task.NewFactSet()
	for atom, negation := range b.negation {
		if atom < b.InitAtoms {
			b.task.Init.Add(ground.Fact(atom))
		} else if negation != ground.NoFact && b.task.Facts[atom].Kind == ground.Atom {
			b.task.Init.Add(negation)
		}
	}
}
