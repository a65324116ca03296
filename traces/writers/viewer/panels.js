// The text around the picture. Users' text only ever goes into text nodes.
/* exported Panels */
'use strict';

const MOST_HYPOTHESES = 12;
const MOST_CLAUSES = 400;  // of a longer program, the page around the current clause is listed

function htmlElement(parent, name, text) {
  const element = parent.appendChild(document.createElement(name));
  element.textContent = text;
  return element;
}

class Panels {
  /** `guess` takes a rule that the class proposes, and tells whether it is the right one. */
  constructor(byId, trace, guess) {
    this.byId = byId;
    this.trace = trace;
    this.guess = guess;
    this.rules = [...new Set(trace.steps.slice(1).map(({rule}) => rule))].filter(rule => rule).sort();
    byId('title').textContent = trace.title;
    byId('caption').textContent = trace.caption;
    for (const {spans} of trace.legend.lines) {
      for (const [words, style] of spans) htmlElement(byId('legend'), 'span', words).className = style;
    }
    byId('toggle-program').hidden = trace.clauses.length === 0;
    byId('program').hidden = trace.clauses.length === 0 || matchMedia('(max-width: 700px)').matches;
    byId('stepping').hidden = byId('quiz').hidden = trace.steps.length === 0;
    byId('slider').max = trace.steps.length;
    this.listClauses(0);
  }

  listClauses(first) {
    const {byId} = this;
    byId('program').replaceChildren();
    this.listed = new Map();
    let file = null;
    this.trace.clauses.slice(first, first + MOST_CLAUSES).forEach((clause, i) => {
      if (clause.file !== file) htmlElement(byId('program'), 'h2', clause.file || 'added by the reduction');
      file = clause.file;
      const element = htmlElement(byId('program'), 'p', clause.text);
      element.dataset.line = clause.line || '';
      this.listed.set(first + i, element);
    });
    const unlisted = this.trace.clauses.length - this.listed.size;
    if (unlisted > 0) htmlElement(byId('program'), 'h2', `and ${unlisted} more, listed when used`);
  }

  lightClause(clause) {
    if (this.lit) this.lit.removeAttribute('aria-current');
    if (clause < 0) return;
    if (!this.listed.has(clause)) this.listClauses(clause - clause % MOST_CLAUSES);
    this.lit = this.listed.get(clause);
    this.lit.setAttribute('aria-current', 'true');
    if (this.lit.offsetParent) this.lit.scrollIntoView({block: 'nearest'});
  }

  hypotheses(set) {
    const members = [];
    for (let at = set; at >= 0; at = this.trace.sets[at].rest) members.push(this.trace.sets[at].added);
    const older = members.splice(MOST_HYPOTHESES).length;
    if (older > 0) members.push(`… ${older} more`);
    return `H = {${members.reverse().join(', ')}}`;
  }

  offerRules() {
    const {byId} = this;
    byId('choices').replaceChildren();
    for (const rule of this.rules) {
      const button = htmlElement(byId('choices'), 'button', rule);
      button.addEventListener('click', () => (button.disabled = !this.guess(rule)));
    }
  }

  /** Steps count from 1. The verdict is kept back until the last. */
  show(number, asking) {
    const {byId} = this;
    const {steps, nodes, usesH, caption} = this.trace;
    const step = steps[number - 1];
    if (!step) return;
    byId('caption').textContent = number === steps.length ? caption : '';
    byId('slider').value = number;
    byId('count').textContent = `step ${number} of ${steps.length}`;
    byId('question').hidden = !asking;
    byId('told').hidden = asking;
    if (asking) this.offerRules();
    byId('rule').textContent = step.rule;
    byId('sentence').textContent = step.sentence;
    byId('goal').textContent = step.node < 0 || asking ? '' : nodes[step.node].goal;
    byId('hypotheses').textContent = usesH ? this.hypotheses(step.set) : '';
    this.lightClause(asking ? -1 : step.clause);
  }
}
