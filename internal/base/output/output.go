// Package output decides how every command writes, so that none destroys what
// it was not told to replace.
//
// A path leads to a file or to a stream. A file is written whole under another
// name and then renamed, so that a crash never leaves half of one; symbolic
// links are followed and kept. A stream is "-", a descriptor such as
// /dev/stdout, a file that standard output or error already goes to, a device
// or a pipe. It is only ever added to, and nothing is made beside it.
//
// A command claims its paths from a Set before it works, which finds those that
// cannot be written or are needed for something else.
package output

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
)

// Destination is where a path leads.
type Destination struct {
	path string // as the user spelt it
	// Exactly one of the three is set.
	file    string   // with links resolved; it need not exist
	open    *os.File // a stream that the process was started with
	special bool     // a stream that must be opened
}

// Stdout is standard output.
var Stdout = &Destination{path: "standard output", open: os.Stdout}

// Write puts data where path leads. It is for a path that the user did not
// name, and that so needs no claim.
func Write(ctx context.Context, path string, data []byte) error {
	d, err := locate(path)
	if err != nil {
		return err
	}
	return d.Write(ctx, data)
}

// Write replaces a file or adds to a stream. It writes even after ctx has ended,
// which is when results are saved, but no longer waits for a stream that is stuck.
func (d *Destination) Write(ctx context.Context, data []byte) error {
	if d.IsFile() {
		return cannotWrite(d.path, replace(d.file, data))
	}
	return cannotWrite(d.path, d.stream(ctx, data))
}

// IsFile reports whether each write replaces the one before.
func (d *Destination) IsFile() bool { return d.file != "" }

// IsStdout reports whether d is standard output, by any name.
func (d *Destination) IsStdout() bool { return d.open == os.Stdout }

// Exists reports whether d is a file that is there already.
func (d *Destination) Exists() bool {
	_, err := os.Lstat(d.file)
	return err == nil
}

// Remove deletes the file, if there is one. A link to it stays for the next write.
func (d *Destination) Remove() error {
	if !d.Exists() {
		return nil
	}
	return cannotWrite(d.path, os.Remove(d.file))
}

func (d *Destination) String() string { return d.path }

// Error is a failure to write.
type Error struct {
	Path string
	Err  error
}

func (e *Error) Error() string { return fmt.Sprintf("cannot write %s: %v", e.Path, e.Err) }
func (e *Error) Unwrap() error { return e.Err }

func cannotWrite(path string, err error) error {
	if err == nil {
		return nil
	}
	// The temporary file's name would only confuse.
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	} else if inner, ok := errors.AsType[*os.LinkError](err); ok {
		err = inner.Err
	}
	return &Error{Path: path, Err: err}
}
