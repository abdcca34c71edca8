import { type ModelledMesh, modelReading } from '@meshloom/formats/models';
import {
  type ByteSource,
  type Classification,
  countOf,
  findTag,
  firstOf,
  type Labels,
  type Mesh,
  MeshloomError,
} from '@meshloom/mesh-core';
import { collect, concatenate, gather, lowerBound, readSlice } from '@meshloom/mesh-core/arrays';
import { byShape, cellVertices, solidCount } from '@meshloom/mesh-core/mesh';
import { withSource } from '@meshloom/mesh-core/node';
import { describeProblem, isUtf16 } from '@meshloom/mesh-core/text';
import { SIDE_SHAPES } from '@meshloom/mesh-core/topology';
import { describeTurned } from '@meshloom/mesh-core/validation';
import { partitionInertially } from '@meshloom/partition';
import { matchPeriodicLinks } from '@meshloom/smb-io/format';
import type { DividedInput, Frame } from './divided-input.js';
import { type Census, MARKED_TAG, readSkinLayer, takeCensus } from './skin-layer.js';

export interface DivisionOptions {
  readonly featureAngle?: number;
  readonly onWarning: (message: string) => void;
  /** Into how many parts to divide so many solids. 1 leaves the file to be read whole. */
  readonly countParts: (solidCount: number) => number;
}

export interface Division extends Pick<ModelledMesh, 'model' | 'groups' | 'wasCurved'> {
  readonly partCount: number;
  readonly divided: DividedInput;
  readonly frame: Frame;
}

/**
 * Checks a Gmsh file, derives its model and chooses its parts, without holding its solids. Gives nothing for a file
 * that must be read whole. That includes one with a fault, as only the whole mesh can name a cell by its number.
 */
export function divideInput(file: string, options: DivisionOptions): Division | undefined {
  try {
    return withSource(file, (source) => divide(source, file, options));
  } catch (error) {
    if (error instanceof MeshloomError) return undefined;
    throw error;
  }
}

function divide(source: ByteSource, file: string, options: DivisionOptions): Division | undefined {
  const { featureAngle, onWarning, countParts } = options;
  const census = isUtf16(readSlice(source, 0, 2)) ? undefined : takeCensus(source, file);
  const partCount = census ? countParts(census.solidCount) : 1;
  if (!census || partCount === 1) return undefined;
  const { outline, valences, turned } = census;
  const layer = readSkinLayer(source, file, census);
  const reading = { mesh: layer, isPiece: outline.isPiece };
  const modelled = modelReading(reading, file, { featureAngle, onWarning, skinTag: MARKED_TAG });
  if (turned > 0) onWarning(describeProblem({ file, reason: describeTurned(turned) }));

  const frame = buildFrame(census, modelled);
  const vertexToPart = new Int32Array(valences.length);
  partitionInertially(frame.mesh.coordinates, gather(valences, frame.fileVertices), partCount).forEach(
    (part, vertex) => (vertexToPart[frame.fileVertices[vertex]] = part),
  );
  const divided = {
    solids: outline.solids,
    vertexToPart,
    patchToRegion: findRegions(layer, modelled.mesh),
    isPeriodic: Boolean(frame.matches.vertex?.length),
  };
  const { model, groups, wasCurved } = modelled;
  return { model, groups, wasCurved: wasCurved || outline.hasCurvedSolids, partCount, divided, frame };
}

function buildFrame({ outline, valences }: Census, { mesh, periodicLinks }: ModelledMesh): Frame {
  const fileVertices = collect(valences.length, (vertex) => valences[vertex] > 0);
  const marked = findTag(mesh, MARKED_TAG)?.columns.vertex?.values as Int32Array;
  const layerToFrame = marked.map((vertex) => (vertex < 0 ? -1 : lowerBound(fileVertices, vertex)));
  const { dimensions, tags, entityToModel } = mesh.classification as Classification;
  const ofVertices = new Int32Array(fileVertices.length).fill(-1);
  layerToFrame.forEach((vertex, old) => {
    if (vertex >= 0) ofVertices[vertex] = entityToModel[old];
  });
  const ofSides = entityToModel.subarray(countOf(mesh, 'vertex'), firstOf(mesh, 'tet'));
  const { coordinates } = outline.mesh;
  const matches = matchPeriodicLinks(mesh, periodicLinks);
  const vertex = matches.vertex?.map(({ peer, indices }) => ({ peer, indices: gather(layerToFrame, indices) }));
  return {
    mesh: {
      coordinates: fileVertices.length < valences.length ? gather(coordinates, fileVertices, 3) : coordinates,
      cells: byShape(SIDE_SHAPES, (shape) => ({ vertices: gather(layerToFrame, cellVertices(mesh, shape)) })),
      tags: [],
      sets: [],
      classification: { dimensions, tags, entityToModel: concatenate([ofVertices, ofSides]) },
    },
    fileVertices,
    matches: { ...matches, vertex },
  };
}

/** Solids keep their numbers when the model is derived. */
function findRegions(labelled: Mesh, classified: Mesh): Int32Array {
  const { patches, entityToPatch } = labelled.labels as Labels;
  const regions = (classified.classification as Classification).entityToModel.subarray(firstOf(classified, 'tet'));
  const patchToRegion = new Int32Array(patches.length + 1);
  entityToPatch.subarray(-solidCount(labelled)).forEach((patch, solid) => (patchToRegion[patch + 1] = regions[solid]));
  return patchToRegion;
}
