const POLYNOMIAL = 0x04c11db7;
/** Table k holds the remainder of each byte when k zero bytes follow it. */
const TABLES = memory.data(8 * 1024, 16);

for (let byte = 0; byte < 256; byte++) {
  let remainder = byte << 24;
  for (let table = 0; table < 8; table++) {
    for (let bit = 0; bit < 8; bit++) remainder = (remainder << 1) ^ ((remainder >> 31) & POLYNOMIAL);
    store<i32>(TABLES + 1024 * table + 4 * byte, bswap(remainder));
  }
}

function entry(table: i32, byte: u32): u32 {
  return load<u32>(TABLES + 1024 * table + ((byte & 255) << 2));
}

/** The CRC-32 of bzip2, which takes the highest bit first. Its bytes are held swapped, to match those of a load. */
export function checksum(bytes: usize, length: i32): u32 {
  const end = bytes + length;
  let crc: u32 = 0xffffffff;
  for (; bytes + 8 <= end; bytes += 8) {
    const front = load<u32>(bytes) ^ crc;
    const back = load<u32>(bytes, 4);
    crc = entry(3, back) ^ entry(2, back >> 8) ^ entry(1, back >> 16) ^ entry(0, back >> 24);
    crc ^= entry(7, front) ^ entry(6, front >> 8) ^ (entry(5, front >> 16) ^ entry(4, front >> 24));
  }
  for (; bytes < end; bytes++) crc = (crc >> 8) ^ entry(0, crc ^ load<u8>(bytes));
  return bswap(~crc);
}
