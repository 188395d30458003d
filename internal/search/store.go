package search

// This file has the list in which a search keeps its nodes.

// NodeID numbers the nodes of a search.
type NodeID int32

// NoNode is the parent of a root.
const NoNode NodeID = -1

const chunkSize = 1 << 14

// Store is a list of nodes that grows in chunks, so that it never needs twice its memory.
type Store[T any] struct {
	chunks [][]T
	len    int
}

// Len counts the nodes.
func (s *Store[T]) Len() int { return s.len }

// At returns a pointer that is valid until the next Add.
func (s *Store[T]) At(id NodeID) *T { return &s.chunks[uint32(id)/chunkSize][uint32(id)%chunkSize] }

// Add appends a node.
func (s *Store[T]) Add(node T) NodeID {
	chunk := s.len / chunkSize
	if chunk == len(s.chunks) {
		// The first chunk grows gradually, since most searches are small.
		s.chunks = append(s.chunks, make([]T, 0, min(chunk, 1)*chunkSize))
	}
	s.chunks[chunk] = append(s.chunks[chunk][:s.len%chunkSize], node)
	s.len++
	return NodeID(s.len - 1)
}

// Put sets a node. If the list is too short, it first fills it with zero values.
func (s *Store[T]) Put(id NodeID, node T) {
	var zero T
	for s.len <= int(id) {
		s.Add(zero)
	}
	*s.At(id) = node
}

// Truncate forgets all but the first n nodes, and keeps their memory.
func (s *Store[T]) Truncate(n int) { s.len = n }
