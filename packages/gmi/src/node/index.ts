export { readDmg, writeDmg } from './files.js';
export { loadModel, type ModelLoader, registerModelLoader } from './registry.js';
