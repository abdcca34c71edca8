import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { adaptToSizes, metricOfSizes } from '@meshloom/adapt';
import { connectParts } from '@meshloom/distributed-mesh';
import { addLayers } from '@meshloom/layers';
import { countOf, firstOf, generateBox, groupsOf, validateMesh, withTag } from '@meshloom/mesh-core';
import { readSmb } from '@meshloom/smb-io/node';
import { describe, expect, it } from 'vitest';
import { cellsOf, meanOf, pointOf, rowsOf } from '../../../tools/test/brute-force.ts';
import { BIN, meshloom } from '../../../tools/test/command.ts';
import { hashFiles, scratchFolder } from '../../../tools/test/folders.ts';
import { launch } from '../../../tools/test/launch.ts';
import { mixedBox } from '../../../tools/test/mixed-box.ts';
import { onRanks } from '../../../tools/test/ranks.ts';
import { describeWith, sharedPath } from '../../../tools/test/requirements.ts';
import { adaptFile, readMesh, writeMesh } from '../dist/index.js';

const SMALL_PARTS = { pieceSize: 1000, effort: 0.2 };
const SHAPES = ['edge', 'triangle', 'quad', 'tet', 'pyramid', 'wedge'];

/** Each vertex and cell by its place, with its groups, sets and values, whatever their order. */
function contentOf(mesh) {
  const rows = [
    ['vertex', rowsOf(mesh.coordinates, 3).map((_, vertex) => [vertex])],
    ...SHAPES.map((shape) => [shape, cellsOf(mesh, shape)]),
  ];
  const holders = [...groupsOf(mesh), ...mesh.sets].map(({ id, name, members }) => [id ?? name, new Set(members)]);
  return rows.flatMap(([shape, cells]) =>
    cells
      .map((cell, index) => {
        const place = cell.map((vertex) => pointOf(mesh, vertex).join());
        const values = mesh.tags.map(({ name, components, columns }) => [
          name,
          ...(columns[shape]?.values.subarray(components * index, components * (index + 1)) ?? []),
        ]);
        const memberships = holders.flatMap(([name, members]) =>
          members.has(firstOf(mesh, shape) + index) ? name : [],
        );
        return [shape, ...(shape === 'edge' ? place.sort() : place), ...memberships.sort(), ...values.sort()].join(' ');
      })
      .sort(),
  );
}

describe('a large result in a Medit file', () => {
  it.each(['meshb', 'mesh'])('is streamed as .%s, and equals the one that is written whole', async (ending) => {
    const folder = scratchFolder();
    let box = mixedBox({ kind: 'layers', divisions: [4, 4, 3] });
    const heights = Float64Array.from(rowsOf(box.coordinates, 3), ([, y]) => y);
    const floors = Float64Array.from(cellsOf(box, 'tet'), (tet) =>
      Math.floor(meanOf(tet.map((vertex) => pointOf(box, vertex)))[0]),
    );
    box = withTag(box, { name: 'height', components: 1, columns: { vertex: { values: heights } } });
    box = withTag(box, { name: 'floor', components: 1, columns: { tet: { values: floors } } });
    const sets = [
      { name: 'RequiredTetrahedra', members: Int32Array.of(firstOf(box, 'tet') + 7) },
      { name: 'Corners', members: Int32Array.of(0, 30) },
      { name: 'Ridges', members: Int32Array.of(firstOf(box, 'edge')) },
    ];
    writeMesh(join(folder, 'in.meshb'), { ...box, sets });
    const options = { ...SMALL_PARTS, sizes: ['0.22'], keep: [1] };
    const streamed = await adaptFile(join(folder, 'in.meshb'), join(folder, `out.${ending}`), options);
    const input = readMesh(join(folder, 'in.meshb'));
    const whole = await adaptToSizes(input, {
      ...options,
      metrics: [
        metricOfSizes(
          input,
          heights.map(() => 0.22),
        ),
      ],
    });
    const { losses } = writeMesh(join(folder, `whole.${ending}`), whole.mesh);
    const [actual, expected] = ['out', 'whole'].map((name) => readMesh(join(folder, `${name}.${ending}`)));
    expect(contentOf(actual)).toEqual(contentOf(expected));
    expect([streamed.vertices, streamed.losses]).toEqual([countOf(expected, 'vertex'), losses]);
    expect(readdirSync(folder).filter((name) => name.startsWith('.'))).toEqual([]);
  });

  it('leaves nothing behind when it is stopped', async () => {
    const [folder, stopper] = [scratchFolder(), new AbortController()];
    writeMesh(join(folder, 'in.meshb'), generateBox({ divisions: [4, 4, 4] }));
    const onProgress = (finished, predicted) => finished > predicted / 2 && stopper.abort(new Error('stopped'));
    const options = { ...SMALL_PARTS, sizes: ['0.12'], onProgress, signal: stopper.signal };
    await expect(adaptFile(join(folder, 'in.meshb'), join(folder, 'out.meshb'), options)).rejects.toThrow('stopped');
    expect(readdirSync(folder)).toEqual(['in.meshb']);
  });
});

