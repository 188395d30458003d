package deorder

import (
	"regpocl/internal/plan"
	"regpocl/internal/plan/semantics"
)

// This file finds the causal links of a sequence, and resolves the threats to them.

// link is a causal link between two steps of the sequence.
type link struct {
	from, to int
	literal  semantics.Literal
	// span is set if the link serves a condition over all, which has it from span.since until to.
	span *span
}

// need is a literal that must hold before a step.
type need struct {
	step    int
	literal semantics.Literal
}

// needSet has keys that are quicker to hash than a need.
type needSet map[int64]struct{}

func (n need) key() int64 { return int64(n.step)<<32 | int64(n.literal) }

func (s needSet) has(n need) bool {
	_, found := s[n.key()]
	return found
}

// linkSet holds causal links by consumer.
type linkSet struct {
	into [][]link
	// met holds the needs that have a link and, for derived facts, a proof.
	met needSet
	// In a temporal plan, follows lists the happenings that each must follow for the sake of a
	// duration or a span, and apart the pairs that must have a state between them.
	follows map[int][]int
	apart   [][2]int
	// comparisons holds the comparisons that each step needs, and comparisonSpans, by since, those over all. Orderings alone keep them true.
	comparisons     map[int][]semantics.Literal
	comparisonSpans map[int][]comparisonSpan
}

// openCondition is a condition that held before step in the sequence and must
// do so in every linearisation.
type openCondition struct {
	step      int
	condition semantics.Condition
	// proving is the derived fact whose proof this is part of, or noFact.
	proving semantics.Fact
}

const noFact semantics.Fact = -1

// threat is a step that might undo a link.
type threat struct {
	step int
	link link
}

// linker repairs the flaws among the steps up to current.
type linker struct {
	*history
	linkSet
	order   *plan.Order
	current int
	of      [][]link // by literal, if any step may undo it
	// These go through the links of a literal, and through its makers.
	linkSweeper, makerSweeper *plan.Sweeper[semantics.Literal]
	// Repairs that offer a choice wait for those that do not, which may make one choice free.
	disjunctions []openCondition
	threats      []threat
	confronted   needSet // the steps that are kept from undoing a literal
	estimates    map[need]delay
	spans        map[int][]span // by since, until that is current
}

// usualLinks is how many links a step is expected to need.
const usualLinks = 3

// lists returns n empty lists with some room, from one allocation.
func lists[T any](n, room int) [][]T {
	all, backing := make([][]T, n), make([]T, n*room)
	for i := range all {
		all[i] = backing[i*room : i*room : (i+1)*room]
	}
	return all
}

// findLinks takes a clock for a temporal plan, and nil for any other.
func findLinks(in *semantics.Instance, past *history, clock *clock) *linkSet {
	goal := len(in.Steps)
	k := &linker{
		history: past,
		linkSet: linkSet{
			into: lists[link](goal+1, usualLinks), met: make(needSet, usualLinks*goal), follows: map[int][]int{},
			comparisons: map[int][]semantics.Literal{}, comparisonSpans: map[int][]comparisonSpan{},
		},
		of:         make([][]link, in.Facts.Literals()),
		order:      plan.NewOrder(goal + 1),
		confronted: needSet{},
		estimates:  map[need]delay{},
		spans:      map[int][]span{},
	}
	k.linkSweeper, k.makerSweeper = plan.NewSweeper[semantics.Literal](k.order), plan.NewSweeper[semantics.Literal](k.order)
	var older [][]link
	for i := range in.Steps {
		in.Poll()
		k.current = i
		// These links are older than the step; newer ones meet it in addLink.
		older = older[:0]
		for _, c := range in.Steps[i].Changes {
			older = append(older, k.of[c.Literal.Not()])
		}
		if clock != nil {
			k.linkHappening(i, clock)
		}
		k.require(openCondition{i, in.Steps[i].Precondition, noFact})
		for _, when := range in.Steps[i].NumericEffects() {
			k.require(openCondition{i, when.Signed(k.before(i).Holds(when)), noFact})
		}
		for j, links := range older {
			k.protectLinks(links, i, in.Steps[i].Changes[j].Literal.Not())
		}
		k.choose()
	}
	k.current = goal
	k.require(openCondition{goal, in.Goal, noFact})
	k.choose()
	return &k.linkSet
}

