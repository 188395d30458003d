package supervise

import (
	"os"
	"syscall"
)

// macOS knows a command's processes only by their group.

const maxrssUnit = 1

func commandAttributes() *syscall.SysProcAttr { return ownGroup() }
func adoptOrphans() error                     { return nil }
func killAll(first *os.Process)               { signalGroup(first, syscall.SIGKILL) }
func residentMemory() int64                   { return 0 }
