// The panel says why the selected step is in the plan, and why at that place.

const code = (text) => html("code", {}, text);
const anchor = (node) => html("a", { href: "#" + node.key }, node.name);

function showAccount(node) {
  byID("help").hidden = node !== null;
  byID("account").hidden = node === null;
  byID("account").replaceChildren(...(node ? account(node).flat().filter(Boolean) : []));
  byID("panel").scrollTop = 0;
}

function account(node) {
  const into = (kind) => node.arcs[kind].filter((arc) => arc.to === node), from = (kind) => node.arcs[kind].filter((arc) => arc.from === node);
  const source = (arc) => mention(node, arc.from, arc.fromAt), target = (arc) => mention(node, arc.to, arc.toAt);
  const when = (at = "start") => node.duration && (at === "all" ? " over all," : ` at ${at},`);
  const side = (at, word) => (node.duration ? `${at === "end" ? "Ends" : "Starts"} ${word.toLowerCase()} ` : word + " ");
  const interference = (arc) => arc.facts.map((fact) => html("ul", {}, html("li", {}, "Run at once, they would interfere over ", code(fact), ".")));
  const each = (items, describe) => items.map((item) => () => describe(item));
  return [
    html("h2", {}, node.name),
    !isTerminal(node) && html("p", {}, timing(node)),
    node !== start && !literals.includes(node) &&
      part("Needs", "needs", each(into("links"), (arc) => [code(arc.facts[0]), when(arc.toAt), " from ", source(arc)]), "Nothing."),
    node !== goal &&
      part("Is for", "gives", each(from("links"), (arc) => [code(arc.facts[0]), when(arc.fromAt), " for ", target(arc)]),
        `${node.changes.length > 0 ? "The changes below" : "Nothing"}: no causal link starts here.`),
    part("Changes", "", each(node.changes, ({ fluent, sample }) => [code(fluent.name), " to ", sample.value])),
    part("Orderings", "orders", [
      ...each(into("orderings"), (arc) => [side(arc.toAt, "After"), source(arc), reasons(arc)]),
      ...each(from("orderings"), (arc) => [side(arc.fromAt, "Before"), target(arc), reasons(arc)]),
    ]),
    part("Takes turns", "orders", [
      ...each(into("turns"), (arc) => ["Waits for ", source(arc), interference(arc)]),
      ...each(from("turns"), (arc) => ["Goes ahead of ", target(arc), interference(arc)]),
    ]),
  ];
}

function timing(node) {
  if (literals.includes(node)) {
    const deadline = node.deadline && [" ", html("b", {}, "Deadline:"), " some step must start or end by then."];
    return [`A timed literal: it comes at time ${node.start}, whatever the plan does.`, deadline];
  }
  const span = node.duration ? `Starts at ${node.start}, lasts ${node.duration} and ends at ${node.end}` : `Happens at ${node.start}`;
  const time = plan.temporal ? span + (node.cost === "0" ? "" : `; cost ${node.cost}`) : `Time ${node.start}, cost ${node.cost}`;
  const late = plan.temporal ? " if it is late, the plan is late or misses a deadline." : " if it is late, so is the plan.";
  return [time, ". ", node.critical ? [html("b", {}, "Critical:"), late] : `Slack ${node.slack}: it can wait until time ${node.latest}.`];
}

// mention names one moment of the other node in the account of a node.
function mention(node, other, at = "start") {
  if (other === node) return "itself";
  const end = other.duration && at !== "all" && `the ${at} of `;
  return [end, anchor(other), !isTerminal(other) && [" ", html("small", {}, "time " + (other.duration && at === "end" ? other.end : other.start))]];
}

function reasons({ facts, threats = [] }) {
  const prevents = ({ step, link, demoted }) => [
    `Prevents a threat, by ${demoted ? "demotion" : "promotion"}: `, anchor(nodes[step]), " could undo ", code(plan.links[link].facts[0]),
    ", which ", anchor(plan.links[link].to), " needs from ", anchor(plan.links[link].from), ".",
  ];
  const items = [...facts.map((fact) => ["Causal link for ", code(fact), "."]), ...threats.map(prevents)];
  if (items.length === 0 && plan.fluents.length > 0) items.push("The other way round, a numeric condition could fail or a value differ.");
  return html("ul", {}, items.map((item) => html("li", {}, item)));
}

// part is a heading and a list. Its items are functions, since the start may have thousands, of which few are ever shown.
function part(title, role, items, otherwise) {
  if (items.length === 0 && !otherwise) return [];
  const list = html("ul", { class: role }, items.length === 0 && html("li", {}, otherwise));
  const extend = (from) => {
    const to = from + 100, added = items.slice(from, to).map((item) => html("li", {}, item()));
    list.append(...added);
    if (to < items.length) {
      const more = list.appendChild(html("li", {}, html("button", {}, `Show more (${items.length - to} left)`)));
      more.firstChild.onclick = () => {
        more.remove();
        extend(to)[0].querySelector("a")?.focus();
      };
    }
    return added;
  };
  extend(0);
  return [html("h3", { class: role }, title), list];
}
