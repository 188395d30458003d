// The text in the lanes, which is cut to the room that it has.

const lineHeight = 13;
const ruler = document.createElement("canvas").getContext("2d");
ruler.font = "bold 11px " + getComputedStyle(document.body).getPropertyValue("--mono");
const column = ruler.measureText("0").width;
const textWidth = (text) => (/^[ -~]*$/.test(text) ? text.length * column : ruler.measureText(text).width);

function cut(text, width) {
  if (textWidth(text) <= width) return text;
  const kept = [...text].slice(0, Math.floor(width / column));
  while (kept.length > 0 && textWidth(kept.join("") + "…") > width) kept.pop();
  return kept.length > 0 ? kept.join("").trimEnd() + "…" : "";
}

// wrap puts the action on a line of its own, if there are two, and fills the others with the arguments.
function wrap(words, width, most) {
  const lines = [];
  for (const word of words) {
    const fits = lines.length > 1 && textWidth(lines.at(-1) + " " + word) <= width;
    if (fits || lines.length === most) lines[lines.length - 1] += " " + word;
    else lines.push(word);
  }
  return lines;
}

// linesOf fits a node's words to a width. What goes first is the object that the lane names anyway, and
// then all the arguments, so that an action such as take-image may have the lines to itself.
function linesOf([action, ...args], lane, width, most) {
  const fits = (lines) => lines.every((line) => textWidth(line) <= width);
  let lines = wrap([action, ...args], width, most);
  if (!fits(lines) && args[0] === lane.name && args.length > 1) lines = wrap([action, "…" + args[1], ...args.slice(2)], width, most);
  const firstArgument = (most === 1 ? lines[0].split(" ", 2).join(" ") : lines[1]?.split(" ")[0]) + (args.length > 1 ? "…" : "");
  if (args.length > 0 && !fits(lines) && !fits([action, firstArgument])) {
    const parts = fits([action]) ? [action] : action.split(/(?<=[-_])/);
    lines = [...parts.slice(0, most - 1), parts.slice(most - 1).join("")].filter(Boolean);
    return lines.map((line) => ({ text: cut(line, width), isAction: true }));
  }
  return lines.map((line, i) => ({ text: cut(line, width), isAction: i === 0 && lines.length > 1 }));
}

// labelSize is that of a box that holds any step's label, but for freakishly long ones.
const labelSize = (() => {
  const needed = ({ words }) => Math.max(largest(words, textWidth), 0.62 * textWidth(words.slice(1).join(" ")));
  const width = clamp(largest(steps, needed), 12 * column, 44 * column);
  const lines = Math.max(1, largest(steps, (step) => wrap(step.words, width, 5).length));
  return { width: width + 14, height: lines * lineHeight + 6, lines };
})();

// freeStretches lists the parts of a rect, from left to right, that no obstacle touches.
function freeStretches(rect, obstacles) {
  const stretches = [];
  let x0 = rect.x0;
  for (const o of [...obstacles.filter((o) => overlaps(o, rect)).sort((a, b) => a.x0 - b.x0), { x0: rect.x1, x1: rect.x1 }]) {
    if (o.x0 > x0) stretches.push({ x0, x1: o.x0 });
    x0 = Math.max(x0, o.x1);
  }
  return stretches;
}

// labels writes on each of the nodes, which are in the order of their tracks. It keeps clear of the obstacles
// above the boxes. A bar that is too thin for any text has its label beside it, clear of those beneath too.
function labels(lanes, shown, sight, { above, beneath }) {
  const texts = [], all = [...above, ...beneath], fewest = 4 * column;
  let taken = { node: null }; // by a label that stands after its bar
  for (const node of shown) {
    const rect = lanes.rectOf(node), most = Math.min(labelSize.lines, Math.floor((rect.y1 - rect.y0 + 1) / lineHeight));
    if (most < 1) continue;
    const { lane, before, after } = lanes.seats.get(node), y = (rect.y0 + rect.y1) / 2, half = (most * lineHeight) / 2 - 1;
    const free = (x0, x1, obstacles) => freeStretches({ x0: Math.max(x0, sight.x0), x1: Math.min(x1, sight.x1), y0: y - half, y1: y + half }, obstacles);
    const classes = isDim(node) ? "label dim" : "label";

    let rooms = free(rect.x0 + 3, rect.x1 - 1, above).map((r) => ({ ...r, x: (r.x0 + r.x1) / 2, anchor: "" }));
    if (plan.temporal && rect.x1 - rect.x0 < lineHeight) {
      const left = taken.node === before ? taken.x : before ? lanes.rectOf(before).x1 : lanes.t0, right = after ? lanes.rectOf(after).x0 : lanes.t1 + 10;
      rooms = [
        ...free(rect.x1 + 3, right, all).filter((r) => r.x0 < rect.x1 + 10).map((r) => ({ ...r, x: r.x0 + 3, anchor: "from-left" })),
        ...free(left + 6, rect.x0 - 3, all).filter((r) => r.x1 > rect.x0 - 10).map((r) => ({ ...r, x: r.x1 - 3, anchor: "from-right" })),
      ];
    } else if (rect.x1 - rect.x0 < Math.min(fewest + 16, rect.y1 - rect.y0)) {
      const x = (rect.x0 + rect.x1) / 2, upright = { x0: x - 6, x1: x + 6, y0: rect.y0 + 3, y1: rect.y1 - 3 }, height = upright.y1 - upright.y0;
      const hasRoom = rect.x1 - rect.x0 >= lineHeight && height >= fewest && !above.some((o) => overlaps(o, upright));
      if (hasRoom) texts.push(turned(cut(node.words[0], height), classes, x, y - 1));
      continue;
    }
    const room = least(rooms, (r) => (r.x1 - r.x0 - 6 < fewest ? Infinity : -Math.min(r.x1 - r.x0, labelSize.width)));
    if (!room) continue;
    const lines = linesOf(node.words, lane, room.x1 - room.x0 - 6, most);
    if (room.anchor === "from-left") taken = { node, x: room.x + largest(lines, ({ text }) => textWidth(text)) };
    lines.forEach(({ text, isAction }, i) => {
      const look = [classes, room.anchor, isAction ? "action" : ""].join(" ");
      texts.push(svg("text", { class: look, x: room.x, y: y + (i - (lines.length - 1) / 2) * lineHeight }, text));
    });
  }
  return texts;
}
