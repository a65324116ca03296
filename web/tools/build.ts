// build ROOT ENGINE SOURCES OUT: makes the page in OUT, from the engine that CMake has built in ENGINE.
// SOURCES has the sources of the libraries in that engine, for their licences.
import {cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {build, type BuildOptions, type Plugin} from 'esbuild';
import {gather} from './content';

const [root = '', engine = '', sources = '', out = ''] = process.argv.slice(2);
const read = (...path: string[]) => readFileSync(join(...path), 'utf8');

/** Serves the modules that src/modules.d.ts declares. */
function built(modules: Record<string, string>): Plugin {
  return {
    name: 'built',
    setup(bundler) {
      bundler.onResolve({filter: /^built:/}, ({path}) => ({path: path.slice('built:'.length), namespace: 'built'}));
      bundler.onLoad({filter: /./, namespace: 'built'}, ({path}) => ({contents: modules[path]}));
    },
  };
}

function viewerModule(): string {
  const part = (name: string) => read(root, 'traces/writers/viewer', name);
  const markup = `<style>${part('style.css')}</style>${part('viewer.html')}`;
  return ['scene.js', 'canvas.js', 'panels.js', 'controls.js'].map(part).join('\n') +
    `export {mountViewer}; export const markup = ${JSON.stringify(markup)};`;
}

/** The licences of all that the page holds of other people's. */
function notices(bundled: string[]): string {
  const packages = new Set(bundled.flatMap(path => /^(.*node_modules\/(@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []));
  const files = new Map([
    ['CaDiCaL', join(sources, 'cadical/LICENSE')],
    ['isl', join(sources, 'isl/debian/copyright')],
    ['utf8proc', join(sources, 'utf8proc/LICENSE.md')],
    ['fmt', '/usr/share/doc/libfmt-dev/copyright'],
    ['spdlog', '/usr/share/doc/libspdlog-dev/copyright'],
    ['JSON for Modern C++', '/usr/share/doc/nlohmann-json3-dev/copyright'],
    ['Emscripten, with its C and C++ libraries', '/usr/share/doc/emscripten/copyright'],
  ]);
  for (const folder of [...packages].sort()) {
    const licence = readdirSync(folder).find(name => /^licen[cs]e/i.test(name));
    if (!licence) throw new Error(`${folder} has no licence`);
    files.set(folder.replace(/.*node_modules\//, ''), join(folder, licence));
  }
  const heading = 'This page holds the libraries below. Boost and range-v3 are in it too, as compiled code, ' +
    'for which their licence asks no notice.\n';
  return heading + Array.from(files, ([name, path]) => `\n${'='.repeat(80)}\n${name}\n\n${read(path)}`).join('');
}

const shared: BuildOptions = {bundle: true, minify: true, target: 'es2022', charset: 'utf8', logLevel: 'warning'};
const worker = await build({
  ...shared,
  entryPoints: [join(root, 'web/src/worker.ts')],
  write: false,
  plugins: [built({engine: read(engine, 'engine.js')})],
});
rmSync(out, {recursive: true, force: true});
mkdirSync(out, {recursive: true});
const page = await build({
  ...shared,
  entryPoints: [{in: join(root, 'web/src/main.ts'), out: 'page'}, join(root, 'web/src/page.css')],
  outdir: out,
  metafile: true,
  plugins: [built({
    worker: `export default ${JSON.stringify(worker.outputFiles[0]?.text)};`,
    content: `export default JSON.parse(${JSON.stringify(JSON.stringify(gather(root)))});`,
    viewer: viewerModule(),
  })],
});
const binary = readFileSync(join(engine, 'engine.wasm')).toString('base64');
writeFileSync(join(out, 'engine.js'), `const ABDUCE_ENGINE = '${binary}';\n`);
writeFileSync(join(out, 'notices.txt'), `\uFEFF${notices(Object.keys(page.metafile.inputs))}`);
cpSync(join(root, 'web/src/index.html'), join(out, 'index.html'));
cpSync(join(root, 'docs/pictures'), join(out, 'pictures'), {recursive: true});
