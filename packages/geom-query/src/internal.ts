// What meshloom's own packages build on. It is no part of the public interface, and may change in any release.
export { parseSolidName } from './edit/solid-names.js';
export { warningsAbout } from './edit/warnings.js';
export { isGraveyard, materialOfName } from './model/materials.js';
export { hasGeometrySets } from './model/model-of-mesh.js';
