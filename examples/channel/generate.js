// Writes this example's mesh and model: node generate.js [folder]
import { join } from 'node:path';
import { createBoxModel, generateBox, writeDmg, writeSmb } from '../../packages/meshloom/dist/index.js';

const [folder = import.meta.dirname] = process.argv.slice(2);
const size = [6, 2, 3];
const mesh = generateBox({ size, divisions: [16, 14, 8], layers: [4, 4], growth: 1.3 });
writeSmb(join(folder, 'mesh/0.smb'), { mesh, partCount: 1 }, { compress: true });
writeDmg(join(folder, 'channel.dmg'), createBoxModel(size));
