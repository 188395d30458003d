package plan

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// A planner's log is told from a plain list of steps by the lines that only
// planners print. All are in lower case.
var (
	// A heading comes before each plan. POPF prints it at the end of a line of progress.
	headings = []string{
		"ff: found legal plan", "ff: goal can be simplified to true", // FF
		";;;; solution found", "; plan found with metric", // POPF, OPTIC
		"plan computed:",                // LPG
		"problem solved", "found plan:", // ENHSP
		"plan found:", // Madagascar
	}
	// These start other lines of a log, which may be pasted without its heading.
	logLines = []string{
		"ff:", "plan cost:", "time spent:",
		"number of literals:", "* all goal deadlines",
		"parsing domain file:", "time: (action)", "solution number:", "; version lpg",
		"domain parsed", "plan-length:",
		"madagascar ", "total time ",
	}
)

// plain is a line without its margins, in lower case.
func plain(line string) string { return strings.ToLower(strings.TrimFunc(line, blank)) }

func isHeading(line string) bool {
	line = strings.TrimPrefix(plain(line), "last ")
	return slices.ContainsFunc(headings, func(h string) bool {
		return strings.HasPrefix(line, h) || strings.HasPrefix(h, ";;") && strings.HasSuffix(line, h)
	})
}

func isLogLine(line string) bool {
	line = plain(line)
	return slices.ContainsFunc(logLines, func(start string) bool { return strings.HasPrefix(line, start) }) ||
		strings.HasSuffix(line, " actions in the plan.")
}

// planOfLog blanks all lines of a planner's log but those of its last plan, and notes
// what it leaves out that may be a step. Any other text comes back as it is.
func (r *reader) planOfLog(isCall func(words []string) bool) error {
	lines := strings.Split(r.text, "\n")
	var headed []int // the lines of the headings that have steps under them
	heading, isLog := -1, false
	for i, line := range lines {
		switch {
		case isHeading(line):
			heading, isLog = i, true
		case isLogLine(line):
			isLog = true
		case heading >= 0 && (headed == nil || headed[len(headed)-1] != heading) && startsLikeStep(line, isCall):
			headed = append(headed, heading)
		}
	}
	if !isLog {
		return nil
	}
	firstPlan, lastPlan := heading, heading
	if len(headed) > 0 {
		firstPlan, lastPlan = headed[0], headed[len(headed)-1]
	}
	if len(headed) > 1 {
		r.note(lastPlan+1, fmt.Sprintf("the file holds %d plans; this is the last, and the only one read", len(headed)))
	}
	var skipped []int
	open, steps := false, 0
	for i, line := range lines {
		code, _, _ := strings.Cut(line, ";")
		switch isStep := startsLikeStep(line, isCall); {
		case i > lastPlan && (open || isStep):
			// A step goes on in the next line if a terminal has wrapped it.
			open = strings.LastIndexByte(code, '(') > strings.LastIndexByte(code, ')') || open && !strings.Contains(code, ")")
			steps++
			continue
		case isStep && i > firstPlan: // of an earlier plan
		case isStep || mentionsCall(code, isCall):
			skipped = append(skipped, i+1)
		}
		lines[i] = ""
	}
	if steps == 0 && heading < 0 {
		return &ReadError{Name: r.name, Message: "this planner's output holds no plan"}
	}
	if len(skipped) == 1 {
		r.note(skipped[0], "this line looks like a step, but is skipped as part of the planner's log")
	} else if len(skipped) > 1 {
		r.note(skipped[0], fmt.Sprintf("this line and %d more, up to line %d, look like steps, but are skipped as part of the planner's log",
			len(skipped)-1, skipped[len(skipped)-1]))
	}
	r.text = strings.Join(lines, "\n")
	return nil
}

// startsLikeStep is generous, so that a damaged step gets an error and is not taken for chatter.
func startsLikeStep(line string, isCall func([]string) bool) bool {
	line, _, _ = strings.Cut(plain(line), ";")
	rest := strings.TrimLeftFunc(strings.TrimPrefix(line, "step"), blank)
	afterStamp := strings.TrimLeft(rest, "0123456789.,+-")
	stamped := strings.ContainsFunc(rest[:len(rest)-len(afterStamp)], unicode.IsDigit)
	afterStamp = strings.TrimLeftFunc(afterStamp, blank)
	switch {
	case stamped && strings.IndexAny(afterStamp, ":(") == 0:
		return true
	case strings.HasPrefix(line, "("): // OPTIC marks a goal state with (G)
		return !strings.HasPrefix(line, "(g)") || isCall([]string{"g"})
	case stamped:
		line = afterStamp
	}
	line, _, _ = strings.Cut(line, "[")
	if call, _, closed := strings.Cut(line, ")"); closed {
		line = call
	}
	// What comes before a colon is a stamp, however mistyped.
	if _, call, found := strings.Cut(line, ": ("); found && strings.IndexByte(line, ' ') > strings.IndexByte(line, ':') {
		line = call
	}
	return isCall(names(line))
}

// mentionsCall reports whether a line has a step in parentheses somewhere, or after a colon.
func mentionsCall(line string, isCall func([]string) bool) bool {
	pieces := strings.FieldsFunc(line, func(c rune) bool { return c == '(' || c == ':' })
	return len(pieces) > 1 && slices.ContainsFunc(pieces[1:], func(piece string) bool {
		inside, _, _ := strings.Cut(piece, ")")
		return isCall(names(inside))
	})
}

func names(text string) []string {
	return strings.FieldsFunc(text, func(c rune) bool { return blank(c) || c == '(' || c == ',' })
}
