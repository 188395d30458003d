// What the mouse, the keyboard and the header's controls do.

// Selection. It lives in the address, as in #step-3, so that the panel's
// hyperlinks and the browser's Back button need no code of their own.

function select(node) {
  location.hash = node?.key ?? "";
  showSelection(); // at once, for the next key may come before the event does
}

function showSelection() {
  const node = nodes.find(({ key }) => "#" + key === location.hash) ?? null;
  if (node === focus.selected) return;
  if (byID("account").contains(document.activeElement)) scroller.focus({ preventScroll: true });
  focusOn(node);
  showAccount(node);
  showPlots();
  if (node) camera.reveal(node, 8);
  camera.paint();
}

addEventListener("hashchange", showSelection);

// Lanes

const chooser = byID("grouping");
const views = plan.groupings.map((grouping) => ({ name: "by " + grouping.name, make: () => new Lanes(grouping) }));
if (byID("graph")) views.push({ name: "none: the graph", make: () => new Graph() });
chooser.append(...views.map(({ name }) => html("option", {}, name)));
chooser.selectedIndex = byID("graph") && fitOfGraph(scroller.offsetWidth, scroller.offsetHeight) >= 0.7 ? views.length - 1 : plan.grouping;
chooser.onchange = () => {
  camera.show(views[chooser.selectedIndex].make());
  byID("actions").hidden = camera.view instanceof Graph;
};

// Finding

const find = byID("find");
const wordsOf = (text) => text.toLowerCase().match(/[^\s()]+/g) ?? [];
const known = new Set(steps.flatMap((step) => (step.terms = wordsOf(step.name))));

// A word that is a whole name matches only that name: van1 is not van12.
function showMatches() {
  const wanted = wordsOf(find.value);
  const matches = ({ terms }) => wanted.every((word) => terms.some((term) => (known.has(word) ? term === word : term.includes(word))));
  focus.found = wanted.length > 0 ? new Set(steps.filter(matches)) : null;
  byID("found").value = focus.found ? focus.found.size + " found" : "";
  if (focus.found?.size) camera.reveal([...focus.found][0]);
  camera.paint();
}

function selectNextMatch(stride) {
  const matches = [...(focus.found ?? [])], at = matches.indexOf(focus.selected);
  if (matches.length > 0) select(matches.at((Math.max(at, stride < 0 ? 0 : -1) + stride) % matches.length));
}

find.oninput = showMatches;

for (const [action, uses] of actions) {
  const button = html("button", { title: "Find these steps" }, html("i", { style: "--hue: " + uses[0].hue }), action);
  button.onclick = () => {
    find.value = find.value === action ? "" : action;
    showMatches();
  };
  byID("actions").append(html("li", {}, button, " ", html("small", {}, String(uses.length))));
}

// The mouse

function pointIn(element, event) {
  const { left, top } = element.getBoundingClientRect();
  return [event.clientX - left, event.clientY - top];
}

function showTip(text, event) {
  const tip = byID("tip");
  tip.hidden = !text || event.pointerType === "touch";
  if (tip.hidden) return;
  tip.textContent = text;
  tip.style.left = Math.max(0, Math.min(event.clientX + 12, document.body.clientWidth - tip.offsetWidth - 4)) + "px";
  tip.style.top = Math.min(event.clientY + 18, innerHeight - tip.offsetHeight) + "px";
}

let drag = null;

scroller.onpointerdown = (event) => {
  const [x, y] = pointIn(scroller, event), isOnBar = x >= scroller.clientWidth || y >= scroller.clientHeight;
  drag = isOnBar ? null : { x: event.clientX, y: event.clientY, left: scroller.scrollLeft, top: scroller.scrollTop, moved: false };
  if (drag) scroller.setPointerCapture(event.pointerId);
};

scroller.onpointermove = (event) => {
  if (drag && event.buttons === 1 && event.pointerType !== "touch") {
    const dx = event.clientX - drag.x, dy = event.clientY - drag.y;
    drag.moved ||= Math.hypot(dx, dy) > 4;
    if (drag.moved) scroller.scrollTo(drag.left - dx, drag.top - dy);
    scroller.style.cursor = drag.moved ? "grabbing" : scroller.style.cursor;
    return showTip();
  }
  const node = camera.nodeAt(pointIn(scroller, event));
  scroller.style.cursor = node ? "pointer" : camera.zoom > 1 ? "grab" : "";
  showTip(node && (isTerminal(node) ? node.name : `${node.name} at ${node.start}`), event);
};

scroller.onpointerleave = scroller.onscroll = () => showTip();

// The second click of two is left to ondblclick, since the first may have scrolled its step away from the pointer.
scroller.onclick = (event) => drag && !drag.moved && event.detail < 2 && select(camera.nodeAt(pointIn(scroller, event)));
scroller.ondblclick = (event) => (focus.selected ? camera.zoomIn(focus.selected) : camera.zoomTo(2 * camera.zoom, pointIn(scroller, event)));

// A pinch on a touchpad also arrives as the wheel with Ctrl.
scroller.addEventListener("wheel", (event) => {
  if (!event.ctrlKey && !event.metaKey) return;
  event.preventDefault();
  camera.zoomTo(camera.zoom * Math.exp(-clamp(event.deltaY, -40, 40) / 100), pointIn(scroller, event));
}, { passive: false });

// The keyboard, and the buttons that do the same

const zoomIn = (byID("zoom-in").onclick = () => camera.zoomTo(2 * camera.zoom));
const zoomOut = (byID("zoom-out").onclick = () => camera.zoomTo(camera.zoom / 2));
const zoomToFit = (byID("zoom-fit").onclick = () => camera.zoomTo(1));

const firstInSight = () => steps.find((step) => overlaps(camera.view.rectOf(step), camera.sight())) ?? start;
const move = (dx, dy) => () => select(focus.selected ? (camera.neighbour(focus.selected, dx, dy) ?? focus.selected) : firstInSight());
const enter = () => (focus.selected ? camera.zoomIn(focus.selected) : select(firstInSight()));

function clear() {
  find.value = "";
  showMatches();
  select(null);
  if (document.activeElement === find) scroller.focus();
}

const keysOfFind = { Escape: clear, Enter: (event) => selectNextMatch(event.shiftKey ? -1 : 1) };
const keysOfPage = { Escape: clear, "/": () => find.select(), "+": zoomIn, "=": zoomIn, "-": zoomOut, 0: zoomToFit };
const keysOfButtons = { ...keysOfPage, ArrowLeft: move(-1, 0), ArrowRight: move(1, 0), ArrowUp: move(0, -1), ArrowDown: move(0, 1) };
const keysOfPicture = { ...keysOfButtons, Enter: enter, " ": enter, Home: () => select(start), End: () => select(goal) };

function keysAt(target) {
  if (target === find) return keysOfFind;
  if (target === scroller || target === document.body) return keysOfPicture;
  return target.matches("header button") ? keysOfButtons : keysOfPage;
}

addEventListener("keydown", (event) => {
  const keys = keysAt(event.target);
  if (event.altKey || event.ctrlKey || event.metaKey || !Object.hasOwn(keys, event.key)) return;
  event.preventDefault();
  keys[event.key](event);
});

// Start-up

chooser.onchange();
showPlots();
showSelection();
