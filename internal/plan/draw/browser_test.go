//go:build browser

package draw

import (
	"fmt"
	"strconv"
	"testing"

	"regpocl/internal/base/decimal"
	"regpocl/internal/plan"
	"regpocl/internal/testkit/browser"
)

// What the reader sees: innerText leaves hidden elements out.
const (
	shownPanel   = `document.querySelector("#panel").innerText.replace(/\s+/g, " ")`
	shownHeading = `document.querySelector("#panel").innerText.split("\n")[0]`
	helpHeading  = "How to read this plan"
)

func count(selector string) string {
	return fmt.Sprintf("document.querySelectorAll(%q).length", selector)
}

// texts is what all the elements of a selector say.
func texts(selector string) string {
	return fmt.Sprintf(`Array.from(document.querySelectorAll(%q), (e) => e.textContent).join(" ")`, selector)
}

// middleOf is where a step is in the window.
func middleOf(id plan.StepID) string {
	return fmt.Sprintf(`((r, sight, frame) => [frame.x + (r.x0 + r.x1) / 2 - sight.x0, frame.y + (r.y0 + r.y1) / 2 - sight.y0])(
		camera.view.rectOf(nodes.find((node) => node.key === %q)), camera.sight(), scroller.getBoundingClientRect())`, key(id))
}

// open shows a plan, and waits until the page has painted it.
func open(t *testing.T, b *browser.Tab, page string) {
	t.Helper()
	b.Open(page)
	b.Expect("scroller.ariaBusy", "null")
}

// explain clicks on a step and returns the panel's text.
func explain(b *browser.Tab, id plan.StepID, name string) string {
	b.ClickAt(middleOf(id), 1)
	b.Expect(shownHeading, name)
	return b.Eval(shownPanel)
}

func TestBrowserExplainsSteps(t *testing.T) {
	b := browser.Start(t)
	open(t, b, drawn(t, pageOf, omelette()))
	b.Expect(shownHeading, helpHeading)
	wantAll(t, explain(b, 1, "(beat eggs)"), "Slack 1: it can wait until time 1.")
	wantAll(t, explain(b, plan.Goal, "the goal"), "(sliced bread) from (slice bread) time 0")
	wantAll(t, explain(b, 2, "(chop onion)"),
		"(chop onion) Time 1, cost 1. Critical",
		"Needs Nothing.",
		"Is for (chopped onion) for (fry eggs onion) time 2",
		"After (slice bread) time 0 Prevents a threat, by promotion: (chop onion) could undo (clean knife), which (slice bread) needs from the start.",
		"Before (fry eggs onion) time 2 Causal link for (chopped onion).",
		"Before (wash) time 2 Prevents a threat, by demotion: (chop onion) could undo (clean knife), which the goal needs from (wash).")
	b.Expect(count("#graph:not([hidden]) .gives:is([data-key=step-3], [data-to=step-3])"), "2")

	b.Click("#account ul.gives a")
	b.Expect(shownHeading, "(fry eggs onion)")
	b.Eval("history.back()")
	b.Expect(shownHeading, "(chop onion)")

	open(t, b, drawn(t, pageOf, radio()))
	wantAll(t, explain(b, 0, "(send soil)"), "Goes ahead of (send rock) time 1")
	wantAll(t, explain(b, 1, "(send rock)"), "Waits for (send soil) time 0", "interfere over (free channel)")

	open(t, b, drawn(t, pageOf, doorway("carry")))
	wantAll(t, explain(b, 1, "(carry box)"), "Starts at 1.5, lasts 3 and ends at 4.5", "(open) over all, from the start of (hold door)", "Ends before the end of (hold door)")
	wantAll(t, explain(b, plan.LiteralID(0), "(not (lit))"), "it comes at time 6", "Deadline")
	wantAll(t, b.Eval(texts("#lanes .label")), "at 6 (not (lit))")

	for _, empty := range []*plan.Plan{{}, {Temporal: true}} {
		open(t, b, drawn(t, pageOf, empty))
		wantAll(t, b.Eval(shownPanel), "The plan is empty")
		explain(b, plan.Goal, "the goal")
	}
}

func TestBrowserShowsNamesAsText(t *testing.T) {
	b := browser.Start(t)
	for _, name := range awkwardNames {
		p := withFluents(named(name), name)
		open(t, b, drawn(t, pageOf, p))
		explain(b, 0, p.Steps[0].Call())
		b.Expect("document.title", fmt.Sprintf("Plan for %s (%[1]s)", name))
		b.Expect(texts("#fluents label:last-child"), name)
		choose(b, "by action")
		b.Expect(fmt.Sprintf("%s.includes(%q)", texts("#lanes .lane-name"), name), "true")
	}

	// An axis of any length is drawn without an error in the console.
	for _, length := range []string{"1e-900", "0.000001", "1e15", "1e900"} {
		p := doorway("carry")
		p.Makespan, _ = decimal.Parse(length)
		p.Steps[0].Duration = p.Makespan
		open(t, b, drawn(t, pageOf, p))
		b.Expect(`/NaN|Infinity/.test(byID("lanes").innerHTML)`, "false")
	}
}

// withFluents gives a plan four traces, of which the last has a name and changes least.
func withFluents(p *plan.Plan, name string) *plan.Plan {
	sample := func(time, value int64, step plan.StepID) plan.Sample {
		return plan.Sample{Time: decimal.Int(time), Value: decimal.Int(value), Step: step}
	}
	for _, fluent := range []string{"(gas)", "(heat)", "(oil)"} {
		p.Traces = append(p.Traces, plan.Trace{Fluent: fluent, Samples: []plan.Sample{sample(0, 8, plan.Start), sample(1, 2, 0)}})
	}
	p.Traces = append(p.Traces, plan.Trace{Fluent: name, Samples: []plan.Sample{sample(1, 5, 0)}})
	return p
}

func TestBrowserPlotsTheChosenFluents(t *testing.T) {
	b := browser.Start(t)
	open(t, b, drawn(t, pageOf, withFluents(omelette(), "(salt)")))
	b.Expect(texts("figcaption"), "(gas) (heat) (oil)")
	b.Click("#fluents label:nth-of-type(4) input")
	b.Click("#fluents label:nth-of-type(2) input")
	b.Expect(texts("figcaption"), "(gas) (oil) (salt)")
	b.Expect(texts(".plots .amount"), "2 8 2 8 5")
	b.Click("figure:last-child .changes")
	b.Expect(shownHeading, "(slice bread)")
	wantAll(t, b.Eval(shownPanel), "Changes (gas) to 2")
	b.Expect(count(".plots .selected"), "3")
}

func choose(b *browser.Tab, lanes string) {
	b.Eval(`chooser.value = ` + strconv.Quote(lanes) + `, chooser.dispatchEvent(new Event("change"))`)
	b.Expect("scroller.ariaBusy", "null")
}
