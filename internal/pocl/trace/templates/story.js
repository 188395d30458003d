// The panel says in words how the search came to a plan, and what it did there.
const FIRST_RESOLVERS = 8, MOST_FLAWS = 50;

const figure = x => String(Number(x.toFixed(2)));
const count = (n, noun) => n + " " + noun + (n === 1 ? "" : "s");
const formula = setup.greedy ? "h" : setup.weight === 1 ? "g + h" : "g + " + setup.weight + "·h";
const isAdjusted = r => Math.abs((setup.greedy ? r.h : r.g + setup.weight * r.h) - r.rank) > 0.005 + r.rank / 1e4;
const isFlawItself = (flaw, resolver) => flaw.kind === "negation" && texts[resolver.name] === texts[flaw.fact];

const bold = text => html("b", {}, text);
const note = (kind, ...words) => html("p", { class: "note " + kind }, words);
const planLink = plan => html("a", { href: "#" + plan.number }, "plan " + plan.number);
const factName = fact => html("code", {}, texts[fact]);
const stepName = (plan, id) => html("code", { "data-step": id }, id > GOAL && html("small", {}, id - GOAL), texts[plan.steps[id].name]);

function tell(plan) {
  const measures = [count(plan.steps.length - 2, "step"), count(plan.open.length, "open condition"), count(plan.threats.length, "threat")];
  if (plan.rank !== null && !plan.resumed) measures.push("rank " + figure(plan.rank));
  if (setup.algorithm === "ida" && plan.bound) measures.push("bound " + plan.bound);
  refill(byId("story"),
    html("h2", {}, plan.afterCap ? "The solution" : "Plan " + plan.number + " of " + record.frames.length),
    html("p", { class: "measures" }, measures.join(" · ")),
    arrival(plan),
    plan.flaw && [html("h3", {}, "Flaw chosen"), note("flaw", describeFlaw(plan, flawOf(plan))), resolvers(plan)],
    departure(plan),
    otherFlaws(plan));
}

function arrival(plan) {
  if (plan.afterCap) return note("jump", "The trace met its cap, and leaves out " + count(record.omitted - 1, "plan") + " before this one.");
  if (!plan.parent) return rootArrival(plan);
  const made = plan.resumed
    ? ["This is ", planLink(plan.parent), " again. Lazy expansion held some resolvers back, and now builds more."]
    : ["From ", planLink(plan.parent), ": ", change(plan.parent, plan.madeBy), "."];
  return [plan.backtrack && note("jump", bold("Backtrack. "), whyLeft(plan.previous, plan)), note("", made)];
}

function rootArrival(plan) {
  const { previous } = plan;
  if (setup.agenda && plan.h !== null) {
    const from = setup.append ? "Start gives the state that the earlier stages end in." : "It starts from the plan so far.";
    if (!previous) return note("", bold("Stage 1. "), "The agenda opens one goal at a time.");
    if (previous.solved && !setup.append && plan.steps.length < previous.steps.length) return note("jump", "The agenda drops steps of the last plan, and tries again.");
    if (previous.solved) return note("", bold("Stage " + plan.treeNumber + ". "), "The agenda opens another goal. ", from);
    return note("jump", bold("Backtrack. "), "The last stage ran out of plans, or took too long. The agenda tries again, with other goals or in another order.");
  }
  if (setup.agenda && previous) return note(plan.backtrack ? "jump" : "", bold("Stage " + plan.treeNumber + ". "), "The agenda opens another goal.");
  if (previous) return note("jump", bold("Backtrack to the null plan. "), "The plans that rank within " + previous.bound + " led to no solution, so the search starts again with the bound " + plan.bound + ".");
  return note("", "The search begins with the ", bold("null plan"), ", in which Start gives the initial facts and Goal needs the goals. Press ", html("kbd", {}, "→"), " to refine it.");
}

