// Package example gives tests and benchmarks the tasks in testdata/.
package example

import (
	"os"
	"path/filepath"
	"testing"

	"regpocl/internal/pddl"
)

// Load reads a domain's problem, such as Load(t, "courier", "small/p01").
func Load(t testing.TB, domain, problem string) *pddl.Task {
	t.Helper()
	read := func(name string) string {
		text, err := os.ReadFile(filepath.Join(root(t), "testdata", domain, name+".pddl"))
		if err != nil {
			t.Fatal(err)
		}
		return string(text)
	}
	return Parse(t, read("domain"), read(problem))
}

// root finds the module's folder from the test's own, which also works in a build with -trimpath.
func root(t testing.TB) string {
	t.Helper()
	folder, err := os.Getwd()
	for err == nil && folder != filepath.Dir(folder) {
		if _, err := os.Stat(filepath.Join(folder, "go.mod")); err == nil {
			return folder
		}
		folder = filepath.Dir(folder)
	}
	t.Fatal("no go.mod above the test's folder", err)
	return ""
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
