package supervise

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

var supervisor = Supervisor{os.Args[0], "serve"}

// straggler starts a process in a session of its own, and waits until its id is in the file pid.
const straggler = `setsid sh -c 'echo $$ >new; mv new pid; exec sleep 60' & until [ -e pid ]; do sleep 0.01; done; `

// TestMain lets this binary play the supervisor, and a program that uses one.
func TestMain(m *testing.M) {
	switch os.Args[len(os.Args)-1] {
	case "serve":
		if Serve(os.Stdin, os.Stdout) != nil {
			os.Exit(1)
		}
	case "program":
		_, _ = supervisor.Run(context.Background(), Job{Args: []string{"sh", "-c", straggler + "sleep 60"}, Scratch: "scratch"})
	default:
		os.Exit(m.Run())
	}
}

func script(t *testing.T, text string) Job {
	return Job{Args: []string{"sh", "-c", text}, Dir: t.TempDir(), Scratch: t.TempDir()}
}

func await(t *testing.T, what string, happened func() bool) {
	t.Helper()
	for range 3000 {
		if happened() {
			return
		}
		time.Sleep(10 * time.Millisecond)
	}
	t.Errorf("gave up waiting for %s", what)
}

func exists(path ...string) bool {
	_, err := os.Stat(filepath.Join(path...))
	return err == nil
}

func stragglerLives(dir string) bool {
	pid, err := os.ReadFile(filepath.Join(dir, "pid"))
	return err == nil && exists("/proc", strings.TrimSpace(string(pid)))
}

func TestOutcomes(t *testing.T) {
	for name, c := range map[string]struct {
		script    string
		time      time.Duration
		memory    int64
		code      int
		stoppedAt Limit
	}{
		"exit":            {script: straggler + "exit 7", code: 7},
		"crash":           {script: straggler + "kill -ABRT $$", code: 134},
		"hang":            {script: straggler + "sleep 60", time: 300 * time.Millisecond, code: 143, stoppedAt: TimeLimit},
		"deaf":            {script: "trap '' TERM; sleep 60", time: 2 * time.Second, code: 137, stoppedAt: TimeLimit},
		"child's memory":  {script: "(head -c 60000000 /dev/zero; sleep 60) | tail", memory: 40 << 20, code: 143, stoppedAt: MemoryLimit},
		"too much output": {script: "truncate -s 1G /dev/stdout; sleep 60", code: 143, stoppedAt: OutputLimit},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			job := script(t, c.script)
			job.Time, job.Memory = c.time, c.memory
			got, err := supervisor.Run(t.Context(), job)
			if err != nil || got.ExitCode != c.code || got.StoppedAt != c.stoppedAt || got.PeakMemory <= c.memory {
				t.Errorf("got %+v, %v", got, err)
			}
			if stragglerLives(job.Dir) {
				t.Error("a process was left behind")
			}
		})
	}
}

func TestCancel(t *testing.T) {
	job := script(t, straggler+"sleep 60")
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		await(t, "the start", func() bool { return exists(job.Dir, "pid") })
		cancel()
	}()
	if _, err := supervisor.Run(ctx, job); !errors.Is(err, context.Canceled) || stragglerLives(job.Dir) {
		t.Errorf("got %v; a process was left behind: %v", err, stragglerLives(job.Dir))
	}
}

func TestKilledProgramLeavesNothing(t *testing.T) {
	program := exec.Command(os.Args[0], "program")
	program.Dir = t.TempDir()
	if err := errors.Join(os.Mkdir(filepath.Join(program.Dir, "scratch"), 0o755), program.Start()); err != nil {
		t.Fatal(err)
	}
	await(t, "the start", func() bool { return stragglerLives(program.Dir) })
	_ = program.Process.Kill()
	_ = program.Wait()
	await(t, "the clean-up", func() bool { return !stragglerLives(program.Dir) && !exists(program.Dir, "scratch") })
}
