package ground

import "slices"

// mostImplied bounds the goals that are added, since each is compared in every state.
const mostImplied = 1500

// addImpliedGoals adds the sums of numeric goals in which a variable cancels out: from
// a < b and b < c, that a < c. They change no plan. But an estimate that adds up the gaps
// is level when a step closes one and opens the next, and with these it falls.
func (b *builder) addImpliedGoals() {
	isLinear := func(f Fact) bool {
		return b.task.IsNumericCondition(f) && len(b.task.Facts[f].Comparison.Products) == 0
	}
	stated := slices.DeleteFunc(slices.Clone(b.task.Goal), func(f Fact) bool { return !isLinear(f) })
	all, known := slices.Clone(stated), map[Fact]bool{}
	for _, f := range stated {
		known[f] = true
	}
	for i := 0; i < len(all); i++ {
		for _, f := range stated {
			if b.work.literal(); len(all)-len(stated) >= mostImplied {
				break
			}
			p, q := b.task.Facts[all[i]].Comparison, b.task.Facts[f].Comparison
			if !cancels(p, q) {
				continue
			}
			exact := p.exact.plus(one, *q.exact)
			exact.terms = slices.DeleteFunc(exact.terms, func(t term) bool { return t.weight.Sign() == 0 })
			if len(exact.terms) != 2 {
				continue
			}
			sum := quantityOf(exact)
			if b.hasGoalOn(all, sum) {
				continue
			}
			implied := b.compared(Comparison{Expression: sum, Strict: p.Strict || q.Strict, Text: "(and " + p.Text + " " + q.Text + ")"}, nil)
			if !known[implied] {
				known[implied], all = true, append(all, implied)
			}
		}
	}
	b.task.Goal = append(slices.Clip(b.task.Goal), all[len(stated):]...)
}

// cancels reports whether a variable seems to drop out of the sum of two comparisons. The sum is implied either way.
func cancels(p, q *Comparison) bool {
	return slices.ContainsFunc(p.Terms, func(t Term) bool { return t.Weight != 0 && q.Weight(t.Variable) == -t.Weight })
}

// hasGoalOn keeps a cycle of goals from giving ever more that differ only in their constants.
func (b *builder) hasGoalOn(goals []Fact, q Expression) bool {
	return slices.ContainsFunc(goals, func(f Fact) bool { return slices.Equal(b.task.Facts[f].Comparison.Terms, q.Terms) })
}
