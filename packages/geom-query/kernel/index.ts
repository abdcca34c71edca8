// AssemblyScript. It has no heap and no static data, so any number of instances can share one memory.
export { buildTree } from './build';
export { fitDiscs } from './discs';
export { useScratch } from './scratch';
export { searchAlone, searchTogether } from './walk';
