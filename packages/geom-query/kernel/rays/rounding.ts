/** Two to four units in the last place of a single: more than rounding to one can lose. */
const SINGLE_SLACK: f64 = 2.4e-7;

/** More than a triangle test in doubles can move a corner, as a share of its distance. */
export const DOUBLE_SLACK: f64 = 1e-14;

export function singleAbove(value: f64): f32 {
  return f32(value + abs(value) * SINGLE_SLACK);
}

/** Rounds two pairs of doubles. */
export function singlesOf(first: v128, second: v128): v128 {
  return v128.shuffle<f32>(f32x4.demote_f64x2_zero(first), f32x4.demote_f64x2_zero(second), 0, 1, 4, 5);
}

// These differ from `min` and `max` only for NaN and -0, and take far fewer instructions.

export function lesser(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function greater(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

/** Of a double's 53 bits, the first 26 (Dekker 1971). */
function leadingHalf(value: f64): f64 {
  const spread = 134217729.0 * value;
  return spread - (spread - value);
}

/** What rounding took from `a * b`. */
function productError(a: f64, b: f64): f64 {
  const aHigh = leadingHalf(a);
  const bHigh = leadingHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** A difference below this share of its first product has lost too many digits. */
export const CANCELLATION: f64 = 1e-3;

/** `ax * by - ay * bx`, accurate even if the products cancel. Swapping the points changes only the sign. */
export function accurateCross(ax: f64, ay: f64, bx: f64, by: f64): f64 {
  const left = ax * by;
  const difference = left - ay * bx;
  if (abs(difference) > abs(left) * CANCELLATION) return difference;
  return difference + (productError(ax, by) - productError(ay, bx));
}
