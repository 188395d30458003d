package plan

import "strings"

// Unwrapped drops what comes with a pasted plan in any format, and keeps the line numbers:
// Markdown's code fences, and the colour codes that POPF and OPTIC print even into a file.
func Unwrapped(text string) string {
	pieces := strings.Split(text, "\x1b[")
	for i := 1; i < len(pieces); i++ {
		pieces[i] = strings.TrimPrefix(strings.TrimLeft(pieces[i], "0123456789;"), "m")
	}
	lines := strings.Split(strings.Join(pieces, ""), "\n")
	for i, line := range lines {
		if language, fenced := strings.CutPrefix(strings.TrimSpace(line), "```"); fenced && !strings.ContainsAny(language, "({: ") {
			lines[i] = ""
		}
	}
	return strings.Join(lines, "\n")
}
