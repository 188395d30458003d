package flagged

import (
	"errors"
	"fmt"
	"testing"
)

func TestOnlyTheCommandsWordingNamesTheFlag(t *testing.T) {
	cause := errors.New("too fast")
	err := fmt.Errorf("task: %w; stopping", Reword(cause, "too fast: lower --speed"))
	if err.Error() != "task: too fast; stopping" || Message(err) != "task: too fast: lower --speed; stopping" || !errors.Is(err, cause) {
		t.Errorf("got %q and %q", err, Message(err))
	}
}
