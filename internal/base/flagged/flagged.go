// Package flagged lets an error have two wordings. Its own names no flag, since the Go API has none.
// The other is for the commands, and says which flag to change.
package flagged

import (
	"errors"
	"strings"
)

// Error is an error with a wording for the commands.
type Error interface {
	error
	WithFlags() string
}

type reworded struct {
	error
	withFlags string
}

func (e *reworded) WithFlags() string { return e.withFlags }
func (e *reworded) Unwrap() error     { return e.error }

// Reword gives err a wording for the commands.
func Reword(err error, withFlags string) error { return &reworded{err, withFlags} }

// Message is the text of err as a command prints it. Whatever has been wrapped around an [Error] stays.
func Message(err error) string {
	inner, found := errors.AsType[Error](err)
	if !found {
		return err.Error()
	}
	return strings.Replace(err.Error(), inner.Error(), inner.WithFlags(), 1)
}
