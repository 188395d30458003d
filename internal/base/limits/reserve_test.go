package limits

import (
	"errors"
	"testing"

	"regpocl/internal/base/fault"
)

func attempt(allocate func()) (err error) {
	defer fault.Catch(&err, "the test")
	allocate()
	return nil
}

func TestALargeBlockIsRefusedOnlyIfEveryGuardWould(t *testing.T) {
	const gib = 1 << 30
	defer (&memoryGuard{asked: gib}).register()()
	for name, allocate := range map[string]func(){
		"Reserve": func() { Reserve(gib) },
		"Make":    func() { Make[int64](gib / 8) },
		"Grow":    func() { Grow([]int64{1}, gib/8) },
	} {
		if err := attempt(allocate); !errors.Is(err, ErrMemory) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	if err := attempt(func() { Reserve(gib / 2) }); err != nil {
		t.Errorf("a block that fits: got %v", err)
	}
	defer (&memoryGuard{asked: 2 * gib}).register()()
	if err := attempt(func() { Reserve(gib) }); err != nil {
		t.Errorf("beside a higher limit: got %v", err)
	}
}
