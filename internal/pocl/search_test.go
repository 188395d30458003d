package pocl_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"regpocl/internal/ground/grounder"
	"regpocl/internal/heuristics"
	"regpocl/internal/pddl"
	"regpocl/internal/pocl"
	"regpocl/internal/pocl/agenda"
	"regpocl/internal/search"
	"regpocl/internal/search/relaxed"
	"regpocl/internal/testkit/example"
	"regpocl/internal/testkit/randomtask"
)

func prepare(t testing.TB, source *pddl.Task, feature, flaw string, plain bool) (*relaxed.Graph, pocl.Config) {
	t.Helper()
	task, err := grounder.Ground(t.Context(), source, grounder.Options{Plain: plain})
	if err != nil {
		t.Fatal(err)
	}
	config := pocl.Config{Weight: 1, Plain: plain}
	config.Heuristic, err = heuristics.NewEvaluator(feature)
	if err != nil {
		t.Fatal(err)
	}
	config.Strategy, err = pocl.ParseStrategy(flaw)
	if err != nil {
		t.Fatal(err)
	}
	return relaxed.NewGraph(task), config
}

func run(engine search.Engine, nodes int64) search.Status {
	status := search.Running
	for status == search.Running && engine.Counters().Generated < nodes && engine.Counters().Work < search.Work(nodes)*5000 {
		status = engine.Step()
	}
	return status
}

// The seed also picks the strategy, the heuristic and the kind of search.
func TestRandomTasksAgainstBruteForce(t *testing.T) {
	flaws := append(pocl.StrategyNames(), "{t}FIFO/{o}R/{n,s}MR", "{n,s}FIFO/{o}2Reuse/{u}LC_add/{o}LW_add")
	features := heuristics.Names()[2:]
	for _, level := range randomtask.Levels {
		short, seeds := 3, uint64(300)
		if level == randomtask.Derived {
			short, seeds = 2, 400 // a poor strategy can take very long to see that two rules conflict
		}
		for seed := range seeds {
			source := randomtask.Generate(seed, level)
			shortest, solvable := randomtask.Solve(source.Task)
			random := rand.New(rand.NewPCG(seed, 1))
			for _, plain := range []bool{true, false} {
				flaw, feature := flaws[random.IntN(len(flaws))], features[random.IntN(len(features))]
				graph, config := prepare(t, source.Task, feature, flaw, plain)
				config.Lazy = random.IntN(2) == 0
				var engine interface {
					search.Engine
					Plan() *pocl.Plan
				} = pocl.NewSearch(graph, config)
				if random.IntN(3) == 0 {
					engine = agenda.New(graph, config, agenda.Options{})
				}
				nodes, isShort := int64(500), solvable && len(shortest) <= short
				if isShort {
					nodes = 500_000
				}
				status := run(engine, nodes)
				name := fmt.Sprintf("%v %d, %T, %s, %s, plain %v\n%v", level, seed, engine, feature, flaw, plain, source)
				if solvable && status == search.Unsolvable || isShort && status != search.Solved {
					t.Fatalf("status %d though there is a plan of %d steps: %s", status, len(shortest), name)
				}
				if status == search.Solved && !randomtask.Solves(source.Task, graph.Task.Calls(engine.Solution())) {
					t.Fatalf("the plan is not valid: %s", name)
				}
				// A negated derived atom is checked in one order alone.
				for i := 0; i < 5 && status == search.Solved && len(graph.Task.Negations) == 0; i++ {
					if !randomtask.Solves(source.Task, graph.Task.Calls(engine.Plan().Shuffled(random))) {
						t.Fatalf("a linearisation is not valid: %s", name)
					}
				}
			}
		}
	}
}

