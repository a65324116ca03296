// Puts questions to the engine, and shows their replies and pictures.
import {type Action, takesQuery, type Work} from './content';
import {announce, byId, download, element} from './dom';
import type {Editor} from './editor';
import {Engine} from './engine';
import {asPng, Picture} from './picture';
import {type Options, PROGRAM_FILE, type Question, type Reply, type Results} from './protocol';
import * as parts from './replies';

const MOST_AT_A_TIME = 50;

function answersAtATime({answers = '1'}: Options): number {
  return Number(answers) || MOST_AT_A_TIME;
}

/** A question, with all that it was asked of. */
interface Asked {
  program: string;
  options: Options;
  question: Question;
  /** The reply is kept back until the stepper reaches the last step. */
  steps: boolean;
}

export function questionFor(action: Action, query: string, options: Options): Question {
  if (action === 'extensions' || action === 'conflicts') return {command: action, count: MOST_AT_A_TIME};
  if (action === 'compare') return {command: action, goal: query};
  if (action === 'play') return {command: action, goal: query, moves: []};
  if (action === 'diagnose') return {command: action, goal: query, replies: []};
  const [set = '', goal = ''] = query.split('?-');
  if (action === 'check') return {command: action, hypotheses: set, goal: goal.trim()};
  if (action === 'abduced') return {command: 'check', abduced: set, goal: goal.trim()};
  return {command: 'ask', goal: query, count: answersAtATime(options)};
}

export class Workbench {
  private readonly engine = new Engine();
  private readonly picture = new Picture(byId('picture', HTMLElement));
  private readonly output = byId('reply', HTMLElement);
  private readonly next = byId('next', HTMLButtonElement);
  private readonly heading = byId('asked', HTMLElement);
  private asked?: Asked;
  /** The line as it was last asked. */
  query = '';

  constructor(private readonly editor: Editor) {}

  async run(action: Action, {program, query, options}: Work): Promise<void> {
    this.query = query;
    this.heading.replaceChildren(...parts.headingParts(action, query, options));
    if (query.trim() === '' && takesQuery(action) && action !== 'check' && action !== 'abduced') {
      this.asked = undefined;
      this.engine.stop();
      this.setBusy(false);
      this.next.disabled = true;
      this.output.replaceChildren(element('p', 'remark', 'Type a query after ?- and press Return.'));
      return this.picture.clear('The picture of a query appears here.');
    }
    const own = action === 'why' ? {...options, explain: 'on'} : options;
    const question = questionFor(action, query, options);
    await this.pose({program, options: own, question, steps: action === 'step'});
  }

  /** The next answer, or the next extensions. */
  async more(): Promise<void> {
    if (!this.asked || !('count' in this.asked.question) || this.next.disabled) return;
    const {question, options} = this.asked;
    const count = question.count + (question.command === 'ask' ? answersAtATime(options) : MOST_AT_A_TIME);
    await this.pose({...this.asked, question: {...question, count}, steps: false});
    const firstNew = this.output.querySelectorAll<HTMLElement>('.answer, h3')[question.count];
    this.output.scrollTop = firstNew?.offsetTop ?? this.output.scrollHeight;
  }

  stop(): void {
    this.engine.stop();
  }

  /** Draws the last question again in another view. */
  async changeView(view = 'auto'): Promise<void> {
    if (this.asked) await this.pose({...this.asked, options: {...this.asked.options, view}});
  }

  /** The reply and the picture are then about an earlier text. */
  noteEdit(): void {
    document.body.classList.toggle('stale', this.asked !== undefined && this.asked.program !== this.editor.text);
  }

  async export(kind: string, stem: string): Promise<void> {
    const asked = this.asked;
    if (!asked || !this.hasPicture(asked)) return announce('There is no picture to export. Ask a query first.');
    const format = kind === 'png' ? 'svg' : kind === 'beamer' ? 'tex' : kind;
    this.setBusy(true);
    const options = {...asked.options, beamer: kind === 'beamer' ? 'on' : 'off'};
    const reply = await this.draw({...asked, options}, format);
    if (this.asked === asked) this.setBusy(false);
    try {
      if (reply.result === undefined) throw new Error(failure(reply));
      if (kind === 'png') download(`${stem}.png`, await asPng(reply.result));
      else download(`${stem}.${format}`, new Blob([reply.result]));
    } catch (error) {
      announce(`The picture was not exported: ${(error as Error).message}`);
    }
  }

