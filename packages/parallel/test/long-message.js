const SPACING = 65_521;

/** The last rank sends the first an array with a mark every so often. Gives the length that came, and the wrong marks. */
export default async function run(exchange, { bytes }) {
  const outgoing = new Array(exchange.size).fill(null);
  if (exchange.rank === exchange.size - 1) {
    outgoing[0] = new Int32Array(bytes / 4);
    for (let at = 0; at < bytes / 4; at += SPACING) outgoing[0][at] = at + 1;
  }
  const message = (await exchange.allToAll(outgoing)).at(-1) ?? [];
  let wrong = 0;
  for (let at = 0; at < message.length; at += SPACING) if (message[at] !== at + 1) wrong++;
  return { bytes: message.byteLength, wrong };
}
