import { SHAPES } from '../../../packages/mesh-core/dist/index.js';
import { writeFile } from '../../../packages/mesh-core/dist/node/index.js';
import { deriveEntities, findFaceSides } from '../../../packages/mesh-core/dist/rooms.js';

const hex = (...numbers) => numbers.map((number) => number.toString(16)).join(' ');

/** Writes a mesh of tets as one zone of cells, one of inner faces and one wall. */
export function writeFluent(path, mesh, binary) {
  const { table } = deriveEntities(mesh, 'triangle');
  const { solids, localFaces } = findFaceSides(mesh, table);
  const tets = mesh.cells.tet.vertices;
  const [inner, outer] = [true, false].map((isInner) => {
    const rows = new Int32Array(5 * table.count);
    let at = 0;
    for (let side = 0; side < solids.length; side += 2) {
      if (solids[side + 1] >= 0 !== isInner) continue;
      for (let k = 2; k >= 0; k--) rows[at++] = tets[4 * solids[side] + SHAPES.tet.faces[localFaces[side]][k]] + 1;
      for (let k = 0; k < 2; k++) rows[at++] = solids[side + k] + 1;
    }
    return rows.subarray(0, at);
  });
  const [nodes, cells, innerCount] = [mesh.coordinates.length / 3, tets.length / 4, inner.length / 5];
  writeFile(path, (sink) => {
    const put = (text) => sink(Buffer.from(text));
    const section = (kind, header, values, width, print) => {
      const index = binary ? 3000 + kind : kind;
      put(`(${index} (${hex(...header)})(${binary ? '' : '\n'}`);
      if (binary) sink(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
      for (let first = 0; !binary && first < values.length; first += 1e4 * width) {
        const words = Array.from(values.subarray(first, first + 1e4 * width), print);
        put(words.map((word, k) => word + ((k + 1) % width ? ' ' : '\n')).join(''));
      }
      put(binary ? `)\nEnd of Binary Section   ${index})\n` : '))\n');
    };
    put(`(4 (60 0 0 1 2 4 4 4 8 4 8))\n(2 3)\n(10 (0 1 ${hex(nodes)} 0 3))\n(12 (0 1 ${hex(cells)} 0))\n`);
    put(`(13 (0 1 ${hex(table.count)} 0))\n(12 (2 1 ${hex(cells)} 1 2))\n`);
    section(10, [1, 1, nodes, 1, 3], mesh.coordinates, 3, String);
    section(13, [3, 1, innerCount, 2, 3], inner, 5, (index) => index.toString(16));
    section(13, [4, innerCount + 1, table.count, 3, 3], outer, 5, (index) => index.toString(16));
  });
}
