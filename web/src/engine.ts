// The engine in a worker. Whatever goes wrong there, a request gets a reply, and the next one gets a fresh worker.
import workerScript from 'built:worker';
import type {Reply, Request, Results} from './protocol';

const MEMORY_LIMIT_MB = 1024;
export const DEFAULT_SECONDS = '10';
/** A worker cannot give memory back, so one that has grown past this is replaced. */
const LARGEST_KEPT_WORKER = 512 << 20;

let compiled: Promise<WebAssembly.Module> | undefined;
const scriptAddress = URL.createObjectURL(new Blob([workerScript], {type: 'text/javascript'}));

async function compile(): Promise<WebAssembly.Module> {
  const text = atob(ABDUCE_ENGINE);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; ++i) bytes[i] = text.charCodeAt(i);
  return WebAssembly.compile(bytes);
}

function stopped(reason: string, detail: string): Reply<never> {
  return {stopped: {reason, detail}, diagnostics: []};
}

export class Engine {
  private worker?: Worker;
  private settle?: (reply: Reply<never>) => void;

  /** Ends the request under way, if there is one. */
  stop(reply = stopped('interrupted', 'stopped on request')): void {
    if (!this.settle) return;
    this.discardWorker();
    this.settle(reply);
  }

  /** One request, in a worker that ends with it. */
  static async once<Asked extends Request>(request: Asked): Promise<Reply<Results[Asked['command']]>> {
    const engine = new Engine();
    const reply = await engine.call(request);
    engine.discardWorker();
    return reply;
  }

  /** A request that is still under way is stopped. */
  call<Asked extends Request>(request: Asked): Promise<Reply<Results[Asked['command']]>> {
    this.stop();
    const seconds = request.options['time-limit'] ?? DEFAULT_SECONDS;
    const options = {...request.options, 'time-limit': seconds, 'memory-limit': String(MEMORY_LIMIT_MB)};
    return new Promise(resolve => {
      // The engine keeps the limit itself, for each of a request's three phases. This is for when it cannot.
      const overdue = stopped('time-limit', `reached the limit of ${seconds} s`);
      const watchdog = setTimeout(() => this.stop(overdue), (3 * Number(seconds) + 5) * 1000);
      const settle = (reply: Reply<never>) => {
        clearTimeout(watchdog);
        this.settle = undefined;
        resolve(reply);
      };
      this.settle = settle;
      (compiled ??= compile()).then(module => {
        if (this.settle === settle) this.workerFor(module).postMessage(JSON.stringify({...request, options}));
      }).catch((error: unknown) => {
        this.stop(stopped('engine-failed', `this browser cannot run the engine: ${String(error)}`));
      });
    });
  }

  private workerFor(module: WebAssembly.Module): Worker {
    if (this.worker) return this.worker;
    const worker = new Worker(scriptAddress);
    worker.onmessage = ({data}: MessageEvent<{reply: string; milliseconds: number; bytes: number}>) => {
      if (this.worker !== worker) return;
      if (data.bytes > LARGEST_KEPT_WORKER) this.discardWorker();
      this.settle?.({...JSON.parse(data.reply) as Reply<never>, milliseconds: data.milliseconds});
    };
    worker.onerror = event => {
      event.preventDefault();
      if (this.worker !== worker) return;
      this.discardWorker();
      this.settle?.(stopped('engine-failed', `the engine has failed, and will start anew: ${event.message}`));
    };
    worker.postMessage(module);
    return this.worker = worker;
  }

  private discardWorker(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }
}
