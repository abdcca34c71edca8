export { readDmg, writeDmg } from './files.js';
export { hasModelLoader, loadModel, type ModelLoader, registerModelLoader } from './registry.js';
