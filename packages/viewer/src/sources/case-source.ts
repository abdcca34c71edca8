import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { firstOf, type Mesh } from '@meshloom/mesh-core';
import { markIndices, remembered } from '@meshloom/mesh-core/arrays';
import { CellReader } from '@meshloom/mesh-core/geometry';
import { entityCount, SOLID_SHAPES } from '@meshloom/mesh-core/mesh';
import type { Geombc } from '@meshloom/phasta-io';
import { CaseFolder } from '@meshloom/phasta-io/node';
import { meshOfPart } from '@meshloom/phasta-io/solver';
import { attempt } from '../attempt.js';
import type { Legend } from '../legend.js';
import type { SceneProblem } from '../scene.js';
import { addToSurvey, type Labels, type Piece, type Source, startSurvey } from '../source.js';
import {
  conditionsOfFacets,
  type FacetConditions,
  internEssentials,
  PeriodicVertices,
  wordsOf,
} from './case-conditions.js';
import { CaseFaces } from './case-faces.js';
import { CaseSteps } from './case-steps.js';
import { findRunOfCase, type RunQuery } from './run-folder.js';

export interface CaseQuery extends RunQuery {
  readonly check: boolean;
  readonly step?: number;
  readonly tally?: number | string;
  /** Two cases are shown at one step each, whose numbers may differ. */
  readonly isCompared: boolean;
  /** Ends a check that is still running. */
  readonly signal: AbortSignal;
}

/** So many unreadable parts tell of a wrong part count. */
const MOST_UNREADABLE = 20;

const linksOf = ({ coordinates, tasks }: Geombc): Uint8Array =>
  markIndices(
    coordinates.length / 3,
    tasks.map(({ vertices }) => vertices),
  );

/** A PHASTA case. Its parts are read twice, to hold only one at a time. Those that cannot be read are left out. */
export async function openCase(query: CaseQuery, legend: Legend): Promise<Source> {
  const files = CaseFolder.open(query.path);
  const problems = query.check ? startCheck(query) : undefined;
  const [survey, periodic, readable] = [startSurvey(), new PeriodicVertices(), [] as number[]];
  const faults: string[] = [];
  let vertices = 0;
  for (let part = 0; part < files.partCount && faults.length < MOST_UNREADABLE; part++) {
    const geombc = attempt(
      () => files.readGeombc(part),
      (message) => faults.push(message),
    );
    if (!geombc) continue;
    addToSurvey(survey, meshOfPart(geombc), linksOf(geombc));
    periodic.note(geombc);
    readable.push(part);
    vertices += geombc.coordinates.length / 3;
  }
  // With nothing to show, the first fault is the user's error.
  if (readable.length === 0) files.readGeombc(0);
  if (faults.length > 0)
    legend.notes.add(`The page has ${readable.length} of the ${files.partCount} parts. ${faults[0]}`);
  const steps = new CaseSteps(files, legend, { ...query, vertices });
  const faces = await CaseFaces.open(findRunOfCase(query, legend), legend);

  function* pieces(): Generator<Piece> {
    for (const part of readable) {
      const geombc = files.readGeombc(part);
      const mesh = meshOfPart(geombc);
      const labels = {
        ...labelBoundary(mesh, { geombc, isPeriodic: periodic.of(geombc), faces }, legend),
        part: new Int32Array(entityCount(mesh)).fill(legend.addPart(part + 1)),
        material: labelMaterials(mesh, geombc, legend),
      };
      const [piece, fields] = [
        { mesh, labels, isLinked: linksOf(geombc), part: part + 1 },
        steps.fieldsOf(geombc, part),
      ];
      yield query.isCompared
        ? { ...piece, mesh: { ...mesh, tags: [...fields][0]?.tags ?? [] } }
        : { ...piece, steps: fields };
    }
  }
  return { survey, pieces: pieces(), faceToCondition: faces && (() => faces.listConditions()), problems };
}

/** The check takes longer than all else, so it runs meanwhile. */
function startCheck({ path, signal }: CaseQuery): Promise<SceneProblem[]> {
  // Flags such as --input-type would stop a worker from starting.
  const worker = new Worker(new URL('./check-worker.js', import.meta.url), { workerData: path, execArgv: [] });
  signal.addEventListener('abort', () => void worker.terminate());
  const problems = once(worker, 'message').then(([message]) => message as SceneProblem[]);
  // If the scene fails first, nobody waits for them.
  problems.catch(() => undefined);
  return problems;
}

interface Boundary {
  readonly geombc: Geombc;
  readonly isPeriodic: Uint8Array;
  readonly faces?: CaseFaces;
}

/** A boundary face gets its model face, and failing that its own conditions. */
function labelBoundary(mesh: Mesh, { geombc, isPeriodic, faces }: Boundary, legend: Legend): Labels {
  const [entities, first] = [new CellReader(mesh), firstOf(mesh, 'triangle')];
  const [face, condition] = [0, 1].map(() => new Int32Array(entityCount(mesh)).fill(-1));
  const cornersOf = (facet: number): number[] => entities.cornersOf(first + facet);
  const groupOf = remembered((conditions: FacetConditions) => legend.addConditions(wordsOf(conditions)));
  const essentialOn = internEssentials(geombc);
  const facets = conditionsOfFacets(geombc, cornersOf, { essentialOn, isPeriodic });
  const boundary = { coordinates: mesh.coordinates, isLinked: linksOf(geombc), facets, cornersOf, essentialOn };
  face.set(faces?.groupsOf(boundary) ?? [], first);
  facets.forEach((conditions, facet) => {
    if (face[first + facet] < 0) condition[first + facet] = groupOf(conditions);
  });
  if (faces && condition.some((group) => group >= 0))
    legend.notes.add(
      'Some faces of the case lie on no face of the mesh that adapt.inp names, so they have no id. Has the mesh changed?',
    );
  return { face, condition };
}

function labelMaterials(mesh: Mesh, { interior }: Geombc, legend: Legend): Int32Array | undefined {
  if (!interior.some(({ materials }) => materials)) return undefined;
  const entityToGroup = new Int32Array(entityCount(mesh)).fill(-1);
  const groupOf = remembered((material: number) => legend.add('material', { name: `material type ${material}` }));
  for (const shape of SOLID_SHAPES) {
    let solid = firstOf(mesh, shape);
    for (const { materials = [] } of interior.filter((block) => block.shape === shape)) {
      for (const material of materials) entityToGroup[solid++] = groupOf(material);
    }
  }
  return entityToGroup;
}
