import type { RunPaths } from '@meshloom/adapt-inp';
import { modelReading } from '@meshloom/formats/models';
import { labelsOfMesh } from '@meshloom/gmi';
import { findTag, type Mesh, type MeshFile, type Problem, SHAPES } from '@meshloom/mesh-core';
import { remembered } from '@meshloom/mesh-core/arrays';
import {
  ALL_SHAPES,
  blocksOf,
  blocksOfDimension,
  entityCount,
  FIXED_SHAPES,
  REFERENCE_TAG,
  solidCount,
} from '@meshloom/mesh-core/mesh';
import type { Legend } from '../legend.js';
import { addToSurvey, type Labels, type Source, startSurvey } from '../source.js';
import { ModelNames, NOUNS } from './model-names.js';
import { labelParts } from './part-labels.js';

export interface MeshQuery {
  readonly path: string;
  readonly run?: RunPaths;
}

/** A mesh that is held whole. One that `chef` could take gets the model that `chef` would derive. */
export function openMesh(reading: MeshFile, { path, run }: MeshQuery, legend: Legend): Source {
  if (FIXED_SHAPES.some((shape) => reading.mesh.cells[shape]?.extraNodes))
    legend.notes.add('Cells of a higher order are drawn and measured by their corners.');
  const { mesh, labels } = labelMesh(reading, { path, run }, legend);
  const piece = { mesh, labels: { ...labels, part: labelParts(reading.mesh, mesh, legend) } };
  return { survey: addToSurvey(startSurvey(), mesh), pieces: [piece] };
}

function labelMesh(reading: MeshFile, { path, run }: MeshQuery, legend: Legend): { mesh: Mesh; labels: Labels } {
  const { cells } = reading.mesh;
  if (solidCount(reading.mesh) === 0 || cells.polyhedron || cells.knife)
    return { mesh: reading.mesh, labels: labelAsGiven(reading, legend) };
  const onWarning = (message: string): void => void legend.notes.add(message);
  const onInvalid = ({ reason }: Problem): void => onWarning(`chef refuses this mesh: ${reason}.`);
  const modelled = modelReading(reading, path, { onWarning, onInvalid, featureAngle: run?.featureAngle });
  return { mesh: modelled.mesh, labels: new ModelNames(legend, modelled, run).label(modelled.mesh) };
}

/** By the file's groups or else its patches, and for other cells by their references. */
function labelAsGiven({ mesh }: MeshFile, legend: Legend): Labels {
  const labels = labelsOfMesh(mesh);
  const [face, volume] = [0, 1].map(() => new Int32Array(entityCount(mesh)).fill(-1));
  const hasSolids = blocksOfDimension(mesh, 3).length > 0;
  for (const { shape, first, count } of blocksOf(mesh, ALL_SHAPES.slice(1))) {
    const { dimension } = SHAPES[shape];
    if (dimension === 1 && hasSolids) continue;
    const own = labels.groups.filter((group) => group.dimension === dimension);
    const names = new Map(own.map(({ id, name }) => [id, name]));
    const references = findTag(mesh, REFERENCE_TAG)?.columns[shape]?.values;
    const groupOf = remembered((id: number) =>
      legend.add(dimension === 3 ? 'volume' : 'face', { noun: NOUNS[dimension], id, name: names.get(id) }),
    );
    for (let index = 0; index < count; index++) {
      const position = labels.entityToPatch[first + index];
      const patch = position >= 0 ? labels.patches[position] : undefined;
      const id = patch ? (own.length > 0 ? patch.groups[0] : patch.tag) : references?.[index] || undefined;
      if (id !== undefined) (dimension === 3 ? volume : face)[first + index] = groupOf(id);
    }
  }
  return { face, volume };
}
