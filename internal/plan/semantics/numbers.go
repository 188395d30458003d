package semantics

import (
	"regpocl/internal/base/decimal"
	"regpocl/internal/base/rational"
	"regpocl/internal/pddl"
)

// Numbers holds the fluents and the comparisons that the steps and the goal mention. Both are
// also numbered among the facts, so that a Condition can ask for a comparison, and a Touch can
// name a fluent, as they do an atom.
type Numbers struct {
	task        *pddl.Task
	facts       *Facts
	values      Values
	comparisons []Comparison
	fluents     []fluent
	metric      *Expression // nil unless the task has a Metric.Expression
	// spanning is set while a condition over all is grounded.
	spanning bool
	likeVAL  bool
	// stumbled is an undefined expression that a comparison has met, at which VAL gives up.
	stumbled *Expression
}

// Comparisons and fluents are filed under predicates that no task has.
const comparisonPredicate pddl.PredicateID = -1

func fluentPredicate(f pddl.FunctionID) pddl.PredicateID {
	return comparisonPredicate - 1 - pddl.PredicateID(f)
}

func functionOf(p pddl.PredicateID) pddl.FunctionID {
	return pddl.FunctionID(comparisonPredicate - 1 - p)
}

type fluent struct {
	fact    Fact
	initial Value
}

// Comparison is a ground numeric condition, or the negation of one. Either way it is false if a side is undefined.
type Comparison struct {
	relation          pddl.Relation
	negated, spanning bool
	Left, Right       Expression
}

// Admits reports whether c holds where its left side less its right has that sign.
func (c *Comparison) Admits(sign int) bool { return c.relation.Admits(sign) != c.negated }

// Fluents lists those that c reads, perhaps more than once.
func (c *Comparison) Fluents() []Fluent { return c.Right.appendFluents(c.Left.appendFluents(nil)) }

// Difference is the left side of c less the right, given the values of the fluents.
func (c *Comparison) Difference(of func(Fluent) Value) Value {
	difference, undefined := valuation{of: of}.subtract(c)
	return Value{difference, undefined == nil}
}

// subtract returns the left side of t less the right, or else the part of either that is undefined.
func (at valuation) subtract(t *Comparison) (rational.Number, *Expression) {
	left, undefined := at.evaluate(&t.Left)
	if undefined != nil {
		return left, undefined
	}
	right, undefined := at.evaluate(&t.Right)
	return left.Sub(right), undefined
}

// update is one binding of a pddl.Update.
type update struct {
	source *pddl.Update
	fluent Fluent
	amount Expression
}

// IsComparison reports whether f stands for a comparison. No step makes or undoes one: its truth follows from the fluents.
func (ns *Numbers) IsComparison(f Fact) bool {
	return ns.comparisons != nil && ns.facts.atomOf[f].predicate == comparisonPredicate
}

// Comparison returns the one that f stands for.
func (ns *Numbers) Comparison(f Fact) *Comparison { return &ns.comparisons[ns.facts.atomOf[f].index] }

// Fluents bounds the numbers of the fluents.
func (ns *Numbers) Fluents() int { return len(ns.fluents) }

// FluentString writes f in PDDL.
func (ns *Numbers) FluentString(f Fluent) string {
	return ns.facts.String(ns.fluents[f].fact.Is(true))
}

func (ns *Numbers) fluent(function pddl.FunctionID, args []pddl.ObjectID) Fluent {
	next := Fact(len(ns.facts.atomOf))
	f := ns.facts.intern(fluentPredicate(function), args)
	if f == next {
		ns.facts.atomOf[f].index = int32(len(ns.fluents))
		ns.fluents = append(ns.fluents, fluent{f, ns.values.initial(function, args)})
	}
	return Fluent(ns.facts.atomOf[f].index)
}

func (ns *Numbers) expression(x *pddl.Expression, b binding) Expression {
	return ns.values.expression(x, b.clone(), ns.fluent)
}

// comparison takes an undefined side to be false if positive, and else true, so that it never helps the whole condition.
func (ns *Numbers) comparison(c *pddl.Comparison, b binding, positive bool) Condition {
	t := Comparison{c.Relation, !positive, ns.spanning, ns.expression(&c.Left, b), ns.expression(&c.Right, b)}
	ns.facts.atomOf = append(ns.facts.atomOf, atom{predicate: comparisonPredicate, index: int32(len(ns.comparisons))})
	ns.comparisons = append(ns.comparisons, t)
	return Condition{IsFact: true, Fact: Fact(len(ns.facts.atomOf) - 1), Negated: !positive}
}

func (ns *Numbers) updates(sources []pddl.Update, b binding) []update {
	var updates []update
	for i := range sources {
		u := &sources[i]
		updates = append(updates, update{u, ns.fluent(u.Function, b.objects(u.Args)), ns.expression(&u.Value, b)})
	}
	return updates
}

// ImitateVAL makes the states of the instance compare as VAL does, which is not exactly. It takes any comparison, even a
// strict one, to be true within 0.0001 of a tie. In a condition over all it allows nothing, not even for its own rounding.
func (ns *Numbers) ImitateVAL() { ns.likeVAL = true }

// valTolerance is how near to a tie VAL takes any comparison to be true.
var valTolerance = rational.Of(decimal.New(1, 4))

func (ns *Numbers) passes(t *Comparison, at valuation) bool {
	difference, undefined := at.subtract(t)
	switch {
	case undefined != nil:
		ns.stumbled = undefined
		return false
	case ns.likeVAL && !t.spanning && difference.Abs().Cmp(valTolerance) < 0:
		return !t.negated
	}
	return t.Admits(difference.Sign())
}

// sources lists what a step must change for f to change: the fluents of a comparison, or else f itself.
func (ns *Numbers) sources(f Fact) []Fact {
	if !ns.IsComparison(f) {
		return []Fact{f}
	}
	var facts []Fact
	for _, fluent := range ns.Comparison(f).Fluents() {
		facts = append(facts, ns.fluents[fluent].fact)
	}
	return facts
}

// appendUpdated appends the fluents that a step may change.
func (ns *Numbers) appendUpdated(facts []Fact, step *Step) []Fact {
	for k := range step.effects {
		for _, u := range step.effects[k].updates {
			facts = append(facts, ns.fluents[u.fluent].fact)
		}
	}
	return facts
}
