// Package supervise runs a command under time and memory limits, and leaves
// none of its processes behind.
//
// A program that is killed with SIGKILL cannot clean up. So Run starts a small
// supervisor process, which starts the command and holds a pipe from the
// program. However the program ends, the pipe closes, and the supervisor kills
// all that the command started. Having nothing else to do, the supervisor also
// measures time more exactly than a busy program could.
package supervise

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os/exec"
	"time"
)

// Job is a command and its limits. A zero limit is none.
type Job struct {
	Args []string
	Dir  string // where it runs; empty for the current folder
	// Scratch is a folder that receives the files Stdout and Stderr. It is
	// removed if the job is abandoned, since the caller may be dead by then.
	Scratch string
	Time    time.Duration
	Memory  int64 // resident bytes of all its processes; enforced on Linux only
}

// The files in Job.Scratch that hold the command's output.
const (
	Stdout = "stdout"
	Stderr = "stderr"
)

// Limit names a limit at which a command is stopped.
type Limit string

// The limits.
const (
	TimeLimit   Limit = "time"
	MemoryLimit Limit = "memory"
	OutputLimit Limit = "output"
)

// Outcome says how a command ended.
type Outcome struct {
	Started    time.Time
	Wall       time.Duration
	PeakMemory int64 // bytes
	ExitCode   int   // as a shell gives it: 128 plus the number of a fatal signal
	StoppedAt  Limit // empty if it ended within its limits
}

// ErrAbandoned says that the supervisor was told to end before the command did.
var ErrAbandoned = errors.New("the run was abandoned")

// Supervisor is a command line that calls Serve.
type Supervisor []string

// Run runs job to its end. If ctx ends first, it kills the job and returns the cause.
func (s Supervisor) Run(ctx context.Context, job Job) (Outcome, error) {
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, s[0], s[1:]...)
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	cmd.SysProcAttr = ownGroup() // a signal to our group must not kill it along with us
	pipe, err := cmd.StdinPipe()
	if err != nil {
		return Outcome{}, err
	}
	cmd.Cancel = pipe.Close
	err = cmd.Start()
	if err == nil {
		err = errors.Join(json.NewEncoder(pipe).Encode(job), cmd.Wait())
	}
	if ctx.Err() != nil {
		return Outcome{}, context.Cause(ctx)
	}
	if err != nil {
		return Outcome{}, fmt.Errorf("cannot run %s: %s (%w)", job.Args[0], bytes.TrimSpace(stderr.Bytes()), err)
	}
	var outcome Outcome
	return outcome, json.Unmarshal(stdout.Bytes(), &outcome)
}
