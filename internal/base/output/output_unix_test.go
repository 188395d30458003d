//go:build unix

package output

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"syscall"
	"testing"
)

func TestLinksAreFollowedAndKept(t *testing.T) {
	within(t)
	must(t, os.MkdirAll("a/b", 0o700), os.Symlink("a/b", "deep"), os.Symlink("../target", "a/b/second"),
		os.Symlink("deep/second", "first"), os.Symlink("loop", "loop"))
	set := NewSet()
	d, err := set.Claim("first")
	must(t, err)
	if _, err := set.Claim("deep/../target"); err == nil {
		t.Error("the end of a dangling link was claimed twice")
	}
	for range 2 { // dangling, and then not
		must(t, d.Write(t.Context(), []byte("plan")))
		wantContent(t, "a/target", "plan")
	}
	must(t, d.Remove())
	if _, err := os.Readlink("first"); err != nil || d.Exists() {
		t.Errorf("the link should stay and its file go: %v", err)
	}
	if err := Write(t.Context(), "loop", nil); !errors.Is(err, syscall.ELOOP) {
		t.Errorf("a loop: got %v", err)
	}
}

func TestALinkedNumberIsNoWayToAnInput(t *testing.T) {
	within(t, "task")
	must(t, os.Symlink("task", "plan.1"))
	if _, err := claimSeries(NewSet("task"), "plan", ""); err == nil {
		t.Error("plan.1 was claimed")
	}
}

func TestANewFileHeedsTheUmask(t *testing.T) {
	within(t)
	defer syscall.Umask(syscall.Umask(0o077))
	must(t, Write(t.Context(), "plan", nil))
	if info, err := os.Stat("plan"); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("got %v, %v", info, err)
	}
}

func TestOnlyInheritedDescriptorsAreWritten(t *testing.T) {
	within(t)
	own, err := os.Create("own")
	must(t, err)
	defer own.Close()
	if err := Write(t.Context(), fmt.Sprintf("/dev/fd/%d", own.Fd()), []byte("plan")); err == nil {
		t.Error("no error")
	}
	wantContent(t, "own", "")
}

func TestPipes(t *testing.T) {
	within(t)
	must(t, syscall.Mkfifo("read", 0o600), syscall.Mkfifo("unread", 0o600), syscall.Mkfifo("full", 0o600))
	cause, data := errors.New("over"), strings.Repeat("step\n", 1<<18)
	ended, end := context.WithCancelCause(t.Context())
	end(cause)

	written := make(chan error)
	go func() { written <- Write(t.Context(), "read", []byte(data)) }()
	wantContent(t, "read", data)
	must(t, <-written)

	idle, err := os.OpenFile("full", os.O_RDWR, 0)
	must(t, err)
	defer idle.Close()
	for _, path := range []string{"unread", "full"} {
		if err := Write(ended, path, []byte(data)); !errors.Is(err, cause) {
			t.Errorf("%s: got %v", path, err)
		}
	}
	wantFolder(t, "full", "read", "unread")
}
