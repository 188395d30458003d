package bench

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"slices"
	"strings"
)

// Settings is all that results depend on, the machine aside.
type Settings struct {
	Format  string `json:"format"`
	Version int    `json:"version"`

	TimeLimit      float64         `json:"time_limit"`   // seconds
	MemoryLimit    int64           `json:"memory_limit"` // bytes
	Validator      Command         `json:"validator,omitempty"`
	Configurations []Configuration `json:"configurations"`
	Tasks          []TaskID        `json:"tasks"`
	// Checksums has a SHA-256 for each task, each program, and each file that a
	// configuration names, such as a model.
	Checksums map[string]string `json:"checksums"`
}

const (
	formatName    = "regpocl-bench"
	formatVersion = 1
)

// settings also finds what would make every run fail: a missing program or model.
func (e *Experiment) settings() (*Settings, error) {
	s := &Settings{
		Format: formatName, Version: formatVersion,
		TimeLimit: e.Time.Seconds(), MemoryLimit: e.Memory, Validator: e.Validator,
		Configurations: e.Configurations, Checksums: map[string]string{},
	}
	for _, task := range e.Tasks {
		s.Tasks = append(s.Tasks, task.TaskID)
		if err := s.addChecksum("task "+task.String(), task.DomainFile, task.ProblemFile); err != nil {
			return nil, err
		}
	}
	for i, c := range e.Configurations {
		// Some file systems ignore case.
		if slices.ContainsFunc(e.Configurations[:i], func(d Configuration) bool { return strings.EqualFold(c.Name, d.Name) }) {
			return nil, fmt.Errorf("two configurations are called %s", c.Name)
		}
		for _, domain := range s.Domains() {
			if err := s.addFilesOf(c, domain, e.Program); err != nil {
				return nil, fmt.Errorf("configuration %s: %w", c.Name, err)
			}
		}
	}
	if e.Validator != nil {
		if _, err := exec.LookPath(e.Validator[0]); err != nil {
			return nil, fmt.Errorf("the validator: %w", err)
		}
	}
	return s, nil
}

func (s *Settings) addFilesOf(c Configuration, domain, program string) error {
	words := c.Command.fill(domainName, domain)
	if c.Peer {
		found, err := exec.LookPath(words[0])
		if err != nil {
			return err
		}
		program = found
	}
	for i, word := range words {
		file, exists := fileIn(word)
		isModel := !c.Peer && (strings.HasPrefix(word, "--model=") || i > 0 && words[i-1] == "--model")
		if exists || isModel {
			if err := s.addChecksum("file "+file+" of "+c.Name, file); err != nil {
				return err
			}
		}
	}
	return s.addChecksum("program of "+c.Name, program)
}

func (s *Settings) addChecksum(name string, files ...string) error {
	if _, known := s.Checksums[name]; known {
		return nil
	}
	hash := sha256.New()
	for _, file := range files {
		f, err := os.Open(file)
		if err != nil {
			return err
		}
		_, err = io.Copy(hash, f)
		f.Close()
		if err != nil {
			return err
		}
	}
	s.Checksums[name] = hex.EncodeToString(hash.Sum(nil))
	return nil
}

// Domains lists the tasks' domains in their order.
func (s *Settings) Domains() []string {
	var domains []string
	for _, task := range s.Tasks {
		if !slices.Contains(domains, task.Domain) {
			domains = append(domains, task.Domain)
		}
	}
	return domains
}

// Names lists the configurations' names.
func (s *Settings) Names() []string {
	var names []string
	for _, c := range s.Configurations {
		names = append(names, c.Name)
	}
	return names
}

// conflict says why results under s and under other cannot stand in one table.
func (s *Settings) conflict(other *Settings) error {
	switch {
	case s.TimeLimit != other.TimeLimit:
		return fmt.Errorf("the time limit is %g s, not %g s", s.TimeLimit, other.TimeLimit)
	case s.MemoryLimit != other.MemoryLimit:
		return fmt.Errorf("the memory limit is %d MiB, not %d MiB", s.MemoryLimit>>20, other.MemoryLimit>>20)
	case !slices.Equal(s.Validator, other.Validator):
		return fmt.Errorf("the validator is %q, not %q", s.Validator.String(), other.Validator.String())
	}
	for _, c := range s.Configurations {
		for _, d := range other.Configurations {
			if c.Name == d.Name && c.CommandLine() != d.CommandLine() {
				return fmt.Errorf("%s is %q, not %q", c.Name, c.CommandLine(), d.CommandLine())
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(s.Checksums)) {
		if sum, shared := other.Checksums[name]; shared && sum != s.Checksums[name] {
			return fmt.Errorf("the %s has changed", name)
		}
	}
	return nil
}

// difference says why other is not the same experiment as s.
func (s *Settings) difference(other *Settings) error {
	switch {
	case !slices.Equal(s.Names(), other.Names()):
		return fmt.Errorf("the configurations are %s, not %s", strings.Join(s.Names(), ", "), strings.Join(other.Names(), ", "))
	case !slices.Equal(s.Tasks, other.Tasks):
		return fmt.Errorf("the list of problems differs (%d there, %d here)", len(s.Tasks), len(other.Tasks))
	}
	return s.conflict(other)
}

// merge adds the configurations and tasks of other.
func (s *Settings) merge(other *Settings) {
	for _, c := range other.Configurations {
		if !slices.Contains(s.Names(), c.Name) {
			s.Configurations = append(s.Configurations, c)
		}
	}
	for _, task := range other.Tasks {
		if !slices.Contains(s.Tasks, task) {
			s.Tasks = append(s.Tasks, task)
		}
	}
	maps.Copy(s.Checksums, other.Checksums)
}