function whyLeft(left, taken) {
  const ranks = left.resolvers.filter(r => r.rank !== null).map(r => r.rank);
  const best = ranks.reduce((a, b) => Math.min(a, b), Infinity), opening = ["The search leaves ", planLink(left)];
  if (left.solved) return [opening, ", which failed the exact check."];
  if (!ranks.length) return [opening, left.dead ? ", a dead end." : ", which has no child so far."];
  if (setup.algorithm === "ida") return [opening, ", whose children all rank beyond the bound of " + left.bound + "."];
  const ours = figure(taken.rank);
  return [opening, ", whose best child has rank " + figure(best) + ". This plan has been waiting with ", figure(best) === ours ? "the same, and wins the tie." : "rank " + ours + "."];
}

// change says what a resolver of a plan's flaw did.
function change(plan, resolver) {
  const flaw = flawOf(plan), step = id => stepName(plan, id), gives = [" gives ", factName(flaw.fact), " to ", step(flaw.step)];
  switch (resolver.way) {
    case "add": return ["the new step ", html("code", {}, bold(texts[resolver.name])), flaw.kind === "number" ? [" helps to make ", factName(flaw.fact), " true for ", step(flaw.step)] : gives];
    case "reuse": return [step(resolver.step), gives];
    case "choose": return isFlawItself(flaw, resolver) ? [factName(flaw.fact), " has come to hold"] : [step(flaw.step), " will have ", factName(flaw.fact), " by way of ", factName(resolver.name)];
    case "demote": return ["by demotion, ", step(flaw.culprit), " now comes before ", step(flaw.producer)];
    case "promote": return ["by promotion, ", step(flaw.culprit), " now comes after ", step(flaw.step)];
    case "confront": return ["by confrontation, ", step(flaw.culprit), " now needs the condition of its harmful effect to be false"];
    default: return resolver.then === GOAL ? [factName(flaw.fact), " has come to hold"] : [step(resolver.step), " now comes before ", step(resolver.then)];
  }
}

function describeFlaw(plan, flaw) {
  const step = id => stepName(plan, id), needs = [step(flaw.step), " needs ", factName(flaw.fact)];
  switch (flaw.kind) {
    case "fact": return [bold("Open condition. "), needs, "."];
    case "choice": return [bold("Open condition. "), needs, ", which no step gives directly. The search chooses a way for it to hold."];
    case "negation": return [bold("Open condition. "), needs, ", which has failed with the steps taken in order, as the rules derive the opposite. The search chooses one of their premises to make false."];
    case "number": return [bold("Numeric condition. "), needs, ", which has failed with the steps taken in order. It gets no link, as many steps bear on it."];
  }
  const harm = { delete: " deletes ", conditional: " has a conditional effect that deletes ", mutex: " needs or adds a fact that cannot hold together with " }[flaw.by];
  return [bold("Threat. "), step(flaw.culprit), harm, factName(flaw.fact), ", and could fall between ", step(flaw.producer), ", which gives it, and ", step(flaw.step), ", which needs it."];
}

function describeResolver(plan, resolver) {
  const flaw = flawOf(plan), step = id => stepName(plan, id);
  switch (resolver.way) {
    case "add": return ["Add ", html("code", {}, bold(texts[resolver.name]))];
    case "reuse": return ["Link from ", step(resolver.step)];
    case "choose": return isFlawItself(flaw, resolver) ? "Close it, as it holds now" : ["Choose ", factName(resolver.name)];
    case "demote": return ["Demote: put it before ", step(flaw.producer)];
    case "promote": return ["Promote: put it after ", step(flaw.step)];
    case "confront": return "Confront: make the effect's condition false";
    default: return resolver.then === GOAL ? "Close it, as it holds now" : ["Put ", step(resolver.step), " before ", step(resolver.then)];
  }
}

function fate(plan, resolver) {
  if (resolver.child) return planLink(resolver.child);
  if (setup.algorithm === "ida" && resolver.rank > plan.bound) return "cut off";
  return setup.algorithm === "hill" ? "dropped" : "waits";
}

