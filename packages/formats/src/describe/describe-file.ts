import type { ReadMeshOptions } from '@meshloom/mesh-core';
import { describeGeometry } from '../dagmc/describe-geometry.js';
import { type FileDescription, surveyFile } from './survey-file.js';

/** Reads a file of any known format, which also checks it, and tells what it holds. */
export function describeFile(path: string, options: ReadMeshOptions = {}): FileDescription {
  const { description, model } = surveyFile(path, options);
  const geometry = model && describeGeometry(model, options, description.format);
  return { ...description, ...(geometry && { geometry }) };
}
