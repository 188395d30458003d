package learn

import (
	"fmt"
	"strings"

	"regpocl/internal/base/plural"
)

// heaviest is how many patterns of a ranking are spelt out.
const heaviest = 8

// String spells the model for a person.
func (m *Model) String() string {
	if m.Portfolio == nil {
		return fmt.Sprintf("%s\nsearch: %s", m.regression(), m.Search)
	}
	var sections []string
	section := func(title, body string) { sections = append(sections, title+"\n"+indent(body)) }
	if len(m.GoalOrder) > 0 {
		var rules []string
		for _, rule := range m.GoalOrder {
			rules = append(rules, rule.String())
		}
		section("goal order", strings.Join(rules, "\n"))
	}
	if m.Search.Agenda && m.Search.NextGoal == LearnedGoal {
		section("next goal: the ready one with the lowest sum of", m.GoalRanking.Format(heaviest))
	}
	if m.Search.Ranked {
		section("partial plans: the steps to come are the sum of", m.PlanRanking.Format(heaviest))
	} else {
		sections = append(sections, "partial plans: "+m.regression())
	}
	var searches []string
	for i, name := range m.MemberNames() {
		member := m.Portfolio[i]
		line := fmt.Sprintf("%s, share %g", name, member.Share)
		if member.Delay > 0 {
			line += fmt.Sprintf(", after %g s of the ordinary searches' work", member.Delay)
		}
		if member.Search == POCL {
			line += ": " + m.Search.String()
		} else {
			section("states, in "+name+": the best has the lowest sum of", member.Ranking.Format(heaviest))
		}
		searches = append(searches, line)
	}
	section("portfolio", strings.Join(append(searches, "the ordinary searches, share 1"), "\n"))
	return strings.Join(sections, "\n")
}

func (m *Model) regression() string {
	domain := "any domain"
	if m.Domain != "" {
		domain = fmt.Sprintf("domain %q", m.Domain)
	}
	return fmt.Sprintf("%s for %s, from %s\n%s\nbeyond the training range\n%s",
		m.Learner.title(), domain, plural.Count(m.Training.Rows, "row"), indent(m.Parameters.Format(m.Features)), indent(m.Extrapolation.format(m.Features)))
}

func indent(text string) string { return "  " + strings.ReplaceAll(text, "\n", "\n  ") }
