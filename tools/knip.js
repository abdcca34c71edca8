import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGES, readManifest, ROOT } from './release/packages.js';

const root = readManifest(ROOT);

/** What a build starts from, beside the exports and the modules that its script names. */
const OTHER_ENTRIES = ['kernel/index.ts', 'kernel/inline.js', 'kernel/runtime/arena.ts', 'page/main.ts'];

function configure({ id, folder, manifest }) {
  const workers = manifest.scripts.build.match(/src\/\S+\.ts/g) ?? [];
  const ignoreDependencies = [
    // tools/compile-kernel.js loads the compiler by its path.
    ...(manifest.devDependencies?.assemblyscript ? ['assemblyscript'] : []),
    // Only its .wasm file is read.
    ...(manifest.dependencies?.['bzip2-wasm'] ? ['bzip2-wasm'] : []),
  ];
  const entry = [...workers, ...OTHER_ENTRIES.filter((path) => existsSync(join(folder, path)))];
  return [`packages/${id}`, { entry, ignoreDependencies }];
}

export default {
  ignoreBinaries: ['bzip2', 'cc', 'gmsh'],
  workspaces: {
    '.': {
      entry: ['examples/*/*.js', 'tools/*.{js,cjs}', 'tools/bench/**/*.js', 'tools/release/*.js'],
      // The root has the packages' libraries for an install from git. A test keeps the two lists equal.
      ignoreDependencies: [...Object.keys({ ...root.dependencies, ...root.optionalDependencies }), 'turbo', 'vite'],
    },
    ...Object.fromEntries(PACKAGES.map(configure)),
  },
};
