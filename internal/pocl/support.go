package pocl

import (
	"regpocl/internal/base/bitset"
	"regpocl/internal/ground"
)

// factSteps is what the plan's steps do to one fact.
type factSteps struct {
	producers stepSet // add it unconditionally; the start, if it is initial
	spent     stepSet // producers linked to a consumer that destroys it

	// A step clobbers too many facts to note it in each, so this set is brought
	// up to date when read. It may hold steps that have been undone.
	clobberers stepSet
	asOf       int // a step's serial

	mayAdd, mayDelete []stepEffect
}

// effectID indexes an action's conditional effects.
type effectID int32

const unconditional effectID = -1

type stepEffect struct {
	step   StepID
	effect effectID
}

func (p *Plan) about(f ground.Fact) *factSteps {
	if fs := p.facts[f]; fs != nil && len(fs.producers) == p.order.stride {
		return fs
	}
	return p.makeRoomFor(f)
}

func (p *Plan) makeRoomFor(f ground.Fact) *factSteps {
	if p.facts[f] == nil {
		p.facts[f] = &factSteps{}
	}
	fs, n := p.facts[f], p.order.stride
	store := make(stepSet, 3*n)
	for i, set := range []*stepSet{&fs.producers, &fs.spent, &fs.clobberers} {
		wider := store[i*n:][:n]
		copy(wider, *set)
		*set = wider
	}
	if p.init.Has(f) {
		fs.producers.Add(Start)
	}
	return fs
}

// clobberers returns the steps that threaten any link for f that they could fall within.
func (p *Plan) clobberers(f ground.Fact, fs *factSteps) stepSet {
	for s := StepID(len(p.steps) - 1); p.steps[s].serial > fs.asOf; s-- {
		if p.steps[s].clobbers.Has(f) {
			fs.clobberers.Add(s)
		} else {
			fs.clobberers.Remove(s)
		}
	}
	fs.asOf = p.serial
	return fs.clobberers
}

// Adds reports whether a step that the table does not account for adds f.
func (p *Plan) Adds(f ground.Fact) bool {
	fs := p.facts[f]
	if fs == nil {
		return false
	}
	below := uint64(1)<<(p.settled&63) - 1
	for w := int(p.settled >> 6); w < len(fs.producers); w++ {
		if fs.producers[w]&^below != 0 {
			return true
		}
		below = 0
	}
	return false
}

// Reusable reports whether a step, other than the start, adds c's fact and may precede c's step.
func (p *Plan) Reusable(c OpenCondition) bool {
	if p.facts[c.Fact] == nil {
		return false
	}
	producers, start := p.about(c.Fact).producers, uint64(1)<<Start
	for w, later := range p.order.from(c.Step) {
		if producers[w]&^(later|start) != 0 {
			return true
		}
		start = 0
	}
	return false
}

// Usable reports whether some step, or the start, could support c with a link
// that is not already doomed. For a disjunction, all of some disjunct must be usable.
func (p *Plan) Usable(c OpenCondition) bool {
	if !p.task.IsBasic(c.Fact) {
		switch p.task.Facts[c.Fact].Kind {
		case ground.Disjunction:
			return p.hasUsableDisjunct(c)
		case ground.NumericCondition:
			return true // what numbers lack is counted apart
		}
		return false // to follow recursive rules would take too long
	}
	if p.facts[c.Fact] == nil && !p.init.Has(c.Fact) {
		return false
	}
	found := false
	p.eachUsable(c, func(StepID) bool { found = true; return false })
	return found
}

func (p *Plan) hasUsableDisjunct(c OpenCondition) bool {
next:
	for _, o := range p.task.Achievers[c.Fact] {
		for _, f := range p.task.Operators[o].Pre {
			if p.work += 20; !p.Usable(OpenCondition{f, c.Step}) {
				continue next
			}
		}
		return true
	}
	return false
}

// eachUsable yields the producers that may precede c's step, have no clobberer
// between them and it, and are not spent if that step would spend them too.
func (p *Plan) eachUsable(c OpenCondition, yield func(StepID) bool) {
	fs := p.about(c.Fact)
	destroys := p.steps[c.Step].clobbers.Has(c.Fact)
	for w, later := range p.order.from(c.Step) {
		candidates := fs.producers[w] &^ later
		if destroys {
			candidates &^= fs.spent[w]
		}
		for ; candidates != 0; candidates &= candidates - 1 {
			producer := bitset.Lowest[StepID](w, candidates)
			if !p.clobberedBetween(producer, c, fs) && !yield(producer) {
				return
			}
		}
	}
}

func (p *Plan) clobberedBetween(producer StepID, c OpenCondition, fs *factSteps) bool {
	p.work += 10
	clobberers, upTo := p.clobberers(c.Fact, fs), p.order.upTo(c.Step)
	for w, later := range p.order.from(producer) {
		for between := later & upTo[w] & clobberers[w]; between != 0; between &= between - 1 {
			if s := bitset.Lowest[StepID](w, between); s != producer && s != c.Step {
				return true
			}
		}
	}
	return false
}

// available reports whether f has a producer that a new step before consumer
// could draw on, if it only reads f and if it destroys it. It errs towards yes.
func (p *Plan) available(f ground.Fact, consumer StepID) (toRead, toDestroy bool) {
	if p.facts[f] == nil {
		initial := p.init.Has(f)
		return initial, initial
	}
	fs := p.about(f)
	for w, later := range p.order.from(consumer) {
		candidates := fs.producers[w] &^ later
		toRead = toRead || candidates != 0
		toDestroy = toDestroy || candidates&^fs.spent[w] != 0
	}
	return toRead, toDestroy
}

// clobberCache holds, by action, the facts that it clobbers: for the plain
// refiner, just those that it deletes.
type clobberCache struct {
	sets  []ground.FactSet
	words int
}

// maxClobberWords bounds the cache at 32 MiB.
const maxClobberWords = 4 << 20

func (p *Plan) clobberedBy(id ground.ActionID) ground.FactSet {
	cache := &p.clobbered
	if cache.sets == nil || cache.words > maxClobberWords {
		*cache = clobberCache{sets: make([]ground.FactSet, len(p.task.Actions))}
	}
	if cache.sets[id] == nil {
		set := p.task.NewFactSet()
		if p.plain {
			set.AddAll(p.task.Actions[id].Del)
		} else {
			p.task.AddClobbered(set, id)
		}
		// Copies of a step share the fact that it is running, but each end has its own start.
		if a := &p.task.Actions[id]; a.Snap() == ground.End {
			set.Remove(a.Timing.Running)
		}
		cache.sets[id] = set
		cache.words += len(set)
	}
	return cache.sets[id]
}
