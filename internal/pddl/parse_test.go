package pddl

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"regpocl/internal/base/textfile"
	"regpocl/internal/bench/suite"
)

func readFile(t testing.TB, path string) *File {
	t.Helper()
	text, err := textfile.Read(path)
	if err != nil {
		t.Fatal(err)
	}
	return &File{path, text}
}

// describe spells out a whole task, without its positions.
func describe(t *Task) string {
	var b strings.Builder
	say := func(format string, args ...any) { fmt.Fprintf(&b, format+"\n", args...) }
	atoms := func(atoms []Atom, vars []Var) []string {
		return namesOf(atoms, func(a Atom) string { return t.FormulaString(Formula{Op: Holds, Atom: a}, vars, nil) })
	}
	typed := func(vars []Var) []string {
		return namesOf(vars, func(v Var) string { return v.Name + ":" + t.Types[v.Type].Name })
	}
	for _, typ := range t.Types {
		say("type %s %v", typ.Name, namesOf(typ.Members, func(o ObjectID) string { return t.Objects[o].Name }))
	}
	for _, x := range t.Axioms {
		p := t.Predicates[x.Predicate]
		say("axiom %s/%d %v stratum %d: %s", p.Name, x.Arity, typed(x.Vars), p.Stratum, t.FormulaString(x.Body, x.Vars, nil))
	}
	for _, a := range t.Actions {
		say("action %s/%d %v", a.Name, a.Arity, typed(a.Vars))
		say("  needs %s", t.FormulaString(a.Precondition, a.Vars, nil))
		for _, e := range a.Effects {
			say("  for %v when %s del %v add %v", e.Vars, t.FormulaString(e.Condition, a.Vars, nil), atoms(e.Del, a.Vars), atoms(e.Add, a.Vars))
			describeUpdates(t, &a, &e, func(line string) { say("%s", line) })
		}
		for _, c := range a.Costs {
			if c.IsFunction {
				say("  costs %s %v", t.Functions[c.Function].Name, namesOf(c.Args, func(x Term) string { return fmt.Sprint(x.IsVar, x.Var) }))
			} else {
				say("  costs %v", c.Number)
			}
		}
	}
	say("init %v", atoms(t.Init, nil))
	for _, v := range t.Values {
		say("value %s %v", t.FunctionString(v.Function, v.Args), v.Number)
	}
	if t.IsTemporal() {
		describeTime(t, func(line string) { say("%s", line) }, atoms)
	}
	if x := t.Metric.Expression; x != nil {
		say("%s %s", map[bool]string{false: "minimise", true: "maximise"}[t.Metric.Maximise], t.ExpressionString(*x, nil))
	}
	say("goal %s costs %v", t.FormulaString(t.Goal, t.GoalVars, nil), t.HasCosts)
	return b.String()
}

const post = `type object [depot café letter red]
type van [red]
type bike []
type vehicle [red]
type parcel [letter]
type place [depot café]
type (either vehicle parcel) [letter red]
axiom cut-off/1 [?p:place] stratum 1: (not (linked depot ?p))
axiom linked/2 [?a:place ?b:place ?c:place] stratum 0: (or (road ?a ?b) (exists (?c - place) (and (road ?a ?c) (linked ?c ?b))))
action ride/3 [?v:vehicle ?from:place ?to:place ?x:parcel]
  needs (and (at ?v ?from) (road ?from ?to) (not (= ?from ?to)))
  for [] when (and) del [(at ?v ?from)] add [(at ?v ?to)]
  for [3] when (in ?x ?v) del [(at ?x ?from)] add [(at ?x ?to)]
  for [3] when (and (in ?x ?v) (fragile ?x)) del [] add [(broken ?x)]
  costs toll [true 1 true 2]
action load/3 [?x:parcel ?v:van ?p:place ?v:vehicle]
  needs (and (at ?x ?p) (at ?v ?p) (forall (?v - vehicle) (not (in ?x ?v))))
  for [] when (and) del [] add [(in ?x ?v)]
  costs 1
  costs 0.5
init [(at red depot) (at letter depot) (road depot café)]
value (toll depot café) 7
goal (forall (?x - parcel) (imply (not (fragile ?x)) (at ?x café))) costs true
`

func TestEverySpellingGivesOneTree(t *testing.T) {
	both := readFile(t, "testdata/post.pddl").Text
	split := strings.Index(both, "(define (problem")
	domain, problem := both[:split], both[split:]
	replace := func(pairs ...string) []string { return []string{strings.NewReplacer(pairs...).Replace(both)} }
	const types = "(:types van bike - vehicle\n          vehicle parcel place)"
	for name, texts := range map[string][]string{
		"one file":             {both},
		"two files":            {domain, problem},
		"swapped":              {problem, domain},
		"swapped in one file":  {problem + domain},
		"both files hold both": {both, both},
		"upper case":           {strings.ToUpper(domain), problem},
		"tight":                replace(" (", "(", " ?", "?", ":adl :", ":adl:", "- place", "-place"),
		"pasted":               replace(" - ", "\u00a0–\u202f", "\n", "\u200b\f\n\ufeff"),
		"Lisp":                 {"(in-package \"PDDL\") #| (a\nb |# " + both + "\x1a"},
		"no requirements":      replace("(:requirements :adl :derived-predicates :action-costs)", ""),
		"unused requirements":  replace(":adl", ":durative-actions :fluents :preferences :domain-axioms"),
		"empty constraints":    replace("(:domain post)", "(:constraints (and))"),
		"types last":           replace(types, "", "(+ 1 0.5))))", "(+ 1 0.5))))"+types),
		"split sections":       replace("(road depot café)", ") (:init (and (road depot café))", "(road ?a ?b - place)", ") (:predicates (road ?a ?b - place)"),
		"bare total-cost":      replace("(total-cost)", "total-cost"),
		"repeats":              replace("red - van", "red red - van red - vehicle depot - place - bike", "(= (total-cost) 0)", "(= (toll depot café) 7.0) (not (fragile letter)) (= red red)"),
	} {
		var files []*File
		for _, text := range texts {
			files = append(files, &File{name, text})
		}
		task, warnings, err := Parse(files...)
		if err != nil || len(warnings) > 0 {
			t.Errorf("%v\n%v", err, warnings)
		} else if got := describe(task); got != post {
			t.Errorf("%s: got\n%s", name, got)
		}
	}
}

