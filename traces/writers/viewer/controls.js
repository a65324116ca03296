// The viewer's state, and the keys, buttons and pointer that change it.
/* global Scene, Canvas, Panels */
/* exported mountViewer */
'use strict';

const PAN_PIXELS = 120;
const ZOOM_FACTOR = 1.3;

class Viewer {
  constructor(byId, trace, onStep) {
    Object.assign(this, {byId, onStep});
    this.layouts = trace.upright ? [trace, {...trace, ...trace.upright}] : [trace];
    this.folded = new Set();
    this.panels = new Panels(byId, trace, rule => this.guess(rule));
    this.canvas = new Canvas(byId('canvas'));
    this.chooseLayout();
    this.canvas.begin(this.scene);
    this.step = 0;
    this.quizzing = false;
    this.asking = false;  // the class has been asked for the next step, and has not seen it yet
  }

  /** Of the wide and the upright layout, the one that fills the window better. */
  chooseLayout() {
    const scenes = this.layouts.map(layout => new Scene(layout, this.folded));
    const [wide, upright] = scenes.map(scene => this.canvas.fittingScale(scene.bounds));
    this.scene = scenes[upright > 1.15 * wide ? 1 : 0];
    this.trace = this.scene.trace;
  }

  /** What the step is about. While the class is asked, it is the goal that the next step starts from. */
  focus() {
    const {steps, edges} = this.trace;
    if (!this.asking) return this.step > 0 && this.scene.focusOf(steps[this.step - 1]);
    const next = steps[this.step];
    const node = next.edge >= 0 ? edges[next.edge].from : next.node;
    return node >= 0 && this.trace.nodes[node].since <= this.step && this.scene.focusOf({node, row: -1});
  }

  draw() {
    this.canvas.draw(this.scene, this.step, this.focus());
  }

  resize() {
    if (this.canvas.fitted && this.layouts.length > 1) this.chooseLayout();
    this.draw();
  }

  goTo(step, asking = false) {
    this.step = Math.min(Math.max(step, 1), this.trace.steps.length);
    this.asking = asking && this.step < this.trace.steps.length;
    this.panels.show(this.step, this.asking);
    const shown = this.asking ? undefined : this.trace.steps[this.step - 1];
    this.onStep(shown && this.trace.clauses[shown.clause], this.step === this.trace.steps.length);
    const focus = this.focus();
    if (focus && !this.canvas.fitted) this.canvas.reveal(this.scene.place(focus));
  }

  toggleQuiz() {
    this.quizzing = !this.quizzing;
    this.byId('quiz').setAttribute('aria-pressed', this.quizzing);
    this.goTo(this.step, this.quizzing);
  }

  /** Whether the rule is that of the next step, which is then shown. */
  guess(rule) {
    if (rule !== this.trace.steps[this.step].rule) return false;
    this.goTo(this.step + 1);
    this.draw();
    return true;
  }

  nodeAt(step) {
    return step >= 1 && step <= this.trace.steps.length ? this.trace.steps[step - 1].node : -1;
  }

  /** A folded box counts as one step. */
  move(direction) {
    if (direction > 0 ? this.quizzing && !this.asking : this.asking) return this.goTo(this.step, direction > 0);
    const cover = this.scene.coverOf(this.nodeAt(this.step));
    let step = this.step + direction;
    while (cover >= 0 && this.scene.coverOf(this.nodeAt(step)) === cover) step += direction;
    this.goTo(step);
  }

  /** The box's corner stays where it is on the screen. */
  toggleFold(box) {
    const before = this.scene.place(this.trace.boxes[box]);
    if (!this.folded.delete(box)) this.folded.add(box);
    this.scene = new Scene(this.trace, this.folded);
    const after = this.scene.place(this.trace.boxes[box]);
    this.canvas.x += after.x - before.x;
    this.canvas.y += after.y - before.y;
  }

  toggleCurrentFold() {
    const node = this.nodeAt(this.step);
    if (node < 0 || this.trace.nodes[node].box < 0) return;
    this.toggleFold(this.scene.coverOf(node) >= 0 ? this.scene.coverOf(node) : this.trace.nodes[node].box);
    this.goTo(this.step);
  }

  unfoldAll() {
    this.folded.clear();
    this.scene = new Scene(this.trace, this.folded);
    this.goTo(this.step);
  }

  zoom(factor) {
    const {width, height} = this.byId('canvas').getBoundingClientRect();
    this.canvas.zoom(this.scene, factor, width / 2, height / 2);
    this.goTo(this.step, this.asking);
  }
}

