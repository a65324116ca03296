// Follows a transcript from the docs, to find the program and the options at each of its lines.
import {readFileSync} from 'node:fs';
import {basename, join} from 'node:path';
import type {Action, Work} from '../src/content';
import {asInMenus, readPromptLine} from '../src/prompt';

export interface Line {
  text: string;
  /** What it asks, if the page can ask that. */
  asks?: {action: Action; work: Work};
}

const COMMANDS: Record<string, Action | undefined> =
  {query: 'ask', extensions: 'extensions', compare: 'compare', conflicts: 'conflicts'};
const SWITCHES = ['minimal', 'explain', 'json', 'extension', 'beamer', 'full'];
/** The page has a button, or no use, for these. */
const NOT_OPTIONS = ['trace', 'json', 'explain', 'q', 'hypotheses', 'abduced'];

class Session {
  private work: Work = {name: 'program.lp', program: '', query: '', options: {}};
  /** As it was before any change at the prompt. */
  start = this.work;

  constructor(private readonly root: string) {}

  follow(text: string): Line['asks'] {
    if (text.startsWith('$ abduce')) return this.command(text);
    if (!text.startsWith('?- ')) return undefined;
    const line = readPromptLine(text.slice(3));
    if (line.kind === 'set') this.set(line);
    if (line.kind === 'other') this.edit(line.name, line.rest);
    if (line.kind !== 'question' || /^\?- (help|listing|make|trace|notrace)\b/.test(text)) return undefined;
    return {action: line.action, work: {...this.work, query: line.query}};
  }

  private edit(command: string, clause: string): void {
    const {program} = this.work;
    if (command === 'add') this.work = {...this.work, program: `${program}${clause}\n`};
    if (command !== 'drop') return;
    if (!program.includes(clause)) throw new Error(`${this.work.name} does not have ${clause}`);
    this.work = {...this.work, program: program.replace(clause, '')};
  }

  private set({option, value}: {option: string; value: string}): void {
    if (!NOT_OPTIONS.includes(option)) this.work = {...this.work, options: {...this.work.options, [option]: value}};
  }

  private command(text: string): Line['asks'] {
    const words = Array.from(text.matchAll(/'([^']*)'|\S+/g), match => match[1] ?? match[0]).slice(2);
    const action = words.includes('--explain') ? 'why' : COMMANDS[words[0] ?? ''];
    this.work = {name: 'program.lp', program: '', query: '', options: {}};
    for (let word = words.shift(); word !== undefined; word = words.shift()) {
      const option = word.replace(/^--?/, '');
      if (word.startsWith('examples/')) {
        this.work = {...this.work, name: basename(word), program: readFileSync(join(this.root, word), 'utf8')};
      } else if (option !== word) {
        const value = SWITCHES.includes(option) ? 'on' : words.shift() ?? '';
        if (option === 'q') this.work = {...this.work, query: value};
        this.set(asInMenus(option, value));
      }
    }
    this.start = {...this.work, query: '', options: {}};
    return action && {action, work: this.work};
  }
}

export function readSession(root: string, transcript: string): {start: Work; lines: Line[]} {
  const session = new Session(root);
  const lines = transcript.split('\n').map(text => ({text, asks: session.follow(text)}));
  return {start: session.start, lines};
}
