// Package guide has the learned rankings that guide a search, and makes the examples to learn them from.
//
// A ranking is a weighted sum of a few numbers, such as the size of a relaxed plan,
// and of the matches of relational patterns. Three things are ranked: partial plans,
// the goals that an agenda could take next, and states. They share their features
// and their trainer, and differ in their numbers and in what counts as an example.
package guide

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"regpocl/internal/base/suggest"
	"regpocl/internal/learn/relational"
	"regpocl/internal/pddl"
	"regpocl/internal/search/forward"
)

// Ranking is a learned score, in steps. Lower is better.
type Ranking struct {
	Numbers  map[string]float64 `json:"numbers"`
	Patterns []Weighted         `json:"patterns"`
}

// Weighted is what each match of a pattern adds to a score.
type Weighted struct {
	Weight  float64            `json:"weight"`
	Pattern relational.Pattern `json:"pattern"`
}

// Subject is what a ranking ranks.
type Subject struct {
	numbers []number
	// With plansOnly, every pattern has an open condition or a step in it.
	plansOnly bool
}

// number is a numeric feature, with its weight before training.
type number struct {
	name  string
	prior float32
}

func (s *Subject) names() []string {
	names := make([]string, len(s.numbers))
	for i, n := range s.numbers {
		names[i] = n.name
	}
	return names
}

// maxWeight keeps every score far from overflow.
const maxWeight = 1e4

// WellFormed reports a ranking that cannot rank the subject. A nil ranking passes.
func (r *Ranking) WellFormed(subject *Subject) error {
	if r == nil {
		return nil
	}
	for _, name := range slices.Sorted(maps.Keys(r.Numbers)) {
		if !slices.Contains(subject.names(), name) {
			return suggest.Unknown("number", name, subject.names())
		}
		if w := r.Numbers[name]; w < 0 || w > maxWeight {
			return fmt.Errorf("the weight of %s must be from 0 to %g, not %g", name, maxWeight, w)
		}
	}
	for i, p := range r.Patterns {
		if p.Pattern.Size() == 0 {
			return fmt.Errorf("pattern %d is missing or empty", i+1)
		}
		if math.Abs(p.Weight) > maxWeight {
			return fmt.Errorf("the weight of %q is beyond %g", p.Pattern, maxWeight)
		}
	}
	return nil
}

// Check reports a predicate or a type that the domain lacks. A nil ranking has none.
func (r *Ranking) Check(domain *pddl.Task) error {
	if r == nil {
		return nil
	}
	for _, p := range r.Patterns {
		if err := p.Pattern.Check(domain); err != nil {
			return err
		}
	}
	return nil
}

// vocabulary has the weights as integers, so that adding and taking back leaves no error.
func (r *Ranking) vocabulary() *relational.Vocabulary {
	patterns := make([]relational.Pattern, len(r.Patterns))
	weights := make([]int32, len(r.Patterns))
	for i, p := range r.Patterns {
		patterns[i] = p.Pattern
		weights[i] = int32(math.Round(p.Weight * forward.Unit))
	}
	return relational.FixedVocabulary(patterns, weights)
}

// Format lists the numbers and the heaviest patterns, a line each.
func (r *Ranking) Format(heaviest int) string {
	var lines []string
	for _, name := range slices.Sorted(maps.Keys(r.Numbers)) {
		lines = append(lines, fmt.Sprintf("%+7.2f  %s", r.Numbers[name], name))
	}
	patterns := slices.SortedStableFunc(slices.Values(r.Patterns), heavierFirst)
	for _, p := range patterns[:min(heaviest, len(patterns))] {
		lines = append(lines, fmt.Sprintf("%+7.2f  %v", p.Weight, p.Pattern))
	}
	if rest := len(patterns) - heaviest; rest > 0 {
		lines = append(lines, fmt.Sprintf("         and %d lighter", rest))
	}
	return strings.Join(lines, "\n")
}

func heavierFirst(a, b Weighted) int { return cmp.Compare(math.Abs(b.Weight), math.Abs(a.Weight)) }
