package semantics

import (
	"slices"

	"regpocl/internal/pddl"
)

// Axioms defines the derived facts that the steps and the goal ask about, and no others.
// Each has one body, which joins all the axioms for its predicate.
type Axioms struct {
	task  *pddl.Task
	facts *Facts
	rules map[Fact]*rule
	// undefined lists the derived facts that have been mentioned and have no body yet.
	undefined []Fact
}

// rule defines one derived fact.
type rule struct {
	body    Condition
	stratum int
	// uses and usedBy join the derived facts of one stratum.
	uses, usedBy []Fact
}

// Definition returns the condition that derives f, if f is derived.
func (ax *Axioms) Definition(f Fact) (body Condition, derived bool) {
	if r := ax.rule(f); r != nil {
		return r.body, true
	}
	return Condition{}, false
}

func (ax *Axioms) rule(f Fact) *rule {
	if p := ax.facts.atomOf[f].predicate; p == comparisonPredicate || !ax.task.Predicates[p].Derived {
		return nil
	}
	return ax.rules[f]
}

// fits reports whether args, where bound, have the types of the axiom's head.
func fits(task *pddl.Task, args []pddl.ObjectID, axiom *pddl.Axiom) bool {
	return slices.EqualFunc(args, axiom.Vars[:axiom.Arity], func(o pddl.ObjectID, v pddl.Var) bool {
		return o == unbound || task.Types[v.Type].Has(o)
	})
}

func (ax *Axioms) recordUses(head Fact, r *rule, c Condition) {
	for _, part := range c.Parts {
		ax.recordUses(head, r, part)
	}
	if !c.IsFact {
		return
	}
	if used := ax.rule(c.Fact); used != nil && used.stratum == r.stratum {
		r.uses = append(r.uses, c.Fact)
		used.usedBy = append(used.usedBy, head)
	}
}

// BasicFacts lists, once each and ascending, the facts that c rests on through any axioms.
func (ax *Axioms) BasicFacts(c Condition) []Fact {
	var facts []Fact
	unfolded := map[Fact]bool{}
	var visit func(Condition)
	visit = func(c Condition) {
		for _, part := range c.Parts {
			visit(part)
		}
		if !c.IsFact {
			return
		}
		if body, derived := ax.Definition(c.Fact); !derived {
			facts = append(facts, c.Fact)
		} else if !unfolded[c.Fact] {
			unfolded[c.Fact] = true
			visit(body)
		}
	}
	visit(c)
	slices.Sort(facts)
	return slices.Compact(facts)
}
