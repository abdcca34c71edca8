import { firstOf, type Mesh, type PerShape } from '@meshloom/mesh-core';
import { byShape, CELL_SHAPES } from '@meshloom/mesh-core/mesh';
import { deriveMesh } from '@meshloom/mesh-core/transfer';
import { findSpanEdges, type Span } from './span.js';
import { subdivide, type SubdivideOptions } from './subdivide.js';

/** A mesh made by splitting cells. Old vertices keep their indices, and new ones follow them. */
export interface Subdivision {
  readonly mesh: Mesh;
  /** For each cell, the entity number of the old cell that it came from. */
  readonly childToParent: PerShape<Int32Array>;
  /** Runs of new vertices, in order. Each vertex is the mean of a row of `width` old ones. */
  readonly vertexToParents: readonly { readonly width: number; readonly parents: Int32Array }[];
}

export interface RefineOptions {
  /**
   * Pairs of vertices whose edges are not split, nor those across quads from them. `LayerEdges` finds the ones that
   * keep boundary layers as thick as they are. One list serves any number of rounds. Default: none.
   */
  readonly wholeEdges?: Int32Array;
  /** Splits only the section of an extruded or revolved mesh. `wholeEdges` then default to those along the span. */
  readonly span?: Span;
}

export interface TetrahedronizeOptions {
  /** 1 for each stored quad whose diagonal must start at its lowest vertex, because another part has the quad too. */
  readonly pinnedQuads?: Uint8Array;
}

/**
 * Splits every cell once. Every choice on a face, and the order of the new vertices on it, follows from the order of
 * its corners. So parts that order their shared vertices alike still conform, and still order them alike.
 */
export function refineUniformly(mesh: Mesh, options: RefineOptions = {}): Subdivision {
  const { span, wholeEdges = span && findSpanEdges(mesh, span) } = options;
  return takeStep(mesh, { rounds: 1, wholeEdges, keepsSpan: span !== undefined });
}

/**
 * Cuts pyramids into 2 tets, wedges into 3 and hexes into 6, and stored quads into triangles. Where that would invert
 * a tet, diagonals are flipped, and failing that the solid gets a vertex at its centre.
 */
export function tetrahedronize(mesh: Mesh, options: TetrahedronizeOptions = {}): Subdivision {
  const isPinned = (quad: number): boolean => Boolean(options.pinnedQuads?.[quad - firstOf(mesh, 'quad')]);
  return takeStep(mesh, { rounds: 0, tetrahedronize: true, isPinned });
}

function takeStep(mesh: Mesh, options: SubdivideOptions): Subdivision {
  const { cells, midpoints } = subdivide(mesh, { ...options, listsMidpoints: true });
  return {
    mesh: deriveMesh(mesh, { midpoints: midpoints[0], cells }),
    childToParent: byShape(CELL_SHAPES, (shape) => cells[shape].origins),
    vertexToParents: midpoints[0].map(({ width, parents }) => ({ width, parents })),
  };
}
