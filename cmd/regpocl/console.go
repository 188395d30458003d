package main

import (
	"fmt"
	"os"
	"sync"

	"golang.org/x/term"
)

// console is standard error: everything that is not a result goes through it.
var console terminal

type terminal struct {
	quiet, verbose bool

	mu      sync.Mutex
	showing bool // a progress line is on the screen
}

// say prints a line unless --quiet.
func (t *terminal) say(format string, args ...any) {
	if !t.quiet {
		t.clear()
		fmt.Fprintf(os.Stderr, format+"\n", args...)
	}
}

// detail prints a line under --verbose.
func (t *terminal) detail(format string, args ...any) {
	if t.verbose {
		t.say(format, args...)
	}
}

// live reports whether someone is watching, so that progress is worth showing.
func (t *terminal) live() bool {
	return !t.quiet && term.IsTerminal(int(os.Stderr.Fd())) && os.Getenv("TERM") != "dumb"
}

// colour reports whether messages may use colour.
func (t *terminal) colour() bool {
	return t.live() && os.Getenv("NO_COLOR") == ""
}

// progress replaces the progress line. It prints nothing into a pipe.
func (t *terminal) progress(line string) {
	if !t.live() {
		return
	}
	// A line that wraps cannot be erased.
	if width, _, err := term.GetSize(int(os.Stderr.Fd())); err == nil && width > 1 {
		if runes := []rune(line); len(runes) >= width {
			line = string(runes[:width-1])
		}
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	fmt.Fprint(os.Stderr, "\r\x1b[K", line)
	t.showing = true
}

// clear erases the progress line.
func (t *terminal) clear() {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.showing {
		fmt.Fprint(os.Stderr, "\r\x1b[K")
		t.showing = false
	}
}
