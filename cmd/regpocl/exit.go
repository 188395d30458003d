package main

import (
	"errors"

	"regpocl"
	"regpocl/internal/base/fault"
	"regpocl/internal/pddl"
)

// exitCode values are Fast Downward's, which benchmark scripts already know.
type exitCode int

const (
	exitDone        exitCode = 0
	exitInvalidPlan exitCode = 1
	exitUnsolvable  exitCode = 11
	exitGaveUp      exitCode = 12
	exitMemory      exitCode = 22
	exitTime        exitCode = 23
	exitBadPDDL     exitCode = 31
	exitInternal    exitCode = 32
	exitBadFile     exitCode = 33
	exitUnsupported exitCode = 34
	exitUsage       exitCode = 36
	exitInterrupted exitCode = 130
	exitTerminated  exitCode = 143
)

// exitError is an error that knows the exit code it deserves.
type exitError struct {
	code exitCode
	error
}

func (e *exitError) Unwrap() error { return e.error }

// exit attaches a code to err.
func exit(code exitCode, err error) error {
	if err == nil {
		return nil
	}
	return &exitError{code, err}
}

// apiError attaches its exit code to an error of the Go API's Validate or Deorder.
func apiError(err error) error {
	switch {
	case is[*pddl.Error](err):
		_, err = loaded(nil, nil, err)
		return err
	case errors.Is(err, regpocl.ErrInvalidPlan):
		return exit(exitInvalidPlan, err)
	case errors.Is(err, regpocl.ErrUnreadable):
		return exit(exitBadFile, err)
	case errors.Is(err, regpocl.ErrInternal):
		return exit(exitInternal, err)
	}
	return err
}

// codeOf treats an error without a code as wrong usage: those come from the
// flag parser and from files that cannot be opened.
func codeOf(err error) exitCode {
	if err == nil {
		return exitDone
	}
	if is[*fault.Error](err) {
		return exitInternal
	}
	if !is[*exitError](err) {
		err = stopped(err) // a limit may have cut a write short
	}
	if coded, ok := errors.AsType[*exitError](err); ok {
		return coded.code
	}
	return exitUsage
}
