// Links that carry a program, a query and options, in the part of the address that no server sees.
//
// Version 1 is `#program=P&query=Q&semantics=stable`, with percent-encoded values. A long one is instead `#v=1&z=Z`,
// where Z is the same text, deflated and in base 64. A link without `v` is of version 1.
import {type Action, asAction, type Work} from './content';
import {VERSION} from './storage';

const LONGEST_PLAIN = 2000;
const LARGEST_UNPACKED = 20 << 20;

/** Says so if browsers or mail programs may not pass on a link of this length. */
export function warningFor(link: string): string {
  const advice = 'Save the program, and send the file instead.';
  if (link.length > 1_000_000) return `This link is too long for browsers to open. ${advice}`;
  return link.length > 32_000 ? `This link is too long for some browsers and mail programs. ${advice}` : '';
}

export class DamagedLink extends Error {}

async function through(bytes: BlobPart, stream: GenericTransformStream): Promise<Blob> {
  const reader = new Blob([bytes]).stream().pipeThrough<Uint8Array<ArrayBuffer>>(stream).getReader();
  const parts: BlobPart[] = [];
  for (let size = 0, next = await reader.read(); !next.done; next = await reader.read()) {
    parts.push(next.value);
    size += next.value.length;
    if (size > LARGEST_UNPACKED) throw new DamagedLink('its program is too large');
  }
  return new Blob(parts);
}

async function packed(text: string): Promise<string> {
  const bytes = new Uint8Array(await (await through(text, new CompressionStream('deflate'))).arrayBuffer());
  const base64 = btoa(Array.from(bytes, byte => String.fromCharCode(byte)).join(''));
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

async function unpacked(text: string): Promise<string> {
  const bytes = Uint8Array.from(atob(text.replaceAll('-', '+').replaceAll('_', '/')), c => c.charCodeAt(0));
  return (await through(bytes, new DecompressionStream('deflate'))).text();
}

/** Unlike URLSearchParams, this keeps a `+`, and refuses a broken escape. */
function fieldsOf(text: string): Map<string, string> {
  return new Map(text.split('&').filter(field => field).map(field => {
    const split = field.includes('=') ? field.indexOf('=') : field.length;
    return [field.slice(0, split), decodeURIComponent(field.slice(split + 1))];
  }));
}

/** Mail programs tend to end a link at a bracket or a full stop, so those are escaped too. */
function encoded(text: string): string {
  const wellFormed = new TextDecoder().decode(new TextEncoder().encode(text));
  return encodeURIComponent(wellFormed).replace(/[().!'*]/g, c => `%${c.charCodeAt(0).toString(16).toUpperCase()}`);
}

export async function fragmentFor({name, program, query, options}: Work, action: Action): Promise<string> {
  // With the length first, a link that has been cut short can be told from a shorter program.
  const fields = {...options, ...action === 'ask' ? {} : {action}, name, query, program};
  const rest = Object.entries(fields).map(([key, value]) => `${key}=${encoded(value)}`);
  const text = [`length=${program.length}`, ...rest].join('&');
  return `#v=${VERSION}&${text.length <= LONGEST_PLAIN ? text : `z=${await packed(text)}`}`;
}

/** Throws DamagedLink. */
export async function readFragment(fragment: string): Promise<{work?: Work; action: Action; page?: string}> {
  let fields: Map<string, string>;
  try {
    fields = fieldsOf(fragment.replace(/^#/, ''));
    if ((fields.get('v') ?? '1') !== String(VERSION)) throw new DamagedLink('it is for a later version of this page');
    if (fields.has('z')) fields = fieldsOf(await unpacked(fields.get('z') ?? ''));
  } catch (error) {
    throw error instanceof DamagedLink ? error : new DamagedLink('a part of it is missing or has been changed');
  }
  fields.delete('v');
  const {program, query = '', name = 'link.lp', length, page, action, ...options} = Object.fromEntries(fields);
  if (length !== undefined && Number(length) !== program?.length) throw new DamagedLink('it has been cut short');
  if (program === undefined && page === undefined) throw new DamagedLink('it has no program');
  return {work: program === undefined ? undefined : {name, program, query, options}, action: asAction(action), page};
}
