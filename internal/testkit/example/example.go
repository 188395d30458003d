// Package example gives tests and benchmarks the tasks in testdata/.
package example

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"regpocl/internal/pddl"
)

// Load reads a domain's problem, such as Load(t, "courier", "small/p01").
func Load(t testing.TB, domain, problem string) *pddl.Task {
	t.Helper()
	_, here, _, _ := runtime.Caller(0)
	read := func(name string) string {
		text, err := os.ReadFile(filepath.Join(filepath.Dir(here), "../../../testdata", domain, name+".pddl"))
		if err != nil {
			t.Fatal(err)
		}
		return string(text)
	}
	return Parse(t, read("domain"), read(problem))
}

// Parse reads a task that is written in the test.
func Parse(t testing.TB, domain, problem string) *pddl.Task {
	t.Helper()
	task, _, err := pddl.Parse(&pddl.File{Name: "domain.pddl", Text: domain}, &pddl.File{Name: "problem.pddl", Text: problem})
	if err != nil {
		t.Fatal(err)
	}
	return task
}
