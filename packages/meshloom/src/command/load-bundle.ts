import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileCached } from './code-cache.js';

/** What the bundled code has in the place of `import.meta.url` and `import()`. */
interface Host {
  /** Beside it lies the module that starts a worker from the bundle. */
  readonly url: string;
  /** Where a package's module is installed. Its other workers and its optional libraries are found from there. */
  urlInPackage(id: string, file: string): string;
  require(name: string): unknown;
  import(name: string): Promise<unknown>;
}

export interface Bundle {
  /** Each starts a module, and gives its exports. */
  readonly entries: Record<string, () => unknown>;
  saveCache(): void;
}

/** Node's modules that take milliseconds to load, and that most runs import without using. */
const SELDOM_USED = /^node:(child_process|crypto|zlib)$/;

/** It serves named imports only. */
const onFirstUse = (name: string): object => new Proxy({}, { get: (_, key) => require(name)[key] });

export function loadBundle(task: string): Bundle {
  const filename = join(__dirname, 'bundle.js');
  const { script, saveCache } = compileCached(filename, task);
  const bundle = { exports: {} as Bundle['entries'] };
  const host: Host = {
    url: pathToFileURL(filename).href,
    urlInPackage: (id, file) => new URL(file, pathToFileURL(require.resolve(`@meshloom/${id}`))).href,
    require: (name) => bundle.exports[name]?.() ?? (SELDOM_USED.test(name) ? onFirstUse(name) : require(name)),
    import: (name) => import(name),
  };
  script.runInThisContext()(bundle, host.require, host);
  return { entries: bundle.exports, saveCache };
}
