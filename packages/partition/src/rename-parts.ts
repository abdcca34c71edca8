/** Renames the parts of `fresh`, so that much weight stays in the part that it has in `old`. */
export function renameParts(fresh: Int32Array, old: Int32Array, weights: Float64Array, partCount: number): Int32Array {
  const overlaps = new Map<number, number>();
  for (let node = 0; node < fresh.length; node++) {
    const pair = fresh[node] * partCount + old[node];
    overlaps.set(pair, (overlaps.get(pair) ?? 0) + weights[node]);
  }
  const names = new Int32Array(partCount).fill(-1);
  const isTaken = new Uint8Array(partCount);
  for (const [pair] of [...overlaps].sort((a, b) => b[1] - a[1])) {
    const [part, name] = [Math.floor(pair / partCount), pair % partCount];
    if (names[part] >= 0 || isTaken[name]) continue;
    names[part] = name;
    isTaken[name] = 1;
  }
  for (let part = 0, name = 0; part < partCount; part++) {
    if (names[part] >= 0) continue;
    while (isTaken[name]) name++;
    names[part] = name++;
  }
  return fresh.map((part) => names[part]);
}
