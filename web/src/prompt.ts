// The lines of the command's prompt that the page understands, so that a session from the course can be typed in.
import {type Action, ACTIONS, COMMANDS} from './content';

export type PromptLine =
  | {kind: 'question'; action: Action; query: string}
  | {kind: 'set'; option: string; value: string}
  | {kind: 'next' | 'help'}
  | {kind: 'other'; name: string; rest: string};

/** An option with the name and the value that its menu has. */
export function asInMenus(option: string, value: string): {option: string; value: string} {
  const name = option === 's' ? 'semantics' : option === 'n' ? 'answers' : option;
  return {option: name, value: value === 'grounded' ? 'well-founded' : value};
}

export function readPromptLine(text: string): PromptLine {
  const [, name, rest = ''] = /^(?::([a-z-]+)(?:\s+|$))?([^]*)$/.exec(text.trim()) ?? [];
  if (name === undefined) return rest === ';' ? {kind: 'next'} : {kind: 'question', action: 'ask', query: rest};
  const action = ACTIONS.find(one => COMMANDS[one] === name.replace(/^why-not$/, 'why'));
  if (action) return {kind: 'question', action, query: rest};
  const [option = '', value = 'on'] = rest.split(/\s+/);
  if (name === 'set') return {kind: 'set', ...asInMenus(option, value)};
  return name === 'help' ? {kind: 'help'} : {kind: 'other', name, rest};
}
