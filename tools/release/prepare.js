// npm runs this when it installs from a git URL, and then packs the root alone. So the packages go into bundle/,
// where they find one another as if installed, and their libraries among the root's own dependencies.
import { execFileSync } from 'node:child_process';
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGES, ROOT } from './packages.js';

// The workspace's own installation runs this script too.
if (!process.env.MESHLOOM_BOOTSTRAP) {
  execFileSync(process.execPath, [join(ROOT, 'tools/bootstrap.js'), '--build'], { stdio: 'inherit' });
  rmSync(join(ROOT, 'bundle'), { recursive: true, force: true });
  for (const { folder, manifest } of PACKAGES) {
    const { name, version, type, sideEffects, exports, files } = manifest;
    const target = name === 'meshloom' ? join(ROOT, 'bundle') : join(ROOT, 'bundle/node_modules', name);
    for (const path of files) cpSync(join(folder, path), join(target, path), { recursive: true });
    writeFileSync(join(target, 'package.json'), JSON.stringify({ name, version, type, sideEffects, exports }));
  }
}
