// The built package, since worker threads load it by path.
import { execFileSync } from 'node:child_process';
import { GeomQuery, modelOfTriangles } from '@meshloom/geom-query';
import { QueryPool } from '@meshloom/geom-query/node';
import { afterAll, describe, expect, it } from 'vitest';
import { cubeGrid, randomDirection, seededRandom } from './query-models.js';

const ROWS = 3001;
const model = modelOfTriangles(cubeGrid(4, (i, j, k) => (i + 2 * j + k * k) % 4));

// Every third row lies on the lattice, where the search of a block leaves a doubt.
const random = seededRandom(17);
const rows = Array.from({ length: ROWS }, (_, row) => {
  const snap = (values) => (row % 3 ? values : values.map((value) => Math.round(2 * value) / 2));
  return {
    volume: 1 + Math.floor(4 * random()),
    point: snap([0, 1, 2].map(() => 5 * random() - 0.5)),
    direction: snap(randomDirection(random)),
    limit: row % 2 ? 0 : random(),
  };
});
const volumes = Int32Array.from(rows, ({ volume }) => volume);
const points = Float64Array.from(rows.flatMap(({ point }) => point));
const directions = Float64Array.from(rows.flatMap(({ direction }) => direction));
const rays = { volumes, origins: points, directions, limits: rows.map(({ limit }) => limit) };

const columnsOf = (hits) => ({
  surfaces: Int32Array.from(hits, (hit) => hit?.surface.id ?? 0),
  distances: Float64Array.from(hits, (hit) => hit?.distance ?? Infinity),
  triangles: Int32Array.from(hits, (hit) => hit?.triangle ?? -1),
});

function sharedCopy(values) {
  const copy = new values.constructor(new SharedArrayBuffer(values.byteLength));
  copy.set(values);
  return copy;
}

describe.each([0, 1, 3])('batches on %i worker threads', (threads) => {
  const [query, single] = [new GeomQuery(model), new GeomQuery(model)];
  const solver = threads ? new QueryPool(query, { threads }) : query;
  afterAll(() => solver.close?.());

  it.each([
    [1, 0],
    [-1, 0],
    [1, 0.2],
  ])('fire as single calls do, with orientation %i and overlap %f', async (orientation, overlapThickness) => {
    for (const each of [query, single]) each.configure({ overlapThickness });
    const hits = rows.map(({ volume, point, direction, limit }) =>
      single.rayFire(volume, point, direction, { limit, orientation }),
    );
    const inside = Uint8Array.from(rows, ({ volume, point }) => single.pointInVolume(volume, point));
    expect(await solver.fireRays({ ...rays, orientation })).toEqual(columnsOf(hits));
    expect(await solver.pointsInVolume({ volumes, points })).toEqual({ inside });
    expect(query.calls).toEqual(single.calls);
  });

  it('find volumes and closest points as single calls do, though asked at once', async () => {
    const closest = rows.map(({ volume, point }) => single.closestToLocation(volume, point));
    expect(await Promise.all([solver.findVolumes({ points }), solver.closestToLocations({ volumes, points })])).toEqual(
      [
        { volumes: Int32Array.from(rows, ({ point }) => single.findVolume(point)?.id ?? 0) },
        { ...columnsOf(closest), points: Float64Array.from(closest.flatMap(({ point }) => point)) },
      ],
    );
  });

  it("fill the caller's arrays, shared or not, and take an empty batch", async () => {
    const expected = await solver.fireRays(rays);
    const into = { distances: sharedCopy(new Float64Array(ROWS)), surfaces: new Int32Array(ROWS) };
    const hits = await solver.fireRays({ ...rays, origins: sharedCopy(points) }, into);
    expect([hits.distances === into.distances, hits.surfaces === into.surfaces, hits]).toEqual([true, true, expected]);
    expect((await solver.findVolumes({ points: [] })).volumes.length).toBe(0);
  });

  it('name the first bad row, and work on afterwards', async () => {
    const fire = async (changes, into = undefined) => solver.fireRays({ ...rays, ...changes }, into);
    const expected = await fire({});
    const broken = directions
      .slice()
      .fill(0, 3 * 700, 3 * 701)
      .fill(NaN, 3 * 2500);
    await expect(fire({ directions: broken })).rejects.toThrow('ray 700: (0, 0, 0) is no direction');
    await expect(fire({ volumes: volumes.with(1500, 77) })).rejects.toThrow('ray 1500: the model has no volume 77');
    await expect(fire({ directions: [1, 0, 0] })).rejects.toThrow('`directions` does not fit');
    await expect(fire({}, { distances: new Float32Array(ROWS) })).rejects.toThrow('must be a Float64Array');
    expect(await fire({})).toEqual(expected);
  });
});

describe('a pool', () => {
  it('refuses a bad number of threads, and work once it is closed', async () => {
    const query = new GeomQuery(model);
    for (const threads of [0, 1.5, 1e6]) expect(() => new QueryPool(query, { threads })).toThrow('cannot run on');
    const pool = new QueryPool(query, { threads: 1 });
    await pool.close();
    await expect(pool.findVolumes({ points })).rejects.toThrow('closed');
  });

  it('does not keep a process alive that never closes it', () => {
    const script = `
      import { GeomQuery, modelOfTriangles } from '@meshloom/geom-query';
      import { QueryPool } from '@meshloom/geom-query/node';
      const model = modelOfTriangles({ coordinates: [0, 0, 0, 1, 0, 0, 0, 1, 0], triangles: [0, 1, 2] });
      const pool = new QueryPool(new GeomQuery(model), { threads: 2 });
      console.log(String((await pool.closestToLocations({ volumes: 1, points: [0, 0, 3] })).distances));`;
    const options = { cwd: import.meta.dirname, encoding: 'utf8', timeout: 100_000 } as const;
    expect(execFileSync(process.execPath, ['--input-type=module', '-e', script], options)).toBe('3\n');
  });
});
