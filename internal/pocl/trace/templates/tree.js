// The search tree grows to the right. A plan's first child stays on its row, and each later one starts a new row.
let drawnRoot;

function drawTree(root) {
  const across = 36, down = 24, halfWidth = 14, halfHeight = 9, branches = [], nodes = [];
  let rows = 0, depths = 0;
  (function place(plan, depth, row) {
    const x = MARGIN + halfWidth + depth * across, y = 6 + halfHeight + row * down;
    depths = Math.max(depths, depth);
    plan.treeY = y;
    plan.treeNode = svg("g", { "data-plan": plan.number, transform: "translate(" + x + " " + y + ")" },
      svg("title", {}, "plan " + plan.number + (plan.rank === null ? "" : ", rank " + figure(plan.rank))),
      svg("rect", { x: -halfWidth, y: -halfHeight, width: 2 * halfWidth, height: 2 * halfHeight, rx: halfHeight }),
      svg("text", { y: 4 }, plan.afterCap ? "✓" : plan.number));
    nodes.push(plan.treeNode);
    if (plan.parent) {
      const from = plan.parent.treeY === y ? ["M", x - across + halfWidth, y] : ["M", x - across, plan.parent.treeY + halfHeight, "V", y];
      branches.push(plan.treeBranch = svg("path", { d: [...from, "H", x - halfWidth].join(" ") }));
    }
    plan.children.forEach((child, i) => place(child, depth + 1, i === 0 ? row : ++rows));
  })(root, 0, 0);
  refill(byId("tree"), branches, nodes);
  fill(byId("tree"), { width: 2 * (MARGIN + halfWidth) + depths * across, height: 12 + 2 * halfHeight + rows * down }, []);

  const part = root.afterCap ? "" : setup.agenda ? " of stage " + root.treeNumber : root.bound ? " with the bound " + root.bound : "";
  refill(byId("tree-title"), "Search tree" + part + ": the plans in the order that they were taken. Red is a dead end, and green has no flaws.");
}

function showInTree(current) {
  if (drawnRoot !== current.root) drawTree(drawnRoot = current.root);
  const path = new Set();
  for (let plan = current; plan; plan = plan.parent) path.add(plan);
  for (const plan of plans.filter(plan => plan.root === drawnRoot)) {
    const state = { "on-path": path.has(plan), "to-come": plan.number > current.number };
    plan.treeNode.setAttribute("class", classes({ ...state, current: plan === current, dead: plan.dead, solved: plan.solved }));
    plan.treeBranch?.setAttribute("class", classes({ ...state, resumed: plan.resumed }));
  }
  reveal(byId("tree").parentNode, current.treeNode);
}
