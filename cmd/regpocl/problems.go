package main

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"regpocl/internal/bench/suite"
	"regpocl/internal/selftrain/collect"
)

// problemSet is the DOMAIN PROBLEM... of the commands that learn.
type problemSet struct {
	domain string // empty if each problem's is found by the naming rules
	files  []string
}

// problemsArgs wants a domain and problems, or folders alone.
func problemsArgs(cmd *cobra.Command, paths []string) error {
	if len(paths) == 0 || len(paths) == 1 && !isFolder(paths[0]) {
		return fmt.Errorf("%s needs a domain and problems, as in: regpocl %[1]s domain.pddl problems/ -o FILE", cmd.Name())
	}
	return nil
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func findProblems(paths []string) (set problemSet, err error) {
	if !isFolder(paths[0]) {
		set.domain, paths = paths[0], paths[1:]
	}
	set.files, err = suite.Problems(paths...)
	return set, err
}

func (s problemSet) domainOf(file string) (string, error) {
	if s.domain != "" {
		return s.domain, nil
	}
	return suite.DomainOf(file)
}

// inputs lists every file that may be read.
func (s problemSet) inputs() (inputs []string) {
	for _, file := range s.files {
		domain, _ := s.domainOf(file) // load reports a missing one
		inputs = append(inputs, domain, file)
	}
	return inputs
}

// load reads one shard. A problem goes by its file's name or, if another has the same, by its path.
func (s problemSet) load(shard suite.Shard) ([]collect.Problem, error) {
	uses := map[string]int{}
	for _, file := range s.files {
		uses[filepath.Base(file)]++
	}
	var problems []collect.Problem
	for _, file := range suite.Select(shard, s.files) {
		name := file
		if uses[filepath.Base(file)] == 1 {
			name = filepath.Base(file)
		}
		domain, err := s.domainOf(file)
		if err != nil {
			return nil, err
		}
		task, err := loadTask(domain, file)
		if err != nil {
			return nil, err
		}
		problems = append(problems, collect.Problem{Name: name, Task: task})
	}
	return problems, nil
}