/** Each has its keys, and a button if the page has one of that id. */
function commandsOf(viewer) {
  const {byId} = viewer;
  const pan = (dx, dy) => () => viewer.canvas.pan(dx * PAN_PIXELS, dy * PAN_PIXELS);
  return [
    {id: 'forward', keys: ['ArrowRight', 'PageDown'], run: () => viewer.move(1)},
    {id: 'back', keys: ['ArrowLeft', 'PageUp'], run: () => viewer.move(-1)},
    {id: 'first', keys: ['Home'], run: () => viewer.goTo(1)},
    {id: 'last', keys: ['End'], run: () => viewer.goTo(Infinity)},
    {id: 'zoom-in', keys: ['+', '='], run: () => viewer.zoom(ZOOM_FACTOR)},
    {id: 'zoom-out', keys: ['-'], run: () => viewer.zoom(1 / ZOOM_FACTOR)},
    {id: 'fit', keys: ['0'], run: () => (viewer.canvas.fitted = true)},
    {id: 'toggle-program', keys: ['p'], run: () => byId('program').toggleAttribute('hidden')},
    {id: 'quiz', keys: ['q'], run: () => viewer.toggleQuiz()},
    {id: 'theme', keys: ['t'], run: () => document.documentElement.classList.toggle('dark')},
    {id: 'help', keys: ['?'], run: () => byId('keys').showModal()},
    {keys: ['f'], run: () => viewer.toggleCurrentFold()},
    {keys: ['u'], run: () => viewer.unfoldAll()},
    {keys: ['Shift+ArrowLeft'], run: pan(-1, 0)},
    {keys: ['Shift+ArrowRight'], run: pan(1, 0)},
    {keys: ['Shift+ArrowUp'], run: pan(0, -1)},
    {keys: ['Shift+ArrowDown'], run: pan(0, 1)},
  ];
}

function bindCommands(viewer, keyboard) {
  const {byId} = viewer;
  const commands = commandsOf(viewer);
  const perform = command => {
    command.run();
    viewer.draw();
  };
  for (const command of commands) {
    if (command.id) byId(command.id).addEventListener('click', () => perform(command));
  }
  keyboard.addEventListener('keydown', event => {
    if (event.ctrlKey || event.metaKey || event.altKey || byId('keys').open) return;
    const shift = event.shiftKey ? 'Shift+' : '';
    const key = event.key.length === 1 ? event.key.toLowerCase() : shift + event.key;
    const isStep = key === 'Enter' && event.target === byId('viewer');  // as at the prompt; on a button it presses that
    const command = commands.find(({id, keys}) => keys.includes(key) || (isStep && id === 'forward'));
    if (!command) return;
    event.preventDefault();
    perform(command);
  });
  const slider = byId('slider');
  slider.addEventListener('input', () => perform({run: () => viewer.goTo(slider.valueAsNumber)}));
}

/** One pointer pans, or folds a box with a click. Two fingers zoom. */
function bindPointer(viewer) {
  const svg = viewer.byId('canvas');
  const presses = new Map();
  const zoomAt = (factor, x, y) => {
    const {left, top} = svg.getBoundingClientRect();
    viewer.canvas.zoom(viewer.scene, factor, x - left, y - top);
  };
  svg.addEventListener('pointerdown', event => {
    if (event.button !== 0) return;
    presses.set(event.pointerId, {x: event.clientX, y: event.clientY, box: event.target.dataset.box, dragged: false});
    svg.setPointerCapture(event.pointerId);
  });
  svg.addEventListener('pointermove', ({pointerId, clientX: x, clientY: y}) => {
    const press = presses.get(pointerId);
    if (!press || (!press.dragged && Math.hypot(x - press.x, y - press.y) < 4)) return;
    const other = [...presses.values()].find(one => one !== press);
    const span = from => Math.max(Math.hypot(from.x - other.x, from.y - other.y), 1);
    if (other) zoomAt(span({x, y}) / span(press), other.x, other.y);
    else viewer.canvas.pan(press.x - x, press.y - y);
    presses.set(pointerId, {x, y, dragged: true});
    viewer.draw();
  });
  svg.addEventListener('pointerup', ({pointerId}) => {
    const press = presses.get(pointerId);
    if (press && press.box !== undefined && presses.size === 1) viewer.toggleFold(Number(press.box));
    presses.delete(pointerId);
    viewer.draw();
  });
  svg.addEventListener('pointercancel', ({pointerId}) => presses.delete(pointerId));
  svg.addEventListener('wheel', event => {
    event.preventDefault();
    zoomAt(ZOOM_FACTOR ** -Math.max(-1, Math.min(event.deltaY / 100, 1)), event.clientX, event.clientY);
    viewer.draw();
  }, {passive: false});
}

/**
 * Brings viewer.html to life within `root`, a document or a shadow root. The keys are those that reach `keyboard`.
 * `onStep` hears of each step's clause, and of whether the step is the last.
 */
function mountViewer(root, trace, keyboard, onStep) {
  const viewer = new Viewer(id => root.getElementById(id), trace, onStep);
  bindCommands(viewer, keyboard);
  bindPointer(viewer);
  const observer = new ResizeObserver(() => viewer.resize());
  observer.observe(viewer.byId('canvas'));
  return {
    show(step) {
      viewer.goTo(step);
      viewer.draw();
    },
    close: () => observer.disconnect(),
  };
}
