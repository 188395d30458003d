package pddl

import (
	"maps"
	"slices"
	"strings"
)

// declareTypes reads :types. Naming a type as a parent declares it, and a type
// declared twice has the parents of both declarations.
func (c *checker) declareTypes(sections []expr) {
	c.types = hierarchy{undeclared: map[TypeID]bool{}, overlaps: map[[2]TypeID]bool{}}
	c.declareType(expr{word: c.words.intern("object")})
	for _, section := range sections {
		for _, group := range c.typedList(section.args()) {
			var children []TypeID
			for _, item := range group.items {
				if item.isName() {
					children = append(children, c.declareType(item))
				} else {
					c.expected("the name of a type", item)
				}
			}
			for _, name := range c.supertypeNames(group) {
				parent := c.declareType(name)
				for _, child := range children {
					c.types.link(child, parent)
					if child == anyObject && parent != anyObject {
						c.warnf(name.pos, "object is declared a subtype of %s, so every object has that type", name)
					}
				}
			}
		}
	}
	c.reportTypeCycles()
}

// supertypeNames returns the types that a group of types or objects is put under.
func (c *checker) supertypeNames(group typedGroup) []expr {
	names := c.typeNames(group.typ)
	if len(names) > 1 {
		c.types.members += len(names) * len(group.items)
		if c.tooManyMembers(group.typ.pos) {
			return nil
		}
		c.warnf(group.typ.pos, "either in a declaration is read as belonging to each of its types")
	}
	return names
}

func (c *checker) declareType(name expr) TypeID {
	if name.word.typ == none {
		name.word.typ = TypeID(len(c.task.Types))
		c.task.Types = append(c.task.Types, Type{Pos: name.pos, Name: name.name()})
		c.types.add()
	}
	return name.word.typ
}

func (c *checker) reportTypeCycles() {
	for _, cycle := range components(c.types.parents) {
		slices.Sort(cycle)
		if len(cycle) > 1 {
			a, b := c.task.Types[cycle[0]], c.task.Types[cycle[1]]
			c.errorf(a.Pos, "the types form a cycle: %s and %s are subtypes of each other", a.Name, b.Name)
		}
	}
}

// variableType resolves the type of a variable. It is called once the types have their members.
func (c *checker) variableType(typ *expr) TypeID {
	var alternatives []TypeID
	for _, name := range c.typeNames(typ) {
		id := name.word.typ
		if id == none {
			c.unknown("type", name, c.declaredTypeNames)
			return anyObject
		}
		if _, undeclared := c.types.undeclared[id]; undeclared {
			c.types.undeclared[id] = true
		}
		alternatives = append(alternatives, id)
	}
	slices.Sort(alternatives)
	alternatives = slices.Compact(alternatives)
	switch {
	case len(alternatives) == 0 || alternatives[0] == anyObject:
		return anyObject
	case len(alternatives) == 1:
		return alternatives[0]
	}
	return c.union(typ.pos, alternatives)
}

// union returns the type that an either spells.
func (c *checker) union(pos Pos, alternatives []TypeID) TypeID {
	name := c.words.intern("(either " + strings.Join(namesOf(alternatives, c.typeName), " ") + ")")
	if name.typ != none {
		return name.typ
	}
	id := c.declareType(expr{pos: pos, word: name})
	var members []ObjectID
	for _, alternative := range alternatives {
		c.types.link(alternative, id)
		c.types.members += len(c.task.Types[alternative].Members)
		if c.tooManyMembers(pos) {
			return anyObject
		}
		members = append(members, c.task.Types[alternative].Members...)
	}
	slices.Sort(members)
	c.task.Types[id].Members = slices.Compact(members)
	return id
}

func (c *checker) tooManyMembers(pos Pos) bool {
	over := c.types.members > maxMemberships
	if over {
		c.errorf(pos, "the types are too large: the limit is %d million members in all types together",
			maxMemberships/1_000_000)
	}
	return over
}

// reportUndeclaredTypes forgives a type missing from :types if both objects and
// variables have it. Otherwise it is more likely a slip.
func (c *checker) reportUndeclaredTypes() {
	for _, id := range slices.Sorted(maps.Keys(c.types.undeclared)) {
		t := c.task.Types[id]
		if c.types.undeclared[id] {
			c.warnf(t.Pos, "type %s is not declared in :types", t.Name)
		} else {
			c.unknown("type", expr{pos: t.Pos, word: c.words.intern(t.Name)}, c.declaredTypeNames)
		}
	}
}

func (c *checker) typeName(id TypeID) string { return c.task.Types[id].Name }

func (c *checker) declaredTypeNames() []string {
	var names []string
	for id, t := range c.task.Types {
		if _, undeclared := c.types.undeclared[TypeID(id)]; !undeclared {
			names = append(names, t.Name)
		}
	}
	return names
}
