import type { Mesh } from '@meshloom/mesh-core';
import { Groups } from './groups.js';
import { edited } from './model-editor.js';

export interface ModelParts {
  readonly coordinates: Float64Array;
  /** Three for each triangle. */
  readonly vertices: Int32Array;
  readonly volumes: readonly { readonly id: number; readonly groups: readonly string[] }[];
  readonly surfaces: readonly SurfaceParts[];
}

export interface SurfaceParts {
  readonly triangles: Int32Array;
  /** Positions in `volumes`. */
  readonly forward: number;
  readonly reverse?: number;
  readonly group?: string;
}

/** A mesh with the geometry sets of DAGMC. Surfaces are numbered from 1. */
export function assembleModel({ coordinates, vertices, volumes, surfaces }: ModelParts): Mesh {
  const firstTriangle = coordinates.length / 3;
  const sets = surfaces.map(({ triangles }) => ({
    name: '',
    members: triangles.map((index) => firstTriangle + index),
  }));
  return edited({ coordinates, cells: { triangle: { vertices } }, tags: [], sets }, (editor) => {
    const volumeSets = volumes.map(({ id }) => editor.label(editor.sets.create(), 'Volume', id));
    const groups = new Groups(editor);
    volumes.forEach((volume, position) => volume.groups.forEach((name) => groups.add(name, [volumeSets[position]])));
    surfaces.forEach(({ forward, reverse, group }, set) => {
      const surface = editor.label(editor.setOf({ set }), 'Surface', set + 1);
      const sides = [volumeSets[forward], reverse === undefined ? 0 : volumeSets[reverse]];
      editor.store(surface, 'GEOM_SENSE_2', sides);
      for (const volume of sides) if (volume !== 0) editor.sets.addChild(volume, surface);
      if (group) groups.add(group, [surface]);
    });
  });
}
