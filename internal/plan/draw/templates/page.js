"use strict";
// The selection lives in the address, as in #step-3, so that the panel's
// hyperlinks and the browser's Back button need no code of their own.
const picture = document.getElementById("picture");
const panel = document.getElementById("panel");
const find = document.getElementById("find");
const byKey = (elements) => new Map(Array.from(elements, (e) => [e.dataset.key, e]));
const nodes = byKey(picture.querySelectorAll(".node"));
const accounts = byKey(panel.children);
const arcs = new Map(Array.from(picture.querySelectorAll(".arc"), (e) => [e.dataset.from + " " + e.dataset.to, e]));
const nameOf = (node) => node.querySelector("title").textContent;

function boxOf(node) {
  const rect = node.querySelector("rect");
  const [left, top, width, height] = ["x", "y", "width", "height"].map((name) => Number(rect.getAttribute(name)));
  return { x: left + width / 2, y: top + height / 2, top, bottom: top + height };
}

// Selection

function select(key) {
  location.hash = key;
}

function showSelection() {
  const key = nodes.has(location.hash.slice(1)) ? location.hash.slice(1) : "";
  for (const e of picture.querySelectorAll(".implied")) e.remove();
  for (const e of picture.querySelectorAll(".near")) e.classList.remove("near", "selected", "needs", "gives", "orders");
  for (const [k, account] of accounts) account.hidden = k !== key;
  picture.classList.toggle("selecting", key !== "");
  panel.scrollTop = 0;
  if (key === "") return;

  const node = nodes.get(key);
  node.classList.add("near", "selected");
  for (const role of ["needs", "gives", "orders"]) {
    for (const link of accounts.get(key).querySelectorAll(`ul.${role} > li > a`)) {
      const other = nodes.get(link.hash.slice(1));
      other.classList.add("near", role);
      arcBetween(node, other).classList.add("near", role);
    }
  }
  makeTabStop(node);
  if (document.activeElement !== find) node.focus({ preventScroll: true });
  node.scrollIntoView({ block: "nearest", inline: "nearest" });
}

// arcBetween draws the arc if the picture has left it out.
function arcBetween(a, b) {
  const [upper, lower] = boxOf(a).y < boxOf(b).y ? [a, b] : [b, a];
  const drawn = arcs.get(upper.dataset.key + " " + lower.dataset.key);
  if (drawn) return drawn;

  const from = boxOf(upper), to = boxOf(lower), end = to.top - 7;
  if (upper.matches(".bar")) from.x = to.x;
  if (lower.matches(".bar")) to.x = from.x;
  // The bow keeps it apart from the straight arcs between its ends.
  const bow = Math.min(140, (end - from.bottom) / 2), side = from.x < to.x ? -30 : 30;
  const arc = document.createElementNS(picture.namespaceURI, "g");
  const path = arc.appendChild(document.createElementNS(picture.namespaceURI, "path"));
  path.setAttribute("d", `M${from.x + side / 2} ${from.bottom}C${from.x + 2 * side} ${from.bottom + bow} ${to.x + 2 * side} ${end - bow} ${to.x + side / 2} ${end}`);
  arc.classList.add("arc", "implied");
  // On top: an arc that came out from behind a step would seem to start there.
  return picture.appendChild(arc);
}

addEventListener("hashchange", showSelection);
picture.addEventListener("click", (event) => select(event.target.closest(".node")?.dataset.key ?? ""));

// Keyboard

// The whole picture is one tab stop, so that Tab gets past 300 steps.
function makeTabStop(node) {
  picture.querySelector('[tabindex="0"]')?.setAttribute("tabindex", -1);
  node.setAttribute("tabindex", 0);
}

