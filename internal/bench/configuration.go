package bench

import (
	"fmt"
	"strings"
	"unicode"
)

// Configuration is one way to solve a problem: regpocl with some flags, or a
// peer, which is any other planner.
type Configuration struct {
	Name string `json:"name"`
	Peer bool   `json:"peer"`
	// Command is a peer's whole command line, or else the flags of regpocl solve.
	Command Command `json:"command"`
}

// ParseConfiguration reads NAME=COMMAND.
func ParseConfiguration(text string, peer bool) (Configuration, error) {
	name, line, found := strings.Cut(text, "=")
	if !found || !validName(name) {
		return Configuration{}, fmt.Errorf("%q does not start with NAME=, where a name is a letter or digit and then letters, digits and . _ + -", text)
	}
	command, err := ParseCommand(line)
	if err == nil && peer && !command.mentions(problemFile) {
		err = fmt.Errorf("the command of %s must mention %s, as in: %s=planner %s %s %s",
			name, problemFile, name, domainFile, problemFile, planFile)
	}
	return Configuration{name, peer, command}, err
}

// validName reports whether name is safe as a folder's.
func validName(name string) bool {
	for i, r := range name {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) && (i == 0 || !strings.ContainsRune("._+-", r)) {
			return false
		}
	}
	return name != ""
}

// CommandLine shows what the configuration runs.
func (c Configuration) CommandLine() string {
	if c.Peer {
		return c.Command.String()
	}
	return append(Command{"regpocl", "solve"}, c.Command...).String()
}
