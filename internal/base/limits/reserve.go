package limits

import (
	"runtime/debug"
	"slices"
	"sync"
	"unsafe"

	"regpocl/internal/base/halt"
)

// A guard looks at memory only every few milliseconds, and Go may not let it run at all while a large
// block is cleared or copied. So code that takes a large block in one piece asks first.

// largeBlock is the least that is worth asking for. Anything smaller is filled between two polls.
const largeBlock = 4 << 20

// guards holds every *memoryGuard that is active in this process.
var guards sync.Map

// register makes Reserve respect g until unregister is called.
func (g *memoryGuard) register() (unregister func()) {
	g.ceiling.Store(g.within(unlimited))
	guards.Store(g, nil)
	return func() { guards.Delete(g) }
}

// highestCeiling is the most memory that some guard allows. An allocation does not know under which
// guard it happens, and must never be refused for the lower limit of another call.
func highestCeiling() int64 {
	highest, guarded := int64(0), false
	for g := range guards.Range {
		highest, guarded = max(highest, g.(*memoryGuard).ceiling.Load()), true
	}
	if !guarded {
		return unlimited
	}
	return highest
}

// Reserve is called before so many bytes are allocated in one piece. If they would pass the limit even
// after a collection, it panics with a [halt.Stop] whose cause is ErrMemory. For a small block it does nothing.
func Reserve(bytes int64) {
	if bytes < largeBlock {
		return
	}
	ceiling := highestCeiling()
	fits := func() bool { return readUsage().resident+bytes <= ceiling }
	if fits() {
		return
	}
	if bytes < ceiling {
		debug.FreeOSMemory()
	}
	if !fits() {
		panic(halt.Stop{Cause: ErrMemory})
	}
}

// Make is make([]T, n) after [Reserve].
func Make[T any](n int) []T {
	var element T
	Reserve(int64(n) * int64(unsafe.Sizeof(element)))
	return make([]T, n)
}

// Grow is [slices.Grow] that calls [Reserve] if s has to move.
func Grow[S ~[]E, E any](s S, n int) S {
	if len(s)+n <= cap(s) {
		return s
	}
	// Go gives a large slice up to a quarter more than it needs.
	var element E
	Reserve(int64(len(s)+n) * int64(unsafe.Sizeof(element)) / 4 * 5)
	return slices.Grow(s, n)
}
