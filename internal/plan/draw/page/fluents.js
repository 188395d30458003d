// Plots of the fluents that are ticked: time runs to the right, and a value holds between changes.

const ticked = new Set([...plan.fluents].sort((a, b) => b.samples.length - a.samples.length).slice(0, 3));

for (const fluent of plan.fluents) {
  const box = html("input", { type: "checkbox", autocomplete: "off" });
  box.checked = ticked.has(fluent);
  box.onchange = () => {
    if (!ticked.delete(fluent)) ticked.add(fluent);
    showPlots();
  };
  byID("fluents").firstChild.append(html("label", {}, box, code(fluent.name)));
}

function showPlots() {
  const shown = plan.fluents.filter((fluent) => ticked.has(fluent));
  const frames = shown.map((fluent) => svg("svg", { role: "img", "aria-label": fluent.name + " over time" }));
  document.querySelector(".plots")?.replaceChildren(...shown.map((fluent, i) => html("figure", {}, html("figcaption", {}, code(fluent.name)), frames[i])));
  frames.map((frame) => frame.getBoundingClientRect()).forEach((size, i) => plot(shown[i], frames[i], size));
}

function plot({ samples }, frame, { width, height }) {
  const valueOf = (sample) => clamp(Number(sample.value), -1e300, 1e300);
  const low = valueOf(least(samples, valueOf)), high = valueOf(least(samples, (sample) => -valueOf(sample)));
  const amounts = [...new Set([low, high])].map((value) => ({ value, text: String(Number(value.toPrecision(6))) }));
  const left = largest(amounts, ({ text }) => textWidth(text)) + 14, right = Math.max(left + 1, width - 16), top = 10, bottom = height - 26;
  const xOf = (time) => left + ((right - left) * Math.min(time, plan.horizon)) / plan.horizon;
  const yOf = (value) => bottom + (top - bottom) * (high > low ? (value - low) / (high - low) : 0.5);
  const points = samples.map((sample) => ({ ...sample, x: xOf(Number(sample.time)), y: yOf(valueOf(sample)) }));
  const times = ticks(0, plan.horizon, (50 * plan.horizon) / (right - left));
  fill(frame, {}, [
    pathOf("grid", times.map((time) => `M${xOf(time)} ${top - 4}V${bottom + 4}`)),
    times.map((time) => svg("text", { x: xOf(time), y: bottom + 16 }, String(time))),
    amounts.map(({ value, text }) => svg("text", { class: "amount", x: left - 8, y: yOf(value) }, text)),
    pathOf("course", [...points.map(({ x, y }, i) => (i === 0 ? `M${x} ${y}` : `H${x}V${y}`)), `H${right}`]),
    points.length < width / 4 && pathOf("changes", points.map(({ x, y }) => dot(x, y, 2.5))),
    pathOf("selected", points.filter(({ step }) => step === focus.selected).map(({ x, y }) => dot(x, y, 5))),
  ]);
  const nearest = (event) => {
    const [x, y] = pointIn(frame, event);
    return least(points, (point) => Math.hypot(point.x - x, point.y - y));
  };
  frame.onclick = (event) => select(nearest(event).step);
  frame.onpointerleave = () => showTip();
  frame.onpointermove = (event) => {
    const { value, time, step } = nearest(event);
    showTip(`${value} at time ${time}, after ${step.name}`, event);
  };
}

addEventListener("resize", showPlots);
