//go:build browser

package draw

import (
	"fmt"
	"strconv"
	"testing"

	"regpocl/internal/base/decimal"
	"regpocl/internal/pddl"
	"regpocl/internal/plan"
	"regpocl/internal/testkit/browser"
)

// fleet draws a random plan whose steps are dealt to eleven vans in turn. In a temporal one they take from 0 to 0.9.
func fleet(t *testing.T, steps int, temporal bool) (*plan.Plan, string) {
	t.Helper()
	const vans = 11
	p, task := randomPlan(1, steps), &pddl.Task{Types: []pddl.Type{{Name: "object"}, {Name: "van"}}}
	for i := range vans {
		task.Objects = append(task.Objects, pddl.Object{Name: fmt.Sprint("van", i)})
		task.Types[1].Members = append(task.Types[1].Members, pddl.ObjectID(i))
	}
	p.Temporal = temporal
	for i := range p.Steps {
		s := &p.Steps[i]
		s.Args = append(s.Args, task.Objects[i%vans].Name)
		if temporal {
			s.Start, s.Duration = decimal.Int(int64(s.Earliest)), decimal.New(int64(i%10), 1)
		}
	}
	return p, drawn(t, func(p *plan.Plan) ([]byte, error) { return HTML(p, task) }, p)
}

// cropped lists what is out of sight, or could be scrolled, and the margins' texts that touch a step or each other.
const cropped = `(() => {
	const frame = scroller.getBoundingClientRect(), faults = [];
	const inside = (r) => r.x0 >= 0 && r.y0 >= 0 && r.x1 <= scroller.clientWidth && r.y1 <= scroller.clientHeight;
	const rects = nodes.map((node) => camera.view.rectOf(node));
	if (frame.right > innerWidth || frame.bottom > innerHeight + 1 || document.body.scrollWidth > innerWidth) faults.push("the frame");
	if (scroller.scrollWidth > scroller.clientWidth || scroller.scrollHeight > scroller.clientHeight) faults.push("scroll bars");
	faults.push(...nodes.filter((_, i) => !inside(rects[i])).map((node) => node.key));
	for (const text of document.querySelectorAll("#lanes :is(.tick, .lane-name)")) {
		const b = text.getBoundingClientRect(), r = { x0: b.left - frame.x + 1, x1: b.right - frame.x - 1, y0: b.top - frame.y + 1, y1: b.bottom - frame.y - 1 };
		if (!inside(r) || rects.some((other) => overlaps(r, other))) faults.push(text.textContent);
		rects.push(r);
	}
	return faults;
})()`

func TestBrowserOpensOnTheWholePlan(t *testing.T) {
	b := browser.Start(t)
	for _, temporal := range []bool{false, true} {
		for _, steps := range []int{60, 5000} {
			_, page := fleet(t, steps, temporal)
			b.Resize(1366, 768)
			open(t, b, page)
			choose(b, "by van")
			b.Expect(texts(".lane-name"), "van0 van1 van2 van3 van4 van5 van6 van7 van8 van9 van10")
			b.Expect(count(".tick")+" > 4", "true")
			b.Expect(cropped, "")
			// The page is quick because this does not grow with the plan.
			b.Expect(count("*")+" < 500", "true")

			b.Resize(390, 800)
			b.Expect(cropped, "")
			choose(b, "by action")
			b.Expect(texts(".lane-name"), "act")
			b.Expect(cropped, "")
		}
	}
}

// crossings selects each step at a zoom, and counts the texts that its arrows touch, by the browser's own measures.
const crossings = `((zoom) => {
	let crossed = 0, seen = 0;
	for (const node of [...steps.filter((_, i) => i %% 3 === 0), goal]) {
		camera.zoomTo(zoom);
		focusOn(node);
		camera.reveal(node, Infinity);
		const sight = camera.sight(), frame = scroller.getBoundingClientRect();
		camera.view.paint(sight);
		const strokes = Array.from(document.querySelectorAll("#arrows path"), (path) => path.getAttribute("d").split("M").slice(1)).flat().flatMap((d) => {
			const points = d.replace("z", "").split("L").map((point) => point.split(",").map(Number));
			return points.slice(1).map(([x, y], i) => [x, y, ...points[i]]);
		}).map(([x, y, px, py]) => ({ x0: Math.min(x, px), x1: Math.max(x, px), y0: Math.min(y, py), y1: Math.max(y, py) }));
		for (const text of document.querySelectorAll("#lanes .label")) {
			const b = text.getBoundingClientRect(), dx = sight.x0 - frame.x, dy = sight.y0 - frame.y;
			seen += strokes.length > 0;
			crossed += strokes.some((s) => overlaps(s, { x0: b.left + dx, x1: b.right + dx, y0: b.top + dy + 1, y1: b.bottom + dy - 1 }));
		}
	}
	return seen > 20 ? crossed : "too few labels to tell";
})(%s)`

func TestBrowserKeepsSelectedArrowsOffText(t *testing.T) {
	b := browser.Start(t)
	for _, temporal := range []bool{false, true} {
		_, page := fleet(t, 40, temporal)
		open(t, b, page)
		for _, lanes := range []string{"by van", "by action"} {
			choose(b, lanes)
			for _, zoom := range []string{"1", "camera.view.legibleZoom"} {
				if got := b.Eval(fmt.Sprintf(crossings, zoom)); got != "0" {
					t.Errorf("temporal %v, %s, zoom %s: texts crossed: %s", temporal, lanes, zoom, got)
				}
			}
		}
	}
}

func TestBrowserMovesAboutALargePlan(t *testing.T) {
	p, page := fleet(t, 5000, false)
	b := browser.Start(t)
	open(t, b, page)
	choose(b, "by van")
	labelled := func(i int) string { return texts(".label") + `.split(" ").includes("thing` + strconv.Itoa(i) + `")` }

	b.Press("/")
	b.Call("Input.insertText", `{"text": "thing290"}`) // and not thing2900
	b.Expect(`byID("found").value`, "1 found")
	b.Press("Enter")
	b.Expect(shownHeading, p.Steps[290].Call())
	b.Expect(labelled(290), "false")

	b.Click("#zoom-fit") // the last control before the picture
	b.Press("Tab")
	b.Press("Enter")
	b.Expect(labelled(290), "true")
	for _, c := range [][2]string{
		{"ArrowDown", p.Steps[301].Call()}, // the next of its van
		{"ArrowUp", p.Steps[290].Call()},
		{"End", "the goal"},
		{"ArrowUp", p.Steps[4999].Call()},
	} {
		b.Press(c[0])
		b.Expect(shownHeading, c[1])
	}
	b.Expect(labelled(4999), "true")
	b.Press("Escape")
	b.Expect(shownHeading, helpHeading)
	b.Press("0")
	b.Expect(cropped, "")

	for range 4 {
		b.Press("+")
	}
	b.Expect("camera.zoom", "16")
	b.ClickAt(middleOf(100), 2)
	b.Expect(shownHeading, p.Steps[100].Call())
	b.Expect(labelled(100), "true")

	b.Eval("scroller.scrollTo(0, 1000)")
	for _, event := range []string{`"mousePressed", "y": 500`, `"mouseMoved", "y": 300`, `"mouseReleased", "y": 300`} {
		b.Call("Input.dispatchMouseEvent", `{"button": "left", "buttons": 1, "clickCount": 1, "x": 300, "type": `+event+`}`)
	}
	b.Expect("scroller.scrollTop", "1200")
	b.Expect(shownHeading, p.Steps[100].Call())
}
