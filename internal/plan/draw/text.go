package draw

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"regpocl/internal/base/plural"
	"regpocl/internal/plan"
)

// This file measures, cuts and wraps the text of labels.

// Labels are cut to this size. Tooltips and the page's panel hold the full text.
const (
	maxColumns = 34
	maxLines   = 4
)

func (g *graph) title() string {
	return printable(fmt.Sprintf("Plan for %s (%s)", g.Problem, g.Domain))
}

// caption is the title, cut to a width in pixels.
func (g *graph) caption(width float64) string { return shorten(g.title(), int(width/9.2)) }

func (g *graph) measures() string {
	return fmt.Sprintf("%s, cost %s, makespan %s, flex %.2f", plural.Count(len(g.Steps), "step"), g.Cost, g.Makespan, g.Flex)
}

func (g *graph) name(id plan.StepID) string {
	if k, isLiteral := id.Literal(); isLiteral {
		return printable(g.TimedLiterals[k].Fact)
	}
	if !isStep(id) {
		return "the " + key(id)
	}
	return printable(g.Steps[id].Call())
}

func (g *graph) literalLabel(id plan.StepID) string {
	return "at " + g.when(id, plan.AtStart).String() + " " + g.name(id)
}

// isDurative reports whether a step has two ends.
func (g *graph) isDurative(id plan.StepID) bool { return isStep(id) && g.Steps[id].IsDurative() }

// endOf goes before the name of a durative step.
func (g *graph) endOf(id plan.StepID, at plan.Moment) string {
	switch {
	case !g.isDurative(id) || at == plan.OverAll:
		return ""
	case at == plan.AtEnd:
		return "the end of "
	}
	return "the start of "
}

// stepLabel is the action on a line of its own, then the arguments.
func stepLabel(step plan.Step) []string {
	const wrapAt = 22
	lines := []string{step.Action}
	for _, arg := range step.Args {
		if last := len(lines) - 1; last > 0 && columns(lines[last]+arg) < wrapAt {
			lines[last] += " " + arg
		} else {
			lines = append(lines, arg)
		}
	}
	return fit(lines)
}

// reasons lists the facts that an arc carries or, failing that, those it protects.
func (g *graph) reasons(a *arc) []string {
	if len(a.facts) > 0 {
		return a.facts
	}
	var lines []string
	for _, t := range a.protections {
		if fact := g.Links[t.Link].Fact; !slices.Contains(lines, fact) {
			lines = append(lines, fact)
		}
	}
	return lines
}

// arcLabel is empty in a graph that is too large for labels.
func (g *graph) arcLabel(a *arc) []string {
	switch {
	case !g.detailed:
		return nil
	case len(a.facts) == 0 && len(a.protections) > 0:
		return fit(append([]string{"protects"}, g.reasons(a)...))
	}
	return fit(a.facts)
}

func (g *graph) arcTooltip(a *arc) string {
	text := g.endOf(a.Before, a.BeforeAt) + g.name(a.Before) + " before " + g.endOf(a.After, a.AfterAt) + g.name(a.After)
	if len(a.facts) > 0 {
		text += ": gives"
	} else if len(a.protections) > 0 {
		text += ": protects"
	} else if a.turn {
		text += ": they take turns"
	}
	return printable(strings.Join(append([]string{text}, g.reasons(a)...), " "))
}

// fit makes the lines printable and cuts them to the size of a label.
func fit(lines []string) []string {
	var fitted []string
	for i, line := range lines {
		if i == maxLines-1 && len(lines) > maxLines {
			return append(fitted, "…")
		}
		fitted = append(fitted, shorten(printable(line), maxColumns))
	}
	return fitted
}

func shorten(text string, limit int) string {
	if columns(text) <= limit {
		return text
	}
	used := 0
	for i, r := range text {
		used += runeColumns(r)
		if used >= limit {
			text = text[:i]
			break
		}
	}
	return text + "…"
}

// printable replaces control characters, which XML cannot hold even when escaped.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// columns is the width of the widest line in a monospaced font.
func columns(lines ...string) int {
	widest := 0
	for _, line := range lines {
		n := 0
		for _, r := range line {
			n += runeColumns(r)
		}
		widest = max(widest, n)
	}
	return widest
}

func runeColumns(r rune) int {
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}
