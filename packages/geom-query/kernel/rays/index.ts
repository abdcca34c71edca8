// AssemblyScript. It has no heap and no static data, so any number of instances can share one memory.
export { buildTree, linkGrandchildren } from './build';
export { fireAlone, fireTogether } from './fire';
export { useScratch } from './scratch';
export { searchAlone, searchTogether } from './walk';
