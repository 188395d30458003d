package ground

import (
	"context"
	"math"
	"slices"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
)

// Options selects how much the grounder infers.
type Options struct {
	// Plain gives the textbook task: no mutexes, and only facts of static
	// predicates are compiled away.
	Plain bool
	// KeepRepeats keeps actions that do just what another does, so that any valid plan can be looked up.
	KeepRepeats bool
	// KeepOverAll asks even a step that lasts no time for its conditions over all, as the domain's author will have
	// meant. If MayWaiveOverAll holds of the source, the task then lacks some plans, and nothing may be proved from it.
	KeepOverAll bool
	// Only, unless nil, lists the only actions to ground. The task must have no time and no derived predicates.
	Only []pddl.Call
	// Pause, if set, is called each time that a large task turns out to be larger still, with about how many
	// ground actions it will have. The caller may use the moment to try without them. An error ends grounding.
	Pause func(size int) error
}

// Ground builds the ground task. Its error is the cause of ctx, that of Pause, or a *TooLargeError.
func Ground(ctx context.Context, source *pddl.Task, options Options) (task *Task, err error) {
	work := &budget{ctx: ctx, pause: options.Pause}
	defer work.recover(&err)

	if options.Only != nil {
		task = instantiate(reachBy(source, options.Only, work))
	} else {
		task = instantiate(reachWith(source, options, work))
	}
	task.prune(options.Plain)
	if task.Snaps != nil {
		task.finishTemporal(options, work)
		task.addValues()
		return task, nil
	}
	if !options.KeepRepeats {
		task.dropRepeatedActions()
	}
	task.setEfforts()
	task.index()
	task.Mutexes = &Mutexes{}
	if !options.Plain {
		task.findMutexes(work)
		task.dropImpossibleActions()
	}
	task.addValues()
	return task, nil
}

func (t *Task) finishTemporal(options Options, work *budget) {
	t.dropIdleLiterals()
	t.requireInvariants()
	t.findLulls()
	t.weighHappenings()
	t.setEfforts()
	t.index()
	// A group's proof counts tokens, so it holds while copies of a step overlap. That of h² would not.
	if t.Mutexes = (&Mutexes{}); !options.Plain {
		t.useGroups(work)
	}
}

// setEfforts counts half for being a step and half for the cost. Efforts are
// small integers, so that a bucket queue can sort them.
func (t *Task) setEfforts() {
	const unit, dearest = 8, 50
	if t.Unit = 1; t.Numbers != nil {
		t.Unit = unit // estimates count parts of a step
	}
	for i := range t.Actions {
		if t.Actions[i].Cost.Sign() < 0 { // a step may improve a general metric
			t.Actions[i].Cost = decimal.Number{}
		}
		if t.Actions[i].Cost.Cmp(t.Actions[0].Cost) != 0 {
			t.Unit = unit
		}
	}
	mean := t.typicalCost()
	for i := range t.Actions {
		a := &t.Actions[i]
		if a.Effort = 1; t.Unit > 1 {
			a.Effort = int32(math.Round(unit * (1 + min(a.Cost.Float()/mean, dearest)) / 2))
		}
		if a.Snap() == End { // either end stands for the whole step
			a.Effort = t.Actions[a.Timing.Other].Effort
		}
	}
}

// typicalCost gives each schema the same say, since the number of a schema's
// instances tells nothing of how often a plan uses it.
func (t *Task) typicalCost() float64 {
	sums, counts := make([]float64, len(t.Source.Actions)+1), make([]float64, len(t.Source.Actions)+1)
	for i := range t.Actions {
		if part := t.Actions[i].Snap(); part == End || part == TimedLiteral {
			continue
		}
		sums[t.Actions[i].Call.Action] += t.Actions[i].Cost.Float()
		counts[t.Actions[i].Call.Action]++
	}
	total, schemas := 0.0, 0.0
	for schema, count := range counts {
		if count > 0 {
			total += sums[schema] / count
			schemas++
		}
	}
	return max(total/max(schemas, 1), math.SmallestNonzeroFloat64) // it is divided by
}

// index fills in Operators and Achievers.
func (t *Task) index() {
	t.Operators = slices.Grow(t.Operators[:0], len(t.Actions)+len(t.Rules))
	for i := range t.Actions {
		t.Source.Poll()
		a := &t.Actions[i]
		if len(a.Add) > 0 {
			t.Operators = append(t.Operators, RelaxedOperator{ActionID(i), a.Effort, a.Pre, a.Add})
		}
		for _, e := range a.Effects {
			if len(e.Add) > 0 {
				t.Operators = append(t.Operators, RelaxedOperator{ActionID(i), a.Effort, union(a.Pre, e.Cond), e.Add})
			}
		}
	}
	if t.Numbers != nil {
		t.indexNumbers()
	}
	for _, r := range t.Rules {
		t.Operators = append(t.Operators, RelaxedOperator{NoAction, 0, r.Body, []Fact{r.Head}})
	}
	t.Achievers = ByFact(len(t.Facts), len(t.Operators), func(o OperatorID) []Fact { return t.Operators[o].Add })
}

// Users returns, for each fact, the operators that need it.
func (t *Task) Users() [][]OperatorID {
	return ByFact(len(t.Facts), len(t.Operators), func(o OperatorID) []Fact { return t.Operators[o].Pre })
}

// ByFact inverts a relation: for each fact it lists the items, of the first n, that name it.
func ByFact[T ~int32](facts, n int, named func(T) []Fact) [][]T {
	counts := make([]int32, facts)
	total := 0
	for i := range T(n) {
		for _, f := range named(i) {
			counts[f]++
			total++
		}
	}
	lists, store := make([][]T, facts), make([]T, total)
	for f, count := range counts {
		lists[f], store = store[:0:count], store[count:]
	}
	for i := range T(n) {
		for _, f := range named(i) {
			lists[f] = append(lists[f], i)
		}
	}
	return lists
}

// union returns a new list: a, then the facts of b that a lacks.
func union(a, b []Fact) []Fact {
	if len(a)*len(b) > longUnion {
		return unionByMap(a, b)
	}
	both := append(make([]Fact, 0, len(a)+len(b)), a...)
	for _, f := range b {
		if !slices.Contains(a, f) {
			both = append(both, f)
		}
	}
	return both
}

// longUnion is the number of comparisons beyond which a map is quicker. A forall can give an action thousands of conditions.
const longUnion = 1 << 14

func unionByMap(a, b []Fact) []Fact {
	inA := make(map[Fact]bool, len(a))
	for _, f := range a {
		inA[f] = true
	}
	both := append(make([]Fact, 0, len(a)+len(b)), a...)
	for _, f := range b {
		if !inA[f] {
			both = append(both, f)
		}
	}
	return both
}

// without removes the facts of b from a, in place.
func without(a, b []Fact) []Fact {
	kept := a[:0]
	for _, f := range a {
		if !slices.Contains(b, f) {
			kept = append(kept, f)
		}
	}
	return kept
}
