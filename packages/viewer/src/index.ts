export type { ViewedFace, ViewSummary } from './summary.js';
export { type ViewOptions, writeView } from './write-view.js';
