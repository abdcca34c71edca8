// Our encoder on one thread, beside the bzip2 program with the block size that Chef uses.
//   npm run bench -- bzip2 PLAIN.smb
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { compressBlock } from '../../packages/smb-io/dist/node/index.js';
import { median } from './processes.js';

const BLOCK_CONTENT = 48_000;

const bzip2 = (flag, input) => spawnSync('bzip2', [flag, '-c'], { input, maxBuffer: 2 ** 31 }).stdout;

function compress(content) {
  const [pieces, trailer] = [[Buffer.from('BZh1')], Buffer.from('17724538509000000000', 'hex')];
  let crc = 0;
  for (let at = 0; at < content.length; at += BLOCK_CONTENT) {
    pieces.push(Buffer.from(compressBlock(content.subarray(at, at + BLOCK_CONTENT))));
    crc = ((crc << 1) | (crc >>> 31)) ^ pieces.at(-1).readInt32BE(6);
  }
  trailer.writeInt32BE(crc, 6);
  return Buffer.concat([...pieces, trailer]);
}

export function run([path]) {
  if (!path) throw new Error('Name a file to compress.');
  const content = readFileSync(path);
  const encoders = [
    ['meshloom', 5, compress],
    ['bzip2 -9', 1, (input) => bzip2('-9', input)],
  ];
  for (const [name, repeats, encode] of encoders) {
    let stream;
    const rates = Array.from({ length: repeats }, () => {
      const start = performance.now();
      stream = encode(content);
      return content.length / 1000 / (performance.now() - start);
    });
    if (!bzip2('-d', stream).equals(content)) throw new Error(`The stream of ${name} has another content.`);
    const [middle, least, most] = [median(rates), Math.min(...rates), Math.max(...rates)].map((own) => own.toFixed(1));
    console.log(`${name}: ${middle} MB/s (${least} to ${most}), size ${(stream.length / content.length).toFixed(3)}`);
  }
}
