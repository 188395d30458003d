package learn

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"regpocl/internal/learn/goalorder"
	"regpocl/internal/learn/guide"
	"regpocl/internal/pddl"
)

// Knowledge is what a model from `learn` has beyond one from `train`. It only orders searches.
type Knowledge struct {
	GoalOrder   []goalorder.Rule `json:"goal_order,omitempty"`
	GoalRanking *guide.Ranking   `json:"goal_ranking,omitempty"`
	PlanRanking *guide.Ranking   `json:"plan_ranking,omitempty"`
	// Portfolio lists the learned searches that run ahead of the ordinary ones. If
	// it is nil, and not just empty, the model stands for one plan-space search alone.
	Portfolio []Member `json:"portfolio,omitzero"`
}

// Kind is a kind of search.
type Kind string

// A plan-space member has the model's settings. A forward one has a ranking of its own.
const (
	POCL    Kind = "pocl"
	Forward Kind = "forward"
)

// Member is a learned search of a portfolio.
type Member struct {
	Search Kind `json:"search"`
	// Share is its work for each unit of all the ordinary searches', until it makes progress.
	Share float64 `json:"share"`
	// Delay is the work that the ordinary searches do before it starts, in about seconds.
	Delay   float64        `json:"delay"`
	Ranking *guide.Ranking `json:"ranking,omitempty"`
}

// These keep virtual times finite, and a portfolio within memory.
const (
	leastShare, mostShare = 1e-3, 1e3
	mostDelay             = 1e6
	mostMembers           = 16
)

// MemberNames has a name for each member of the portfolio. A name starts with the kind of search.
func (k *Knowledge) MemberNames() []string {
	names := make([]string, len(k.Portfolio))
	counts := map[Kind]int{}
	for i, m := range k.Portfolio {
		names[i] = string(m.Search) + "-learned"
		counts[m.Search]++
		if counts[m.Search] > 1 {
			names[i] += fmt.Sprint("-", counts[m.Search])
		}
	}
	return names
}

// wellFormed returns the first fault of a model that was read from a file.
func (k *Knowledge) wellFormed() (err error) {
	for i, rule := range k.GoalOrder {
		err = cmp.Or(err, within(fmt.Sprint("goal_order, rule ", i+1), rule.WellFormed()))
	}
	err = cmp.Or(err, within("goal_ranking", k.GoalRanking.WellFormed(guide.Goals)))
	err = cmp.Or(err, within("plan_ranking", k.PlanRanking.WellFormed(guide.Plans)))
	if len(k.Portfolio) > mostMembers {
		return cmp.Or(err, fmt.Errorf("portfolio: %d members, where %d are allowed", len(k.Portfolio), mostMembers))
	}
	for i, m := range k.Portfolio {
		err = cmp.Or(err, within(fmt.Sprint("portfolio, member ", i+1), m.wellFormed()))
	}
	return err
}

func (m Member) wellFormed() error {
	switch {
	case m.Search != POCL && m.Search != Forward:
		return fmt.Errorf("the search must be %q or %q, not %.40q", POCL, Forward, m.Search)
	case m.Share < leastShare || m.Share > mostShare:
		return fmt.Errorf("the share must be from %g to %g, not %g", leastShare, mostShare, m.Share)
	case m.Delay < 0 || m.Delay > mostDelay:
		return fmt.Errorf("the delay must be from 0 to %.0f, not %g", mostDelay, m.Delay)
	case (m.Search == Forward) != (m.Ranking != nil):
		return errors.New("a forward search must have a ranking, and no other may")
	}
	return m.Ranking.WellFormed(guide.States)
}

// Supports reports a setting that asks for knowledge which is not there.
func (k *Knowledge) Supports(s Settings) error {
	switch {
	case s.Ranked && k.PlanRanking == nil:
		return errors.New("a ranked search needs a model from learn that has a plan_ranking")
	case s.NextGoal == LearnedGoal && k.GoalRanking == nil:
		return errors.New("a learned next goal needs a model from learn that has a goal_ranking")
	}
	return nil
}

// CheckDomain reports a predicate or a type that the model speaks of and the domain lacks.
func (k *Knowledge) CheckDomain(domain *pddl.Task) (err error) {
	for _, rule := range k.GoalOrder {
		err = cmp.Or(err, rule.Check(domain))
	}
	err = cmp.Or(err, k.GoalRanking.Check(domain), k.PlanRanking.Check(domain))
	for _, m := range k.Portfolio {
		err = cmp.Or(err, m.Ranking.Check(domain))
	}
	return err
}

// Part is a part of what was learned, as --without spells it.
type Part string

// Without both, only the settings and the shares are left.
const (
	GoalOrder Part = "goal-order"
	Ranking   Part = "ranking"
)

// Without returns a model that runs the same searches, and knows that much less.
func (m *Model) Without(part Part) *Model {
	less := *m
	if part == GoalOrder {
		less.GoalOrder, less.GoalRanking = nil, nil
		if less.Search.NextGoal == LearnedGoal {
			less.Search.NextGoal = ""
		}
		return &less
	}
	less = *Builtin()
	less.Domain, less.Search, less.Knowledge = m.Domain, m.Search, m.Knowledge
	less.Search.Ranked, less.PlanRanking = false, nil
	less.Portfolio = slices.Clone(m.Portfolio)
	for i := range less.Portfolio {
		if less.Portfolio[i].Search == Forward {
			less.Portfolio[i].Ranking = guide.CountGoals()
		}
	}
	return &less
}
