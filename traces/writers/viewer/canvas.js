// Draws the part of a scene that is in view. Only that part is in the document, so size costs little.
/* exported Canvas */
'use strict';

const SMALLEST_TEXT_SCALE = 0.22;  // below this, nodes are blots
const READABLE_SCALE = 0.85;
const FEW_NODES = 200;  // a picture of so many starts whole, and keeps its text at any scale
const LARGEST_FIT = 2;
const FIT_MARGIN = 10;

function svgElement(parent, name, attributes, text = '') {
  const element = parent.appendChild(document.createElementNS('http://www.w3.org/2000/svg', name));
  for (const key in attributes) element.setAttribute(key, attributes[key]);
  element.textContent = text;
  return element;
}

/** One drawing of a scene, as it is after a step. Coordinates are taken from the view's corner. */
class Frame {
  constructor(root, scene, view, step) {
    const detailed = view.scale >= SMALLEST_TEXT_SCALE || scene.nodes.length <= FEW_NODES;
    Object.assign(this, {scene, view, step, detailed, paths: new Map()});
    const group = svgElement(root, 'g', {transform: `scale(${view.scale})`});
    [this.under, this.over] = [svgElement(group, 'g', {}), svgElement(group, 'g', {})];
  }

  /** `focus` is the rectangle to light, if any. */
  draw(focus) {
    const {scene, step} = this;
    for (const [id, box] of scene.boxes) if (box.since <= step) this.box(box, id);
    for (const edge of scene.edges) if (edge.since <= step) this.edge(edge);
    for (const node of scene.nodes) if (node.since <= step) this.node(node);
    for (const table of scene.trace.tables) this.table(table);
    const lit = focus && this.inView(focus);
    if (lit) this.highlight(lit);
    for (const [style, d] of this.paths) svgElement(this.under, 'path', {class: style, d});
  }

  inView(rect) {
    const {x, y, w, h} = this.scene.place(rect);
    const at = {x: x - this.view.x, y: y - this.view.y, w, h};
    return at.x + w >= 0 && at.y + h >= 0 && at.x <= this.view.w && at.y <= this.view.h ? at : null;
  }

  /** Level and upright lines are cut off just outside the view: browsers dash the whole of a long line. */
  clamped([x, y]) {
    return [Math.max(-20, Math.min(x, this.view.w + 20)), Math.max(-20, Math.min(y, this.view.h + 20))];
  }

  path(style, d) {
    const key = this.detailed || style === 'blot' ? style : 'hairline';
    this.paths.set(key, (this.paths.get(key) || '') + d);
  }

  outline(style, {x, y, w, h}) {
    const [[left, top], [right, bottom]] = [this.clamped([x, y]), this.clamped([x + w, y + h])];
    const border = left > -20 || top > -20 || right < this.view.w + 20 || bottom < this.view.h + 20;
    if (border) this.path(style, `M${left},${top}H${right}V${bottom}H${left}Z`);
  }

  rect(parent, {x, y, w, h}, attributes) {
    return svgElement(parent, 'rect', {x, y, width: w, height: h, ...attributes});
  }

  highlight({x, y, w, h}) {
    this.rect(this.under, {x: x - 5, y: y - 2, w: w + 10, h: h + 4}, {class: 'current', rx: 6});
  }

  label(label, withMarks = true) {
    const at = this.detailed && this.inView(label);
    if (!at) return;
    for (const {size, spans} of label.lines) {
      const text = svgElement(this.over, 'text', {x: at.x, y: at.y + 0.97 * size, 'font-size': size});
      for (const [words, style] of spans) {
        if (withMarks || !style.startsWith('mark')) svgElement(text, 'tspan', {class: style}, words);
      }
      at.y += 1.25 * size;
    }
  }

  box(box, id) {
    const at = this.inView(box);
    if (!at) return;
    this.outline(box.bold ? 'bold' : 'thin', at);
    const title = this.detailed && this.inView(box.label);
    if (!title) return;
    this.label(box.label);
    const note = (x, y, size, words) => svgElement(this.over, 'text', {x, y, 'font-size': size}, words);
    note(title.x + title.w + 4, title.y + 13.5, 14, box.hidden ? '⊞' : '⊟');
    if (box.hidden) note(title.x, at.y + at.h - 14, 14, `${box.hidden} hidden`);
    const handle = box.hidden ? at : {...at, w: title.w + 36, h: title.h + 8};
    this.rect(this.over, handle, {class: 'handle', 'data-box': id});
  }

