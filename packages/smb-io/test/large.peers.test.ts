import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateBox } from '@meshloom/mesh-core';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../../tools/test/folders.ts';
import { encodeSmb } from '../src/index.js';
import { writeSmb } from '../src/node/index.js';

it('gives a stream the bytes of a file when the tables are too large to wait in memory', () => {
  const [path, streamed] = [join(scratchFolder(), '0.smb'), createHash('md5')];
  const part = { mesh: generateBox({ divisions: [71, 71, 70] }), partCount: 1 };
  writeSmb(path, part);
  encodeSmb(part, (piece) => streamed.update(piece));
  expect(streamed.digest('hex')).toBe(createHash('md5').update(readFileSync(path)).digest('hex'));
});
