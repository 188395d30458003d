// Package suite finds planning problems and their domain files on disk, and
// splits a list of work into shards for a cluster.
//
// The naming rules are Fast Downward's: every .pddl file without "domain" in
// its name is a problem, and its domain file lies beside it. Failing that, it
// is the domain.pddl one folder up.
package suite

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Problems replaces each folder in paths with the problems directly in it, in
// natural order. Files keep their place, and a repeated one counts once.
func Problems(paths ...string) ([]string, error) {
	var problems []string
	seen := map[string]bool{}
	for _, path := range paths {
		info, err := os.Stat(path)
		if err != nil {
			return nil, err
		}
		files := []string{filepath.Clean(path)}
		if info.IsDir() {
			files, err = ProblemsIn(path)
			if err != nil {
				return nil, err
			}
			if len(files) == 0 {
				return nil, fmt.Errorf("%s holds no problems (.pddl files without \"domain\" in their name)", path)
			}
		}
		for _, file := range files {
			if !seen[file] {
				seen[file] = true
				problems = append(problems, file)
			}
		}
	}
	return problems, nil
}

// ProblemsIn returns the problems directly in folder, if any, in natural order.
func ProblemsIn(folder string) ([]string, error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	var problems []string
	for _, entry := range entries {
		name := strings.ToLower(entry.Name())
		if !entry.IsDir() && strings.HasSuffix(name, ".pddl") &&
			!strings.Contains(name, "domain") && !strings.HasPrefix(name, ".") {
			problems = append(problems, filepath.Join(folder, entry.Name()))
		}
	}
	slices.SortFunc(problems, Compare)
	return problems, nil
}

// SharedDomain is the name of a domain file that serves all problems near it.
const SharedDomain = "domain.pddl"

// DomainOf returns the domain file of a problem file.
func DomainOf(problem string) (string, error) {
	folder, name := filepath.Split(problem)
	stem := strings.TrimSuffix(name, filepath.Ext(name))
	candidates := slices.Compact([]string{
		SharedDomain,
		stem + "-domain.pddl",
		stem[:min(3, len(stem))] + "-domain.pddl",
		"domain_" + name,
		"domain-" + name,
		filepath.Join("..", SharedDomain),
	})
	for _, candidate := range candidates {
		path := filepath.Join(folder, candidate)
		if _, err := os.Stat(path); err == nil {
			return path, nil
		}
	}
	return "", fmt.Errorf("%s has no domain file: looked for %s", problem, strings.Join(candidates, ", "))
}
