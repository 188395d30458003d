"use strict";
// The plan, what the reader has picked in it, and helpers for the other scripts.

const byID = (id) => document.getElementById(id);
const plan = { links: [], orderings: [], turns: [], fluents: [], ...JSON.parse(byID("plan").textContent) };
const nodes = plan.nodes;
const [start, goal] = nodes.slice(-2);
const steps = nodes.filter((node) => node.key.startsWith("step"));
const literals = nodes.slice(steps.length, -2);
const isTerminal = (node) => node === start || node === goal;

// place is where a time stands on the axis. One beyond the horizon stands just outside.
const place = (time) => (Number(time) > plan.horizon ? 1.04 * plan.horizon : Number(time));

for (const node of nodes) {
  node.arcs = { links: [], orderings: [], turns: [] };
  node.changes = [];
  if (!isTerminal(node)) [node.from, node.to] = [place(node.start), place(node.end)];
}
for (const kind of ["links", "orderings", "turns"]) {
  for (const arc of plan[kind]) {
    [arc.from, arc.to] = [nodes[arc.from], nodes[arc.to]];
    arc.facts ??= [];
    arc.isLink = kind === "links";
    for (const node of new Set([arc.from, arc.to])) node.arcs[kind].push(arc);
  }
}
for (const fluent of plan.fluents) {
  for (const sample of fluent.samples) {
    sample.step = nodes[sample.step];
    if (sample.step !== start) sample.step.changes.push({ fluent, sample });
  }
}

// Each action has a hue and a saturation. None is orange, which is for the critical path.
const hues = ["212 75%", "140 50%", "48 85%", "280 60%", "178 55%", "335 70%", "82 55%", "245 65%", "215 10%", "305 40%", "196 80%", "0 30%"];
const actions = new Map([...groupBy(steps, (step) => step.words[0])].sort((a, b) => b[1].length - a[1].length));
[...actions.values()].forEach((uses, i) => uses.forEach((step) => (step.hue = hues[i % hues.length])));

// focus is what the reader has picked. Its roles and arrows are those of the selected node's neighbours.
const focus = { selected: null, roles: new Map(), arrows: [], found: null };

function focusOn(node) {
  Object.assign(focus, { selected: node, roles: new Map(), arrows: [] });
  if (!node) return;
  const drawn = new Set();
  for (const arc of [...node.arcs.links, ...node.arcs.orderings, ...node.arcs.turns].filter((arc) => arc.from !== arc.to)) {
    const other = arc.from === node ? arc.to : arc.from;
    const role = !arc.isLink ? "orders" : arc.to === node ? "needs" : "gives";
    const ends = [arc.from.key, arc.fromAt, arc.to.key, arc.toAt === "end"].join();
    if (!focus.roles.has(other)) focus.roles.set(other, role);
    if (!drawn.has(ends)) focus.arrows.push({ arc, role });
    drawn.add(ends);
  }
  focus.roles.set(node, "selected");
}

const roleOf = (node) => focus.roles.get(node) ?? (focus.found?.has(node) ? "found" : undefined);
const hasFocus = () => focus.selected !== null || focus.found !== null;
const isDim = (node) => hasFocus() && !roleOf(node);

// Names enter the page only as text nodes, by way of these two.
const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) => fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  for (const child of children.flat(Infinity)) if (child) element.append(child);
  return element;
}

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}

// least is the item of the lowest finite cost, if there is one.
function least(items, costOf) {
  let best, lowest = Infinity;
  for (const item of items) {
    const cost = costOf(item);
    if (cost < lowest) [best, lowest] = [item, cost];
  }
  return best;
}

const largest = (items, sizeOf) => items.reduce((most, item) => Math.max(most, sizeOf(item)), 0);
const clamp = (value, low, high) => Math.max(low, Math.min(value, high));
const gapBetween = (low1, high1, low2, high2) => Math.max(0, low2 - high1, low1 - high2);
const overlaps = (a, b) => a.x0 <= b.x1 && b.x0 <= a.x1 && a.y0 <= b.y1 && b.y0 <= a.y1;
const dot = (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

// ticks lists the round times between two, at least a stride apart.
function ticks(from, to, stride) {
  if (!plan.temporal) stride = Math.max(stride, 1);
  const power = 10 ** Math.floor(Math.log10(stride));
  const unit = power * [1, 2, 5, 10].find((factor) => factor * power >= stride);
  const times = [];
  for (let i = Math.ceil(from / unit); i * unit <= to; i++) times.push(Number((i * unit).toPrecision(12)));
  return times;
}