// neighbour is the nearest node in a direction: along the row, or in the next one.
function neighbour(node, dx, dy) {
  const here = boxOf(node);
  let best = node, least = Infinity;
  for (const other of nodes.values()) {
    const there = boxOf(other), across = there.x - here.x, down = there.y - here.y;
    const distance = Math.abs(down) * picture.viewBox.baseVal.width + Math.abs(across);
    if (Math.sign(down) === dy && (dy !== 0 || Math.sign(across) === dx) && distance < least) {
      best = other;
      least = distance;
    }
  }
  return best;
}

const directions = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  const node = event.target.closest("#picture .node");
  if (event.key === "Escape") {
    find.value = "";
    showMatches();
    select("");
  } else if (event.target === find) {
    if (event.key !== "Enter") return;
    selectNextMatch();
  } else if (event.key === "/") {
    find.select();
  } else if (node && (event.key === "Enter" || event.key === " ")) {
    select(node.dataset.key);
  } else if (node && event.key in directions) {
    select(neighbour(node, ...directions[event.key]).dataset.key);
  } else {
    return;
  }
  event.preventDefault();
});

// Finding

// A word that is a whole name matches only that name: van1 is not van12.
function showMatches() {
  const steps = Array.from(picture.querySelectorAll(".step"));
  const wordsOf = (text) => text.toLowerCase().match(/[^\s()]+/g) ?? [];
  const known = new Set(steps.flatMap((step) => wordsOf(nameOf(step))));
  const wanted = wordsOf(find.value);
  let count = 0;
  for (const step of steps) {
    const words = wordsOf(nameOf(step));
    const has = (w) => words.some((word) => (known.has(w) ? word === w : word.includes(w)));
    if (step.classList.toggle("found", wanted.length > 0 && wanted.every(has))) count++;
  }
  picture.classList.toggle("finding", wanted.length > 0);
  document.getElementById("found").value = wanted.length > 0 ? count + " found" : "";
}

function selectNextMatch() {
  const matches = Array.from(picture.querySelectorAll(".found"));
  const next = matches[(matches.findIndex((step) => step.matches(".selected")) + 1) % matches.length];
  if (next) select(next.dataset.key);
}

find.addEventListener("input", () => {
  showMatches();
  picture.querySelector(".found")?.scrollIntoView({ block: "nearest", inline: "nearest" });
});

// Zoom

const view = picture.parentElement;
const natural = picture.viewBox.baseVal;
const fittingScale = () => view.clientWidth / natural.width;
let scale = 1;

// zoom keeps the middle of the view in place.
function zoom(to) {
  const x = (view.scrollLeft + view.clientWidth / 2) / view.scrollWidth;
  const y = (view.scrollTop + view.clientHeight / 2) / view.scrollHeight;
  scale = Math.min(Math.max(to, 0.02), 3);
  picture.setAttribute("width", Math.floor(natural.width * scale));
  picture.setAttribute("height", Math.floor(natural.height * scale));
  view.scrollTo(x * view.scrollWidth - view.clientWidth / 2, y * view.scrollHeight - view.clientHeight / 2);
}

// The times stay in sight when a wide plan is scrolled sideways.
const axis = picture.querySelector(".axis");
view.addEventListener("scroll", () => axis.setAttribute("transform", `translate(${view.scrollLeft / scale})`));

document.getElementById("zoom-in").onclick = () => zoom(scale * 1.3);
document.getElementById("zoom-out").onclick = () => zoom(scale / 1.3);
document.getElementById("zoom-fit").onclick = () => zoom(fittingScale());

// Start-up

for (const node of nodes.values()) {
  node.setAttribute("role", "button");
  node.setAttribute("tabindex", -1);
}
makeTabStop(picture.querySelector(".step") ?? nodes.get("goal"));
// Shrink a wide plan to fit, but only as far as its text stays legible.
zoom(Math.min(1, Math.max(0.7, fittingScale())));
const firstRow = Array.from(picture.querySelectorAll(".step"), boxOf).filter((box, _, all) => box.y === all[0].y);
const middle = firstRow.reduce((sum, box) => sum + box.x / firstRow.length, 0);
view.scrollTo(middle * scale - view.clientWidth / 2, 0);
showSelection();
