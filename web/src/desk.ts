// What is open: the program, the query and the options, and where they are kept.
import type {Action, Work} from './content';
import {announce, byId} from './dom';
import {type Draft, Drafts} from './drafts';
import {Editor} from './editor';
import {OptionMenus} from './options';
import {QueryLine} from './query-line';
import {Workbench} from './workbench';

export class Desk {
  readonly drafts = new Drafts();
  private readonly editor = new Editor(byId('editor', HTMLElement), () => this.edited(), () => this.run('ask'));
  readonly workbench = new Workbench(this.editor);
  private readonly line = new QueryLine(byId('query', HTMLInputElement), () => this.editor.names);
  private readonly menus: OptionMenus;
  private name = '';
  private action: Action = 'ask';

  /** `choices` has the values of each option. */
  constructor(choices: Record<string, string[]>) {
    this.menus = new OptionMenus(choices, option => {
      if (option !== 'view') return this.run(this.action);
      this.drafts.touch(this.work());
      void this.workbench.changeView(this.menus.get().view);
    });
    this.line.input.addEventListener('input', () => this.drafts.touch(this.work()));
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
    const refused = this.menus.set(work.options);
    if (refused.length > 0) announce(`These options cannot be set, and are left out: ${refused.join(', ')}`);
    this.drafts.switchTo(this.work(), draft);
    this.showName();
    this.action = action;
    void this.workbench.run(action, this.work());
    return true;
  }

  run(action: Action): void {
    const work = this.work();
    if (work.query.trim() !== '') this.line.remember(work.query);
    this.drafts.touch(work);
    this.action = action;
    void this.workbench.run(action, work);
  }

  /** Makes what is open a draft, as a change to it would. */
  edited(): void {
    this.drafts.save(this.work());
    forgetLink();
    this.showName();
    this.workbench.noteEdit();
  }

  showName(): void {
    byId('name', HTMLElement).textContent = this.name + (this.drafts.openKey ? ' (your draft)' : '');
  }
}

/** Or a reload would open the link again, in place of what is open now. */
export function forgetLink(): void {
  if (location.hash) history.replaceState(null, '', location.pathname + location.search);
}
