export {
  add,
  areFinite,
  BATCH,
  isProgression,
  joinAxes,
  LABELS,
  narrow,
  PART,
  pickThirds,
  shift,
  shiftCorners,
  splitOffLabels,
  swapBytes,
  widen,
} from './numbers';
export { COLUMNS, ENDS, INTEGERS, POWERS, PRINTED, REALS, stoppedAt, TEXT } from './text/buffers';
export { scanIntegers } from './text/integers';
export { scanLists } from './text/lists';
export { printRows } from './text/print';
export { scanRows } from './text/rows';
export { findByte, findWord } from './text/search';
export { addNewSides, forgetSides } from './twins';
