// For formats that store each axis of the coordinates apart. Batches keep a whole axis from being held twice.
const BATCH = 2 ** 15;

let axisBatch: Float64Array | undefined;

/** Fills one axis of `coordinates`. `read` must fill its batch with the values from the vertex `first` on. */
export function readAxis(
  coordinates: Float64Array,
  axis: number,
  read: (batch: Float64Array, first: number) => void,
): void {
  const count = coordinates.length / 3;
  for (let done = 0; done < count; done += BATCH) {
    const batch = (axisBatch ??= new Float64Array(BATCH)).subarray(0, count - done);
    read(batch, done);
    spread(batch, coordinates, 3 * done + axis);
  }
}

function spread(batch: Float64Array, coordinates: Float64Array, at: number): void {
  for (let k = 0; k < batch.length; k++, at += 3) coordinates[at] = batch[k];
}

/** One axis of `coordinates`, in batches that last until the next. */
export function* batchesOfAxis(coordinates: Float64Array, axis: number): Generator<Float64Array> {
  const count = coordinates.length / 3;
  const buffer = new Float64Array(Math.min(BATCH, count));
  for (let done = 0; done < count; done += BATCH) {
    const batch = buffer.subarray(0, count - done);
    for (let k = 0; k < batch.length; k++) batch[k] = coordinates[3 * (done + k) + axis];
    yield batch;
  }
}
