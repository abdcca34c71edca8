import { readdirSync, readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { readH5m } from '@meshloom/h5m-io/node';
import { describe, expect, it } from 'vitest';
import { describeWith, sharedPath } from '../../../tools/test/requirements.js';
import { checkModel, GeomQuery, meshOfModel, modelOfMesh } from '../src/index.js';
import { atCapacity } from './capacity.ts';

function readRows(path) {
  const [, ...lines] = readFileSync(path, 'utf8').trim().split('\n');
  return lines.map((line) => line.split(',').map(Number));
}

const closeTo = (value) => expect.toSatisfy((ours) => Math.abs(ours - value) <= 1e-9 * Math.abs(value));

describeWith('the corpus in ../shared', "MOAB's answers", () => {
  const names = readdirSync(sharedPath('corpus/geometry')).filter((name) => !name.endsWith('.json'));

  describe.each(names)('%s', (name) => {
    const folder = sharedPath(`corpus/geometry/${name}`);
    const expected = JSON.parse(readFileSync(`${folder}/model.json`, 'utf8'));
    const model = modelOfMesh(readH5m(sharedPath(`corpus/h5m/${expected.file}`)).mesh);
    const query = new GeomQuery(model);

    it('has the same volumes, materials and surfaces', () => {
      const volumes = model.volumes.map((volume) => ({
        id: volume.id,
        material: volume.material ?? null,
        volume: model.measureVolume(volume),
        surfaces: volume.surfaces.map(({ id }) => id),
      }));
      const surfaces = model.surfaces.map(({ id, triangles }) => ({
        id,
        area: model.measureArea(id),
        triangles: triangles.length / 3,
      }));
      expect(volumes).toEqual(expected.volumes.map((volume) => ({ ...volume, volume: closeTo(volume.volume) })));
      expect(surfaces).toEqual(expected.surfaces.map((surface) => ({ ...surface, area: closeTo(surface.area) })));
    });

    it("is checked and written alike beyond the kernel's capacity", () => {
      const results = () => [checkModel(model, { particles: 100 }), meshOfModel(model)];
      expect(isDeepStrictEqual(atCapacity(Math.ceil(model.triangleCount / 4), results), results())).toBe(true);
    });

    it('fires rays to the same surfaces', () => {
      for (const [volume, x, y, z, u, v, w, surface, distance] of readRows(`${folder}/rays.csv`)) {
        const hit = query.rayFire(volume, [x, y, z], [u, v, w]);
        expect([hit?.surface.id, hit?.distance]).toEqual([surface, closeTo(distance)]);
      }
    });

    it('puts points in the same volumes, in every way, and as far from their boundaries', () => {
      const idOf = (volume) => (volume && !volume.isComplement ? volume.id : 0);
      for (const [x, y, z, volume, distance] of readRows(`${folder}/points.csv`)) {
        const point = [x, y, z];
        const ways = [
          query.findVolume(point),
          query.findVolumeSlow(point),
          model.volumes.find((each) => query.pointInVolume(each, point)),
          model.volumes.find((each) => query.pointInBox(each, point) && query.pointInVolumeSlow(each, point)),
        ];
        expect(ways.map(idOf)).toEqual([volume, volume, volume, volume]);
        expect(query.pointInVolumeSlow(model.complement, point)).toBe(volume === 0);
        if (volume) expect(query.closestToLocation(volume, point).distance).toEqual(closeTo(distance));
      }
    });
  });
});
