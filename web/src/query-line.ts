// The `?-` line: ↑ and ↓ go through its history, and Tab completes a name that has been begun.
import {read, write} from './storage';

const LONGEST_HISTORY = 100;

export class QueryLine {
  /** How far back the line is in the history, and what was typed before that. */
  private back = 0;
  private unsent = '';
  private history = QueryLine.storedHistory();

  constructor(readonly input: HTMLInputElement, private readonly names: () => string[]) {
    input.addEventListener('input', () => (this.back = 0));
    input.addEventListener('keydown', event => {
      if (event.key === 'ArrowUp' || event.key === 'ArrowDown') this.recall(event.key === 'ArrowUp' ? 1 : -1);
      else if (event.key !== 'Tab' || event.shiftKey || !this.complete()) return;
      event.preventDefault();
    });
  }

  private static storedHistory(): string[] {
    const queries = read('history')?.queries;
    return Array.isArray(queries) ? queries.filter(one => typeof one === 'string') : [];
  }

  remember(query: string): void {
    this.history = [query, ...this.history.filter(one => one !== query)].slice(0, LONGEST_HISTORY);
    this.back = 0;
    write('history', {queries: this.history});
  }

  private recall(direction: number): void {
    if (this.back === 0) this.unsent = this.input.value;
    const queries = [this.unsent, ...this.history.filter(one => one !== this.unsent)];
    this.back = Math.min(Math.max(this.back + direction, 0), queries.length - 1);
    this.input.value = queries[this.back] ?? '';
  }

  /** False if there is nothing to add, so that Tab can move on as usual. */
  private complete(): boolean {
    const end = this.input.selectionStart ?? 0;
    const word = /[\p{L}\p{N}_]+$/u.exec(this.input.value.slice(0, end))?.[0];
    if (!word || end !== this.input.selectionEnd) return false;
    const matches = this.names().filter(name => name.startsWith(word));
    let common = matches[0] ?? '';
    while (!matches.every(name => name.startsWith(common))) common = common.slice(0, -1);
    if (common.length <= word.length) return false;
    this.input.setRangeText(common.slice(word.length), end, end, 'end');
    return true;
  }
}
