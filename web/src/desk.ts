// What is open: the program, the query and the options, and where they are kept.
import type {Action, Work} from './content';
import {announce, byId, withdrawNotice} from './dom';
import {type Draft, Drafts} from './drafts';
import {Editor} from './editor';
import {OptionMenus} from './options';
import {readPromptLine} from './prompt';
import {QueryLine} from './query-line';
import {Workbench} from './workbench';

export class Desk {
  readonly drafts = new Drafts();
  private readonly editor = new Editor(byId('editor', HTMLElement), () => this.edited(), () => this.submit());
  readonly workbench = new Workbench(this.editor);
  private readonly line = new QueryLine(byId('query', HTMLInputElement), () => this.editor.names);
  private readonly menus: OptionMenus;
  private name = '';
  action: Action = 'ask';

  /** `choices` has the values of each option. */
  constructor(choices: Record<string, string[]>) {
    this.menus = new OptionMenus(choices, option => {
      if (option !== 'view') return this.run(this.action);
      this.drafts.touch(this.work(), this.action);
      void this.workbench.changeView(this.menus.get().view);
    });
    this.line.input.addEventListener('input', () => this.drafts.touch(this.work(), this.action));
  }

  program(): string {
    return this.editor.text;
  }

  work(): Work {
    return {name: this.name, program: this.editor.text, query: this.line.input.value, options: this.menus.get()};
  }

  /** False if the user would rather keep a text that could not be stored. */
  open(work: Work, action: Action, draft?: Draft): boolean {
    if (this.drafts.isAtRisk && !confirm('Your changes are not saved. Open another program anyway?')) return false;
    this.name = work.name;
    this.editor.text = work.program;
    this.line.input.value = work.query;
    this.setOptions(work.options);
    this.action = action;
    this.drafts.switchTo(this.work(), action, draft);
    this.showName();
    void this.workbench.run(action, this.work());
    if (work.program === '') this.editor.focus();
    return true;
  }

  /** Does what the line says, which may be a command of the prompt. */
  submit(): void {
    const {input} = this.line;
    const isHelp = /^help\.?$/.test(input.value.trim()) && !this.editor.names.includes('help');
    const line = readPromptLine(isHelp ? ':help' : input.value);
    input.value = line.kind === 'question' ? line.query : line.kind === 'other' ? input.value : this.workbench.query;
    if (line.kind === 'question') this.run(line.action);
    else if (line.kind === 'next') void this.workbench.more();
    else if (line.kind === 'set') this.setOptions({...this.menus.get(), [line.option]: line.value});
    else if (line.kind === 'other') announce(`The page has no :${line.name}. Use the editor and the buttons instead.`);
    else byId('manual', HTMLButtonElement).click();
  }

  run(action: Action): void {
    const work = this.work();
    if (work.query.trim() !== '') this.line.remember(work.query);
    if (!this.drafts.isAtRisk) withdrawNotice();
    forgetLink();
    this.action = action;
    this.drafts.touch(work, action);
    void this.workbench.run(action, work);
  }

  /** The next answer, if the line still has the query that was asked. */
  next(): void {
    if (this.line.input.value.trim() === this.workbench.query.trim()) void this.workbench.more();
    else this.submit();
  }

  rename(): void {
    const name = prompt('The name of this program', this.name)?.trim();
    if (!name) return;
    this.name = name;
    this.edited();
  }

  private setOptions(options: Work['options']): void {
    const refused = this.menus.set(options);
    if (refused.length > 0) announce(`These options cannot be set, and are left out: ${refused.join(', ')}`);
  }

  /** Makes what is open a draft, as a change to it would. */
  edited(): void {
    this.drafts.save(this.work(), this.action);
    forgetLink();
    this.showName();
    this.workbench.noteEdit();
  }

  showName(): void {
    byId('name', HTMLElement).textContent = this.name + (this.drafts.openKey ? ', kept under Examples and drafts' : '');
  }
}

/** Or a reload would open the link again, in place of what is open now. */
export function forgetLink(): void {
  if (location.hash) history.replaceState(null, '', location.pathname + location.search);
}
