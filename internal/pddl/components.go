package pddl

import "math"

// components returns the strongly connected components of a graph, each after
// all those that it has an edge to. This is Tarjan's algorithm.
func components[ID ~int32](edges [][]ID) [][]ID {
	const done = math.MaxInt
	var (
		found [][]ID
		stack []ID
		low   = make([]int, len(edges)) // the least stack height a node reaches; 0 before its visit
		visit func(ID)
	)
	visit = func(node ID) {
		stack = append(stack, node)
		height := len(stack)
		low[node] = height
		for _, next := range edges[node] {
			if low[next] == 0 {
				visit(next)
			}
			low[node] = min(low[node], low[next])
		}
		if low[node] == height {
			component := append([]ID(nil), stack[height-1:]...)
			for _, member := range component {
				low[member] = done
			}
			found = append(found, component)
			stack = stack[:height-1]
		}
	}
	for node := range edges {
		if low[node] == 0 {
			visit(ID(node))
		}
	}
	return found
}
