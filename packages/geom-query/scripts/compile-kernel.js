// Compiles kernel/ from AssemblyScript, and embeds the result in src/generated/kernel-binary.ts.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

const TARGET = 'src/generated/kernel-binary.ts';
const FLAGS = [
  ...['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd,threads'],
  ...['--importMemory', '--noExportMemory', '--sharedMemory', '--maximumMemory', '65536'],
  // These concern hosts that pass vectors, and 64-bit memories.
  ...['--disableWarning', '112', '--disableWarning', '201'],
];

/** In expressions. A call costs as much as a box test, and AssemblyScript's own `@inline` is no valid TypeScript. */
const LARGEST_INLINED = 150;

async function compile() {
  const { main } = await import('assemblyscript/asc');
  const { default: binaryen } = await import('assemblyscript/binaryen');
  const inliner = {
    afterCompile(module) {
      binaryen.setAlwaysInlineMaxSize(LARGEST_INLINED);
      module.runPasses(['inlining-optimizing']);
    },
  };
  let binary;
  const { error } = await main(['kernel/index.ts', '--outFile', 'kernel.wasm', ...FLAGS], {
    stderr: process.stderr,
    transforms: [inliner],
    writeFile: (_name, contents) => (binary = contents),
  });
  if (error) process.exit(1);
  return Buffer.from(binary);
}

const sources = [
  'scripts/compile-kernel.js',
  'node_modules/assemblyscript/package.json',
  'src/trees/layout.ts',
  ...readdirSync('kernel').map((name) => `kernel/${name}`),
];
const hash = createHash('sha256');
for (const path of sources) hash.update(readFileSync(path));
const stamp = `// Compiled from kernel/, ${hash.digest('hex')}`;

if (!existsSync(TARGET) || !readFileSync(TARGET, 'utf8').startsWith(stamp)) {
  const base64 = (await compile()).toString('base64');
  mkdirSync('src/generated', { recursive: true });
  writeFileSync(TARGET, `${stamp}\nexport const KERNEL_BASE64: string = '${base64}';\n`);
}
