package repair

import (
	"slices"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/search"
)

// window is a stretch of a plan as a task of its own: it starts from the state before the stretch, and its goals are the
// causal links that leave it. A move within it then costs no more in a long plan than in a short one.
type window struct {
	*model
	values ground.Values
	clocks []clock
	goals  []operatorID
	// beyond is what the steps after the window want of each variable. Once the window's steps use a variable, a goal stands for that.
	beyond []outlook
	// watched lists the variables that they have used. It is nil in a window of the whole plan.
	watched   []variable
	isWatched []bool
	// last is the state at the window's end, as it was cut.
	last ground.Values
	// concurrency is about how many steps run at a time.
	concurrency float64
	// firstGoal is where the window's own goal operators begin among the model's.
	firstGoal int
}

// wholeWindow has the task's own initial state and goals.
func wholeWindow(m *model) *window {
	w := &window{model: m, values: m.initial, clocks: make([]clock, len(m.variables)), concurrency: 1}
	w.beyond = slices.Repeat([]outlook{unused}, len(m.variables))
	var arena assignments
	for _, f := range m.task.Goal {
		w.addGoal(m.compileCondition([]ground.Fact{f}, &arena))
	}
	w.firstGoal = len(m.operators)
	return w
}

// addGoal puts a goal that connectors may reach before the others, which those could spoil.
func (w *window) addGoal(c condition) *operator {
	id := w.newOperator(c, ground.NoAction)
	if len(c.needs) > 0 && w.variables[c.needs[0].variable].conditional {
		w.goals = slices.Insert(w.goals, 0, id)
	} else {
		w.goals = append(w.goals, id)
	}
	return &w.operators[id]
}

// cutWindow makes a window of some steps of a whole plan. It ends the life of the one before.
func cutWindow(whole *plan, from, to int) *window {
	m := whole.model
	m.operators = m.operators[:whole.window.firstGoal]
	w := &window{model: m, watched: []variable{}, isWatched: make([]bool, len(m.variables)), concurrency: whole.window.concurrency}
	whole.lookAhead(to, nil)
	w.last = slices.Clone(whole.values)
	w.beyond = make([]outlook, len(m.variables))
	for v := range variable(len(m.variables)) {
		o := *whole.ahead(v)
		if o.live && !m.isNumeric(v) {
			o.target = m.targetOf(assignment{v, w.wanted(v, o)})
		}
		w.beyond[v] = o
	}
	whole.seek(from)
	w.values, w.clocks = slices.Clone(whole.values), slices.Clone(whole.clocks)
	w.watch(whole.records[whole.before(from).accessesEnd:whole.before(to).accessesEnd])
	m.work += work.RepairAccess * search.Work(len(m.variables))
	return w
}

// wanted is the value at which the window must leave a variable. Where connectors take it from there
// to the next step, they become part of the window, so that it can end wherever that is cheapest.
func (w *window) wanted(v variable, o outlook) value {
	last := value(w.last[v])
	info := &w.variables[v]
	if o.target == noTarget || !info.hasConnectors() || info.conditional || w.timed {
		return last
	}
	r := w.route(w.targets[o.target], last)
	if r.found {
		w.last[v] = uint64(r.end)
	}
	return value(w.last[v])
}

// watch makes a goal of what the later steps want of each variable that is new to the window.
func (w *window) watch(records []record) {
	if w.watched == nil {
		return
	}
	for i := range records {
		v := records[i].variable
		if w.isWatched[v] {
			continue
		}
		w.isWatched[v] = true
		w.watched = append(w.watched, v)
		o := &w.beyond[v]
		switch {
		case !o.live:
		case w.isNumeric(v):
			w.addGoal(condition{}).bound = &bound{v, w.last[v]}
		default:
			w.addGoal(condition{needs: []assignment{{v, value(w.last[v])}}})
		}
		o.live, o.target = false, noTarget
	}
}

// endAfter is when the steps after the window can be over, as far as they depend on a state at its end.
func (w *window) endAfter(s *state) (end float64) {
	for _, v := range w.watched {
		end = max(end, s.clocks[v].written+w.beyond[v].written.toEnd, s.clocks[v].released+w.beyond[v].released.toEnd)
	}
	s.work += work.RepairPass * search.Work(len(w.watched))
	return end
}
