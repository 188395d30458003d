package pddl

// This file reads a problem's domain name and goal.

func (c *checker) domainName(items []expr) {
	for i, name := range items {
		if name.isList() || i > 0 {
			c.expected("(:domain NAME), with one name", name)
		} else if name.name() != c.task.Domain {
			c.warnf(name.pos, "the problem is for domain %s, but the domain given is %s", name, c.task.Domain)
		}
	}
}

// isVoid reports whether a problem only names its domain, as the one with which PlanSys2 checks a domain does.
func (d definition) isVoid() bool { return len(d.sections) == 1 && d.sections[":domain"] != nil }

func (c *checker) goal(problem definition) {
	switch goals := problem.sections[":goal"]; {
	case len(goals) == 0:
		c.errorf(problem.pos, "the problem has no (:goal ...)")
	case len(goals) > 1:
		c.errorf(goals[1].pos, "a second :goal; the first is at %s", goals[0].pos)
	case c.hasForm(goals[0], 1, "(:goal (and CONDITION ...))"):
		c.task.Goal = c.formula(goals[0].items[1])
		c.task.GoalVars = c.scope.end()
	}
	for _, e := range problem.sections[":length"] {
		c.warnf(e.pos, "ignoring :length, which is only a hint to the planner")
	}
}
