import { constants } from 'node:buffer';
import { closeSync, fstatSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { type ByteSource, readSlice, sourceOfBytes } from '../arrays/bytes.js';
import { mapHugePagesWith, preferHugePages } from '../arrays/huge-pages.js';
import { numberKernel } from '../arrays/number-kernel.js';
import { MeshloomError } from '../errors/errors.js';
import { decodeText } from '../text/lines.js';
import { describeForeignContent, LFS_POINTER, recognizeContent } from '../text/recognize-content.js';
import { LEAST_BYTES, libcFor, mapHugePages } from './libc.js';

mapHugePagesWith(mapHugePages);

export const LARGEST_CALL = 2 ** 30;
const LARGEST_LFS_POINTER = 1024;
const LARGEST_TEXT = 2 ** 28;

const SYSTEM_FAULTS: Readonly<Record<string, readonly [reason: string, remedy: string]>> = {
  ENOENT: ['there is no such file', 'Check the path and its letter case.'],
  EISDIR: ['this is a folder, not a file', 'Check the path.'],
  ENOTDIR: ['a part of this path is not a folder', 'Check the path.'],
  EEXIST: ['a file stands where a folder is needed', 'Move it, or choose another path.'],
  EACCES: ['permission is denied', 'Check the permissions of the file and its folder.'],
  EPERM: ['permission is denied', 'Check the permissions of the file and its folder.'],
  ELOOP: ['its symbolic links lead in a circle', 'Mend or remove the link.'],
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

/** Reads from an open file. Messages call it `name`. */
export function readAt(handle: number, name: string): ByteSource['read'] {
  return (offset, target) => {
    for (let at = 0; at < target.length;) {
      const rest = at === 0 && target.length <= LARGEST_CALL ? target : target.subarray(at, at + LARGEST_CALL);
      const got = withFileErrors(name, () => readSync(handle, rest, 0, rest.length, offset + at));
      if (got === 0)
        throw new MeshloomError({
          file: name,
          reason: 'the file shrank while it was read',
          remedy: 'Wait until it is written.',
        });
      at += got;
    }
  };
}

/** Loads the code that the long arrays of a large file will need. */
export function prepareToRead(path: string): void {
  try {
    if (statSync(path).size < LEAST_BYTES) return;
    libcFor(LEAST_BYTES);
    numberKernel(LEAST_BYTES);
  } catch {
    // The reader tells what is wrong with the path.
  }
}

/** Opens a file for the time that `use` runs. Messages call it `name`. */
export function withSource<T>(path: string, use: (source: ByteSource) => T, name = path): T {
  const handle = withFileErrors(name, () => openSync(path, 'r'));
  try {
    const stats = fstatSync(handle);
    // A pipe has no size, and can be read only once.
    const source = stats.isFile()
      ? { size: stats.size, read: readAt(handle, name) }
      : sourceOfBytes(withFileErrors(name, () => readFileSync(handle)));
    refuseLfsPointer(source, name);
    return use(source);
  } finally {
    closeSync(handle);
  }
}

/** A clone without Git LFS has a few lines in place of any large file, whatever its format. */
function refuseLfsPointer(source: ByteSource, file: string): void {
  if (source.size > LARGEST_LFS_POINTER) return;
  const bytes = readSlice(source, 0, source.size);
  if (!Buffer.from(bytes.filter(Boolean)).includes('git-lfs')) return;
  const foreign = recognizeContent(bytes) === LFS_POINTER && describeForeignContent(bytes);
  if (foreign) throw new MeshloomError({ file, ...foreign });
}

/** Reads a whole file. Messages call it `name`. */
export function readBytes(path: string, name = path): Uint8Array {
  const readAll = (source: ByteSource): Uint8Array => {
    if (source.size > constants.MAX_LENGTH) {
      const reason = `its ${source.size} bytes are more than this version of Node can hold at once`;
      throw new MeshloomError({ file: name, reason, remedy: 'Use Node 22 or later.' });
    }
    const bytes = preferHugePages(new Uint8Array(source.size));
    source.read(0, bytes);
    return bytes;
  };
  return withSource(path, readAll, name);
}

/** Reads a text file in any usual encoding. Messages call it `name`. */
export function readText(path: string, name = path): string {
  const bytes = readBytes(path, name);
  if (bytes.length > LARGEST_TEXT) {
    const reason = `its ${bytes.length} bytes are more than the 256 MiB that such a text may have`;
    throw new MeshloomError({ file: name, reason, remedy: 'Check the path, or split the file.' });
  }
  const text = decodeText(bytes);
  if (text.includes('\0')) {
    throw new MeshloomError({
      file: name,
      reason: 'this is not a text file',
      remedy: 'Check the path, or save it as UTF-8.',
    });
  }
  return text;
}
