// Painting the lanes. Only what is in sight is painted, and all the shapes of one look are one path,
// so the number of elements depends on the size of the window and not on that of the plan.

const mostArrows = 60; // of the selected step; more would hide the steps that they point at
const mostInDetail = 400; // steps in sight; more are too small for arrows to help
const shifts = { needs: 0, gives: 0, orders: 1 };

function paintLanes(lanes, sight) {
  const inner = { ...sight, x0: sight.x0 + lanes.inset[0], y0: sight.y0 + lanes.inset[1] };
  const shown = lanes.tracks.flat().filter((node) => overlaps(lanes.rectOf(node), inner));
  const arrows = focus.arrows.length > mostArrows ? [] : focus.arrows;
  const selected = arrows.map(({ arc, role }) => ({ role, dashed: !arc.isLink, ...arrow(route(lanes, arc, shifts[role]), sight, 6) }));
  const others = orderings(lanes, shown, sight), times = timesInSight(lanes, inner);
  const lines = literals.map((node) => toRect({ ...lanes.boxOf(node), s0: lanes.s0, s1: lanes.s1 }));
  const obstacles = { above: selected.flatMap((a) => a.covers), beneath: [...lines, ...others.flatMap((a) => a.covers)] };
  const layers = [
    svg("g", {}, backdrop(lanes, times, sight)),
    svg("g", { class: hasFocus() ? "background dim" : "background" }, arrowPaths(others)),
    svg("g", {}, boxes(lanes, shown), terminals(lanes, inner), outlines(lanes, [...shown, start, goal])),
    svg("g", { id: "arrows" }, arrowPaths(selected)),
    svg("g", {}, labels(lanes, shown, inner, obstacles)),
    svg("g", {}, margins(lanes, times, sight, inner)),
  ];
  lanes.element.replaceChildren(svg("g", { transform: `translate(${-sight.x0} ${-sight.y0})` }, layers));
}

const pathOf = (classes, parts, attributes = {}) => parts.length > 0 && svg("path", { class: classes, d: parts.join(""), ...attributes });
const line = (t0, s0, t1, s1) => `M${toXY(t0, s0)}L${toXY(t1, s1)}`;
const square = ({ x0, x1, y0, y1 }) => `M${x0.toFixed(1)} ${y0.toFixed(1)}H${x1.toFixed(1)}V${y1.toFixed(1)}H${x0.toFixed(1)}z`;
const thickness = (rect) => Math.min(rect.x1 - rect.x0, rect.y1 - rect.y0);
const laneEdges = (lanes, lane) => ({ s0: lanes.s0 + lane.first * lanes.pitch, s1: lanes.s0 + lane.end * lanes.pitch });

// timesInSight lists the ticks. Without durations, a time is a whole row, and its tick is in the middle.
function timesInSight(lanes, inner) {
  const [low, high] = [toXY(inner.x0, inner.y0)[0], toXY(inner.x1, inner.y1)[0]].map((t) => (t - lanes.t0) / lanes.unit);
  const offset = plan.temporal ? 0 : 0.5, last = plan.temporal ? plan.horizon : plan.horizon - 1;
  const room = plan.temporal ? 40 + textWidth(String(Math.round(last))) : 24;
  return ticks(Math.max(0, low - offset), Math.min(last, high), room / lanes.unit).map((time) => ({ time, t: lanes.tOf(time + offset) }));
}

// backdrop is the lanes' bands, the grid, the lines of timed literals, and the selected step's slack.
function backdrop(lanes, times, sight) {
  const [t0, s0] = toXY(sight.x0, sight.y0), [t1, s1] = toXY(sight.x1, sight.y1);
  const across = (t) => line(t, Math.max(s0, lanes.s0), t, Math.min(s1, lanes.s1));
  const bands = lanes.lanes.filter((_, i) => i % 2 === 0).map((lane) => toRect({ t0, t1: Math.min(t1, lanes.t1 + terminalRoom), ...laneEdges(lanes, lane) }));
  const lines = [...groupBy(literals, (node) => (node.deadline ? "deadline" : "literal"))];
  const node = focus.selected, late = node?.latest && lanes.tOf(Math.min(lanes.span, Number(node.latest) + node.to - node.from));
  return [
    pathOf("band", bands.filter((band) => overlaps(band, sight)).map(square)),
    pathOf("grid", times.map(({ t }) => across(t))),
    lines.map(([look, members]) => pathOf(look, members.map((member) => across(lanes.tOf(member.from))))),
    late && !node.critical && pathOf("slack", [square(toRect({ ...lanes.boxOf(node), t1: late - lanes.rowGap / 2 }))]),
  ];
}

// orderings are the arrows of the steps in sight. In a temporal plan they pass beneath bars, and would show through dim ones.
function orderings(lanes, shown, sight) {
  if (shown.length > mostInDetail || !lanes.hasRoomForArrows() || (plan.temporal && hasFocus())) return [];
  const arcs = new Set(shown.flatMap((node) => node.arcs.orderings.slice(0, mostArrows)));
  const trackOf = (node) => lanes.seats.get(node).track;
  const shift = ({ from, to }) => (trackOf(from) === trackOf(to) ? 0 : [-1, 1, -0.5, 0.5][trackOf(from) % 4]);
  return [...arcs].map((arc) => ({ role: "", dashed: arc.facts.length === 0, ...arrow(route(lanes, arc, shift(arc)), sight, 5) }));
}

function arrowPaths(arrows) {
  return [...groupBy(arrows, (a) => a.role + (a.dashed ? " dashed" : ""))].map(([look, alike]) => [
    pathOf("shaft " + look, alike.map((a) => a.shaft)),
    pathOf("tip " + look, alike.map((a) => a.tip)),
  ]);
}

