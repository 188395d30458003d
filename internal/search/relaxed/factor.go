package relaxed

// This file factors a graph, to make its exploration faster.
//
// Grounding multiplies out choices that have nothing to do with each other: to load a parcel there is an
// action for each place, and again for each load that the truck may have. A fact's cost is a minimum of sums,
// so it can be factored, as min(a+x, a+y, b+x, b+y) is into min(a, b) + min(x, y). The factors become
// extra facts, which many real ones share. Costs stay exactly the same, and the graph often shrinks tenfold.

import (
	"slices"

	"regpocl/internal/base/hashed"
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
)

// A term is an operator's preconditions, in order. Its cost is among them, as a number just past the real facts.
type term []ground.Fact

// factorer builds a factored graph. Its facts are the real ones, then the costs, and then the factors.
type factorer struct {
	facts, firstFactor ground.Fact
	uses               []int32 // by fact or cost: how many operators need it

	operators     []term
	operatorIndex hashed.Index[ground.OperatorID]
	// achievers lists the operators that add each fact, real or factor.
	achievers   [][]ground.OperatorID
	factorIndex hashed.Index[ground.Fact]

	count    []int32 // scratch, by fact or cost
	unsorted []term  // scratch
}

// smallest returns the factored graph if that is smaller. Numeric conditions do not factor.
func (g *Graph) smallest() *Graph {
	if g.numbers == nil {
		if factored := g.factor(); factored.size() < g.size() {
			return factored
		}
	}
	return g
}

// factor returns a graph with the same costs for all that the goal may need.
func (g *Graph) factor() *Graph {
	task := g.Task
	var highestCost int32
	for _, op := range g.efforts {
		highestCost = max(highestCost, op.cost)
	}
	facts := ground.Fact(len(task.Facts))
	b := &factorer{facts: facts, firstFactor: facts + ground.Fact(highestCost) + 1}
	b.achievers = make([][]ground.OperatorID, b.firstFactor)
	b.count = make([]int32, b.firstFactor)
	b.uses = slices.Repeat([]int32{int32(len(g.efforts))}, int(b.firstFactor)) // a cost counts as used by all
	for f, users := range g.users {
		b.uses[f] = int32(len(users))
	}
	found := &origins{firstFactor: b.firstFactor, signatures: make([]uint64, len(g.efforts))}
	var terms []term
	var store term
	for f := range relevantFacts(task).All() {
		task.Source.Poll()
		terms, store = terms[:0], store[:0]
		for _, o := range task.Achievers[f] {
			start := len(store)
			store = append(store, task.Operators[o].Pre...)
			if cost := g.efforts[o].cost; cost > 0 {
				store = append(store, facts+ground.Fact(cost))
			}
			t := store[start:len(store):len(store)]
			slices.Sort(t)
			t = slices.Compact(t)
			terms = append(terms, t)
			found.signatures[o] = t.signature()
		}
		cheapest := b.alternatives(terms) // this may move b.achievers
		b.achievers[f] = cheapest
	}
	const rounds = 2 // the second finds runs among the factors of the first
	for range rounds {
		b.shareRuns()
		task.Source.Poll()
	}
	found.pre = b.operators
	return b.graph(g, found)
}

// relevantFacts is the goals, what their achievers need, and so on.
func relevantFacts(task *ground.Task) ground.FactSet {
	needed, queue := task.NewFactSet(), slices.Clone(task.Goal)
	needed.AddAll(queue)
	for i := 0; i < len(queue); i++ {
		for _, o := range task.Achievers[queue[i]] {
			for _, f := range task.Operators[o].Pre {
				if !needed.Has(f) {
					needed.Add(f)
					queue = append(queue, f)
				}
			}
		}
	}
	return needed
}

// alternatives returns operators of which the cheapest costs what the cheapest term does. It uses up the terms.
func (b *factorer) alternatives(terms []term) []ground.OperatorID {
	if slices.ContainsFunc(terms, func(t term) bool { return len(t) == 0 }) {
		return []ground.OperatorID{b.operator(nil)}
	}
	var operators []ground.OperatorID
	for _, size := range b.group(terms) {
		if size > 2 { // a factor costs more to explore than it would save on two
			operators = append(operators, b.product(terms[:size]))
		} else {
			for _, t := range terms[:size] {
				operators = append(operators, b.operator(t))
			}
		}
		terms = terms[size:]
	}
	slices.Sort(operators)
	return slices.Compact(operators)
}

// group sorts terms into runs that share a fact, and returns the runs' sizes. A term goes by the fact that is
// most peculiar to these terms, since what is left is then likely to be the same as for other facts.
func (b *factorer) group(terms []term) (sizes []int32) {
	b.tally(terms, 1)
	keys := make([]ground.Fact, len(terms))
	for i, t := range terms {
		best := float32(0)
		for _, f := range t {
			n := b.count[f]
			if int(n) == len(terms) {
				keys[i] = f
				break
			}
			if score := float32(n) * float32(n) / float32(b.uses[f]); score > best {
				keys[i], best = f, score
			}
		}
	}
	b.tally(terms, -1)

	// The rest is a counting sort by key, in the order in which the keys first appear.
	var order []ground.Fact
	for _, key := range keys {
		b.count[key]++
		if b.count[key] == 1 {
			order = append(order, key)
		}
	}
	start := int32(0)
	for _, key := range order {
		size := b.count[key]
		sizes = append(sizes, size)
		b.count[key] = start
		start += size
	}
	b.unsorted = append(b.unsorted[:0], terms...)
	for i, key := range keys {
		terms[b.count[key]] = b.unsorted[i]
		b.count[key]++
	}
	for _, key := range order {
		b.count[key] = 0
	}
	return sizes
}

