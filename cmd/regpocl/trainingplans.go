package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"regpocl/internal/pddl"
	"regpocl/internal/plan/validate"
)

// findPlans gives each problem the plan files that are named after it, of those
// in paths: p01.pddl has p01.plan, p01.pddl.soln, p01.2 and the like. A path may be a folder.
func findPlans(problems, paths []string) (map[string][]string, error) {
	plans := map[string][]string{}
	for _, path := range paths {
		files, err := planFilesIn(path)
		if err != nil {
			return nil, err
		}
		found := false
		for _, file := range files {
			switch owners := ownersOf(file, problems); len(owners) {
			case 0:
				if isFolder(path) {
					console.say("warning: %s is left out: it is named after no problem", file)
				}
			case 1:
				plans[owners[0]] = append(plans[owners[0]], file)
				found = true
			default:
				return nil, fmt.Errorf("--plans: %s could be for %s or for %s; give those problems different names", file, owners[0], owners[1])
			}
		}
		if !found {
			return nil, fmt.Errorf("--plans: %s has no plan that is named after a problem, as p01.plan is after p01.pddl", path)
		}
	}
	return plans, nil
}

// planFilesIn lists the files of a folder that are not PDDL. Any other path stands for itself.
func planFilesIn(path string) (files []string, err error) {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		return []string{path}, err
	}
	entries, err := os.ReadDir(path)
	for _, entry := range entries {
		if !entry.IsDir() && extensionOf(entry.Name()) != ".pddl" {
			files = append(files, filepath.Join(path, entry.Name()))
		}
	}
	return files, err
}

// ownersOf lists the problems with the longest name that the file's starts with.
func ownersOf(file string, problems []string) []string {
	for name := filepath.Base(file); ; name = stem(name) {
		owners := slices.DeleteFunc(slices.Clone(problems), func(problem string) bool { return stem(filepath.Base(problem)) != name })
		if len(owners) > 0 || stem(name) == name {
			return owners
		}
	}
}

func stem(name string) string { return strings.TrimSuffix(name, filepath.Ext(name)) }

// cheapestPlan checks each of a task's plan files. With none, it returns nil.
func cheapestPlan(task *pddl.Task, files []string) (*validate.Verdict, error) {
	var best *validate.Verdict
	for _, file := range files {
		source, err := readPlan(file)
		if err != nil {
			return nil, err
		}
		verdict, err := validate.Options{Warn: func(message string) { console.say("%s", message) }}.File(task, source.Name, source.Text)
		if err != nil {
			return nil, plannerError(err)
		}
		if _, err := validate.Sequence(task, verdict.Calls); err != nil && !task.IsTemporal() {
			return nil, exit(exitInvalidPlan, fmt.Errorf("%s works only if steps with one time stamp run at once; taken in turn, %w", file, err))
		}
		if best == nil || task.Metric.Better(verdict.Cost, best.Cost) {
			best = &verdict
		}
	}
	return best, nil
}
