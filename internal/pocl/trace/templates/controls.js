const PLAY_MILLISECONDS = 1200;
// Left to itself the picture fits the window, but never gets too small to read.
const LEGIBLE = 0.72, LARGEST = 1.3;
// Plans of up to so many steps leave room for their effects.
const ROOMY_STEPS = 8;

let current, size, scale, zoom = "auto", playing = null, addressing;
const view = byId("view"), picture = byId("picture");

function show(plan) {
  if (!plan) return;
  const listsOthers = byId("others")?.open;
  current = plan;
  size = drawPlan(plan, byId("effects").checked);
  tell(plan);
  byId("others")?.toggleAttribute("open", Boolean(listsOthers));
  showInTree(plan);
  resize();
  byId("slider").value = plan.number;
  for (const [id, target] of Object.entries(moves)) byId(id).setAttribute("aria-disabled", !target());
  // Browsers limit how often the address may change.
  clearTimeout(addressing);
  addressing = setTimeout(() => history.replaceState(null, "", "#" + plan.number), 300);
}

function resize() {
  const fits = Math.min(LARGEST, (view.offsetWidth - 2) / size.width, (view.offsetHeight - 2) / size.height);
  scale = zoom === "auto" ? Math.max(fits, LEGIBLE) : zoom === "fit" ? fits : zoom;
  fill(picture, { width: size.width * scale, height: size.height * scale }, []);
  reveal(view, picture.querySelector(".chosen") ?? picture.querySelector(".port.new") ?? picture.querySelector('[data-box="1"]'));
}

function setZoom(to) {
  zoom = typeof to === "number" ? Math.min(Math.max(to, 0.05), 4) : to;
  resize();
}

function play(on) {
  clearInterval(playing);
  if (on && !current.next) show(plans[0]);
  playing = on ? setInterval(() => { show(current.next); if (!current.next) play(false); }, PLAY_MILLISECONDS) : null;
  byId("play").textContent = on ? "Pause" : "Play";
}

function go(plan) {
  play(false);
  show(plan);
}

const moves = {
  first: () => current.previous && plans[0],
  back: () => current.previous,
  next: () => current.next,
  last: () => current.next && plans.at(-1),
  backtrack: () => plans.find(plan => plan.backtrack && plan.number > current.number),
};
const actions = {
  play: () => play(!playing),
  smaller: () => setZoom(scale / 1.25),
  larger: () => setZoom(scale * 1.25),
  fit: () => setZoom("fit"),
};
for (const [id, target] of Object.entries(moves)) actions[id] = () => go(target());
for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);

const keys = {
  ArrowLeft: actions.back, ArrowRight: actions.next, Home: actions.first, End: actions.last, " ": actions.play,
  "-": actions.smaller, "+": actions.larger, "=": actions.larger, 0: actions.fit,
  b: actions.backtrack,
  B: () => go(plans.findLast(plan => plan.backtrack && plan.number < current.number)),
  p: () => go(current.parent),
  e: () => byId("effects").click(),
};
document.addEventListener("keydown", event => {
  const pressesControl = event.key === " " && event.target.matches("button, summary, [type=checkbox]");
  if (event.ctrlKey || event.altKey || event.metaKey || pressesControl) return;
  const action = keys[event.key] ?? keys[event.key.toLowerCase()];
  if (!action) return;
  event.preventDefault();
  action();
});

byId("slider").max = plans.length;
byId("slider").addEventListener("input", event => go(plans[event.target.value - 1]));
byId("effects").addEventListener("change", () => show(current));
byId("tree").addEventListener("click", event => go(plans[event.target.closest("[data-plan]")?.dataset.plan - 1]));
document.addEventListener("pointerover", event => {
  const { step, box } = event.target.closest("[data-step], [data-box]")?.dataset ?? {};
  point(step ?? box ?? null);
});
view.addEventListener("pointermove", event => {
  if (event.pointerType === "mouse" && event.buttons === 1) view.scrollBy(-event.movementX, -event.movementY);
});
addEventListener("resize", resize);

const addressed = () => plans[location.hash.slice(1) - 1];
addEventListener("hashchange", () => go(addressed()));
byId("story").addEventListener("click", event => {
  const link = event.target.closest("a");
  if (link?.hash === location.hash) go(addressed()); // the address lags, and so would not change
});
byId("formula").textContent = formula;
byId("effects").checked = plans.every(plan => plan.steps.length <= ROOMY_STEPS);
show(addressed() ?? plans[0]);
