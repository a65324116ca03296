// The modules that tools/build.ts makes.

declare module 'built:content' {
  const content: import('./content').Content;
  export default content;
}

/** The worker's script, as text. A page that is opened from disk cannot start a worker from a file. */
declare module 'built:worker' {
  const script: string;
  export default script;
}

/** What Emscripten has written. */
declare module 'built:engine' {
  export interface Instance {
    HEAPU8: Uint8Array;
    _malloc(size: number): number;
    _free(address: number): void;
    _abduce_reply(request: number): number;
  }
  type Instantiate = (imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void) => object;
  export default function start(settings: {instantiateWasm: Instantiate}): Promise<Instance>;
}

/** traces/writers/viewer/, which is also the viewer of `.html` traces. */
declare module 'built:viewer' {
  export interface Mounted {
    show(step: number): void;
    close(): void;
  }
  export type OnStep = (clause: {file: string; line: number} | undefined, isLast: boolean) => void;
  export const markup: string;
  export function mountViewer(root: ShadowRoot, trace: unknown, keyboard: EventTarget, onStep: OnStep): Mounted;
}

/** The engine in base 64. It comes from a script of its own, since a page on disk cannot fetch a file. */
declare const ABDUCE_ENGINE: string;
