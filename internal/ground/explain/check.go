package explain

import (
	"context"
	"fmt"

	"regpocl/internal/ground/grounder"
	"regpocl/internal/ground/reach"
	"regpocl/internal/ground/refute"
	"regpocl/internal/pddl"
)

// Findings names the predicates that are needed and never true, and the actions that can never apply.
func Findings(ctx context.Context, task *pddl.Task) ([]pddl.Diagnostic, error) {
	survey, err := grounder.NewSurvey(ctx, task)
	if err != nil {
		return nil, err
	}
	var findings []pddl.Diagnostic
	warn := func(at pddl.Pos, message string) {
		findings = append(findings, pddl.Diagnostic{Pos: at, Severity: pddl.Warning, Message: message})
	}
	reported := make([]bool, len(task.Predicates))
	eachNeed(task, func(atom *pddl.Atom) {
		if p := atom.Predicate; len(survey.Atoms[p]) == 0 && !reported[p] {
			reported[p] = true
			warn(atom.Pos, "predicate "+task.Predicates[p].Name+" is needed here but is never true")
		}
	})
	var reasons map[pddl.ActionID]string
	if task.IsNumeric() || task.IsTemporal() {
		reasons = refute.NeverApplying(ctx, task)
	}
	for id := range pddl.ActionID(len(task.Actions)) {
		a, why := &task.Actions[id], reasons[id]
		if why == "" && survey.Instances[id] == 0 {
			why = whyNever(task, survey, a)
		}
		if why != "" {
			warn(a.Pos, "action "+a.Name+" can never apply: "+why)
		}
	}
	return findings, nil
}

func whyNever(task *pddl.Task, survey *grounder.Survey, a *pddl.Action) string {
	for _, v := range a.Vars[:a.Arity] {
		if len(task.Types[v.Type].Members) == 0 {
			return fmt.Sprintf("there is no object of type %s for %s", task.Types[v.Type].Name, v.Name)
		}
	}
	for _, s := range survey.Shortfalls {
		if s.Call != nil && &task.Actions[s.Call.Action] == a {
			return spellShortfall(task, s)
		}
	}
	t := newTracer(task, survey)
	if why, found := t.missingCost(a, newScope(task, a.Vars)); found {
		return "its " + why
	}
	if blockers := t.deepestFirst(newScope(task, a.Vars), conditions(a)...); len(blockers) > 0 {
		return "it " + t.needs(blockers[0])
	}
	return "no objects meet its precondition"
}

// eachNeed visits the atoms that some condition wants true.
func eachNeed(task *pddl.Task, visit func(*pddl.Atom)) {
	var walk func(f *pddl.Formula, positive bool)
	walk = func(f *pddl.Formula, positive bool) {
		if f.Op == pddl.Holds && positive {
			visit(&f.Atom)
		}
		for i := range f.Parts {
			walk(&f.Parts[i], positive != f.Negates(i))
		}
	}
	for i := range task.Actions {
		a := &task.Actions[i]
		for _, condition := range conditions(a) {
			walk(condition, true)
		}
		for _, e := range reach.Effects(a) {
			walk(&e.Condition, true)
		}
	}
	for i := range task.Axioms {
		walk(&task.Axioms[i].Body, true)
	}
	walk(&task.Goal, true)
}
