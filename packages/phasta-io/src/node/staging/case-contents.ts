// Tells the files that a run wrote into a case folder from those of the solver and of the user.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { groupBy } from '@meshloom/mesh-core/arrays';
import { withFileErrors } from '@meshloom/mesh-core/node';
import { fingerprintOf, readCaseRecord, RECORD_NAME } from '../case-record.js';
import { isWrittenByChef } from '../part-files.js';
import { listTree } from './folder-trees.js';
import { isWorkspace, type Replacement } from './staged-folder.js';

/** A *family* is the files of all parts, such as `restart.40`. Any other file is a family of its own. */
const FAMILIES: readonly (readonly [pattern: RegExp, family: string])[] = [
  [/^geombc-dat[^/]*$/, 'geombc-dat'],
  [/^(?:\d+\/)?(geombc\.dat|(?:geombc|restart|restart-dat)\.\d+|d2wall(?:-dat)?)\.\d+$/, '$1'],
  [/^vtk\/(?:\d+\/)?(?:volume|faces)\.(?:\d+\.vtu|pvtu)$/, 'vtk/'],
  [/^paraview\/(?:geombc\.dat|restart\.\d+)\.\d+$/, 'paraview/'],
  [/^\d+-procs\.phts?$/, '.pht'],
];
/** The families that fit only the present geombc. */
const OF_THE_MESH = /^(geombc[.-]dat|(geombc|restart|restart-dat)\.\d+|d2wall(-dat)?|vtk\/|paraview\/|\.pht)$/;
/** These hold nothing that the others do not tell. */
const DISPENSABLE = ['numpe.in', 'numstart.dat', RECORD_NAME, 'paraview/'];
const SOLVER_LOGS = /^((histor|forces|echo)\.dat|forces_s\.[\d.]+|fort\.\d+|svLS_NS\.log|varts\/varts\..*)$/;
const OWN_FOLDERS = /^((vtk\/)?\d+|vtk|paraview)$/;

/** A fingerprint of each family in a folder that holds only a run's new files. */
export function fingerprintFamilies(folder: string): Record<string, string> {
  const families = [...groupFamilies(listTree(folder).files)].filter(([family]) => !DISPENSABLE.includes(family));
  return Object.fromEntries(families.map(([family, files]) => [family, fingerprintIn(folder, files)]));
}

/**
 * What leaves a case folder when it gets the `freshFamilies` of another run. The old folder is kept if any of that is not
 * as a run wrote it.
 */
export function planCaseReplacement(folder: string, freshFamilies: readonly string[]): Replacement {
  if (!existsSync(folder)) return {};
  return withFileErrors(folder, () => {
    const { files, folders } = listTree(folder, isWorkspace);
    const families = groupFamilies(files);
    const recorded = readCaseRecord(folder)?.families;
    const isUntouched = recorded === undefined && isAsReleaseWroteIt(folder, families);
    const isOurs = (family: string, members: string[]): boolean =>
      DISPENSABLE.includes(family) ||
      (isUntouched && OF_THE_MESH.test(family)) ||
      (recorded?.[family] !== undefined && recorded[family] === fingerprintIn(folder, members));
    const leaving = [...families].filter(
      ([family, members]) => OF_THE_MESH.test(family) || freshFamilies.includes(family) || isOurs(family, members),
    );
    const keepsOld = !leaving.every(([family, members]) => isOurs(family, members));
    const logs = keepsOld ? files.filter((file) => SOLVER_LOGS.test(file)) : [];
    const dropped = [
      ...leaving.flatMap(([, members]) => members),
      ...logs,
      ...folders.filter((own) => OWN_FOLDERS.test(own)),
    ];
    return { dropped, keepsOld };
  });
}

/** The first release left no record. Its cases have a `.pht`, and one step, with the header that the solver lacks. */
function isAsReleaseWroteIt(folder: string, families: ReadonlyMap<string, string[]>): boolean {
  const [first, ...others] = [...families.keys()].filter((family) => /^(restart[.-]|geombc-dat|d2wall)/.test(family));
  const [file] = (others.length === 0 && /^restart\.\d+$/.test(first ?? '') && families.get(first)) || [];
  return (
    families.has('.pht') && file !== undefined && existsSync(join(folder, file)) && isWrittenByChef(join(folder, file))
  );
}

function groupFamilies(files: readonly string[]): Map<string, string[]> {
  return groupBy(files, (file) => {
    const rule = FAMILIES.find(([pattern]) => pattern.test(file));
    return rule ? file.replace(...rule) : file;
  });
}

function fingerprintIn(folder: string, files: readonly string[]): string {
  return fingerprintOf(files.map((file) => join(folder, file)));
}
