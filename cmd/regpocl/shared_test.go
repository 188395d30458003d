package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"regpocl/internal/solver"
)

// table reads a tab-separated file with a header from the benchmark folder beside
// the checkout, and returns that folder too. It skips the test if there is none.
func table(t *testing.T, name string) (folder string, rows []map[string]string) {
	t.Helper()
	folder = "../../../shared"
	text, err := os.ReadFile(filepath.Join(folder, name))
	if err != nil {
		t.Skipf("the benchmark folder is absent: %v", err)
	}
	lines := strings.Split(strings.TrimSpace(string(text)), "\n")
	header := strings.Split(lines[0], "\t")
	for _, line := range lines[1:] {
		row := map[string]string{}
		for i, cell := range strings.Split(line, "\t") {
			row[header[i]] = cell
		}
		rows = append(rows, row)
	}
	return folder, rows
}

// solveFiles runs the command that TestMain has put on the PATH.
func solveFiles(t *testing.T, args ...string) (code int, stderr string, stats solver.Stats) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "stats.json")
	cmd := exec.Command("regpocl", append([]string{"solve", "--stats", path}, args...)...)
	var messages strings.Builder
	cmd.Stderr = &messages
	_ = cmd.Run() // the exit code is the result
	text, err := os.ReadFile(path)
	if err == nil {
		err = json.Unmarshal(text, &stats)
	}
	if err != nil {
		t.Fatal(err, &messages)
	}
	return cmd.ProcessState.ExitCode(), messages.String(), stats
}

// awkwardCase is a row of cases/expected.tsv. An empty cell asks for nothing.
type awkwardCase map[string]string

// allowsExit reads a cell such as "0" or "11 or 12".
func (c awkwardCase) allowsExit(code int) bool {
	return slices.Contains(strings.Split(c["exit"], " or "), strconv.Itoa(code))
}

// judge has validate and deorder read the case's plan. Both must take the expected number of steps.
func (c awkwardCase) judge(t *testing.T, files ...string) (messages string) {
	t.Helper()
	for _, command := range []string{"validate", "deorder"} {
		cmd := exec.Command("regpocl", append([]string{command, "--time-limit", caseTimeLimit}, files...)...)
		output, _ := cmd.CombinedOutput() // the exit code is the result
		code := cmd.ProcessState.ExitCode()
		if !c.allowsExit(code) {
			t.Errorf("%s: exit code %d, want %s\n%s", command, code, c["exit"], output)
		}
		if steps := c["fewest_steps"]; code == 0 && steps != "" && !strings.Contains(string(output), "steps "+steps+",") {
			t.Errorf("%s: want %s steps in\n%s", command, steps, output)
		}
		messages += string(output)
	}
	return messages
}

func (c awkwardCase) solve(t *testing.T, domain, problem string) (messages string) {
	t.Helper()
	code, messages, stats := solveFiles(t, domain, problem, "--jobs", "1", "--time-limit", caseTimeLimit)
	if !c.allowsExit(code) {
		t.Fatalf("exit code %d, want %s\n%s", code, c["exit"], messages)
	}
	if strings.Count(messages, ": error: ") > 1 {
		t.Errorf("one mistake has several errors:\n%s", messages)
	}
	if code != 0 {
		return messages
	}
	if steps := c["fewest_steps"]; steps != "" && strconv.Itoa(*stats.Steps) != steps {
		t.Errorf("the plan has %d steps, want %s", *stats.Steps, steps)
	}
	if c["most_cost"] != "" {
		most, err := strconv.ParseFloat(c["most_cost"], 64)
		if err != nil || stats.Cost.Float() > most {
			t.Errorf("the plan costs %v, want at most %s: %v", stats.Cost, c["most_cost"], err)
		}
	}
	return messages
}

// caseTimeLimit is far beyond what a case needs. It makes one that hangs fail by name.
const caseTimeLimit = "60"

// laterCases start the names of the cases that need what the planner does not have yet.
var laterCases = []string{"search-", "repair-", "continuous-", "constraint-"}

func TestAwkwardCases(t *testing.T) {
	t.Parallel()
	folder, rows := table(t, "cases/expected.tsv")
	for _, row := range rows {
		c, name := awkwardCase(row), row["case"]
		if slices.ContainsFunc(laterCases, func(prefix string) bool { return strings.HasPrefix(name, prefix) }) {
			continue
		}
		t.Run(name, func(t *testing.T) {
			file := func(base string) string { return filepath.Join(folder, "cases", name, base) }
			var messages string
			if _, err := os.Stat(file("plan")); err == nil {
				messages = c.judge(t, file("domain.pddl"), file("problem.pddl"), file("plan"))
			} else {
				messages = c.solve(t, file("domain.pddl"), file("problem.pddl"))
			}
			for text := range strings.SplitSeq(c["stderr_has"], " & ") {
				if !strings.Contains(messages, text) {
					t.Errorf("%q is not in\n%s", text, messages)
				}
			}
		})
	}
}

func TestNullPlansAreValuedAsByVHPOP(t *testing.T) {
	t.Parallel()
	folder, rows := table(t, "baselines/root-heuristics.tsv")
	for _, want := range rows {
		set := filepath.Join(folder, "ipc/paper", want["domain"])
		for _, feature := range []string{"add", "add_w", "oc"} {
			_, _, stats := solveFiles(t, filepath.Join(set, "domain.pddl"), filepath.Join(set, want["problem"]),
				"--plain", "--heuristic", feature, "--node-limit", "1")
			if got := strconv.FormatFloat(*stats.InitialH, 'f', -1, 64); got != want[feature] {
				t.Errorf("%v: %s is %s", want, feature, got)
			}
		}
	}
}
