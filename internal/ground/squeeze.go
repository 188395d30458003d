package ground

import (
	"context"
	"slices"

	"regpocl/internal/base/decimal"
)

// Compressed is a temporal task in which each step that nothing has to overlap is one
// classical action. A plan for it is a sequence of happenings, and most tasks have one
// if they have any plan. That it has none proves nothing.
type Compressed struct {
	*Task
	// Happenings is the task that it was made from.
	Happenings *Task
	// Classical says that every step is squeezed and there is no timed literal, so that any plan can be scheduled.
	Classical bool
}

// Compress builds the squeezed task. Its error is the cause of ctx.
func (t *Task) Compress(ctx context.Context) (s *Compressed, err error) {
	work := &budget{ctx: ctx}
	defer work.recover(&err)

	s = &Compressed{Happenings: t, Classical: len(t.Snaps.Literals) == 0}
	s.Task = &Task{Source: t.Source, Facts: slices.Clone(t.Facts), Goal: slices.Clone(t.Goal), Negations: slices.Clone(t.Negations)}
	if t.Numbers != nil {
		s.Numbers = t.Numbers.clone()
	}
	for _, r := range t.Rules {
		s.Rules = append(s.Rules, Rule{r.Head, slices.Clone(r.Body)})
	}
	initial := slices.Collect(t.FactsOf(t.Init).All())
	// token is a fact that holds at first.
	token := func(holds bool) []Fact {
		s.Facts = append(s.Facts, FactInfo{Kind: Running})
		if holds {
			initial = append(initial, Fact(len(s.Facts)-1))
		}
		return []Fact{Fact(len(s.Facts) - 1)}
	}
	squeezer := newSqueezer(t)
	for id := range ActionID(len(t.Actions)) {
		work.tick()
		switch a := t.copyOf(id); t.Actions[id].Snap() {
		case Instantaneous:
			s.Actions = append(s.Actions, a)
		case Start:
			end := t.copyOf(t.Actions[id].Timing.Other)
			if squeezer.merge(&a, &end) {
				s.Actions = append(s.Actions, a)
				continue
			}
			// It must have ended by the goal. Copies of it that overlap are left to the searches over happenings.
			idle := token(true)
			a.Pre, a.Del, end.Add = union(a.Pre, idle), union(a.Del, idle), union(end.Add, idle)
			s.Actions, s.Goal, s.Classical = append(s.Actions, a, end), append(s.Goal, idle...), false
		}
	}
	s.chainLiterals(token)
	s.Init = s.NewFactSet()
	s.Init.AddAll(initial)
	s.prune(false)
	s.setEfforts()
	s.index()
	s.Mutexes = &Mutexes{}
	s.findMutexes(work)
	s.dropImpossibleActions()
	s.addValues()
	return s, nil
}

// copyOf returns a classical action that stands for a happening, and shares no list with it.
func (t *Task) copyOf(id ActionID) Action {
	a := t.Actions[id]
	a.Pre, a.Add, a.Del, a.Effects = slices.Clone(a.Pre), slices.Clone(a.Add), slices.Clone(a.Del), slices.Clone(a.Effects)
	for i, e := range a.Effects {
		a.Effects[i] = Effect{slices.Clone(e.Cond), slices.Clone(e.Add), slices.Clone(e.Del), e.Off}
	}
	a.setUpdates(slices.Clone(a.Updates()))
	for i, u := range a.Updates() {
		a.Updates()[i].Cond = slices.Clone(u.Cond)
	}
	a.Timing = &Timing{Happenings: []ActionID{id}}
	return a
}

// chainLiterals lets a search take the timed literals about each atom in their order, when it likes.
func (s *Compressed) chainLiterals(token func(holds bool) []Fact) {
	t := s.Happenings
	mayNeed := t.NewFactSet()
	mayNeed.AddAll(t.Goal)
	defined := slices.ContainsFunc(t.Goal, func(f Fact) bool { return !t.IsBasic(f) })
	due := map[Fact][]Fact{} // by the atom's first fact
	var goals []Fact
	for _, id := range t.Snaps.Literals {
		t.Source.Poll()
		a := t.copyOf(id)
		changed := union(a.Add, a.Del)
		atom := slices.Min(changed)
		if due[atom] == nil {
			if due[atom] = token(true); defined || mayNeed.HasAny(changed) {
				goals = append(goals, atom)
			}
		}
		a.Pre, a.Del, due[atom] = slices.Clone(due[atom]), union(a.Del, due[atom]), token(false)
		a.Add = union(a.Add, due[atom])
		s.Actions = append(s.Actions, a)
	}
	// The goal must hold after the last of them.
	for _, atom := range goals {
		s.Goal = append(s.Goal, due[atom]...)
	}
}

