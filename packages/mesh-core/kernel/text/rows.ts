import { COLUMNS, INTEGERS, REALS, stopAt, TEXT } from './buffers';
import { CLOSE, OPEN, readHexadecimal, readInteger, skipBlanks, SPACE } from './digits';
import { readReal } from './reals';

// The letters of the columns, which `RunScanner.plainRows` explains.
const NOUGHT = 48;
const SURPLUS = 63;
const INTEGER = 105;
const KEY = 107;
const REAL = 114;
const HEXADECIMAL = 120;
const NEWLINE = 10;
const RETURN = 13;

function isLineEnd(at: usize): bool {
  return load<u8>(at) === NEWLINE || load<u8>(at) === RETURN;
}

/** Reads up to `most` rows of `COLUMNS`, and gives their count. */
export function scanRows(most: i32, key: i32): i32 {
  let integer = INTEGERS;
  let real = REALS;
  let start = TEXT;
  for (let count = 0; count < most; count++) {
    let at = start;
    for (let column = COLUMNS; load<u8>(column) !== 0; column++) {
      const letter = load<u8>(column);
      if (letter === REAL) {
        at = readReal(inline.always(skipBlanks(at)), real);
        real += 8;
      } else if (letter === INTEGER) {
        at = inline.always(readInteger(inline.always(skipBlanks(at)), integer));
        integer += 4;
      } else if (letter === HEXADECIMAL) {
        at = readHexadecimal(inline.always(skipBlanks(at)), integer);
        integer += 4;
      } else if (letter === OPEN || letter === CLOSE) {
        at = inline.always(skipBlanks(at));
        if (load<u8>(at++) !== letter) return stopAt(start, count);
        continue;
      } else if (letter === KEY) {
        at = readInteger(inline.always(skipBlanks(at)), integer);
        if (load<i32>(integer) !== key) return stopAt(start, count);
      } else if (letter === NOUGHT) {
        store<f64>(real, 0);
        real += 8;
      } else {
        while (load<u8>(at) <= SPACE && !inline.always(isLineEnd(at))) at++;
        if (!inline.always(isLineEnd(at))) at = letter === SURPLUS ? readInteger(at, integer) : 0;
      }
      if (at === 0 || (load<u8>(at) > SPACE && load<u8>(column, 1) !== CLOSE)) return stopAt(start, count);
    }
    start = at;
  }
  return stopAt(start, most);
}