// boxes have paper behind them, so that no line shows through a dim one's label.
function boxes(lanes, shown) {
  const backing = hasFocus() && shown.length <= mostInDetail && pathOf("paper", shown.map((node) => square(lanes.rectOf(node))));
  return [backing, ...[...groupBy(shown, isDim)].map(([dim, members]) => boxesOf(lanes, members, dim))];
}

function boxesOf(lanes, members, dim) {
  const all = members.map((node) => ({ node, ...lanes.rectOf(node) }));
  const lookOf = (box) => (!box.node.hue ? (box.node.deadline ? "pin deadline" : "pin literal") : thickness(box) < 11 ? "steps small" : "steps");
  const fills = [...groupBy(all, (box) => lookOf(box) + box.node.hue).values()].map((alike) =>
    pathOf(lookOf(alike[0]), alike.map(square), alike[0].node.hue && { style: "--hue: " + alike[0].node.hue }),
  );
  // The mark of the critical path runs along the time axis, so that it joins up from step to step.
  const strip = ({ node }) => {
    const box = lanes.boxOf(node), width = Math.min(plan.temporal ? 3 : 4, (box.s1 - box.s0) / 3);
    return square(toRect(plan.temporal ? { ...box, s0: box.s1 - width } : { ...box, s1: box.s0 + width }));
  };
  const goals = all.filter((box) => box.node.meetsGoal && thickness(box) >= 5);
  return svg("g", dim ? { class: "dim" } : {}, fills,
    pathOf("critical", all.filter((box) => box.node.critical).map(strip)),
    pathOf("meets-goal", goals.map((box) => dot(box.x1 - 1, box.y0 + 2, clamp(thickness(box) / 4, 2.5, 4)))),
  );
}

function terminals(lanes, inner) {
  return [start, goal].map((node) => {
    const rect = lanes.rectOf(node), [x, y] = [(rect.x0 + rect.x1) / 2, (rect.y0 + rect.y1) / 2];
    const text = plan.temporal
      ? turned(node.key, "", x, (Math.max(rect.y0, inner.y0) + Math.min(rect.y1, inner.y1)) / 2)
      : svg("text", { x: (Math.max(rect.x0, inner.x0) + Math.min(rect.x1, inner.x1)) / 2, y }, node.key);
    return [pathOf("terminal", [square(rect)]), text];
  });
}

const turned = (text, classes, x, y) => svg("text", { class: classes, transform: `translate(${x} ${y})rotate(-90)` }, text);

// outlines ring the marked nodes, widely enough to find one that is less than a pixel.
function outlines(lanes, shown) {
  const ring = (node) => {
    const { x0, x1, y0, y1 } = lanes.rectOf(node), dx = Math.max(0, 2.5 - (x1 - x0) / 2), dy = Math.max(0, 2.5 - (y1 - y0) / 2);
    return square({ x0: x0 - dx, x1: x1 + dx, y0: y0 - dy, y1: y1 + dy });
  };
  const marked = groupBy(shown.filter(roleOf), roleOf);
  if (marked.get("found")?.length > mostArrows) marked.delete("found"); // so many show well enough by their colour
  return [...marked].map(([role, members]) => pathOf("outline " + role, members.map(ring)));
}

// margins hold the times and the lanes' names. They stay in place, and the plan moves beneath them.
function margins(lanes, times, sight, inner) {
  const [t0, s0] = toXY(sight.x0, sight.y0), [t1, s1] = toXY(sight.x1, sight.y1), [tIn, sIn] = toXY(inner.x0, inner.y0);
  const text = (words, classes, t, s) => svg("text", { class: classes, x: toXY(t, s)[0], y: toXY(t, s)[1] }, words);
  const whole = ({ time, t }) => {
    const half = plan.temporal ? textWidth(String(time)) / 2 : lineHeight / 2;
    return t - half >= tIn && t + half <= t1;
  };
  const names = [];
  let free = sIn; // a name that would touch the last one is left out
  for (const lane of lanes.lanes) {
    const edges = laneEdges(lanes, lane), low = Math.max(edges.s0, sIn), high = Math.min(edges.s1, s1), s = (low + high) / 2;
    const isLevel = !plan.temporal && (!lanes.namesTurned || textWidth(lane.name) + 4 <= edges.s1 - edges.s0);
    const half = isLevel ? textWidth(lane.name) / 2 : lineHeight / 2;
    if (low >= high || s - half < free || s + half > s1) continue;
    free = s + half;
    const name = isLevel ? lane.name : cut(lane.name, lanes.margin - 12);
    if (plan.temporal) names.push(text(name, "lane-name from-right", tIn - 8, s));
    else names.push(isLevel ? text(name, "lane-name", tIn - 13, s) : turned(name, "lane-name from-left", s, tIn - 6));
  }
  const borders = lanes.pitch < 6 ? [] : lanes.lanes.map((lane) => laneEdges(lanes, lane).s1).filter((s) => s > sIn && s < s1);
  return [
    pathOf("paper", [square(toRect({ t0, t1: tIn, s0, s1 })), square(toRect({ t0: tIn, t1, s0, s1: sIn }))]),
    pathOf("border", [line(tIn, sIn, t1, sIn), line(tIn, sIn, tIn, s1), ...borders.map((s) => line(tIn - 8, s, tIn, s))]),
    text("time", plan.temporal ? "tick from-right" : "tick", tIn - (plan.temporal ? 8 : 13), (s0 + sIn) / 2),
    times.filter(whole).map(({ time, t }) => text(String(time), "tick", t, (s0 + sIn) / 2)),
    names,
  ];
}