  node(node) {
    const at = this.inView(node);
    if (!at) return;
    if (!this.detailed) return this.outline('blot', at);
    const layer = node.border?.endsWith('shaded') ? this.under : this.over;
    if (node.border) this.rect(layer, at, {class: node.border, rx: 8});
    this.label(node.label, node.settled <= this.step);
  }

  edge(edge) {
    const {scene, view} = this;
    const points = edge.points.map(([x, y]) => [scene.x(x) - view.x, scene.y(y) - view.y]);
    this.label(edge.label);
    const beyond = test => points.every(test);
    if (beyond(([x]) => x < 0) || beyond(([x]) => x > view.w) ||
        beyond(([, y]) => y < 0) || beyond(([, y]) => y > view.h)) return;
    const line = edge.curved ? points : points.map(point => this.clamped(point));
    this.path(edge.link, `M${line[0]}${edge.curved ? 'C' : 'L'}${line.slice(1).join(' ')}`);
    if (!this.detailed) return;
    const [[x, y], [fromX, fromY]] = edge.backwards ? points : points.reverse();
    const length = Math.hypot(x - fromX, y - fromY) || 1;
    const [dx, dy] = [(x - fromX) / length, (y - fromY) / length];
    const barb = side => [x - 9 * dx + side * dy, y - 9 * dy - side * dx];
    this.path(`head ${edge.link}`, `M${x},${y}L${barb(3.6)} ${barb(-3.6)}Z`);
  }

  table(table) {
    this.label(table.label);
    for (const row of table.rows) {
      if (row.since > this.step) continue;
      for (const cell of row.cells) this.label(cell);
      const rule = this.inView({x: table.x, y: row.rule, w: table.w, h: 0});
      if (rule) this.path('thin', `M${rule.x},${rule.y}h${rule.w}`);
    }
  }
}

/** The camera. While `fitted`, it goes on showing the whole scene as that or the window changes. */
class Canvas {
  constructor(svg) {
    Object.assign(this, {svg, x: 0, y: 0, scale: 1, fitted: true});
  }

  view() {
    const {width, height} = this.svg.getBoundingClientRect();
    return {x: this.x, y: this.y, w: width / this.scale, h: height / this.scale, scale: this.scale};
  }

  fittingScale({w, h}) {
    const {width, height} = this.svg.getBoundingClientRect();
    return Math.max(Math.min((width - 2 * FIT_MARGIN) / w, (height - 2 * FIT_MARGIN) / h, LARGEST_FIT), 1e-9);
  }

  /** Shows all, or the top left corner of a large picture that would be too small to read. */
  begin({bounds, nodes}) {
    if (nodes.length <= FEW_NODES || this.fittingScale(bounds) >= READABLE_SCALE) return;
    Object.assign(this, {x: bounds.x - FIT_MARGIN, y: bounds.y - FIT_MARGIN, scale: 1, fitted: false});
  }

  /** Pans, if need be, to bring a rectangle well into view. */
  reveal({x, y, w, h}) {
    const view = this.view();
    if (x < view.x || x + w > view.x + view.w) this.x = x - Math.max(view.w - w, 0) / 2;
    if (y < view.y || y + h > view.y + view.h) this.y = y - Math.max(view.h - h, 0) / 2;
  }

  /** By screen pixels. */
  pan(dx, dy) {
    Object.assign(this, {x: this.x + dx / this.scale, y: this.y + dy / this.scale, fitted: false});
  }

  /** Keeps the point that is (x, y) pixels from the corner where it is. */
  zoom({bounds}, factor, x, y) {
    this.pan(x, y);
    this.scale = Math.max(Math.min(this.scale * factor, 8), this.fittingScale(bounds) / 2);
    this.pan(-x, -y);
  }

  draw(scene, step, focus) {
    if (this.fitted) {
      const {x, y, w, h} = scene.bounds;
      this.scale = this.fittingScale(scene.bounds);
      const view = this.view();
      [this.x, this.y] = [x + (w - view.w) / 2, y + (h - view.h) / 2];
    }
    const picture = document.createDocumentFragment();
    new Frame(picture, scene, this.view(), step).draw(focus);
    this.svg.replaceChildren(picture);
  }
}
