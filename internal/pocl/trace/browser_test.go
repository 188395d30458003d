//go:build browser

package trace

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"regpocl/internal/pocl"
	"regpocl/internal/testkit/browser"
	"regpocl/internal/testkit/example"
)

const (
	heading = `document.querySelector("#story h2").innerText`
	story   = `document.querySelector("#story").innerText.replace(/\s+/g, " ")`
)

func count(selector string) string {
	return fmt.Sprintf("document.querySelectorAll(%q).length", selector)
}

func open(t *testing.T, b *browser.Tab, p *Page) {
	t.Helper()
	html, err := p.HTML()
	if err != nil {
		t.Fatal(err)
	}
	b.Open(string(html))
}

func wantStory(t *testing.T, b *browser.Tab, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if got := b.Eval(story); !strings.Contains(got, part) {
			t.Errorf("the story lacks %q: %s", part, got)
		}
	}
}

// faults visits every plan, and lists what is wrong with its words or its picture.
const faults = `plans.flatMap(plan => {
	show(plan);
	const boxes = layOut(plan, true).boxes, overlap = (a, b) => a.id < b.id && a.left === b.left && a.top < b.top + b.height && b.top < a.top + a.height;
	return [
		/undefined|NaN|Infinity|\[object/.test(byId("story").textContent + picture.outerHTML) && "a value is missing",
		picture.querySelectorAll(".link").length !== plan.links.length && "a link is missing",
		picture.querySelectorAll(".port.open").length !== plan.open.length && "an open condition is missing",
		picture.querySelectorAll(".chosen").length !== (plan.flaw ? 1 : 0) && "the flaw is not marked",
		boxes.some(a => boxes.some(b => overlap(a, b))) && "boxes overlap",
	].filter(Boolean).map(fault => plan.number + ": " + fault);
})`

func TestBrowser(t *testing.T) {
	b := browser.Start(t)

	open(t, b, experiment{}.page(t, sussman(t, "a", "b", "c")))
	b.Expect(heading, "Plan 1 of 13")
	wantStory(t, b, "null plan", "Goal needs (on a b)", "Add (stack a b) 1 2 3 plan 2")
	for _, move := range [][2]string{{"ArrowRight", "2"}, {"End", "13"}, {"ArrowLeft", "12"}, {"p", "11"}, {"Home", "1"}} {
		b.Press(move[0])
		b.Expect(heading, "Plan "+move[1]+" of 13")
	}
	b.Click(`[data-plan="8"]`)
	b.Expect(heading, "Plan 8 of 13")
	wantStory(t, b, "(stack b c) deletes (clear c)", "No demotion: it cannot come before Start.")
	b.Expect(count("#picture .threat.picked")+"+"+count("#picture .at-stake"), "2")
	b.Click("tr.taken a")
	b.Expect(heading, "Plan 9 of 13")
	b.Expect(count("#picture .ordering.new"), "1")
	b.Click("#back")
	b.Expect(heading, "Plan 8 of 13")
	b.Press("e")
	b.Expect(count("#picture .effect"), "0")

	// The test is the clock.
	b.Eval("window.setInterval = tick => { window.tick = tick; return 1; }")
	b.Click("#play")
	b.Expect(`byId("play").innerText`, "Pause")
	b.Eval("[1, 2, 3, 4, 5].forEach(() => tick())")
	b.Expect(heading+` + byId("play").innerText`, "Plan 13 of 13Play")
	wantStory(t, b, "No flaw is left.", "Result: found a plan.")

	open(t, b, experiment{Setup: Setup{Algorithm: pocl.IDA}, feature: "oc"}.page(t, markup(t)))
	b.Press("b")
	b.Expect(`/Backtrack to the null plan/.test(`+story+`)`, "true")
	wantStory(t, b, "Goal needs (on </script><u> <!--&amp;)")
	b.Expect(count("u"), "0")

	open(t, b, experiment{nodes: 40}.page(t, example.Load(t, "shunting", "small/p05")))
	b.Click("#backtrack")
	b.Expect(`/Backtrack. The search leaves plan \d+, whose best child has rank/.test(`+story+`)`, "true")

	for i, e := range experiments {
		e.nodes = 60
		task := [][2]string{{"clinic", "problem"}, {"courier", "small/p09"}, {"greenhouse", "small/p05"}}[i%3]
		p := e.page(t, example.Load(t, task[0], task[1]))
		open(t, b, p)
		b.Expect("plans.length", strconv.Itoa(len(p.Frames)))
		if got := b.Eval(faults); got != "" {
			t.Errorf("%s, %+v: %s", task[0], e, got)
		}
	}
}
