// Package grounder turns a syntax tree into a ground task.
//
// It works in four passes. Package reach finds the atoms and action instances that could occur if
// nothing were ever deleted. Instantiation, which is most of this package, writes out their conditions
// and effects. Package prune drops what is constant or cannot serve the goal, and package mutex finds
// the facts that no reachable state holds together.
package grounder

import (
	"context"

	"regpocl/internal/ground"
	"regpocl/internal/ground/mutex"
	"regpocl/internal/ground/prune"
	"regpocl/internal/ground/reach"
	"regpocl/internal/ground/temporal"
	"regpocl/internal/pddl"
)

// TooLargeError is the refusal of a task that grounds to more than a limit, such as MaxInstances.
type TooLargeError = reach.TooLargeError

// MaxInstances is the most ground actions, or atoms, that a task may have.
const MaxInstances = reach.MaxInstances

// Options selects how much the grounder infers.
type Options struct {
	// Plain gives the textbook task: no mutexes, and only facts of static
	// predicates are compiled away.
	Plain bool
	// KeepRepeats keeps actions that do just what another does, so that any valid plan can be looked up.
	KeepRepeats bool
	// KeepOverAll asks even a step that lasts no time for its conditions over all, as the domain's author will have
	// meant. If MayWaiveOverAll holds of the source, the task then lacks some plans, and nothing may be proved from it.
	KeepOverAll bool
	// Only, unless nil, lists the only actions to ground. The task must have no time and no derived predicates.
	Only []pddl.Call
	// Pause, if set, is called each time that a large task turns out to be larger still, with about how many
	// ground actions it will have. The caller may use the moment to try without them. An error ends grounding.
	Pause func(size int) error
}

// Ground builds the ground task. Its error is the cause of ctx, that of Pause, or a *TooLargeError.
func Ground(ctx context.Context, source *pddl.Task, options Options) (task *ground.Task, err error) {
	work := &reach.Budget{Context: ctx, Pause: options.Pause}
	defer work.Recover(&err)

	task = instantiate(source, options, work).task
	prune.Task(task, options.Plain)
	if task.Snaps != nil {
		temporal.Finish(task)
	} else if !options.KeepRepeats {
		prune.RepeatedActions(task)
	}
	task.SetEfforts()
	task.Index()
	switch {
	case options.Plain:
		task.Mutexes = &ground.Mutexes{}
	case task.Snaps != nil:
		// The proof of a group counts tokens, so it holds while copies of a step overlap. That of h² would not.
		mutex.UseGroups(task)
	default:
		if err := mutex.Find(ctx, task); err != nil {
			return nil, err
		}
	}
	task.AddValues()
	return task, nil
}

// Candidates lists the instances of actions and axioms that may apply if deletes, numbers and time are ignored.
type Candidates struct {
	Calls  []pddl.Call
	Axioms []AxiomInstance
}

// AxiomInstance is an axiom with objects for the variables of its head.
type AxiomInstance struct {
	Axiom *pddl.Axiom
	Args  []pddl.ObjectID
}

// FindCandidates runs the grounder's first pass alone. It fails as Ground does.
func FindCandidates(ctx context.Context, source *pddl.Task) (found Candidates, err error) {
	work := &reach.Budget{Context: ctx}
	defer work.Recover(&err)

	reached := reach.All(source, waivers(source), work)
	for action, args := range reached.Calls.All() {
		found.Calls = append(found.Calls, pddl.Call{Action: action, Args: args})
	}
	for axiom, args := range reached.Axioms.All() {
		found.Axioms = append(found.Axioms, AxiomInstance{&source.Axioms[axiom], args})
	}
	return found, nil
}
