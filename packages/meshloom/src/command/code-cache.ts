// V8's compiled form of the bundle. It suits one build of Node, so it is made on the user's machine, by a first run.
import { closeSync, mkdirSync, openSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type * as v8 from 'node:v8';
import { Script } from 'node:vm';

/** Set by scripts/bundle-command.js. V8 itself only compares the lengths of sources. */
declare const BUNDLE_HASH: string;

/** A draft of this age was left by a killed run. */
const STALE_DRAFT_MS = 60_000;

export interface CachedScript {
  readonly script: Script;
  /** Keeps the functions that have run so far for later runs, unless they came from the cache. */
  saveCache(): void;
}

/** Each `task` has a cache of its own, since reading all functions would take longer than compiling the needed ones. */
export function compileCached(filename: string, task: string): CachedScript {
  const source = readFileSync(filename, 'latin1');
  const paths = cacheFolders().map((folder) => join(folder, `${task}-${process.version}-${process.arch}`));
  let cachedData: Buffer | undefined;
  for (const path of paths) cachedData ??= readCache(path);
  const script = new Script(source, { filename, cachedData });
  const isCached = cachedData !== undefined && !script.cachedDataRejected;
  if (isCached || paths.length === 0) return { script, saveCache: () => undefined };

  const { cachedDataVersionTag } = require('node:v8') as typeof v8;
  const tag = cachedDataVersionTag();
  // A run that has changed V8's flags would make a cache that no start accepts.
  const saveCache = (): void => void (cachedDataVersionTag() === tag && paths.some((path) => writeCache(path, script)));
  return { script, saveCache };
}

/** In the installation, or the user's own folder where that is read-only. Never a shared one: a cache is code. */
function cacheFolders(): string[] {
  const { NODE_DISABLE_COMPILE_CACHE, XDG_CACHE_HOME, HOME } = process.env;
  if (NODE_DISABLE_COMPILE_CACHE) return [];
  const own = XDG_CACHE_HOME || (HOME && join(HOME, '.cache'));
  return [join(__dirname, '../../node_modules/.cache'), ...(own ? [own] : [])].map((base) => join(base, 'meshloom'));
}

function readCache(path: string): Buffer | undefined {
  try {
    const bytes = readFileSync(path);
    const hashAt = bytes.length - BUNDLE_HASH.length;
    return bytes.toString('latin1', hashAt) === BUNDLE_HASH ? bytes.subarray(0, hashAt) : undefined;
  } catch {
    return undefined;
  }
}

/** False if the folder does not take it. The draft is also a lock, so that the ranks of a job do not all write. */
function writeCache(path: string, script: Script): boolean {
  const draft = `${path}.partial`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    const other = statSync(draft, { throwIfNoEntry: false });
    if (other && Date.now() - other.mtimeMs > STALE_DRAFT_MS) rmSync(draft);
    const descriptor = openSync(draft, 'wx');
    try {
      writeFileSync(descriptor, Buffer.concat([script.createCachedData(), Buffer.from(BUNDLE_HASH)]));
    } finally {
      closeSync(descriptor);
    }
    renameSync(draft, path);
    return true;
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    return code === 'EEXIST' && syscall === 'open';
  }
}
