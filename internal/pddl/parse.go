// Package pddl reads PDDL into a checked tree, a [Task].
//
// Reading has two stages. The first knows only words and parentheses: it builds
// s-expressions, and gives all uses of a name one symbol. The second, the
// checker, takes the sections in the order in which they depend on each other
// (types, objects, predicates, actions, initial state, goal), whatever their
// order in the text. A declaration writes its id into the symbol, so resolving
// a name costs no look-up.
//
// The checker goes on after a mistake, so that one run reports several, each
// once however often it shows. It accepts with a warning what is irregular but
// has one clear meaning, and refuses by name what the planner does not handle:
// it never skips anything that could change which plans are valid.
package pddl

import "context"

// These limits keep a runaway file from exhausting the stack or the memory.
const (
	maxDepth       = 1000       // of parentheses
	maxExprs       = 10_000_000 // names and lists in one file
	maxMemberships = 20_000_000 // pairs of an object and a type that it belongs to
	maxCost        = 1e15       // estimates add costs as floats, which must not overflow
	maxFluent      = 1e300      // nor must the sums of fluents
)

// Parse reads a domain and a problem, which may be in one file or two, in any
// order. It returns the warnings even when it fails. The error is an [*Error].
func Parse(files ...*File) (*Task, []Diagnostic, error) {
	return parse(files, request{needProblem: true})
}

// ParseDomain reads a domain alone. The task has only the constants for
// objects, an empty initial state and a goal that is true.
func ParseDomain(file *File) (*Task, []Diagnostic, error) {
	return parse([]*File{file}, request{})
}

// request is what a caller wants of a reading.
type request struct {
	needProblem bool
	ctx         context.Context // may be nil
}

// checker turns s-expressions into a Task.
type checker struct {
	report
	task  *Task
	words lexicon
	types hierarchy
	scope scope

	balanced      []*File      // those that were read to the end
	parenSuspects []Diagnostic // where a surplus ) at the end of a file may have come from
	hasProblem    bool
	typesAtFault  bool         // :types has had an error, which a mismatch may follow from
	objects       []objectInfo // by ObjectID
	objectValued  map[FunctionID]bool
	terms         slab[Term]
	boundsAtEnd   []Expression // of durations

	costName      string // total-cost, or the function that does its job; empty if every function is an ordinary one
	costIsFluent  bool   // it is read, or changed in a way that is no Cost
	costStarts    bool   // :init gives it a value
	costHasOffset bool   // which is not 0
}

func parse(files []*File, r request) (*Task, []Diagnostic, error) {
	c := run(files, r)
	if c.failed() {
		c = blameCommas(c, files, r)
	}
	if c.failed() && !c.errors.Unsupported {
		c.blameSurplus()
		for _, file := range c.balanced {
			c.misnested(file)
		}
	}
	warnings, err := c.finish(files)
	if err != nil {
		return nil, warnings, err
	}
	return c.task, warnings, nil
}

// run reads the cost function as the actions' Costs, which the searches handle best.
// Only the whole task shows whether that will do; if not, it is read again as a fluent.
func run(files []*File, r request) *checker {
	if c := runWith(files, r, costFunction); c.costName == "" || c.costsSuffice() {
		return c
	}
	return runWith(files, r, func(_, _ definition) string { return "" })
}

func runWith(files []*File, r request, costName func(domain, problem definition) string) *checker {
	c := &checker{task: &Task{ctx: r.ctx}, words: lexicon{}, objectValued: map[FunctionID]bool{}}
	domain, problem := c.definitions(files, r.needProblem)
	if !c.failed() {
		c.costName = costName(domain, problem)
		c.check(domain, problem)
	}
	return c
}

func (c *checker) check(domain, problem definition) {
	c.task.Domain, c.task.Problem = domain.name, problem.name
	c.hasProblem = problem.name != "" && !problem.isVoid()

	c.requirements(domain.items(":requirements"))
	c.requirements(problem.items(":requirements"))
	c.domainName(problem.items(":domain"))
	before := c.total()
	c.declareTypes(domain.sections[":types"])
	c.typesAtFault = c.total() > before
	// Some competition domains use objects that only their problems declare.
	c.declareObjects(domain.sections[":constants"])
	c.declareObjects(problem.sections[":objects"])
	if !c.fillTypes() {
		return
	}
	c.declarePredicates(domain.items(":predicates"))
	c.declareFunctions(domain.sections[":functions"])
	if c.costName == "" {
		c.declareTotalCost(domain, problem)
	}
	c.axioms(domain.sections[":derived"])
	c.actions(domain.sections[":action"])
	if c.hasProblem {
		c.initialState(problem.items(":init"))
		c.goal(problem)
	} else if problem.isVoid() {
		c.warnf(problem.pos, "the problem has no objects, :init or :goal, so the empty plan solves it")
	}
	c.metric(problem)
	c.reportUndeclaredTypes()
}
