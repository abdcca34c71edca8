import type { Point } from '@meshloom/mesh-core';
import { type Bounds, diagonalOf, plus, pointAt, scaled } from '@meshloom/mesh-core/geometry';
import { GeomQuery } from '../geom-query.js';
import type { Volume } from '../model/entities.js';
import { modelOfTriangles } from '../model/model-of-triangles.js';
import { centreOfFacet, type Facets } from './facets.js';
import { indexVolumes } from './index-volumes.js';
import type { Shell, Skin } from './skin.js';

export interface OrientedSkin extends Skin {
  /** The senses under which each normal points out of the volume. */
  readonly rightSenses: Int8Array;
  /** Whether they differ from the stated ones. */
  readonly hasWrongSenses: boolean;
  /** For each of the pieces of a closed skin, those around it. One within an odd number of others is a cavity. */
  readonly surroundings: readonly (readonly number[])[];
}

/** A shell counts as flat if its volume is below this share of its area to the power 1.5. */
const FLAT = 1e-13;
/** How far a shell's test point lies within it, as a share of its thickness. */
const INSET = 1e-3;
/** So few, as in a graveyard, are not worth a search tree. */
const FEW_TRIANGLES = 24;

/** Finds from the geometry alone which way each triangle should face. */
export function orient(facets: Facets, skin: Skin): OrientedSkin {
  const { pieces } = skin;
  const surroundings =
    skin.isClosed && pieces.length > 1 ? findShellsAround(facets, skin, pieces) : pieces.map(() => []);
  const signs = skin.isClosed ? signsOfClosed(pieces, surroundings) : signsOfOpen(pieces);
  const wrong = [...pieces.keys()].filter(
    (k) => pieces[k].turnedCount !== (signs[k] > 0 ? 0 : pieces[k].positions.length),
  );
  const rightSenses = wrong.length > 0 ? skin.senses.slice() : skin.senses;
  for (const k of wrong) {
    for (const position of pieces[k].positions) rightSenses[position] = signs[k] * skin.alignedSenses[position];
  }
  return { ...skin, rightSenses, hasWrongSenses: wrong.length > 0, surroundings };
}

const byMajority = ({ agreement }: Shell): number => (agreement < 0 ? -1 : 1);
const isFlat = (signedVolume: number, area: number): boolean => Math.abs(signedVolume) <= FLAT * area ** 1.5;

/** Open shells have no inside. Most of each one's area is taken to be right, unless all are inside out together. */
function signsOfOpen(shells: readonly Shell[]): number[] {
  const volume = shells.reduce((sum, shell) => sum + byMajority(shell) * shell.signedVolume, 0);
  const area = shells.reduce((sum, shell) => sum + shell.area, 0);
  return shells.map((shell) => (volume < 0 && !isFlat(volume, area) ? -1 : 1) * byMajority(shell));
}

function signsOfClosed(shells: readonly Shell[], surroundings: OrientedSkin['surroundings']): number[] {
  return shells.map((shell, k) =>
    isFlat(shell.signedVolume, shell.area)
      ? byMajority(shell)
      : Math.sign(shell.signedVolume) * (-1) ** surroundings[k].length,
  );
}

function findShellsAround(facets: Facets, skin: Skin, shells: readonly Shell[]): number[][] {
  const surfaces = shells.map((shell, k) => {
    const outward = (position: number): number => Math.sign(shell.signedVolume) * skin.alignedSenses[position];
    return { id: k + 1, forward: k + 1, triangles: turnedOutward(facets, skin, shell.positions, outward) };
  });
  const model = modelOfTriangles({ coordinates: facets.coordinates, surfaces });
  const query = new GeomQuery(model);
  const volumesNear = indexVolumes(model);
  return shells.map((shell, k) => {
    const point = pointWithin(facets, skin, shell);
    const isAround = (other: Volume): boolean =>
      Math.abs(shells[other.index].signedVolume) > Math.abs(shells[k].signedVolume) &&
      isBoxedIn(model.boundsOf(k + 1), model.boundsOf(other)) &&
      (shells[other.index].positions.length > FEW_TRIANGLES
        ? query.pointInVolume(other, point)
        : query.pointInVolumeSlow(other, point));
    return volumesNear(point)
      .filter(isAround)
      .map(({ index }) => index);
  });
}

/** A shell that sticks out of another crosses it, and is no cavity. */
function isBoxedIn(inner: Bounds, outer: Bounds): boolean {
  const slack = INSET * diagonalOf(inner);
  return [0, 1, 2].every(
    (axis) => inner.min[axis] >= outer.min[axis] - slack && inner.max[axis] <= outer.max[axis] + slack,
  );
}

/** Not on the shell itself, where another may touch it. */
function pointWithin(facets: Facets, { triangles, alignedSenses }: Skin, shell: Shell): Point {
  const triangle = triangles[shell.largest];
  const depth = (INSET * alignedSenses[shell.largest] * shell.signedVolume) / (shell.area || 1);
  return plus(centreOfFacet(facets, triangle), scaled(pointAt(facets.normals, triangle), -depth));
}

/** The corners of some of a skin's triangles, reversed where `senseAt` is negative. */
export function turnedOutward(
  { vertices }: Facets,
  { triangles }: Skin,
  positions: Int32Array,
  senseAt: (position: number) => number,
): Int32Array {
  const corners = new Int32Array(3 * positions.length);
  positions.forEach((position, k) => {
    const first = 3 * triangles[position];
    const turn = senseAt(position) < 0 ? 1 : 0;
    corners[3 * k] = vertices[first];
    corners[3 * k + 1] = vertices[first + 1 + turn];
    corners[3 * k + 2] = vertices[first + 2 - turn];
  });
  return corners;
}
