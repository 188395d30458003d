package validate

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"regpocl/internal/base/suggest"
	"regpocl/internal/pddl"
	"regpocl/internal/plan"
)

// This file resolves the names in a plan.

// table finds the ids of one kind of name.
type table[ID ~int32] struct {
	kind string
	ids  map[string]ID
}

// key is the same for all spellings of a name, in any case and with accents composed or not.
func key(name string) string { return norm.NFC.String(strings.ToLower(name)) }

func newTable[ID ~int32, Item any](kind string, items []Item, name func(Item) string) table[ID] {
	t := table[ID]{kind, make(map[string]ID, len(items))}
	for i, item := range items {
		t.ids[key(name(item))] = ID(i)
	}
	return t
}

func (t table[ID]) has(name string) bool {
	_, known := t.ids[key(name)]
	return known
}

func (t table[ID]) find(name string) (ID, error) {
	if id, known := t.ids[name]; known { // most names are spelt as their keys are
		return id, nil
	}
	name = key(name)
	id, known := t.ids[name]
	if known {
		return id, nil
	}
	if meant, near := suggest.Closest(name, slices.Sorted(maps.Keys(t.ids))); near {
		return 0, fmt.Errorf("the task has no %s %.80q; did you mean %q?", t.kind, name, meant)
	}
	return 0, fmt.Errorf("the task has no %s %.80q", t.kind, name)
}

// names resolves the words of a plan.
type names struct {
	actions    table[pddl.ActionID]
	predicates table[pddl.PredicateID]
	objects    table[pddl.ObjectID]
}

func newNames(task *pddl.Task) names {
	return names{
		newTable[pddl.ActionID]("action", task.Actions, func(a pddl.Action) string { return a.Name }),
		newTable[pddl.PredicateID]("predicate", task.Predicates, func(p pddl.Predicate) string { return p.Name }),
		newTable[pddl.ObjectID]("object", task.Objects, func(o pddl.Object) string { return o.Name }),
	}
}

func (n names) call(action string, args []string) (call pddl.Call, err error) {
	call.Action, err = n.actions.find(action)
	if err == nil {
		call.Args, err = n.args(args)
	}
	return call, err
}

// step is call for a step of a JSON plan, which may say which action of its name it is.
func (n names) step(task *pddl.Task, step plan.Step) (call pddl.Call, err error) {
	call, err = n.call(step.Action, step.Args)
	if err == nil && step.Definition > 0 {
		call.Action, err = definition(task, call.Action, step.Definition)
	}
	return call, err
}

func (n names) args(words []string) (args []pddl.ObjectID, err error) {
	args = make([]pddl.ObjectID, len(words))
	for i, word := range words {
		args[i], err = n.objects.find(word)
		if err != nil {
			return nil, err
		}
	}
	return args, nil
}

// isCall reports whether words are an action and then objects, in any number.
func (n names) isCall(words []string) bool {
	return len(words) > 0 && n.actions.has(words[0]) && !slices.ContainsFunc(words[1:], func(word string) bool { return !n.objects.has(word) })
}

// definition returns the nth, from 1, of the actions that have the name of id.
func definition(task *pddl.Task, id pddl.ActionID, n int) (pddl.ActionID, error) {
	overloads := task.Actions[id].Overloads
	if overloads == nil {
		overloads = []pddl.ActionID{id}
	}
	if n > len(overloads) {
		return id, fmt.Errorf("it names definition %d of %s, and the domain has %d", n, task.Actions[id].Name, len(overloads))
	}
	return overloads[n-1], nil
}
