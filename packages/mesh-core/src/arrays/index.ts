export { bytesOf, readSlice } from './bytes.js';
export { DisjointSets } from './disjoint-sets.js';
export { fillArray, FreshArray } from './fresh-array.js';
export { preferHugePages } from './huge-pages.js';
export {
  accumulate,
  allocateLike,
  collect,
  concatenate,
  fillSequence,
  gather,
  gatherInto,
  numberInto,
  gatherLists,
  groupItems,
  listAt,
  type Lists,
  lowerBound,
  markIndices,
  maxOf,
  permuteCorners,
  sequence,
  sortedRowOrder,
  sumOf,
} from './index-arrays.js';
export { addTo, groupBy, remembered } from './maps.js';
export { NumberList } from './number-list.js';
export { endOfProgression, findNonFinite, findOutside, shiftedParts, shiftWithin } from './ranges.js';
export { type CornerRules, readAxes, readCorners, readLabelledRows, readPoints } from './read-checked.js';
export { decodeNumbers, encodeNumbers, type Numbers, type StoredType, swapBytes } from './stored-numbers.js';
