package deorder

import (
	"maps"
	"slices"

	"regpocl/internal/plan/semantics"
)

// knowledge is what follows from the literals that are linked to a step. It tells which of
// the step's conditional effects cannot fire, and so threaten nothing.
type knowledge struct {
	axioms  *semantics.Axioms
	met     needSet
	step    int
	derived map[semantics.Literal]bool // says of each derived literal so far whether it follows
}

// implies reports whether c follows.
func (k *knowledge) implies(c semantics.Condition) bool {
	return satisfied(c, func(l semantics.Literal) bool {
		if follows, settled := k.lookUp(l); settled {
			return follows
		}
		return k.derive(l)
	})
}

// satisfied reports whether c is true thanks to the given literals alone.
func satisfied(c semantics.Condition, given func(semantics.Literal) bool) bool {
	if c.IsFact {
		return given(c.Literal())
	}
	for _, part := range c.Parts {
		if satisfied(part.Signed(!c.Negated), given) == c.Negated {
			return c.Negated
		}
	}
	return !c.Negated
}

func (k *knowledge) lookUp(l semantics.Literal) (follows, settled bool) {
	if _, isDerived := k.axioms.Definition(l.Fact()); !isDerived {
		return k.met.has(need{k.step, l}), true
	}
	follows, settled = k.derived[l]
	return follows, settled
}

// derive settles a derived literal, together with those of its sign that it rests on. Positive ones are a least
// fixpoint, and negative ones a greatest: each is first supposed not to follow, or to follow, and is revised at most once.
func (k *knowledge) derive(goal semantics.Literal) bool {
	sign := goal.Value()
	follows, users := map[semantics.Literal]bool{goal: !sign}, map[semantics.Literal]map[semantics.Literal]bool{}
	for queue := []semantics.Literal{goal}; len(queue) > 0; queue = queue[1:] {
		head := queue[0]
		given := func(l semantics.Literal) bool {
			if _, settled := k.lookUp(l); settled || l.Value() != sign {
				return k.implies(l.Condition()) // one of the other sign is in a lower stratum
			}
			if users[l] == nil {
				users[l] = map[semantics.Literal]bool{}
			}
			users[l][head] = true
			if _, seen := follows[l]; !seen {
				follows[l] = !sign
				queue = append(queue, l)
			}
			return follows[l]
		}
		body, _ := k.axioms.Definition(head.Fact())
		if follows[head] != sign && satisfied(body.Signed(sign), given) == sign {
			follows[head] = sign
			queue = slices.AppendSeq(queue, maps.Keys(users[head]))
		}
	}
	if k.derived == nil {
		k.derived = map[semantics.Literal]bool{}
	}
	maps.Copy(k.derived, follows)
	return follows[goal]
}
