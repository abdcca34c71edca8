// Compiles kernel/ of the package in the working folder from AssemblyScript, and embeds the result in
// src/generated/kernel-binary.ts. Arguments go to the compiler, but for `--inline` and `--folder=NAME`, which
// compiles one of several kernels, kernel/NAME, into NAME-binary.ts.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

const COMPILER = 'node_modules/assemblyscript';
const flags = ['-O3', '--noAssert', ...process.argv.slice(2)];
const subfolder = flags.find((flag) => flag.startsWith('--folder='))?.split('=')[1];
const FOLDER = subfolder ? `kernel/${subfolder}` : 'kernel';
const TARGET = `src/generated/${subfolder ?? 'kernel'}-binary.ts`;

/** In expressions. */
const LARGEST_INLINED = 250;

/**
 * `--inline` inlines all small functions, but those whose names end in `OutOfLine`. A call costs as much as a box test,
 * and AssemblyScript's `@inline` is no valid TypeScript.
 */
async function inliningStep() {
  const { default: binaryen } = await import(pathToFileURL(`${COMPILER}/lib/binaryen.js`).href);
  return {
    afterCompile(module) {
      binaryen.setAlwaysInlineMaxSize(LARGEST_INLINED);
      binaryen.setPassArgument('no-inline', '*OutOfLine');
      module.runPasses(['no-inline', 'inlining-optimizing']);
    },
  };
}

const hash = createHash('sha256').update(flags.join(' '));
hash.update(readFileSync(`${COMPILER}/package.json`));
for (const name of readdirSync(FOLDER, { recursive: true }).sort()) {
  if (statSync(`${FOLDER}/${name}`).isDirectory()) continue;
  const source = readFileSync(`${FOLDER}/${name}`, 'utf8');
  hash.update(source);
  // A kernel may share constants with the package's source.
  for (const [, path] of source.matchAll(/from '(?:\.\.\/)+(src\/[^']+)'/g)) hash.update(readFileSync(`${path}.ts`));
}
const stamp = `// Compiled from ${FOLDER}/, ${hash.digest('hex')}`;

if (!existsSync(TARGET) || !readFileSync(TARGET, 'utf8').startsWith(stamp)) {
  const { main } = await import(pathToFileURL(`${COMPILER}/dist/asc.js`).href);
  let binary;
  const own = flags.filter((flag) => flag !== '--inline' && !flag.startsWith('--folder='));
  const { error } = await main([`${FOLDER}/index.ts`, '--outFile', 'kernel.wasm', ...own], {
    transforms: flags.includes('--inline') ? [await inliningStep()] : [],
    stderr: process.stderr,
    writeFile: (_name, contents) => (binary = contents),
  });
  if (error) {
    console.error(error.message);
    process.exit(1);
  }
  mkdirSync('src/generated', { recursive: true });
  const base64 = Buffer.from(binary).toString('base64');
  writeFileSync(TARGET, `${stamp}\nexport const KERNEL_BASE64: string = '${base64}';\n`);
}
