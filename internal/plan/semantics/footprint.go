package semantics

// This file lists the facts that a step reads and writes.

// Use is a way in which a step touches a fact.
type Use uint8

// Two steps interfere when they use one fact in different ways, or both assign it. This is the
// rule of PDDL 2.1 as VAL applies it. A step that deletes and adds a fact does both.
const (
	Reads Use = iota
	Adds
	Deletes
	// Increases, which includes decreasing, and Assigns, which includes scaling, are uses of a fluent.
	Increases
	Assigns
)

// Shares reports whether steps that use one fact in the ways u and other may run at once.
func (u Use) Shares(other Use) bool { return u == other && u != Assigns }

func (u Use) String() string { return [...]string{"reads", "adds", "deletes", "changes", "assigns"}[u] }

// Touch is one use of one fact or fluent.
type Touch struct {
	Fact Fact
	Use  Use
}

// Footprint lists what step i touches when applied in s. It adds and deletes
// by the effects that fire. It reads every fact that their conditions or its
// precondition mention, through quantifiers and axioms, needed or not.
// A start also reads the conditions at start of its end's effects.
func (s *State) Footprint(i int) []Touch { return s.in.footprint(i, s.view.Holds) }

// PossibleFootprint is the Footprint of step i if all its effects fire.
func (in *Instance) PossibleFootprint(i int) []Touch {
	return in.footprint(i, func(Condition) bool { return true })
}

func (in *Instance) footprint(i int, fires func(Condition) bool) []Touch {
	in.Poll()
	step := &in.Steps[i]
	read := in.reads.mentioned(step.source, step.binding(in.task))
	touches := make([]Touch, 0, len(read)+len(step.Changes)+4)
	note := func(facts []Fact, use Use) {
		for _, f := range facts {
			touches = append(touches, Touch{f, use})
		}
	}
	note(read, Reads)
	for _, g := range step.Guards {
		note(in.reads.mentioned(g.source, g.binding), Reads)
	}
	for _, f := range step.timedBy {
		touches = append(touches, Touch{in.Numbers.fluents[f].fact, Reads})
	}
	for _, e := range step.effects {
		if fires(e.when) {
			note(in.reads.mentioned(e.source, e.binding), Reads)
			note(e.add, Adds)
			if e.repeats {
				note(e.add, Adds)
			}
			note(e.del, Deletes)
			touches = in.Numbers.appendTouches(touches, e.updates)
		}
	}
	return touches
}

func (ns *Numbers) appendTouches(touches []Touch, updates []update) []Touch {
	for i := range updates {
		u := &updates[i]
		for _, f := range u.amount.appendFluents(nil) {
			touches = append(touches, Touch{ns.fluents[f].fact, Reads})
		}
		use := Assigns
		if u.source.Op.IsAdditive() {
			use = Increases
		}
		touches = append(touches, Touch{ns.fluents[u.fluent].fact, use})
	}
	return touches
}

// IdleReads lists the facts that the conditions of step i's other effects mention:
// those that do not fire in s. They would fire if the step met other values.
func (s *State) IdleReads(i int) []Touch {
	var touches []Touch
	for _, e := range s.in.Steps[i].effects {
		if !s.view.Holds(e.when) {
			for _, f := range s.in.reads.mentioned(e.source, e.binding) {
				touches = append(touches, Touch{f, Reads})
			}
		}
	}
	return touches
}
