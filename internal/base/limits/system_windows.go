package limits

import (
	"os"
	"syscall"
	"unsafe"

	"golang.org/x/sys/windows"
)

var signalCauses = map[os.Signal]error{
	os.Interrupt:    ErrInterrupted,
	syscall.SIGTERM: ErrTerminated,
}

var (
	kernel32          = windows.NewLazySystemDLL("kernel32.dll")
	globalMemory      = kernel32.NewProc("GlobalMemoryStatusEx")
	processMemoryInfo = kernel32.NewProc("K32GetProcessMemoryInfo")
)

// Windows has no ulimit.
func cpuTimeNearlySpent() bool { return false }
func freeAddressSpace() int64  { return unlimited }

// PeakMemory returns the most bytes that this process has had resident.
func PeakMemory() int64 {
	var counters struct { // PROCESS_MEMORY_COUNTERS
		_              [2]uint32
		peakWorkingSet uintptr
		_              [7]uintptr
	}
	_, _, _ = processMemoryInfo.Call(uintptr(windows.CurrentProcess()),
		uintptr(unsafe.Pointer(&counters)), unsafe.Sizeof(counters)) // a failure leaves zero
	return int64(counters.peakWorkingSet)
}

func freeMemory() int64 {
	var status struct { // MEMORYSTATUSEX
		length, _    uint32
		_, available uint64
		_            [5]uint64
	}
	status.length = uint32(unsafe.Sizeof(status))
	if ok, _, _ := globalMemory.Call(uintptr(unsafe.Pointer(&status))); ok == 0 {
		return unlimited
	}
	return int64(status.available)
}
