// The graph of a small plan, which comes with the page ready drawn. It has the same methods as Lanes.

// fitOfGraph is the scale at which it fits. Below 0.7 its labels are hard to read, so the page opens on lanes.
function fitOfGraph(width, height) {
  const natural = byID("graph").viewBox.baseVal;
  return Math.min(width / natural.width, height / natural.height, 1.2);
}

class Graph {
  element = byID("graph");
  shapes = new Map(nodes.map((node) => [node, this.element.querySelector(`[data-key=${node.key}]`)]));
  inset = [0, 0];

  resize(width, height, zoom) {
    const natural = this.element.viewBox.baseVal, fit = fitOfGraph(width, height);
    this.scale = fit * zoom;
    this.legibleZoom = Math.max(1, 1 / fit);
    this.maxZoom = 2 / fit;
    const x0 = Math.max(0, (width - natural.width * this.scale) / 2);
    this.body = { x0, x1: x0 + natural.width * this.scale, y0: 0, y1: natural.height * this.scale };
    this.size = [this.body.x1, this.body.y1];
  }

  zoomFor() {
    return this.legibleZoom;
  }

  rectOf(node) {
    const rect = this.shapes.get(node).querySelector("rect");
    const [x, y, width, height] = ["x", "y", "width", "height"].map((name) => rect.getAttribute(name) * this.scale);
    return { x0: this.body.x0 + x, x1: this.body.x0 + x + width, y0: y, y1: y + height };
  }

  laneOf() {}

  paint(sight) {
    const { x0, x1, y1 } = this.body;
    Object.assign(this.element.style, { left: `${x0 - sight.x0}px`, top: `${-sight.y0}px`, width: `${x1 - x0}px`, height: `${y1}px` });
    this.element.classList.toggle("dimmed", hasFocus());
    for (const shape of this.element.querySelectorAll(".marked")) shape.classList.remove("marked", "selected", "found", "needs", "gives", "orders");
    for (const [node, shape] of this.shapes) if (roleOf(node)) shape.classList.add("marked", roleOf(node));
    for (const { arc, role } of focus.arrows) {
      this.element.querySelector(`[data-from=${arc.from.key}][data-to=${arc.to.key}]`)?.classList.add("marked", role);
    }
  }
}
