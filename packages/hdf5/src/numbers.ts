// For other containers that store numbers as HDF5 does, such as ADF and classic netCDF.
export { storedArray } from './array.js';
export { encodeNumbers } from '@meshloom/mesh-core/arrays';
