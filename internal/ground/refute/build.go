package refute

import (
	"context"
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/ground/query"
	"regpocl/internal/ground/reach"
	"regpocl/internal/ground/refute/interval"
	"regpocl/internal/pddl"
)

// builder makes a model from the syntax tree, by writing out each candidate action, axiom and quantifier.
type builder struct {
	*model
	ctx       context.Context
	atomIDs   map[string]atomID
	fluentIDs map[string]fluentID
	initial   map[string]bool
	static    []bool // by predicate
	// room is how many more formulas and effects may be written out.
	room int

	// The rest is about the action, axiom or goal that is being written out.
	vars     []pddl.Var
	binding  query.Binding
	duration *expression
	// amounts holds the source of each update, for messages.
	amounts map[*expression]boundExpression
}

type boundExpression struct {
	*pddl.Expression
	binding query.Binding
}

// newModel returns nil if the task has more than so many formulas and effects, or if ctx ends.
func newModel(ctx context.Context, source *pddl.Task, room int) *model {
	if len(source.Init)+len(source.Values) > room {
		return nil
	}
	candidates, err := grounder.FindCandidates(ctx, source)
	if err != nil || len(candidates.Calls)+len(candidates.Axioms) > room {
		return nil
	}
	b := newBuilder(ctx, source, room)
	for _, call := range candidates.Calls {
		b.addStep(call)
	}
	for _, instance := range candidates.Axioms {
		b.addRule(instance)
	}
	b.addTimedLiterals()
	b.bind(source.GoalVars, nil)
	b.goals = b.condition(&source.Goal, true).conjuncts()
	if b.room < 0 {
		return nil
	}
	for _, s := range b.steps {
		if s.defect == "" {
			s.defect = b.defectOf(s)
		}
	}
	return b.model
}

func newBuilder(ctx context.Context, source *pddl.Task, room int) *builder {
	b := &builder{
		model: &model{source: source, values: pddl.NewEvaluator(source), given: map[string]decimal.Number{}}, ctx: ctx, room: room, static: reach.Static(source),
		atomIDs: map[string]atomID{}, fluentIDs: map[string]fluentID{}, initial: map[string]bool{}, amounts: map[*expression]boundExpression{},
	}
	for i := range source.Init {
		b.initial[b.atomName(&source.Init[i])] = true
	}
	for _, v := range source.Values {
		b.given[source.FunctionString(v.Function, v.Args)] = v.Number
	}
	return b
}

// spend reports whether there is room for one more formula or effect.
func (b *builder) spend() bool {
	b.room--
	if b.ctx.Err() != nil {
		b.room = -1
	}
	return b.room >= 0
}

func (b *builder) bind(vars []pddl.Var, args []pddl.ObjectID) {
	b.vars, b.binding = vars, query.NewBinding(vars)
	copy(b.binding, args)
}

// forAll calls visit with each binding of some variables, while there is room.
func (b *builder) forAll(vars []pddl.VarID, visit func()) {
	b.binding.EachAssignment(b.source, b.vars, vars, func() bool {
		visit()
		return b.spend()
	})
}

func (b *builder) objects(terms []pddl.Term) []pddl.ObjectID {
	return b.binding.AppendObjects(nil, terms)
}

func (b *builder) atomName(a *pddl.Atom) string {
	return b.source.AtomString(a.Predicate, b.objects(a.Args))
}

func (b *builder) atomOf(predicate pddl.PredicateID, name string) atomID {
	id, known := b.atomIDs[name]
	if !known {
		id = atomID(len(b.atoms))
		b.atomIDs[name] = id
		b.atoms = append(b.atoms, atom{name: name, predicate: predicate, initial: b.initial[name]})
	}
	return id
}

func (b *builder) literal(a *pddl.Atom, positive bool) literal {
	return literal{b.atomOf(a.Predicate, b.atomName(a)), positive}
}

