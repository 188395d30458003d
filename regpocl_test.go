package regpocl_test

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/iotest"

	"regpocl"
)

func task(name, problem string) (domain, _ regpocl.Source) {
	return file("testdata/" + name + "/domain.pddl"), file("testdata/" + name + "/" + problem + ".pddl")
}

func text(s string) regpocl.Source { return regpocl.Source{Text: s} }

func solve(t *testing.T, name, problem string, options regpocl.SolveOptions) *regpocl.Plan {
	t.Helper()
	d, p := task(name, problem)
	plan, err := regpocl.Solve(t.Context(), d, p, options)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func TestCallsAtOnceAgree(t *testing.T) {
	for _, name := range []string{"breakfast", "clinic", "orchard"} {
		domain, problem := task(name, "problem")
		want, _ := solve(t, name, "problem", regpocl.SolveOptions{Jobs: 1}).Format("json")
		var calls sync.WaitGroup
		for jobs := range 4 {
			calls.Go(func() {
				plan, err := regpocl.Solve(t.Context(), domain, problem, regpocl.SolveOptions{Jobs: jobs})
				if err != nil {
					t.Error(err)
					return
				}
				got, _ := plan.Format("json")
				verdict, err := regpocl.Validate(t.Context(), domain, problem, text(string(got)), regpocl.ValidateOptions{})
				if err != nil || !slices.Equal(got, want) || verdict.Cost.String() != plan.Cost.String() || verdict.Steps != len(plan.Steps) {
					t.Errorf("%s on %d cores: %v, %+v\n%s", name, jobs, err, verdict, got)
				}
			})
		}
		calls.Wait()
	}
	wantNoGoroutines(t)
}

func TestThePlanIsPlainData(t *testing.T) {
	domain, problem := task("clinic", "problem")
	plan, err := regpocl.Deorder(t.Context(), domain, problem, file("testdata/clinic/unhurried.plan"), regpocl.DeorderOptions{Separation: 0.1})
	if err != nil {
		t.Fatal(err)
	}
	if hold := plan.Steps[4]; hold.String() != "(hold-door porter lobby lab)" || hold.Start.String() != "11.766667" {
		t.Errorf("step 4 is %v at %v", hold, hold.Start)
	}
	door := regpocl.Link{From: regpocl.Point{Kind: regpocl.StepStart, Step: 4}, To: regpocl.Point{Kind: regpocl.StepOverAll, Step: 5}, Fact: "(open lobby lab)"}
	if !slices.Contains(plan.Links, door) {
		t.Errorf("no link holds the door: %v", plan.Links)
	}
	if !slices.ContainsFunc(plan.Orderings, func(o regpocl.Ordering) bool {
		return o.Before.Kind == regpocl.StepEnd && o.After.Kind == regpocl.TimedLiteral && o.After.Time.Float64() == 25
	}) {
		t.Errorf("no ordering meets the deadline: %v", plan.Orderings)
	}

	var copied regpocl.Plan
	first, _ := json.Marshal(plan)
	err = json.Unmarshal(first, &copied)
	if second, _ := json.Marshal(copied); err != nil || !slices.Equal(first, second) {
		t.Errorf("through JSON: %v\n%s\n%s", err, first, second)
	}
	if _, err := copied.Format("ipc"); !errors.Is(err, regpocl.ErrBadOption) {
		t.Errorf("formatting a copy: %v", err)
	}
}

func TestFormats(t *testing.T) {
	plan := solve(t, "breakfast", "problem", regpocl.SolveOptions{})
	for i := range plan.Steps {
		clear(plan.Steps[i].Args)
	}
	for _, name := range []string{"ipc", "timed", "popf", "json", "dot", "svg", "html"} {
		if got, err := plan.Format(name); err != nil || !strings.Contains(string(got), "kettle") {
			t.Errorf("%s: %v\n%s", name, err, got)
		}
	}
	if _, err := plan.Format("png"); !errors.Is(err, regpocl.ErrBadOption) {
		t.Errorf("png: %v", err)
	}
}

const lamp = `(define (domain lamp) (:predicates (lit) (fused))
 (:action switch-on :effect (lit)))`

func goal(atom string) regpocl.Source {
	return text("(define (problem p) (:domain lamp) (:goal " + atom + "))")
}

func TestErrors(t *testing.T) {
	solve := func(domain, problem regpocl.Source, options regpocl.SolveOptions) error {
		_, err := regpocl.Solve(t.Context(), domain, problem, options)
		return err
	}
	validate := func(plan string) error {
		_, err := regpocl.Validate(t.Context(), text(lamp), goal("(lit)"), text(plan), regpocl.ValidateOptions{})
		return err
	}
	learn := func(problems ...regpocl.Source) error {
		_, err := regpocl.Learn(t.Context(), text(lamp), problems, regpocl.LearnOptions{})
		return err
	}
	var none regpocl.SolveOptions
	courier, large := task("courier", "large/p01")
	clinic, rounds := task("clinic", "problem")
	for name, c := range map[string]struct {
		err, kind error
		source    string
		line      int
	}{
		"nothing":       {solve(text(""), text(""), none), regpocl.ErrBadPDDL, "domain", 1},
		"bad PDDL":      {solve(text(lamp), goal("\r\n(dark)"), none), regpocl.ErrBadPDDL, "problem", 2},
		"unsupported":   {solve(text(lamp), goal("(preference p (lit))"), none), regpocl.ErrUnsupported, "problem", 1},
		"unsolvable":    {solve(text(lamp), goal("(fused)"), none), regpocl.ErrUnsolvable, "", 0},
		"gave up":       {solve(courier, large, regpocl.SolveOptions{NodeLimit: 1}), regpocl.ErrGaveUp, "", 0},
		"unprovable":    {solve(clinic, rounds, regpocl.SolveOptions{Optimal: true}), regpocl.ErrUnsupported, clinic.Name, -1},
		"jobs":          {solve(text(lamp), goal("(lit)"), regpocl.SolveOptions{Jobs: -1}), regpocl.ErrBadOption, "", 0},
		"nodes":         {solve(text(lamp), goal("(lit)"), regpocl.SolveOptions{NodeLimit: -1}), regpocl.ErrBadOption, "", 0},
		"separation":    {solve(text(lamp), goal("(lit)"), regpocl.SolveOptions{Separation: math.NaN()}), regpocl.ErrBadOption, "", 0},
		"no model":      {solve(text(lamp), goal("(lit)"), regpocl.SolveOptions{Model: text("{}")}), regpocl.ErrUnreadable, "", 0},
		"invalid plan":  {validate("(switch-on)\n(switch-off)"), regpocl.ErrInvalidPlan, "plan", 2},
		"no plan":       {validate("(switch-on)\n\n(switch-on"), regpocl.ErrUnreadable, "plan", 3},
		"no problems":   {learn(), regpocl.ErrBadOption, "", 0},
		"a bad problem": {learn(goal("(lit)"), goal("(dark)")), regpocl.ErrBadPDDL, "problems[1]", 1},
	} {
		e, ok := errors.AsType[*regpocl.Error](c.err)
		if !ok || !errors.Is(e.Kind, c.kind) || !errors.Is(e, c.kind) || errors.Is(e, regpocl.ErrInternal) {
			t.Errorf("%s: got %#v, %[2]v", name, c.err)
			continue
		}
		first := append(e.Diagnostics, regpocl.Diagnostic{})[0]
		if first.Name != c.source || c.line >= 0 && first.Line != c.line {
			t.Errorf("%s: got %+v", name, e.Diagnostics)
		}
	}
}

func TestSources(t *testing.T) {
	both := text(lamp + goal("(lit)").Text)
	wide := "\xff\xfe" + strings.Join(strings.Split(both.Text, ""), "\x00") + "\x00"
	for _, pair := range [][2]regpocl.Source{{both, {}}, {{}, both}, {both, both}, {text(wide), {}}} {
		if plan, err := regpocl.Solve(t.Context(), pair[0], pair[1], regpocl.SolveOptions{}); err != nil || len(plan.Steps) != 1 {
			t.Errorf("%q: %v", pair, err)
		}
	}
	if _, err := regpocl.Read("broken", iotest.ErrReader(iotest.ErrTimeout)); err != iotest.ErrTimeout { //nolint:errorlint // it must be the reader's own
		t.Errorf("got %v", err)
	}
}

func TestWarnings(t *testing.T) {
	var warnings []string
	warn := func(warning error) { warnings = append(warnings, warning.Error()) }
	domain := text(strings.Replace(lamp, "(:predicates", "(:requirements :magic) (:predicates", 1))
	if _, err := regpocl.Learn(t.Context(), domain, []regpocl.Source{goal("(lit)"), goal("(lit)")}, regpocl.LearnOptions{OnWarning: warn}); err != nil {
		t.Fatal(err)
	}
	if len(warnings) != 2 || !strings.HasPrefix(warnings[0], "domain:1:38: warning:") || !strings.Contains(warnings[1], "nothing to learn") {
		t.Errorf("got %q", warnings)
	}
}

func TestOptimal(t *testing.T) {
	var last regpocl.Progress
	first := solve(t, "courier", "small/p03", regpocl.SolveOptions{})
	best := solve(t, "courier", "small/p03", regpocl.SolveOptions{Optimal: true, OnProgress: func(p regpocl.Progress) { last = p }})
	if first.Optimal || !best.Optimal || best.Cost.Float64() > first.Cost.Float64() || last.LowerBound.String() != best.Cost.String() || last.Expanded == 0 {
		t.Errorf("costs %v and %v, optimal %v and %v, %+v", first.Cost, best.Cost, first.Optimal, best.Optimal, last)
	}
}

func TestAnytimeKeepsItsBestPlan(t *testing.T) {
	domain, problem := task("courier", "large/p01")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var costs []float64
	best, err := regpocl.Solve(ctx, domain, problem, regpocl.SolveOptions{Anytime: true, Jobs: 4, OnPlan: func(p *regpocl.Plan) {
		costs = append(costs, p.Cost.Float64())
		if len(costs) == 2 {
			cancel()
		}
	}})
	if err != nil || len(costs) < 2 || costs[1] >= costs[0] || best.Cost.Float64() != slices.Min(costs) || best.Optimal {
		t.Errorf("got %v, %v after %v", best, err, costs)
	}
	wantNoGoroutines(t)
	if plan := solve(t, "clinic", "problem", regpocl.SolveOptions{Anytime: true, NodeLimit: 2000}); plan.Optimal {
		t.Error("a temporal plan is called optimal")
	}
}

func TestAModelFromTrain(t *testing.T) {
	if plan := solve(t, "breakfast", "problem", regpocl.SolveOptions{Model: file("internal/learn/builtin.json")}); len(plan.Steps) != 9 {
		t.Errorf("got %v", plan.Steps)
	}
}

func TestNoInternalTypeShows(t *testing.T) {
	seen := map[reflect.Type]bool{}
	var visit func(reflect.Type)
	visit = func(typ reflect.Type) {
		if seen[typ] {
			return
		}
		seen[typ] = true
		if strings.Contains(typ.PkgPath(), "regpocl/internal") {
			t.Errorf("%v shows", typ)
		}
		switch typ.Kind() {
		case reflect.Pointer, reflect.Slice:
			visit(typ.Elem())
		case reflect.Func:
			for _, part := range slices.AppendSeq(slices.Collect(typ.Ins()), typ.Outs()) {
				visit(part)
			}
		case reflect.Struct:
			for field := range typ.Fields() {
				if field.IsExported() {
					visit(field.Type)
				}
			}
			for method := range reflect.PointerTo(typ).Methods() {
				visit(method.Type)
			}
		}
	}
	for _, exported := range []any{regpocl.Solve, regpocl.Validate, regpocl.Deorder, regpocl.Learn, regpocl.Read, regpocl.Error{}} {
		visit(reflect.TypeOf(exported))
	}
}
