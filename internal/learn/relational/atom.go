// Package relational describes a state or a partial plan by how its objects are related.
//
// A Scene shows atoms, each with a status such as "holds" or "ready goal". A
// feature counts the matches of a Pattern of up to three atoms, as in
//
//	holds (on ?a ?b), ready (on ?b _)
//
// Patterns name predicates and never objects, so what is learned on small problems
// applies to large ones. They are the small parts of the Weisfeiler-Leman colours
// of Chen, Trevizan and Thiébaux (2024). A colour that training never saw says
// nothing, while its parts still do; so here a colour only caches the sum of its patterns.
package relational

import (
	"fmt"
	"slices"
	"strings"

	"regpocl/internal/ground"
	"regpocl/internal/pddl"
)

// Status says what part an atom plays.
type Status uint8

// The statuses. In a partial plan, an atom holds if some step, or the start, gives it and no consumer uses it up.
const (
	Absent  Status = iota
	Type           // the predicate is the name of a type
	Static         // no action changes its predicate
	Holds          // true, and no goal
	Met            // a true goal, as are all that should come before it
	Early          // a true goal that still waits for another
	Ready          // a false goal that waits for no other
	Waiting        // a false goal that waits for another
	Usable         // an open condition that a step of the plan could support
	Open           // any other open condition
	Step           // the predicate is the name of an action, and the atom one of its steps
	statuses
)

var statusNames = [statuses]string{"", "type", "static", "holds", "met", "early", "ready", "waiting", "usable", "open", "step"}

func (s Status) isOfPlan() bool { return s >= Usable }

// Form says how a fact is built from its atom.
type Form uint8

// A disjunction is named after the first atom in it.
const (
	Positive Form = iota
	Negated
	Disjunctive
	Numeric // the predicate spells a comparison, as in fuel>=burn
	forms
)

var formNames = [forms]string{"", "not", "or", "number"}

// Symbol is a predicate in one of its forms.
type Symbol struct {
	Predicate string
	Arity     int
	Form      Form
}

// Atom is a symbol with variables for some of its arguments.
type Atom struct {
	Symbol
	// A and B are the places of ?a and ?b, from 1; 0 is nowhere.
	A, B int
}

func (a Atom) String() string {
	words := slices.Repeat([]string{"_"}, a.Arity+1)
	words[a.A], words[a.B] = "?a", "?b"
	words[0] = a.Predicate
	text := "(" + strings.Join(words, " ") + ")"
	if a.Form != Positive {
		return "(" + formNames[a.Form] + " " + text + ")"
	}
	return text
}

// MarshalText spells the atom as String does.
func (a Atom) MarshalText() ([]byte, error) { return []byte(a.String()), nil }

// UnmarshalText reads what String wrote.
func (a *Atom) UnmarshalText(text []byte) error {
	words := strings.Fields(strings.NewReplacer("(", " ", ")", " ").Replace(string(text)))
	*a = Atom{}
	if strings.Count(string(text), "(") > 1 && len(words) > 0 {
		a.Form = Form(max(0, slices.Index(formNames[:], words[0])))
		words = words[1:]
	}
	if len(words) > 0 {
		a.Symbol = Symbol{words[0], len(words) - 1, a.Form}
		a.A, a.B = slices.Index(words[1:], "?a")+1, slices.Index(words[1:], "?b")+1
	}
	if a.Predicate == "" || a.String() != string(text) {
		return fmt.Errorf("%.60q is not an atom such as (on ?a _)", text)
	}
	return nil
}

// Check reports a predicate that the domain lacks.
func (s Symbol) Check(domain *pddl.Task) error {
	if s.Form == Numeric { // problems may have comparisons of their own, so it is enough that the domain has numbers
		if !domain.IsNumeric() {
			return fmt.Errorf("domain %s has no numeric condition %s", domain.Domain, s.Predicate)
		}
		return nil
	}
	i := slices.IndexFunc(domain.Predicates, func(p pddl.Predicate) bool { return p.Name == s.Predicate })
	if i < 0 {
		return fmt.Errorf("domain %s has no predicate %s", domain.Domain, s.Predicate)
	}
	if arity := len(domain.Predicates[i].Params); arity != s.Arity {
		return fmt.Errorf("the arity of %s is %d in domain %s, and %d in the model", s.Predicate, arity, domain.Domain, s.Arity)
	}
	return nil
}

// SymbolOf returns a predicate's symbol.
func SymbolOf(domain *pddl.Task, p pddl.PredicateID, form Form) Symbol {
	return Symbol{domain.Predicates[p].Name, len(domain.Predicates[p].Params), form}
}

// SymbolFor returns the symbol of what Describe returned.
func SymbolFor(domain *pddl.Task, info *ground.FactInfo, form Form) Symbol {
	if form == Numeric {
		return Symbol{info.Comparison.Name, len(info.Args), form}
	}
	return SymbolOf(domain, info.Predicate, form)
}

// Describe returns the atom that stands for a fact in patterns. The grounder's own facts have none, nor has a disjunction that cannot hold.
func Describe(task *ground.Task, f ground.Fact) (*ground.FactInfo, Form) {
	form := Positive
	for task.Facts[f].Kind == ground.Disjunction {
		achievers := task.Achievers[f]
		if len(achievers) == 0 || len(task.Operators[achievers[0]].Pre) == 0 {
			return nil, form
		}
		f = task.Operators[achievers[0]].Pre[0]
		form = Disjunctive
	}
	info := &task.Facts[f]
	switch {
	case info.Kind == ground.Auxiliary, info.Kind == ground.NumericCondition && info.Comparison.Name == "":
		return nil, form
	case info.Kind == ground.NumericCondition:
		return info, Numeric
	}
	if form == Positive && (info.Kind == ground.NegatedAtom || info.Kind == ground.NegatedDerived) {
		form = Negated
	}
	return info, form
}
