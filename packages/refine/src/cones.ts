import { SHAPES, type SolidShape } from '@meshloom/mesh-core';
import { centreOf, tetDeterminant } from '@meshloom/mesh-core/geometry';
import { byShape, SOLID_SHAPES } from '@meshloom/mesh-core/mesh';
import { CENTRE_SLOT, LEAST_SHARE } from './constants.js';

/** The two triangles of a quad. Its diagonal starts at its corner 0, or at corner 1 if `isOdd`. */
function halvesOf([a, b, c, d]: readonly number[], isOdd: boolean): number[][] {
  return isOdd
    ? [
        [b, c, d],
        [b, d, a],
      ]
    : [
        [a, b, c],
        [a, c, d],
      ];
}

/** The ways to fill a solid with tets that share one apex, as slots. */
interface Cones {
  readonly fromCorners: readonly Uint8Array[];
  readonly fromCentre: Uint8Array;
}

export function buildCones(shape: SolidShape, diagonals: number): Cones {
  const faces = SHAPES[shape].faces.map((face, k) => ({
    face,
    triangles: face.length === 3 ? [face] : halvesOf(face, ((diagonals >> k) & 1) === 1),
  }));
  const coneFrom = (apex: number): Uint8Array =>
    Uint8Array.from(
      faces.flatMap(({ face, triangles }) =>
        face.includes(apex) ? [] : triangles.flatMap(([a, b, c]) => [a, c, b, apex]),
      ),
    );
  // A corner can be the apex only if the diagonals of its own quads run through it.
  const apexes = Array.from({ length: SHAPES[shape].corners }, (_, corner) => corner).filter((corner) =>
    faces.every(
      ({ face, triangles }) => !face.includes(corner) || triangles.every((triangle) => triangle.includes(corner)),
    ),
  );
  return { fromCorners: apexes.map(coneFrom), fromCentre: coneFrom(CENTRE_SLOT) };
}

const cache = byShape(SOLID_SHAPES, (): Cones[] => []);
const slotXyz = new Float64Array(3 * (CENTRE_SLOT + 1));

function isUpright(cone: Uint8Array): boolean {
  let least = Infinity;
  let sum = 0;
  for (let k = 0; k < cone.length; k += 4) {
    const volume = tetDeterminant(slotXyz, cone[k], cone[k + 1], cone[k + 2], cone[k + 3]);
    least = Math.min(least, volume);
    sum += volume;
  }
  return least > 0 && least > LEAST_SHARE * sum;
}

/** Finds tets that fill solids of one shape, as the kernel will. */
export class ConeFinder {
  private readonly corners: number;
  private readonly known: Cones[];

  constructor(
    private readonly xyz: Float64Array,
    private readonly shape: SolidShape,
    private readonly mayUseCentre: boolean,
  ) {
    this.corners = SHAPES[shape].corners;
    this.known = cache[shape];
  }

  /** Tets of which none is inverted, if there are such. `diagonals` has a bit for each face whose diagonal is odd. */
  find(vertices: Int32Array, start: number, diagonals: number): Uint8Array | undefined {
    const { xyz, corners } = this;
    const { fromCorners, fromCentre } = this.known[diagonals] ?? this.learn(diagonals);
    for (let k = 0; k < corners; k++)
      for (let axis = 0; axis < 3; axis++) slotXyz[3 * k + axis] = xyz[3 * vertices[start + k] + axis];
    for (let k = 0; k < fromCorners.length; k++) if (isUpright(fromCorners[k])) return fromCorners[k];
    if (!this.mayUseCentre) return undefined;
    slotXyz.set(centreOf(xyz, vertices.subarray(start, start + corners)), 3 * CENTRE_SLOT);
    return isUpright(fromCentre) ? fromCentre : undefined;
  }

  private learn(diagonals: number): Cones {
    return (this.known[diagonals] = buildCones(this.shape, diagonals));
  }
}
