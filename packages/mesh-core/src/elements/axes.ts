import { BATCH_BYTES } from '../arrays/batch-size.js';
import { numberKernel } from '../arrays/number-kernel.js';

const BATCH = BATCH_BYTES / 8;
/** So many points fit the kernel's batch. */
const PIECE = BATCH / 4;

/** One axis of `coordinates`, in batches that last until the next. For formats that store each axis apart. */
export function* batchesOfAxis(coordinates: Float64Array, axis: number): Generator<Float64Array> {
  const [count, kernel] = [coordinates.length / 3, numberKernel(coordinates.byteLength)];
  const buffer = kernel?.realPart ?? new Float64Array(Math.min(BATCH, count));
  for (let done = 0; done < count; done += BATCH) {
    const batch = buffer.subarray(0, count - done);
    if (!kernel) for (let at = 0; at < batch.length; at++) batch[at] = coordinates[3 * (done + at) + axis];
    for (let at = 0; kernel && at < batch.length; at += PIECE) {
      kernel.reals.set(coordinates.subarray(3 * (done + at) + axis, 3 * (done + at + PIECE)));
      kernel.pickThirds(batch.byteOffset + 8 * at, Math.min(PIECE, batch.length - at));
    }
    yield batch;
  }
}
