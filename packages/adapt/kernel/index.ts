// What src/kernel/kernel.ts calls.
import { allocate } from './memory';

export { openInput } from './input';
export { markMemory, releaseMemory } from './memory';
export { loadImages, loadMarks, loadTets, loadVertices, openPiece } from './load';
export {
  chooseSides,
  countTets,
  countVertices,
  numberVertices,
  saveImages,
  saveMarks,
  saveTets,
  saveVertices,
} from './save';
export { adaptPiece, refinePiece } from './schedule';
export { openSurface } from './surface';

export function reserve(bytes: f64): usize {
  return allocate(bytes as u64);
}
