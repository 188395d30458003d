package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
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

// judgeCase has validate and deorder read a case's plan. Both must take the expected number of steps.
func judgeCase(t *testing.T, want map[string]string, files ...string) (stderr string) {
	t.Helper()
	for _, command := range []string{"validate", "deorder"} {
		cmd := exec.Command("regpocl", append([]string{command}, files...)...)
		output, _ := cmd.CombinedOutput() // the exit code is the result
		code := cmd.ProcessState.ExitCode()
		if strconv.Itoa(code) != want["exit"] || code == 0 && !strings.Contains(string(output), "steps "+want["fewest_steps"]+",") {
			t.Errorf("%s %v: exit code %d\n%s", command, want, code, output)
		}
		stderr += string(output)
	}
	return stderr
}

func solveCase(t *testing.T, want map[string]string, files ...string) (stderr string) {
	t.Helper()
	code, stderr, stats := solveFiles(t, files...)
	if strconv.Itoa(code) != want["exit"] || code == 0 && strconv.Itoa(*stats.Steps) != want["fewest_steps"] || strings.Count(stderr, ": error: ") > 1 {
		t.Errorf("%v: exit code %d\n%s", want, code, stderr)
	}
	return stderr
}

func TestAwkwardCases(t *testing.T) {
	t.Parallel()
	folder, rows := table(t, "cases/expected.tsv")
	for _, want := range rows {
		file := func(name string) string { return filepath.Join(folder, "cases", want["case"], name) }
		var stderr string
		if _, err := os.Stat(file("plan")); err == nil {
			stderr = judgeCase(t, want, file("domain.pddl"), file("problem.pddl"), file("plan"))
		} else {
			stderr = solveCase(t, want, file("domain.pddl"), file("problem.pddl"))
		}
		for text := range strings.SplitSeq(want["stderr_has"], " & ") {
			if !strings.Contains(stderr, text) {
				t.Errorf("%s: %q is not in\n%s", want["case"], text, stderr)
			}
		}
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
