package bench

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"regpocl/internal/base/textfile"
	"regpocl/internal/bench/supervise"
	"regpocl/internal/pddl"
	"regpocl/internal/plan/deorder"
	"regpocl/internal/plan/validate"
)

// verdict is what the validators made of a plan.
type verdict struct {
	status  Status // Solved, InvalidPlan, or Error if it could not be checked
	message string
	text    string // the plan
	task    *pddl.Task
	validate.Verdict
}

// judge returns the verdict on the run's last plan, or on an earlier one that
// is invalid, or nil if the run left no plan.
func (e *Experiment) judge(ctx context.Context, a attempt) (*verdict, error) {
	files, err := a.plans(e.Time)
	if err != nil || len(files) == 0 {
		return nil, err
	}
	task, unreadable := a.task.parse()
	var last *verdict
	for i, file := range slices.Backward(files) {
		v := validateFile(task, unreadable, file)
		if v.status == Solved {
			v.message, err = e.runValidator(ctx, a.task, file)
			if err != nil {
				return nil, err
			}
			if v.message != "" {
				v.status = InvalidPlan
			}
		}
		if v.status == InvalidPlan && v.CloseCall != nil {
			v.message += "; " + v.CloseCall.Error()
		}
		switch {
		case v.status == Solved:
			last = cmp.Or(last, v)
		case strings.TrimSpace(v.text) == "", i == len(files)-1 && a.mayHaveCut(file):
			// The planner never finished writing it, so it claims nothing.
		default:
			return v, nil
		}
	}
	return last, nil
}

// validateFile is our own validator's verdict. Unreadable is the error of parsing the task, if any.
func validateFile(task *pddl.Task, unreadable error, file string) *verdict {
	text, err := textfile.Read(file)
	if err := errors.Join(err, unreadable); err != nil {
		reason, _, _ := strings.Cut(err.Error(), "\n")
		return &verdict{status: Error, message: "cannot check the plan: " + reason, text: text}
	}
	checked, err := validate.File(task, filepath.Base(file), text)
	if err != nil {
		return &verdict{InvalidPlan, strings.Join(strings.Fields(err.Error()), " "), text, task, checked}
	}
	return &verdict{Solved, "", text, task, checked}
}

// figures measures a valid plan. The makespan of a classical one is the planner's
// own if the reported statistics describe this plan.
func (v *verdict) figures(reported Figures) Figures {
	f := reported
	f.Steps, f.Cost = new(float64(v.Steps)), new(v.Cost.Float())
	if v.Temporal {
		f.Makespan = new(v.Makespan.Float())
		return f
	}
	same := func(a, b *float64) bool { return a != nil && math.Abs(*a-*b) <= 1e-9*math.Abs(*b) }
	if f.Makespan == nil || !same(reported.Steps, f.Steps) || !same(reported.Cost, f.Cost) {
		f.Makespan = nil
		if p, err := deorder.Plan(v.task, v.Calls); err == nil { // it refuses only huge plans
			f.Makespan = new(p.Makespan.Float())
		}
	}
	return f
}

// runValidator returns what the external validator has against a plan, if anything.
func (e *Experiment) runValidator(ctx context.Context, task Task, file string) (string, error) {
	if e.Validator == nil {
		return "", nil
	}
	scratch, err := newScratch()
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(scratch)
	outcome, err := e.Supervisor.Run(ctx, supervise.Job{
		Args:    e.Validator.fill(domainName, task.Domain, domainFile, task.DomainFile, problemFile, task.ProblemFile, planFile, file),
		Scratch: scratch,
		Time:    max(e.Time, time.Minute),
	})
	switch {
	case err != nil:
		return "", err
	case outcome.StoppedAt != "":
		return fmt.Sprintf("%s was stopped at its %s limit", e.Validator[0], outcome.StoppedAt), nil
	case outcome.ExitCode != 0 || strings.Contains(tail(scratch, supervise.Stdout), valRefusal):
		return fmt.Sprintf("%s rejects it (exit code %d)%s", e.Validator[0], outcome.ExitCode, lastOutput(scratch)), nil
	}
	return "", nil
}

// valRefusal is the only sign that VAL could not read a plan: it still exits 0.
const valRefusal = "Failed plans:"
