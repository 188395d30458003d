package bench

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"regpocl/internal/base/textfile"
	"regpocl/internal/bench/supervise"
)

// plans returns the files of the plans that the run left in time, oldest first.
//
// An anytime planner writes plan.1, plan.2, ... and is expected to be stopped.
// Any other planner has failed if it did not end within its limits.
func (a attempt) plans(limit time.Duration) ([]string, error) {
	final := filepath.Join(a.scratch, planName)
	var files []string
	for n := 1; ; n++ {
		file := fmt.Sprintf("%s.%d", final, n)
		if info, err := os.Stat(file); err != nil || a.late(info.ModTime(), limit) {
			break
		}
		files = append(files, file)
	}
	if a.StoppedAt != "" {
		return files, nil
	}
	if a.printsPlan() {
		if err := a.savePrintedPlan(final); err != nil {
			return nil, err
		}
	}
	if _, err := os.Stat(final); err == nil {
		files = append(files, final)
	}
	return files, nil
}

// mayHaveCut reports whether the run may have ended while it was writing file.
func (a attempt) mayHaveCut(file string) bool {
	return a.StoppedAt != "" || a.ExitCode != 0 && (a.printsPlan() || filepath.Base(file) != planName)
}

func (a attempt) printsPlan() bool {
	return a.configuration.Peer && !a.configuration.Command.mentions(planFile)
}

// savePrintedPlan writes the steps in the planner's output to file.
func (a attempt) savePrintedPlan(file string) error {
	output, _ := textfile.Read(filepath.Join(a.scratch, supervise.Stdout)) // too much output holds no plan
	task, err := a.task.parse()                                            // if that fails, the judge says so
	return os.WriteFile(file, []byte(printedSteps(output, err == nil && task.IsTemporal())), 0o644)
}

// printedSteps picks the lines "(action args)" and "TIME: (action args)" from output.
// Of a temporal plan it picks only the second kind, and keeps the times and durations.
func printedSteps(output string, temporal bool) string {
	var steps strings.Builder
	for line := range strings.Lines(output) {
		stamp, rest, opened := strings.Cut(line, "(")
		step, after, closed := strings.Cut(rest, ")")
		stamp = strings.TrimSpace(stamp)
		timed := strings.HasSuffix(stamp, ":") && strings.Trim(stamp, "0123456789.: ") == ""
		duration, _, bracketed := strings.Cut(after, "]")
		switch {
		case !opened || !closed:
		case temporal && timed && bracketed:
			steps.WriteString(stamp + " (" + step + ")" + duration + "]\n")
		case temporal && timed:
			steps.WriteString(stamp + " (" + step + ")\n")
		case !temporal && (stamp == "" || timed):
			steps.WriteString("(" + step + ")\n")
		}
	}
	return steps.String()
}
