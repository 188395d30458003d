package repair

// A placeholder keeps the place of a step that has been taken out. It needs nothing and costs nothing, but has the
// step's effects, so that the later steps stay in the plan. The causal links that start at it are open conditions.

// placeholderFlag marks the id of the operator that a placeholder stands for.
const placeholderFlag operatorID = 1 << 30

func (id operatorID) placeholder() operatorID { return id | placeholderFlag }

func (id operatorID) isPlaceholder() bool { return id&placeholderFlag != 0 }

func (id operatorID) replaced() operatorID { return id &^ placeholderFlag }

// pretend gives the state an operator's effects, but for those that connectors can make up for.
func (s *state) pretend(o *operator) {
	id := o.action
	shifts := o.free != noVariable && s.targets[o.variants].shifts
	if shifts {
		r := s.route(s.targets[o.variants], s.value(o.free))
		shifts = r.found && r.first == nil
		if shifts {
			id = r.variant
		}
	}
	a := &s.actions[id]
	hasOthers := !a.plain && s.applyConditionally(&s.task.Actions[id], supplies)
	for _, set := range a.sets {
		if set.variable != o.moves && (set.variable != o.free || shifts) {
			s.set(set, supplies)
		}
	}
	if hasOthers {
		s.addFired(supplies)
	}
}

// withPlaceholders lists the plan's operators, with a placeholder for each that is removed or only served those.
func (r *ruiner) withPlaceholders(list []operatorID) []operatorID {
	r.survivors(list)
	list = r.appendOperators(list[:0])
	for i := range list {
		list[i] = list[i].placeholder()
	}
	for _, i := range r.origins {
		list[i] = list[i].replaced()
	}
	return list
}
