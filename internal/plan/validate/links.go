package validate

import (
	"errors"
	"fmt"

	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/plan/semantics"
)

// This file reads the facts of causal links.

// What can be wrong with a link in any plan.
var (
	errUnmentioned = errors.New("neither :init nor any step mentions the fact")
	errNotInitial  = errors.New("the fact does not hold at the start")
	errNotMade     = errors.New("its producer does not make the fact true")
)

func brokenLink(p *plan.Plan, l plan.Link, err error) error {
	return fmt.Errorf("the link for %s from %s to %s: %w", l.Fact, describe(p, l.From), describe(p, l.To), err)
}

// resolver reads the facts of links.
type resolver struct {
	task  *pddl.Task
	names names
}

// literal gives only the sign of a fact that nothing mentions.
func (r resolver) literal(in *semantics.Instance, text string) (l semantics.Literal, mentioned bool, err error) {
	in.Poll()
	words, positive, ok := plan.SplitFact(text)
	if !ok {
		return 0, false, errors.New("that is not a fact")
	}
	predicate, err := r.names.predicates.find(words[0])
	if err != nil {
		return 0, false, err
	}
	if p := r.task.Predicates[predicate]; p.Derived {
		return 0, false, errors.New("the fact is derived; link the basic facts that derive it")
	} else if len(p.Params) != len(words)-1 {
		return 0, false, fmt.Errorf("wrong number of arguments: %s takes %d", p.Name, len(p.Params))
	}
	args, err := r.names.args(words[1:])
	if err != nil {
		return 0, false, err
	}
	fact, mentioned := in.Facts.Find(predicate, args)
	return fact.Is(positive), mentioned, nil
}
