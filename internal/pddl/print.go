package pddl

import (
	"slices"
	"strings"
)

// This file writes parts of a task as PDDL.

// Unbound marks a variable that a binding leaves open.
const Unbound ObjectID = -1

// AtomString gives "(predicate a b)", with _ for an argument that is Unbound.
func (t *Task) AtomString(predicate PredicateID, args []ObjectID) string {
	return t.groundString(t.Predicates[predicate].Name, args)
}

// FunctionString gives "(function a b)".
func (t *Task) FunctionString(function FunctionID, args []ObjectID) string {
	return t.groundString(t.Functions[function].Name, args)
}

// CallString gives "(action a b)".
func (t *Task) CallString(call Call) string {
	return t.groundString(t.Actions[call.Action].Name, call.Args)
}

func (t *Task) groundString(name string, args []ObjectID) string {
	var b strings.Builder
	b.Grow(len(name) + 2 + 10*len(args)) // enough for most names
	b.WriteByte('(')
	b.WriteString(name)
	for _, arg := range args {
		b.WriteByte(' ')
		if arg == Unbound {
			b.WriteByte('_')
		} else {
			b.WriteString(t.Objects[arg].Name)
		}
	}
	b.WriteByte(')')
	return b.String()
}

// FormulaString gives f as PDDL. vars are those of its action, axiom or goal,
// and binding holds their objects by VarID. A variable keeps its name if it is
// Unbound, beyond the end of binding, or quantified inside f.
func (t *Task) FormulaString(f Formula, vars []Var, binding []ObjectID) string {
	p := printer{task: t, vars: vars, binding: slices.Repeat([]ObjectID{Unbound}, len(vars))}
	copy(p.binding, binding)
	p.formula(f)
	return p.String()
}

// ExpressionString gives x as PDDL. binding has an object for each of its variables.
func (t *Task) ExpressionString(x Expression, binding []ObjectID) string {
	p := printer{task: t, binding: binding}
	p.expression(x)
	return p.String()
}

// UpdateString gives u as PDDL. binding has an object for each of its variables.
func (t *Task) UpdateString(u Update, binding []ObjectID) string {
	return "(" + u.Op.String() + " " + t.FunctionString(u.Function, substitute(nil, u.Args, binding)) + " " + t.ExpressionString(u.Value, binding) + ")"
}

type printer struct {
	strings.Builder
	task    *Task
	vars    []Var
	binding []ObjectID
}

func (p *printer) formula(f Formula) {
	if f.Op == Compare {
		p.operation(f.Comparison.Relation.String(), f.Comparison.Left, f.Comparison.Right)
		return
	}
	p.WriteByte('(')
	if f.Op == Holds {
		p.WriteString(p.task.Predicates[f.Atom.Predicate].Name)
	} else {
		p.WriteString([...]string{And: "and", Or: "or", Not: "not", Imply: "imply", Exists: "exists", Forall: "forall", Equal: "="}[f.Op])
	}
	if f.Op == Exists || f.Op == Forall {
		p.quantified(f.Vars)
	}
	for _, term := range f.Atom.Args {
		p.WriteString(" " + p.term(term))
	}
	for _, part := range f.Parts {
		p.WriteByte(' ')
		p.formula(part)
	}
	p.WriteByte(')')
}

func (p *printer) expression(x Expression) {
	switch x.Op {
	case Constant:
		p.WriteString(x.Number.String())
	case StepDuration:
		p.WriteString(durationVariable)
	case Fluent:
		p.WriteString("(" + p.task.Functions[x.Function].Name)
		for _, term := range x.Args {
			p.WriteString(" " + p.term(term))
		}
		p.WriteByte(')')
	default:
		p.operation(arithmeticNames[x.Op], x.Parts...)
	}
}

func (p *printer) operation(name string, operands ...Expression) {
	p.WriteString("(" + name)
	for _, operand := range operands {
		p.WriteByte(' ')
		p.expression(operand)
	}
	p.WriteByte(')')
}

func (p *printer) quantified(ids []VarID) {
	// An untyped variable would take the type of the next.
	typed := slices.ContainsFunc(ids, func(id VarID) bool { return p.vars[id].Type != anyObject })
	var words []string
	for _, id := range ids {
		p.binding[id] = Unbound
		words = append(words, p.vars[id].Name)
		if typed {
			words = append(words, "-", p.task.Types[p.vars[id].Type].Name)
		}
	}
	p.WriteString(" (" + strings.Join(words, " ") + ")")
}

func (p *printer) term(term Term) string {
	object := term.Object
	if term.IsVar {
		object = p.binding[term.Var]
		if object == Unbound && p.vars == nil {
			return "_"
		}
		if object == Unbound {
			return p.vars[term.Var].Name
		}
	}
	return p.task.Objects[object].Name
}
