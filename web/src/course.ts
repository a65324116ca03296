// The pane with the course and the manual. Their sessions run, and their exercises check themselves.
import content from 'built:content';
import type {Action, Exercise, Work} from './content';
import {button, byId, element} from './dom';
import {Engine} from './engine';
import type {Verdict} from './protocol';
import {manner} from './replies';
import {read, write} from './storage';
import {failure, questionFor} from './workbench';

export const CONTENTS = 'course/README.md';

export interface Desk {
  open(work: Work, action: Action): void;
  program(): string;
}

/** The members of a list in a fixed order. Spaces, braces around it and a full stop make no difference. */
function members(text: string): string {
  const found = [''];
  let depth = 0;
  const bare = text.trim().replace(/\.$/, '').replace(/^\{(.*)\}$/, '$1');
  for (const c of bare.replace(/\b(yes|no|(co|ab)\d)\b/gi, word => word.toLowerCase())) {
    depth += Number(c === '(') - Number(c === ')');
    found.push(c === ',' && depth === 0 ? '' : (found.pop() ?? '') + c.trim());
  }
  return String([...new Set(found)].sort());
}

export class Course {
  private readonly pane = byId('course', HTMLElement);
  private readonly article = byId('lesson', HTMLElement);
  private readonly engine = new Engine();
  /** The pages that have been shown, with the student's answers, and how far each was read. */
  private readonly visited = new Map<string, {nodes: Node[]; scrolled: number}>();
  /** The pages that Back returns to. The last one is being shown. */
  private readonly trail: string[] = [];

  constructor(private readonly desk: Desk) {
    this.article.addEventListener('click', event => {
      const target = (event.target as HTMLElement).closest<HTMLElement>('[data-page], [data-run]');
      if (!target) return;
      event.preventDefault();
      const demonstration = content.demonstrations[Number(target.dataset.run)];
      if (demonstration) desk.open(demonstration.work, demonstration.action);
      else this.show(target.dataset.page ?? CONTENTS, target.dataset.anchor);
    });
    this.article.addEventListener('scroll', () => this.noteScrolling());
  }

  /** Opens the page that this tab had open before a reload. */
  resume(): void {
    const page = read('course', 'sessionStorage')?.page;
    if (typeof page === 'string') this.show(page);
  }

  toggle(): void {
    if (this.isOpen) this.setOpen(false);
    else this.show(this.trail.at(-1) ?? CONTENTS);
  }

  back(): void {
    this.trail.pop();
    this.show(this.trail.at(-1) ?? CONTENTS);
  }

  private get isOpen(): boolean {
    return !this.pane.hidden;
  }

  /** False if there is no such page. */
  show(page: string, anchor?: string): boolean {
    if (!Object.hasOwn(content.pages, page)) return false;
    if (this.trail.at(-1) !== page) this.trail.push(page);
    const visit = this.visited.get(page) ?? {nodes: this.nodesOf(page), scrolled: 0};
    this.visited.set(page, visit);
    this.article.replaceChildren(...visit.nodes);
    this.setOpen(true);
    this.article.scrollTop = visit.scrolled;
    this.article.focus();
    if (anchor) this.article.querySelector(`[data-heading="${anchor}"]`)?.scrollIntoView();
    byId('course-back', HTMLButtonElement).disabled = this.trail.length < 2;
    return true;
  }

  private nodesOf(page: string): Node[] {
    const holder = element('div', '');
    holder.innerHTML = content.pages[page] ?? '';  // built from the project's own docs
    for (const place of holder.querySelectorAll<HTMLElement>('[data-exercise]')) {
      const exercise = content.exercises[Number(place.dataset.exercise)];
      if (exercise) place.append(...this.controlsFor(exercise));
    }
    return [...holder.childNodes];
  }

  private noteScrolling(): void {
    const visit = this.visited.get(this.trail.at(-1) ?? '');
    if (visit && this.isOpen) visit.scrolled = this.article.scrollTop;
  }

  private setOpen(isOpen: boolean): void {
    this.pane.hidden = !isOpen;
    byId('toggle-course', HTMLButtonElement).setAttribute('aria-pressed', String(isOpen));
    write('course', {page: isOpen ? this.trail.at(-1) : undefined}, 'sessionStorage');
  }

  private controlsFor(exercise: Exercise): HTMLElement[] {
    const mark = element('p', 'mark');
    mark.role = 'status';
    const say = (isRight: boolean, why: string) =>
      mark.replaceChildren(element('b', isRight ? 'yes' : 'no', isRight ? '✓ Right.' : '✗ Not yet.'), ` ${why}`);
    const start = button('Open the program', () => this.desk.open(exercise.work, 'ask'));
    const {answer} = exercise;
    if (answer === undefined) {
      return [start, button('Check my program', async () => {
        const fault = await this.firstFault(exercise, this.desk.program());
        say(fault === undefined, fault ?? '');
      }), mark];
    }
    const input = element('input', '');
    Object.assign(input, {ariaLabel: 'Your answer', placeholder: 'your answer', autocapitalize: 'off'});
    input.spellcheck = false;
    const form = element('form', '', input, element('button', '', 'Check'));
    form.addEventListener('submit', event => {
      event.preventDefault();
      say(members(input.value) === members(answer), '');
    });
    return [...exercise.work.program ? [start] : [], form, mark];
  }

  private async firstFault({trials}: Exercise, program: string): Promise<string | undefined> {
    for (const {action, query, options, verdict} of trials) {
      const reply = await this.engine.call({...questionFor(action, query, options), program, options});
      const found = (reply.result as {verdict: Verdict} | undefined)?.verdict;
      if (found === undefined) return `Your program cannot be asked ${query}: ${failure(reply)}`;
      const subject = action === 'check' ? `Checking ${query}` : `?- ${query}`;
      if (found === verdict) continue;
      return `${subject}${manner(options) && ` (with ${manner(options)})`} should give ${verdict}, but gives ${found}.`;
    }
    return undefined;
  }
}
