// Arrows between lanes run in the gaps between boxes. A route is a list of [t, s].

const middle = (box) => (box.s0 + box.s1) / 2;

// route takes a shift, from -1 to 1, that keeps apart the arrows that share a gap.
function route(lanes, arc, shift) {
  const from = lanes.boxOf(arc.from), to = lanes.boxOf(arc.to);
  if (arc.from === start && arc.to === goal) return [[from.t1, from.s0], [to.t0, from.s0]];
  return (plan.temporal ? routeBetweenBars : routeBetweenRows)(lanes, arc, from, to, shift);
}

// routeBetweenRows crosses over below the first box and goes down to the second, beside its track if that is taken.
function routeBetweenRows(lanes, arc, from, to, shift) {
  const port = (box) => middle(box) + shift * Math.min(12, (box.s1 - box.s0) / 4);
  const beside = (box, side) => (side > 0 ? box.s1 + lanes.gap / 2 : box.s0 - lanes.gap / 2) + (shift * lanes.gap) / 5;
  const bend = lanes.rowGap * (0.35 + shift / 6);
  const leave = from.t1 + bend, arrive = to.t0 - lanes.rowGap + bend;
  if (arc.to === goal) {
    const s = lanes.seats.get(arc.from).after ? beside(from, 1) : port(from);
    return [[from.t1, port(from)], [leave, port(from)], [leave, s], [to.t0, s]];
  }
  const before = lanes.seats.get(arc.to).before;
  const isClear = !before || (arc.from !== start && before.to <= arc.from.to);
  const s = isClear ? port(to) : beside(to, arc.from !== start && from.s0 > to.s0 ? 1 : -1);
  const exit = arc.from === start ? s : port(from);
  return [[from.t1, exit], [leave, exit], [leave, s], [arrive, s], [arrive, port(to)], [to.t0, port(to)]];
}

// routeBetweenBars leaves a bar sideways, runs along the other's track, and turns into it.
// Bars leave no gap in time, so it may pass over some: their labels then give way.
function routeBetweenBars(lanes, arc, from, to, shift) {
  const inward = (box) => Math.min(4, (box.t1 - box.t0) / 2);
  const endOf = (box, isEnd) => (isEnd ? box.t1 - inward(box) : box.t0 + inward(box));
  const leave = endOf(from, arc.fromAt === "end"), away = lanes.gap * (0.7 + shift / 6);
  if (arc.to === goal) return [[leave, from.s1], [leave, from.s1 + lanes.gap / 2], [to.t0, from.s1 + lanes.gap / 2]];
  // A fact for a condition over all is needed from the start, unless it takes over from another on the way.
  const takesOver = arc.toAt === "all" && (arc.fromAt === "end" ? arc.from.to : arc.from.from) > arc.to.from;
  const arrive = endOf(to, arc.toAt === "end" || takesOver);
  if (arc.from === start) return [[from.t1, to.s0 - away], [arrive, to.s0 - away], [arrive, to.s0]];
  const [edge, s] = from.s0 > to.s0 ? [to.s1, to.s1 + away] : [to.s0, to.s0 - away];
  if (from.s0 === to.s0 && from.t1 <= to.t0 && to.t0 - from.t1 < 3) {
    const hop = (box) => Math.min(12, (box.t1 - box.t0) / 2); // wide enough to see between bars that touch
    return [[from.t1 - hop(from), edge], [from.t1 - hop(from), s], [to.t0 + hop(to), s], [to.t0 + hop(to), edge]];
  }
  return [[leave, from.s0 < to.s0 ? from.s1 : from.s0], [leave, s], [arrive, s], [arrive, edge]];
}

// arrow turns a route into paths, and lists the rects that they cover.
function arrow(route, sight, size) {
  // Far ends are pulled in, since a dashed line takes time for all its length.
  const near = ([x, y]) => [clamp(x, sight.x0 - 50, sight.x1 + 50), clamp(y, sight.y0 - 50, sight.y1 + 50)];
  const points = route.map(([t, s]) => near(toXY(t, s)));
  const [x, y] = points.at(-1);
  const [px, py] = points.findLast(([px, py]) => Math.abs(px - x) + Math.abs(py - y) > 0.01) ?? [x, y];
  const dx = Math.sign(Math.round(100 * (x - px))) * size, dy = Math.sign(Math.round(100 * (y - py))) * size;
  const head = [[x, y], [x - dx - 0.6 * dy, y - dy - 0.6 * dx], [x - dx + 0.6 * dy, y - dy + 0.6 * dx]];
  const around = (corners) => {
    const xs = corners.map((c) => c[0]), ys = corners.map((c) => c[1]);
    return { x0: Math.min(...xs) - 1, x1: Math.max(...xs) + 1, y0: Math.min(...ys) - 1, y1: Math.max(...ys) + 1 };
  };
  const covers = [around(head), ...points.slice(1).map((point, i) => around([points[i], point]))];
  return { shaft: "M" + points.join("L"), tip: "M" + head.join("L") + "z", covers };
}
