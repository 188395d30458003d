// With more threats than this, only the chosen one gets a line. The others still colour their conditions.
const MOST_THREAT_LINES = 6;

// drawPlan draws a plan, and returns its size.
function drawPlan(plan, withEffects) {
  const { boxes, edges, bounds } = layOut(plan, withEffects), base = baseOf(plan), flaw = flawOf(plan);
  const threats = plan.threats.map(threat => threatOf(plan, threat));
  const conditions = pairs => new Set(pairs.map(pair => pair.join(" ")));
  const state = {
    flaw, steps: plan.steps, oldSteps: base.steps.length,
    open: conditions(plan.open),
    linked: conditions(plan.links.map(link => link.slice(1))),
    newlyLinked: conditions(plan.links.slice(base.links.length).map(link => link.slice(1))),
    threatened: conditions(threats.map(threat => [threat.step, threat.fact])),
  };
  const oldOrderings = conditions(base.orderings);
  for (const edge of edges) {
    edge.isNew = edge.kind === "link" ? edge.link >= base.links.length : !oldOrderings.has(edge.from + " " + edge.to);
    edge.atStake = edge.kind === "link" && edge.link === flaw.link;
  }
  edges.sort((a, b) => a.atStake - b.atStake || a.isNew - b.isNew); // lanes are shared, so these go on top

  const isChosen = threat => threat.link === flaw.link && threat.culprit === flaw.culprit;
  const lines = threats.filter(threat => threats.length <= MOST_THREAT_LINES || isChosen(threat));
  byId("picture").setAttribute("viewBox", bounds.join(" "));
  refill(byId("picture"), edges.map(drawEdge), lines.map(threat => drawThreat(threat, boxes, isChosen(threat))), boxes.map(box => drawBox(box, state)));
  point(null);
  return { width: bounds[2], height: bounds[3] };
}

function drawEdge(edge) {
  const ends = edge.from + " " + edge.to, { x, y } = edge.end;
  return [
    svg("path", { class: classes({ [edge.kind]: true, new: edge.isNew, "at-stake": edge.atStake }), "data-ends": ends, d: [...edge.path, "H", x].join(" ") }),
    edge.kind === "ordering" && svg("path", { class: classes({ head: true, new: edge.isNew }), "data-ends": ends, d: ["M", x, y, "l-9 -4.5v9z"].join(" ") }),
  ];
}

// A threat's line runs from the step to the end of the link that it could break.
function drawThreat(threat, boxes, picked) {
  const from = boxes[threat.culprit], to = boxes[threat.step];
  const x = to.left - 5, y = to.top + middle(to.ports.get(threat.fact)), level = from.top + middle(from.rows[0]);
  const [start, away] = from.left < to.left ? [from.left + from.width, 36] : [from.left, -36];
  return svg("path", {
    class: classes({ threat: true, picked }), "data-ends": threat.culprit + " " + threat.step,
    d: ["M", start, level, "C", start + away, level, x - 36, y + Math.sign(level - y) * 14, x, y].join(" "),
  });
}

function drawBox(box, state) {
  const { id, width, height } = box, step = state.steps[id], firstEffect = box.rows.find(row => row.kind === "effect");
  const about = [texts[step.name], ...(step.needs ?? []).map(fact => "needs " + texts[fact]), ...(step.effects ? texts[step.effects].split("\n") : []).map(effect => "→ " + effect)];
  const rows = box.rows.map(row => drawRow(box, row, state));
  return svg("g", {
    class: classes({ step: true, new: id >= state.oldSteps, threatens: id === state.flaw.culprit }), "data-box": id,
    transform: "translate(" + box.left + " " + box.top + ")",
  },
    svg("title", {}, about.slice(0, 40).join("\n")),
    svg("rect", { class: "body", width, height, rx: 4 }),
    svg("rect", { class: "title", width, height: box.rows[0].height, rx: 4 }),
    firstEffect && svg("path", { class: "rule", d: "M0 " + firstEffect.top + "H" + width }),
    id > GOAL && svg("text", { class: "number", x: PAD - 2, y: LINE }, id - GOAL),
    rows.map(row => row.under),
    svg("rect", { class: "frame", width, height, rx: 4 }),
    rows.map(row => row.over));
}

// drawRow returns what goes under the box's frame, and what goes over it.
function drawRow(box, row, state) {
  const key = box.id + " " + row.fact, open = state.open.has(key), threatened = state.threatened.has(key);
  const picked = row.kind === "need" && box.id === state.flaw.step && row.fact === state.flaw.fact;
  const baseline = row.top + (row.height - row.lines.length * LINE) / 2 + 12;
  return {
    under: [
      picked && svg("rect", { class: "chosen", y: row.top, width: box.width, height: row.height }),
      row.lines.map((line, i) => svg("text", { class: classes({ [row.kind]: true, open, threatened, picked }), x: PAD + row.indent, y: baseline + i * LINE }, line)),
    ],
    over: (open || state.linked.has(key)) &&
      svg("circle", { class: classes({ port: true, open, threatened, new: state.newlyLinked.has(key) }), cy: middle(row), r: open ? 4.5 : 3.5 }),
  };
}

// point picks out a step and what joins it to others, or with null nothing.
function point(id) {
  const picture = byId("picture");
  picture.classList.toggle("pointing", id !== null);
  for (const element of picture.children) {
    const { box, ends } = element.dataset;
    element.classList.toggle("pointed", (box ?? ends).split(" ").includes(id));
  }
}
