package semantics

import (
	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
)

// instantiate gives a step the precondition, the effects and the cost of its action.
// Those of a durative action are the ones at its start.
func (g *grounder) instantiate(step *Step) {
	g.task.Poll()
	action := &g.task.Actions[step.Action]
	b := step.binding(g.task)
	step.source, step.Precondition = &action.Precondition, g.condition(&action.Precondition, b)
	for i := range action.Effects {
		g.addEffect(step, &action.Effects[i], b)
	}
	step.Changes = changes(step.effects)
	g.price(step, action.Costs, b)
}

// instantiateRest adds all that a durative step has besides its conditions and effects at start.
func (g *grounder) instantiateRest(start, end *Step) {
	g.task.Poll()
	d, b := g.task.Actions[start.Action].Durative, start.binding(g.task)
	g.numbers.spanning = true
	start.Invariant = g.condition(&d.OverAll, b)
	g.numbers.spanning = false
	for i := range d.Duration {
		if x := &d.Duration[i].Value; g.task.Varies(x) {
			start.timedBy = new(g.numbers.expression(x, b)).appendFluents(start.timedBy)
		}
	}
	end.source, end.Precondition = &d.AtEnd, g.condition(&d.AtEnd, b)
	for i := range d.EndEffects {
		e := &d.EndEffects[i]
		if !e.LooksBack() {
			g.addEffect(end, &e.Effect, b)
			continue
		}
		// One binding must serve at several times, so this cannot be split.
		whole := pddl.Formula{Parts: []pddl.Formula{e.AtStart, e.OverAll, e.Condition}}
		b := g.weigh(e.Vars, &whole, b)
		g.forEach(e.Vars, &whole, true, b, func() bool {
			when, atStart, overAll := g.condition(&e.Condition, b), g.condition(&e.AtStart, b), g.condition(&e.OverAll, b)
			if when.Is(false) || atStart.Is(false) || overAll.Is(false) {
				return true
			}
			bound := g.effect(&e.Effect, when, b)
			bound.guard = &Guard{AtStart: atStart, OverAll: overAll, source: &e.AtStart, binding: bound.binding}
			start.Guards = append(start.Guards, bound.guard)
			end.effects = append(end.effects, bound)
			return true
		})
	}
	end.Changes = changes(end.effects)
}

func (g *grounder) instantiateLiteral(step *Step) {
	g.task.Poll()
	l := &g.task.TimedLiterals[step.Literal]
	step.source = &pddl.Formula{}
	e := effect{source: step.source, add: g.atoms([]pddl.Atom{l.Atom}, binding{})}
	if l.Negated {
		e.add, e.del = nil, e.add
	}
	step.effects = []effect{e}
	step.Changes = changes(step.effects)
}

func (g *grounder) addEffect(step *Step, e *pddl.Effect, b binding) {
	b = g.weigh(e.Vars, &e.Condition, b)
	if b.miniscoped {
		g.addPieces(step, e, b)
		return
	}
	g.forEach(e.Vars, &e.Condition, true, b, func() bool {
		if when := g.within(&e.Condition, b, true); !when.Is(false) {
			step.effects = append(step.effects, g.effect(e, when, b))
		}
		return true
	})
}

// addPieces gives a step an effect that is miniscoped.
func (g *grounder) addPieces(step *Step, e *pddl.Effect, b binding) {
	pieces, known := g.pieces[e]
	if !known {
		pieces = g.scoper(b).Effect(e)
		g.pieces[e] = pieces
	}
	for i := range pieces {
		p := &pieces[i]
		common := g.within(&p.Common, b, true)
		if common.Is(false) {
			continue
		}
		g.forEach(p.Vars, &p.Condition, true, b, func() bool {
			var when conjunction
			if when.add(g.within(&p.Condition, b, true)) && when.add(common) {
				bound := g.effect(&p.Effect, when.close(), b)
				bound.source, bound.repeats = &p.Reads, len(p.Vars) < len(e.Vars)
				step.effects = append(step.effects, bound)
			}
			return true
		})
	}
}

func (g *grounder) effect(e *pddl.Effect, when Condition, b binding) effect {
	if len(e.Vars) > 0 {
		b = b.clone()
	}
	return effect{when: when, add: g.atoms(e.Add, b), del: g.atoms(e.Del, b), updates: g.numbers.updates(e.Updates, b), source: &e.Condition, binding: b}
}

func (g *grounder) atoms(atoms []pddl.Atom, b binding) []Fact {
	facts := make([]Fact, len(atoms))
	for i := range atoms {
		facts[i] = g.facts.intern(atoms[i].Predicate, g.facts.args(atoms[i].Args, b))
	}
	return facts
}

func (g *grounder) price(step *Step, costs []pddl.Cost, b binding) {
	for _, cost := range costs {
		amount := cost.Number
		if cost.IsFunction {
			args := b.objects(cost.Args)
			value, known := g.numbers.values.find(cost.Function, args)
			if !known {
				step.noCost = g.task.FunctionString(cost.Function, args)
			}
			amount = value
		}
		step.Cost = step.Cost.Add(amount)
	}
	if g.unitCosts {
		step.Cost = decimal.Int(1)
	}
}
