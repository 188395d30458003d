package limits

import (
	"io/fs"
	"os"
	"path"
	"strconv"
	"strings"
	"syscall"
)

// PeakMemory returns the most bytes that this process has had resident.
func PeakMemory() int64 {
	// getrusage would count the parent's memory from before exec too.
	peak, _ := number(os.DirFS("/"), "proc/self/status", "VmHWM:")
	return peak << 10
}

// freeAddressSpace returns how much more heap ulimit -v and ulimit -d allow.
func freeAddressSpace() int64 {
	// Only whole arenas count against the first, and only the parts in use against the second.
	const bookkeeping = 2 << 20 // the arena's own tables, and a thread's stack
	arenas := max(leftOf(syscall.RLIMIT_AS, "VmSize:"), 0) / (arenaSize + bookkeeping)
	return min(arenas*arenaSize, leftOf(syscall.RLIMIT_DATA, "VmData:"))
}

// leftOf returns a resource's limit, less its use as /proc gives it after key.
func leftOf(resource int, key string) int64 {
	var rlimit syscall.Rlimit
	if syscall.Getrlimit(resource, &rlimit) != nil || rlimit.Cur > unlimited {
		return unlimited
	}
	used, _ := number(os.DirFS("/"), "proc/self/status", key)
	return int64(rlimit.Cur) - used<<10
}

func freeMemory() int64 { return freeMemoryIn(os.DirFS("/")) }

// freeMemoryIn returns the least that the machine or any cgroup around the
// process has left. Cached files count as free, since the kernel drops them.
func freeMemoryIn(root fs.FS) int64 {
	free := int64(unlimited)
	if kib, ok := number(root, "proc/meminfo", "MemAvailable:"); ok {
		free = kib << 10
	}
	groups, _ := fs.ReadFile(root, "proc/self/cgroup") // none is no limit
	for line := range strings.Lines(string(groups)) {
		_, rest, _ := strings.Cut(strings.TrimSpace(line), ":")
		controllers, group, _ := strings.Cut(rest, ":")
		switch {
		case controllers == "":
			free = min(free, cgroupV2.free(root, group))
		case strings.Contains(controllers, "memory"):
			free = min(free, cgroupV1.free(root, group))
		}
	}
	return free
}

// cgroupLayout says where one version of cgroups keeps its figures.
type cgroupLayout struct {
	mount, usedKey string
	limitFiles     []string
}

var (
	cgroupV1 = cgroupLayout{"sys/fs/cgroup/memory", "total_rss ", []string{"memory.limit_in_bytes"}}
	// Beyond memory.high a process is not killed, but slowed almost to a halt.
	cgroupV2 = cgroupLayout{"sys/fs/cgroup", "anon ", []string{"memory.max", "memory.high"}}
)

// free walks up from group, because a parent's limit binds too and because a
// container sees its own group at the mount point.
func (c cgroupLayout) free(root fs.FS, group string) int64 {
	free := int64(unlimited)
	for group = path.Clean("/" + group); ; group = path.Dir(group) {
		for _, file := range c.limitFiles {
			if limit, ok := number(root, path.Join(c.mount, group, file), ""); ok && limit < unlimited {
				used, _ := number(root, path.Join(c.mount, group, "memory.stat"), c.usedKey)
				free = min(free, limit-used)
			}
		}
		if group == "/" {
			return free
		}
	}
}

// number returns the integer that follows key at the start of a line of file.
func number(root fs.FS, file, key string) (int64, bool) {
	text, _ := fs.ReadFile(root, file) // a missing file has no such line
	for line := range strings.Lines(string(text)) {
		if rest, ok := strings.CutPrefix(line, key); ok {
			digits, _, _ := strings.Cut(strings.TrimSpace(rest), " ")
			n, err := strconv.ParseInt(digits, 10, 64)
			return n, err == nil
		}
	}
	return 0, false
}
