package bench

import (
	"context"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"time"

	"regpocl/internal/base/limits"
	"regpocl/internal/base/textfile"
	"regpocl/internal/bench/supervise"
)

// The files that a planner is told to write in its scratch folder.
const (
	planName  = "plan"
	statsName = "stats.json"
)

// attempt is a run that has ended, with its scratch folder still in place.
type attempt struct {
	run
	supervise.Outcome
	scratch string
}

// runAndSave fails only for reasons that are not the planner's.
func (e *Experiment) runAndSave(ctx context.Context, r run, folder string) (*Result, error) {
	scratch, err := newScratch()
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	outcome, err := e.Supervisor.Run(ctx, e.job(r, scratch))
	if err != nil {
		return nil, err
	}
	a := attempt{r, outcome, scratch}
	result := &Result{
		Configuration: r.configuration.Name,
		TaskID:        r.task.TaskID,
		ExitCode:      a.ExitCode,
		Seconds:       float64(a.Wall.Microseconds()) / 1e6,
		PeakMiB:       math.Round(float64(a.PeakMemory)/(1<<20)*10) / 10,
	}
	var reported runStats
	if readJSON(filepath.Join(scratch, statsName), &reported) != nil {
		reported = runStats{} // a peer writes none, and a crash none or half
	}
	if err := a.checkInterrupted(ctx, reported); err != nil {
		return nil, err
	}
	result.Expanded, result.Generated = reported.Expanded, reported.Generated

	verdict, err := e.judge(ctx, a)
	switch {
	case err != nil:
		return nil, err
	case verdict == nil:
		result.Status, result.Message = a.failure()
		return result, save(ctx, folder, result, ".log", tail(scratch, supervise.Stdout)+tail(scratch, supervise.Stderr))
	case verdict.status == Solved:
		result.Figures, result.Maximise = verdict.figures(reported.Figures), verdict.task.Metric.Maximise
	}
	result.Status, result.Message = verdict.status, verdict.message
	return result, save(ctx, folder, result, ".plan", verdict.text)
}

func newScratch() (string, error) {
	scratch, err := os.MkdirTemp("", "regpocl-bench-")
	if err != nil {
		return "", err
	}
	return filepath.Abs(scratch)
}

func (e *Experiment) job(r run, scratch string) supervise.Job {
	job := supervise.Job{Scratch: scratch, Time: e.Time, Memory: e.Memory}
	command := r.configuration.Command
	if r.configuration.Peer {
		// Planners drop files with fixed names where they run.
		job.Dir = scratch
		command = command.withAbsolutePaths(r.task.Domain)
	} else {
		command = append(Command{
			e.Program, "solve", domainFile, problemFile, "--plan-file", planFile, "--stats", statsFile,
			"--time-limit", limits.Duration(e.Time).String(), "--memory-limit", limits.Size(e.Memory).String(),
		}, command...)
	}
	job.Args = command.fill(domainName, r.task.Domain, domainFile, r.task.DomainFile, problemFile, r.task.ProblemFile,
		planFile, filepath.Join(scratch, planName), statsFile, filepath.Join(scratch, statsName))
	return job
}

// failure explains a run that left no plan.
func (a attempt) failure() (Status, string) {
	switch a.StoppedAt {
	case supervise.TimeLimit:
		return OutOfTime, ""
	case supervise.MemoryLimit:
		return OutOfMemory, ""
	case supervise.OutputLimit:
		return Error, "stopped for printing too much"
	}
	status := statusOfExit(a.ExitCode)
	if status == Error || status == Unsupported {
		return status, fmt.Sprintf("exit code %d%s", a.ExitCode, lastOutput(a.scratch))
	}
	return status, ""
}

// late reports whether something happened after the time limit.
func (a attempt) late(when time.Time, limit time.Duration) bool {
	return a.StoppedAt == supervise.TimeLimit && when.Sub(a.Started) > limit
}

// tail returns the end of an output file, where a planner says what went wrong.
func tail(scratch, name string) string {
	const most = 16 << 10
	f, err := os.Open(filepath.Join(scratch, name))
	if err != nil {
		return ""
	}
	defer f.Close()
	_, _ = f.Seek(-most, io.SeekEnd) // a shorter file is read from its start
	data, _ := io.ReadAll(io.LimitReader(f, most))
	return textfile.Decode(data)
}

// lastOutput returns a command's last output on one line, to end a message.
func lastOutput(scratch string) string {
	const most = 200
	for _, name := range []string{supervise.Stderr, supervise.Stdout} {
		words := []rune(strings.Join(strings.Fields(tail(scratch, name)), " "))
		if len(words) > most {
			return ": …" + string(words[len(words)-most:])
		} else if len(words) > 0 {
			return ": " + string(words)
		}
	}
	return ""
}
