package relational

import (
	"math/rand/v2"
	"slices"
	"testing"

	"regpocl/internal/ground"
	"regpocl/internal/ground/grounder"
	"regpocl/internal/pddl"
	"regpocl/internal/testkit/example"
	"regpocl/internal/testkit/randomtask"
)

func groundTask(t testing.TB, source *pddl.Task) *ground.Task {
	t.Helper()
	task, err := grounder.Ground(t.Context(), source, grounder.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return task
}

// chain makes each goal wait for the one before.
func chain(task *ground.Task) [][]int {
	later := make([][]int, len(task.Goal))
	for g := 1; g < len(later); g++ {
		later[g-1] = []int{g}
	}
	return later
}

func counts(s *State) map[string]int32 {
	byText := map[string]int32{}
	for _, m := range s.Matches() {
		byText[s.vocabulary.Pattern(m.Pattern).String()] = m.Count
	}
	return byText
}

func TestPatternsCountWhatTheySay(t *testing.T) {
	task := groundTask(t, example.Parse(t, `(define (domain d) (:types box) (:predicates (on ?x ?y - box) (near ?x ?y - box) (sealed ?x - box))
	  (:action put :parameters (?x ?y - box) :precondition (not (sealed ?x)) :effect (on ?x ?y))
	  (:action take :parameters (?x ?y - box) :precondition (on ?x ?y) :effect (and (not (on ?x ?y)) (on ?y ?x) (not (sealed ?x)))))`,
		`(define (problem p) (:domain d) (:objects a b c - box) (:init (on a b) (on c b) (near a c) (sealed c)) (:goal (and (on b a) (on a b) (on a c))))`))
	s := NewState(task, NewVocabulary(AllJoins, false), chain(task))
	s.Become(ground.NewSimulator(task).Initial())
	got := counts(s)
	for text, want := range map[string]int32{
		"type (box ?a)":      3,
		"ready (on ?a ?b)":   1,
		"early (on ?a ?b)":   1,
		"waiting (on ?a ?b)": 1,
		"holds (sealed ?a)":  1, // the ground task has only its negation
		"holds (on ?a ?b), holds (sealed ?a), ready (on ?b _)":    1,
		"static (near ?a ?b), early (on ?a _), waiting (on _ ?b)": 1,
		"met (on ?a ?b)": 0,
	} {
		if got[text] != want {
			t.Errorf("%s: %d matches, want %d", text, got[text], want)
		}
	}
	if s.GoalsLeft() != 3 {
		t.Errorf("%d goals left, though the one that holds is early", s.GoalsLeft())
	}
}

// A scene that has wandered scores as a new one counts, whichever of the patterns have weights.
func TestIncrementalScoresAgreeWithCountsFromScratch(t *testing.T) {
	for _, level := range randomtask.Levels {
		for seed := range uint64(60) {
			task, random := groundTask(t, randomtask.Generate(seed, level).Task), rand.New(rand.NewPCG(seed, 1))
			vocabulary := NewVocabulary(AllJoins, false)
			var states []ground.FactSet
			var matches [][]Match
			for range 12 {
				state := task.NewFactSet()
				for f := range ground.Fact(len(task.Facts)) {
					if random.IntN(3) == 0 {
						state.Add(f)
					}
				}
				fresh := NewState(task, vocabulary, chain(task))
				fresh.Become(state)
				states, matches = append(states, state), append(matches, fresh.Matches())
			}
			var patterns []Pattern
			var weights []int32
			weightOf := make([]int32, vocabulary.Len())
			for id := range PatternID(vocabulary.Len()) {
				var read Pattern
				if err := read.UnmarshalText([]byte(vocabulary.Pattern(id).String())); err != nil || read != vocabulary.Pattern(id) {
					t.Fatalf("%v reads back as %v: %v", vocabulary.Pattern(id), read, err)
				}
				if random.IntN(10) == 0 {
					weightOf[id] = random.Int32N(2001) - 1000
					patterns, weights = append(patterns, read), append(weights, weightOf[id])
				}
			}
			wandering := NewState(task, FixedVocabulary(patterns, weights), chain(task))
			for range 40 {
				i, want := random.IntN(len(states)), int64(0)
				for _, m := range matches[i] {
					want += int64(m.Count) * int64(weightOf[m.Pattern])
				}
				wandering.Become(states[i])
				if random.IntN(3) > 0 && wandering.Score() != want {
					t.Fatalf("%v %d: the score is %d, want %d", level, seed, wandering.Score(), want)
				}
			}
		}
	}
}

func TestMalformedPatternsAreRefused(t *testing.T) {
	for _, text := range []string{"holds", "holds ()", "holds (on a b)", "true (on ?a _)", "holds (on ?a ?a)", "holds (on ?b ?a)",
		"holds (p ?a), holds (q ?a), holds (r ?a)", "holds (p ?b)", "holds (maybe (p ?a))", "holds (p ?a),holds (q ?a)"} {
		var p Pattern
		if err := p.UnmarshalText([]byte(text)); err == nil {
			t.Errorf("%q was read as %q", text, p)
		}
	}
}

// flipper returns a function that changes a few facts of a large state and scores it.
func flipper(t testing.TB) func() {
	task := groundTask(t, example.Load(t, "shunting", "large/p04"))
	growing := NewState(task, NewVocabulary(AllJoins, false), chain(task))
	growing.Become(task.Init)
	var patterns []Pattern
	for _, m := range growing.Matches() {
		patterns = append(patterns, growing.vocabulary.Pattern(m.Pattern))
	}
	s := NewState(task, FixedVocabulary(patterns, slices.Repeat([]int32{1}, len(patterns))), chain(task))
	s.Become(task.Init)
	return func() {
		for _, holds := range []bool{true, false} {
			for _, f := range task.Actions[0].Add {
				s.Set(f, holds)
			}
			s.Score()
		}
	}
}

func TestScoringDoesNotAllocate(t *testing.T) {
	if n := testing.AllocsPerRun(100, flipper(t)); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func BenchmarkScore(b *testing.B) {
	for flip := flipper(b); b.Loop(); {
		flip()
	}
}
