// The menus of options. Their values are the engine's own.
import {byId, element} from './dom';
import {DEFAULT_SECONDS} from './engine';
import type {Options} from './protocol';

interface Menu {
  option: string;
  label: string;
  /** The id of the element that holds it. */
  place: string;
  /** What it shows while the option is not set. */
  usual: string;
  /** For an option that takes a number, those that the menu offers. A link or a lesson may set any other. */
  numbers?: string[];
}

const MENUS: Menu[] = [
  {option: 'semantics', label: 'Semantics', place: 'main-options', usual: 'default'},
  {option: 'mode', label: 'Mode', place: 'main-options', usual: 'default'},
  {option: 'procedure', label: 'Procedure', place: 'main-options', usual: 'auto'},
  {option: 'co3', label: 'Rule co3', place: 'main-options', usual: 'dung'},
  {option: 'domain', label: 'Domain', place: 'main-options', usual: 'open-first'},
  {option: 'answers', label: 'Answers (0 is all)', place: 'more-options', usual: '1', numbers: ['10', '0']},
  {option: 'minimal', label: 'Only minimal', place: 'more-options', usual: 'off'},
  {option: 'reasons', label: 'Reasons (0 is all)', place: 'more-options', usual: '1', numbers: ['3', '0']},
  {option: 'full', label: 'Leave nothing out', place: 'more-options', usual: 'off'},
  {option: 'loop-check', label: 'Loop check', place: 'more-options', usual: 'ancestor'},
  {option: 'max-depth', label: 'Depth limit', place: 'more-options', usual: 'default', numbers: ['5', '8', '20']},
  {option: 'time-limit', label: 'Seconds', place: 'more-options', usual: DEFAULT_SECONDS, numbers: ['1', '60', '600']},
  {option: 'extension', label: 'Check for an extension', place: 'more-options', usual: 'off'},
  {option: 'format', label: 'Language', place: 'more-options', usual: 'auto'},
  {option: 'view', label: 'View', place: 'picture-options', usual: 'auto'},
];

export class OptionMenus {
  private readonly menus = new Map<string, Menu & {select: HTMLSelectElement}>();

  constructor(choices: Record<string, string[]>, onChange: (option: string) => void) {
    for (const menu of MENUS) {
      const {option, label, place, usual, numbers} = menu;
      const values = new Set([usual, ...numbers ?? choices[option] ?? []]);
      const select = element('select', '', ...Array.from(values, value => new Option(value)));
      select.name = option;
      select.addEventListener('change', () => onChange(option));
      byId(place, HTMLElement).append(element('label', '', element('span', '', label), select));
      this.menus.set(option, {...menu, select});
    }
  }

  /** Those that are not as usual. */
  get(): Options {
    const set = [...this.menus].filter(([, {select, usual}]) => select.value !== usual);
    return Object.fromEntries(set.map(([option, {select}]) => [option, select.value]));
  }

  /** Returns the options that no menu has, or not with that value. */
  set(options: Options): string[] {
    for (const [option, {select, usual, numbers}] of this.menus) {
      const value = options[option] ?? usual;
      select.value = value;
      if (select.selectedIndex >= 0) continue;
      if (numbers && /^\d+(\.\d+)?$/.test(value)) select.add(new Option(value, value, false, true));
      else select.value = usual;
    }
    const more = byId('more', HTMLDetailsElement);
    more.open = [...this.menus.values()].some(({select, usual}) => select.value !== usual && more.contains(select));
    return Object.keys(options).filter(option => this.menus.get(option)?.select.value !== options[option]);
  }
}
