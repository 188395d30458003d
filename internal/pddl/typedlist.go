package pddl

import "strings"

// typedGroup is a stretch of a typed list such as `a b - t c`: items and the type they share.
type typedGroup struct {
	items []expr
	typ   *expr // nil if none is given
}

func (c *checker) typedList(items []expr) []typedGroup {
	var groups []typedGroup
	start := 0
	for i := 0; i < len(items); i++ {
		name, dashed := strings.CutPrefix(items[i].name(), "-")
		if !dashed || items[i].isNumber() {
			continue
		}
		group := typedGroup{items: items[start:i]}
		switch {
		case name != "": // `a -t`
			group.typ = &expr{pos: items[i].pos, word: c.words.intern(name)}
			group.typ.pos.Column++
		case i+1 == len(items):
			c.errorf(items[i].pos, "expected a type after -")
		default:
			i++
			group.typ = &items[i]
		}
		groups = append(groups, group)
		start = i + 1
	}
	if start < len(items) {
		groups = append(groups, typedGroup{items: items[start:]})
	}
	return groups
}

// typeNames returns the name of a type, or the alternatives of an either.
func (c *checker) typeNames(typ *expr) []expr {
	switch {
	case typ == nil:
		return nil
	case typ.isName():
		return []expr{*typ}
	case typ.head() != "either" || len(typ.items) == 1:
		c.expected("a type or (either TYPE ...)", *typ)
		return nil
	}
	var names []expr
	for _, alternative := range typ.args() {
		names = append(names, c.typeNames(&alternative)...)
	}
	return names
}
