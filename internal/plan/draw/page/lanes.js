// The layout in lanes. Steps of one lane that overlap in time stand side by side, in tracks.
//
// Time runs downwards, or to the right in a temporal plan. So that one layout serves both, it reckons
// in t, along the time axis, and s, across it. A box is {t0, t1, s0, s1}, and a rect {x0, x1, y0, y1}.

const toXY = (t, s) => (plan.temporal ? [t, s] : [s, t]);
const toRect = ({ t0, t1, s0, s1 }) => (plan.temporal ? { x0: t0, x1: t1, y0: s0, y1: s1 } : { x0: s0, x1: s1, y0: t0, y1: t1 });

const terminalRoom = 36; // along t, for the bar of the start or the goal and the arrows at it
const widestGap = 18; // between boxes, where the arrows run
const edge = 6; // along s, for the arrows outside the first track and the last
const farthest = 4e6; // pixels; browsers cannot scroll much further

class Lanes {
  element = byID("lanes");
  span = Math.max(plan.horizon, largest(nodes.slice(0, -2), (node) => node.to));
  legible = this.legibleScales();
  lanes = [];
  tracks = [];
  seats = new Map(); // by node: its lane, its track, and the nodes before and after it there

  constructor(grouping) {
    const members = groupBy(steps.keys(), (i) => steps[i].words[grouping.word[i]] ?? "");
    this.addLane("timed literals", [...literals].sort((a, b) => a.from - b.from));
    for (const name of [...members.keys()].filter(Boolean).sort(new Intl.Collator("en", { numeric: true }).compare)) {
      this.addLane(name, members.get(name).map((i) => steps[i]));
    }
    this.addLane("no " + grouping.name, members.get("")?.map((i) => steps[i]) ?? []);
  }

  // addLane gives each node, in the order of time, the first track that is free.
  addLane(name, members) {
    if (members.length === 0) return;
    const lane = { name, first: this.tracks.length };
    for (const node of members) {
      const isFree = (last) => last.to <= node.from && last.from < node.from;
      let track = lane.first;
      while (track < this.tracks.length && !isFree(this.tracks[track].at(-1))) track++;
      const before = (this.tracks[track] ??= []).at(-1);
      if (before) this.seats.get(before).after = node;
      this.seats.set(node, { lane, track, before });
      this.tracks[track].push(node);
    }
    lane.end = this.tracks.length;
    this.lanes.push(lane);
  }

  // resize sets the scales: unit is the pixels in one unit of time, and pitch those from track to track.
  // At zoom 1 all fits. The axis that is scaled down more grows first, so both become legible together.
  resize(width, height, zoom) {
    const [length, breadth] = toXY(width, height), tracks = Math.max(1, this.tracks.length);
    const legible = this.legible;
    const timeMargin = plan.temporal ? 26 : 16 + Math.max(textWidth("time"), textWidth(String(plan.horizon)));
    this.s0 = timeMargin + edge;
    const fitPitch = Math.min((breadth - this.s0 - edge) / tracks, (plan.temporal ? 1.5 : 3) * legible.pitch);
    const name = largest(this.lanes, (lane) => textWidth(lane.name)) + 16;
    this.namesTurned = !plan.temporal && this.lanes.some((lane) => textWidth(lane.name) + 4 > (lane.end - lane.first) * fitPitch);
    this.margin = plan.temporal || this.namesTurned ? Math.min(name, length / 4) : 26;
    this.t0 = this.margin + terminalRoom;
    const fitUnit = Math.min(Math.max(1, length - this.t0 - terminalRoom) / this.span, plan.temporal ? Infinity : 1.5 * legible.unit);

    this.legibleUnit = Math.max(fitUnit, legible.unit);
    this.legibleZoom = Math.max(this.legibleUnit / fitUnit, legible.pitch / fitPitch);
    this.maxZoom = this.legibleZoom * Math.max(1, legible.finest / this.legibleUnit);
    const growth = zoom / this.legibleZoom;
    this.unit = Math.max(fitUnit, this.legibleUnit * growth);
    this.pitch = Math.max(fitPitch, legible.pitch * Math.min(growth, 1));
    this.gap = Math.min(widestGap, this.pitch / (plan.temporal ? 4 : 7));
    this.rowGap = plan.temporal ? 1 : Math.min(widestGap, this.unit > 3 ? this.unit / 4 : 0);

    this.t1 = this.t0 + this.span * this.unit;
    this.s1 = this.s0 + (this.tracks.length ? tracks * this.pitch : breadth - this.s0 - edge);
    this.body = toRect(this);
    this.size = toXY(this.t1 + terminalRoom, this.s1 + edge);
    this.inset = toXY(this.margin, timeMargin);
  }

  // legibleScales are those at which a label fits its box. In a temporal plan that is so for
  // half the steps at unit, and for all at finest.
  legibleScales() {
    const { width, height } = labelSize;
    if (!plan.temporal) return { pitch: width + widestGap, unit: height + widestGap, finest: height + widestGap };
    const durations = steps.map((step) => step.to - step.from).filter((d) => d > 0).sort((a, b) => a - b);
    const unitFor = (duration = this.span / steps.length) => Math.min(width / duration, farthest / this.span);
    return { pitch: height + widestGap, unit: unitFor(durations[durations.length >> 1]), finest: unitFor(durations[0]) };
  }

  // zoomFor is a zoom at which a node's label can be read.
  zoomFor(node) {
    const duration = node?.duration ? node.to - node.from : 0;
    const longer = duration > 0 ? labelSize.width / (duration * this.legibleUnit) : 1;
    return this.legibleZoom * Math.max(1, longer);
  }

  tOf(time) {
    return this.t0 + time * this.unit;
  }

  boxOf(node) {
    if (isTerminal(node)) {
      const t0 = node === start ? this.t0 - terminalRoom + 4 : this.t1 + 14;
      return { t0, t1: t0 + 18, s0: this.s0 + 2, s1: this.s1 - 2 };
    }
    const s = this.s0 + this.seats.get(node).track * this.pitch, s0 = s + this.gap / 2, s1 = Math.max(s0 + 2, s + this.pitch - this.gap / 2);
    if (node.from === node.to) return { t0: this.tOf(node.from) - 2, t1: this.tOf(node.to) + 2, s0, s1 };
    const t0 = this.tOf(node.from) + this.rowGap / 2;
    return { t0, t1: Math.max(t0 + 1, this.tOf(node.to) - this.rowGap / 2), s0, s1 };
  }

  rectOf(node) {
    return toRect(this.boxOf(node));
  }

  laneOf(node) {
    return this.seats.get(node)?.lane;
  }

  // hasRoomForArrows says whether the orderings of all the steps in sight could be told apart.
  hasRoomForArrows() {
    return this.gap >= 7 && (plan.temporal ? this.unit >= this.legibleUnit / 3 : this.rowGap >= 7);
  }

  paint(sight) {
    paintLanes(this, sight);
  }
}
