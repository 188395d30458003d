//go:build unix

package output

import (
	"errors"
	"os"
	"strconv"

	"golang.org/x/sys/unix"
)

// inherited returns a copy of the descriptor with that number. Opening its path
// would start at a place of its own in the file, and fails for a socket.
func inherited(number string) (*os.File, error) {
	fd, errNumber := strconv.ParseUint(number, 10, 31)
	mode, errMode := unix.FcntlInt(uintptr(fd), unix.F_GETFL, 0)
	flags, errFlags := unix.FcntlInt(uintptr(fd), unix.F_GETFD, 0)
	// One that closes on exec was opened by this process, for something else.
	if errors.Join(errNumber, errMode, errFlags) != nil || mode&unix.O_ACCMODE == unix.O_RDONLY || flags&unix.FD_CLOEXEC != 0 {
		return nil, errors.New("it is not open for writing")
	}
	copied, err := unix.FcntlInt(uintptr(fd), unix.F_DUPFD_CLOEXEC, 0)
	return os.NewFile(uintptr(copied), number), err
}
