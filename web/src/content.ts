// The examples and the course, as tools/content.ts gathers them from examples/ and docs/.
import type {Options, Verdict} from './protocol';

/** A program, with what is asked of it. */
export interface Work {
  name: string;
  program: string;
  query: string;
  options: Options;
}

/** Each button, with the command of the prompt that does the same. */
export const COMMANDS = {
  ask: '', why: 'why', step: 'step', play: 'play', compare: 'compare', extensions: 'extensions', check: 'check',
  abduced: 'abduced', conflicts: 'conflicts', diagnose: 'ask',
} as const;
export type Action = keyof typeof COMMANDS;
export const ACTIONS = Object.keys(COMMANDS) as Action[];

export function takesQuery(action: Action): boolean {
  return action !== 'extensions' && action !== 'conflicts';
}

export function asAction(name: unknown): Action {
  return ACTIONS.find(one => one === name) ?? 'ask';
}

/** One line of a session in the course, with the program and the options as they are at that line. */
export interface Demonstration {
  work: Work;
  action: Action;
}

export interface Exercise {
  /** What the student starts from. */
  work: Work;
  /** The right answer, if the exercise asks a question. */
  answer?: string;
  /** Otherwise it asks for a program, which must give these verdicts. */
  trials: {action: Action; query: string; options: Options; verdict: Verdict}[];
}

export interface Content {
  examples: {group: string; title: string; work: Work}[];
  /** HTML, by its path below docs/. A `data-run` or `data-exercise` in it is an index into the lists below. */
  pages: Record<string, string>;
  demonstrations: Demonstration[];
  exercises: Exercise[];
}
