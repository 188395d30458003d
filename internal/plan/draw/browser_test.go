//go:build browser

package draw

import (
	"fmt"
	"testing"

	"regpocl/internal/plan"
	"regpocl/internal/testkit/browser"
)

// What the reader sees: innerText leaves hidden elements out.
const (
	shownPanel   = `document.querySelector("#panel").innerText.replace(/\s+/g, " ")`
	shownHeading = `document.querySelector("#panel").innerText.split("\n")[0]`
	helpHeading  = "How to read this plan"
)

func node(id plan.StepID) string { return fmt.Sprintf(".node[data-key=%s]", key(id)) }

func count(selector string) string {
	return fmt.Sprintf("document.querySelectorAll(%q).length", selector)
}

func TestBrowserClickExplainsAStep(t *testing.T) {
	b := browser.Start(t)
	b.Open(drawn(t, pageOf, omelette()))
	b.Expect(shownHeading, helpHeading)

	b.Click(node(2))
	b.Expect(shownHeading, "(chop onion)")
	wantAll(t, b.Eval(shownPanel), "Is for (chopped onion) for (fry eggs onion)",
		"(chop onion) could undo (clean knife), which (slice bread) needs from the start.")
	b.Expect(count(node(3)+".gives"), "1")

	b.Click("section:not([hidden]) ul.gives a")
	b.Expect(shownHeading, "(fry eggs onion)")
	wantAll(t, b.Eval(shownPanel), "Needs (beaten eggs) from (beat eggs)")
	b.Eval("history.back()")
	b.Expect(shownHeading, "(chop onion)")
}

func TestBrowserLeadsToTheStepThatOneWaitsFor(t *testing.T) {
	b := browser.Start(t)
	b.Open(drawn(t, pageOf, radio()))
	b.Click(node(1))
	b.Expect(count(node(0)+".orders"), "1")
	b.Click("section:not([hidden]) ul.orders a")
	b.Expect(shownHeading, "(send soil)")
}

func TestBrowserKeyboard(t *testing.T) {
	b := browser.Start(t)
	b.Open(drawn(t, pageOf, omelette()))
	b.Click("#zoom-fit") // the last control before the picture
	b.Press("Tab")
	for _, c := range [][2]string{
		{"Enter", "(slice bread)"},
		{"ArrowDown", "(chop onion)"},
		{"Escape", helpHeading},
		{" ", "(chop onion)"},
	} {
		b.Press(c[0])
		b.Expect(shownHeading, c[1])
	}
}

func TestBrowserLargePlan(t *testing.T) {
	p := randomPlan(1, 300)
	b := browser.Start(t)
	b.Open(drawn(t, pageOf, p))

	b.Press("/")
	b.Call("Input.insertText", `{"text": "thing29"}`) // and not thing290
	b.Expect(`document.querySelector("#found").value`, "1 found")
	b.Press("Enter")
	b.Expect(shownHeading, p.Steps[29].Call())

	b.Click("#zoom-in")
	b.Click(node(299))
	b.Expect(shownHeading, p.Steps[299].Call())
	// The link to the goal is not in the picture until now.
	b.Expect(count(".arc.implied.gives"), "1")

	b.Click("#zoom-fit")
	b.Expect(`(e => e.scrollWidth - e.clientWidth)(document.querySelector("main"))`, "0")
}

func TestBrowserShowsNamesAsText(t *testing.T) {
	b := browser.Start(t)
	for _, name := range awkwardNames {
		p := named(name)
		b.Open(drawn(t, pageOf, p))
		b.Click(node(0))
		b.Expect(shownHeading, p.Steps[0].Call())
		b.Expect("document.title", fmt.Sprintf("Plan for %s (%[1]s)", name))
	}
}

func TestBrowserEmptyPlan(t *testing.T) {
	b := browser.Start(t)
	b.Open(drawn(t, pageOf, &plan.Plan{}))
	wantAll(t, b.Eval(shownPanel), "The plan is empty")
	b.Click(node(plan.Goal))
	b.Expect(shownHeading, "the goal")
}

func TestBrowserChartExplainsStepsAndDeadlines(t *testing.T) {
	b := browser.Start(t)
	b.Open(drawn(t, pageOf, doorway("carry")))
	b.Click(node(1) + " rect")
	b.Expect(shownHeading, "(carry box)")
	wantAll(t, b.Eval(shownPanel), "Starts at 1.5, lasts 3 and ends at 4.5", "(open) over all, from the start of (hold door)", "Ends before the end of (hold door)")
	b.Expect(count(".arc.implied"), "0")
	b.Expect(count(".arc.spare.near"), "2") // the links from the start and to the goal

	b.Press("ArrowDown")
	b.Expect(shownHeading, "(not (lit))")
	wantAll(t, b.Eval(shownPanel), "it comes at time 6", "Deadline")
}

func TestBrowserPlotsTheChosenFluents(t *testing.T) {
	const shown = `Array.from(document.querySelectorAll(".plots figure:not([hidden]) figcaption"), (e) => e.innerText).join(" ")`
	b := browser.Start(t)
	b.Open(drawn(t, pageOf, withFluents(omelette(), "(<b>salt)")))
	b.Expect(shown, "(gas) (heat) (oil)")
	b.Click("#fluents label:nth-of-type(4) input")
	b.Click("#fluents label:nth-of-type(2) input")
	b.Expect(shown, "(gas) (oil) (<b>salt)")
	b.Click(`.plots a[href="#step-0"] circle`)
	b.Expect(shownHeading, "(slice bread)")
	b.Expect(count(".plots a.selected"), "4")
}
