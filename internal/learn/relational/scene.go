package relational

import (
	"regpocl/internal/ground"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
)

// Scene is a graph of objects, joined by the atoms that it shows, and the sum of
// the weights of all patterns that match in it. A change costs only what it touches:
// its objects and, if their sets of labels change, their edges. Each goroutine needs its own.
type Scene struct {
	task *ground.Task
	palette
	shapes  []*shape // by predicate, form and status; on demand
	numeric map[Label]*shape

	slots   []slot // two for each fact: what it is, and how it is needed
	pending []slotID

	objects []object // the last stands for the world, which atoms without arguments describe
	touched []pddl.ObjectID
	edges   []edge // the first is none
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
	// role hashes the set of labels, and joinRole those of them that matter to edges.
	role, joinRole   uint64
	colouredJoinRole uint64
	colour           colourID
	edges            []edgeID
	touched          bool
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
		task: task, palette: newPalette(vocabulary), shapes: make([]*shape, len(source.Predicates)*int(forms)*int(statuses)),
		numeric: map[Label]*shape{}, slots: make([]slot, 2*len(task.Facts)), objects: make([]object, len(source.Objects)+1), edges: make([]edge, 1),
	}
	s.work = search.Work(4 * len(s.slots))
	s.showBackground()
	return s
}

// Work is the work done so far.
func (s *Scene) Work() search.Work { return s.work }

// Show gives a fact a status other than a need, or Absent.
func (s *Scene) Show(f ground.Fact, status Status) { s.want(2*slotID(f), status) }

// Need makes a fact Usable, Open or Absent as an open condition.
func (s *Scene) Need(f ground.Fact, status Status) { s.want(2*slotID(f)+1, status) }

// want only takes note, since most changes are undone before anyone looks.
func (s *Scene) want(id slotID, status Status) {
	slot := &s.slots[id]
	if slot.wanted == slot.shown && status != slot.shown {
		s.pending = append(s.pending, id)
	}
	slot.wanted = status
}

// Score sums the weights of all matches.
func (s *Scene) Score() int64 {
	s.work += search.Work(10 + 5*len(s.pending))
	for _, id := range s.pending {
		if slot := &s.slots[id]; slot.wanted != slot.shown {
			s.redraw(ground.Fact(id/2), slot)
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

func (s *Scene) redraw(f ground.Fact, slot *slot) {
	if info, form := Describe(s.task, f); info != nil {
		s.relabel(s.shapeFor(info, form, slot.shown), info.Args, -1)
		s.unjoin(slot.edges)
		shape := s.shapeFor(info, form, slot.wanted)
		s.relabel(shape, info.Args, 1)
		slot.edges = s.join(shape, info.Args)
	}
	slot.shown = slot.wanted
	s.work += 30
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

func (s *Scene) count(id pddl.ObjectID, label labelID, change int32) {
	o, i := &s.objects[id], 0
	for i < len(o.labels) && o.labels[i].label != label {
		i++
	}
	s.work += search.Work(10 + i)
	if i == len(o.labels) {
		o.labels = append(o.labels, labelCount{label, change})
	} else if o.labels[i].count += change; o.labels[i].count == 0 {
		o.labels[i] = o.labels[len(o.labels)-1]
		o.labels = o.labels[:len(o.labels)-1]
	} else {
		return
	}
	if o.role ^= label.hash(); s.vocabulary.joined[label] {
		o.joinRole ^= label.hash()
	}
	if !o.touched {
		o.touched, s.touched = true, append(s.touched, id)
	}
}

// join adds an atom's edges, and returns the first.
func (s *Scene) join(shape *shape, args []pddl.ObjectID) (first edgeID) {
	for _, j := range shape.joins {
		id := s.free
		if id == 0 {
			id, s.edges = edgeID(len(s.edges)), append(s.edges, edge{})
		}
		e := &s.edges[id]
		s.free = e.next
		*e = edge{label: j.label, ends: [2]pddl.ObjectID{args[j.a], args[j.b]}, next: first}
		for side, end := range e.distinctEnds() {
			o := &s.objects[end]
			e.places[side], o.edges = int32(len(o.edges)), append(o.edges, id)
		}
		first, s.fresh = id, append(s.fresh, id)
		s.work += 30
	}
	return first
}

func (s *Scene) unjoin(id edgeID) {
	for id != 0 {
		e := &s.edges[id]
		s.repaint(&e.colour, blank)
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
		id, e.next, s.free = e.next, s.free, id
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
	s.repaint(&o.colour, s.objectColour(o))
	if o.joinRole != o.colouredJoinRole {
		o.colouredJoinRole = o.joinRole
		for _, id := range o.edges {
			s.recolourEdge(&s.edges[id])
		}
	}
}

func (s *Scene) recolourEdge(e *edge) {
	s.repaint(&e.colour, s.edgeColour(e.label, &s.objects[e.ends[0]], &s.objects[e.ends[1]]))
}
