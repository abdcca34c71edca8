import { constants } from 'node:buffer';
import {
  closeSync,
  fstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  readSync,
  renameSync,
  rmSync,
  writeSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { ByteSink } from '../bytes.js';
import { MeshloomError } from '../errors.js';
import { decodeText } from '../text.js';

const LARGEST_CALL = 2 ** 30;
const LARGEST_TEXT = 2 ** 28;

const SYSTEM_FAULTS: Readonly<Record<string, readonly [reason: string, remedy: string]>> = {
  ENOENT: ['there is no such file', 'Check the path and its letter case.'],
  EISDIR: ['this is a folder, not a file', 'Check the path.'],
  ENOTDIR: ['a part of this path is not a folder', 'Check the path.'],
  EEXIST: ['a file stands where a folder is needed', 'Move it, or choose another path.'],
  EACCES: ['permission is denied', 'Check the permissions of the file and its folder.'],
  EPERM: ['permission is denied', 'Check the permissions of the file and its folder.'],
  EROFS: ['the file system is read-only', 'Write to another place.'],
  ENOSPC: ['the disk is full', 'Free some space and try again.'],
  EDQUOT: ['the disk quota is used up', 'Free some space and try again.'],
};

/** Runs file calls, and turns the system's errors into ones that name `file` and a remedy. */
export function withFileErrors<T>(file: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (!code || !syscall) throw error;
    const [reason, remedy] = SYSTEM_FAULTS[code] ?? [message];
    throw new MeshloomError({ file, reason, remedy });
  }
}

/** Reads a whole file. Messages call it `name`. */
export function readBytes(path: string, name = path): Uint8Array {
  return withFileErrors(name, () => {
    const handle = openSync(path, 'r');
    try {
      const { size } = fstatSync(handle);
      if (size <= LARGEST_CALL) return readFileSync(handle);
      if (size > constants.MAX_LENGTH) {
        const reason = `its ${size} bytes are more than this version of Node can hold at once`;
        throw new MeshloomError({ file: name, reason, remedy: 'Use Node 22 or later.' });
      }
      const bytes = new Uint8Array(size);
      let at = 0;
      for (let got = 1; got > 0 && at < size; at += got) {
        got = readSync(handle, bytes.subarray(at, at + LARGEST_CALL));
      }
      return bytes.subarray(0, at);
    } finally {
      closeSync(handle);
    }
  });
}

/** Reads a text file in any usual encoding. Messages call it `name`. */
export function readText(path: string, name = path): string {
  const bytes = readBytes(path, name);
  const text = bytes.length > LARGEST_TEXT ? '\0' : decodeText(bytes);
  if (text.includes('\0')) {
    throw new MeshloomError({
      file: name,
      reason: 'this is not a text file',
      remedy: 'Check the path, or save it as UTF-8.',
    });
  }
  return text;
}

/** Writes beside `path` and then renames, so that a failure leaves an older file whole. Makes the folder. */
export function writeFile(path: string, content: string | ((sink: ByteSink) => void)): void {
  withFileErrors(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    const draft = join(dirname(path), `.${basename(path)}.${process.pid}.partial`);
    const handle = openSync(draft, 'w');
    try {
      try {
        const sink: ByteSink = (piece) => {
          for (let at = 0; at < piece.length;) at += writeSync(handle, piece.subarray(at, at + LARGEST_CALL));
        };
        if (typeof content === 'string') sink(Buffer.from(content));
        else content(sink);
      } finally {
        closeSync(handle);
      }
      renameSync(draft, path);
    } catch (error) {
      rmSync(draft, { force: true });
      throw error;
    }
  });
}
