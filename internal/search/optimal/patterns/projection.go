package patterns

import (
	"slices"

	"regpocl/internal/base/bitset"
	"regpocl/internal/base/hashed"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

type (
	// stateID numbers the reachable states of a projection.
	stateID int32
	// labelID numbers the sets of actions that a projection cannot tell apart.
	labelID int32
)

const noState stateID = -1

// projection is the task as a few variables see it. Each real plan is a plan of it too.
type projection struct {
	pattern []variableID
	// A state's code is the sum of its values times their strides.
	strides []int32
	states  []stateID // by code

	goals  []stateID
	labels [][]ground.ActionID // of the actions that change the pattern
	// The arcs into state s are arcs[into[s]:into[s+1]].
	into []int32
	arcs []arc
}

type arc struct {
	from  stateID
	label labelID
}

func (p *projection) size() int { return len(p.into) - 1 }

func (p *projection) arcsInto(s stateID) []arc { return p.arcs[p.into[s]:p.into[s+1]] }

// state is the one that the variables' values make, or noState for a dead end.
func (p *projection) state(values []value) stateID { return p.states[p.code(values)] }

func (p *projection) code(values []value) (code int32) {
	for i, v := range p.pattern {
		code += p.strides[i] * int32(values[v])
	}
	return code
}

// projector explores a projection from the initial state.
type projector struct {
	*variables
	*projection
	vars []*variable
	// allowed holds, by variable and value, the labels that may apply.
	allowed [][]bitset.Set[labelID]
	moves   []*move // by label and variable

	codes   []int32 // by state
	found   []arc
	targets []stateID // of those

	values, next, outcomes []value
}

// codesPerArc is how much longer a projection's table of codes may be than its list of arcs. It is filled much faster.
const codesPerArc = 8

// project returns nil if the projection has more than about so many arcs.
func (vs *variables) project(pattern []variableID, arcs int) *projection {
	p := projector{variables: vs, projection: &projection{pattern: pattern}, values: make([]value, len(pattern)), next: make([]value, len(pattern))}
	codes := 1
	for _, v := range pattern {
		p.vars, p.strides = append(p.vars, vs.all[v]), append(p.strides, int32(codes))
		codes *= len(vs.all[v].facts)
		if codes > codesPerArc*arcs {
			return nil
		}
	}
	p.setLabels()
	p.states = slices.Repeat([]stateID{noState}, codes)
	first := p.code(vs.read(nil, vs.task.Init))
	p.states[first], p.codes = 0, []int32{first}
	applicable := bitset.New[labelID](len(p.labels))
	for s := stateID(0); int(s) < len(p.codes) && len(p.found) <= arcs; s++ {
		p.expand(s, applicable)
	}
	perArc, perState := work.PDBProject+work.PDBProjectValue*len(pattern), (work.PDBProject+len(applicable))*len(pattern)
	*vs.work += search.Work(codes + perArc*len(p.found) + perState*len(p.codes))
	if len(p.found) > arcs {
		return nil
	}
	p.fileArcs()
	return p.projection
}

func (p *projector) setLabels() {
	var index hashed.Index[labelID]
	seen := bitset.New[ground.ActionID](len(p.task.Actions))
	for _, changed := range p.vars {
		*p.work += search.Work((work.PDBAction + work.PDBActionValue*len(p.vars)) * len(changed.changers))
		for _, a := range changed.changers {
			if seen.Has(a) {
				continue
			}
			seen.Add(a)
			var hash uint64
			for _, v := range p.vars {
				hash = hashed.Mix(hash, uint64(v.moveOf[a]))
			}
			l := index.Find(hash, func(l labelID) bool {
				return !slices.ContainsFunc(p.vars, func(v *variable) bool { return v.moveOf[a] != v.moveOf[p.labels[l][0]] })
			})
			if l < 0 {
				l, p.labels = index.Add(hash), append(p.labels, nil)
			}
			p.labels[l] = append(p.labels[l], a)
		}
	}
	for _, v := range p.vars {
		sets := make([]bitset.Set[labelID], len(v.facts))
		for x := range sets {
			sets[x] = bitset.New[labelID](len(p.labels))
		}
		p.allowed = append(p.allowed, sets)
	}
	for l, actions := range p.labels {
		for i, v := range p.vars {
			m := &v.moves[v.moveOf[actions[0]]]
			p.moves = append(p.moves, m)
			for x := range m.from.All() {
				p.allowed[i][x].Add(labelID(l))
			}
			*p.work += search.Work(work.PDBLabel + work.PDBArc*m.from.Len())
		}
	}
}

func (p *projector) expand(s stateID, applicable bitset.Set[labelID]) {
	isGoal := true
	for i, v := range p.vars {
		x := value(p.codes[s] / p.strides[i] % int32(len(v.facts)))
		p.values[i] = x
		isGoal = isGoal && (v.goal == none || v.goal == x)
		if i == 0 {
			copy(applicable, p.allowed[i][x])
		}
		applicable.Intersect(p.allowed[i][x])
	}
	if isGoal {
		p.goals = append(p.goals, s)
	}
	for l := range applicable.All() {
		p.follow(arc{s, l}, 0, 0)
	}
}

// follow chooses the outcomes of an arc's label, from the i'th variable on.
func (p *projector) follow(a arc, i int, code int32) {
	for ; i < len(p.vars); i++ {
		base := len(p.outcomes)
		p.outcomes = p.moves[int(a.label)*len(p.vars)+i].outcomes(p.outcomes, p.values[i])
		for k, end := base+1, len(p.outcomes); k < end; k++ {
			p.next[i] = p.outcomes[k]
			p.follow(a, i+1, code+p.strides[i]*int32(p.next[i]))
		}
		p.next[i], p.outcomes = p.outcomes[base], p.outcomes[:base]
		code += p.strides[i] * int32(p.next[i])
	}
	if p.states[code] == noState {
		if p.isImpossible(p.next) {
			return
		}
		p.states[code], p.codes = stateID(len(p.codes)), append(p.codes, code)
	}
	p.found, p.targets = append(p.found, a), append(p.targets, p.states[code])
}

func (p *projector) isImpossible(values []value) bool {
	for i, x := range values {
		for k, y := range values[:i] {
			if x != none && y != none && p.task.Mutexes.Exclude(p.vars[i].facts[x], p.vars[k].facts[y]) {
				return true
			}
		}
	}
	return false
}

// fileArcs sorts the arcs by their targets.
func (p *projector) fileArcs() {
	p.into, p.arcs = make([]int32, len(p.codes)+1), make([]arc, len(p.found))
	for _, to := range p.targets {
		p.into[to]++
	}
	for s := range p.codes {
		p.into[s+1] += p.into[s]
	}
	for i, to := range p.targets {
		p.into[to]--
		p.arcs[p.into[to]] = p.found[i]
	}
}
