import { GeomQuery, modelOfTriangles } from '../../../packages/geom-query/dist/index.js';
import { readArray, timeBuild, timeTask } from './driver.js';

const scene = { coordinates: readArray('coordinates'), triangles: readArray('triangles', Int32Array) };
const [origins, directions, locations] = ['origins', 'directions', 'locations'].map((name) => readArray(name));

let query;
timeBuild(() => {
  query = new GeomQuery(modelOfTriangles(scene));
  query.rayFire(1, origins, directions);
});
timeTask('fire', () => query.fireRays({ volumes: 1, origins, directions }).distances);
timeTask('contain', () => query.pointsInVolume({ volumes: 1, points: origins }).inside);
timeTask('closest', () => query.closestToLocations({ volumes: 1, points: locations }).distances);

const [point, direction, distances] = [[0, 0, 0], [0, 0, 0], new Float64Array(origins.length / 3)];
timeTask('fireSingly', () => {
  for (let ray = 0; ray < distances.length; ray++) {
    for (let axis = 0; axis < 3; axis++) {
      point[axis] = origins[3 * ray + axis];
      direction[axis] = directions[3 * ray + axis];
    }
    distances[ray] = query.rayFire(1, point, direction).distance;
  }
  return distances;
});
