package relational

import (
	"fmt"
	"slices"
	"strings"

	"regpocl/internal/pddl"
)

// Label is an atom with a status. The zero Label stands for none.
type Label struct {
	Status Status
	Atom
}

// Pattern is a conjunction of labels. Without a Join it counts the objects ?a that
// have First and Second. With one it counts the atoms of Join whose ?a has First and
// whose ?b has Second. First and Second keep their one variable in A.
type Pattern struct{ Join, First, Second Label }

func (p Pattern) labels() []Label {
	if p.Join.Status != Absent {
		p.Second.A, p.Second.B = 0, p.Second.A
	}
	return slices.DeleteFunc([]Label{p.Join, p.First, p.Second}, func(l Label) bool { return l.Status == Absent })
}

// Size counts the pattern's atoms.
func (p Pattern) Size() int { return len(p.labels()) }

func (p Pattern) String() string {
	var parts []string
	for _, l := range p.labels() {
		parts = append(parts, statusNames[l.Status]+" "+l.String())
	}
	return strings.Join(parts, ", ")
}

// MarshalText spells the pattern as String does.
func (p Pattern) MarshalText() ([]byte, error) { return []byte(p.String()), nil }

// UnmarshalText reads what String wrote.
func (p *Pattern) UnmarshalText(text []byte) error {
	*p = Pattern{}
	for part := range strings.SplitAfterSeq(string(text), "), ") {
		status, atom, _ := strings.Cut(strings.TrimSuffix(part, ", "), " ")
		l := Label{Status: Status(max(0, slices.Index(statusNames[:], status)))}
		if err := l.UnmarshalText([]byte(atom)); err != nil {
			return fmt.Errorf("pattern %.80q: %w", text, err)
		}
		switch {
		case l.A > 0 && l.B > 0:
			p.Join = l
		case l.B > 0:
			l.A, l.B = l.B, 0
			p.Second = l
		case p.First.Status == Absent:
			p.First = l
		default:
			p.Second = l
		}
	}
	if p.String() != string(text) || p.Join.A > p.Join.B {
		return fmt.Errorf("%.80q is not a pattern such as \"holds (on ?a ?b), ready (on ?b _)\"", text)
	}
	return nil
}

// Check reports a predicate, a type or an action that the domain lacks.
func (p Pattern) Check(domain *pddl.Task) error {
	for _, l := range p.labels() {
		switch l.Status {
		case Type:
			if !slices.ContainsFunc(domain.Types, func(t pddl.Type) bool { return t.Name == l.Predicate }) {
				return fmt.Errorf("domain %s has no type %s", domain.Domain, l.Predicate)
			}
		case Step:
			if !slices.ContainsFunc(domain.Actions, func(a pddl.Action) bool { return a.Name == l.Predicate }) {
				return fmt.Errorf("domain %s has no action %s", domain.Domain, l.Predicate)
			}
		default:
			if err := l.Check(domain); err != nil {
				return err
			}
		}
	}
	return nil
}
