package validate

import (
	"errors"
	"os"
	"strings"
	"testing"

	"regpocl/internal/base/decimal"
	"regpocl/internal/plan"
	"regpocl/internal/testkit/example"
)

// logOf returns a log, written for the house task in the manner of a planner.
func logOf(t *testing.T, planner string) string {
	text, err := os.ReadFile("testdata/" + planner + ".log")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func judge(t *testing.T, text string) (verdict Verdict, warnings string, err error) {
	verdict, err = Options{Warn: func(message string) { warnings += message + "\n" }}.File(house(t), "f", text)
	return verdict, warnings, err
}

func TestLogs(t *testing.T) {
	ff := logOf(t, "ff")
	for text, want := range map[string]string{
		"```pddl\n" + listed + "```": "", "```json\n" + parallel + "\n```\n": "",
		ff: "", logOf(t, "popf"): "", logOf(t, "lpg"): "", logOf(t, "enhsp"): "", logOf(t, "madagascar"): "",
		logOf(t, "optic"): "f:21: warning: the file holds 2 plans; this is the last, and the only one read\n" +
			"f:3: warning: this line and 1 more, up to line 4, look like steps, but are skipped as part of the planner's log\n",
		ff[strings.Index(ff, "step "):]:                                 "",
		"$ ff -o house.pddl -f evening.pddl\n" + ff + "$ ":              "",
		edit(ff, "        2:", "Warning: memory is low\n 2:"):           "",
		edit(logOf(t, "enhsp"), "(walk hall den)", "(walk\nhall\nden)"): "",
		edit(ff, "plan cost", "4: REACH-GOAL\nplan cost"):               "f:22: warning: skipping (reach-goal), which the planner made up to mark the goal\n",
		edit(ff, "plan cost", "and then (cut) perhaps\nplan cost"):      "f:22: warning: this line looks like a step, but is skipped as part of the planner's log\n",
	} {
		if v, warnings, err := judge(t, text); err != nil || v.Steps != 4 || v.Cost.String() != "3.5" || warnings != want {
			t.Errorf("%s\ngave %+v, %v and the warnings\n%s", text, v, err, warnings)
		}
	}
}

// The plan is valid without the added line, so skipping it would give a wrong verdict.
func TestAStepInALogIsNeverSkipped(t *testing.T) {
	for _, planner := range []string{"ff", "popf", "optic", "lpg", "enhsp", "madagascar"} {
		for _, line := range []string{
			"9: (sleep)", "9: SLEEP", "9 SLEEP", "sleep", "(sleep)", "(sleep", "sleep()", "STEP 9: sleep()",
			"9,5: (sleep)", "-9: (sleep)", "9.O: (sleep)", "9: (slepe)", "9 walk hall den [1]",
		} {
			if _, _, err := judge(t, logOf(t, planner)+line+"\n"); err == nil {
				t.Errorf("%s: %q is skipped", planner, line)
			}
		}
	}
}

func TestALogWithoutAPlan(t *testing.T) {
	start, _, _ := strings.Cut(logOf(t, "ff"), "ff: found")
	_, _, err := judge(t, start+"best first search space empty! problem proven unsolvable.")
	if _, unreadable := errors.AsType[*plan.ReadError](err); !unreadable || !strings.Contains(err.Error(), "holds no plan") {
		t.Errorf("got %v", err)
	}
	if _, _, err := judge(t, start+"ff: goal can be simplified to TRUE. The empty plan solves it"); err == nil || !strings.Contains(err.Error(), "lists no steps") {
		t.Errorf("the empty plan gives %v", err)
	}
}

func TestAccentsMayBeComposedOrNot(t *testing.T) {
	task := example.Parse(t, "(define (domain d) (:action caf\u00e9) (:action the\u0301))", "(define (problem p) (:goal ()))")
	if v, err := File(task, "f", "(cafe\u0301) (TH\u00c9)"); err != nil || v.Steps != 2 {
		t.Errorf("got %+v, %v", v, err)
	}
}

func TestTolerance(t *testing.T) {
	for text, valid := range map[string]bool{"0": true, "0.001": true, "0.0011": false} {
		tolerance, _ := decimal.Parse(text)
		if _, err := (Options{Tolerance: tolerance}).File(house(t), "f", logOf(t, "popf")); (err == nil) != valid {
			t.Errorf("a tolerance of %s gives %v", text, err)
		}
	}
}