describeWith('the corpus in ../shared', 'a result in a folder of .smb parts', () => {
  it('has even parts, the groups and the periodic matches, and the same bytes on any threads', async () => {
    const folders = [scratchFolder(), scratchFolder()];
    const options = { pieceSize: 5000, effort: 0, sizes: ['0.09'] };
    const input = sharedPath('corpus/adapt/periodic-box.msh');
    const { files, cells, vertices } = await adaptFile(input, `${folders[0]}/out/`, options);
    await adaptFile(input, `${folders[1]}/out/`, { ...options, threads: 3 });
    expect(hashFiles(folders[1])).toEqual(hashFiles(folders[0]));
    const parts = files.slice(0, -1).map((file, part) => ({ ...readSmb(file), part }));
    expect(parts.length).toBeGreaterThan(1);
    for (const { mesh } of parts) expect((countOf(mesh, 'tet') * parts.length) / cells).toBeLessThan(1.04);
    const mesh = readMesh(`${folders[0]}/out/`);
    validateMesh(mesh);
    expect([countOf(mesh, 'tet'), countOf(mesh, 'vertex')]).toEqual([cells, vertices]);
    const namesOf = (own) => groupsOf(own).flatMap(({ name }) => name ?? []);
    expect(namesOf(mesh).sort()).toEqual(namesOf(readMesh(input)).sort());
    const [connected] = await onRanks(1, (exchange) => connectParts(exchange, parts));
    const matched = connected.parts.flatMap(
      ({ part, mesh: own, interfaces: { parts: holders, entities, offsets, rowToShared, images } }) =>
        [...holders.keys()].flatMap((row) => {
          const all = images.subarray(offsets[rowToShared[row]], offsets[rowToShared[row] + 1]);
          return holders[row] === part && entities[row] < countOf(own, 'vertex') && new Set(all).size > 1
            ? pointOf(own, entities[row]).join()
            : [];
        }),
    );
    const onSides = rowsOf(mesh.coordinates, 3).filter(([x, y]) => [x, y].some((value) => value % 1 === 0));
    expect(new Set(matched).size).toBe(onSides.length);
  });
});

describeWith('mpich', 'adaptation under MPI', () => {
  it.each(['out.meshb', 'out/'])(
    'writes the bytes of one thread into %s',
    async (output) => {
      const [alone, shared] = [scratchFolder(), scratchFolder()];
      for (const folder of [alone, shared]) writeMesh(join(folder, 'box.meshb'), generateBox({ divisions: [4, 4, 4] }));
      const args = ['adapt', 'box.meshb', '-o', output, '--size', '0.036', '--effort', '0'];
      expect(meshloom(alone, ...args, '--threads', '1').status).toBe(0);
      expect((await launch('mpich', 3, [BIN, ...args], { cwd: shared }).result).status).toBe(0);
      expect(hashFiles(shared)).toEqual(hashFiles(alone));
    },
    180_000,
  );

  it('regrows layers as one thread does', async () => {
    const [alone, shared] = [scratchFolder(), scratchFolder()];
    const { mesh } = addLayers(generateBox({ divisions: [4, 4, 4] }), {
      walls: [1],
      first: 0.004,
      growth: 1.5,
      count: 3,
    });
    for (const folder of [alone, shared]) writeMesh(join(folder, 'box.meshb'), mesh);
    const args = 'adapt box.meshb -o out.meshb --size 0.036 --effort 0 --regrow-layers --json'.split(' ');
    const { after, layers } = JSON.parse(meshloom(alone, ...args, '--threads', '1').stdout);
    // Fewer tets would be one part, which no other rank works on.
    expect([after.tets > 200_000, layers]).toMatchObject([true, [{ coverage: 1 }]]);
    expect((await launch('mpich', 3, [BIN, ...args], { cwd: shared }).result).status).toBe(0);
    expect(hashFiles(shared)).toEqual(hashFiles(alone));
  }, 180_000);
});
