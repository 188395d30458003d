package validate

import (
	"fmt"

	"regpocl/internal/plan"
	"regpocl/internal/plan/semantics"
)

// threats holds, by literal, the links and the steps that may undo them, as far as the steps have been taken.
type threats struct {
	*proof
	links             [][]*link
	undoers           [][]int
	demoted, promoted *plan.Sweeper[semantics.Literal]
	err               error
}

// checkThreats takes the steps in turn. One that may undo a literal must follow the consumers of its
// links so far, and must precede the producers of those to come.
func (f *proof) checkThreats() error {
	into := make([][]*link, len(f.ids)+1)
	for k := range f.links {
		consumer := f.place(f.links[k].To)
		into[consumer] = append(into[consumer], &f.links[k])
	}
	t := threats{
		proof: f, links: make([][]*link, f.in.Facts.Literals()), undoers: make([][]int, f.in.Facts.Literals()),
		demoted: plan.NewSweeper[semantics.Literal](f.order), promoted: plan.NewSweeper[semantics.Literal](f.order),
	}
	for i := 0; i < len(into) && t.err == nil; i++ {
		f.in.Poll()
		for _, l := range into[i] {
			t.addLink(l)
		}
		if i < len(f.ids) {
			t.addStep(i)
		}
	}
	return t.err
}

func (t *threats) addLink(l *link) {
	t.links[l.literal] = append(t.links[l.literal], l)
	switch undoers := t.undoers[l.literal]; {
	case len(undoers) == 0 || t.err != nil:
	case l.From == plan.Start:
		t.unprotected(l, undoers[0])
	default:
		t.demoted.SweepSteps(l.literal, undoers, t.place(l.From), func(undoer int) { t.unprotected(l, undoer) })
	}
}

func (t *threats) addStep(i int) {
	for _, c := range t.in.Steps[i].Changes {
		if t.known[i].Holds(c.When.Not()) {
			continue
		}
		undone := c.Literal.Not()
		links := t.links[undone]
		t.undoers[undone] = append(t.undoers[undone], i)
		t.promoted.Sweep(undone, len(links), func(k int) int { return t.place(links[k].To) }, i, func(k int) bool {
			t.unprotected(links[k], i)
			return false
		})
	}
}

func (t *threats) unprotected(l *link, undoer int) {
	if t.err == nil {
		t.err = t.broken(l.Link, fmt.Errorf("it is unprotected: %s may come between them and undo the fact", t.describe(t.ids[undoer])))
	}
}
