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

const [point, direction] = [new Float64Array(3), new Float64Array(3)];

function timeSingly(task, points, answer) {
  const answers = new Float64Array(points.length / 3);
  timeTask(task, () => {
    for (let row = 0; row < answers.length; row++) {
      for (let axis = 0; axis < 3; axis++) {
        point[axis] = points[3 * row + axis];
        direction[axis] = directions[3 * row + axis];
      }
      answers[row] = answer();
    }
    return answers;
  });
}

timeSingly('fireSingly', origins, () => query.rayFire(1, point, direction).distance);
timeSingly('containSingly', origins, () => Number(query.pointInVolume(1, point)));
timeSingly('closestSingly', locations, () => query.closestToLocation(1, point).distance);
