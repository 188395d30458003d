const record = JSON.parse(document.getElementById("record").textContent);
const { setup, texts } = record;
const START = 0, GOAL = 1;

// A plan is a frame of the record, joined to its parent and its children.
const plans = [...record.frames, ...(record.solution ? [record.solution] : [])].map((frame, i) =>
  ({ links: [], orderings: [], open: [], threats: [], resolvers: [], children: [], ...frame, number: i + 1 }));

plans.forEach((plan, i) => {
  const previous = plan.previous = plans[i - 1];
  plan.next = plans[i + 1];
  plan.afterCap = i === record.frames.length;
  plan.solved = !plan.flaw && plan.h !== null;
  plan.dead = !plan.solved && !plan.heldBack && plan.resolvers.every(r => r.rank === null);

  const maker = plan.origin && plans[plan.origin.frame];
  plan.madeBy = maker && maker.resolvers[plan.origin.resolver];
  if (plan.resumed) {
    plan.parent = maker ? plan.madeBy.child : previous.root;
  } else if (maker) {
    plan.parent = maker;
    plan.madeBy.child = plan;
  }
  plan.parent?.children.push(plan);
  plan.root = plan.parent ? plan.parent.root : plan;
  plan.treeNumber = plan.parent ? plan.root.treeNumber : (previous?.treeNumber ?? 0) + 1;
  plan.backtrack = Boolean(previous) && !plan.afterCap && plan.parent !== previous && Boolean(plan.parent || !previous.solved);
});

// baseOf returns the plan that this one adds to, if any.
function baseOf(plan) {
  if (plan.parent) return plan.parent;
  return setup.agenda && !setup.append && !plan.afterCap && plan.previous?.solved ? plan.previous : plan;
}

// flawOf returns the chosen flaw's step and fact, and for a threat the step that makes it and the link's producer.
function flawOf(plan) {
  if (!plan.flaw) return {};
  if (plan.flaw.kind === "threat") return threatOf(plan, plan.threats[plan.flaw.at]);
  const [step, fact] = plan.open[plan.flaw.at];
  return { kind: plan.flaw.kind, step, fact };
}

function threatOf(plan, threat) {
  const [producer, step, fact] = plan.links[threat.link];
  return { kind: "threat", step, fact, producer, culprit: threat.step, by: threat.by, link: threat.link };
}

const byId = id => document.getElementById(id);

// Names reach the page only through fill, as text nodes.
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  for (const child of children.flat(Infinity)) if (child || child === 0) element.append(child);
  return element;
}
const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) => fill(document.createElementNS(byId("picture").namespaceURI, tag), attributes, children);
const classes = flags => Object.keys(flags).filter(name => flags[name]).join(" ");
const refill = (element, ...children) => { element.replaceChildren(); fill(element, {}, children); };

// reveal scrolls a pane, and only that, until the element is well inside it.
function reveal(pane, element) {
  const outer = pane.getBoundingClientRect(), inner = element.getBoundingClientRect(), room = 24;
  if (inner.left < outer.left + room || inner.right > outer.right - room) pane.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
  if (inner.top < outer.top + room || inner.bottom > outer.bottom - room) pane.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
}
