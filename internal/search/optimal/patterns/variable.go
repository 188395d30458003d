package patterns

import (
	"encoding/binary"
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

type (
	variableID int32
	// value says which fact of a variable holds, counting from 1.
	value int32
	// moveID numbers the distinct things that actions do to a variable.
	moveID int32
)

// none is the value of a variable of which no fact holds.
const none value = 0

// variable is a set of facts of which at most one holds on any plan, such as the places of a parcel. Variables may overlap.
type variable struct {
	facts []ground.Fact // by value; the first is NoFact
	goal  value         // none if the goal asks for no fact of it

	moves    []move
	moveOf   []moveID // by action
	changers []ground.ActionID
}

// move is an action as one variable sees it. A conditional effect may fire or not, whatever its condition.
type move struct {
	from bitset.Set[value] // those that the preconditions do not rule out
	// sets says that an unconditional effect gives the first of adds.
	sets                  bool
	adds, dels, maybeDels []value
}

// outcomes appends the values that the move may lead to.
func (m *move) outcomes(to []value, from value) []value {
	to = append(to, m.adds...)
	if m.sets {
		return to
	}
	deleted := slices.Contains(m.dels, from)
	if deleted || slices.Contains(m.maybeDels, from) {
		to = append(to, none)
	}
	if !deleted {
		to = append(to, from)
	}
	return to
}

// assignment is a fact as a variable's value.
type assignment struct {
	variable variableID
	value    value
}

// variables makes a task's variables as they are asked for.
type variables struct {
	task     *ground.Task
	all      []*variable
	ofFact   [][]assignment
	changers [][]ground.ActionID // by fact
	work     *search.Work
	bytes    int // of these, and of all that is built on them
}

func newVariables(task *ground.Task, spent *search.Work) *variables {
	var changed []ground.Fact
	changers := ground.ByFact(len(task.Facts), len(task.Actions), func(id ground.ActionID) []ground.Fact {
		if task.IsUseless(id) {
			return nil
		}
		a := &task.Actions[id]
		changed = append(append(changed[:0], a.Add...), a.Del...)
		return changed
	})
	*spent += search.Work(work.PDBIndexAction * len(task.Actions))
	return &variables{task: task, ofFact: make([][]assignment, len(task.Facts)), changers: changers, work: spent}
}

// of returns a variable that has a basic fact.
func (vs *variables) of(f ground.Fact) variableID {
	if len(vs.ofFact[f]) == 0 {
		v := &variable{facts: vs.group(f)}
		valueOf := make([]value, len(vs.task.Facts))
		for i, member := range v.facts[1:] {
			valueOf[member] = value(i + 1)
			vs.ofFact[member] = append(vs.ofFact[member], assignment{variableID(len(vs.all)), value(i + 1)})
		}
		for _, goal := range vs.task.Goal {
			v.goal = max(v.goal, valueOf[goal])
		}
		vs.setMoves(v, valueOf)
		vs.all = append(vs.all, v)
		vs.bytes += 4 * len(v.moveOf)
	}
	return vs.ofFact[f][0].variable
}

// group grows a mutex group from a fact. It adds facts that actions exchange for its members, as long as all exclude each other.
func (vs *variables) group(seed ground.Fact) []ground.Fact {
	task, facts := vs.task, []ground.Fact{ground.NoFact}
	members, candidates, excluded := task.NewFactSet(), task.NewFactSet(), task.NewFactSet()
	task.Mutexes.AddExcluded(candidates, seed)
	take := func(f ground.Fact) {
		clear(excluded)
		task.Mutexes.AddExcluded(excluded, f)
		candidates.Intersect(excluded)
		members.Add(f)
		facts = append(facts, f)
	}
	take(seed)
	for i := 1; i < len(facts); i++ {
		for _, id := range vs.changers[facts[i]] {
			traded := task.Actions[id].Add
			if slices.Contains(traded, facts[i]) {
				traded = task.Actions[id].Del
			}
			*vs.work += work.PDBAction
			if members.HasAny(traded) {
				continue
			}
			best, most := ground.NoFact, -1
			for _, f := range traded {
				if like := similarity(&task.Facts[facts[i]], &task.Facts[f]); candidates.Has(f) && like > most {
					best, most = f, like
				}
			}
			if best != ground.NoFact {
				take(best)
			}
		}
	}
	return facts
}

// similarity guesses whether two facts say the same kind of thing about the same object.
func similarity(a, b *ground.FactInfo) (score int) {
	if a.Kind != b.Kind {
		return 0
	}
	score = 1
	if a.Predicate == b.Predicate {
		score += 2
	}
	if len(a.Args) > 0 && slices.Contains(b.Args, a.Args[0]) {
		score++
	}
	return score
}

func (vs *variables) setMoves(v *variable, valueOf []value) {
	task, ruledOut := vs.task, vs.ruledOut(v)
	values := func(list []value, facts []ground.Fact) []value {
		for _, f := range facts {
			if valueOf[f] != none {
				list = append(list, valueOf[f])
			}
		}
		return list
	}
	every := bitset.New[value](len(v.facts))
	for x := range value(len(v.facts)) {
		every.Add(x)
	}
	v.moveOf, v.moves = make([]moveID, len(task.Actions)), []move{{from: every}}
	ids := map[string]moveID{}
	m, key := move{from: slices.Clone(every)}, []byte{}
	for id := range task.Actions {
		if task.IsUseless(ground.ActionID(id)) {
			continue
		}
		a, bound := &task.Actions[id], false
		copy(m.from, every)
		for _, f := range a.Pre {
			if ruledOut[f] != nil {
				m.from.Subtract(ruledOut[f])
				bound = true
			}
		}
		m.adds, m.dels, m.maybeDels = values(m.adds[:0], a.Add), values(m.dels[:0], a.Del), m.maybeDels[:0]
		m.sets = len(m.adds) > 0
		for _, e := range a.Effects {
			m.adds, m.maybeDels = values(m.adds, e.Add), values(m.maybeDels, e.Del)
		}
		*vs.work += search.Work(work.PDBMove + work.PDBMoveEffect*len(a.Effects))
		if len(m.adds)+len(m.dels)+len(m.maybeDels) > 0 {
			v.changers = append(v.changers, ground.ActionID(id))
		} else if !bound {
			continue
		}
		key = m.appendKey(key[:0])
		v.moveOf[id] = ids[string(key)]
		if v.moveOf[id] == 0 {
			v.moveOf[id], ids[string(key)] = moveID(len(v.moves)), moveID(len(v.moves))
			v.moves = append(v.moves, move{slices.Clone(m.from), m.sets, slices.Clone(m.adds), slices.Clone(m.dels), slices.Clone(m.maybeDels)})
		}
		*vs.work += work.PDBMove
	}
}

// ruledOut lists, by fact, the values that v cannot have while that holds.
func (vs *variables) ruledOut(v *variable) []bitset.Set[value] {
	sets, excluded := make([]bitset.Set[value], len(vs.task.Facts)), vs.task.NewFactSet()
	rule := func(f ground.Fact, x value) {
		if sets[f] == nil {
			sets[f] = bitset.New[value](len(v.facts))
		}
		sets[f].Add(x)
		*vs.work += work.PDBActionValue
	}
	for x := none + 1; int(x) < len(v.facts); x++ {
		vs.task.Source.Poll()
		rule(v.facts[x], none)
		clear(excluded)
		vs.task.Mutexes.AddExcluded(excluded, v.facts[x])
		for f := range excluded.All() {
			rule(f, x)
		}
	}
	return sets
}

func (m *move) appendKey(key []byte) []byte {
	for _, word := range m.from {
		key = binary.LittleEndian.AppendUint64(key, word)
	}
	for _, list := range [][]value{m.adds, m.dels, m.maybeDels} {
		for _, x := range list {
			key = binary.AppendUvarint(key, uint64(x))
		}
		key = append(key, byte(none))
	}
	if m.sets {
		key = append(key, 1)
	}
	return key
}

// read sets each variable's value in a state.
func (vs *variables) read(values []value, state ground.FactSet) []value {
	values = resized(values, len(vs.all), none)
	for f := range vs.task.FactsOf(state).All() {
		for _, a := range vs.ofFact[f] {
			values[a.variable] = a.value
		}
		*vs.work += work.PDBItem
	}
	return values
}
