// Package goalorder learns which goals must be achieved before which, from plans.
//
// Two goals are related if they share an object, or if an atom of the initial state
// joins an object of one to an object of the other. A Rule is a relation whose goals
// nearly always came in the same order.
package goalorder

import (
	"cmp"
	"errors"
	"fmt"

	"regpocl/internal/ground"
	"regpocl/internal/learn/relational"
	"regpocl/internal/pddl"
)

// Rule says that a goal like First comes before a goal like Then. Without When they
// share ?a. With it, First has ?a, Then has ?b, and When holds at the start.
type Rule struct {
	First relational.Atom `json:"first"`
	Then  relational.Atom `json:"then"`
	When  relational.Atom `json:"when,omitzero"`
}

func (r Rule) isJoined() bool { return r.When != relational.Atom{} }

func (r Rule) String() string {
	if r.isJoined() {
		return fmt.Sprintf("%v before %v when %v", r.First, r.Then, r.When)
	}
	return fmt.Sprintf("%v before %v", r.First, r.Then)
}

// WellFormed reports a rule that no two goals could match.
func (r Rule) WellFormed() error {
	shares := !r.isJoined() && r.Then.A > 0 && r.Then.B == 0
	joins := r.When.A > 0 && r.When.B > 0 && r.When.Form == relational.Positive && r.Then.A == 0 && r.Then.B > 0
	if r.First.A == 0 || r.First.B > 0 || !shares && !joins {
		return errors.New(`"first" and "then" must share ?a, or have ?a and ?b with both in "when"`)
	}
	return nil
}

// Check reports a predicate that the domain lacks.
func (r Rule) Check(domain *pddl.Task) error {
	err := cmp.Or(r.First.Check(domain), r.Then.Check(domain))
	if err == nil && r.isJoined() {
		return r.When.Check(domain)
	}
	return err
}

// An object in more than mostSharers goals, such as a colour, would relate everything to everything, and is left out.
const mostSharers = 8

// mention is an object's place in a goal.
type mention struct {
	goal int
	atom relational.Atom
}

// eachRelated visits each ordered pair of the task's goals, once for each rule that it matches.
func eachRelated(task *ground.Task, visit func(first, then int, rule Rule)) {
	source := task.Source
	mentions := make([][]mention, len(source.Objects))
	for g, f := range task.Goal {
		if info, form := relational.Describe(task, f); info != nil {
			for place, object := range info.Args {
				atom := relational.Atom{Symbol: relational.SymbolFor(source, info, form), A: place + 1}
				mentions[object] = append(mentions[object], mention{g, atom})
			}
		}
	}
	pair := func(a, b pddl.ObjectID, when relational.Atom) {
		if max(len(mentions[a]), len(mentions[b])) > mostSharers {
			return
		}
		for _, first := range mentions[a] {
			for _, then := range mentions[b] {
				if a != b {
					then.atom.A, then.atom.B = 0, then.atom.A
				}
				if first.goal != then.goal {
					visit(first.goal, then.goal, Rule{first.atom, then.atom, when})
				}
			}
		}
	}
	for object := range pddl.ObjectID(len(mentions)) {
		pair(object, object, relational.Atom{})
	}
	for _, atom := range source.Init {
		for i, a := range atom.Args {
			for j, b := range atom.Args {
				if a.Object != b.Object {
					pair(a.Object, b.Object, relational.Atom{Symbol: relational.SymbolOf(source, atom.Predicate, relational.Positive), A: i + 1, B: j + 1})
				}
			}
		}
	}
}
