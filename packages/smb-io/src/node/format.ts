import type { ByteSink, FormatAdapter, Mesh, MeshFile } from '@meshloom/mesh-core';
import { joinMeshes } from '@meshloom/mesh-core/edit';
import { CELL_SHAPES, parseModelGroups } from '@meshloom/mesh-core/mesh';
import { readBytes } from '@meshloom/mesh-core/node';
import { identifyCopies, keysOfCopies } from '@meshloom/mesh-core/spatial';
import { counted, decodeText } from '@meshloom/mesh-core/text';
import { deriveEntities, SIDE_SHAPES } from '@meshloom/mesh-core/topology';
import type { DecodedSmbPart } from '../decode.js';
import { encodeSmb } from '../encode.js';
import { labelsOfModel } from '../model-labels.js';
import { linksOfMatches } from '../periodic-links.js';
import { matchPeriodicLinks } from '../periodic-matches.js';
import { contentOfSmb, readSmb } from './files.js';
import { filesOf, findModelOf, foreignModelError, isModelForeign, writeParts } from './mesh-files.js';

export { filesOf, findModelOf, matchPeriodicLinks, writeParts };

export const format: FormatAdapter = {
  holds: {
    shapes: CELL_SHAPES,
    groups: {
      of: ['region', 'side', 'curve', 'point'],
      leastId: -Infinity,
      names: { mend: (name) => name.replace(/[\s\p{Cc}]+/gu, ' ').trim() },
      overlaps: true,
      patches: true,
      references: true,
    },
    periodicLinks: true,
    fields: {
      on: ['vertex', 'cell'],
      kinds: ['columns'],
      gaps: true,
      names: { mend: (name) => name.replaceAll('\0', ' ') },
    },
    classification: 'with model',
  },
  read,
  write(name, mesh, options) {
    const model = requireOwnModel(name, options.model);
    const matches = matchPeriodicLinks(mesh, mesh.labels?.periodicLinks ?? []);
    return { files: writeParts(name, [contentOfSmb({ mesh, partCount: 1, matches })], model, options) };
  },
  copy(from, to, { change, ...options }) {
    const [sources, modelFile] = [filesOf(from), findModelOf(from)];
    const parts = sources.map((path) => (sink: ByteSink): void => {
      const { mesh, partCount, ...rest } = readSmb(path, { keepAllEntities: true });
      encodeSmb(
        { ...rest, mesh: change?.(mesh) ?? mesh, partCount: sources.length > 1 ? sources.length : partCount },
        sink,
      );
    });
    const given = modelFile === undefined ? undefined : readBytes(modelFile);
    const model = given && change ? changePositions(given, change) : given;
    if (!model || !isModelForeign(to, model)) return { files: writeParts(to, parts, model, options) };
    const losses = [`the model ${modelFile}, since another file has its place and is left as it is`];
    return { files: writeParts(to, parts, undefined, options), losses };
  },
};

/** The bytes of a model. It is an error if they would replace a file that is not the model of an older mesh of this name. */
export function requireOwnModel(name: string, text?: string): Uint8Array {
  const model = new TextEncoder().encode(text);
  if (isModelForeign(name, model)) throw foreignModelError(name);
  return model;
}

function read(name: string): MeshFile {
  const parts = filesOf(name).map((path) => readSmb(path));
  const [{ version, dimension, partCount, metadata }] = parts;
  const mesh = parts.length > 1 ? joinParts(name, parts) : parts[0].mesh;
  const modelFile = findModelOf(name);
  const groups = modelFile === undefined ? [] : parseModelGroups(decodeText(readBytes(modelFile)));
  const isMatched = parts.some(({ matches }) => Object.values(matches).some((lists) => lists.length > 0));
  const periodicLinks = partCount <= 1 && parts.length === 1 ? linksOfMatches(mesh, parts[0].matches) : [];
  const labels = groups.length + periodicLinks.length > 0 ? labelsOfModel(mesh, groups) : undefined;
  const extras = [
    parts.length > 1 && `the partition into ${counted(parts.length, 'part')}`,
    parts.length === 1 && parts[0].remotes.length > 0 && 'the links to the other parts',
    isMatched && periodicLinks.length === 0 && 'the periodic matches',
    metadata && metadata.fields.length + metadata.numberings.length > 0 && 'the descriptions of fields and numberings',
  ];
  return {
    mesh: labels ? { ...mesh, labels: { ...labels, periodicLinks } } : mesh,
    extras: extras.filter((extra) => typeof extra === 'string'),
    details: {
      version,
      dimension,
      parts: Math.max(partCount, parts.length),
      // Only `info` asks, and it takes as long as reading.
      get counts() {
        return Object.fromEntries(SIDE_SHAPES.map((shape) => [shape, deriveEntities(mesh, shape).table.count]));
      },
    },
  };
}

function joinParts(name: string, parts: readonly DecodedSmbPart[]): Mesh {
  const linked = parts.map(({ mesh, remotes }) => ({ coordinates: mesh.coordinates, lists: remotes }));
  return joinMeshes(
    parts.map(({ mesh }) => mesh),
    keysOfCopies(identifyCopies(linked, name)),
  );
}

/** A `.dmg` starts with four counts and a box. Then each vertex has its tag and its position. */
function changePositions(model: Uint8Array, change: (mesh: Mesh) => Mesh): Uint8Array {
  // Every second piece is a word.
  const pieces = decodeText(model).split(/(\S+)/);
  const count = Math.min(Number(pieces[7]) || 0, (pieces.length - 21) / 8);
  const places = Array.from({ length: 3 * Math.floor(count) }, (_, k) => 2 * (11 + k + Math.floor(k / 3)) + 1);
  const old = Float64Array.from(places, (at) => Number(pieces[at]));
  if (!old.every(Number.isFinite)) return model;
  change({ coordinates: old, cells: {}, tags: [], sets: [] }).coordinates.forEach(
    (value, k) => (pieces[places[k]] = String(value)),
  );
  return new TextEncoder().encode(pieces.join(''));
}
