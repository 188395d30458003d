//go:build unix

package limits

import (
	"os"
	"runtime"
	"syscall"
	"time"
)

var signalCauses = map[os.Signal]error{
	syscall.SIGINT:  ErrInterrupted,
	syscall.SIGTERM: ErrTerminated,
	syscall.SIGHUP:  ErrHungUp,
	syscall.SIGXCPU: ErrTime,
}

// cpuTimeNearlySpent anticipates ulimit -t. That command sets the hard limit
// along with the soft one, so the kernel sends SIGKILL with no SIGXCPU first.
func cpuTimeNearlySpent() bool {
	const years = 1 << 30 // seconds
	var rlimit syscall.Rlimit
	var used syscall.Rusage
	if syscall.Getrlimit(syscall.RLIMIT_CPU, &rlimit) != nil || rlimit.Cur > years ||
		syscall.Getrusage(syscall.RUSAGE_SELF, &used) != nil {
		return false
	}
	limit := time.Duration(rlimit.Cur) * time.Second
	// Every thread goes on spending while the results are written.
	margin := min(limit/100+time.Duration(runtime.GOMAXPROCS(0)+1)*100*time.Millisecond, limit/2)
	return time.Duration(used.Utime.Nano()+used.Stime.Nano()) >= limit-margin
}
