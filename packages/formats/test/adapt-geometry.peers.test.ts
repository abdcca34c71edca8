import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { pointOf } from '../../../tools/test/brute-force.ts';
import { scratchFolder } from '../../../tools/test/folders.ts';
import { describeWith } from '../../../tools/test/requirements.ts';
import { adaptFile, readMesh } from '../dist/index.js';

const BODIES = `SetFactory("OpenCASCADE");
  Sphere(1) = {0,0,0, 1}; Dilate{{0,0,0}, {1,0.6,1.5}}{Volume{1};}
  Torus(2) = {4,0,0, 1,0.4};
  Mesh.MeshSizeMax = 0.4;
`;
const offBodies = ([x, y, z]) =>
  Math.abs(x < 2 ? Math.hypot(x, y / 0.6, z / 1.5) - 1 : Math.hypot(Math.hypot(x - 4, y) - 1, z) - 0.4);

describeWith('gmsh', 'adaptation with a STEP file', () => {
  it('puts new vertices on a spline surface and on a torus', async () => {
    const folder = scratchFolder();
    const path = (name) => join(folder, name);
    writeFileSync(path('bodies.geo'), BODIES);
    spawnSync('gmsh', ['-3', path('bodies.geo')]);
    spawnSync('gmsh', ['-0', path('bodies.geo'), '-o', path('bodies.step')]);
    await adaptFile(path('bodies.msh'), path('fine.msh'), {
      sizes: ['0.2'],
      geometry: path('bodies.step'),
      effort: 0.3,
    });
    const mesh = readMesh(path('fine.msh'));
    const onWalls = [...new Set(mesh.cells.triangle.vertices)];
    expect(onWalls.length).toBeGreaterThan(700);
    expect(Math.max(...onWalls.map((vertex) => offBodies(pointOf(mesh, vertex))))).toBeLessThan(1e-10);
  });
});
