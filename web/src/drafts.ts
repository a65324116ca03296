// The user's own programs. Whatever is opened becomes a new draft at its first change, so opening destroys nothing.
import {type Action, asAction, type Work} from './content';
import {announce} from './dom';
import {asWork, keys, read, write} from './storage';

export interface Draft {
  key: string;
  saved: number;
  work: Work;
}

function draftAt(key: string): Draft | undefined {
  const record = read(key);
  const work = asWork(record?.work);
  return work && typeof record?.saved === 'number' ? {key, saved: record.saved, work} : undefined;
}

export class Drafts {
  /** The draft that is open, as this tab last saw it. */
  private open?: Draft;
  /** The text in the editor is nowhere else. */
  isAtRisk = false;

  /** The newest first. */
  all(): Draft[] {
    return keys('draft.').flatMap(key => draftAt(key) ?? []).sort((a, b) => b.saved - a.saved);
  }

  get openKey(): string | undefined {
    return this.open?.key;
  }

  /** What this tab had open before a reload, or else what any tab had open last. */
  resume(): {work: Work; action: Action; draft?: Draft} | undefined {
    const last = read('open', 'sessionStorage') ?? read('open');
    const draft = typeof last?.draft === 'string' ? draftAt(last.draft) : undefined;
    const work = draft?.work ?? asWork(last?.work);
    return work && {work, action: asAction(last?.action), draft};
  }

  switchTo(work: Work, action: Action, draft?: Draft): void {
    this.open = draft;
    this.isAtRisk = false;
    this.remember(work, action);
  }

  /** For a change of the query or the options, which makes no new draft. */
  touch(work: Work, action: Action): void {
    if (this.open) this.save(work, action);
    else this.remember(work, action);
  }

  save(work: Work, action: Action): void {
    // If another tab has changed the draft in the meantime, both versions are kept.
    const own = this.open && draftAt(this.open.key)?.saved === this.open.saved ? this.open : undefined;
    const saved = Math.max(Date.now(), (own?.saved ?? 0) + 1);
    const key = own?.key ?? `draft.${saved}.${Math.random().toString(36).slice(2)}`;
    const isKept = write(key, {saved, work});
    if (!isKept && !this.isAtRisk) announce('This browser cannot keep your draft. Use Save, so as not to lose it.');
    this.isAtRisk = !isKept;
    if (isKept) this.open = {key, saved, work};
    this.remember(work, action);
  }

  remove(key: string): void {
    write(key, undefined);
    if (this.open?.key === key) this.open = undefined;
  }

  private remember(work: Work, action: Action): void {
    const record = this.open ? {draft: this.open.key, action} : {work, action};
    write('open', record, 'sessionStorage');
    write('open', record);
  }
}