func (k *linker) require(open openCondition) {
	c := open.condition
	switch {
	case c.IsFact:
		k.support(need{open.step, c.Literal()})
	case c.Negated:
		k.disjunctions = append(k.disjunctions, open)
	default:
		for _, part := range c.Parts {
			k.require(openCondition{open.step, part, open.proving})
		}
	}
}

func (k *linker) support(n need) {
	if k.met.has(n) {
		return
	}
	k.met[n.key()] = struct{}{}
	if k.in.Numbers.IsComparison(n.literal.Fact()) {
		k.comparisons[n.step] = append(k.comparisons[n.step], n.literal)
		return
	}
	if proof, derived := k.proof(n); derived {
		k.require(proof)
		return
	}
	producer, _ := k.producer(n, true)
	k.addLink(link{producer, n.step, n.literal, nil})
}

// proof returns what makes a derived literal hold. Derived facts that are false
// may lean on each other in a circle, since none can be the first to turn true.
func (k *linker) proof(n need) (proof openCondition, derived bool) {
	body, derived := k.in.Axioms.Definition(n.literal.Fact())
	if n.literal.Value() {
		return openCondition{n.step, body, n.literal.Fact()}, derived
	}
	return openCondition{n.step, body.Not(), noFact}, derived
}

func (k *linker) addLink(l link) {
	k.in.Poll()
	consumer := l.to
	if l.span != nil {
		consumer = l.span.since
	}
	k.into[consumer] = append(k.into[consumer], l)
	if len(k.makers[l.literal.Not()]) > 0 {
		k.of[l.literal] = append(k.of[l.literal], l)
	}
	if l.from != start {
		if l.from != consumer { // a start may give its own step a fact
			k.order.Add(l.from, consumer)
		}
		k.require(openCondition{l.from, k.in.Steps[l.from].Makes(l.literal), noFact})
	}
	undoers := below(k.makers[l.literal.Not()], k.current+1)
	undoer := func(place int) int {
		if k.confronted.has(need{undoers[place], l.literal}) {
			return start // which precedes every producer
		}
		return undoers[place]
	}
	k.makerSweeper.Sweep(l.literal, len(undoers), undoer, l.from, func(place int) bool {
		k.protect(threat{undoers[place], l})
		return true
	})
}

// protectLinks keeps a step that may undo a literal from undoing its older links.
func (k *linker) protectLinks(links []link, step int, literal semantics.Literal) {
	waiting := len(k.threats)
	k.linkSweeper.Sweep(literal, len(links), func(place int) int { return links[place].to }, step, func(place int) bool {
		t := threat{step, links[place]}
		k.protect(t)
		if len(k.threats)-waiting > mostWeighed {
			k.confront(t)
		}
		return !k.confronted.has(need{step, literal})
	})
}

// ordering returns the demotion or promotion that agrees with the sequence, if
// the threat is not within the link there.
func (t threat) ordering() (before, after int, possible bool) {
	if t.step < t.link.from {
		return t.step, t.link.from, true
	}
	return t.link.to, t.step, t.step > t.link.to
}

// confrontation is the condition under which the threat leaves the link alone.
func (k *linker) confrontation(t threat) openCondition {
	return openCondition{t.step, k.in.Steps[t.step].Makes(t.link.literal.Not()).Not(), noFact}
}

func (k *linker) confront(t threat) {
	k.confronted[need{t.step, t.link.literal}.key()] = struct{}{}
	k.require(k.confrontation(t))
}

func (k *linker) protect(t threat) {
	before, after, orderable := t.ordering()
	if t.step == t.link.from || t.step == t.link.to || (orderable && k.order.Precedes(before, after)) {
		return
	}
	switch confront := k.confrontation(t); {
	case !orderable:
		k.confront(t)
	case !confront.condition.Is(false) && k.before(t.step).Holds(confront.condition):
		k.threats = append(k.threats, t)
	default:
		k.order.Add(before, after)
	}
}

// choose makes the repairs that were left waiting.
func (k *linker) choose() {
	for len(k.disjunctions)+len(k.threats) > 0 {
		if len(k.disjunctions) > 0 {
			open := k.disjunctions[0]
			k.disjunctions = k.disjunctions[1:]
			best, _ := k.disjunct(open)
			k.require(best)
			continue
		}
		t := k.threats[0]
		k.threats = k.threats[1:]
		before, after, _ := t.ordering()
		if k.order.Precedes(before, after) {
			continue
		}
		if k.confrontationPays(k.confrontation(t), before, after) {
			k.confront(t)
		} else {
			k.order.Add(before, after)
		}
	}
}
