import { accessSync, constants, existsSync, lstatSync, mkdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { MeshloomError, type Problem } from '@meshloom/mesh-core';
import { copyAccess, followLinks, moveFile, withFileErrors } from '@meshloom/mesh-core/node';
import { duplicateFile, isPresent, listTree, removeIfEmpty } from './folder-trees.js';
import { nameWorkspace, OLD_PREFIX, recoverKilledRuns, WORKSPACE_PREFIX, writeJournal } from './killed-runs.js';

/** What becomes of a folder's present files. Those that are not replaced or dropped stay. */
export interface Replacement {
  /** Paths in the folder. A sub-folder goes only if nothing stays in it. */
  readonly dropped?: readonly string[];
  /** Keep the folder's present state under another name. */
  readonly keepsOld?: boolean;
  /** Write to where a replaced file's symbolic link leads. */
  readonly followsLinks?: boolean;
}

/** Without it a folder is no case, so it goes first and comes last where files are moved one by one. */
const CASE_MARK = 'numpe.in';
/** A file that stays and is also kept is copied up to this size, as a program may later write into it. */
const LARGEST_COPY = 2 ** 26;

/**
 * Collects a folder's new files in a hidden workspace beside it, and then puts them in place at once. Until then, the
 * folder stays as it was.
 */
export class StagedFolder {
  /** Absolute, and without symbolic links. */
  readonly target: string;
  private readonly workspace: string;
  /** A folder that others stand in, such as the working folder, cannot be swapped: its files are renamed one by one. */
  private readonly isSwappable: boolean;

  constructor(
    private readonly name: string,
    busyFolders: readonly string[],
    onWarning?: (problem: Problem) => void,
  ) {
    this.target = withFileErrors(name, () => followLinks(name));
    const isBusy = busyFolders.some((busy) => `${followLinks(busy)}${sep}`.startsWith(join(this.target, sep)));
    this.isSwappable = !isBusy && (!existsSync(this.target) || canReplace(this.target));
    const home = nearestExisting(this.isSwappable ? dirname(this.target) : this.target);
    this.workspace = join(home, nameWorkspace());
    if (!statSync(nearestExisting(this.target)).isDirectory()) {
      throw new MeshloomError({
        file: name,
        reason: 'a file stands where this folder is needed',
        remedy: 'Move it, or choose another path.',
      });
    }
    recoverKilledRuns(home, onWarning);
    withFileErrors(name, () => mkdirSync(this.path, { recursive: true }));
  }

  /** Where to write. */
  get path(): string {
    return join(this.workspace, 'new');
  }

  /** From now until `commit` is done, a kill is noticed by the next run. */
  announce(): void {
    withFileErrors(this.name, () => writeJournal(this.workspace, { name: this.name }));
  }

  /** Gives the folder in which the old files are kept, if they are. */
  commit(replacement: Replacement = {}): string | undefined {
    const { target, path } = this;
    return withFileErrors(this.name, () => {
      mkdirSync(dirname(target), { recursive: true });
      const isNew = !existsSync(target);
      const kept = replacement.keepsOld && !isNew ? nameKeptFolder(target) : undefined;
      if (!isNew || !renameFolder(path, target)) {
        const fresh = listTree(path).files;
        for (const file of fresh) copyAccess(join(target, file), join(path, file));
        if (isNew || !this.isSwappable || !this.swap(replacement, kept)) this.replaceFiles(fresh, replacement, kept);
      }
      writeJournal(this.workspace, undefined);
      return kept;
    });
  }

  discard(): void {
    rmSync(this.workspace, { recursive: true, force: true });
  }

  /** False, with the folder as it was, where folders cannot be renamed. */
  private swap({ dropped = [] }: Replacement, kept?: string): boolean {
    const { target, path, workspace, name } = this;
    const isDropped = new Set(dropped);
    const { files, folders } = listTree(target);
    for (const folder of folders) if (!isDropped.has(folder)) mkdirSync(join(path, folder), { recursive: true });
    for (const file of files) {
      if (isDropped.has(file) || isPresent(join(path, file))) continue;
      duplicateFile(join(target, file), join(path, file), !kept || lstatSync(join(target, file)).size > LARGEST_COPY);
    }
    for (const folder of [...folders, ''])
      if (isPresent(join(path, folder))) copyAccess(join(target, folder), join(path, folder));
    const old = kept ?? join(workspace, OLD_PREFIX + basename(target));
    if (kept) writeJournal(workspace, { name, kept: [basename(kept), basename(target)] });
    if (!renameFolder(target, old)) return false;
    let isInPlace = false;
    try {
      isInPlace = renameFolder(path, target);
    } finally {
      if (!isInPlace) renameSync(old, target);
    }
    return isInPlace;
  }

  private replaceFiles(fresh: readonly string[], { dropped = [], followsLinks }: Replacement, kept?: string): void {
    const { target, path } = this;
    const isFolder = (entry: string): boolean => lstatSync(join(target, entry)).isDirectory();
    const leaving = [...new Set([...dropped, ...fresh])].filter((entry) => isPresent(join(target, entry)));
    const [folders, files] = [leaving.filter(isFolder), leaving.filter((entry) => !isFolder(entry))];
    if (kept) for (const file of files) duplicateFile(join(target, file), join(kept, file));
    const isFresh = new Set(fresh);
    if (isFresh.has(CASE_MARK)) rmSync(join(target, CASE_MARK), { force: true });
    for (const file of files) if (!isFresh.has(file)) rmSync(join(target, file));
    for (const folder of folders.sort().reverse()) removeIfEmpty(join(target, folder));
    for (const file of fresh.toSorted((a, b) => Number(a === CASE_MARK) - Number(b === CASE_MARK))) {
      const place = followsLinks ? followLinks(join(target, file)) : join(target, file);
      mkdirSync(dirname(place), { recursive: true });
      moveFile(join(path, file), place);
    }
  }
}

/** The first free name beside a folder or, where nothing can be put beside it, within. */
export function nameKeptFolder(folder: string): string {
  const stem = canReplace(folder) ? `${folder}-kept-` : join(folder, 'kept-');
  let count = 1;
  while (isPresent(`${stem}${count}`)) count++;
  return `${stem}${count}`;
}

export const isWorkspace = (path: string): boolean => basename(path).startsWith(WORKSPACE_PREFIX);

/** False where the file system renames only files, as overlayfs does for the folders of an image. */
function renameFolder(from: string, to: string): boolean {
  try {
    renameSync(from, to);
    return true;
  } catch (error) {
    if (['EXDEV', 'EBUSY'].includes((error as NodeJS.ErrnoException).code ?? '')) return false;
    throw error;
  }
}

/** Not so for a mount point, or in a folder of someone else's. */
function canReplace(folder: string): boolean {
  try {
    accessSync(dirname(folder), constants.W_OK);
    return statSync(folder).dev === statSync(dirname(folder)).dev;
  } catch {
    return false;
  }
}

function nearestExisting(path: string): string {
  return existsSync(path) ? path : nearestExisting(dirname(path));
}
