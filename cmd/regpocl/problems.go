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

// inputs lists every file that may be read, with the domains that nobody named.
func (s problemSet) inputs() []string {
	inputs := append([]string{s.domain}, s.files...)
	if s.domain == "" {
		for _, file := range s.files {
			domain, _ := suite.DomainOf(file) // load reports a missing one
			inputs = append(inputs, domain)
		}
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
		p, domain := collect.Problem{Name: file}, s.domain
		if uses[filepath.Base(file)] == 1 {
			p.Name = filepath.Base(file)
		}
		var err error
		if domain == "" {
			if domain, err = suite.DomainOf(file); err != nil {
				return nil, err
			}
		}
		if p.Task, err = loadTask(domain, file); err != nil {
			return nil, err
		}
		problems = append(problems, p)
	}
	return problems, nil
}
