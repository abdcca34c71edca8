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

const hash = createHash('sha256').update(FLAGS.join(' '));
hash.update(readFileSync('node_modules/assemblyscript/package.json'));
for (const name of readdirSync('kernel').sort()) hash.update(readFileSync(`kernel/${name}`));
const stamp = `// Compiled from kernel/, ${hash.digest('hex')}`;

if (!existsSync(TARGET) || !readFileSync(TARGET, 'utf8').startsWith(stamp)) {
  const { main } = await import('assemblyscript/asc');
  let binary;
  const { error } = await main(['kernel/index.ts', '--outFile', 'kernel.wasm', ...FLAGS], {
    stderr: process.stderr,
    writeFile: (_name, contents) => (binary = contents),
  });
  if (error) process.exit(1);
  mkdirSync('src/generated', { recursive: true });
  writeFileSync(
    TARGET,
    `${stamp}\nexport const KERNEL_BASE64: string = '${Buffer.from(binary).toString('base64')}';\n`,
  );
}
