import { unzlibSync } from 'fflate';

/** Unpacks a zlib stream to at most `room` bytes. Gives nothing if it is damaged. */
export function inflate(bytes: Uint8Array, room: number): Uint8Array | undefined {
  try {
    const plain = unzlibSync(bytes, { out: new Uint8Array(room) });
    // fflate leaves the sum unchecked.
    const stated = new DataView(bytes.buffer, bytes.byteOffset).getUint32(bytes.length - 4);
    return adler32(plain) === stated ? plain : undefined;
  } catch {
    return undefined;
  }
}

function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let at = 0; at < bytes.length;) {
    for (const end = Math.min(at + 3800, bytes.length); at < end; at++) high += low += bytes[at];
    [low, high] = [low % 65521, high % 65521];
  }
  return high * 65536 + low;
}
