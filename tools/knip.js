import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGES, readManifest, ROOT } from './release/packages.js';

/** What a build or a test starts by its path, beside the modules that a build script names. */
const OTHER_ENTRIES = [
  'kernel/index.ts',
  'kernel/facets/index.ts',
  'kernel/rays/index.ts',
  'kernel/runtime/arena.ts',
  'page/main.ts',
  'src/command/main.ts',
  'src/command/worker.ts',
  'test/late-rank.js',
  'test/long-message.js',
  'test/sharing-program.js',
];

/** Dependencies that are found by their path, not imported. */
const LOADED_BY_PATH = {
  adapt: ['assemblyscript'],
  dagmc: ['assemblyscript'],
  'geom-query': ['assemblyscript'],
  gmi: ['opencascade.js'],
  'mesh-core': ['assemblyscript'],
  meshloom: ['h5wasm'],
  partition: ['assemblyscript'],
  refine: ['assemblyscript'],
  'smb-io': ['assemblyscript'],
};

function configure({ id, folder, manifest }) {
  const workers = manifest.scripts.build.match(/src\/(?!index\.ts)\S+\.ts/g) ?? [];
  // knip finds by itself what the manifest exports.
  const isExported = (path) => JSON.stringify(manifest.exports).includes(path.replace(/^src(.*)ts$/, 'dist$1js'));
  const entry = [
    ...workers.filter((path) => !isExported(path)),
    ...OTHER_ENTRIES.filter((path) => existsSync(join(folder, path))),
  ];
  return [`packages/${id}`, { entry, ignoreDependencies: LOADED_BY_PATH[id] ?? [] }];
}

export default {
  ignoreBinaries: [
    'bzip2',
    'cc',
    /^cgns/,
    /^nc(copy|dump)$/,
    /^c\+\+$/,
    'gmsh',
    'gpmetis',
    /^h5/,
    /^mpirun/,
    'Xvfb',
    /^(block|check|snappyHex)Mesh$/,
  ],
  workspaces: {
    '.': {
      entry: ['examples/*/*.{js,mjs}', 'tools/*.{js,cjs}', 'tools/bench/**/*.js', 'tools/release/*.js'],
      // The root has the packages' libraries for an install from git. A test keeps the two lists equal.
      // A benchmark imports h5wasm.
      ignoreDependencies: [
        ...Object.keys(readManifest(ROOT).dependencies).filter((name) => name !== 'h5wasm'),
        'turbo',
        'typescript-7',
      ],
    },
    ...Object.fromEntries(PACKAGES.map(configure)),
  },
};
