package relaxed

import (
	"slices"

	"regpocl/internal/base/hashed"
	"regpocl/internal/ground"
)

// Grounding multiplies out choices that have nothing to do with each other: to load a parcel there is an
// action for each place, and again for each load that the truck may have. A fact's cost is a minimum of sums,
// so it can be factored, as min(a+x, a+y, b+x, b+y) is into min(a, b) + min(x, y). The factors become
// extra facts, which many real ones share. Costs stay exactly the same, and the graph often shrinks tenfold.

// A term is what one operator needs, in order. Its cost is in there too, as a number just past the real facts.
type term []ground.Fact

// factorer builds a factored graph, whose operators it calls gates.
type factorer struct {
	facts, firstFactor ground.Fact
	uses               []int32 // by fact or cost: how many operators need it

	gates     []term
	gateIndex hashed.Index[ground.OperatorID]
	// ways lists the gates that give each fact, real or factor.
	ways        [][]ground.OperatorID
	factorIndex hashed.Index[ground.Fact]

	count []int32 // scratch, by fact or cost
	spare []term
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
	task, operators, dearest := g.Task, g.efforts, int32(0)
	for _, op := range operators {
		dearest = max(dearest, op.cost)
	}
	facts := ground.Fact(len(task.Facts))
	b := &factorer{facts: facts, firstFactor: facts + ground.Fact(dearest) + 1}
	b.ways, b.uses, b.count = make([][]ground.OperatorID, b.firstFactor), make([]int32, b.firstFactor), make([]int32, b.firstFactor)
	for f := range b.uses {
		if b.uses[f] = int32(len(operators)); f < len(g.users) {
			b.uses[f] = int32(len(g.users[f]))
		}
	}
	found := &origins{firstFactor: b.firstFactor, signatures: make([]uint64, len(operators))}
	var terms []term
	var store term
	for f := range neededFacts(task).All() {
		task.Source.Poll()
		terms, store = terms[:0], store[:0]
		for _, o := range task.Achievers[f] {
			start := len(store)
			store = append(store, task.Operators[o].Pre...)
			if cost := operators[o].cost; cost > 0 {
				store = append(store, facts+ground.Fact(cost))
			}
			t := store[start:len(store):len(store)]
			slices.Sort(t)
			t = slices.Compact(t)
			terms = append(terms, t)
			found.signatures[o] = t.signature()
		}
		ways := b.alternatives(terms)
		b.ways[f] = ways
	}
	for range 2 {
		b.shareRuns()
		task.Source.Poll()
	}
	found.needs = b.gates
	return b.graph(g, found)
}

// neededFacts is the goals, what their achievers need, and so on.
func neededFacts(task *ground.Task) ground.FactSet {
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

// alternatives returns gates of which the cheapest costs what the cheapest term does. It uses up the terms.
func (b *factorer) alternatives(terms []term) []ground.OperatorID {
	if slices.ContainsFunc(terms, func(t term) bool { return len(t) == 0 }) {
		return []ground.OperatorID{b.gate(nil)}
	}
	var gates []ground.OperatorID
	for _, size := range b.group(terms) {
		if size > 2 { // a factor costs more to explore than it would save on two
			gates = append(gates, b.product(terms[:size]))
		} else {
			for _, t := range terms[:size] {
				gates = append(gates, b.gate(t))
			}
		}
		terms = terms[size:]
	}
	slices.Sort(gates)
	return slices.Compact(gates)
}

// group sorts terms into runs that share a need, and returns the runs' sizes. A term goes by the need that is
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

	var order []ground.Fact
	for _, key := range keys {
		if b.count[key]++; b.count[key] == 1 {
			order = append(order, key)
		}
	}
	start := int32(0)
	for _, key := range order {
		sizes = append(sizes, b.count[key])
		b.count[key], start = start, start+b.count[key]
	}
	b.spare = append(b.spare[:0], terms...)
	for i, key := range keys {
		terms[b.count[key]] = b.spare[i]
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

// product returns a gate that needs what all the terms do, and a factor for the rest of them.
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
		return b.gate(common)
	}
	return b.gate(append(common, b.factorOf(b.alternatives(terms))))
}