func (b *builder) fluentOf(function pddl.FunctionID, terms []pddl.Term) fluentID {
	args := b.objects(terms)
	name := b.source.FunctionString(function, args)
	id, known := b.fluentIDs[name]
	if !known {
		id = fluentID(len(b.fluents))
		b.fluentIDs[name] = id
		b.fluents = append(b.fluents, fluent{name: name, function: function, initial: b.initialRange(function, args)})
	}
	return id
}

func (b *builder) initialRange(function pddl.FunctionID, args []pddl.ObjectID) interval.Range {
	if n, defined := b.given[b.source.FunctionString(function, args)]; defined {
		return interval.Of(n)
	}
	return interval.None
}

func (b *builder) condition(f *pddl.Formula, positive bool) *condition {
	if !b.spend() {
		return always
	}
	var parts []*condition
	switch f.Op {
	case pddl.Equal:
		return constant(b.binding.Equates(&f.Atom) == positive)
	case pddl.Holds:
		if b.static[f.Atom.Predicate] {
			return constant(b.initial[b.atomName(&f.Atom)] == positive)
		}
		return &condition{kind: isLiteral, literal: b.literal(&f.Atom, positive)}
	case pddl.Compare:
		return b.comparison(f.Comparison, positive)
	case pddl.Not:
		return b.condition(&f.Parts[0], !positive)
	case pddl.Exists, pddl.Forall:
		b.forAll(f.Vars, func() { parts = append(parts, b.condition(&f.Parts[0], positive)) })
	default:
		for i := range f.Parts {
			parts = append(parts, b.condition(&f.Parts[i], positive != f.Negates(i)))
		}
	}
	if (f.Op == pddl.And || f.Op == pddl.Forall) == positive {
		return combine(always, never, parts)
	}
	return combine(never, always, parts)
}

func constant(holds bool) *condition {
	if holds {
		return always
	}
	return never
}

// combine makes a conjunction or a disjunction, given the constant that it is when empty and the one that decides it.
func combine(empty, decisive *condition, parts []*condition) *condition {
	var flat []*condition
	for _, part := range parts {
		switch {
		case part == decisive:
			return decisive
		case part.kind == empty.kind:
			flat = append(flat, part.parts...)
		default:
			flat = append(flat, part)
		}
	}
	switch len(flat) {
	case 0:
		return empty
	case 1:
		return flat[0]
	}
	return &condition{kind: empty.kind, parts: flat}
}

// comparison folds a comparison that is always true. One that is always false is kept, since a reason may have to name it.
func (b *builder) comparison(source *pddl.Comparison, positive bool) *condition {
	c := &comparison{operate(pddl.Subtract, b.expression(&source.Left), b.expression(&source.Right)), positive, source, slices.Clone(b.binding)}
	if c.difference.op == pddl.Constant && c.in(nil) == yes {
		return always
	}
	b.comparisons = append(b.comparisons, c)
	return &condition{kind: isComparison, comparison: c}
}

func (b *builder) expression(x *pddl.Expression) *expression {
	b.spend()
	switch x.Op {
	case pddl.Constant:
		return &expression{constant: interval.Of(x.Number)}
	case pddl.StepDuration:
		return new(*b.duration)
	case pddl.Negate:
		return operate(pddl.Subtract, &expression{}, b.expression(&x.Parts[0]))
	case pddl.Fluent:
		if b.source.Functions[x.Function].Changes {
			return &expression{op: pddl.Fluent, fluent: b.fluentOf(x.Function, x.Args)}
		}
		return &expression{constant: b.initialRange(x.Function, b.objects(x.Args))}
	}
	result := b.expression(&x.Parts[0])
	for i := 1; i < len(x.Parts); i++ {
		result = operate(x.Op, result, b.expression(&x.Parts[i]))
	}
	return result
}

func operate(op pddl.Arithmetic, left, right *expression) *expression {
	if left.op == pddl.Constant && right.op == pddl.Constant {
		return &expression{constant: calculate(op, left.constant, right.constant)}
	}
	return &expression{op: op, left: left, right: right}
}

