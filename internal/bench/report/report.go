// Package report turns benchmark results into the competition's scores, and
// writes them as tables and plots.
//
// Every format shows the same list of summary tables, so a new figure is added once.
// Cells are plain text until a format escapes them.
package report

import (
	"fmt"
	"slices"
	"strings"

	"regpocl/internal/base/plural"
	"regpocl/internal/bench"
)

// Report is a view of results.
type Report struct {
	*bench.Results
	baseline string
}

// New compares the configurations with baseline, or with the first if it is empty.
func New(results *bench.Results, baseline string) (*Report, error) {
	baseline, err := Baseline(results.Names(), baseline)
	return &Report{results, baseline}, err
}

// Baseline checks a choice among names, and makes it if there is none.
func Baseline(names []string, choice string) (string, error) {
	if choice == "" {
		return names[0], nil
	}
	if !slices.Contains(names, choice) {
		return "", fmt.Errorf("the baseline %q is none of the configurations: %s", choice, strings.Join(names, ", "))
	}
	return choice, nil
}

// summary states the size and the limits of the experiment.
func (r *Report) summary() string {
	time, memory := "no time limit", "no memory limit"
	if r.TimeLimit > 0 {
		time = fmt.Sprintf("%g s", r.TimeLimit)
	}
	if r.MemoryLimit > 0 {
		memory = fmt.Sprintf("%d MiB", r.MemoryLimit>>20)
	}
	text := fmt.Sprintf("Problems: %d. Each run: %s, %s.", len(r.Tasks), time, memory)
	if r.LeftOut > 0 {
		text += fmt.Sprintf(" Problems left out: %d.", r.LeftOut)
	}
	if missing := r.Missing(); missing > 0 {
		verbs := plural.Form(missing, "is missing and counts", "are missing and count")
		text += fmt.Sprintf(" INCOMPLETE: %d of %s %s as unsolved.", missing, plural.Count(len(r.Tasks)*len(r.Configurations), "run"), verbs)
	}
	return text
}

// solved returns nil unless the configuration solved the task.
func (r *Report) solved(configuration string, task bench.TaskID) *bench.Result {
	if result := r.Result(configuration, task); result != nil && result.Status == bench.Solved {
		return result
	}
	return nil
}

// runs returns the runs that were done, by task and then by configuration.
func (r *Report) runs() []*bench.Result {
	var runs []*bench.Result
	for _, task := range r.Tasks {
		for _, c := range r.Configurations {
			if result := r.Result(c.Name, task); result != nil {
				runs = append(runs, result)
			}
		}
	}
	return runs
}

func (r *Report) tasksOf(domain string) []bench.TaskID {
	return slices.DeleteFunc(slices.Clone(r.Tasks), func(t bench.TaskID) bool { return t.Domain != domain })
}

// rivals lists the configurations other than the baseline.
func (r *Report) rivals() []string {
	return slices.DeleteFunc(r.Names(), func(name string) bool { return name == r.baseline })
}
