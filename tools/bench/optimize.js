// Deletes every other tet of a mesh with tags and sets, and optimizes. The time for a cell must not grow with the mesh.
import assert from 'node:assert/strict';
import { countOf, EditableMesh, firstOf, generateBox } from '../../packages/mesh-core/dist/index.js';
import { median } from './processes.js';

const SETS = 10_000;
/** For 0.5 to 5 million tets. */
const DIVISIONS = [44, 55, 75, 94];

function taggedBox(divisions) {
  const box = generateBox({ divisions: [divisions, divisions, divisions] });
  const [count, first] = [countOf(box, 'tet'), firstOf(box, 'tet')];
  const numbers = new Int32Array(count).map((_, tet) => first + tet);
  const tags = [
    { name: 'number', components: 1, columns: { tet: { values: numbers } } },
    { name: 'self', components: 1, type: 'handle', columns: { tet: { values: numbers } } },
  ];
  const sets = Array.from({ length: SETS }, (_, set) => ({
    name: '',
    members: numbers.slice((set * count) / SETS, ((set + 1) * count) / SETS),
  }));
  return { ...box, tags, sets };
}

function halve(start, reorder) {
  const began = performance.now();
  const mesh = new EditableMesh(start);
  let position = 0;
  for (const tet of mesh.entities('tet')) if (position++ % 2 === 0) mesh.delete(tet);
  mesh.optimize({ reorder });
  const seconds = (performance.now() - began) / 1000;
  const result = mesh.toMesh();
  const [[numbers, selves], first] = [result.tags.map(({ columns }) => columns.tet.values), firstOf(result, 'tet')];
  assert.equal(countOf(result, 'tet'), position / 2);
  assert.ok(numbers.every((number, tet) => (number - first) % 2 === 1 && selves[tet] === first + tet));
  assert.equal(
    result.sets.reduce((sum, { members }) => sum + members.length, 0),
    position / 2,
  );
  return seconds;
}

export function run() {
  console.log('| tets | delete half, optimize | ns a tet | with reorder | ns a tet |\n| --- | --- | --- | --- | --- |');
  for (const divisions of DIVISIONS) {
    const start = taggedBox(divisions);
    const tets = countOf(start, 'tet');
    const times = [false, true].map((reorder) => median([1, 2, 3].map(() => halve(start, reorder))));
    console.log(
      `| ${tets} | ${times.map((seconds) => `${seconds.toFixed(2)} s | ${((1e9 * seconds) / tets).toFixed(0)}`).join(' | ')} |`,
    );
  }
}
