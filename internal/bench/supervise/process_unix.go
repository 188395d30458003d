//go:build unix

package supervise

import (
	"os"
	"syscall"
)

func ownGroup() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

// signalGroup signals first by itself only if it has left its group.
func signalGroup(first *os.Process, sig syscall.Signal) {
	if syscall.Kill(-first.Pid, sig) != nil || sig == syscall.SIGKILL {
		_ = first.Signal(sig) // it may have ended
	}
}

func exitStatus(state *os.ProcessState) (code int, peakMemory int64) {
	code = state.ExitCode()
	if status := state.Sys().(syscall.WaitStatus); status.Signaled() {
		code = 128 + int(status.Signal())
	}
	return code, state.SysUsage().(*syscall.Rusage).Maxrss * maxrssUnit
}
