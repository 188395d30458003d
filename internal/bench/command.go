package bench

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
)

// Command is a command line, split into words, that may hold placeholders. No
// shell ever sees it, so a file's name cannot turn into syntax.
type Command []string

// The placeholders. Other braces, such as a flaw strategy's, stay as they are.
const (
	domainName  = "{domain}"
	domainFile  = "{domain-file}"
	problemFile = "{problem-file}"
	planFile    = "{plan-file}"
	statsFile   = "{stats-file}"
)

// ParseCommand splits text at spaces outside single or double quotes.
func ParseCommand(text string) (Command, error) {
	var words Command
	var word strings.Builder
	var quote rune
	inWord := false
	for _, r := range text + " " {
		switch {
		case quote != 0 && r == quote:
			quote = 0
		case quote == 0 && (r == '\'' || r == '"'):
			quote, inWord = r, true
		case quote != 0 || !unicode.IsSpace(r):
			word.WriteRune(r)
			inWord = true
		case inWord:
			words = append(words, word.String())
			inWord = false
			word.Reset()
		}
	}
	if quote != 0 {
		return nil, fmt.Errorf("a %c is not closed in: %s", quote, text)
	}
	return words, nil
}

// ParseValidator reads a validator's command. One without placeholders gets
// the domain, the problem and the plan as its last arguments, as VAL wants them.
func ParseValidator(text string) (Command, error) {
	c, err := ParseCommand(text)
	if len(c) > 0 && !c.mentions(planFile) {
		c = append(c, domainFile, problemFile, planFile)
	}
	return c, err
}

// String quotes the words that need it, so that ParseCommand reads it back.
func (c Command) String() string {
	words := slices.Clone(c)
	for i, word := range words {
		if word == "" || strings.ContainsAny(word, `'"`) || strings.ContainsFunc(word, unicode.IsSpace) {
			words[i] = "'" + strings.ReplaceAll(word, "'", `'"'"'`) + "'"
		}
	}
	return strings.Join(words, " ")
}

func (c Command) mentions(placeholder string) bool {
	return slices.ContainsFunc(c, func(word string) bool { return strings.Contains(word, placeholder) })
}

// fill replaces placeholders, given in pairs with their values.
func (c Command) fill(pairs ...string) Command {
	replacer := strings.NewReplacer(pairs...)
	filled := make(Command, len(c))
	for i, word := range c {
		filled[i] = replacer.Replace(word)
	}
	return filled
}

// withAbsolutePaths makes the names of existing files absolute, so that the command
// can run in another folder.
func (c Command) withAbsolutePaths(domain string) Command {
	words := slices.Clone(c)
	for i, filled := range c.fill(domainName, domain) {
		if file, ok := fileIn(filled); ok {
			if absolute, err := filepath.Abs(file); err == nil {
				words[i] = strings.TrimSuffix(filled, file) + absolute
			}
		}
	}
	return words
}

// fileIn returns the existing file that a word such as a.json or --model=a.json
// names. A bare word is more likely an option's value than a file's name.
func fileIn(word string) (string, bool) {
	if strings.HasPrefix(word, "-") {
		_, word, _ = strings.Cut(word, "=")
	}
	info, err := os.Stat(word)
	return word, err == nil && info.Mode().IsRegular() && strings.ContainsAny(word, `./\`)
}