func (b *factorer) tally(terms []term, by int32) {
	for _, t := range terms {
		for _, f := range t {
			b.count[f] += by
		}
	}
}

// product returns an operator that needs what all the terms do, and a factor for the rest of them.
func (b *factorer) product(terms []term) ground.OperatorID {
	b.tally(terms, 1)
	isCommon := func(f ground.Fact) bool { return int(b.count[f]) == len(terms) }
	common := slices.DeleteFunc(slices.Clone(terms[0]), func(f ground.Fact) bool { return !isCommon(f) })
	suffices := false
	for i, t := range terms {
		terms[i] = slices.DeleteFunc(t, isCommon)
		suffices = suffices || len(terms[i]) == 0
	}
	b.tally(terms, -1)
	for _, f := range common {
		b.count[f] = 0
	}
	if suffices {
		return b.operator(common)
	}
	return b.operator(append(common, b.factorOf(b.alternatives(terms))))
}

func hashOf[T ~int32](ids []T) (hash uint64) {
	for _, id := range ids {
		hash = hashed.Mix(hash, uint64(id))
	}
	return hash
}

// operator returns the operator with these preconditions, which it makes if there is none.
func (b *factorer) operator(pre term) ground.OperatorID {
	hash := hashOf(pre)
	if id := b.operatorIndex.Find(hash, func(id ground.OperatorID) bool { return slices.Equal(b.operators[id], pre) }); id >= 0 {
		return id
	}
	b.operators = append(b.operators, slices.Clone(pre))
	return b.operatorIndex.Add(hash)
}

// factorOf returns the fact that any of some operators adds.
func (b *factorer) factorOf(operators []ground.OperatorID) ground.Fact {
	hash := hashOf(operators)
	id := b.factorIndex.Find(hash, func(id ground.Fact) bool { return slices.Equal(b.achievers[b.firstFactor+id], operators) })
	if id < 0 {
		id = b.factorIndex.Add(hash)
		b.achievers = append(b.achievers, operators)
	}
	return b.firstFactor + id
}

// shareRuns is for choices that are nearly the same, such as "any block but this one". It cuts each
// list of operators where their numbers pass a multiple of longest, and makes a factor of each run that is common.
func (b *factorer) shareRuns() {
	// A factor pays for itself only if its run has some length and occurs several times.
	const shortest, longest, fewest = 3, 8, 4
	eachRun := func(operators []ground.OperatorID, visit func([]ground.OperatorID)) {
		for start, i := 0, 1; start < len(operators); i++ {
			if i == len(operators) || operators[i]/longest != operators[start]/longest {
				visit(operators[start:i:i])
				start = i
			}
		}
	}
	seen := map[uint64]int{}
	for _, operators := range b.achievers {
		eachRun(operators, func(run []ground.OperatorID) {
			if len(run) >= shortest {
				seen[hashOf(run)]++
			}
		})
	}
	for f, operators := range b.achievers {
		var shorter []ground.OperatorID
		eachRun(operators, func(run []ground.OperatorID) {
			if len(run) >= shortest && len(run) < len(operators) && seen[hashOf(run)] >= fewest {
				shorter = append(shorter, b.operator(term{b.factorOf(run)}))
			} else {
				shorter = append(shorter, run...)
			}
		})
		slices.Sort(shorter)
		b.achievers[f] = shorter
	}
}

// graph lays out the operators for exploration.
func (b *factorer) graph(real *Graph, found *origins) *Graph {
	g := &Graph{Task: real.Task, layout: layout{negated: real.negated, origins: found, effectsAt: make([]int32, len(b.operators)+1)}}
	isCost := func(f ground.Fact) bool { return b.facts <= f && f < b.firstFactor }
	var pre term
	preOf := func(o ground.OperatorID) []ground.Fact {
		pre = slices.DeleteFunc(append(pre[:0], b.operators[o]...), isCost)
		return pre
	}
	g.users = ground.ByFact(len(b.achievers), len(b.operators), preOf)
	for o, t := range b.operators {
		op := progress{missing: int32(len(t))}
		if i := slices.IndexFunc(t, isCost); i >= 0 {
			op = progress{op.missing - 1, int32(t[i] - b.facts)}
		}
		g.efforts = append(g.efforts, op)
		if op.missing == 0 {
			g.free = append(g.free, ground.OperatorID(o))
		}
	}
	g.countSteps()
	for _, operators := range b.achievers {
		for _, o := range operators {
			g.effectsAt[o]++
		}
	}
	for o := range b.operators {
		g.effectsAt[o+1] += g.effectsAt[o]
	}
	g.effects = make([]ground.Fact, g.effectsAt[len(b.operators)])
	for f, operators := range slices.Backward(b.achievers) {
		for _, o := range operators {
			g.effectsAt[o]--
			g.effects[g.effectsAt[o]] = ground.Fact(f)
		}
	}
	return g
}

// size is about the work of exploring all of a graph.
func (g *Graph) size() int {
	size := len(g.effects) + work.RelaxedSizeItem*len(g.efforts) + work.RelaxedEntry*len(g.users)
	for _, users := range g.users {
		size += work.RelaxedSizeItem * len(users)
	}
	return size
}
