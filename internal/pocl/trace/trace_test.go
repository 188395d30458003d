package trace

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"regpocl/internal/ground/grounder"
	"regpocl/internal/ground/temporal"
	"regpocl/internal/heuristics"
	"regpocl/internal/pddl"
	"regpocl/internal/pocl"
	"regpocl/internal/pocl/agenda"
	"regpocl/internal/search"
	"regpocl/internal/search/relaxed"
	"regpocl/internal/testkit/example"
	"regpocl/internal/testkit/randomtask"
)

// experiment is a search. Its zero value is the textbook's.
type experiment struct {
	Setup
	refined, lazy bool
	feature       string
	nodes         int64
}

// run searches, under the recorder if there is one.
func (e experiment) run(t *testing.T, source *pddl.Task, r *Recorder) (search.Engine, search.Status) {
	t.Helper()
	e.Plain, e.Weight = !e.refined, 1
	task, errGround := grounder.Ground(t.Context(), source, grounder.Options{Plain: e.Plain})
	heuristic, errFeature := heuristics.NewEvaluator(cmp.Or(e.feature, "addr"))
	strategy, errFlaw := pocl.ParseStrategy("MW-Loc")
	if err := errors.Join(errGround, errFeature, errFlaw); err != nil {
		t.Fatal(err)
	}
	if task.Snaps != nil {
		task = temporal.Spanned(task)
	}
	config := pocl.Config{Heuristic: heuristic, Strategy: strategy, Weight: 1, Plain: e.Plain, Lazy: e.lazy, Time: pocl.Time{Separation: 1000}}
	if r != nil {
		config.Observer = r.Watch(task, e.Setup)
	}
	var engine search.Engine
	switch graph := relaxed.NewGraph(task); {
	case e.Agenda:
		engine = agenda.New(graph, config, agenda.Options{Append: e.Append})
	case e.Algorithm == pocl.IDA:
		engine = pocl.NewDeepening(graph, config)
	case e.Algorithm == pocl.Hill:
		engine = pocl.NewClimb(graph, config)
	default:
		engine = pocl.NewSearch(graph, config)
	}
	status := search.Running
	for status == search.Running && engine.Counters().Generated < cmp.Or(e.nodes, 200) {
		status = engine.Step()
	}
	return engine, status
}

func (e experiment) page(t *testing.T, source *pddl.Task) *Page {
	t.Helper()
	var r Recorder
	if _, status := e.run(t, source, &r); status != search.Solved {
		return r.Page(errors.New("gave up"))
	}
	return r.Page(nil)
}

var experiments = []experiment{
	{},
	{Setup: Setup{Algorithm: pocl.IDA}, lazy: true},
	{Setup: Setup{Algorithm: pocl.Hill}},
	{refined: true, lazy: true},
	{Setup: Setup{Agenda: true}, refined: true, lazy: true},
	{Setup: Setup{Agenda: true, Append: true}, refined: true},
}

func frames(t *testing.T, p *Page) []frame {
	t.Helper()
	all := make([]frame, len(p.Frames))
	for i, encoded := range p.Frames {
		if err := json.Unmarshal(encoded, &all[i]); err != nil {
			t.Fatal(err)
		}
	}
	return all
}

func TestARecordIsTrueToItsSearch(t *testing.T) {
	for seed := range uint64(240) {
		source, e := randomtask.Generate(seed, randomtask.Derived), experiments[seed%uint64(len(experiments))]
		var r Recorder
		watched, status := e.run(t, source.Task, &r)
		if alone, want := e.run(t, source.Task, nil); status != want || watched.Counters() != alone.Counters() {
			t.Fatalf("seed %d: watching changed %+v to %+v", seed, alone.Counters(), watched.Counters())
		}
		all, expanded := frames(t, r.Page(nil)), int64(0)
		for i, f := range all {
			if f.Flaw != nil && !f.Resumed {
				expanded++
			}
			if f.Origin == nil || f.Resumed {
				continue
			}
			parent := all[f.Origin.Frame]
			by, added := parent.Resolvers[f.Origin.Resolver], f.Steps[len(parent.Steps):]
			if by.ranking != f.ranking || (by.Way == pocl.Add) != (len(added) == 1) || by.Way == pocl.Add && by.Name != added[0].Name ||
				!slices.Equal(parent.Links, f.Links[:len(parent.Links)]) {
				t.Fatalf("seed %d: frame %d is not what %+v makes of frame %d", seed, i, by, f.Origin.Frame)
			}
		}
		if expanded != watched.Counters().Expanded {
			t.Fatalf("seed %d: recorded %d of %d expansions", seed, expanded, watched.Counters().Expanded)
		}
	}
}

