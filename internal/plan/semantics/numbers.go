package semantics

import (
	"slices"

	"regpocl/internal/base/rational"
	"regpocl/internal/pddl"
)

// Tests and fluents are numbered among the facts, under predicates that no task has. So a
// Condition can ask for a comparison, and a Touch can name a fluent, as they do an atom.
const testPredicate pddl.PredicateID = -1

func fluentPredicate(f pddl.FunctionID) pddl.PredicateID {
	return testPredicate - 1 - pddl.PredicateID(f)
}

func functionOf(p pddl.PredicateID) pddl.FunctionID { return pddl.FunctionID(testPredicate - 1 - p) }

// numbers is the part of an Instance that only a numeric task has.
type numbers struct {
	tests   []test
	fluents []fluent
	metric  *quantity // nil unless the task has a Metric.Expression
	// spanning is set while a condition over all is instantiated.
	spanning bool
	likeVAL  bool
	// stumbled is an undefined quantity that a test has met, at which VAL gives up.
	stumbled *quantity
}

type fluent struct {
	fact    Fact
	initial value
}

// test is a ground comparison, or the negation of one. Either way it is false if a side is undefined.
type test struct {
	relation          pddl.Relation
	negated, spanning bool
	left, right       quantity
}

// admits reports whether t holds where its left side less its right has that sign.
func (t *test) admits(sign int) bool { return t.relation.Admits(sign) != t.negated }

func (t *test) fluents() []Fluent { return t.right.appendFluents(t.left.appendFluents(nil)) }

// update is one binding of a pddl.Update.
type update struct {
	source *pddl.Update
	fluent Fluent
	amount quantity
}

// IsTest reports whether f stands for a comparison. No step makes or undoes one: its truth follows from the fluents.
func (in *Instance) IsTest(f Fact) bool {
	return in.tests != nil && in.atomOf[f].predicate == testPredicate
}

func (in *Instance) test(f Fact) *test { return &in.tests[in.atomOf[f].index] }

// FluentsOf lists those that a test reads.
func (in *Instance) FluentsOf(test Fact) []Fluent { return in.test(test).fluents() }

// Fluents bounds the numbers of the fluents.
func (in *Instance) Fluents() int { return len(in.fluents) }

// FluentString writes f in PDDL.
func (in *Instance) FluentString(f Fluent) string {
	return in.LiteralString(in.fluents[f].fact.Is(true))
}

func (in *Instance) fluent(function pddl.FunctionID, args []pddl.ObjectID) Fluent {
	next := Fact(len(in.atomOf))
	f := in.intern(fluentPredicate(function), args)
	if f == next {
		in.atomOf[f].index = int32(len(in.fluents))
		in.fluents = append(in.fluents, fluent{f, in.values.initial(function, args)})
	}
	return Fluent(in.atomOf[f].index)
}

func (in *Instance) quantity(x *pddl.Expression, b binding) quantity {
	return in.values.quantity(x, b.clone(), in.fluent)
}

// comparison takes an undefined side to be false if positive, and else true, so that it never helps the whole condition.
func (in *Instance) comparison(c *pddl.Comparison, b binding, positive bool) Condition {
	t := test{c.Relation, !positive, in.spanning, in.quantity(&c.Left, b), in.quantity(&c.Right, b)}
	in.atomOf = append(in.atomOf, atom{predicate: testPredicate, index: int32(len(in.tests))})
	in.tests = append(in.tests, t)
	return Condition{IsFact: true, Fact: Fact(len(in.atomOf) - 1), Negated: !positive}
}

func (in *Instance) updates(sources []pddl.Update, b binding) []update {
	var updates []update
	for i := range sources {
		u := &sources[i]
		updates = append(updates, update{u, in.fluent(u.Function, b.objects(u.Args)), in.quantity(&u.Value, b)})
	}
	return updates
}

// difference is the left side of t less the right, or else the part of either that is undefined.
func (at valuation) difference(t *test) (rational.Number, *quantity) {
	left, undefined := at.evaluate(&t.left)
	if undefined != nil {
		return left, undefined
	}
	right, undefined := at.evaluate(&t.right)
	return left.Sub(right), undefined
}

// ImitateVAL makes the states of in compare as VAL does, which is not exactly. It takes any comparison, even a
// strict one, to be true within 0.0001 of a tie. In a condition over all it allows nothing, not even for its own rounding.
func (in *Instance) ImitateVAL() { in.likeVAL = true }

func (in *Instance) passes(t *test, at valuation) bool {
	difference, undefined := at.difference(t)
	switch {
	case undefined != nil:
		in.stumbled = undefined
		return false
	case in.likeVAL && !t.spanning && difference.Abs().Mul(rational.Int(10_000)).Cmp(rational.Int(1)) < 0:
		return !t.negated
	}
	return t.admits(difference.Sign())
}

// NumericEffects lists the conditions of the step's effects that have updates.
func (s *Step) NumericEffects() []Condition {
	var conditions []Condition
	for i := range s.effects {
		if len(s.effects[i].updates) > 0 {
			conditions = append(conditions, s.effects[i].when)
		}
	}
	return conditions
}

// ReadsDuration reports whether an effect of the step that starts at i uses ?duration.
func (in *Instance) ReadsDuration(i int) bool {
	reads := func(e effect) bool {
		return slices.ContainsFunc(e.updates, func(u update) bool {
			return u.source.Value.Has(func(x *pddl.Expression) bool { return x.Op == pddl.StepDuration })
		})
	}
	return slices.ContainsFunc(in.Steps[i].effects, reads) || slices.ContainsFunc(in.Steps[in.Steps[i].Other].effects, reads)
}
