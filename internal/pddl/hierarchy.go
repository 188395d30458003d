package pddl

import "slices"

// This file answers questions about subtypes.

// anyObject is the type object, to which everything belongs.
const anyObject TypeID = 0

// hierarchy is the graph of types. A type may have several parents, and an
// either is a parent of its alternatives. Edges to object are left out.
type hierarchy struct {
	parents, children [][]TypeID

	undeclared map[TypeID]bool // types of objects that :types lacks; true once a variable has it too
	overlaps   map[[2]TypeID]bool
	members    int // in all types together

	visited []int // by TypeID, the last walk to reach it
	walks   int
	steps   int // in all walks together
}

func (h *hierarchy) add() {
	h.parents = append(h.parents, nil)
	h.children = append(h.children, nil)
	h.visited = append(h.visited, 0)
}

func (h *hierarchy) link(child, parent TypeID) {
	if parent != anyObject && parent != child {
		h.parents[child] = append(h.parents[child], parent)
		h.children[parent] = append(h.children[parent], child)
	}
}

// above returns the types given and their supertypes.
func (h *hierarchy) above(types ...TypeID) []TypeID {
	return h.walk(h.parents, append(slices.Clip(types), anyObject))
}

// walk returns each type that edges lead to from start, once, start included.
func (h *hierarchy) walk(edges [][]TypeID, start []TypeID) []TypeID {
	h.walks++
	var reached []TypeID
	visit := func(types []TypeID) {
		h.steps += len(types)
		for _, t := range types {
			if h.visited[t] != h.walks {
				h.visited[t] = h.walks
				reached = append(reached, t)
			}
		}
	}
	visit(start)
	for i := 0; i < len(reached); i++ {
		visit(edges[reached[i]])
	}
	return reached
}

// exhausted reports that the hierarchy is so tangled that comparing more types
// would take quadratic time. Comparisons only serve messages, so they can stop.
func (h *hierarchy) exhausted() bool { return h.steps > maxMemberships }

// overlap reports whether two types have a subtype in common.
func (h *hierarchy) overlap(a, b TypeID) bool {
	if a == b || a == anyObject || b == anyObject || h.exhausted() {
		return true
	}
	result, known := h.overlaps[[2]TypeID{a, b}]
	if !known {
		below := h.walk(h.children, []TypeID{a})
		result = slices.Contains(below, anyObject) || slices.Contains(h.above(below...), b)
		h.overlaps[[2]TypeID{a, b}] = result
	}
	return result
}

// related reports whether two types have a supertype in common that not every object has.
func (h *hierarchy) related(a, b TypeID) bool {
	if h.exhausted() {
		return true
	}
	aboveA, aboveB := h.above(a), h.above(b)
	return len(aboveA)+len(aboveB)-len(h.above(a, b)) > len(h.above())
}
