// Runs the engine off the page's thread. The first message is the compiled module, and each later one a request.
import start, {type Instance} from 'built:engine';

let engine: Promise<Instance> | undefined;

function replyTo(instance: Instance, request: string): string {
  const bytes = new TextEncoder().encode(request + '\0');
  const address = instance._malloc(bytes.length);
  if (address === 0) throw new Error('the program is too large');
  instance.HEAPU8.set(bytes, address);
  const reply = instance._abduce_reply(address);
  instance._free(address);
  return new TextDecoder().decode(instance.HEAPU8.subarray(reply, instance.HEAPU8.indexOf(0, reply)));
}

function instantiate(module: WebAssembly.Module): Promise<Instance> {
  return new Promise((resolve, reject) => {
    start({
      instantiateWasm(imports, done) {
        WebAssembly.instantiate(module, imports).then(done, reject);
        return {};
      },
    }).then(resolve, reject);
  });
}

self.onmessage = ({data}: MessageEvent<WebAssembly.Module | string>) => {
  if (typeof data !== 'string') {
    engine = instantiate(data);
    return;
  }
  engine?.then(instance => {
    const started = performance.now();
    const reply = replyTo(instance, data);
    self.postMessage({reply, milliseconds: performance.now() - started, bytes: instance.HEAPU8.length});
  }).catch(reportError);
};