func (b *builder) addStep(call pddl.Call) {
	if !b.spend() {
		return
	}
	action := &b.source.Actions[call.Action]
	b.bind(action.Vars, call.Args)
	s := &step{call: call}
	s.start = &happening{step: s, needs: b.condition(&action.Precondition, true).conjuncts()}
	if d := action.Durative; d != nil {
		b.setDuration(s, d)
		s.invariant = b.condition(&d.OverAll, true).conjuncts()
		s.end = &happening{step: s, needs: b.condition(&d.AtEnd, true).conjuncts()}
		for i := range d.EndEffects {
			b.addEffect(s.end, &d.EndEffects[i].Effect, d.EndEffects[i].LooksBack())
		}
	}
	for i := range action.Effects {
		b.addEffect(s.start, &action.Effects[i], false)
	}
	b.steps = append(b.steps, s)
}

func (b *builder) setDuration(s *step, d *pddl.Durative) {
	for i := range d.Duration {
		s.bounds = append(s.bounds, durationBound{d.Duration[i].Relation, b.expression(&d.Duration[i].Value)})
	}
	if slices.ContainsFunc(s.bounds, func(bound durationBound) bool { return bound.value.op != pddl.Constant }) {
		s.duration = &expression{op: pddl.Fluent, fluent: fluentID(len(b.fluents))}
		b.fluents = append(b.fluents, fluent{initial: interval.None, assigned: true})
	} else {
		s.duration = &expression{constant: s.allowedDurations(nil)}
		s.bounds = nil
		if s.duration.constant.IsEmpty() {
			s.defect = b.durationDefect(s)
		}
	}
	b.duration = s.duration
}

// addEffect lets an effect fail to fire, though its condition holds, in two cases. One is a condition that also reads
// earlier states. The other is any conditional effect in a temporal task. An effect that does not fire interferes with
// nothing, so two happenings may share a time although, taken one by one, each would make the other's effect fire.
func (b *builder) addEffect(h *happening, source *pddl.Effect, looksBack bool) {
	b.forAll(source.Vars, func() {
		e := effect{when: b.condition(&source.Condition, true)}
		if looksBack || b.source.IsTemporal() && e.when != always {
			e.when = combine(always, never, []*condition{e.when, {kind: unknown}})
		}
		if e.when == never {
			return
		}
		for i := range source.Del {
			e.writes = append(e.writes, b.literal(&source.Del[i], false))
		}
		for i := range source.Add {
			e.writes = append(e.writes, b.literal(&source.Add[i], true))
		}
		for i := range source.Updates {
			u := &source.Updates[i]
			f, value := b.fluentOf(u.Function, u.Args), b.expression(&u.Value)
			b.fluents[f].assigned = b.fluents[f].assigned || u.Op == pddl.Assign
			b.amounts[value] = boundExpression{&u.Value, slices.Clone(b.binding)}
			e.updates = append(e.updates, update{u.Op, f, value})
		}
		h.effects = append(h.effects, e)
	})
}

func (b *builder) addRule(instance grounder.AxiomInstance) {
	axiom := instance.Axiom
	b.bind(axiom.Vars, instance.Args)
	head := b.atomOf(axiom.Predicate, b.source.AtomString(axiom.Predicate, instance.Args))
	body := b.condition(&axiom.Body, true)
	b.atoms[head].bodies = append(b.atoms[head].bodies, body)
	stratum := b.source.Predicates[axiom.Predicate].Stratum
	for len(b.strata) <= stratum {
		b.strata = append(b.strata, nil)
	}
	b.strata[stratum] = append(b.strata[stratum], rule{head, body})
}

func (b *builder) addTimedLiterals() {
	literals := b.source.TimedLiterals
	for i := 0; i < len(literals) && b.spend(); i++ {
		if i == 0 || literals[i-1].Time.Less(literals[i].Time) {
			b.timed = append(b.timed, &happening{time: interval.Of(literals[i].Time), effects: []effect{{when: always}}})
		}
		e := &b.timed[len(b.timed)-1].effects[0]
		e.writes = append(e.writes, b.literal(&literals[i].Atom, !literals[i].Negated))
	}
}
