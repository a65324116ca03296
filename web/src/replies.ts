// The engine's replies, as parts of the page.
import {type Action, COMMANDS, takesQuery} from './content';
import {button, element} from './dom';
import type {Answer, Diagnostic, Extension, Options, Outcome, Results} from './protocol';
import {PROGRAM_FILE} from './protocol';

const MOST_LISTED = 200;
const LONGEST_TEXT = 5000;
const NAMED_ONLY = 'This covers only the individuals that the program names.';

const cut = (text: string) => text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
const remark = (text: string) => element('p', 'remark', text);
const equations = (bindings: Record<string, string>) => Object.entries(bindings).map(pair => pair.join(' = '));
const instanceText = (bindings: Record<string, string>) =>
  Object.keys(bindings).length > 1 ? `(${equations(bindings).join(', ')})` : equations(bindings).join();

/** Options as a phrase, such as `co3 ek89, max-depth 8`. */
export function manner(options: Options): string {
  return Object.entries(options).map(pair => pair.join(' ')).join(', ');
}

/** What a reply is the reply to, as it would be typed at the prompt. */
export function headingParts(action: Action, query: string, options: Options): HTMLElement[] {
  const line = action === 'ask' ? query : `:${COMMANDS[action]}${takesQuery(action) ? ` ${query}` : ''}`;
  if (line.trim() === '') return [];
  return [element('code', '', `?- ${cut(line)}`), element('span', '', manner(options) && ` with ${manner(options)}`)];
}

function verdict(word: string, rest = ''): HTMLElement {
  return element('p', 'verdict', element('b', word, word), rest && ' ', element('code', '', cut(rest)));
}

/** Nothing for an empty list. */
function listed(label: string, items: string[] = []): HTMLElement[] {
  if (items.length === 0) return [];
  const more = items.length > MOST_LISTED ? `, and ${items.length - MOST_LISTED} more` : '';
  const text = cut(items.slice(0, MOST_LISTED).join(', ')) + more;
  return [element('p', 'list', element('span', '', `${label}: `), element('code', '', text))];
}

function extensionParts(one: Extension): HTMLElement[] {
  return [
    ...listed('true', one.true.length > 0 ? one.true : ['nothing']),
    ...listed('undefined', one.undefined),
    ...listed('hypotheses', one.hypotheses),
    ...listed('cost', one.cost?.map(String)),
  ];
}

function answerParts(answer: Answer, isFull: boolean): HTMLElement[] {
  const shown = (one: Pick<Answer, 'bindings' | 'abduced'>) => [...equations(one.bindings), ...one.abduced];
  const general = new Set(shown(answer));
  const example = answer.instance ? shown(answer.instance).filter(one => !general.has(one)) : [];
  return [
    verdict('yes', equations(answer.bindings).join(', ')),
    ...listed('abduced', answer.abduced),
    ...listed('hypotheses', isFull ? answer.hypotheses : answer.other_hypotheses),
    ...listed('where', answer.constraints),
    ...listed('for example', example),
    ...answer.admissible === false ? [element('p', 'error', `This is NOT admissible: ${answer.finding ?? ''}`)] : [],
  ];
}

/** Each line is indented as the engine has it. */
function explanation(lines: string[]): HTMLElement {
  return element('div', 'explanation', ...lines.map(line => {
    const paragraph = element('p', '', line.trimStart());
    paragraph.style.marginLeft = `${(line.length - line.trimStart().length) * 0.45}em`;
    return paragraph;
  }));
}

export function askParts(reply: Results['ask'], isFull: boolean): HTMLElement[] {
  const parts = reply.answers.map(answer => element('div', 'answer', ...answerParts(answer, isFull)));
  const remarks = [...reply.remarks];
  if (reply.answers.length === 0) parts.push(element('div', '', verdict(reply.verdict)));
  else if (reply.exhausted) remarks.unshift('There are no more answers.');
  if (reply.reason) remarks.unshift(`${reply.answers.length > 0 ? 'There may be more: ' : ''}${reply.detail ?? ''}`);
  if (reply.vacuous) remarks.push('It holds vacuously, since there is no extension.');
  // An answer shows for itself whether it has such individuals.
  const isPlain = reply.domain === 'open' && reply.verdict === 'yes' && reply.mode !== 'skeptical';
  if (reply.domain && reply.verdict !== 'unknown' && (isFull || !isPlain)) {
    remarks.push(reply.domain === 'open' ? 'This takes in individuals that the program does not name.' : NAMED_ONLY);
  }
  return [
    ...parts,
    ...listed('cost', reply.counterexample ? [] : reply.cost?.map(String)),
    ...listed('truth', reply.truth ? [reply.truth] : []),
    ...listed('undefined', reply.undefined?.map(instanceText)),
    ...reply.counterexample ? [element('h3', '', 'Counterexample'), ...extensionParts(reply.counterexample)] : [],
    ...remarks.map(remark),
    remark(`${reply.semantics}, ${reply.mode}, by ${reply.procedure}`),
    ...reply.explanation ? [explanation(reply.explanation)] : [],
  ];
}

