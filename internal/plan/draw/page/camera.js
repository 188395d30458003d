// The camera shows part of a view, which is Lanes or the Graph.

const scroller = byID("scroller");
const scrollBar = 12; // kept free at all times, so that the layout does not change when a bar appears

const camera = {
  view: null,
  zoom: 1,

  show(view) {
    for (const picture of document.querySelectorAll("main > svg")) picture.toggleAttribute("hidden", picture !== view.element);
    this.view = view;
    this.zoom = 1;
    this.layOut();
  },

  layOut() {
    const room = [scroller.offsetWidth, scroller.offsetHeight].map((length) => Math.max(120, length - scrollBar));
    this.view.resize(...room, this.zoom);
    if (this.zoom > this.view.maxZoom) this.view.resize(...room, (this.zoom = this.view.maxZoom));
    Object.assign(byID("extent").style, { width: `${this.view.size[0]}px`, height: `${this.view.size[1]}px` });
    for (const id of ["zoom-out", "zoom-fit"]) byID(id).setAttribute("aria-disabled", this.zoom === 1);
    byID("zoom-in").setAttribute("aria-disabled", this.zoom === this.view.maxZoom);
    this.paint();
  },

  // paint waits for the next frame, so that a burst of events costs one painting.
  paint() {
    scroller.ariaBusy = true;
    this.frame ??= requestAnimationFrame(() => {
      this.frame = scroller.ariaBusy = null;
      this.view.paint(this.sight());
    });
  },

  sight() {
    const { scrollLeft: x0, scrollTop: y0 } = scroller;
    return { x0, x1: x0 + scroller.clientWidth, y0, y1: y0 + scroller.clientHeight };
  },

  // zoomTo keeps one point of the window over the same part of the plan.
  zoomTo(zoom, [x, y] = this.pointOfInterest()) {
    const old = this.view.body;
    const across = (scroller.scrollLeft + x - old.x0) / (old.x1 - old.x0), down = (scroller.scrollTop + y - old.y0) / (old.y1 - old.y0);
    this.zoom = Math.max(1, zoom);
    this.layOut();
    const { x0, x1, y0, y1 } = this.view.body;
    scroller.scrollTo(x0 + across * (x1 - x0) - x, y0 + down * (y1 - y0) - y);
  },

  // pointOfInterest is the selected step, if it is in sight, or else the middle. An edge that the reader has scrolled to stays.
  pointOfInterest() {
    const sight = this.sight(), body = this.view.body, rect = focus.selected && this.view.rectOf(focus.selected);
    if (rect && overlaps(rect, sight)) return [(rect.x0 + rect.x1) / 2 - sight.x0, (rect.y0 + rect.y1) / 2 - sight.y0];
    return [sight.x0 === 0 ? body.x0 : scroller.clientWidth / 2, sight.y0 === 0 ? body.y0 : scroller.clientHeight / 2];
  },

  zoomIn(node) {
    this.zoom = Math.max(this.zoom, this.view.zoomFor(node));
    this.layOut();
    this.reveal(node, Infinity);
  },

  // reveal scrolls as little as will show a node with some space around it.
  reveal(node, space = 60) {
    const rect = this.view.rectOf(node);
    const along = (scroll, low, high, inset, length) => {
      const free = length - inset - (high - low), pad = Math.min(space, free / 2);
      return free < 0 ? clamp(scroll, low - inset - 20, high - length) : clamp(scroll, high + pad - length, low - pad - inset);
    };
    scroller.scrollTo(
      along(scroller.scrollLeft, rect.x0, rect.x1, this.view.inset[0], scroller.clientWidth),
      along(scroller.scrollTop, rect.y0, rect.y1, this.view.inset[1], scroller.clientHeight),
    );
    this.paint();
  },

  // nodeAt allows for a few pixels, since a step can be smaller than one.
  nodeAt([x, y]) {
    if (x < this.view.inset[0] || y < this.view.inset[1]) return undefined;
    [x, y] = [x + scroller.scrollLeft, y + scroller.scrollTop];
    return least(nodes, (node) => {
      const r = this.view.rectOf(node), distance = gapBetween(x, x, r.x0, r.x1) + gapBetween(y, y, r.y0, r.y1);
      return distance <= 4 ? distance : Infinity;
    });
  },

  // neighbour is the next node in a direction: along the time axis it keeps to the lane.
  neighbour(node, dx, dy) {
    const isAlongTime = (dx !== 0) === plan.temporal, here = this.view.rectOf(node), lane = this.view.laneOf(node);
    return least(nodes, (other) => {
      const there = this.view.rectOf(other), order = (r) => (plan.temporal ? r.y0 * dy + r.x0 * dx : ((r.x0 + r.x1) * dx + (r.y0 + r.y1) * dy) / 2);
      const ahead = order(there) - order(here);
      const aside = dx ? gapBetween(here.y0, here.y1, there.y0, there.y1) : gapBetween(here.x0, here.x1, there.x0, there.x1);
      if (ahead < 1e-6) return Infinity;
      if (!isAlongTime) return isTerminal(node) || isTerminal(other) ? Infinity : ahead + 3 * aside;
      if (isTerminal(other)) return Number.MAX_VALUE;
      return lane && this.view.laneOf(other) !== lane ? Infinity : ahead + aside / farthest;
    });
  },
};

scroller.addEventListener("scroll", () => camera.paint());
new ResizeObserver(() => camera.zoomTo(camera.zoom)).observe(scroller.parentElement);
