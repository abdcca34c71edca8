import { countOf, type Mesh, MeshloomError, SHAPES } from '@meshloom/mesh-core';
import { accumulate, sumOf } from '@meshloom/mesh-core/arrays';
import { CellReader, centreOf, formatPoint } from '@meshloom/mesh-core/geometry';
import { blocksOfDimension, FACE_SHAPES } from '@meshloom/mesh-core/mesh';
import { EntityTable } from '@meshloom/mesh-core/topology';

/** Numbers the faces of all solids, and notes the cells beside them. Cells count from 0 in the order of their entities. */
export class FaceTable {
  /** The entity number of each cell. */
  readonly cells: Int32Array;
  /** The lower cell of each face, and the higher or -1. */
  readonly owners: Int32Array;
  readonly neighbours: Int32Array;
  count = 0;
  /** The faces of each cell, in the order of its shape. */
  private readonly offsets: Int32Array;
  private readonly cellToFaces: Int32Array;
  private readonly reader: CellReader;
  /** Of triangles and of quads. */
  private readonly tables: { table: EntityTable; faces: Int32Array }[];
  /** By lowest vertex, for one map of all would outgrow what a map can hold. */
  private readonly polygons: Map<string, number>[] = [];

  constructor(private readonly mesh: Mesh) {
    const blocks = blocksOfDimension(mesh, 3);
    this.reader = new CellReader(mesh);
    this.cells = new Int32Array(sumOf(blocks.map(({ count }) => count)));
    this.offsets = new Int32Array(this.cells.length + 1);
    for (const { shape, first, count, offset } of blocks) {
      for (let index = 0; index < count; index++) {
        this.cells[offset + index] = first + index;
        this.offsets[offset + index + 1] =
          SHAPES[shape].faces.length || this.reader.storedFacesOf(first + index).length;
      }
    }
    accumulate(this.offsets);
    // Pages that stay untouched cost no memory.
    const room = this.offsets[this.cells.length];
    [this.cellToFaces, this.owners, this.neighbours] = [0, 1, 2].map(() => new Int32Array(room));
    this.tables = FACE_SHAPES.map((shape) => ({
      table: new EntityTable(SHAPES[shape].corners, countOf(mesh, 'vertex'), room),
      faces: new Int32Array(room),
    }));
    this.cells.forEach((entity, cell) =>
      this.reader.facesOf(entity).forEach((corners, local) => this.add(corners, cell, local)),
    );
  }

  /** The corners of a face, curling out of its owner. */
  cornersOf(face: number): number[] {
    const owner = this.owners[face];
    let local = 0;
    while (this.cellToFaces[this.offsets[owner] + local] !== face) local++;
    return this.reader.faceOf(this.cells[owner], local);
  }

  /** The face that a stored one is, or -1 if no cell has it. */
  findStored(entity: number): number {
    return this.find(this.reader.cornersOf(entity));
  }

  find(corners: readonly number[]): number {
    return this.locate(corners, false);
  }

  private add(corners: readonly number[], cell: number, local: number): void {
    const face = (this.cellToFaces[this.offsets[cell] + local] = this.locate(corners, true));
    if (face === this.count) {
      this.owners[face] = cell;
      this.neighbours[this.count++] = -1;
    } else if (this.neighbours[face] < 0) this.neighbours[face] = cell;
    else {
      const reason = `the face at ${formatPoint(centreOf(this.mesh.coordinates, corners))} has more than two cells`;
      throw new MeshloomError({ reason, remedy: 'Mend the mesh there.' });
    }
  }

  private locate(corners: readonly number[], adds: boolean): number {
    if (corners.length > 4 || corners.length < 3) {
      const sorted = Int32Array.from(corners).sort();
      const [known, key] = [(this.polygons[sorted[0] % 64] ??= new Map()), sorted.join()];
      if (adds && !known.has(key)) known.set(key, this.count);
      return known.get(key) ?? -1;
    }
    const { table, faces } = this.tables[corners.length - 3];
    if (adds) faces[table.count] = this.count;
    const index =
      corners.length === 3
        ? table.locateTriangle(corners[0], corners[1], corners[2], adds)
        : table.locateQuad(corners[0], corners[1], corners[2], corners[3], adds);
    return index < 0 ? -1 : faces[index];
  }
}
