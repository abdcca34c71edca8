// Tets and pyramids can have any of their edges split. Instead of a table for each case, their points are lifted
// into a fourth dimension, and the lower hull is the subdivision. With corners high, ordered by rank, and middles
// low, each face is divided just as `splitFace` divides it.
import { SHAPES } from '@meshloom/mesh-core';
import { tetDeterminant } from '@meshloom/mesh-core/geometry';
import { CENTRE_SLOT, FIRST_EDGE_SLOT, FIRST_FACE_SLOT } from './constants.js';
import { type Child, SLOT_POINTS } from './reference-cells.js';
import { type Pattern, splitFace } from './split-faces.js';

const RANK_STEP = 1e-2;
const PREFERENCE = 1e-3;
const TIE_BREAK = 1e-5;
const ATTEMPTS = 12;

/** Splits a tet or a pyramid. Where there is a choice, `preferredEdge` (two slots) becomes an edge. */
export function splitPointed(pattern: Pattern, preferredEdge: readonly number[] = []): Child[] {
  const pieces = SHAPES[pattern.shape].faces.flatMap((face) => splitFace(pattern, face));
  const slots = [...new Set(pieces.flat())];
  const quads = pieces.filter((piece) => piece.length === 4);
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    const heightOf = (slot: number): number =>
      (slot < FIRST_EDGE_SLOT ? 1 + RANK_STEP * pattern.ranks[slot] : slot < FIRST_FACE_SLOT ? 0 : -1) -
      (preferredEdge.includes(slot) ? PREFERENCE : 0) +
      TIE_BREAK * ((Math.sqrt(slot + 0.5) * 1000 * attempt) % 1);
    const children = mergeOnQuads(lowerHull(pattern, slots, heightOf), quads);
    if (children) return children;
  }
  return pieces.map((piece) => coneOver(piece, CENTRE_SLOT));
}

/** The tet or pyramid on an outward-curling face. */
function coneOver(face: readonly number[], apex: number): Child {
  return { shape: face.length === 3 ? 'tet' : 'pyramid', slots: [...face.toReversed(), apex] };
}

function lowerHull({ shape }: Pattern, slots: readonly number[], heightOf: (slot: number) => number): number[][] {
  const xyz = Float64Array.from(slots.flatMap((slot) => SLOT_POINTS[shape][slot]));
  const heights = slots.map(heightOf);
  const tets: number[][] = [];
  for (let a = 0; a < slots.length; a++) {
    for (let b = 0; b < a; b++) {
      for (let c = 0; c < b; c++) {
        for (let d = 0; d < c; d++) {
          const volume = tetDeterminant(xyz, a, b, c, d);
          const liftAt = (p: number): number =>
            (heights[a] * tetDeterminant(xyz, p, b, c, d) +
              heights[b] * tetDeterminant(xyz, a, p, c, d) +
              heights[c] * tetDeterminant(xyz, a, b, p, d) +
              heights[d] * tetDeterminant(xyz, a, b, c, p)) /
            volume;
          if (volume === 0 || heights.some((height, p) => height < liftAt(p) - 1e-12)) continue;
          tets.push((volume > 0 ? [a, b, c, d] : [b, a, c, d]).map((k) => slots[k]));
        }
      }
    }
  }
  return tets;
}

/** Joins the two tets on each quad into a pyramid. Fails if they have different tips. */
function mergeOnQuads(tets: number[][], quads: readonly number[][]): Child[] | undefined {
  const pyramids: Child[] = [];
  for (const quad of quads) {
    const offQuad = (tet: number[]): number[] => tet.filter((slot) => !quad.includes(slot));
    const [first, second] = tets
      .map(offQuad)
      .filter((tips) => tips.length === 1)
      .flat();
    if (first !== second) return undefined;
    pyramids.push(coneOver(quad, first));
    tets = tets.filter((tet) => offQuad(tet).length > 1);
  }
  return [...pyramids, ...tets.map((slots): Child => ({ shape: 'tet', slots }))];
}
