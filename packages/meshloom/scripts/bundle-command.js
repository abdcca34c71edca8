// Bundles the built packages and their libraries into dist/command/bundle.js, which src/command loads.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import { build } from 'esbuild';
import { PACKAGES, readManifest, ROOT } from '../../../tools/release/packages.js';

const TARGET = 'dist/command';
/** These find files of their own, so they stay where npm put them. */
const UNBUNDLED = /^(h5wasm|koffi)$/;
const COMMON = { bundle: true, platform: 'node', format: 'cjs', target: 'node20', logLevel: 'warning' };

/** What is loaded by a name that the bundler cannot see: the command, formats, workers and their programs. */
function entryTable() {
  const paths = PACKAGES.flatMap(({ id, manifest }) => {
    const programs = manifest.scripts.build.match(/(?<=src\/)\S*program(?=\.ts)/g) ?? [];
    const format = manifest.exports['./format'];
    return [
      ...programs.map((name) => [`${id}/dist/${name}.js`, `${id}/dist/${name}.js`]),
      ...(format ? [[`${manifest.name}/format`, `${id}/${format.default}`]] : []),
    ];
  });
  paths.push(['cli', 'cli/dist/index.js'], ['worker', 'parallel/dist/worker.js']);
  const rows = paths.map(([name, path]) => `'${name}': () => require('../${path}')`);
  return `module.exports = { ${rows.join(', ')} };`;
}

/** `host` is the `Host` of src/command/load-bundle.ts. */
const toHost = {
  name: 'host',
  setup({ onLoad, onResolve }) {
    onLoad({ filter: /packages.[\w-]+.dist.*\.js$/ }, ({ path }) => {
      const [id, , ...file] = relative(join(ROOT, 'packages'), path).split(sep);
      let contents = readFileSync(path, 'utf8');
      if (id === 'format-registry') contents = contents.replaceAll('createRequire(import.meta.url)', 'host.require');
      const url = id === 'parallel' ? 'host.url' : `host.urlInPackage('${id}', '${file.join('/')}')`;
      return { contents: contents.replaceAll('import.meta.url', url) };
    });
    // A script cannot import. A module that exports `then` resolves to whatever that gives.
    onResolve({ filter: UNBUNDLED }, ({ path }) => ({ path, namespace: 'unbundled' }));
    onLoad({ filter: /./, namespace: 'unbundled' }, ({ path }) => ({
      contents: `export const then = (resolve, reject) => host.import('${path}').then(resolve, reject);`,
    }));
  },
};

function licencesOf(paths) {
  const folders = paths.flatMap((path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  return Array.from(new Set(folders), (folder) => {
    const { name, version, license } = readManifest(folder);
    const files = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
    return [`${name} ${version} (${license})`, ...files.map((file) => readFileSync(join(folder, file), 'utf8'))];
  })
    .flat()
    .join('\n\n');
}

const { outputFiles, metafile } = await build({
  ...COMMON,
  stdin: { contents: entryTable(), resolveDir: resolve('.') },
  conditions: ['module-sync'],
  mainFields: ['module', 'main'],
  supported: { 'dynamic-import': false },
  banner: { js: "(function (module, require, host) { 'use strict';" },
  footer: { js: '})' },
  logOverride: { 'ignored-bare-import': 'silent' },
  plugins: [toHost],
  minifyWhitespace: true,
  lineLimit: 120,
  metafile: true,
  write: false,
});
// ASCII is read without decoding. esbuild escapes other characters in strings, but not in regular expressions.
const text = outputFiles[0].text.replace(
  /[\u0080-\uffff]/g,
  (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
);
// A library in the UMD form hides its imports from esbuild.
const missing = /\brequire\d*\(\s*"\.[^"]*"/.exec(text);
if (missing) throw new Error(`The bundle lacks the module of ${missing[0]}).`);
await build({
  ...COMMON,
  entryPoints: ['src/command/main.ts', 'src/command/worker.ts'],
  outdir: TARGET,
  define: { BUNDLE_HASH: JSON.stringify(createHash('sha256').update(text).digest('hex').slice(0, 16)) },
});
writeFileSync(`${TARGET}/bundle.js`, text);
writeFileSync(`${TARGET}/package.json`, '{ "type": "commonjs" }\n');
writeFileSync(`${TARGET}/LICENSES.txt`, licencesOf(Object.keys(metafile.inputs)));
