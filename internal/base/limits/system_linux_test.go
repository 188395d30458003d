package limits

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"
	"testing"
	"testing/fstest"
	"time"
)

type node struct {
	parent *node
	_      [7]int
}

var (
	chain   *node
	table   []int
	garbage []byte
)

// letPoll gives the watch its turn. The watched process has one thread for
// both, so what the watch sees does not depend on the machine's load.
func letPoll() { time.Sleep(2 * pollInterval) }

// workloads never look at the context, like a phase that is out of control.
var workloads = map[string]func(){
	"nodes": func() {
		for ; ; letPoll() {
			for range 500_000 {
				chain = &node{parent: chain}
			}
		}
	},
	"append": func() {
		for table = make([]int, 1<<20); ; letPoll() {
			table = append(table[:cap(table)], 1)
		}
	},
	"double": func() {
		for size := 1 << 20; ; size *= 2 {
			table = make([]int, size)
			for i := range table {
				table[i] = i
			}
			letPoll()
		}
	},
	"churn": func() {
		for {
			garbage = make([]byte, 1000)
		}
	},
	"million": func() {
		for i := range 1_000_000 {
			chain, garbage = (&node{parent: chain}), make([]byte, 400)
			if i%50_000 == 0 {
				letPoll()
			}
		}
		fmt.Print(PeakMemory() > 64<<20 && PeakMemory() < 250<<20)
		os.Exit(0)
	},
	"idle":    func() {},
	"sigint":  func() { _ = syscall.Kill(os.Getpid(), syscall.SIGINT) },
	"sigterm": func() { _ = syscall.Kill(os.Getpid(), syscall.SIGTERM) },
	"sigxcpu": func() { _ = syscall.Kill(os.Getpid(), syscall.SIGXCPU) },
}

// TestMain lets the tests run this binary as a watched process.
func TestMain(m *testing.M) {
	work, ok := workloads[os.Getenv("WORKLOAD")]
	if !ok {
		os.Exit(m.Run())
	}
	var memory Size
	_ = memory.Set(os.Getenv("MEMORY")) // unset is no limit
	if os.Getenv("CRAMPED") != "" {     // less than an arena beyond what is mapped
		used, _ := number(os.DirFS("/"), "proc/self/status", "VmSize:")
		limit := uint64(used<<10) + arenaSize - 1<<20
		_ = syscall.Setrlimit(syscall.RLIMIT_AS, &syscall.Rlimit{Cur: limit, Max: limit})
	}
	ctx, _ := Watch(context.Background(), Limits{Memory: int64(memory)})
	go work()
	<-ctx.Done()
	fmt.Print(context.Cause(ctx))
}

func TestWatchedProcess(t *testing.T) {
	if info, _ := debug.ReadBuildInfo(); slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skip("the race detector's own memory is beyond these limits")
	}
	for _, c := range []struct{ setup, workload, want string }{
		{"export MEMORY=64M", "nodes", "out of memory"},
		{"ulimit -v 2097152", "nodes", "out of memory"},
		{"ulimit -v 2097152", "append", "out of memory"},
		{"ulimit -v 2097152", "double", "out of memory"},
		{"ulimit -d 500000", "nodes", "out of memory"},
		{"ulimit -d 500000", "append", "out of memory"},
		{"export CRAMPED=1", "idle", "out of memory: the limits leave no room"},
		{"ulimit -t 1", "churn", "out of time"},
		{":", "million", "true"},
		{":", "sigint", "interrupted"},
		{":", "sigterm", "terminated"},
		{":", "sigxcpu", "out of time"},
	} {
		t.Run(c.setup+" "+c.workload, func(t *testing.T) {
			t.Parallel()
			cmd := exec.Command("sh", "-c", c.setup+` && exec "$0"`, os.Args[0])
			cmd.Env = append(os.Environ(), "WORKLOAD="+c.workload, "GOMAXPROCS=1")
			if out, err := cmd.CombinedOutput(); err != nil || !strings.HasPrefix(string(out), c.want) {
				t.Errorf("got %.200q, %v; want %q", out, err, c.want)
			}
		})
	}
}

func TestFreeMemory(t *testing.T) {
	for name, c := range map[string]struct {
		files map[string]string
		want  int64
	}{
		"machine": {nil, 8 << 20},
		"v1": {map[string]string{
			"proc/self/cgroup":                               "5:cpu:/\n4:memory:/job\n0::/\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes":     "9223372036854771712\n",
			"sys/fs/cgroup/memory/job/memory.limit_in_bytes": "5000\n",
			"sys/fs/cgroup/memory/job/memory.stat":           "total_rss_huge 7\ntotal_rss 1000\n",
		}, 4000},
		"v2, limit on the parent": {map[string]string{
			"proc/self/cgroup":                  "0::/job/step\n",
			"sys/fs/cgroup/job/step/memory.max": "max\n",
			"sys/fs/cgroup/job/memory.max":      "3000\n",
			"sys/fs/cgroup/job/memory.stat":     "anon 500\nfile 2000\n",
		}, 2500},
		"v2, throttled below its limit": {map[string]string{
			"proc/self/cgroup":              "0::/job\n",
			"sys/fs/cgroup/job/memory.max":  "3000\n",
			"sys/fs/cgroup/job/memory.high": "2000\n",
			"sys/fs/cgroup/job/memory.stat": "anon 500\n",
		}, 1500},
		"container": {map[string]string{
			"proc/self/cgroup":         "0::/not/visible\n",
			"sys/fs/cgroup/memory.max": "6000\n",
		}, 6000},
	} {
		root := fstest.MapFS{"proc/meminfo": {Data: []byte("MemTotal: 99999 kB\nMemAvailable:    8192 kB\n")}}
		for file, text := range c.files {
			root[file] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := freeMemoryIn(root); got != c.want {
			t.Errorf("%s: %d bytes free, want %d", name, got, c.want)
		}
	}
}
