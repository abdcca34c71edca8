import { type FaceShape, SHAPES } from '@meshloom/mesh-core';
import { sumOf } from '@meshloom/mesh-core/arrays';
import { centreOf, rowOf } from '@meshloom/mesh-core/geometry';
import { FACE_SHAPES } from '@meshloom/mesh-core/mesh';
import { EntityTable } from '@meshloom/mesh-core/topology';
import { curlOf } from '@meshloom/mesh-core/validation';
import { leadingPositions } from '../element-types.js';
import type { Geombc } from '../geombc.js';
import type { Findings } from './findings.js';

export interface SkinFaces {
  /** Faces with one element and no boundary element: another part must have the other side. They curl outward. */
  readonly openFaces: Int32Array[];
  /** Faces that lead a boundary element. */
  readonly boundaryFaces: Int32Array[];
  /** Of each of `boundaryFaces`. */
  readonly naturalCodes: number[];
}

export const FOLDED = 'two elements lie on one side of their face: the mesh is folded';

/**
 * Numbers the faces of one shape, and counts the elements beside each, up to 3. Their curls should cancel.
 * `findFaceSides` is for valid meshes: it tells of one crowded face only, and of no curls.
 */
function countFaceUses(
  interior: Geombc['interior'],
  faceShape: FaceShape,
  vertexCount: number,
): { table: EntityTable; uses: Uint8Array; curls: Int8Array } {
  const size = SHAPES[faceShape].corners;
  const blocks = interior.map(({ shape, vertices }) => {
    const { corners, faces } = SHAPES[shape];
    return { vertices, corners, faces: faces.filter(({ length }) => length === size) };
  });
  const capacity = sumOf(blocks.map(({ vertices, corners, faces }) => (vertices.length / corners) * faces.length));
  const table = new EntityTable(size, vertexCount, capacity);
  const [uses, curls] = [new Uint8Array(capacity), new Int8Array(capacity)];
  for (const { vertices, corners, faces } of blocks) {
    for (let start = 0; faces.length > 0 && start < vertices.length; start += corners) {
      for (let local = 0; local < faces.length; local++) {
        const face = table.add(vertices, start, faces[local]);
        if (uses[face] < 3) uses[face]++;
        curls[face] += curlOf(vertices, start, faces[local]);
      }
    }
  }
  return { table, uses, curls };
}

/** Checks the faces within a part, and gives those on its skin. */
export function checkFaces({ part, coordinates, interior, boundary }: Geombc, findings: Findings): SkinFaces {
  const [openFaces, boundaryFaces]: Int32Array[][] = [[], []];
  const naturalCodes: number[] = [];
  for (const faceShape of FACE_SHAPES) {
    const { table, uses, curls } = countFaceUses(interior, faceShape, coordinates.length / 3);
    const cornersOf = (face: number): Int32Array => rowOf(table.vertices, table.corners, face).slice();
    for (let face = 0; face < table.count; face++) {
      if (uses[face] > 2)
        findings.add('element', 'a face has more than two elements', part, centreOf(coordinates, cornersOf(face)));
      else if (uses[face] === 2 && curls[face] !== 0)
        findings.add('element', FOLDED, part, centreOf(coordinates, cornersOf(face)));
    }
    const isListed = new Uint8Array(table.count);
    for (const { shape, vertices, codes } of boundary.filter(({ face }) => face === faceShape)) {
      const positions = leadingPositions(shape, faceShape);
      for (let start = 0; start < vertices.length; start += SHAPES[shape].corners) {
        const face = table.find(vertices, start, positions);
        const isInner = face < 0 || uses[face] > 1;
        if (isInner || isListed[face]) {
          const message = isInner
            ? 'a boundary element does not lead with an outer face'
            : 'a face has two boundary elements';
          const corners = positions.map((position) => vertices[start + position]);
          findings.add('boundary', message, part, centreOf(coordinates, corners));
        } else {
          isListed[face] = 1;
          boundaryFaces.push(cornersOf(face));
          naturalCodes.push(codes[(2 * start) / SHAPES[shape].corners]);
        }
      }
    }
    for (let face = 0; face < table.count; face++)
      if (uses[face] === 1 && !isListed[face])
        openFaces.push(curls[face] > 0 ? cornersOf(face) : cornersOf(face).reverse());
  }
  return { openFaces, boundaryFaces, naturalCodes };
}