  private hasPicture({question}: Asked): boolean {
    return ['ask', 'extensions', 'play'].includes(question.command);
  }

  private setBusy(isBusy: boolean): void {
    this.output.setAttribute('aria-busy', String(isBusy));
    byId('stop', HTMLButtonElement).disabled = !isBusy;
  }

  private draw({program, options, question}: Asked, format: string): Promise<Reply<string>> {
    return this.engine.call({command: 'draw', of: question, format, program, options});
  }

  /** A later question overtakes this one, which then changes nothing. */
  private async pose(asked: Asked): Promise<void> {
    this.asked = asked;
    this.setBusy(true);
    this.noteEdit();
    const wasPlaying = this.output.contains(document.activeElement);
    const reply = await this.engine.call({...asked.question, program: asked.program, options: asked.options});
    if (this.asked !== asked) return;
    const shown = [
      ...reply.stopped ? parts.stoppedParts(reply.stopped) : this.partsOf(asked, reply.result),
      ...parts.diagnosticParts(reply.diagnostics, place => this.editor.goTo(place)),
    ];
    const result = reply.result as {exhausted?: boolean; reason?: string} | undefined;
    const isOver = result?.exhausted !== false || result.reason !== undefined;
    if (isOver && document.activeElement === this.next) this.output.focus({preventScroll: true});
    this.next.disabled = isOver;
    this.output.dataset.milliseconds = String(reply.milliseconds);
    const reveal = () => this.output.replaceChildren(...shown);
    if (asked.steps) this.output.replaceChildren(element('p', 'remark', 'The verdict appears at the last step.'));
    else reveal();
    this.output.scrollTop = 0;
    if (wasPlaying) (this.output.querySelector('button') ?? this.output).focus({preventScroll: true});
    this.editor.lightClause(undefined);
    const isDrawn = result !== undefined && this.hasPicture(asked) && await this.showPicture(asked, reveal);
    if (this.asked !== asked) return;
    if (!isDrawn && asked.steps) reveal();
    if (result === undefined || !this.hasPicture(asked)) this.picture.clear('This reply has no picture.');
    this.setBusy(false);
  }

  private async showPicture(asked: Asked, reveal: () => void): Promise<boolean> {
    const drawn = await this.draw(asked, 'viewer');
    if (this.asked !== asked) return false;
    if (drawn.result === undefined) {
      this.picture.clear(`There is no picture: ${failure(drawn)}.`);
      return false;
    }
    this.picture.show(drawn.result, asked.steps ? 1 : Infinity, (clause, isLast) => {
      const isCurrent = clause?.file === PROGRAM_FILE && !document.body.classList.contains('stale');
      this.editor.lightClause(isCurrent ? clause.line : undefined);
      if (asked.steps && isLast && this.asked === asked) reveal();
    });
    if (asked.steps) this.picture.focus();
    return true;
  }

  private partsOf(asked: Asked, result: Results[Question['command']] | undefined): HTMLElement[] {
    const {question} = asked;
    if (result === undefined) return [];
    const isFull = asked.options.full === 'on';
    if (question.command === 'ask') return parts.askParts(result as Results['ask'], isFull);
    if (question.command === 'conflicts') return parts.conflictsParts(result as Results['conflicts']);
    if (question.command === 'extensions') return parts.extensionsParts(result as Results['extensions']);
    if (question.command === 'compare') return parts.compareParts(result as Results['compare']);
    if (question.command === 'check') return parts.checkParts(result as Results['check']);
    if (question.command === 'diagnose') {
      const go = (replies: boolean[], why = false) => void this.pose({...asked, question: {...question, replies, why}});
      return parts.dialogueParts(result as Results['diagnose'], isFull, {
        replies: question.replies.length,
        reply: isTrue => go([...question.replies, isTrue]),
        undo: () => go(question.replies.slice(0, -1)),
        why: () => go(question.replies, true),
      });
    }
    const play = (moves: number[], hint = false) => void this.pose({...asked, question: {...question, moves, hint}});
    return parts.playParts(result as Results['play'], {
      moves: question.moves.length,
      choose: option => play([...question.moves, option]),
      undo: () => play(question.moves.slice(0, -1)),
      hint: () => play(question.moves, true),
    });
  }
}

/** Why a reply has no result. */
export function failure({stopped, diagnostics}: Reply<unknown>): string {
  return stopped?.detail ?? diagnostics.find(({severity}) => severity === 'error')?.message ?? '';
}
