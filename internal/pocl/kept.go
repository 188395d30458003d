package pocl

import (
	"slices"

	"regpocl/internal/ground"
)

// kept is the goals that were won by steps that an agenda has set aside. Each is as if linked
// from the start to the goal step, but there may be thousands, so the links are not made.
type kept struct {
	basic   ground.FactSet // nil until there is one
	defined []ground.Fact
	watched []ground.Fact // derived atoms may take long to prove, so these are opened only if they fail
	passing bool          // the plan leads only to a waypoint, where the watched ones may fail
}

func (k *kept) add(task *ground.Task, f ground.Fact) {
	switch task.Facts[f].Kind {
	case ground.Derived, ground.NegatedDerived:
		k.watched = append(k.watched, f)
	case ground.Disjunction, ground.NumericCondition:
		k.defined = append(k.defined, f)
	default:
		if k.basic == nil {
			k.basic = task.NewFactSet()
		}
		k.basic.Add(f)
	}
}

func (k *kept) toWatch() []ground.Fact {
	if k.passing {
		return nil
	}
	return k.watched
}

// openKept makes the defined ones goals again: which disjunct to keep is the search's choice.
func (p *Plan) openKept() bool {
	return !slices.ContainsFunc(p.kept.defined, func(f ground.Fact) bool { return !p.apply(Refinement{kind: addGoal, with: int32(f)}) })
}

// spareKept resolves a new step's threats to the kept goals. No ordering could, so it confronts them or fails.
func (p *Plan) spareKept(s StepID) bool {
	if p.kept.basic == nil {
		return true
	}
	if p.Charge(len(p.kept.basic) / 2); p.kept.basic.Shared(p.steps[s].clobbers) > 0 {
		return false
	}
	for i := range p.steps[s].Effects {
		if e := &p.steps[s].Effects[i]; p.kept.basic.HasAny(e.Del) && (e.Off == ground.NoFact || !p.require(s, e.Off)) {
			return false
		}
	}
	return true
}