/** The first line of a listing. */
function summary(count: number, what: string, {exhausted, reason}: {exhausted: boolean; reason?: string}): HTMLElement {
  const counted = `${count || 'No'} ${what}${count === 1 ? '' : 's'}`;
  return element('p', 'verdict', reason ? `The search stopped (${reason}). ${counted} had been found.` :
    exhausted ? counted : `${counted}; there may be more`);
}

export function extensionsParts(found: Results['extensions']): HTMLElement[] {
  return [
    summary(found.extensions.length, `${found.semantics} extension`, found),
    ...found.extensions.flatMap((one, i) => [element('h3', '', `Extension ${i + 1}`), ...extensionParts(one)]),
  ];
}

export function conflictsParts(found: Results['conflicts']): HTMLElement[] {
  return [
    summary(found.conflicts.length, 'minimal conflict', found),
    ...found.conflicts.map((atoms, i) => element('div', 'answer',
      ...listed('conflict', [`{${atoms.join(', ')}}`]), ...listed('where', found.constraints?.[i]))),
    ...found.domain === 'named' ? [remark(NAMED_ONLY)] : [],
  ];
}

export function compareParts({comparison}: Results['compare']): HTMLElement[] {
  const cell = ({verdict: word, reason, truth, vacuous}: Outcome) => {
    const why = word === 'unknown' ? reason : truth === 'undefined' ? truth : vacuous ? 'no extension' : undefined;
    return element('td', '', element('b', word, word), why ? ` (${why})` : '');
  };
  return [element('table', '',
    element('tr', '', ...['semantics', 'credulous', 'skeptical'].map(head => element('th', '', head))),
    ...comparison.map(row =>
      element('tr', '', element('td', '', row.name), cell(row.credulous), cell(row.skeptical))))];
}

export function checkParts(found: Results['check']): HTMLElement[] {
  const lines = [...found.reasons];
  if (found.extension === undefined && found.admissible !== null) {
    lines.unshift(`The set is ${found.admissible ? '' : 'not '}admissible.`);
  }
  if (found.explains) lines.unshift('The set is an explanation.');
  if (found.derives_goal !== null) lines.push(`It ${found.derives_goal ? 'derives' : 'does not derive'} the goal.`);
  return [verdict(found.verdict), ...lines.map(line => element('p', '', line)),
    ...listed('that would also take', found.lacks)];
}

export interface Player {
  moves: number;
  choose(option: number): void;
  undo(): void;
  hint(): void;
}

function hintText({canWin, movesAgo}: NonNullable<Results['play']['hint']>): string {
  if (canWin === 'yes') return 'This position can still be won.';
  if (canWin === 'unknown') return 'The search cannot tell whether this position can be won.';
  if (movesAgo === 0) return 'No position can be won: the query has no derivation.';
  return `This position cannot be won. It could ${movesAgo} move${movesAgo === 1 ? '' : 's'} ago.`;
}

export function playParts({question, options, won, hint}: Results['play'], player: Player): HTMLElement[] {
  const ending = player.moves > 0 ? (won ? 'You win.' : 'This line is lost.') :
    `There was no choice to make: ${won ? 'the derivation succeeds by itself' : 'the query has no derivation'}.`;
  const tools = [
    ...player.moves > 0 ? [button('Undo', () => player.undo())] : [],
    ...won ? [] : [button('Hint', () => player.hint())],
  ];
  return [
    element('p', 'verdict', options.length > 0 ? question : ending),
    element('div', 'moves', ...options.map((option, i) => button(option, () => player.choose(i)))),
    element('p', 'tools', ...tools),
    ...hint ? [remark(hintText(hint))] : [],
  ];
}

export interface Witness {
  replies: number;
  reply(isTrue: boolean): void;
  undo(): void;
  why(): void;
}

export function dialogueParts(found: Results['diagnose'], isFull: boolean, witness: Witness): HTMLElement[] {
  const undo = witness.replies > 0 ? [button('Undo', () => witness.undo())] : [];
  if (found.ending) return [...askParts(found.ending, isFull), element('p', 'tools', ...undo)];
  return [
    element('p', 'verdict', element('code', '', `${cut(found.question)}?`)),
    element('p', 'tools', button('Yes', () => witness.reply(true)), button('No', () => witness.reply(false)),
      button('Why do you ask?', () => witness.why()), ...undo),
    ...found.reason ?
      [remark('It is part of a smallest explanation that fits your replies:'), explanation(found.reason)] : [],
  ];
}

export function stoppedParts({reason, detail}: {reason: string; detail: string}): HTMLElement[] {
  return [verdict('unknown', `(${reason})`), remark(detail)];
}

export function diagnosticParts(diagnostics: Diagnostic[], goTo: (place: Diagnostic) => void): HTMLElement[] {
  return diagnostics.map(one => {
    const place = one.file === PROGRAM_FILE && one.line > 0 ? button(`line ${one.line}`, () => goTo(one)) :
      one.line > 0 ? `in the ${one.file}, at column ${one.column}` : '';
    return element('p', one.severity, element('b', '', one.severity), place && ' ', place, `: ${one.message}`);
  });
}