func TestPrinting(t *testing.T) {
	task, _, err := Parse(readFile(t, "testdata/post.pddl"))
	if err != nil {
		t.Fatal(err)
	}
	const depot, letter, red = 0, 2, 3
	load := task.Actions[1]
	for _, test := range [][2]string{
		{task.CallString(Call{1, []ObjectID{letter, red, depot}}), "(load letter red depot)"},
		{task.AtomString(0, []ObjectID{Unbound, depot}), "(at _ depot)"},
		{load.Pos.String(), "testdata/post.pddl:32:3"},
		{
			task.FormulaString(load.Precondition, load.Vars, []ObjectID{letter, red, Unbound, red}),
			"(and (at letter ?p) (at red ?p) (forall (?v - vehicle) (not (in letter ?v))))",
		},
	} {
		if test[0] != test[1] {
			t.Errorf("got %s, want %s", test[0], test[1])
		}
	}
}

func TestDomainAlone(t *testing.T) {
	task, warnings, err := ParseDomain(&File{"d", `(define (domain d) (:types place) (:predicates (at ?p - place))
		(:action go :precondition (not (at home)) :effect (at home)))`})
	if err != nil || len(task.Actions) != 1 || !task.Types[0].Has(0) {
		t.Fatal(task, err)
	}
	if len(warnings) != 1 || warnings[0].Message != "home is not a constant, so every problem must declare it" {
		t.Errorf("warnings: %v", warnings)
	}
}

func TestCompetitionFiles(t *testing.T) {
	const folder = "../../../shared/ipc"
	if _, err := os.Stat(folder); err != nil {
		t.Skipf("%s is absent", folder)
	}
	suites, err := filepath.Glob(folder + "/*/*")
	if err != nil {
		t.Fatal(err)
	}
	problems, err := suite.Problems(suites...)
	if err != nil || len(problems) == 0 {
		t.Fatal(problems, err)
	}
	for _, problem := range problems {
		domain, err := suite.DomainOf(problem)
		if err != nil {
			t.Fatal(err)
		}
		task, warnings, err := Parse(readFile(t, domain), readFile(t, problem))
		if err != nil && refusesOnlyPDDL3(err) {
			continue
		}
		// Some problems leave their metric out, and some temporal and numeric ones are irregular. They rightly get a warning.
		warnings = slices.DeleteFunc(warnings, func(d Diagnostic) bool { return strings.Contains(d.Message, "has no (:metric") })
		if err != nil || len(warnings) > 0 && !task.IsTemporal() && !task.IsNumeric() {
			t.Errorf("%v\n%v", err, warnings)
		}
	}
}

func refusesOnlyPDDL3(err error) bool {
	refusal, is := errors.AsType[*Error](err)
	return is && refusal.Unsupported && (strings.Contains(err.Error(), "preferences") || strings.Contains(err.Error(), "trajectory constraints"))
}

func FuzzParse(f *testing.F) {
	f.Add(readFile(f, "testdata/post.pddl").Text)
	f.Add(readFile(f, "../../testdata/clinic/domain.pddl").Text + readFile(f, "../../testdata/clinic/problem.pddl").Text)
	f.Add(readFile(f, "../../testdata/orchard/domain.pddl").Text + readFile(f, "../../testdata/orchard/problem.pddl").Text)
	for _, table := range [][]example{accepted, invalid, unsupported, temporalAccepted, temporalInvalid, temporalUnsupported, numericAccepted, numericInvalid, numericUnsupported} {
		for _, e := range table {
			file, _ := e.file()
			f.Add(file.Text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		file := &File{"f", textfile.Decode([]byte(text))}
		check := func(task *Task, messages []Diagnostic, err error) {
			if err == nil {
				describe(task) // panics on an id that is out of range
				for id, a := range task.Actions {
					if b, err := NewEvaluator(task).Duration(Call{ActionID(id), slices.Repeat([]ObjectID{Unbound}, a.Arity)}); err == nil && b.Min.Sign() < 0 {
						t.Errorf("%s may last %v", a.Name, b.Min)
					}
				}
			} else {
				messages = append(messages, diagnosticsOf(t, err)...)
			}
			for _, d := range messages {
				shown := d.String()
				if d.Pos.File != file || d.Pos.Line < 1 || d.Pos.Column < 1 || strings.Contains(shown, "\x1b") ||
					strings.Contains(shown, "%!") && !strings.Contains(file.Text, "%") {
					t.Errorf("a bad message: %q", shown)
				}
			}
		}
		check(Parse(file))
		check(ParseDomain(file))
	})
}
