// What the page and library/service.cpp say to each other. The results are those of `abduce --json`.

/** Options of the command line, such as {semantics: 'stable'}. */
export type Options = Record<string, string>;

/** What has a reply, and may have a picture. A count of 0 asks for all. */
export type Question =
  | {command: 'ask'; goal: string; count: number}
  | {command: 'extensions'; count: number}
  | {command: 'compare'; goal: string}
  | {command: 'check'; goal: string} & ({hypotheses: string} | {abduced: string})
  | {command: 'conflicts'; count: number}
  | {command: 'diagnose'; goal: string; replies: boolean[]; why?: boolean}
  | {command: 'play'; goal: string; moves: number[]; hint?: boolean};

export type Command =
  | Question
  | {command: 'describe' | 'analyze' | 'transform'}
  | {command: 'draw'; of: Question; format: string};
/** Where the service may read files, `files` can name some, with or without a `program`. */
export type Request = Command & {program: string; options: Options};

export interface Diagnostic {
  severity: 'error' | 'warning' | 'note';
  message: string;
  file: string;
  /** Both count from 1, and the column counts code points. They are 0 if the message has no place. */
  line: number;
  column: number;
}

/** The name that the editor's text has in diagnostics and pictures. */
export const PROGRAM_FILE = 'program';

export type Verdict = 'yes' | 'no' | 'unknown';

export interface Outcome {
  verdict: Verdict;
  reason?: string;
  detail?: string;
  domain?: 'named' | 'open';
  truth?: string;
  undefined?: Record<string, string>[];
  vacuous?: boolean;
  cost?: number[];
}

export interface Extension {
  true: string[];
  undefined: string[];
  hypotheses: string[];
  cost?: number[];
}

export interface Answer {
  bindings: Record<string, string>;
  hypotheses: string[];
  /** Those that the abduced atoms do not imply. */
  other_hypotheses: string[];
  abduced: string[];
  admissible: boolean | null;
  finding?: string;
  constraints?: string[];
  instance?: {bindings: Record<string, string>; abduced: string[]};
}

export interface Results {
  ask: Outcome & {
    semantics: string;
    mode: string;
    procedure: string;
    exhausted: boolean;
    answers: Answer[];
    remarks: string[];
    counterexample?: Extension;
    explanation?: string[];
  };
  extensions: {extensions: Extension[]; exhausted: boolean; semantics: string; reason?: string};
  compare: {comparison: {name: string; credulous: Outcome; skeptical: Outcome}[]};
  check: {
    verdict: Verdict;
    admissible: boolean | null;
    derives_goal: boolean | null;
    reasons: string[];
    extension?: boolean;
    explains?: boolean;
    lacks?: string[];
  };
  conflicts: {conflicts: string[][]; constraints?: string[][]; exhausted: boolean; reason?: string; domain?: string};
  /** It has an ending once there is no question. */
  diagnose: {question: string; reason?: string[]; ending?: Results['ask']};
  play: {question: string; options: string[]; won: boolean; hint?: {canWin: Verdict; movesAgo: number}};
  describe: {names: string[]; queries: string[]; choices: Record<string, string[]>};
  analyze: {consequence: string; witnesses: Record<string, string>};
  transform: string;
  draw: string;
}

/** It has no result if there was an error, or if it was stopped. */
export interface Reply<Result> {
  result?: Result;
  stopped?: {reason: string; detail: string};
  diagnostics: Diagnostic[];
  milliseconds?: number;
}
