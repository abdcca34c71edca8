import { SHAPES, SOLID_SHAPES } from '../mesh/shapes.js';
import type { Element, ElementRun } from './element-list.js';

/** Whether a run of linear cells has one that repeats a vertex along an edge. Simplices cannot become anything less. */
export function hasCollapsedCell({ shape, nodes, width, isChecked }: ElementRun): boolean {
  const { corners, edges, dimension } = SHAPES[shape];
  if (isChecked || width !== corners || corners === dimension + 1) return false;
  const ends = edges.flat();
  for (let start = 0; start < nodes.length; start += width)
    for (let k = 0; k < ends.length; k += 2) if (nodes[start + ends[k]] === nodes[start + ends[k + 1]]) return true;
  return false;
}

export function hasRepeat(nodes: ArrayLike<number>, start = 0, end = nodes.length): boolean {
  for (let k = start + 1; k < end; k++)
    for (let other = start; other < k; other++) if (nodes[other] === nodes[k]) return true;
  return false;
}

const withoutRepeats = (corners: readonly number[]): number[] =>
  corners.filter((corner, k) => corner !== corners[(k + 1) % corners.length]);

/** A face or an edge without repeated corners, in the simplest shape. Nothing if it has shrunk to a lower dimension. */
export function standardSide(element: Element): Element | undefined {
  const { shape, nodes } = element;
  if (shape !== 'polygon' && (nodes.length > SHAPES[shape].corners || !hasRepeat(nodes))) return element;
  const corners = withoutRepeats(Array.from(nodes));
  if (shape === 'edge') return corners.length === 2 ? element : undefined;
  if (new Set(corners).size < 3) return undefined;
  return { shape: corners.length === 3 ? 'triangle' : corners.length === 4 ? 'quad' : 'polygon', nodes: corners };
}

/** The faces that a solid has left, if it repeats a vertex along an edge. */
export function facesOfCollapsed({ shape, nodes }: Element): number[][] | undefined {
  if (SHAPES[shape].edges.every(([a, b]) => nodes[a] !== nodes[b])) return undefined;
  const faces = SHAPES[shape].faces.map((face) => withoutRepeats(face.map((corner) => nodes[corner])));
  return faces.filter((face) => new Set(face).size > 2);
}

/** The tet, pyramid, wedge or hex that has these faces, if one does. It is mirrored unless they curl outward. */
export function solidOfFaces(faces: readonly (readonly number[])[]): Element | undefined {
  const quads = faces.filter(({ length }) => length === 4).length;
  const shape = SOLID_SHAPES.find(
    (other, k) => SHAPES[other].faces.length === faces.length && quads === [0, 1, 3, 6][k],
  );
  if (!shape || faces.some(({ length }) => length > 4)) return undefined;
  const { corners, faces: wanted } = SHAPES[shape];
  const base = faces.find(({ length }) => length === wanted[0].length)?.toReversed();
  if (!base) return undefined;
  const nodes = [...base];
  for (let k = 0; nodes.length < corners; k++) nodes.push(neighbourOff(base, base[k], faces));
  const exists = (face: readonly number[]): boolean =>
    faces.some((other) => other.length === face.length && face.every((corner) => other.includes(nodes[corner])));
  return nodes.every((node, k) => nodes.indexOf(node) === k) && wanted.every(exists) ? { shape, nodes } : undefined;
}

/** The vertex that an edge from `corner` leads to, out of `base`; or -1. */
function neighbourOff(base: readonly number[], corner: number, faces: readonly (readonly number[])[]): number {
  for (const face of faces) {
    const at = face.indexOf(corner);
    if (at < 0) continue;
    for (const step of [1, face.length - 1]) {
      const other = face[(at + step) % face.length];
      if (!base.includes(other)) return other;
    }
  }
  return -1;
}
