package ground

import "slices"

// HasDerived reports whether some fact is a derived atom or the negation of one.
func (t *Task) HasDerived() bool {
	return slices.ContainsFunc(t.Facts[t.Compared:], func(info FactInfo) bool { return info.Kind != Disjunction })
}
