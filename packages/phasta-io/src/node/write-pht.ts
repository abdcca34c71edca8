import { mkdirSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { withFileErrors, writeFile } from '@meshloom/mesh-core/node';
import { subfolderOfPart } from '@meshloom/mesh-core/text';
import { type Field, rowsOf } from '../restart.js';
import { printPht } from '../solver/pht.js';
import { listQuantities, type Quantity } from '../solver/quantities.js';
import { type CaseFolder, chooseStep } from './case-files.js';
import { listFieldNames } from './part-files.js';

const LINK_FOLDER = 'paraview';
/** The cases in which this thread has made that folder. */
const linkFolders = new WeakSet<CaseFolder>();

/**
 * Writes a `.pht`, or for SyncIO a `.phts`, with all steps of a case. It lists the fields that ParaView can show, of the
 * last step, and gives those that some step lacks. A caller that has those fields saves reading them by passing their
 * `listShown`.
 */
export function writePht(
  files: CaseFolder,
  path: string,
  shown?: readonly Quantity[],
): { steps: number[]; partial: string[] } {
  const steps = files.listSteps();
  const quantities = shown ?? listShown(files.readRestart(chooseStep(files, steps.at(-1)), 0).fields);
  const partsFolder = hasSubfolders(files) ? linkIntoOneFolder(files, steps) : files.path;
  const folder = relative(dirname(path), partsFolder).replaceAll(sep, '/');
  const { partCount, syncFiles } = files;
  writeFile(path, printPht({ folder: folder && `${folder}/`, partCount, syncFiles, steps, quantities }));
  const names = steps.slice(0, -1).map((step) => listFieldNames(files.restartPath(step, 0), 0));
  const listed = [...new Set(quantities.map(({ field }) => field))];
  return { steps, partial: listed.filter((name) => !names.every((own) => own.includes(name))) };
}

/** ParaView takes 1, 3 or 9 columns at a time. */
export function listShown(fields: readonly Field[]): Quantity[] {
  const onVertices = fields.filter((field) => rowsOf(field) === rowsOf(fields[0]));
  const whole = onVertices
    .filter(({ name, columns }) => [1, 3, 9].includes(columns) && name !== 'solution' && !name.startsWith('mapping_'))
    .map(({ name, columns }) => ({ name, field: name, first: 0, components: columns }));
  return [...listQuantities(onVertices), ...whole];
}

function hasSubfolders(files: CaseFolder): boolean {
  return files.syncFiles === 0 && subfolderOfPart(0, files.partCount) !== '';
}

/** A `.pht` cannot name sub-folders. */
function linkIntoOneFolder(files: CaseFolder, steps: readonly number[]): string {
  const folder = join(files.path, LINK_FOLDER);
  withFileErrors(folder, () => {
    mkdirSync(folder, { recursive: true });
    const entries = readdirSync(folder, { withFileTypes: true });
    const isLink = new Map(entries.map((entry) => [entry.name, entry.isSymbolicLink()]));
    for (let part = 0; part < files.partCount; part++) {
      for (const name of namesOf(part, steps).filter((own) => !isLink.get(own))) {
        if (isLink.has(name)) rmSync(join(folder, name));
        linkFile(files, part, name);
      }
    }
  });
  return folder;
}

/** Makes the links that `writePht` would, for one part of a new case. Many workers can thus share that work. */
export function linkForPht(files: CaseFolder, part: number, step: number): void {
  if (!hasSubfolders(files)) return;
  const folder = join(files.path, LINK_FOLDER);
  withFileErrors(folder, () => {
    if (!linkFolders.has(files)) mkdirSync(folder, { recursive: true });
    linkFolders.add(files);
    for (const name of namesOf(part, [step])) linkFile(files, part, name);
  });
}

function namesOf(part: number, steps: readonly number[]): string[] {
  return [`geombc.dat.${part + 1}`, ...steps.map((step) => `restart.${step}.${part + 1}`)];
}

function linkFile({ path, partCount }: CaseFolder, part: number, name: string): void {
  symlinkSync(`../${subfolderOfPart(part, partCount)}${name}`, `${path}/${LINK_FOLDER}/${name}`);
}
