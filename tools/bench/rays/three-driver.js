import { BufferAttribute, BufferGeometry, DoubleSide, Ray } from 'three';
import { MeshBVH, SAH } from 'three-mesh-bvh';
import { readArray, timeBuild, timeTask } from './driver.js';

const geometry = new BufferGeometry();
geometry.setAttribute('position', new BufferAttribute(new Float32Array(readArray('coordinates')), 3));
geometry.setIndex(new BufferAttribute(readArray('triangles', Uint32Array), 1));
const [origins, directions] = [readArray('origins'), readArray('directions')];

let tree;
timeBuild(() => (tree = new MeshBVH(geometry, { strategy: SAH })));

const [ray, distances] = [new Ray(), new Float64Array(origins.length / 3)];
timeTask('fire', () => {
  for (let k = 0; k < distances.length; k++) {
    ray.origin.fromArray(origins, 3 * k);
    ray.direction.fromArray(directions, 3 * k);
    distances[k] = tree.raycastFirst(ray, DoubleSide)?.distance ?? Infinity;
  }
  return distances;
});
