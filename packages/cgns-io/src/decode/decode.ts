import {
  type ByteSource,
  cellSizes,
  firstOf,
  type Mesh,
  type MeshFile,
  type ReadMeshOptions,
  sourceOfBytes,
} from '@meshloom/mesh-core';
import { assembleFields, assembleMesh, type Assembly, ElementList } from '@meshloom/mesh-core/elements';
import { counted, describeProblem } from '@meshloom/mesh-core/text';
import { CGNS_NODE_ORDER } from '../element-types.js';
import type { Node } from '../tree/node.js';
import { openTree } from '../tree/open.js';
import { readParts } from './conditions.js';
import { connectionsOf, readConnections } from './connections.js';
import { listPieces, withPieces } from './groups.js';
import { findJoins, joinVertices } from './join-zones.js';
import { readZones } from './read-zones.js';
import { Skin } from './skin.js';
import { readSolutions, type Values } from './solutions.js';
import type { Base } from './zone.js';

export interface CgnsOptions extends ReadMeshOptions {
  /** What messages call the file. */
  readonly file?: string;
  /** Opens a file that a link in the file `from` names. Without it, such a link is an error. */
  readonly openLinked?: (name: string, from: string | undefined) => { source: ByteSource; file: string };
}

/** The labels of the nodes below a base or a zone that the mesh holds, or that say nothing about it. */
const READ_LABELS =
  /^(Zone|ZoneType|GridCoordinates|Elements|ZoneBC|ZoneSubRegion|ZoneGridConnectivity|FlowSolution|DiscreteData|Family|FamilyName|Descriptor|DataClass|Ordinal|SimulationType|\w+IterativeData)_t$/;

/** Reads the mesh of a CGNS file, in HDF5 or ADF, with its zones joined. Higher nodes stay in CGNS's order, which they state. */
export function decodeCgns(source: Uint8Array | ByteSource, options: CgnsOptions = {}): MeshFile {
  const { file, openLinked, onWarning } = options;
  const root = openTree(source instanceof Uint8Array ? sourceOfBytes(source) : source, file, openLinked);
  const stated = root.labelled('CGNSLibraryVersion_t').at(0)?.array.numbers()[0];
  const version = stated === undefined ? undefined : Number(stated.toFixed(3));
  const [extras, list] = [new Set<string>(), new ElementList(CGNS_NODE_ORDER)];
  const node = chooseBase(root, extras);
  const [, axes] = node.integers(2);
  const { coordinates, areFinite, zones } = readZones(node, list, version ?? Infinity);
  const dimension = list.runs.reduce((most, run) => Math.max(most, run.dimension), 0);
  const warn: Base['warn'] = (reason, remedy) => onWarning?.(describeProblem({ file, reason, remedy }));
  const base = { node, dimension, list, extras, warn, coordinates, zones };
  for (const { label, name } of [node, ...base.zones.map((zone) => zone.node)].flatMap(({ children }) => children))
    if (!READ_LABELS.test(label)) extras.add(`the CGNS node "${name}"`);
  const { values, step } = readSolutions(base, options.step);
  const { mesh, checked } = assemble(base, values);
  return {
    mesh: { ...mesh, ...(axes < 3 && { dimension: 2 as const }) },
    extras: [...extras],
    checked: areFinite ? ['vertex', ...checked] : checked,
    details: { ...(version && { version }), ...(step && { step }) },
  };
}

/** The first with zones of the highest dimension. */
function chooseBase(root: Node, extras: Set<string>): Node {
  const bases = root.labelled('CGNSBase_t');
  const [base] = bases
    .filter((node) => node.labelled('Zone_t').length > 0)
    .sort((a, b) => b.integers(1)[0] - a.integers(1)[0]);
  if (!base)
    root.fail(
      `has no CGNS ${bases.length > 0 ? 'zone' : 'base'}, so the file holds no mesh`,
      'Give the file that holds the mesh.',
    );
  if (bases.length > 1) extras.add(`${counted(bases.length - 1, 'base')} beside "${base.name}"`);
  return base;
}

function assemble(base: Base, values: readonly Values[]): Pick<Assembly, 'mesh' | 'checked'> {
  const { zones, list } = base;
  const parts = zones.flatMap((zone) => readParts(base, zone));
  const skin = zones.length > 1 || zones[0].sizes || connectionsOf(zones[0]).length > 0 ? new Skin(base) : undefined;
  const joins = skin && findJoins(base, skin, parts);
  const periodic = skin && joins ? readConnections(base, skin, joins) : [];
  const pieces = listPieces(base, parts, joins?.sides ?? new Set(), periodic);
  const { coordinates, oldToNew } = joins ? joinVertices(base, joins) : { ...base, oldToNew: undefined };

  const ofVertices = [
    ...pieces.flatMap(({ dimension, members }) => (dimension === 0 ? [members] : [])),
    ...values.flatMap(({ areOnVertices, entities }) => (areOnVertices && entities ? [entities] : [])),
  ];
  const ofElements = [
    ...pieces.flatMap(({ dimension, members }) => (dimension > 0 ? [members] : [])),
    ...values.flatMap(({ areOnVertices, entities }) => (!areOnVertices && entities ? [entities] : [])),
    ...periodic.flatMap(({ masters, slaves }) => [masters, slaves]),
  ];
  const ofCells = new Set(zones.map(({ cells }) => cells));
  const { mesh, checked, toEntities } = assembleMesh(
    list,
    coordinates,
    ofElements.filter((elements) => !ofCells.has(elements)),
  );
  // The lists change in place, and several of the above may be one list.
  for (const elements of new Set(ofElements)) toEntities(elements);
  turnPolyhedraOutward(mesh);
  if (oldToNew)
    for (const vertices of new Set([
      ...ofVertices.map((own) => own.toArray()),
      ...periodic.flatMap(({ pairs }) => pairs),
    ]))
      vertices.forEach((old, at) => (vertices[at] = oldToNew[old]));
  const scalars = values.map((own) => ({ ...own, entities: own.entities?.toArray() }));
  return { mesh: withPieces({ ...mesh, tags: assembleFields(mesh, scalars) }, base, pieces, periodic), checked };
}

/** Some programs give the faces of `NFACE_n` the opposite signs. */
function turnPolyhedraOutward(mesh: Mesh): void {
  const { offsets, isReversed } = mesh.cells.polyhedron ?? {};
  if (!offsets || !isReversed) return;
  cellSizes(mesh)
    .subarray(firstOf(mesh, 'polyhedron'))
    .forEach((volume, cell) => {
      for (let at = offsets[cell]; volume < 0 && at < offsets[cell + 1]; at++) isReversed[at] ^= 1;
    });
}
