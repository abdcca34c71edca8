import { type CellShape, countOf, firstOf, SHAPES } from '@meshloom/mesh-core';
import { collect } from '@meshloom/mesh-core/arrays';
import { byShape, CELL_SHAPES, cellVertices, SOLID_SHAPES } from '@meshloom/mesh-core/mesh';
import { SIDE_SHAPES } from '@meshloom/mesh-core/topology';
import type { Surfaces } from '../input/surfaces.js';
import type { Piece } from '../kernel/piece.js';

/** What the result, or a part of it, takes from the input as it is. */
export interface Retained {
  readonly cells: Readonly<Record<CellShape, Int32Array>>;
  readonly isVertexRetained: Uint8Array;
  /** Whether the result has other parts. */
  readonly isPart: boolean;
}

export function allRetained({ mesh, skin }: Surfaces): Retained {
  return {
    cells: byShape(CELL_SHAPES, (shape) => {
      const first = firstOf(mesh, shape);
      return collect(countOf(mesh, shape), (cell) => skin.isRetained[first + cell] === 1);
    }),
    isVertexRetained: skin.isCorner.map((isCorner, vertex) => isCorner | skin.isRetained[vertex]),
    isPart: false,
  };
}

/** New vertices have ids beyond the input's. */
function copyAt(ids: Float64Array, source: Uint8Array, target: Uint8Array): void {
  for (let at = 0; at < ids.length; at++) if (ids[at] < source.length) target[ids[at]] = source[ids[at]];
}

/** One of `count` even shares of the solids, with the edges and faces on their vertices and on those of a piece. */
export function shareOfRetained(
  { mesh }: Surfaces,
  all: Retained,
  piece: Piece,
  share: number,
  count: number,
): Retained {
  const isVertexRetained = new Uint8Array(all.isVertexRetained.length);
  copyAt(piece.ids, all.isVertexRetained, isVertexRetained);
  const solids = byShape(SOLID_SHAPES, (shape) => {
    const [vertices, { corners }, { length }] = [cellVertices(mesh, shape), SHAPES[shape], all.cells[shape]];
    const own = all.cells[shape].slice(
      Math.floor((share * length) / count),
      Math.floor(((share + 1) * length) / count),
    );
    for (const cell of own) for (let k = 0; k < corners; k++) isVertexRetained[vertices[corners * cell + k]] = 1;
    return own;
  });
  const sides = byShape(SIDE_SHAPES, (shape) => {
    const [vertices, { corners }] = [cellVertices(mesh, shape), SHAPES[shape]];
    return all.cells[shape].filter((cell) => {
      for (let k = 0; k < corners; k++) if (!isVertexRetained[vertices[corners * cell + k]]) return false;
      return true;
    });
  });
  return { cells: { ...sides, ...solids }, isVertexRetained, isPart: true };
}