func sussman(t *testing.T, a, b, c string) *pddl.Task {
	return example.Parse(t, `(define (domain blocks) (:predicates (on ?x ?y) (down ?x) (clear ?x))
	  (:action stack :parameters (?x ?y) :precondition (and (down ?x) (clear ?x) (clear ?y) (not (= ?x ?y))) :effect (and (on ?x ?y) (not (down ?x)) (not (clear ?y))))
	  (:action unstack :parameters (?x ?y) :precondition (and (on ?x ?y) (clear ?x)) :effect (and (down ?x) (clear ?y) (not (on ?x ?y)))))`,
		fmt.Sprintf(`(define (problem %[1]s) (:domain blocks) (:objects %[1]s %[2]s %[3]s)
	  (:init (on %[3]s %[1]s) (down %[1]s) (down %[2]s) (clear %[3]s) (clear %[2]s)) (:goal (and (on %[1]s %[2]s) (on %[2]s %[3]s))))`, a, b, c))
}

// The tutorial cites these plans by number.
func TestTheSussmanAnomaly(t *testing.T) {
	p := experiment{}.page(t, sussman(t, "a", "b", "c"))
	var got []string
	all := frames(t, p)
	for i, f := range all {
		if f.Flaw != nil && f.Flaw.Kind == "threat" {
			threat := f.Threats[f.Flaw.At]
			got = append(got, fmt.Sprint(i+1, " ", p.Texts[f.Steps[threat.Step].Name], " ", threat.By, " ", p.Texts[f.Links[threat.Link][2]], " ", f.Resolvers[0].Way))
		}
	}
	solution := all[len(all)-1]
	for _, pair := range solution.Orderings {
		got = append(got, p.Texts[solution.Steps[pair[0]].Name]+" < "+p.Texts[solution.Steps[pair[1]].Name])
	}
	want := []string{"8 (stack b c) delete (clear c) promote", "11 (stack a b) delete (clear b) promote", "(unstack c a) < (stack b c)", "(stack b c) < (stack a b)"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestTheCaps(t *testing.T) {
	p := experiment{nodes: 100_000}.page(t, example.Load(t, "greenhouse", "small/p05"))
	if len(p.Frames) != MaxPlans || p.Solution == nil || !strings.HasPrefix(p.Extent(), "the first 1000 of the ") {
		t.Errorf("%d frames, and a solution of %d bytes: %s", len(p.Frames), len(p.Solution), p.Extent())
	}

	r := Recorder{bytes: MaxMegabytes<<20 - 1000}
	experiment{}.run(t, sussman(t, "a", "b", "c"), &r)
	if p := r.Page(errors.New("out of time")); len(p.Frames) > 5 || p.Omitted < 5 || p.Solution != nil {
		t.Errorf("with 1000 bytes left: %s", p.Extent())
	}
}

func TestOnlyTheFirstSearchIsRecorded(t *testing.T) {
	var r Recorder
	experiment{}.run(t, sussman(t, "a", "b", "c"), &r)
	first := r.Page(nil).Extent()
	experiment{}.run(t, sussman(t, "a", "b", "c"), &r)
	if r.Page(nil).Extent() != first {
		t.Errorf("%s became %s", first, r.Page(nil).Extent())
	}
}

// markup returns a task whose objects have names that no parser need allow.
func markup(t *testing.T) *pddl.Task {
	source := sussman(t, "a", "b", "c")
	source.Problem = "</title><u>"
	for i, name := range []string{"</script><u>", "<!--&amp;", `"'><u>`} {
		source.Objects[i].Name = name
	}
	return source
}

func TestNamesStayText(t *testing.T) {
	p := experiment{}.page(t, markup(t))
	p.Outcome, p.Setup.Flags = "<u>", "<u>"
	if html, err := p.HTML(); err != nil || strings.Contains(string(html), "<u>") || strings.Contains(string(html), "<!--") {
		t.Errorf("a name became markup: %v", err)
	}
}
