package grounder

import (
	"encoding/binary"
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/ground/clause"
	"regpocl/internal/ground/query"
	"regpocl/internal/ground/reach"
	"regpocl/internal/pddl"
)

// This file grounds a formula to a list of facts.

// scope is a binding with the declarations of its variables.
type scope struct {
	vars    []pddl.Var
	binding query.Binding
}

// condition grounds a formula to a list of facts, or reports that it never holds.
func (b *builder) condition(s clause.Signed, in scope) ([]ground.Fact, bool) {
	base := len(b.stack)
	possible := b.push(s, in)
	facts := b.pop(base)
	return facts, possible
}

// complement is the condition under which f does not hold. That is more than its
// negation, since a comparison without a value holds neither way.
func (b *builder) complement(f *pddl.Formula, in scope) ([]ground.Fact, bool) {
	b.complementing = true
	defer func() { b.complementing = false }()
	return b.condition(clause.True(f).Negated(), in)
}

// pop moves the facts above base off the stack into a list without repeats.
func (b *builder) pop(base int) []ground.Fact {
	facts := b.stack[base:]
	b.stack = b.stack[:base]
	const arenaSize = 4096 // short lists share an allocation
	if len(b.arena) < len(facts) {
		b.arena = make([]ground.Fact, max(len(facts), arenaSize))
	}
	b.pops++
	list := b.arena[:0]
	for _, f := range facts {
		if b.lastPop[f] != b.pops {
			b.lastPop[f] = b.pops
			list = append(list, f)
		}
	}
	b.arena = b.arena[len(list):]
	return slices.Clip(list)
}

// push puts the facts that s needs on the stack, or reports that it never holds.
func (b *builder) push(s clause.Signed, in scope) bool {
	switch {
	case s.Op == pddl.Compare:
		return b.pushComparison(s, in)
	case s.IsLiteral():
		return b.pushLiteral(s, in)
	case s.IsQuantified() && b.miniscope(s) != s:
		return b.push(b.miniscope(s), in)
	case !s.NeedsAll():
		return b.pushDisjunction(s, in)
	case s.IsQuantified():
		// Only an instance that could be false needs anything.
		body := s.Operand(0)
		return b.instances(s.Vars, body.Negated(), in).Run(in.binding, func() bool { return b.push(body, in) })
	}
	for i := range s.Parts {
		if !b.push(s.Operand(i), in) {
			return false
		}
	}
	return true
}

// miniscope moves a quantifier inwards, so that independent variables are not multiplied out. It remembers the result.
func (b *builder) miniscope(s clause.Signed) clause.Signed {
	parts, known := b.miniscoped[s]
	if !known {
		parts = s.Miniscoped()
		b.miniscoped[s] = parts
	}
	return parts
}

func (b *builder) pushLiteral(s clause.Signed, in scope) bool {
	b.work.CountLiteral()
	if s.Op == pddl.Equal || b.Static[s.Atom.Predicate] {
		return b.Passes(s, in.binding)
	}
	atom := b.Find(&s.Atom, in.binding)
	if atom == ground.NoFact {
		return !s.Positive
	}
	if s.Positive {
		b.stack = append(b.stack, atom)
	} else {
		b.stack = append(b.stack, b.negate(atom))
	}
	return true
}

func (b *builder) pushDisjunction(s clause.Signed, in scope) bool {
	var bodies [][]ground.Fact
	// try returns false once an operand is found that always holds.
	try := func(operand clause.Signed) bool {
		body, possible := b.condition(operand, in)
		if possible {
			bodies = append(bodies, body)
		}
		return !possible || len(body) > 0
	}
	if s.IsQuantified() {
		if !b.instances(s.Vars, s.Operand(0), in).Run(in.binding, func() bool { return try(s.Operand(0)) }) {
			return true
		}
	} else {
		for i := range s.Parts {
			if !try(s.Operand(i)) {
				return true
			}
		}
	}
	if len(bodies) == 1 {
		b.stack = append(b.stack, bodies[0]...)
	} else if len(bodies) > 1 {
		b.stack = append(b.stack, b.define(bodies...))
	}
	return len(bodies) > 0
}

// instances returns the join for the values of vars under which s could hold.
func (b *builder) instances(vars []pddl.VarID, s clause.Signed, in scope) *reach.Join {
	j, known := b.joins[s]
	if !known {
		j = b.Plan(clause.Over(vars).And(s), in.vars, nil)
		b.joins[s] = j
	}
	return j
}

// define returns the fact that holds when one of the bodies does.
func (b *builder) define(bodies ...[]ground.Fact) ground.Fact {
	if len(bodies) == 1 && len(bodies[0]) == 1 {
		return bodies[0][0]
	}
	b.key = b.key[:0]
	for _, body := range bodies {
		b.key = appendKey(b.key, body)
	}
	f, known := b.disjunctions[string(b.key)]
	if !known {
		f = b.newFact(ground.FactInfo{Kind: ground.Disjunction})
		b.disjunctions[string(b.key)] = f
		for _, body := range bodies {
			b.task.Rules = append(b.task.Rules, ground.Rule{Head: f, Body: slices.Clone(body)})
		}
		b.work.Limit(len(b.task.Rules), MaxInstances, "ground disjuncts")
	}
	return f
}

func appendKey(key []byte, facts []ground.Fact) []byte {
	key = binary.AppendUvarint(key, uint64(len(facts)))
	for _, f := range facts {
		key = binary.AppendUvarint(key, uint64(f))
	}
	return key
}

func (b *builder) newFact(info ground.FactInfo) ground.Fact {
	b.task.Facts = append(b.task.Facts, info)
	b.lastPop = append(b.lastPop, 0)
	b.negation = append(b.negation, ground.NoFact)
	return ground.Fact(len(b.task.Facts) - 1)
}
