import {
  chmodSync,
  chownSync,
  closeSync,
  copyFileSync,
  existsSync,
  fstatSync,
  ftruncateSync,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { ByteSink } from '../arrays/bytes.js';
import { MeshloomError } from '../errors/errors.js';
import { LARGEST_CALL, withFileErrors } from './files.js';
import { cleanUpOnInterrupt } from './interrupt.js';
import { reserveBlocks } from './libc.js';

/** A file that is longer than this gets its blocks in stretches of this size, which halves the time that ext4 takes. */
const RESERVED_BYTES = 2 ** 23;

/** Text, or a writer. It appends through `sink`, or works by offset on the open file. */
export type FileContent = string | ((sink: ByteSink, handle: number) => void);

/**
 * Writes beside `path` and then renames, so that a failure leaves an older file whole. It makes the folder, follows a
 * symbolic link, and keeps an older file's mode.
 */
export function writeFile(path: string, content: FileContent): void {
  writeFiles([[path, content]]);
}

/** Writes straight to `path`, and makes its folder. For the many files of a folder that is put in place when it is whole. */
export function writeStagedFile(path: string, content: FileContent): void {
  withFileErrors(path, () => {
    if (!existsSync(dirname(path))) mkdirSync(dirname(path), { recursive: true });
    fill(openSync(path, 'w+'), content, true);
  });
}

/** Like `writeFile`, for files that belong together: none is renamed before all are written. */
export function writeFiles(files: readonly (readonly [path: string, content: FileContent])[]): void {
  const targets = files.map(([path]) => withFileErrors(path, () => targetOf(path)));
  const drafts: string[] = [];
  const discard = (): void => drafts.filter(existsSync).forEach((draft) => rmSync(draft));
  const writeDrafts = (): void => {
    for (const [k, [path, content]] of files.entries()) {
      withFileErrors(path, () => {
        mkdirSync(dirname(targets[k]), { recursive: true });
        const draft = join(dirname(targets[k]), `.${basename(targets[k])}.${process.pid}.partial`);
        drafts.push(draft);
        const handle = openSync(draft, 'w+');
        copyAccess(targets[k], draft);
        // Before a rename replaces a file, ext4 starts to store the new one, unless its blocks were reserved.
        fill(handle, content, !existsSync(targets[k]));
      });
    }
  };
  try {
    cleanUpOnInterrupt(writeDrafts, discard);
    files.forEach(([path], k) => withFileErrors(path, () => moveFile(drafts[k], targets[k])));
  } catch (error) {
    discard();
    throw error;
  }
}

/** The absolute path without symbolic links, of something that need not exist yet. */
export function followLinks(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })) return realpathSync.native(path);
  const folder = followLinks(dirname(path));
  const own = join(folder, basename(path));
  return lstatSync(own, { throwIfNoEntry: false })?.isSymbolicLink()
    ? followLinks(resolve(folder, readlinkSync(own)))
    : own;
}

/** Gives `to` the mode of `from`, if that exists, and its owner and group as far as the system allows. */
export function copyAccess(from: string, to: string): void {
  const stats = statSync(from, { throwIfNoEntry: false });
  if (!stats) return;
  const changes = [
    () => chownSync(to, -1, stats.gid),
    () => chownSync(to, stats.uid, -1),
    () => chmodSync(to, stats.mode),
  ];
  for (const change of changes) {
    try {
      change();
    } catch {
      // Only root may give a file away, and some file systems have no modes.
    }
  }
}

/** Renames a file. It is copied instead to another file system, or onto a file that is mounted on its own. */
export function moveFile(from: string, to: string): void {
  try {
    renameSync(from, to);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'EXDEV' && code !== 'EBUSY') throw error;
    // Copying onto the old file would also change its other hard links.
    if (code === 'EXDEV') rmSync(to, { force: true });
    copyFileSync(from, to);
    rmSync(from);
  }
}

/** A rename would put a plain file in the place of a device or a pipe. */
function targetOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats || stats.isFile()) return followLinks(path);
  const reason = `this is a ${stats.isDirectory() ? 'folder' : 'device or a pipe'}, not a file`;
  throw new MeshloomError({ file: path, reason, remedy: 'Check the path.' });
}

function fill(handle: number, content: FileContent, mayReserve: boolean): void {
  let [size, reserved] = [0, RESERVED_BYTES];
  const sink: ByteSink = (piece) => {
    if (mayReserve && size + piece.length > reserved) {
      reserved = size + piece.length + RESERVED_BYTES;
      reserveBlocks(handle, size, reserved - size);
    }
    size += piece.length;
    for (let at = 0; at < piece.length;) at += writeSync(handle, piece.subarray(at, at + LARGEST_CALL));
  };
  try {
    if (typeof content === 'string') sink(Buffer.from(content));
    else content(sink, handle);
    // This frees the blocks beyond the end.
    if (reserved > RESERVED_BYTES) ftruncateSync(handle, fstatSync(handle).size);
  } finally {
    closeSync(handle);
  }
}
