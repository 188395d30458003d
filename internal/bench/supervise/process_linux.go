package supervise

import (
	"bytes"
	"errors"
	"os"
	"strconv"
	"strings"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

const maxrssUnit = 1 << 10

func commandAttributes() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
}

// adoptOrphans keeps even a process that detaches itself among our descendants.
func adoptOrphans() error { return unix.Prctl(unix.PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0) }

// killAll kills and reaps until this process has no child left.
func killAll(*os.Process) {
	for {
		reaped, err := syscall.Wait4(-1, nil, syscall.WNOHANG, nil)
		if errors.Is(err, syscall.ECHILD) {
			return
		}
		if reaped <= 0 {
			for _, p := range descendants() {
				_ = syscall.Kill(p.id, syscall.SIGKILL) // it may have ended
			}
			time.Sleep(time.Millisecond)
		}
	}
}

func residentMemory() (total int64) {
	for _, p := range descendants() {
		total += int64(p.residentPages) * int64(os.Getpagesize())
	}
	return total
}

type process struct{ id, parent, residentPages int }

func descendants() []process {
	children := map[int][]process{}
	entries, _ := os.ReadDir("/proc") // what was read before an error still serves
	for _, entry := range entries {
		if p, ok := readProcess(entry.Name()); ok {
			children[p.parent] = append(children[p.parent], p)
		}
	}
	found := children[os.Getpid()]
	for i := 0; i < len(found); i++ {
		found = append(found, children[found[i].id]...)
	}
	return found
}

func readProcess(name string) (process, bool) {
	id, err := strconv.Atoi(name)
	if err != nil {
		return process{}, false
	}
	// The fields of proc_pid_stat(5), counted from after the command's name.
	const parentField, residentField = 1, 21
	stat, err := os.ReadFile("/proc/" + name + "/stat")
	fields := strings.Fields(string(stat[bytes.LastIndexByte(stat, ')')+1:]))
	if err != nil || len(fields) <= residentField {
		return process{}, false
	}
	parent, errParent := strconv.Atoi(fields[parentField])
	pages, errPages := strconv.Atoi(fields[residentField])
	return process{id, parent, pages}, errParent == nil && errPages == nil
}
