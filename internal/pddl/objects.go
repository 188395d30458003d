package pddl

import "slices"

// This file reads constants and objects, and lists the members of each type.

// objectInfo is what the checker knows of an object beyond the tree.
type objectInfo struct {
	word *word // as first declared
	typ  TypeID
	more []TypeID // further types, which few objects have
}

// declareObjects reads :constants or :objects.
func (c *checker) declareObjects(sections []expr) {
	for _, section := range sections {
		c.objects = slices.Grow(c.objects, len(section.items))
		c.task.Objects = slices.Grow(c.task.Objects, len(section.items))
		for _, group := range c.typedList(section.args()) {
			if len(group.items) == 0 {
				continue // generators write `- type` even when they have no such object
			}
			types := c.objectTypes(group)
			for _, item := range group.items {
				c.task.Poll()
				switch {
				case item.head() == ":private":
					c.refuse(item.pos, multipleAgents)
				case !item.isName():
					c.expected("the name of an object", item)
				case item.word.object == none:
					c.declareObject(item, types)
				default:
					c.redeclareObject(item, types)
				}
			}
		}
	}
}

// objectTypes returns at least one type.
func (c *checker) objectTypes(group typedGroup) []TypeID {
	var types []TypeID
	for _, name := range c.supertypeNames(group) {
		if name.word.typ == none {
			c.types.undeclared[c.declareType(name)] = false
		}
		types = append(types, name.word.typ)
	}
	if len(types) == 0 {
		return []TypeID{anyObject}
	}
	return slices.Clip(types)
}

func (c *checker) declareObject(name expr, types []TypeID) {
	name.word.object = ObjectID(len(c.objects))
	c.objects = append(c.objects, objectInfo{name.word, types[0], types[1:]})
	c.task.Objects = append(c.task.Objects, Object{name.pos, name.name()})
}

// redeclareObject gives an object further types, as competition problems do to
// make one passenger both going_up and vip. Types with nothing in common, or two
// spellings, more likely mean that two objects share a name by accident.
func (c *checker) redeclareObject(name expr, types []TypeID) {
	info, first := &c.objects[name.word.object], c.task.Objects[name.word.object].Pos
	switch old, typ := info.typ, types[0]; {
	case c.types.overlap(old, typ):
	case name.word != info.word:
		c.errorf(name.pos, "object %s has two types, %s here and %s as %s at %s; names ignore letter case",
			name.name(), c.typeName(typ), c.typeName(old), info.word.spelling, first)
	case !c.types.related(old, typ):
		c.errorf(name.pos, "object %s has two unrelated types, %s here and %s at %s",
			name.name(), c.typeName(typ), c.typeName(old), first)
	default:
		c.warnf(name.pos, "object %s is declared as %s and as %s, and gets both types", name, c.typeName(old), c.typeName(typ))
	}
	info.more = append(info.more, types...)
}

// fillTypes lists the members of each type, and reports whether they are within the limit.
func (c *checker) fillTypes() bool {
	above := make([][]TypeID, len(c.task.Types))
	for id, info := range c.objects {
		steps := c.types.steps
		if above[info.typ] == nil {
			above[info.typ] = c.types.above(info.typ)
		}
		types := above[info.typ]
		if len(info.more) > 0 {
			types = c.types.above(append(info.more, info.typ)...)
		}
		c.types.members += max(len(types), c.types.steps-steps)
		if c.tooManyMembers(c.task.Objects[id].Pos) {
			return false
		}
		for _, t := range types {
			c.task.Types[t].Members = append(c.task.Types[t].Members, ObjectID(id))
		}
	}
	return true
}

func (c *checker) isMember(object ObjectID, t TypeID) bool {
	return t == anyObject || c.objects[object].typ == t || c.task.Types[t].Has(object)
}

func (c *checker) objectNames() []string {
	return namesOf(c.task.Objects, func(o Object) string { return o.Name })
}
