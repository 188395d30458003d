package relational

import (
	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
)

// Scene is a graph of objects, joined by the atoms that it shows, and the sum of
// the weights of all patterns that match in it. A change costs only what it touches:
// its objects and, if their sets of labels change, their edges. Each goroutine needs its own.
type Scene struct {
	task *ground.Task
	colouring
	shapes  []*shape // by predicate, form and status; on demand
	numeric map[Label]*shape

	slots   []slot // two for each fact: what it is, and how it is needed
	pending []slotID

	objects []object // the last stands for the world, which atoms without arguments describe
	touched []pddl.ObjectID
	edges   []edge // the first is unused, so that 0 can end a list
	free    edgeID
	fresh   []edgeID
	steps   []stepCount // by action schema
}

type (
	slotID int32
	edgeID int32
)

type slot struct {
	shown, wanted Status
	edges         edgeID
}

type object struct {
	labels []labelCount
	// labelHash hashes the set of labels, and joinHash those of them that matter to edges.
	labelHash, joinHash uint64
	colouredJoinHash    uint64
	colour              colourID
	edges               []edgeID
	touched             bool
}

type labelCount struct {
	label labelID
	count int32
}

type edge struct {
	label  labelID
	ends   [2]pddl.ObjectID
	places [2]int32 // in its ends' lists
	colour colourID
	next   edgeID // of the same atom, or free
}

// NewScene shows the task's types and static atoms, and no fact.
func NewScene(task *ground.Task, vocabulary *Vocabulary) *Scene {
	source := task.Source
	s := &Scene{
		task: task, colouring: newColouring(vocabulary), shapes: make([]*shape, len(source.Predicates)*int(forms)*int(statuses)),
		numeric: map[Label]*shape{}, slots: make([]slot, 2*len(task.Facts)), objects: make([]object, len(source.Objects)+1), edges: make([]edge, 1),
	}
	s.work = search.Work(work.SceneSetUpFact * len(task.Facts))
	s.showStatic()
	return s
}

// Work is the work done so far.
func (s *Scene) Work() search.Work { return s.work }

// Show gives a fact a status other than a need, or Absent.
func (s *Scene) Show(f ground.Fact, status Status) { s.want(2*slotID(f), status) }

// Need makes a fact Usable, Open or Absent as an open condition.
func (s *Scene) Need(f ground.Fact, status Status) { s.want(2*slotID(f)+1, status) }

// want only notes a change, since most are undone before the next Score.
func (s *Scene) want(id slotID, status Status) {
	slot := &s.slots[id]
	if slot.wanted == slot.shown && status != slot.shown {
		s.pending = append(s.pending, id)
	}
	slot.wanted = status
}

// Score sums the weights of all matches.
func (s *Scene) Score() int64 {
	s.work += search.Work(work.SceneScore + work.ScenePendingFact*len(s.pending))
	for _, id := range s.pending {
		if slot := &s.slots[id]; slot.wanted != slot.shown {
			s.applyChange(ground.Fact(id/2), slot)
		}
	}
	for _, id := range s.touched {
		s.recolourObject(&s.objects[id])
	}
	for _, id := range s.fresh {
		if e := &s.edges[id]; e.colour == blank {
			s.recolourEdge(e)
		}
	}
	s.pending, s.touched, s.fresh = s.pending[:0], s.touched[:0], s.fresh[:0]
	return s.score
}

func (s *Scene) applyChange(f ground.Fact, slot *slot) {
	if info, form := Describe(s.task, f); info != nil {
		s.relabel(s.shapeFor(info, form, slot.shown), info.Args, -1)
		s.unjoin(slot.edges)
		shape := s.shapeFor(info, form, slot.wanted)
		s.relabel(shape, info.Args, 1)
		slot.edges = s.join(shape, info.Args)
	}
	slot.shown = slot.wanted
	s.work += work.SceneChangeFact
}

func (s *Scene) relabel(shape *shape, args []pddl.ObjectID, change int32) {
	for place, label := range shape.labels {
		if label == 0 {
			continue
		}
		id := pddl.ObjectID(len(s.objects) - 1)
		if len(args) > 0 {
			id = args[place]
		}
		s.count(id, label, change)
	}
}

// count changes the number of atoms that give an object a label.
func (s *Scene) count(id pddl.ObjectID, label labelID, change int32) {
	o := &s.objects[id]
	i := 0
	for i < len(o.labels) && o.labels[i].label != label {
		i++
	}
	s.work += search.Work(work.SceneCountLabel + i)
	switch {
	case i == len(o.labels):
		o.labels = append(o.labels, labelCount{label, change})
	case o.labels[i].count+change == 0:
		o.labels[i] = o.labels[len(o.labels)-1]
		o.labels = o.labels[:len(o.labels)-1]
	default:
		o.labels[i].count += change
		return // the set of labels is the same
	}
	o.labelHash ^= label.hash()
	if s.vocabulary.joined[label] {
		o.joinHash ^= label.hash()
	}
	if !o.touched {
		o.touched = true
		s.touched = append(s.touched, id)
	}
}

// join adds an atom's edges, and returns the first.
func (s *Scene) join(shape *shape, args []pddl.ObjectID) (first edgeID) {
	for _, j := range shape.joins {
		id := s.free
		if id == 0 {
			id = edgeID(len(s.edges))
			s.edges = append(s.edges, edge{})
		}
		e := &s.edges[id]
		s.free = e.next
		*e = edge{label: j.label, ends: [2]pddl.ObjectID{args[j.a], args[j.b]}, next: first}
		for side, end := range e.distinctEnds() {
			o := &s.objects[end]
			e.places[side] = int32(len(o.edges))
			o.edges = append(o.edges, id)
		}
		first = id
		s.fresh = append(s.fresh, id)
		s.work += work.SceneAddEdge
	}
	return first
}

// unjoin removes an atom's edges, given the first, and puts them on the free list.
func (s *Scene) unjoin(id edgeID) {
	for id != 0 {
		e := &s.edges[id]
		s.recolour(&e.colour, blank)
		for side, end := range e.distinctEnds() {
			o := &s.objects[end]
			last := o.edges[len(o.edges)-1]
			o.edges[e.places[side]] = last
			o.edges = o.edges[:len(o.edges)-1]
			if moved := &s.edges[last]; moved.ends[0] == end {
				moved.places[0] = e.places[side]
			} else {
				moved.places[1] = e.places[side]
			}
		}
		next := e.next
		e.next = s.free
		s.free = id
		id = next
	}
}

func (e *edge) distinctEnds() []pddl.ObjectID {
	if e.ends[0] == e.ends[1] {
		return e.ends[:1]
	}
	return e.ends[:]
}

func (s *Scene) recolourObject(o *object) {
	o.touched = false
	s.recolour(&o.colour, s.objectColour(o))
	if o.joinHash != o.colouredJoinHash {
		o.colouredJoinHash = o.joinHash
		for _, id := range o.edges {
			s.recolourEdge(&s.edges[id])
		}
	}
}

func (s *Scene) recolourEdge(e *edge) {
	s.recolour(&e.colour, s.edgeColour(e.label, &s.objects[e.ends[0]], &s.objects[e.ends[1]]))
}
