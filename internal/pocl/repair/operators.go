package repair

import (
	"slices"

	"regpocl/internal/base/hashed"
	"regpocl/internal/ground"
)

type operatorID int32

// operator is what a step of a partial plan does. Most stand for one ground action. One with a free variable
// stands for several, its variants, which differ only in the value that they need of it and in what they make of that.
// One without an action is a goal.
type operator struct {
	condition
	action ground.ActionID // any of its variants
	free   variable
	// variants is where the free variable must be for one of them to apply.
	variants targetID
	// moves is the variable of which it is a connector, if any.
	moves variable
	// bound is the condition of a goal that keeps a numeric variable as good as it is.
	bound *bound
	// signature has the variables that bear on it; 0 until it is asked for.
	signature signature
}

type bound struct {
	variable variable
	bits     uint64
}

func (o *operator) isGoal() bool { return o.action == ground.NoAction }

func (m *model) newOperator(c condition, id ground.ActionID) operatorID {
	m.operators = append(m.operators, operator{condition: c, action: id, free: noVariable, variants: noTarget, moves: noVariable})
	return operatorID(len(m.operators) - 1)
}

// class is a set of actions that are the same but for one variable.
type class struct {
	variable variable
	first    ground.ActionID
	size     int32
	// ambiguous says that two of them need the same value, so that the value does not say which is meant.
	ambiguous bool
	operator  operatorID
}

type classID int32

// classifier finds, for each action and each variable that it changes, the class that it would be in.
type classifier struct {
	*model
	index   hashed.Index[classID]
	classes []class
	// taken has a hash of each class with each value that one of its actions needs.
	taken hashed.Index[classID]
	pairs []uint64
}

// findOperators leaves that variable of an action free by which it has the most variants.
func (m *model) findOperators() {
	c := &classifier{model: m}
	var classes []classID
	ends := make([]int32, len(m.actions))
	for id := range ground.ActionID(len(m.actions)) {
		m.task.Source.Poll()
		a := &m.actions[id]
		for _, set := range a.sets {
			if m.mayBeFree(id, set.variable) {
				classes = append(classes, c.join(id, set.variable))
			}
		}
		ends[id] = int32(len(classes))
	}

	m.operators = make([]operator, 0, len(m.actions))
	m.operatorOf = make([]operatorID, len(m.actions))
	start := int32(0)
	for id, end := range ends {
		m.operatorOf[id] = c.operatorFor(ground.ActionID(id), classes[start:end])
		start = end
	}
}

// mayBeFree asks for another effect, since a step with no other purpose is a connector.
func (m *model) mayBeFree(id ground.ActionID, v variable) bool {
	a := &m.actions[id]
	if len(a.sets) < 2 || len(m.task.Actions[id].Effects) > 0 {
		return false
	}
	return len(m.variables[v].facts) > 1 && valueIn(a.needs, v) != anyValue
}

func (c *classifier) join(id ground.ActionID, v variable) classID {
	hash := c.hashWithout(id, v)
	found := c.index.Find(hash, func(other classID) bool {
		return c.classes[other].variable == v && c.areVariants(id, c.classes[other].first, v)
	})
	if found < 0 {
		found = c.index.Add(hash)
		c.classes = append(c.classes, class{variable: v, first: id, operator: -1})
	}
	c.classes[found].size++

	pair := uint64(found)<<32 | uint64(valueIn(c.actions[id].needs, v))
	pairHash := hashed.Mix(hashed.Mix(0, pair), 0)
	if c.taken.Find(pairHash, func(i classID) bool { return c.pairs[i] == pair }) >= 0 {
		c.classes[found].ambiguous = true
	} else {
		c.taken.Add(pairHash)
		c.pairs = append(c.pairs, pair)
	}
	return found
}

func (c *classifier) hashWithout(id ground.ActionID, v variable) uint64 {
	a := &c.actions[id]
	hash := hashed.Mix(uint64(v), uint64(c.task.Actions[id].Call.Action))
	for _, list := range [...][]assignment{a.needs, a.sets} {
		for _, x := range list {
			if x.variable != v {
				hash = hashed.Mix(hash, uint64(x.variable)<<32|uint64(x.value))
			}
		}
	}
	return hashed.Mix(hash, 0)
}

// areVariants lets tests and numeric effects differ, since those of the variant are checked when it is taken.
func (c *classifier) areVariants(id, other ground.ActionID, v variable) bool {
	alike := func(x, y assignment) bool { return x == y || x.variable == v && y.variable == v }
	a, b := &c.actions[id], &c.actions[other]
	return c.task.Actions[id].Call.Action == c.task.Actions[other].Call.Action &&
		slices.EqualFunc(a.needs, b.needs, alike) && slices.EqualFunc(a.sets, b.sets, alike)
}

func (c *classifier) operatorFor(id ground.ActionID, candidates []classID) operatorID {
	var best *class
	for _, candidate := range candidates {
		k := &c.classes[candidate]
		if k.size > 1 && !k.ambiguous && (best == nil || k.size > best.size) {
			best = k
		}
	}
	a := &c.actions[id]
	if best == nil {
		return c.newOperator(a.condition, id)
	}

	v := best.variable
	if best.operator < 0 {
		needs := slices.DeleteFunc(slices.Clone(a.needs), func(need assignment) bool { return need.variable == v })
		best.operator = c.newOperator(condition{needs: needs}, id)
		c.operators[best.operator].free = v
		c.operators[best.operator].variants = c.newTarget(v, anyValue)
	}
	o := &c.operators[best.operator]
	t := c.targets[o.variants]
	t.variants = append(t.variants, id)
	if valueIn(a.sets, v) != valueIn(c.actions[o.action].sets, v) {
		t.shifts = true
		c.variables[v].counter = true
	}
	return best.operator
}

// signatureOf has the variables that an operator reads or writes, and those that its connectors may.
func (m *model) signatureOf(o *operator) signature {
	if o.signature != 0 {
		return o.signature
	}
	add := func(v variable) { o.signature |= v.signature() | m.variables[v].sideSignature }
	for _, need := range o.needs {
		add(need.variable)
	}
	for _, f := range o.tests {
		m.eachVariableOf(f, add)
	}
	m.eachVariableOfAction(o.action, add)
	return o.signature
}

func (m *model) eachVariableOfAction(id ground.ActionID, visit func(variable)) {
	source := &m.task.Actions[id]
	lists := [][]ground.Fact{source.Pre, source.Add, source.Del}
	for _, e := range source.Effects {
		lists = append(lists, e.Cond, e.Add, e.Del)
	}
	for _, facts := range lists {
		for _, f := range facts {
			m.eachVariableOf(f, visit)
		}
	}
	for _, u := range source.Updates() {
		visit(variable(u.Variable))
	}
	if m.timed {
		for _, u := range m.actions[id].uses {
			visit(u.variable)
		}
	}
}
