import { formatOf, inspectMeshFile, prepareFormat, readMeshFile, readValidMeshFile } from '@meshloom/format-registry';
import {
  countOf,
  type FileFacts,
  type Mesh,
  type MeshFile,
  type ReadMeshOptions,
  type Shape,
} from '@meshloom/mesh-core';
import { emptyBounds, widenBounds } from '@meshloom/mesh-core/geometry';
import { ALL_SHAPES, byShape } from '@meshloom/mesh-core/mesh';
import { mayBeModel } from '../dagmc-conversion/may-be-model.js';
import type { GeometryDescription } from '../dagmc/describe-geometry.js';
import { CellTally, type GroupDescription, type QualityDescription } from './cell-tally.js';

export interface FileDescription extends Omit<FileFacts, 'counts'> {
  readonly format: string;
  readonly vertices: number;
  readonly cells: Record<Exclude<Shape, 'vertex'>, number>;
  readonly groups: GroupDescription[];
  readonly quality: QualityDescription;
  /** Of a mesh with geometry sets. */
  readonly geometry?: GeometryDescription;
}

const LISTED_SHAPES = [
  'edge',
  'triangle',
  'quad',
  'polygon',
  'tet',
  'pyramid',
  'wedge',
  'knife',
  'hex',
  'polyhedron',
] as const;

interface Survey {
  /** Without the geometry. */
  readonly description: FileDescription;
  /** The mesh, if it may be a DAGMC model. */
  readonly model?: Mesh;
}

export function surveyFile(path: string, options: ReadMeshOptions): Survey {
  const { name, summarize } = formatOf(path, 'read');
  if (!summarize) {
    const file = readValidMeshFile(path, { allowOverlaps: true, ...options });
    return surveyMesh(file, file.format);
  }
  const held = inspectMeshFile(path, options);
  if (held?.details && held.mesh.coordinates.length > 0) {
    for (const warning of held.warnings) options.onWarning?.(warning);
    return surveyMesh(held, name);
  }
  const streamed = new CellTally();
  const facts = summarize(path, options, (batch) => streamed.addBatch(batch));
  // Batches have no polygons or polyhedra.
  const mesh = held?.turned ? held.mesh : facts.counts.polygon ? readMeshFile(path).mesh : undefined;
  return { description: descriptionOf(name, facts, mesh ? new CellTally().addMesh(mesh) : streamed) };
}

/** `describeFile`, also for a format that must load something first. It loads the code for DAGMC only for a model. */
export async function describeFileAsync(path: string, options: ReadMeshOptions = {}): Promise<FileDescription> {
  await prepareFormat(path, 'read');
  const { description, model } = surveyFile(path, options);
  if (!model) return description;
  const { describeGeometry } = await import('../dagmc/describe-geometry.js');
  const geometry = describeGeometry(model, options, description.format);
  return { ...description, ...(geometry && { geometry }) };
}

function surveyMesh({ mesh, details }: MeshFile, format: string): Survey {
  const facts = {
    dimension: mesh.dimension ?? 3,
    sets: mesh.sets.length,
    tags: mesh.tags.map(({ name }) => name),
    bounds: mesh.coordinates.length > 0 ? widenBounds(emptyBounds(), mesh.coordinates) : null,
    ...details,
    counts: { ...byShape(ALL_SHAPES, (shape) => countOf(mesh, shape)), ...details?.counts },
  };
  const description = descriptionOf(format, facts, new CellTally().addMesh(mesh));
  return { description, ...((format === 'stl' || mayBeModel(mesh)) && { model: mesh }) };
}

function descriptionOf(
  format: string,
  { dimension, counts, ...rest }: FileFacts,
  { groups, quality }: CellTally,
): FileDescription {
  const cells = Object.fromEntries(
    LISTED_SHAPES.map((shape) => [shape, counts[shape] ?? 0]),
  ) as FileDescription['cells'];
  return { format, dimension, vertices: counts.vertex ?? 0, cells, ...rest, groups, quality };
}
