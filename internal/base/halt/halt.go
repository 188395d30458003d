// Package halt ends work that nobody wants any more, and waits until it has ended.
//
// A command need not: it abandons its goroutines and exits. A library must, and that takes two things.
// Every goroutine that may outlive the function that starts it is started by [Go], so that [Gather] can wait for it.
// And every loop that may take long calls [Check], mostly by way of its task's Poll, so that the wait is short.
package halt

import (
	"context"
	"sync"
)

// Stop is the panic with which Check unwinds a goroutine. fault.Catch turns it into its cause.
type Stop struct{ Cause error }

// Check panics with a Stop if ctx has ended. Deep and hot code then needs no error result.
func Check(ctx context.Context) {
	if ctx.Err() != nil {
		panic(Stop{context.Cause(ctx)})
	}
}

type groupKey struct{}

// Gather returns a context for work, and a function that ends it and waits for the goroutines that Go started under it.
func Gather(parent context.Context) (ctx context.Context, stop func()) {
	group := new(sync.WaitGroup)
	ctx, cancel := context.WithCancel(context.WithValue(parent, groupKey{}, group))
	return ctx, func() {
		cancel()
		group.Wait()
	}
}

// Go runs work in a goroutine. Work must catch its own panics.
func Go(ctx context.Context, work func()) {
	if group, gathered := ctx.Value(groupKey{}).(*sync.WaitGroup); gathered {
		group.Go(work)
	} else {
		go work()
	}
}
