package relational

import (
	"strings"

	"regpocl/internal/base/work"
	"regpocl/internal/ground"
	"regpocl/internal/ground/reach"
	"regpocl/internal/pddl"
	"regpocl/internal/search"
)

// shape is what an atom of one symbol and status adds to a scene.
type shape struct {
	labels []labelID // by argument
	joins  []join
}

type join struct {
	label labelID
	a, b  int
}

// mostJoined keeps the edges of a long atom few: only its first arguments are joined.
const mostJoined = 4

func (s *Scene) shapeFor(info *ground.FactInfo, form Form, status Status) *shape {
	if form != Numeric {
		return s.shapeOf(info.Predicate, form, status)
	}
	label := Label{status, Atom{Symbol: SymbolFor(s.task.Source, info, form)}}
	if s.numeric[label] == nil {
		s.numeric[label] = s.vocabulary.shape(label.Symbol, status)
	}
	return s.numeric[label]
}

func (s *Scene) shapeOf(p pddl.PredicateID, form Form, status Status) *shape {
	if status == Holds {
		form = Positive // see State.chooseShown
	}
	kept := &s.shapes[(int(p)*int(forms)+int(form))*int(statuses)+int(status)]
	if *kept == nil {
		*kept = s.vocabulary.shape(SymbolOf(s.task.Source, p, form), status)
	}
	return *kept
}

func (v *Vocabulary) shape(symbol Symbol, status Status) *shape {
	sh := &shape{}
	if status == Absent {
		return sh
	}
	for a := min(1, symbol.Arity); a <= symbol.Arity; a++ {
		sh.labels = append(sh.labels, v.label(Label{status, Atom{symbol, a, 0}}))
		for b := a + 1; b <= min(symbol.Arity, mostJoined); b++ {
			if label := v.label(Label{status, Atom{symbol, a, b}}); label != 0 {
				sh.joins = append(sh.joins, join{label, a - 1, b - 1})
			}
		}
	}
	return sh
}

// showStatic adds what never changes, which the ground task has compiled away.
func (s *Scene) showStatic() {
	source := s.task.Source
	for _, t := range source.Types[1:] {
		if strings.ContainsAny(t.Name, "( ") {
			continue // an `either` says nothing that its members do not
		}
		if label := s.vocabulary.label(Label{Type, Atom{Symbol{t.Name, 1, Positive}, 1, 0}}); label != 0 {
			for _, member := range t.Members {
				s.count(member, label, 1)
			}
		}
	}
	static := reach.Static(source)
	var args []pddl.ObjectID
	for _, atom := range source.Init {
		if !static[atom.Predicate] {
			continue
		}
		args = args[:0]
		for _, term := range atom.Args {
			args = append(args, term.Object)
		}
		shape := s.shapeOf(atom.Predicate, Positive, Static)
		s.relabel(shape, args, 1)
		s.join(shape, args)
	}
	s.work += search.Work(work.SceneReadAtom * len(source.Init))
}
