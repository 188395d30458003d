package main

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"sync"

	"regpocl"
	"regpocl/internal/base/textfile"
	"regpocl/internal/pddl"
	"regpocl/internal/solver/failure"
)

// loadTask reads a domain and a problem, in any order, and prints the warnings.
// One path, or the same path twice, is a file that holds both; "-" is standard
// input. It is safe for concurrent use.
func loadTask(paths ...string) (*pddl.Task, error) {
	var files []*pddl.File
	for _, path := range slices.Compact(slices.Clone(paths)) {
		file, err := readPDDL(path)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	return loaded(pddl.Parse(files...))
}

// loadDomain is loadTask for a domain alone.
func loadDomain(path string) (*pddl.Task, error) {
	file, err := readPDDL(path)
	if err != nil {
		return nil, err
	}
	return loaded(pddl.ParseDomain(file))
}

// standardInput is kept because one domain may be loaded with many problems.
var standardInput = sync.OnceValues(func() (string, error) { return textfile.Read("-") })

func readPDDL(path string) (*pddl.File, error) {
	source, err := readSource(path, exitBadPDDL)
	return new(pddl.File(source)), err
}

func readPlan(path string) (regpocl.Source, error) { return readSource(path, exitBadFile) }

// readSource reads a file, or standard input for "-".
func readSource(path string, tooLarge exitCode) (source regpocl.Source, err error) {
	if path == "-" {
		source.Name = "<stdin>"
		source.Text, err = standardInput()
	} else {
		source.Name = path
		source.Text, err = textfile.Read(path)
	}
	if failure.Has[*textfile.TooLargeError](err) {
		return source, exit(tooLarge, err)
	}
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		err = fmt.Errorf("cannot read %s: %w", source.Name, failed.Err)
	}
	return source, exit(exitUsage, err)
}

// loaded prints the parser's warnings and gives its error an exit code.
func loaded(task *pddl.Task, warnings []pddl.Diagnostic, err error) (*pddl.Task, error) {
	warn(warnings...)
	return task, plannerError(err)
}

// warned holds the warnings printed so far, so that a domain's are not repeated for each problem.
var warned sync.Map

// warn prints each diagnostic once, unless --quiet.
func warn(diagnostics ...pddl.Diagnostic) {
	for _, d := range diagnostics {
		text := d.Render(console.colour())
		if _, again := warned.LoadOrStore(text, true); !again {
			console.say("%s", text)
		}
	}
}

// warnOf prints a warning of the Go API.
func warnOf(warning error) {
	if inPDDL, ok := errors.AsType[*pddl.Error](warning); ok {
		warn(inPDDL.Diagnostics...)
	} else {
		console.say("%v", warning)
	}
}
