package limits

import "golang.org/x/sys/unix"

// PeakMemory returns the most bytes that this process has had resident.
func PeakMemory() int64 {
	var used unix.Rusage
	if unix.Getrusage(unix.RUSAGE_SELF, &used) != nil {
		return 0
	}
	return used.Maxrss
}

// macOS does not enforce ulimit -v or ulimit -d.
func freeAddressSpace() int64 { return unlimited }

// freeMemory counts other processes' memory as free: macOS compresses and
// swaps it on demand.
func freeMemory() int64 {
	total, err := unix.SysctlUint64("hw.memsize")
	if err != nil {
		return unlimited
	}
	return int64(total) - readUsage().resident
}
