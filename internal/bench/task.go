package bench

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"regpocl/internal/base/textfile"
	"regpocl/internal/bench/suite"
	"regpocl/internal/pddl"
)

// TaskID names a problem by its domain's folder and its path from there.
type TaskID struct {
	Domain  string `json:"domain"`
	Problem string `json:"problem"`
}

func (id TaskID) String() string { return id.Domain + "/" + id.Problem }

// Task is a problem on disk. Its paths are absolute.
type Task struct {
	TaskID
	DomainFile, ProblemFile string
}

func (t Task) parse() (*pddl.Task, error) {
	var files []*pddl.File
	for _, path := range []string{t.DomainFile, t.ProblemFile} {
		text, err := textfile.Read(path)
		if err != nil {
			return nil, err
		}
		files = append(files, &pddl.File{Name: filepath.Base(path), Text: text})
	}
	task, _, err := pddl.Parse(files...)
	return task, err
}

// FindTasks lists a suite: a folder of domain folders, or a single domain's.
// If only is not empty, it names the domains to take. Of each domain it takes
// the last problem and every every-th before it.
func FindTasks(root string, only []string, every int) ([]Task, error) {
	absolute, err := filepath.Abs(root)
	if err != nil {
		return nil, err
	}
	folders := []string{absolute}
	if !hasSharedDomain(root) {
		inner, err := subfolders(absolute)
		if err != nil {
			return nil, err
		}
		folders = append(folders, inner...)
	}
	var tasks []Task
	var domains []string
	for _, folder := range folders {
		problems, err := problemsOf(folder)
		if err != nil {
			return nil, err
		}
		if len(problems) == 0 {
			continue
		}
		domain := filepath.Base(folder)
		domains = append(domains, domain)
		if len(only) > 0 && !slices.Contains(only, domain) {
			continue
		}
		for i := (len(problems) - 1) % every; i < len(problems); i += every {
			domainFile, err := suite.DomainOf(problems[i])
			if err != nil {
				return nil, err
			}
			name := filepath.ToSlash(problems[i][len(folder)+1:])
			tasks = append(tasks, Task{TaskID{domain, name}, domainFile, problems[i]})
		}
	}
	if len(domains) == 0 {
		return nil, fmt.Errorf("%s holds no problems: a suite has a folder of .pddl files for each domain", root)
	}
	for _, name := range only {
		if !slices.Contains(domains, name) {
			return nil, fmt.Errorf("%s has no domain %q; it has %s", root, name, strings.Join(domains, ", "))
		}
	}
	return tasks, nil
}

func hasSharedDomain(folder string) bool {
	_, err := os.Stat(filepath.Join(folder, suite.SharedDomain))
	return err == nil
}

// problemsOf also looks one level down if the folder has only a domain file.
func problemsOf(folder string) ([]string, error) {
	problems, err := suite.ProblemsIn(folder)
	if err != nil || len(problems) > 0 || !hasSharedDomain(folder) {
		return problems, err
	}
	inner, err := subfolders(folder)
	for _, folder := range inner {
		more, err := suite.ProblemsIn(folder)
		if err != nil {
			return nil, err
		}
		problems = append(problems, more...)
	}
	return problems, err
}

func subfolders(parent string) ([]string, error) {
	entries, err := os.ReadDir(parent)
	var folders []string
	for _, entry := range entries {
		path := filepath.Join(parent, entry.Name())
		// Stat follows links, of which suites are often made.
		if info, err := os.Stat(path); err == nil && info.IsDir() && !strings.HasPrefix(entry.Name(), ".") {
			folders = append(folders, path)
		}
	}
	slices.SortFunc(folders, suite.Compare)
	return folders, err
}
