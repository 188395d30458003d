package supervise

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"syscall"
	"time"
)

const (
	pollInterval = 100 * time.Millisecond
	// grace is the time between SIGTERM and SIGKILL, for writing statistics.
	grace = time.Second
	// mostOutput keeps a command that prints in a loop from filling the disk.
	mostOutput = 256 << 20
)

// Serve is the supervisor process: it reads a Job, runs it and writes its
// Outcome. It abandons the job when in ends.
func Serve(in io.Reader, out io.Writer) error {
	var job Job
	if err := json.NewDecoder(in).Decode(&job); err != nil {
		return err
	}
	if len(job.Args) == 0 {
		return errors.New("the job has no command")
	}
	endings := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		endings = append(endings, syscall.SIGHUP)
	}
	wanted, abandon := signal.NotifyContext(context.Background(), endings...)
	defer abandon()
	go func() {
		_, _ = io.Copy(io.Discard, in) // an error ends it too
		abandon()
	}()
	outcome, err := run(wanted, job)
	if wanted.Err() != nil {
		return errors.Join(ErrAbandoned, os.RemoveAll(job.Scratch))
	}
	if err != nil {
		return err
	}
	return json.NewEncoder(out).Encode(outcome)
}

func run(wanted context.Context, job Job) (Outcome, error) {
	stdout, errOut := os.Create(filepath.Join(job.Scratch, Stdout))
	stderr, errErr := os.Create(filepath.Join(job.Scratch, Stderr))
	defer stdout.Close()
	defer stderr.Close()
	if err := errors.Join(errOut, errErr, adoptOrphans()); err != nil {
		return Outcome{}, err
	}
	cmd := exec.Command(job.Args[0], job.Args[1:]...)
	cmd.Dir, cmd.Stdout, cmd.Stderr, cmd.SysProcAttr = job.Dir, stdout, stderr, commandAttributes()
	// Linux ties the signal for a parent's death to the parent's thread.
	runtime.LockOSThread()
	// Go probes the kernel on its first use of a process. Keep that off the clock.
	_, _ = os.FindProcess(os.Getpid())

	started := time.Now()
	if err := cmd.Start(); err != nil {
		return Outcome{}, err
	}
	ended := make(chan struct{})
	watched := make(chan Outcome)
	go func() { watched <- watch(wanted, ended, job, cmd.Process) }()
	_ = cmd.Wait() // ProcessState has the answer
	wall := time.Since(started)
	close(ended)
	outcome := <-watched
	killAll(cmd.Process)

	code, peak := exitStatus(cmd.ProcessState)
	outcome.Started, outcome.Wall, outcome.ExitCode = started, wall, code
	outcome.PeakMemory = max(outcome.PeakMemory, peak)
	if outcome.StoppedAt == "" && job.Time > 0 && wall >= job.Time {
		outcome.StoppedAt = TimeLimit
	}
	return outcome, nil
}

// watch enforces the job's limits until its first process has ended. It fills
// in StoppedAt and PeakMemory.
func watch(wanted context.Context, ended <-chan struct{}, job Job, first *os.Process) (outcome Outcome) {
	var deadline <-chan time.Time
	if job.Time > 0 {
		deadline = time.After(job.Time)
	}
	polls := time.Tick(pollInterval)
	for outcome.StoppedAt == "" {
		select {
		case <-ended:
			return outcome
		case <-wanted.Done():
			signalGroup(first, syscall.SIGKILL)
			return outcome
		case <-deadline:
			outcome.StoppedAt = TimeLimit
		case <-polls:
			outcome.PeakMemory = max(outcome.PeakMemory, residentMemory())
			if job.Memory > 0 && outcome.PeakMemory > job.Memory {
				outcome.StoppedAt = MemoryLimit
			} else if outputSize(job) > mostOutput {
				outcome.StoppedAt = OutputLimit
			}
		}
	}
	signalGroup(first, syscall.SIGTERM)
	select {
	case <-ended:
	case <-time.After(grace):
		signalGroup(first, syscall.SIGKILL)
	}
	return outcome
}

func outputSize(job Job) (size int64) {
	for _, name := range []string{Stdout, Stderr} {
		if info, err := os.Stat(filepath.Join(job.Scratch, name)); err == nil {
			size += info.Size()
		}
	}
	return size
}
