//go:build browser

package draw

import (
	"fmt"
	"testing"

	"regpocl/internal/plan"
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
	b := startBrowser(t)
	b.open(drawn(t, HTML, omelette()))
	b.expect(shownHeading, helpHeading)

	b.click(node(2))
	b.expect(shownHeading, "(chop onion)")
	wantAll(t, b.eval(shownPanel), "Is for (chopped onion) for (fry eggs onion)",
		"(chop onion) could undo (clean knife), which (slice bread) needs from the start.")
	b.expect(count(node(3)+".gives"), "1")

	b.click("section:not([hidden]) ul.gives a")
	b.expect(shownHeading, "(fry eggs onion)")
	wantAll(t, b.eval(shownPanel), "Needs (beaten eggs) from (beat eggs)")
	b.eval("history.back()")
	b.expect(shownHeading, "(chop onion)")
}

func TestBrowserLeadsToTheStepThatOneWaitsFor(t *testing.T) {
	b := startBrowser(t)
	b.open(drawn(t, HTML, radio()))
	b.click(node(1))
	b.expect(count(node(0)+".orders"), "1")
	b.click("section:not([hidden]) ul.orders a")
	b.expect(shownHeading, "(send soil)")
}

func TestBrowserKeyboard(t *testing.T) {
	b := startBrowser(t)
	b.open(drawn(t, HTML, omelette()))
	b.click("#zoom-fit") // the last control before the picture
	b.press("Tab")
	for _, c := range [][2]string{
		{"Enter", "(slice bread)"},
		{"ArrowDown", "(chop onion)"},
		{"Escape", helpHeading},
		{" ", "(chop onion)"},
	} {
		b.press(c[0])
		b.expect(shownHeading, c[1])
	}
}

func TestBrowserLargePlan(t *testing.T) {
	p := randomPlan(1, 300)
	b := startBrowser(t)
	b.open(drawn(t, HTML, p))

	b.press("/")
	b.call("Input.insertText", `{"text": "thing29"}`) // and not thing290
	b.expect(`document.querySelector("#found").value`, "1 found")
	b.press("Enter")
	b.expect(shownHeading, p.Steps[29].Call())

	b.click("#zoom-in")
	b.click(node(299))
	b.expect(shownHeading, p.Steps[299].Call())
	// The link to the goal is not in the picture until now.
	b.expect(count(".arc.implied.gives"), "1")

	b.click("#zoom-fit")
	b.expect(`(e => e.scrollWidth - e.clientWidth)(document.querySelector("main"))`, "0")
}

func TestBrowserShowsNamesAsText(t *testing.T) {
	b := startBrowser(t)
	for _, name := range awkwardNames {
		p := named(name)
		b.open(drawn(t, HTML, p))
		b.click(node(0))
		b.expect(shownHeading, p.Steps[0].Call())
		b.expect("document.title", fmt.Sprintf("Plan for %s (%[1]s)", name))
	}
}

func TestBrowserEmptyPlan(t *testing.T) {
	b := startBrowser(t)
	b.open(drawn(t, HTML, &plan.Plan{}))
	wantAll(t, b.eval(shownPanel), "The plan is empty")
	b.click(node(plan.Goal))
	b.expect(shownHeading, "the goal")
}

func TestBrowserChartExplainsStepsAndDeadlines(t *testing.T) {
	b := startBrowser(t)
	b.open(drawn(t, HTML, doorway("carry")))
	b.click(node(1) + " rect")
	b.expect(shownHeading, "(carry box)")
	wantAll(t, b.eval(shownPanel), "Starts at 1.5, lasts 3 and ends at 4.5", "(open) over all, from the start of (hold door)", "Ends before the end of (hold door)")
	b.expect(count(".arc.implied"), "0")
	b.expect(count(".arc.spare.near"), "2") // the links from the start and to the goal

	b.press("ArrowDown")
	b.expect(shownHeading, "(not (lit))")
	wantAll(t, b.eval(shownPanel), "it comes at time 6", "Deadline")
}

func TestBrowserPlotsTheChosenFluents(t *testing.T) {
	const shown = `Array.from(document.querySelectorAll(".plots figure:not([hidden]) figcaption"), (e) => e.innerText).join(" ")`
	b := startBrowser(t)
	b.open(drawn(t, HTML, withFluents(omelette(), "(<b>salt)")))
	b.expect(shown, "(gas) (heat) (oil)")
	b.click("#fluents label:nth-of-type(4) input")
	b.click("#fluents label:nth-of-type(2) input")
	b.expect(shown, "(gas) (oil) (<b>salt)")
	b.click(`.plots a[href="#step-0"] circle`)
	b.expect(shownHeading, "(slice bread)")
	b.expect(count(".plots a.selected"), "4")
}
