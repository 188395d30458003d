package bench

import (
	"slices"
	"strings"

	"regpocl/internal/base/textfile"
)

// Results is the content of one or more results folders.
type Results struct {
	Settings
	LeftOut int // tasks dropped by LeaveOut
	runs    map[runID]*Result
}

// Result returns nil for a run that has not been done.
func (r *Results) Result(configuration string, task TaskID) *Result {
	return r.runs[runID{configuration, task}]
}

// Missing counts the runs that have not been done.
func (r *Results) Missing() (missing int) {
	for _, c := range r.Configurations {
		for _, task := range r.Tasks {
			if r.Result(c.Name, task) == nil {
				missing++
			}
		}
	}
	return missing
}

// LeaveOut drops the tasks that a file lists, one DOMAIN/PROBLEM a line: those
// that a model was trained on, say. The list may name tasks that were not run.
func (r *Results) LeaveOut(path string) error {
	text, err := textfile.Read(path)
	if err != nil {
		return err
	}
	listed := map[string]bool{}
	for line := range strings.Lines(text) {
		listed[strings.ReplaceAll(strings.TrimSpace(line), `\`, "/")] = true
	}
	before := len(r.Tasks)
	r.Tasks = slices.DeleteFunc(r.Tasks, func(task TaskID) bool { return listed[task.String()] })
	r.LeftOut += before - len(r.Tasks)
	return nil
}
