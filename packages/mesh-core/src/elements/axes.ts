const BATCH = 2 ** 15;
const PIECE = 2 ** 10;

/** One axis of `coordinates`, in batches that last until the next. For formats that store each axis apart. */
export function* batchesOfAxis(coordinates: Float64Array, axis: number): Generator<Float64Array> {
  const count = coordinates.length / 3;
  const buffer = new Float64Array(Math.min(BATCH, count));
  for (let done = 0; done < count; done += BATCH) {
    const batch = buffer.subarray(0, count - done);
    // A small function that is called often is compiled sooner than one long loop.
    for (let at = 0; at < batch.length; at += PIECE)
      pickThirds(batch, at, Math.min(at + PIECE, batch.length), coordinates, 3 * (done + at) + axis);
    yield batch;
  }
}

function pickThirds(target: Float64Array, start: number, end: number, source: Float64Array, from: number): void {
  for (let at = start; at < end; at++, from += 3) target[at] = source[from];
}
