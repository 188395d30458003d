package plan

import (
	"errors"
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"
)

// isCall knows the actions a, b and c.
func isCall(words []string) bool {
	return len(words) > 0 && strings.Contains(" a b c ", " "+words[0]+" ")
}

func spell(entries []Entry) string {
	var steps []string
	for _, e := range entries {
		step := strings.Join(e.Words, " ")
		if e.Stamped {
			step = fmt.Sprint(e.Time, ": ", step)
		}
		steps = append(steps, step)
	}
	return strings.Join(steps, ", ")
}

func TestReadText(t *testing.T) {
	for text, want := range map[string]string{
		"":                                   "",
		"(a x)\n(b)\n; cost = 2 (unit cost)": "a x, b",
		"# note\n// note\n\n\t( a  x );why\n(b )":                "a x, b",
		"(a x)(b) (c\n  y ; split\n z)":                          "a x, b, c y z",
		"(a\u00a0x)\u200b\n\x1a":                                 "a x",
		"0: (a x)\n0: (b)":                                       "0: a x, 0: b",
		"0.000: (a x) [1.000]\n1.5e1 : (b)[0]":                   "0: a x, 15: b",
		"0:(A X) [D:1.00; C:0.10]":                               "0: A X",
		";name\n1:(a x)\n2:(b)\nTime: 12":                        "1: a x, 2: b",
		"step    0: MOVE A B\n        1: STOP [1]":               "0: MOVE A B, 1: STOP",
		"3: (a) (b)\n4:\n  (c)":                                  "3: a, 3: b, 4: c",
		"((a x)\n (b))":                                          "a x, b",
		"(\n (a) [1])":                                           "a",
		"a(x, y)\nb()":                                           "a x y, b",
		"0: a(x) b(y)":                                           "0: a x, 0: b y",
		"1(a)\n2e0(b)":                                           "1: a, 2: b",
		"0.0003: (A X) [1.0000])":                                "0.0003: A X",
		"STEP 0:\nSTEP 1.9: a(x,y) b()\nSTEP 1.10: c()\nSTEP 2:": "1: a x y, 1: b, 1: c",
		"1. (a)\n2. (b)":                                         "1: a, 2: b",
	} {
		if entries, err := ReadText("f", text, isCall, func(message string) { t.Error(message) }, func() {}); err != nil || spell(entries) != want {
			t.Errorf("%q gave %q, %v; want %q", text, spell(entries), err, want)
		}
	}
}

func wantReadError(t *testing.T, text string, err error, want string) {
	t.Helper()
	if _, ok := errors.AsType[*ReadError](err); !ok || !strings.Contains(err.Error(), want) {
		t.Errorf("%q gave %v; want a ReadError with %q", text, err, want)
	}
}

func TestReadTextErrors(t *testing.T) {
	for text, want := range map[string]string{
		"(a)\n  (b x\n(c)":    "f:2:3: expected a step such as (move a b): this parenthesis is not closed",
		"(é) )":               `f:1:5: expected a step such as (move a b) or 0: (move a b), found ")"`,
		"(define (domain d))": "f:1:1: expected a step",
		"no plan found":       `found "no plan found"`,
		"()":                  "names no action",
		"0: (a)\n(b)":         "f:2:1: some steps have a time stamp and some have none",
		"0: (a)\n1:":          "f:2:1: this time stamp has no step",
		"0:\n1: (a)":          "f:1:1: this time stamp has no step",
		"0: (a) [1\n":         "f:1:8: this bracket is not closed",
		"((a)\n(b)":           "f:1:1: this list of steps is not closed",
		"a(x\nb(y)":           "f:1:1: expected a step such as move(a, b)",
		"(a)\nTime: b":        "f:2:1: expected a step",
		"// note\n{}":         "f:2:1: a JSON plan cannot have comments",
		"NaN: (a)":            "expected a step",
		"-1: (a)":             "expected a step",
		"0,5: (a)":            "expected a step",
	} {
		_, err := ReadText("f", text, isCall, func(message string) { t.Error(message) }, func() {})
		wantReadError(t, text, err, want)
	}
}

func version1(t testing.TB) string {
	text, err := os.ReadFile("testdata/v1.json")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestVersion1StaysReadable(t *testing.T) {
	p, err := ReadJSON("v1.json", version1(t))
	if err != nil {
		t.Fatal(err)
	}
	if len(p.Steps) != 9 || p.Steps[0].Call() != "(slice bread knife)" || len(p.Orderings) != 9 || p.HasAfter() || p.Links[0] != (Link{From: Start, To: 0, Fact: "(clean knife)"}) {
		t.Errorf("read %+v", p)
	}
}

func TestOnlyStepsLinksAndOrderingsAreRead(t *testing.T) {
	want, _ := ReadJSON("f", version1(t))
	for old, other := range map[string]string{
		`"version": 1`: `"version": 1.0`, `"id":1,`: `"id":1.0,`, `"before":0`: `"before":0e0`,
		`"breakfast"`: `7`, `"sunday"`: `[]`, `"cost": 9`: `"cost": "nine"`, `"makespan": 4`: `"makespan": 4.5`, `"flex": 0.5833333333333334`: `"flex": 1e999`,
		`"cost":1`: `"cost":null`, `"earliest":0`: `"earliest":"now"`, `"latest":1`: `"latest":1.5`, `"slack":0`: `"slack":{}, "note":[1]`,
		`"threat":5`: `"threat":"chop"`, `"protections": [`: `"protections": 0, "other": [`,
	} {
		text := strings.Replace(version1(t), old, other, 1)
		if got, err := ReadJSON("f", text); text == version1(t) || !reflect.DeepEqual(got, want) {
			t.Errorf("with %s: %+v, %v", other, got, err)
		}
	}
}

func TestNamesStayText(t *testing.T) {
	name := `</script>"\é`
	p := &Plan{Domain: name, Steps: []Step{{Action: name, Args: []string{name}}}}
	q, err := ReadJSON("f", string(p.JSON()))
	if err != nil || q.Steps[0].Call() != p.Steps[0].Call() {
		t.Errorf("read back %+v, %v", q, err)
	}
}

func TestReadJSONErrors(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{`"version": 1`, `"version": 3, "cost": "other"`, "version 3 and this regpocl reads up to 2"},
		{`"version": 1,`, ``, `lacks a "version"`},
		{`regpocl-plan`, `other`, "is not a plan"},
		{`"version": 1,`, `"version": 1`, "f:4:3: damaged JSON"},
		{`"version": 1`, `"version": "1"`, `f:3:16: "version" cannot be this string`},
		{`"id":1,`, `"id":1.5,`, "1.5 is not a step"},
		{`"id":1,`, `"id":1,"after":[9],`, `steps[1] needs ids of steps in "after"`},
		{`"id":1,`, `"id":1,"after":["start"],`, `steps[1] needs ids of steps in "after"`},
		{`"steps"`, `"stops"`, `lacks "steps"`},
		{`"id":1,`, `"id":7,`, `steps[1] needs "id": 1`},
		{`"from":"start"`, `"from":-1`, "-1 is not a step"},
		{`"from":"start"`, `"from":9`, "links[0] needs steps"},
		{`"from":"start",`, ``, "links[0] needs steps"},
		{`(clean knife)`, `(not (clean knife)`, `links[0] needs a "fact"`},
		{`"before":0`, `"before":null`, "orderings[0] needs steps"},
	} {
		_, err := ReadJSON("f", strings.Replace(version1(t), c.old, c.new, 1))
		wantReadError(t, c.new, err, c.want)
	}
}
