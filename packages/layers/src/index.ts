export { extrudeMesh, type ExtrudeOptions, type Extrusion } from './extrude/extrude-mesh.js';
export { addLayers, type LayeredMesh, type LayerOptions } from './layers/add-layers.js';
export { estimateFirstHeight, type FirstHeightEstimate, type Flow, type LayerSizes } from './layers/heights.js';
export type { HeightRange, Shortfall, WallReport } from './layers/report.js';
export type { WallRequest } from './layers/choose-walls.js';
export {
  forecastRegrowth,
  regrowLayers,
  type RegrownMesh,
  type RegrowOptions,
  type RegrowthForecast,
} from './strip/regrow-layers.js';
export { stripLayers, type StrippedMesh, type StripOptions } from './strip/strip-layers.js';
