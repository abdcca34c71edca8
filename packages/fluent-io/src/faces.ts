import { MeshloomError } from '@meshloom/mesh-core';
import { sumOf } from '@meshloom/mesh-core/arrays';
import { type Faces, lengthened } from '@meshloom/mesh-core/elements';
import { counted } from '@meshloom/mesh-core/text';
import { damaged, isSuperseded, orderFaceZones } from './join-zones.js';
import type { SectionScanner } from './section-scanner.js';
import { CELLS, type FaceZone, type Sections } from './sections.js';

/** So many integers stay in the processor's cache. */
const BATCH = 2 ** 15;
/** Two nodes and two cells. */
const SHORTEST_ROW = 4;

/** Reads the faces of all zones in batches, and checks their indices. */
export class FaceReader {
  readonly count: number;
  readonly expectedCells: number;
  private readonly zones: readonly FaceZone[];
  private readonly mostCells: number;
  /** A row is the nodes and two cells. In a mixed or polygonal zone, the number of nodes comes first. */
  private rows: Int32Array = new Int32Array(BATCH);
  private vertices = new Int32Array(BATCH);
  private readonly offsets = new Int32Array(BATCH / SHORTEST_ROW + 1);
  private readonly owners = new Int32Array(BATCH / SHORTEST_ROW);
  private readonly neighbours = new Int32Array(BATCH / SHORTEST_ROW);

  constructor(
    private readonly scanner: SectionScanner,
    private readonly sections: Sections,
    private readonly nodeCount: number,
  ) {
    this.zones = orderFaceZones(sections, scanner.file);
    this.count = sumOf(this.zones.map(({ count }) => count));
    this.mostCells = Math.min(sections.totals.get(CELLS) || Infinity, 2 * this.count);
    // No cell has fewer than four faces.
    this.expectedCells = Math.min(this.mostCells, Math.ceil(this.count / 2));
  }

  /** Each batch overwrites the last. Faces that others stand for are beside no cell. */
  *batches(): Generator<Faces> {
    const { scanner, sections } = this;
    const parents = [...this.zones.filter(isSuperseded), ...sections.parentFaces];
    const isParent = new Uint8Array(parents.length > 0 ? this.count : 0);
    for (const { first, count } of parents) if (first >= 0 && count > 0) isParent.fill(1, first, first + count);
    for (const zone of this.zones) {
      scanner.offset = zone.body.start;
      let held = 0;
      for (let first = zone.first, end = first + zone.count; first < end;) {
        const read = scanner.indices(this.rows.subarray(held), zone.body);
        const count = this.splitRows(zone, (held += read), Math.min(end - first, this.owners.length));
        if (count === 0 && read === 0)
          throw scanner.fault(`the zone ${zone.id} has fewer faces than its header states`);
        const [owners, neighbours] = [this.owners.subarray(0, count), this.neighbours.subarray(0, count)];
        isParent.subarray(first, first + count).forEach((is, face) => is && (owners[face] = neighbours[face] = -1));
        if (count > 0) yield { offsets: this.offsets, vertices: this.vertices, owners, neighbours };
        const used = this.offsets[count] + count * (zone.width > 0 ? 2 : 3);
        this.rows.copyWithin(0, used, held);
        [held, first] = [held - used, first + count];
        if (held === this.rows.length)
          [this.rows, this.vertices] = [lengthened(this.rows, 2 * held), new Int32Array(2 * held)];
      }
      if (held + scanner.indices(this.rows.subarray(0, 1), zone.body) > 0)
        throw scanner.fault(`the zone ${zone.id} has more faces than its header states`);
    }
  }

  readonly openCellError = (cell: number): Error =>
    new MeshloomError({
      file: this.scanner.file,
      reason: `the faces of cell ${cell + 1} do not close around it`,
      remedy: 'Check the mesh in Fluent.',
    });

  /** Turns up to `most` whole rows among the first `length` integers into faces, and gives their count. */
  private splitRows(zone: FaceZone, length: number, most: number): number {
    const { rows, offsets, vertices, owners, neighbours, nodeCount, mostCells } = this;
    const [{ width }, isPlane] = [zone, this.sections.dimension === 2];
    let face = 0;
    for (let from = 0, to = 0; face < most && from < length; offsets[++face] = to) {
      const size = width > 0 ? width : rows[from++];
      // Where two unlike meshes overlap, Fluent may list the cells alone.
      if ((isPlane ? size !== 2 : size < 3) && !(size === 0 && isSuperseded(zone)))
        throw this.fault(zone, `${counted(size, 'node')}, in ${this.sections.dimension}-D`);
      const end = from + size;
      if (end + 2 > length) break;
      const first = rows[end];
      const second = rows[end + 1];
      if (first >>> 0 > mostCells || second >>> 0 > mostCells)
        throw this.fault(zone, `the cell ${first >>> 0 > mostCells ? first : second}, which is out of range`);
      // The file's faces curl into their first cell.
      const step = first === 0 ? 1 : -1;
      for (let at = first === 0 ? from : end - 1, left = size; left > 0; left--, at += step) {
        const vertex = (rows[at] - 1) | 0;
        if (vertex >>> 0 >= nodeCount) throw this.fault(zone, `the node ${rows[at]}, which is out of range`);
        vertices[to++] = vertex;
      }
      owners[face] = (first === 0 ? second : first) - 1;
      neighbours[face] = first === 0 ? -1 : second - 1;
      from = end + 2;
    }
    return face;
  }

  private fault({ id }: FaceZone, what: string): Error {
    return damaged(this.scanner.file, `a face of the zone ${id} has ${what}`);
  }
}
