export { areDistinctByFours, areFinite, batchAddress, narrow, shift, swapBytes, widen } from './numbers';
export { COLUMNS, ENDS, INTEGERS, POWERS, REALS, stoppedAt, TEXT } from './text/buffers';
export { scanIntegers } from './text/integers';
export { scanLists } from './text/lists';
export { scanRows } from './text/rows';
export { findByte, findWord } from './text/search';
