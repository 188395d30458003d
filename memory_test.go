package regpocl_test

import (
	"errors"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"strings"
	"sync"
	"testing"

	"regpocl"
)

// hungry has ten billion facts to derive, and can only be solved by grounding.
var hungry = text(`(define (domain d) (:predicates (p ?a ?b ?c ?d ?e ?f ?g ?h ?i ?j) (done))
	  (:derived (p ?a ?b ?c ?d ?e ?f ?g ?h ?i ?j) (not (= ?a ?b)))
	  (:action finish :parameters (?a) :precondition (p ?a ?a ?a ?a ?a ?a ?a ?a ?a ?a) :effect (done)))
	(define (problem p) (:domain d) (:objects a b c d e f g h i j) (:goal (done)))`)

// roomFor returns a limit that leaves so many bytes beyond what the process needs now.
func roomFor(bytes int64) int64 {
	debug.FreeOSMemory()
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64()-samples[1].Value.Uint64()) + bytes
}

func TestConcurrentCallsEndAtTheMemoryLimit(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(123))
	runtimeLimit, limit := debug.SetMemoryLimit(-1), roomFor(32<<20)
	var calls sync.WaitGroup
	for range 3 {
		calls.Go(func() {
			_, err := regpocl.Solve(t.Context(), hungry, regpocl.Source{}, regpocl.SolveOptions{Jobs: 1, MemoryLimit: limit})
			if _, typed := errors.AsType[*regpocl.Error](err); !typed || !errors.Is(err, regpocl.ErrOutOfMemory) {
				t.Errorf("got %v", err)
			}
		})
	}
	calls.Wait()
	wantNoGoroutines(t)
	if percent, now := debug.SetGCPercent(123), debug.SetMemoryLimit(-1); percent != 123 || now != runtimeLimit {
		t.Errorf("left GOGC at %d and the runtime's limit at %d", percent, now)
	}
}

func TestLearnEndsAtTheMemoryLimit(t *testing.T) {
	long := text("(define (domain d) (:predicates (p ?x))) (define (problem p) (:domain d) (:objects o) (:init " +
		strings.Repeat("(p o)", 500_000) + ") (:goal (p o)))")
	_, err := regpocl.Learn(t.Context(), regpocl.Source{}, []regpocl.Source{long}, regpocl.LearnOptions{Jobs: 1, MemoryLimit: roomFor(16 << 20)})
	if !errors.Is(err, regpocl.ErrOutOfMemory) {
		t.Errorf("got %v", err)
	}
}

func TestGarbageDoesNotCountAgainstTheMemoryLimit(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	limit := roomFor(128 << 20)
	runtime.KeepAlive(make([]byte, 256<<20))
	_, counting := endless()
	_, err := regpocl.Solve(t.Context(), counting, regpocl.Source{}, regpocl.SolveOptions{Jobs: 1, NodeLimit: 50_000, MemoryLimit: limit})
	if !errors.Is(err, regpocl.ErrGaveUp) {
		t.Errorf("got %v", err)
	}
}

func TestANegativeMemoryLimitIsRefused(t *testing.T) {
	if _, err := regpocl.Solve(t.Context(), hungry, regpocl.Source{}, regpocl.SolveOptions{MemoryLimit: -1}); !errors.Is(err, regpocl.ErrBadOption) {
		t.Errorf("got %v", err)
	}
}
