package relational

import "regpocl/internal/base/hashed"

// stepCount is a scene's steps of one action schema.
type stepCount struct {
	count  int32
	colour colourID
}

// CountSteps shows how many steps of each of the domain's action schemas a plan has.
func (s *Scene) CountSteps(counts []int32) {
	if s.steps == nil {
		s.steps = make([]stepCount, len(counts))
		for i, schema := range s.task.Source.Actions {
			if label := s.vocabulary.label(Label{Step, Atom{Symbol: Symbol{Predicate: schema.Name}}}); label != 0 {
				id, isNew := s.find(hashed.Mix(label.hash(), 0))
				s.steps[i].colour = id
				if isNew {
					s.match(id, key{0, label, 0})
				}
			}
		}
	}
	for i, count := range counts {
		if shown := &s.steps[i]; shown.count != count {
			s.add(shown.colour, count-shown.count)
			shown.count = count
		}
	}
}
