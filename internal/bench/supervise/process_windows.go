package supervise

import (
	"os"
	"syscall"
	"unsafe"

	"golang.org/x/sys/windows"
)

func ownGroup() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: windows.CREATE_NEW_PROCESS_GROUP}
}

func commandAttributes() *syscall.SysProcAttr { return nil }

// adoptOrphans puts this process, and so all that it starts, in a job object
// that Windows kills when this process ends.
func adoptOrphans() error {
	job, err := windows.CreateJobObject(nil, nil)
	if err != nil {
		return err
	}
	var info windows.JOBOBJECT_EXTENDED_LIMIT_INFORMATION
	info.BasicLimitInformation.LimitFlags = windows.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
	if _, err := windows.SetInformationJobObject(job, windows.JobObjectExtendedLimitInformation,
		uintptr(unsafe.Pointer(&info)), uint32(unsafe.Sizeof(info))); err != nil {
		return err
	}
	return windows.AssignProcessToJobObject(job, windows.CurrentProcess())
}

// killAll leaves it to the job object.
func killAll(*os.Process) {}

// signalGroup can only kill: Windows has no SIGTERM to send.
func signalGroup(first *os.Process, sig syscall.Signal) {
	if sig == syscall.SIGKILL {
		_ = first.Kill() // it may have ended
	}
}

func residentMemory() int64 { return 0 }

func exitStatus(state *os.ProcessState) (code int, peakMemory int64) { return state.ExitCode(), 0 }