func hashOf[T ~int32](ids []T) (hash uint64) {
	for _, id := range ids {
		hash = hashed.Mix(hash, uint64(id))
	}
	return hash
}

func (b *factorer) gate(needs term) ground.OperatorID {
	hash := hashOf(needs)
	if id := b.gateIndex.Find(hash, func(id ground.OperatorID) bool { return slices.Equal(b.gates[id], needs) }); id >= 0 {
		return id
	}
	b.gates = append(b.gates, slices.Clone(needs))
	return b.gateIndex.Add(hash)
}

// factorOf returns the fact that any of some gates gives.
func (b *factorer) factorOf(gates []ground.OperatorID) ground.Fact {
	hash := hashOf(gates)
	id := b.factorIndex.Find(hash, func(id ground.Fact) bool { return slices.Equal(b.ways[b.firstFactor+id], gates) })
	if id < 0 {
		id, b.ways = b.factorIndex.Add(hash), append(b.ways, gates)
	}
	return b.firstFactor + id
}

// shareRuns is for choices that are nearly the same, such as "any block but this one". It cuts each
// list of gates where their numbers pass a multiple of 8, and makes a factor of each run that is common.
func (b *factorer) shareRuns() {
	const shortest, fewest = 3, 4
	eachRun := func(gates []ground.OperatorID, visit func([]ground.OperatorID)) {
		for start, i := 0, 1; start < len(gates); i++ {
			if i == len(gates) || gates[i]/8 != gates[start]/8 {
				visit(gates[start:i:i])
				start = i
			}
		}
	}
	seen := map[uint64]int{}
	for _, gates := range b.ways {
		eachRun(gates, func(run []ground.OperatorID) {
			if len(run) >= shortest {
				seen[hashOf(run)]++
			}
		})
	}
	for f, gates := range b.ways {
		var shorter []ground.OperatorID
		eachRun(gates, func(run []ground.OperatorID) {
			if len(run) >= shortest && len(run) < len(gates) && seen[hashOf(run)] >= fewest {
				shorter = append(shorter, b.gate(term{b.factorOf(run)}))
			} else {
				shorter = append(shorter, run...)
			}
		})
		slices.Sort(shorter)
		b.ways[f] = shorter
	}
}

// graph lays out the gates for exploration.
func (b *factorer) graph(real *Graph, found *origins) *Graph {
	g := &Graph{Task: real.Task, layout: layout{negated: real.negated, origins: found, effectsAt: make([]int32, len(b.gates)+1)}}
	isCost := func(f ground.Fact) bool { return b.facts <= f && f < b.firstFactor }
	var needs term
	needsOf := func(o ground.OperatorID) []ground.Fact {
		needs = slices.DeleteFunc(append(needs[:0], b.gates[o]...), isCost)
		return needs
	}
	g.users = ground.ByFact(len(b.ways), len(b.gates), needsOf)
	for o, t := range b.gates {
		op := progress{missing: int32(len(t))}
		if i := slices.IndexFunc(t, isCost); i >= 0 {
			op = progress{op.missing - 1, int32(t[i] - b.facts)}
		}
		if g.efforts = append(g.efforts, op); op.missing == 0 {
			g.free = append(g.free, ground.OperatorID(o))
		}
	}
	g.countSteps()
	for _, gates := range b.ways {
		for _, o := range gates {
			g.effectsAt[o]++
		}
	}
	for o := range b.gates {
		g.effectsAt[o+1] += g.effectsAt[o]
	}
	g.effects = make([]ground.Fact, g.effectsAt[len(b.gates)])
	for f, gates := range slices.Backward(b.ways) {
		for _, o := range gates {
			g.effectsAt[o]--
			g.effects[g.effectsAt[o]] = ground.Fact(f)
		}
	}
	return g
}

// size is about the work of exploring all of a graph.
func (g *Graph) size() int {
	size := len(g.effects) + 2*len(g.efforts) + 15*len(g.users)
	for _, users := range g.users {
		size += 2 * len(users)
	}
	return size
}