// Expand returns the happenings of a sequence.
func (s *Compressed) Expand(happenings, sequence []ActionID) []ActionID {
	for _, a := range sequence {
		happenings = append(happenings, s.Actions[a].Timing.Happenings...)
	}
	return happenings
}

// squeezer joins starts to their ends.
type squeezer struct {
	task *Task
	// readers counts, by fact, the steps and rules that have a condition on it.
	readers []int
	inRules FactSet
}

func newSqueezer(t *Task) *squeezer {
	z := &squeezer{task: t, readers: make([]int, len(t.Facts)), inRules: t.NewFactSet()}
	for i := range t.Actions {
		a := &t.Actions[i]
		if a.Snap() == End {
			continue
		}
		read := a.reads()
		if a.Snap() == Start {
			read = union(read, t.Actions[a.Timing.Other].reads())
		}
		for _, f := range read {
			z.readers[f]++
		}
	}
	for _, r := range t.Rules {
		z.inRules.AddAll(r.Body)
	}
	return z
}

func (a *Action) reads() []Fact {
	facts := a.Pre
	for _, e := range a.Effects {
		facts = union(facts, e.Cond)
	}
	for _, u := range a.Updates() {
		facts = union(facts, u.Cond)
	}
	return facts
}

func meet(a, b []Fact) bool {
	return slices.ContainsFunc(a, func(f Fact) bool { return slices.Contains(b, f) })
}

// maySqueeze says no if another step could need what holds only while this one
// runs, or if the end depends on the start in a way that one action cannot say.
func (z *squeezer) maySqueeze(start, end *Action) bool {
	reads, own := end.reads(), union(start.reads(), end.reads())
	for _, f := range start.mayAdd() {
		others := z.readers[f]
		if slices.Contains(own, f) {
			others--
		}
		if slices.Contains(end.mayDelete(), f) && (others > 0 || z.inRules.Has(f)) {
			return false
		}
	}
	written := union(start.mayAdd(), start.mayDelete())
	defined := slices.ContainsFunc(reads, func(f Fact) bool { return !z.task.IsBasic(f) })
	endsWrite := union(end.mayAdd(), end.mayDelete())
	return !z.sharesVariables(start, end) && !slices.ContainsFunc(end.Updates(), func(u Update) bool { return meet(u.Cond, written) }) &&
		!meet(start.Del, end.Pre) && (!defined || !z.inRules.HasAny(written)) &&
		!slices.ContainsFunc(start.Effects, func(e Effect) bool { return meet(union(e.Add, e.Del), union(reads, endsWrite)) }) &&
		!slices.ContainsFunc(end.Effects, func(e Effect) bool { return meet(union(e.Cond, e.Del), written) })
}

// sharesVariables reports whether the end depends on a value that the start changes, or may.
func (z *squeezer) sharesVariables(start, end *Action) (shares bool) {
	look := func(v Variable, _ bool) {
		shares = shares || slices.ContainsFunc(start.Updates(), func(u Update) bool { return u.Variable == v })
	}
	for _, u := range end.Updates() {
		// Others can wait for the whole of a step that borrows, but may need one that lends while it runs.
		if u.Value.eachVariable(look); u.Assigns || len(z.task.helped(start.Updates())) > 0 {
			look(u.Variable, true)
		}
	}
	for _, f := range end.reads() {
		if z.task.IsNumericCondition(f) {
			z.task.Facts[f].Comparison.eachVariable(look)
		} else if !z.task.IsBasic(f) && len(start.Updates()) > 0 {
			return true
		}
	}
	return shares
}

// merge makes start do what it and end do in turn, if it may.
func (z *squeezer) merge(start, end *Action) bool {
	if !z.maySqueeze(start, end) {
		return false
	}
	running := []Fact{z.task.Actions[start.Timing.Happenings[0]].Timing.Running}
	start.Pre = union(start.Pre, without(end.Pre, start.Add))
	start.Add = union(without(start.Add, end.Del), end.Add)
	start.Del = without(union(start.Del, end.Del), running)
	start.setUpdates(append(start.Updates(), end.Updates()...))
	start.Cost = start.Cost.Add(end.Cost)
	start.Effects = append(start.Effects, end.Effects...)
	start.Timing.Happenings = append(start.Timing.Happenings, end.Timing.Happenings...)
	start.simplify()
	return true
}

// weighHappenings gives each step, at its start, its part of the metric if no other overlapped it.
func (t *Task) weighHappenings() {
	metric := t.Source.Metric
	if metric.Expression != nil {
		metric.Time, metric.Cost = t.Snaps.price, decimal.Int(1)
	}
	for i := range t.Actions {
		a := &t.Actions[i]
		if a.Cost = metric.Cost.Mul(a.Cost); a.Snap() == Start {
			a.Cost = a.Cost.Add(metric.Time.Mul(max(a.Timing.Min, a.Timing.Usual).Number()))
		}
		a.Cost = decimal.Max(a.Cost, decimal.Number{})
	}
}