function resolvers(plan) {
  const order = r => r.rank ?? Number.MAX_VALUE, turn = r => r.child?.number ?? plans.length + 1;
  const all = plan.resolvers.toReversed().sort((a, b) => order(a) - order(b) || turn(a) - turn(b));
  const row = r => html("tr", { class: classes({ taken: r.child && r.child === plan.next, dead: r.rank === null }) },
    html("td", {}, describeResolver(plan, r)),
    r.rank === null
      ? html("td", { class: "fate", colspan: 4 }, r.inconsistent ? "conflicts with the plan" : "dead end: h is infinite")
      : [[figure(r.g), figure(r.h), bold(figure(r.rank) + (isAdjusted(r) ? "*" : ""))].map(x => html("td", {}, x)), html("td", { class: "fate" }, fate(plan, r))]);
  const table = rows => html("table", {}, html("tr", {}, ["", "g", "h", "rank", ""].map(title => html("th", {}, title))), rows.map(row));
  const rest = all.slice(FIRST_RESOLVERS), flaw = flawOf(plan), ways = all.map(r => r.way);
  const barred = (way, words) => flaw.kind === "threat" && !ways.includes(way) && html("p", { class: "measures" }, words);
  const adjustments = [
    "loops (a step needs the very fact that it was added to bring about)", !setup.plain && setup.algorithm !== "ida" && "being like earlier plans",
    setup.tuned && "the step error so far", plan.steps.some(step => step.earliest) && "ending late",
  ];
  return [
    html("h3", {}, all.length ? count(all.length, "resolver") : "No resolver"),
    all.length > 0 && table(all.slice(0, FIRST_RESOLVERS)),
    rest.length > 0 && html("details", {}, html("summary", {}, rest.length + " more"), table(rest)),
    barred("demote", ["No demotion: it cannot come before ", flaw.kind === "threat" && stepName(plan, flaw.producer), "."]),
    barred("promote", ["No promotion: it cannot come after ", stepName(plan, flaw.step), "."]),
    plan.heldBack && html("p", { class: "measures" }, "Lazy expansion holds back more new steps, which look worse."),
    all.some(r => r.rank !== null && isAdjusted(r)) &&
      html("p", { class: "measures" }, "* The rank is " + formula + ", adjusted for " + adjustments.filter(Boolean).join(", or for ") + "."),
  ];
}

function departure(plan) {
  const { next } = plan, isLast = plan.number === record.frames.length, ends = !next && (plan.afterCap || !record.omitted);
  const isAnswer = ends && record.found;
  const notes = [];
  if (plan.dead) {
    notes.push(note("dead", bold("Dead end. "), !plan.flaw ? "It is clear without any search that these goals cannot all be reached from here." : plan.resumed ? "No resolver is left." : "Nothing can mend this flaw."));
  } else if (plan.solved && !isAnswer && setup.agenda) {
    notes.push(note("solved", bold("Stage done. "), "No flaw is left for the goals so far."));
  } else if (plan.solved && !ends) {
    notes.push(note("dead", "No flaw is left, but the plan fails the exact check of its times or numbers."));
  } else if (plan.solved) {
    notes.push(note("solved", bold("No flaw is left. "), isAnswer && record.anyOrder && "Every order of these steps that keeps to the links and orderings reaches the goals."));
  }
  if (isLast && record.omitted) notes.push(note("jump", "The trace meets its cap here. The search took " + count(record.omitted, "more plan") + "."));
  if (!next) notes.push(html("p", {}, bold("Result: "), record.outcome + "."));
  return notes;
}

function otherFlaws(plan) {
  const isOther = kind => (_, i) => !plan.flaw || (plan.flaw.kind === "threat") !== (kind === "threat") || i !== plan.flaw.at;
  const threats = plan.threats.filter(isOther("threat")), open = plan.open.filter(isOther("open")).reverse();
  const items = [
    ...threats.slice(0, MOST_FLAWS).map(t => threatOf(plan, t)).map(t => [stepName(plan, t.culprit), " threatens ", factName(t.fact), " for ", stepName(plan, t.step)]),
    ...open.slice(0, MOST_FLAWS).map(([step, fact]) => [stepName(plan, step), " needs ", factName(fact)]),
  ];
  const unlisted = threats.length + open.length - items.length;
  if (unlisted) items.push("and " + unlisted + " more");
  return items.length > 0 && html("details", { id: "others" },
    html("summary", {}, count(threats.length + open.length, "other flaw")), html("ul", {}, items.map(item => html("li", {}, item))));
}
