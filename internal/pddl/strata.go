package pddl

// This file stratifies the derived predicates.

// dependency is a derived predicate in the body of an axiom.
type dependency struct {
	atom    Atom
	negated bool
}

// stratify gives each derived predicate the lowest stratum that is above those
// it negates and not below those it uses. Predicates that depend on each other
// share a stratum, so none of them may negate another.
func (c *checker) stratify() {
	predicates := c.task.Predicates
	uses := make([][]dependency, len(predicates))
	for _, axiom := range c.task.Axioms {
		uses[axiom.Predicate] = c.appendDependencies(uses[axiom.Predicate], axiom.Body, false)
	}
	edges := make([][]PredicateID, len(predicates))
	for id := range uses {
		for _, use := range uses[id] {
			edges[id] = append(edges[id], use.atom.Predicate)
		}
	}
	placed := make([]bool, len(predicates))
	for _, component := range components(edges) {
		stratum := 0
		for _, id := range component {
			for _, use := range uses[id] {
				switch used := predicates[use.atom.Predicate]; {
				case !use.negated:
					stratum = max(stratum, used.Stratum)
				case placed[use.atom.Predicate]:
					stratum = max(stratum, used.Stratum+1)
				default:
					c.errorf(use.atom.Pos, "the derived predicates cannot be stratified: %s depends on itself through the negation of %s",
						predicates[id].Name, used.Name)
				}
			}
		}
		for _, id := range component {
			predicates[id].Stratum, placed[id] = stratum, true
		}
	}
}

func (c *checker) appendDependencies(found []dependency, f Formula, negated bool) []dependency {
	if f.Op == Holds && c.task.Predicates[f.Atom.Predicate].Derived {
		return append(found, dependency{f.Atom, negated})
	}
	for i, part := range f.Parts {
		found = c.appendDependencies(found, part, negated != f.Negates(i))
	}
	return found
}
