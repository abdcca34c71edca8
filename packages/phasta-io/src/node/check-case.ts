import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { MeshloomError, SHAPES, type SolidShape } from '@meshloom/mesh-core';
import { checkLinks } from '../check/check-links.js';
import { checkPart, type PartSkin } from '../check/check-part.js';
import { type CaseProblem, type CheckOptions, Findings } from '../check/findings.js';
import { CaseFolder } from './case-files.js';

export interface CaseReport {
  readonly parts: number;
  /** Absent if `numstart.dat` cannot be read. */
  readonly step?: number;
  /** In the parts that could be read. */
  readonly cells: Record<SolidShape, number>;
  readonly problems: CaseProblem[];
}

/** So many unreadable parts tell of a wrong part count, or of the wrong folder. */
const MOST_UNREADABLE = 20;

/** Validates a PHASTA case, at the step in its `numstart.dat`. It holds one part in memory, and the skins of all. */
export function checkCase(path: string, options: CheckOptions = {}): CaseReport {
  if (!existsSync(join(path, 'numpe.in'))) {
    throw new MeshloomError({
      file: path,
      reason: 'this is not a PHASTA case: it holds no numpe.in',
      remedy: 'Name a folder such as 4-procs_case.',
    });
  }
  const folder = CaseFolder.open(path);
  const { partCount } = folder;
  const findings = new Findings(options);
  const tryReading = <T>(read: () => T, part?: number): T | undefined => {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof MeshloomError)) throw error;
      findings.add('file', `${error.problem.file}: ${error.problem.reason}`, part);
      return undefined;
    }
  };
  const step = tryReading(() => folder.readStep());
  const cells = { tet: 0, pyramid: 0, wedge: 0, hex: 0 };
  const skins: PartSkin[] = [];
  let firstColumns: number | undefined;
  for (let part = 0; part < partCount && part - skins.length < MOST_UNREADABLE; part++) {
    const geombc = tryReading(() => folder.readGeombc(part), part);
    if (!geombc) continue;
    const restart = step === undefined ? undefined : tryReading(() => folder.readRestart(step, part), part);
    if (restart) {
      const { columns } = restart.fields[0];
      if (restart.step !== step)
        findings.add('field', `the solution is that of step ${restart.step}, not ${step}`, part);
      if (columns !== (firstColumns ??= columns))
        findings.add('field', `a solution has ${columns} columns, and the first part's has ${firstColumns}`, part);
    }
    for (const { shape, vertices } of geombc.interior) cells[shape] += vertices.length / SHAPES[shape].corners;
    const skin = checkPart(geombc, restart, findings);
    if (geombc.partCount === partCount) skins.push(skin);
    else
      findings.add(
        'count',
        `a part says that there are ${geombc.partCount} parts, and numpe.in says ${partCount}`,
        part,
      );
  }
  if (existsSync(folder.pathOf('geombc.dat', partCount)))
    findings.add('count', `there are more parts than the ${partCount} in numpe.in`);
  if (skins.length === partCount) checkLinks(skins, findings);
  return { parts: partCount, step, cells, problems: findings.problems };
}
