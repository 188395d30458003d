package repair

import (
	"cmp"
	"encoding/binary"
	"slices"

	"regpocl/internal/ground"
	"regpocl/internal/ground/mutex"
)

// variable numbers the numeric variables, then the finite-domain ones, and last those that only order steps in time.
type variable int32

const noVariable variable = -1

// value is the place, among a variable's facts, of the one that holds. One past the last says that none does.
type value int32

const anyValue value = -1

type assignment struct {
	variable variable
	value    value
}

// literal is what a basic fact says of a variable: that it has a value or, if negated, any other.
type literal struct {
	assignment
	negated bool
	// implied says that the fact is a negated atom, which the effects on its atom account for.
	implied bool
}

type variableInfo struct {
	facts   []ground.Fact
	targets []targetID // by value, on demand
	// monotone says that it is one fact, which stays true once it is and which nothing needs to be false.
	monotone bool
	connectors
	transitions []transition
	// refills lists the operators that only serve to change a numeric variable or a counter.
	refills []operatorID
	// counter says that some operator leaves the variable free, and shifts it.
	counter bool
}

func (info *variableInfo) none() value { return value(len(info.facts)) }

func (info *variableInfo) size() int { return len(info.facts) + 1 }

func (m *model) isNumeric(v variable) bool { return int(v) < m.numeric }

func (m *model) newVariable(facts []ground.Fact) variable {
	m.variables = append(m.variables, variableInfo{facts: facts})
	m.initial = append(m.initial, uint64(len(facts)))
	return variable(len(m.variables) - 1)
}

// findVariables gives each basic fact a variable: one of a mutex group, or else one of its own.
func (m *model) findVariables() {
	task := m.task
	m.initial = slices.Clone(task.ValuesOf(task.Init))
	m.numeric = len(m.initial)
	m.variables = make([]variableInfo, m.numeric)
	m.literals = slices.Repeat([]literal{{assignment: assignment{noVariable, anyValue}}}, task.Basic)

	for _, info := range task.Facts[task.Basic:task.NumericEnd] {
		var read []variable
		info.Comparison.EachVariable(func(v ground.Variable, _ bool) { read = append(read, variable(v)) })
		m.compared = append(m.compared, read)
	}

	atoms := atomsOfNegations(task)
	isTaken := func(f ground.Fact) bool {
		return !task.IsBasic(f) || m.literals[f].variable != noVariable || atoms[f] != ground.NoFact
	}
	for _, group := range groupsByPromise(task) {
		group = slices.DeleteFunc(group, isTaken)
		if len(group) > 1 {
			m.addFiniteVariable(group)
		}
	}
	for f := range ground.Fact(task.Basic) {
		if !isTaken(f) {
			m.addFiniteVariable([]ground.Fact{f})
		}
	}
	for negation, atom := range atoms {
		if atom != ground.NoFact {
			m.literals[negation] = m.negationOf(m.literals[atom].assignment)
		}
	}
}

func (m *model) addFiniteVariable(facts []ground.Fact) {
	v := m.newVariable(facts)
	for x, f := range facts {
		m.literals[f].assignment = assignment{v, value(x)}
		if m.task.Init.Has(f) {
			m.initial[v] = uint64(x)
		}
	}
}

func (m *model) negationOf(atom assignment) literal {
	info := &m.variables[atom.variable]
	if len(info.facts) == 1 {
		return literal{assignment: assignment{atom.variable, info.none()}, implied: true}
	}
	return literal{assignment: atom, negated: true, implied: true}
}

// groupsByPromise puts the groups with a goal first, since their transition graphs show the way to it, and then the larger.
func groupsByPromise(task *ground.Task) [][]ground.Fact {
	goals := task.NewFactSet()
	goals.AddAll(task.Goal)
	var withGoal, others [][]ground.Fact
	for _, group := range mutex.Groups(task) {
		if goals.HasAny(group) {
			withGoal = append(withGoal, group)
		} else {
			others = append(others, group)
		}
	}
	largerFirst := func(a, b []ground.Fact) int { return cmp.Compare(len(b), len(a)) }
	slices.SortStableFunc(withGoal, largerFirst)
	slices.SortStableFunc(others, largerFirst)
	return append(withGoal, others...)
}

// atomsOfNegations gives, for each negated atom, the atom's own fact if the task has kept it. All others get NoFact.
func atomsOfNegations(task *ground.Task) []ground.Fact {
	atoms := slices.Repeat([]ground.Fact{ground.NoFact}, task.Basic)
	isNegation := func(info ground.FactInfo) bool { return info.Kind == ground.NegatedAtom }
	if !slices.ContainsFunc(task.Facts, isNegation) {
		return atoms
	}
	for f, opposite := range task.Opposites()[:task.Basic] {
		if isNegation(task.Facts[f]) {
			atoms[f] = opposite
		}
	}
	return atoms
}

// atomKey is the same for an atom and its negation, in every task that is ground from one source.
func atomKey(info *ground.FactInfo) string {
	key := binary.AppendUvarint(nil, uint64(info.Predicate))
	for _, object := range info.Args {
		key = binary.AppendUvarint(key, uint64(object))
	}
	return string(key)
}

// signature is a Bloom filter of variables, which tells at a glance that two sets share none.
type signature uint64

func (v variable) signature() signature { return 1 << (uint32(v) % 64) }
