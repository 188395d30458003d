// A plan grows backwards from the goal, so it is laid out from the right: each step as late as
// it can be, level with what it serves. What is already drawn then tends to stay where it was.
const LINE = 16, PAD = 9, COLUMN_GAP = 56, BOX_GAP = 14, LANE = 9, MARGIN = 16;

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = "bold 12px " + getComputedStyle(document.querySelector("code")).fontFamily;

// wrap breaks a name at its spaces, and cuts one that is too long for a box.
function wrap(text) {
  const columns = 24, longest = 40, most = 4, lines = [];
  for (const word of text.split(" ")) {
    if (lines.length && lines.at(-1).length + word.length < columns) lines.push(lines.pop() + " " + word);
    else lines.push((lines.length ? " " : "") + word);
  }
  if (lines.length > most) lines.splice(most - 1, Infinity, lines[most - 1] + " …");
  return lines.map(line => [...line].length > longest ? [...line].slice(0, longest).join("") + "…" : line);
}

// A box is a stack of rows: the name, a time if any, the conditions, and the effects if they are wanted.
function makeBox(plan, id, withEffects) {
  const step = plan.steps[id], box = { id, rows: [], ports: new Map(), width: 0, height: 0 };
  const add = (kind, text, fact) => {
    const lines = wrap(text), indent = kind === "name" && id > GOAL ? ruler.measureText(id - GOAL).width + 5 : 0;
    const row = { kind, text, fact, lines, indent, top: box.height, height: lines.length * LINE + (kind === "name" ? 8 : 3) };
    for (const line of lines) box.width = Math.max(box.width, ruler.measureText(line).width + indent + 2 * PAD);
    box.rows.push(row);
    box.height += row.height;
    return row;
  };
  add("name", texts[step.name]);
  if (step.earliest) add("time", "time ≥ " + step.earliest);
  const linked = plan.links.filter(([, to]) => to === id).map(([, , fact]) => fact);
  for (const fact of new Set([...step.needs ?? [], ...linked])) box.ports.set(fact, add("need", texts[fact], fact));
  if (withEffects && step.effects) for (const effect of texts[step.effects].split("\n")) add("effect", "→ " + effect);
  return box;
}

const middle = row => row.top + row.height / 2;

// stack sets each item's top as near to where it wants as the others allow, by pooling those that collide.
function stack(items) {
  items.sort((a, b) => a.wants - b.wants);
  const pools = [];
  for (const item of items) {
    const height = item.height + item.gap;
    let pool = { items: [item], height, weight: item.weight, top: item.wants - height / 2 };
    while (pools.length && pools.at(-1).top + pools.at(-1).height > pool.top) {
      const above = pools.pop(), weight = above.weight + pool.weight;
      const top = (above.top * above.weight + (pool.top - above.height) * pool.weight) / weight;
      pool = { items: above.items.concat(pool.items), height: above.height + pool.height, weight, top };
    }
    pools.push(pool);
  }
  for (let { items, top } of pools) {
    for (const item of items) {
      item.top = top + item.gap / 2;
      top += item.height + item.gap;
    }
  }
}

// layOut places a plan's boxes, and routes its links and orderings. Those from one
// step share a lane through each column that they pass, so that none crosses a box.
function layOut(plan, withEffects) {
  const boxes = plan.steps.map((_, id) => Object.assign(makeBox(plan, id, withEffects), { edges: [], gap: BOX_GAP, weight: 1 }));
  const joined = new Set(plan.links.map(([from, to]) => from + " " + to));
  const edges = [
    ...plan.links.map(([from, to, fact], link) => ({ kind: "link", from, to, link, row: boxes[to].ports.get(fact) })),
    ...plan.orderings.filter(pair => !joined.has(pair.join(" "))).map(([from, to]) => ({ kind: "ordering", from, to, row: boxes[to].rows[0] })),
  ];
  for (const edge of edges) boxes[edge.from].edges.push(edge);

  const columnOf = box => box.column ??= box.edges.reduce((most, edge) => Math.max(most, 1 + columnOf(boxes[edge.to])), box.id === GOAL ? 0 : 1);
  const last = boxes[START].column = 1 + Math.max(...boxes.slice(GOAL).map(columnOf));

  const columns = [], lanes = new Map();
  const laneKey = (edge, column) => [edge.from, edge.kind, column].join();
  const levelAt = (edge, column) => boxes[edge.to].column === column ? boxes[edge.to].top + middle(edge.row) : lanes.get(laneKey(edge, column)).top;
  const mean = (some, column) => some.reduce((sum, edge) => sum + levelAt(edge, column), 0) / Math.max(some.length, 1);
  for (let column = 0, right = 0; column <= last; column++) {
    const items = boxes.filter(box => box.column === column);
    for (const box of items) box.wants = mean(box.edges, column - 1);
    for (const edge of edges) {
      if (boxes[edge.from].column <= column || boxes[edge.to].column >= column) continue;
      const key = laneKey(edge, column);
      if (!lanes.has(key)) items.push(lanes.set(key, { edges: [], width: 0, height: 0, gap: LANE, weight: 0.05 }).get(key));
      lanes.get(key).edges.push(edge);
    }
    for (const item of items) item.wants ??= mean(item.edges, column - 1);
    stack(items);
    const left = right - Math.max(...items.map(item => item.width));
    for (const item of items) item.left = left;
    columns.push({ left, right, items });
    right = left - COLUMN_GAP;
  }

  for (const edge of edges) {
    const from = boxes[edge.from];
    const source = edge.kind === "link" ? from.rows.find(row => row.text === "→ " + edge.row.text) : from.rows[0];
    let y = from.top + (source ? middle(source) : from.height / 2);
    edge.path = ["M", from.left + from.width, y];
    for (let column = from.column - 1; column >= boxes[edge.to].column; column--) {
      const x = columns[column + 1].right, end = columns[column].left - 6, to = levelAt(edge, column);
      edge.path.push("H", x, "C", (x + end) / 2, y, (x + end) / 2, to, end, y = to);
    }
    edge.end = { x: boxes[edge.to].left, y };
  }
  const all = columns.flatMap(column => column.items);
  const top = all.reduce((y, item) => Math.min(y, item.top), 0) - MARGIN, left = columns[last].left - MARGIN;
  const bottom = all.reduce((y, item) => Math.max(y, item.top + item.height), 0) + MARGIN;
  return { boxes, edges, bounds: [left, top, MARGIN - left, bottom - top] };
}
