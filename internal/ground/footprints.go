package ground

import (
	"cmp"
	"slices"
)

// This file finds what each happening reads and writes, which decides whether two interfere.

// Resource is a basic fact or a variable. The variables are numbered after the facts.
type Resource int32

// Use is a set of the ways in which a happening touches a resource.
type Use uint8

// The uses. Happenings interfere over a resource unless they only read it, only add it, only delete it or only increase it.
const (
	Reads Use = 1 << iota
	Adds
	Deletes
	Increases
	Assigns
	// Keeps is the use that both ends of a step make of what a condition over all rests on. It interferes with nothing.
	Keeps

	// Writes has the uses that change a resource.
	Writes = Adds | Deletes | Increases | Assigns
)

// Interferes reports whether two happenings that use one resource in these ways must be apart in time.
func (u Use) Interferes(other Use) bool {
	u, other = u&^Keeps, other&^Keeps
	isSingle := u&(u-1) == 0
	return u != 0 && other != 0 && (u != other || !isSingle || u == Assigns)
}

// Access is all that a happening may do with one resource.
type Access struct {
	Resource Resource
	Use      Use
}

// Footprints finds what the happenings of a task touch, whichever of their effects fire. Each goroutine needs its own.
type Footprints struct {
	task         *Task
	dependencies [][]Fact   // by fact
	known        [][]Access // by action
}

// NewFootprints returns those of a task of happenings.
func NewFootprints(task *Task) *Footprints {
	return &Footprints{task, task.Dependencies(), make([][]Access, len(task.Actions))}
}

// Of lists the accesses of a happening, by ascending resource.
func (p *Footprints) Of(id ActionID) []Access {
	if p.known[id] == nil {
		p.known[id] = p.find(&p.task.Actions[id])
	}
	return p.known[id]
}

func (p *Footprints) find(a *Action) []Access {
	uses := map[Resource]Use{}
	variable := func(v Variable) Resource { return Resource(len(p.task.Facts)) + Resource(v) }
	read := func(v Variable, _ bool) { uses[variable(v)] |= Reads }
	touch := func(facts []Fact, use Use) {
		for _, f := range p.withDependencies(facts) {
			if c := p.task.Facts[f].Comparison; c != nil {
				c.EachVariable(func(v Variable, _ bool) { uses[variable(v)] |= use })
			} else if p.task.Facts[f].Kind < Auxiliary {
				uses[Resource(f)] |= use
			}
		}
	}
	conditions := slices.Clone(a.Pre)
	if a.Timing != nil {
		conditions = Without(conditions, a.Timing.Invariant)
		touch(a.Timing.Invariant, Keeps)
	}
	if a.Snap() == Start && a.Timing.Changing != nil {
		for _, bound := range slices.Concat(a.Timing.Changing.Lower, a.Timing.Changing.Upper) {
			bound.EachVariable(read)
		}
	}
	touch(conditions, Reads)
	touch(a.MayAdd(), Adds)
	touch(a.MayDelete(), Deletes)
	for _, e := range a.Effects {
		touch(e.Cond, Reads)
	}
	for _, u := range a.Updates() {
		touch(u.Cond, Reads)
		u.Value.EachVariable(read)
		if u.Assigns {
			uses[variable(u.Variable)] |= Assigns
		} else {
			uses[variable(u.Variable)] |= Increases
		}
	}
	accesses := make([]Access, 0, len(uses))
	for resource, use := range uses {
		accesses = append(accesses, Access{resource, use})
	}
	slices.SortFunc(accesses, func(a, b Access) int { return cmp.Compare(a.Resource, b.Resource) })
	return accesses
}

// withDependencies lists some facts and all that their definitions rest on.
func (p *Footprints) withDependencies(facts []Fact) []Fact {
	for i := 0; i < len(facts); i++ {
		if read := p.dependencies[facts[i]]; len(read) > 0 {
			facts = Union(facts, read)
		}
	}
	return facts
}
