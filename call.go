package regpocl

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"strconv"
	"time"

	"regpocl/internal/base/decimal"
	"regpocl/internal/base/fault"
	"regpocl/internal/base/halt"
	"regpocl/internal/base/limits"
)

// progressPeriod is often enough for a display to look alive.
const progressPeriod = 100 * time.Millisecond

// call is one use of the API. Its work runs in other goroutines while the caller's runs the callbacks,
// so that those need no locks, and a panic in one is the caller's own.
type call struct {
	onWarning   func(error) // may be nil
	progress    func()      // may be nil; it is called last of all too
	memoryLimit int64       // in bytes; 0 is what the system has

	posted chan func()
	over   chan struct{}
}

// run returns once work and all the goroutines that it started have ended.
func (c *call) run(parent context.Context, work func(context.Context) error) error {
	if c.memoryLimit < 0 {
		return newError(ErrBadOption, fmt.Errorf("the option MemoryLimit is %d, and cannot be negative", c.memoryLimit))
	}
	if parent.Err() != nil {
		return context.Cause(parent)
	}
	c.posted, c.over = make(chan func()), make(chan struct{})
	ctx, stop := halt.Gather(parent)
	ctx, release := limits.Guard(ctx, c.memoryLimit)
	defer release()
	defer stop()
	defer close(c.over)
	done := fault.Begin(ctx, func() error { return work(ctx) })
	var tick <-chan time.Time
	if c.progress != nil {
		tick = time.Tick(progressPeriod)
	}
	for {
		select {
		case callback := <-c.posted:
			callback()
		case <-tick:
			c.progress()
		case err := <-done:
			if c.progress != nil {
				c.progress()
			}
			if cause := context.Cause(parent); cause != nil && errors.Is(err, cause) {
				return cause
			}
			return classify(err)
		}
	}
}

// post has the caller's goroutine run a callback, and waits for it.
func (c *call) post(callback func()) {
	ran := make(chan struct{})
	select {
	case c.posted <- func() { defer close(ran); callback() }:
		<-ran
	case <-c.over:
	}
}

func (c *call) warn(warning error) {
	if c.onWarning != nil {
		c.post(func() { c.onWarning(warning) })
	}
}

// cores checks the option Jobs.
func cores(jobs int) (int, error) {
	if jobs < 0 {
		return 0, newError(ErrBadOption, fmt.Errorf("the option Jobs is %d, and cannot be negative", jobs))
	}
	if jobs == 0 {
		return runtime.GOMAXPROCS(0), nil
	}
	return jobs, nil
}

// timeSpan takes an option for the decimal that was meant by it, so 0.1 for a tenth.
func timeSpan(option string, value float64) (decimal.Number, error) {
	if !(value >= 0) || math.IsInf(value, 1) {
		return decimal.Number{}, newError(ErrBadOption, fmt.Errorf("the option %s is %v, and must be a number from 0 up", option, value))
	}
	return decimal.Parse(strconv.FormatFloat(value, 'g', -1, 64))
}
