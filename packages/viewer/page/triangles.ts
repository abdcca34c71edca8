import { ShapeUtils, Vector2, Vector3 } from 'three';

/** What the graphics card draws. Triangles share no corners, since each has its own normal, patch and edges. */
export interface Triangles {
  count: number;
  positions: Float32Array;
  /** A corner has the normal, and then 127 if the side opposite to it is a cell's edge. */
  normals: Int8Array;
  patches: Float32Array;
  values: Float32Array;
}

/** What the next polygons are painted with. */
export interface Paint {
  patch: number;
  /** NaN for none. */
  value: number;
  vertexValues?: Float32Array;
}

/** Stands for NaN, which graphics cards need not keep. */
export const NO_VALUE = 3e38;

function enlarged<T extends Float32Array | Int8Array>(array: T): T {
  const larger = new (array.constructor as new (length: number) => T)(2 * array.length);
  larger.set(array);
  return larger;
}

export class TriangleWriter {
  readonly triangles: Triangles;
  readonly paint: Paint = { patch: 0, value: NaN };
  private readonly normal = new Vector3();

  constructor(
    private readonly xyz: Float32Array,
    capacity: number,
  ) {
    const corners = 3 * Math.max(capacity, 16);
    this.triangles = {
      count: 0,
      positions: new Float32Array(3 * corners),
      normals: new Int8Array(4 * corners),
      patches: new Float32Array(corners),
      values: new Float32Array(corners),
    };
  }

  /** Adds the polygon on the first `size` of `corners`. */
  addPolygon(corners: ArrayLike<number>, size: number): void {
    this.findNormal(corners, size);
    if (size > 4) {
      for (const [a, b, c] of this.cutEars(corners, size)) this.addTriangle(corners, size, a, b, c);
    } else {
      for (let k = 2; k < size; k++) this.addTriangle(corners, size, 0, k - 1, k);
    }
  }

  /** Draws an edge as a rod of four sides, which can be seen and clicked from everywhere. */
  addEdge(from: number, to: number, widest: number): void {
    const [start, end] = [from, to].map((vertex) => new Vector3().fromArray(this.xyz, 3 * vertex));
    const along = end.clone().sub(start);
    const radius = Math.min(widest, along.length() / 3);
    along.normalize();
    const across = new Vector3(0, ...(Math.abs(along.z) < 0.9 ? [0, 1] : [1, 0])).cross(along).setLength(radius);
    for (let side = 0; side < 4; side++) {
      const next = along.clone().cross(across);
      this.normal.addVectors(across, next).normalize();
      const quad = [
        [from, across],
        [from, next],
        [to, next],
        [to, across],
      ] as const;
      for (const triangle of [
        [0, 1, 2],
        [0, 2, 3],
      ]) {
        const first = this.startTriangle();
        triangle.forEach((corner, k) => {
          const [vertex, shift] = quad[corner];
          this.setCorner(first + k, vertex, false);
          shift
            .clone()
            .add(vertex === from ? start : end)
            .toArray(this.triangles.positions, 3 * (first + k));
        });
      }
      across.copy(next);
    }
  }

  private findNormal(corners: ArrayLike<number>, size: number): void {
    const { xyz } = this;
    const a = 3 * corners[0];
    let [x, y, z] = [0, 0, 0];
    for (let k = 2; k < size; k++) {
      const b = 3 * corners[k - 1];
      const c = 3 * corners[k];
      x +=
        (xyz[b + 1] - xyz[a + 1]) * (xyz[c + 2] - xyz[a + 2]) - (xyz[b + 2] - xyz[a + 2]) * (xyz[c + 1] - xyz[a + 1]);
      y += (xyz[b + 2] - xyz[a + 2]) * (xyz[c] - xyz[a]) - (xyz[b] - xyz[a]) * (xyz[c + 2] - xyz[a + 2]);
      z += (xyz[b] - xyz[a]) * (xyz[c + 1] - xyz[a + 1]) - (xyz[b + 1] - xyz[a + 1]) * (xyz[c] - xyz[a]);
    }
    this.normal.set(x, y, z).normalize();
  }

  /** Triangles that fill a polygon which may not be convex. Each curls as the polygon does. */
  private cutEars(corners: ArrayLike<number>, size: number): number[][] {
    const slopes = this.normal.toArray().map(Math.abs);
    const axis = slopes.indexOf(Math.max(...slopes));
    const outline = Array.from({ length: size }, (_, k) => {
      const at = 3 * corners[k];
      return new Vector2(this.xyz[at + ((axis + 1) % 3)], this.xyz[at + ((axis + 2) % 3)]);
    });
    return ShapeUtils.triangulateShape(outline, []).map((ear) => ear.sort((a, b) => a - b));
  }

  private addTriangle(corners: ArrayLike<number>, size: number, a: number, b: number, c: number): void {
    const first = this.startTriangle();
    this.setCorner(first, corners[a], c === b + 1);
    this.setCorner(first + 1, corners[b], a === 0 && c === size - 1);
    this.setCorner(first + 2, corners[c], b === a + 1);
  }

  /** Gives the number of its first corner. */
  private startTriangle(): number {
    const { triangles } = this;
    if (3 * triangles.count === triangles.values.length) {
      triangles.positions = enlarged(triangles.positions);
      triangles.normals = enlarged(triangles.normals);
      triangles.patches = enlarged(triangles.patches);
      triangles.values = enlarged(triangles.values);
    }
    return 3 * triangles.count++;
  }

  private setCorner(corner: number, vertex: number, facesEdge: boolean): void {
    const { triangles, xyz, normal, paint } = this;
    for (let axis = 0; axis < 3; axis++) triangles.positions[3 * corner + axis] = xyz[3 * vertex + axis];
    triangles.normals[4 * corner] = 127 * normal.x;
    triangles.normals[4 * corner + 1] = 127 * normal.y;
    triangles.normals[4 * corner + 2] = 127 * normal.z;
    triangles.normals[4 * corner + 3] = facesEdge ? 127 : 0;
    triangles.patches[corner] = paint.patch;
    const value = paint.vertexValues ? paint.vertexValues[vertex] : paint.value;
    triangles.values[corner] = Number.isFinite(value) ? value : NO_VALUE;
  }
}
