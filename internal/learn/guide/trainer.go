package guide

import (
	"context"
	"math"
	"slices"

	"regpocl/internal/learn/rank"
	"regpocl/internal/learn/relational"
)

// Trainer gathers examples for one subject, and fits rankings to them. It is for one goroutine.
type Trainer struct {
	subject    *Subject
	vocabulary *relational.Vocabulary
	examples   rank.Examples
	// room is how many terms the examples may have when the current problem is done.
	room int
}

// NewTrainer returns one without examples.
func NewTrainer(subject *Subject, joins relational.Joins) *Trainer {
	return &Trainer{subject: subject, vocabulary: relational.NewVocabulary(joins, subject.plansOnly), room: mostTerms}
}

// mostTerms keeps a fit within about a second.
const mostTerms = 2_000_000

// StartProblem divides the room that is left for examples among the problems to come, and gives the next its part.
func (t *Trainer) StartProblem(problems int) {
	t.room = t.examples.Terms() + (mostTerms-t.examples.Terms())/problems
}

func (t *Trainer) isFull() bool { return t.examples.Terms() >= t.room }

// Examples counts the distinct examples.
func (t *Trainer) Examples() int { return t.examples.Len() }

// countsSteps reports whether a term counts the steps that a plan has already. Such a term is no part of the estimate of those to come.
func (t *Trainer) countsSteps(term rank.Term) bool {
	pattern := int(term.Feature) - len(t.subject.numbers)
	return pattern >= 0 && t.vocabulary.Pattern(relational.PatternID(pattern)).First.Status == relational.Step
}

// vector has the subject's numbers first, and then the patterns.
func (t *Trainer) vector(scene *relational.Scene, numbers ...float64) rank.Vector {
	matches := scene.Matches()
	v := make(rank.Vector, 0, len(numbers)+len(matches))
	for i, x := range numbers {
		if x != 0 {
			v = append(v, rank.Term{Feature: rank.Feature(i), Value: float32(x)})
		}
	}
	for _, m := range matches {
		v = append(v, rank.Term{Feature: rank.Feature(len(numbers)) + rank.Feature(m.Pattern), Value: float32(m.Count)})
	}
	return v
}

// Fit returns the ranking that suits the examples.
func (t *Trainer) Fit(ctx context.Context, seed uint64) *Ranking {
	numbers := t.subject.numbers
	regularisers := make([]rank.Regulariser, 0, len(numbers)+t.vocabulary.Len())
	for _, n := range numbers {
		regularisers = append(regularisers, rank.Regulariser{Prior: n.prior, NonNegative: true})
	}
	for id := range relational.PatternID(t.vocabulary.Len()) {
		// A longer pattern is likelier to fit by chance. A step must not pay for itself, or plans would grow for ever.
		p := t.vocabulary.Pattern(id)
		regularisers = append(regularisers, rank.Regulariser{Penalty: float32(p.Size()), NonNegative: p.First.Status == relational.Step})
	}
	r := &Ranking{Numbers: map[string]float64{}, Patterns: []Weighted{}}
	for f, exact := range t.examples.Fit(ctx, regularisers, seed) {
		w := math.Round(100*min(max(float64(exact), -maxWeight), maxWeight)) / 100 // two decimals, for the file
		switch {
		case math.Abs(w) < leastWeight:
		case f < len(numbers):
			r.Numbers[numbers[f].name] = w
		default:
			r.Patterns = append(r.Patterns, Weighted{w, t.vocabulary.Pattern(relational.PatternID(f - len(numbers)))})
		}
	}
	slices.SortStableFunc(r.Patterns, heavierFirst)
	return r
}

// leastWeight drops the weights that are only the fit's noise.
const leastWeight = 0.03
