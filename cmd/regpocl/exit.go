package main

import (
	"errors"

	"regpocl"
	"regpocl/internal/base/fault"
	"regpocl/internal/base/output"
	"regpocl/internal/pddl"
	"regpocl/internal/solver/failure"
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
	exitHungUp      exitCode = 129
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

// exitCodes gives the code of each kind of failure.
var exitCodes = map[error]exitCode{
	failure.ErrBadPDDL:     exitBadPDDL,
	failure.ErrUnsupported: exitUnsupported,
	failure.ErrUnsolvable:  exitUnsolvable,
	failure.ErrGaveUp:      exitGaveUp,
	failure.ErrTooLarge:    exitMemory,
	failure.ErrOutOfMemory: exitMemory,
	failure.ErrInvalidPlan: exitInvalidPlan,
	failure.ErrUnreadable:  exitBadFile,
	failure.ErrBadOption:   exitUsage,
	failure.ErrInternal:    exitInternal,
}

// plannerError attaches its exit code to an error of any stage, or of the Go API.
func plannerError(err error) error {
	err = stopped(err)
	if err == nil || failure.Has[*exitError](err) || failure.Has[*output.Error](err) {
		return err
	}
	kind := failure.KindOf(err)
	if fromAPI, is := errors.AsType[*regpocl.Error](err); is {
		kind = fromAPI.Kind
	}
	if inPDDL, is := errors.AsType[*pddl.Error](err); is {
		err = errors.New(inPDDL.Render(console.colour()))
	}
	return exit(exitCodes[kind], err)
}

// codeOf treats an error without a code as wrong usage: those come from the
// flag parser and from files that cannot be opened.
func codeOf(err error) exitCode {
	if err == nil {
		return exitDone
	}
	if failure.Has[*fault.Error](err) {
		return exitInternal
	}
	if !failure.Has[*exitError](err) {
		err = stopped(err) // a limit may have cut a write short
	}
	if coded, ok := errors.AsType[*exitError](err); ok {
		return coded.code
	}
	return exitUsage
}