func TestAPlanIsTheSameHoweverItIsReached(t *testing.T) {
	for _, domain := range []string{"shunting", "greenhouse"} {
		graph, config := prepare(t, example.Load(t, domain, "small/p12"), "addr", "{o}LR/{n,s}LR", false)
		wandering, direct := pocl.NewSearch(graph, config), pocl.NewSearch(graph, config)
		for i := 0; i < 500 && wandering.Step() == search.Running; i++ {
			if got, want := wandering.Plan().Contents(), direct.StartFrom(wandering.Path()).Contents(); got != want {
				t.Fatalf("%s, expansion %d:\n%s\nwant\n%s", domain, i, got, want)
			}
		}
	}
}

const walks = `(define (domain walks) (:predicates (at ?p) (road ?a ?b) (seen ?p))
  (:action walk :parameters (?a ?b) :precondition (and (at ?a) (road ?a ?b)) :effect (and (not (at ?a)) (at ?b)))
  (:action look :parameters (?p) :precondition (at ?p) :effect (seen ?p)))`

// roundTrip asks for a look at the far end of a corridor, and the way back.
func roundTrip(t testing.TB, n int) *pddl.Task {
	var places, roads strings.Builder
	for i := range n {
		fmt.Fprintf(&places, " p%d", i+1)
		fmt.Fprintf(&roads, " (road p%d p%d) (road p%[2]d p%[1]d)", i, i+1)
	}
	return example.Parse(t, walks, fmt.Sprintf(`(define (problem p) (:domain walks) (:objects p0 %s)
	  (:init (at p0) %s) (:goal (and (seen p%d) (at p0))))`, &places, &roads, n))
}

func TestLoopsThatAreNeededAreKept(t *testing.T) {
	for _, flaw := range pocl.StrategyNames() {
		for _, plain := range []bool{true, false} {
			s := pocl.NewSearch(prepare(t, roundTrip(t, 1), "add", flaw, plain))
			if run(s, 10_000) != search.Solved || s.Plan().Steps() != 3 {
				t.Errorf("%s, plain %v: no plan of three steps", flaw, plain)
			}
		}
	}
}

func TestPlansHaveNoLengthLimit(t *testing.T) {
	graph, config := prepare(t, roundTrip(t, 300), "ff", "MW-Loc", false)
	config.Weight = 3
	if a := agenda.New(graph, config, agenda.Options{}); run(a, 100_000) != search.Solved || len(a.Solution()) != 601 {
		t.Errorf("no plan of 601 steps after %+v", a.Counters())
	}
}

// Varnish goes on only once and covers paint for good, so the first goal's obvious plan loses the second.
func TestAgendaRedoesAStageThatLostAGoal(t *testing.T) {
	source := example.Parse(t, `(define (domain d) (:predicates (bare) (shiny) (red) (sanded))
	  (:action varnish :precondition (bare) :effect (and (shiny) (not (bare))))
	  (:action paint :precondition (bare) :effect (and (red) (not (bare))))
	  (:action sand :effect (sanded))
	  (:action lacquer :precondition (and (bare) (sanded)) :effect (and (red) (shiny) (not (bare)))))`,
		"(define (problem p) (:domain d) (:init (bare)) (:goal (and (shiny) (red))))")
	graph, config := prepare(t, source, "relax", "MW-Loc", false)
	if a := agenda.New(graph, config, agenda.Options{}); run(a, 100) != search.Solved || !randomtask.Solves(source, graph.Task.Calls(a.Solution())) {
		t.Errorf("no plan after %+v", a.Counters())
	}
}

func BenchmarkExpansion(b *testing.B) {
	for _, setting := range []struct {
		feature string
		plain   bool
	}{{"addr", true}, {"relax", false}} {
		graph, config := prepare(b, example.Load(b, "waiter", "large/p04"), setting.feature, "MW-Loc", setting.plain)
		b.Run(setting.feature, func(b *testing.B) {
			s := pocl.NewSearch(graph, config)
			for b.Loop() {
				if s.Step() != search.Running || s.Nodes() > 200_000 {
					s.StartFrom(nil)
				}
			}
			b.ReportMetric(float64(s.Counters().Generated)/b.Elapsed().Seconds(), "nodes/s")
		})
	}
}
