// This file has --polish, which gives a budget of work as the time that it roughly takes.

package main

import (
	"regpocl/internal/base/limits"
	"regpocl/internal/search"
)

// polishFlag has no work until it is given.
type polishFlag struct{ work *search.Work }

func (f *polishFlag) Set(text string) error {
	var time limits.Duration
	if err := time.Set(text); err != nil {
		return err
	}
	f.work = new(search.Work(time))
	return nil
}

func (f *polishFlag) String() string {
	if f.work == nil {
		return ""
	}
	return limits.Duration(*f.work).String()
}

func (*polishFlag) Type() string { return limits.Duration(0).Type() }
