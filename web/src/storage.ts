// What the browser keeps for the page. Each record says its version, and one of a later version is left alone.
import type {Work} from './content';

export const VERSION = 1;

export type Fields = Record<string, unknown>;

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Only the parts that a Work should have. Undefined if any of them is missing or of the wrong type. */
export function asWork(value: unknown): Work | undefined {
  if (!isFields(value)) return undefined;
  const {name, program, query, options} = value;
  if (typeof name !== 'string' || typeof program !== 'string' || typeof query !== 'string') return undefined;
  if (!isFields(options) || !Object.values(options).every(one => typeof one === 'string')) return undefined;
  return {name, program, query, options: options as Work['options']};
}

type Area = 'localStorage' | 'sessionStorage';

// A browser may refuse any use of its storage, even a look at it.

export function read(key: string, area: Area = 'localStorage'): Fields | undefined {
  try {
    const record: unknown = JSON.parse(window[area].getItem(`abduce.${key}`) ?? 'null');
    return isFields(record) && record.version === VERSION ? record : undefined;
  } catch {
    return undefined;
  }
}

/** Without a record, the key is removed. False if the browser refuses. */
export function write(key: string, record: Fields | undefined, area: Area = 'localStorage'): boolean {
  try {
    if (record) window[area].setItem(`abduce.${key}`, JSON.stringify({version: VERSION, ...record}));
    else window[area].removeItem(`abduce.${key}`);
    return true;
  } catch {
    return false;
  }
}

export function keys(prefix: string): string[] {
  try {
    return Object.keys(localStorage).filter(key => key.startsWith(`abduce.${prefix}`)).map(key => key.slice(7));
  } catch {
    return [];
  }
}
