// What is on show: the trace, which comes already laid out, less the insides of the folded boxes.
/* exported Scene */
'use strict';

const WIDEST_GAP = 24;
const CORNER = 12;

/** Maps one axis so that the given [start, end] intervals keep their lengths and wide gaps close up. */
function closeGaps(intervals) {
  intervals.sort((a, b) => a[0] - b[0]);
  const gaps = [];
  let reach = intervals[0][0];
  let removed = 0;
  for (const [start, end] of intervals) {
    if (start - reach > WIDEST_GAP) {
      removed += start - reach - WIDEST_GAP;
      gaps.push({end: start, removed});
    }
    reach = Math.max(reach, end);
  }
  return value => {
    let low = 0;
    for (let high = gaps.length; low < high;) {
      const middle = (low + high) >> 1;
      if (gaps[middle].end <= value) low = middle + 1;
      else high = middle;
    }
    return value - (low > 0 ? gaps[low - 1].removed : 0);
  };
}

function boundsOf(rects) {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const {x, y, w, h} of rects) {
    [left, top] = [Math.min(left, x), Math.min(top, y)];
    [right, bottom] = [Math.max(right, x + w), Math.max(bottom, y + h)];
  }
  return rects.length ? {x: left, y: top, w: right - left, h: bottom - top} : {x: 0, y: 0, w: 1, h: 1};
}

class Scene {
  /** `folded` is a set of box numbers. A box comes after the box around it. */
  constructor(trace, folded) {
    this.trace = trace;
    /** For each box, the outermost folded box that is or holds it, or -1. */
    this.cover = [];
    trace.boxes.forEach((box, id) => {
      const outer = box.around < 0 ? -1 : this.cover[box.around];
      this.cover.push(outer < 0 && folded.has(id) ? id : outer);
    });
    this.nodes = trace.nodes.filter((node, id) => this.coverOf(id) < 0);
    this.boxes = this.visibleBoxes();
    this.edges = this.visibleEdges();
    this.x = this.y = value => value;
    const solids = this.solids();
    if (folded.size > 0) {
      this.x = closeGaps(solids.map(({x, w}) => [x, x + w]));
      this.y = closeGaps(solids.map(({y, h}) => [y, y + h]));
    }
    this.bounds = this.place(boundsOf(solids));
  }

  /** The folded box that hides a node, or -1. */
  coverOf(node) {
    return node < 0 || this.trace.nodes[node].box < 0 ? -1 : this.cover[this.trace.nodes[node].box];
  }

  /** Where a rectangle of the full layout now is. */
  place({x, y, w, h}) {
    return {x: this.x(x), y: this.y(y), w: this.x(x + w) - this.x(x), h: this.y(y + h) - this.y(y)};
  }

  /** What a step is about: its node, the folded box that hides that, or its row. In the full layout. */
  focusOf(step) {
    if (this.coverOf(step.node) >= 0) return this.boxes.get(this.coverOf(step.node));
    if (step.node >= 0) return this.trace.nodes[step.node];
    if (step.row < 0) return null;
    const {x, w, rows} = this.trace.tables[0];
    return {x, y: rows[step.row].rule, w, h: rows[step.row + 1].rule - rows[step.row].rule};
  }

  visibleBoxes() {
    const hidden = this.cover.map(() => 0);
    for (const id of this.trace.nodes.keys()) if (this.coverOf(id) >= 0) hidden[this.coverOf(id)] += 1;
    const boxes = new Map();
    this.trace.boxes.forEach((box, id) => {
      if (box.drawn && this.cover[id] < 0) boxes.set(id, box);
      if (this.cover[id] !== id) return;
      const [w, h] = [Math.max(box.label.w + 42, 130), box.label.h + 42];
      boxes.set(id, {...box, w: Math.min(w, box.w), h: Math.min(h, box.h), hidden: hidden[id]});
    });
    return boxes;
  }

  /** The edge that opens a folded box ends at its border. */
  visibleEdges() {
    const edges = [];
    for (const edge of this.trace.edges) {
      if (this.coverOf(edge.from) >= 0) continue;
      const box = this.boxes.get(this.coverOf(edge.to));
      if (!box) edges.push(edge);
      if (!box || edge.curved) continue;
      edges.push({...edge, points: edge.points.map(([x, y]) => [Math.min(x, box.x), y])});
    }
    return edges;
  }

  /** All that must keep its size: text, and the corners of lines. */
  solids() {
    const solids = [...this.nodes, ...this.trace.tables];
    const corner = (x, y) => solids.push({x: x - CORNER / 2, y: y - CORNER / 2, w: CORNER, h: CORNER});
    for (const box of this.boxes.values()) {
      solids.push(box.hidden ? box : {...box.label, w: box.label.w + 20});
      corner(box.x, box.y);
      corner(box.x + box.w, box.y + box.h);
    }
    for (const edge of this.edges) {
      if (edge.label.w > 0) solids.push(edge.label);
      for (const [x, y] of edge.points) corner(x, y);
    }
    return solids;
  }
}
