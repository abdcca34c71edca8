import { countOf, type Mesh, MeshloomError } from '@meshloom/mesh-core';
import { requireLinear, solidCount } from '@meshloom/mesh-core/mesh';
import { volumeMesh } from '../input/volume-mesh.js';
import { chooseWalls, type WallRequest } from './choose-walls.js';
import { type Growth, type GrowthOptions, growLayers } from './grow.js';
import type { LayerSizes } from './heights.js';

export interface LayerOptions extends LayerSizes, GrowthOptions {
  /** Groups of faces, by name or id, and perhaps with sizes of their own. */
  readonly walls: readonly (string | number | WallRequest)[];
  /** The groups of cells, by name or id, that get layers where they touch a wall. Default: all. */
  readonly regions?: readonly (string | number)[];
  /** What messages call the mesh. */
  readonly file?: string;
}

export interface LayeredMesh extends Growth {
  /** What the input had, and the result has not. */
  readonly losses: string[];
}

/** Grows layers of wedges on some walls of a tet mesh. The walls stay where they are, and the tets make room. */
export function addLayers(given: Mesh, options: LayerOptions): LayeredMesh {
  const losses: string[] = [];
  const input = prepare(given, losses, options.file);
  const requests = options.walls.map((wall) => (typeof wall === 'object' ? wall : { group: wall }));
  return { ...growLayers(input, chooseWalls(input, requests, options, options.regions), options), losses };
}

function prepare(given: Mesh, losses: string[], file?: string): Mesh {
  requireLinear(given);
  if (solidCount(given) === 0)
    throw new MeshloomError({
      file,
      reason: 'the mesh has no tets to grow layers in',
      remedy: 'Mesh the volume. In Gmsh, use -3 and give the volume a Physical Volume.',
    });
  if (solidCount(given) > countOf(given, 'tet'))
    throw new MeshloomError({
      file,
      reason: 'the mesh has wedges, pyramids or hexes, and layers grow only in a mesh of tets',
      remedy: 'Take its layers off with --strip, and name all walls in one run.',
    });
  return volumeMesh(given, losses, file);
}
