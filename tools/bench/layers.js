// Boundary layers on Gmsh's meshes.
//   npm run bench -- layers [WEDGES]      the time and memory for a tenth of WEDGES and for all; default 1e6
//   npm run bench -- layers shapes [SIZE]   the coverage on seven shapes, with cells of SIZE on them; default 0.12
//   npm run bench -- layers snappy [SIZE]   the same, beside that of snappyHexMesh
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { meshShape, SHAPES } from '../../packages/layers/test/shapes.js';
import { sizeJumps } from '../../packages/layers/test/size-jumps.js';
import { addLayers, readMesh } from '../../packages/meshloom/dist/index.js';
import { snappyCoverage } from './layers/snappy.js';
import { measure } from './processes.js';

const meshloom = fileURLToPath(new URL('../../packages/meshloom/bin/meshloom.js', import.meta.url));
const LAYERS = { first: 1e-3, growth: 1.2, count: 15 };
/** Of a pipe of diameter 1 and length 1, with cells of size 0.1. */
const WEDGES_PER_LENGTH = 11_200;

const percent = (share) => `${(100 * share).toFixed(1)}%`;

export function run([mode = '1e6', size = '0.12']) {
  const root = mkdtempSync(join(tmpdir(), 'meshloom-bench-'));
  const newFolder = () => mkdtempSync(join(root, 'case-'));
  try {
    if (Number(mode) > 0)
      console.table([Number(mode) / 10, Number(mode)].map((wedges) => timePipe(newFolder(), wedges)));
    else console.table(Object.keys(SHAPES).map((shape) => cover(newFolder, shape, Number(size), mode === 'snappy')));
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}

function cover(newFolder, shape, size, withPeer) {
  const mesh = readMesh(meshShape(newFolder(), SHAPES[shape], size));
  const { mesh: layered, walls, leastQuality } = addLayers(mesh, { walls: ['wall'], ...LAYERS });
  const jumps = sizeJumps(layered);
  const ofPeer = (isRelaxed) => percent(snappyCoverage(newFolder(), mesh, size, { ...LAYERS, isRelaxed }));
  return {
    shape,
    'all layers': percent(walls[0].coverage),
    'first within 10%': percent(walls[0].firstHeightShare),
    'least quality': `${leastQuality.before.toFixed(2)} to ${leastQuality.after.toFixed(2)}`,
    'median jump': jumps[jumps.length >> 1].toFixed(1),
    ...(withPeer && { snappyHexMesh: ofPeer(false), relaxed: ofPeer(true) }),
  };
}

/** The pipe gets longer, so that the tets grow in step with the wedges. */
function timePipe(cwd, wedges) {
  const geometry = `Cylinder(1) = {0,0,0, ${wedges / WEDGES_PER_LENGTH},0,0, 0.5}; Mesh.MeshSizeMax = h;`;
  const file = meshShape(cwd, [geometry, '2, 3'], 0.1);
  const sizes = Object.entries(LAYERS).flatMap(([name, value]) => [`--${name}`, String(value)]);
  const command = [
    process.execPath,
    meshloom,
    'layers',
    file,
    '--walls',
    'wall',
    ...sizes,
    '-o',
    'out.meshb',
    '--json',
  ];
  const { stdout, seconds, bytes, processes } = measure(command, { cwd });
  const { cells, walls } = JSON.parse(stdout);
  if (walls[0].coverage !== 1) throw new Error(`Only ${percent(walls[0].coverage)} of the pipe has all layers.`);
  return {
    ...cells,
    seconds: +seconds.toFixed(1),
    'CPU seconds': +processes[0].cpuSeconds.toFixed(1),
    MB: Math.round(bytes / 1e6),
  };
}
