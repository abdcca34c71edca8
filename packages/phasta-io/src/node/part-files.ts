import { readdirSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { readSlice } from '@meshloom/mesh-core/arrays';
import { readBytes, withFileErrors, withSource } from '@meshloom/mesh-core/node';
import { type BlockReader, readBlocks, scanBlocks } from '../block-reader.js';
import { geombcOfBlocks } from '../decode-geombc.js';
import type { Geombc } from '../geombc.js';
import { type Restart, restartOfBlocks } from '../restart.js';
import { readSyncBlocks } from './sync-reader.js';

/** Holds the header lines before a restart's first field. */
const OPENING_BYTES = 512;

const isSyncFile = (path: string): boolean => /-dat(\.\d+){1,2}$/.test(basename(path));

/** The names in a folder, sorted. None if there is no such folder. */
export function listFolder(folder: string): string[] {
  return withFileErrors(folder, () =>
    statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder).sort() : [],
  );
}

/** The files named `stem.1`, `stem.2` and so on. */
export function countSyncFiles(folder: string, stem = 'geombc-dat'): number {
  return listFolder(folder).filter((name) => name.replace(/\.\d+$/, '') === stem && name !== stem).length;
}

/** The blocks of a part (from 0), from its own file or from the SyncIO file that holds it. */
export function readPartBlocks(path: string, part: number): BlockReader {
  return isSyncFile(path) ? readSyncBlocks(path, part) : readBlocks(readBytes(path), path);
}

export function readGeombcFile(path: string, part: number): Geombc {
  return geombcOfBlocks(readPartBlocks(path, part), part);
}

export function readRestartFile(path: string, part: number, fields?: readonly string[]): Restart {
  return restartOfBlocks(readPartBlocks(path, part), fields);
}

export function listFieldNames(path: string, part: number): string[] {
  return readPartBlocks(path, part).blocks.map(({ name }) => name);
}

/** Whether a restart file of one part has the header that Chef writes and the solver does not. */
export function isWrittenByChef(path: string): boolean {
  const opening = withSource(path, (source) => readSlice(source, 0, OPENING_BYTES));
  return scanBlocks(opening).some(({ name }) => name === 'number of variables');
}
