//go:build browser

package report

import (
	"testing"

	"regpocl/internal/testkit/browser"
)

// A malformed SVG attribute and a request for anything else would both reach the console, and fail the test.
func TestPageInBrowser(t *testing.T) {
	b := browser.Start(t)
	b.Open(written(t, withMarkup(t), "", "html"))
	b.Expect(`["svg.plot", "circle", "img"].map((s) => document.querySelectorAll(s).length)`, "4,12,0")

	const problems = `Array.from(document.querySelectorAll("#problems tbody tr:not([hidden]) th"), (e) => e.innerText.replace(".pddl", ""))`
	b.Expect(problems, "ferry/p1,ferry/p2,lamps/p1,lamps/p2")
	b.Expect(`Array.from(document.querySelectorAll("#problems .best"), (e) => e.innerText)`, "0.005,10,2,2.000,5,1")

	// The runs without a plan come last, either way round.
	const otherSeconds = "#problems thead tr:last-child th:nth-child(6) button"
	b.Click(otherSeconds)
	b.Expect(problems, "ferry/p1,ferry/p2,lamps/p2,lamps/p1")
	b.Click(otherSeconds)
	b.Expect(problems, "lamps/p2,ferry/p2,ferry/p1,lamps/p1")

	b.Click("#contested")
	b.Expect(problems, "lamps/p2,lamps/p1")
	b.Click("#filter")
	b.Call("Input.insertText", `{"text": "lamps error"}`)
	b.Expect(problems, "lamps/p1")

	b.Resize(390, 800)
	b.Expect("document.documentElement.scrollWidth <= innerWidth", "true")
}
