import { describesDagmcModel, meshOfGroups } from '@meshloom/dagmc';
import { type BoundaryKind, type FacetedModel, meshOfSolids, modelOfMesh } from '@meshloom/geom-query';
import { findUnclosedVolumes, hasGeometrySets } from '@meshloom/geom-query/models';
import { type FileOptions, type Mesh, MeshloomError } from '@meshloom/mesh-core';

/** By id. A key that has no value is left out. */
export interface GeometryDescription {
  readonly volumes: {
    readonly id: number;
    readonly material: string | null;
    readonly density?: number;
    /** In kelvin. */
    readonly temperature?: number;
    /** Null if it is not closed, or faces the wrong way. Then `reason` tells why. */
    readonly volume: number | null;
    readonly reason?: string;
    readonly surfaces: number[];
  }[];
  readonly surfaces: {
    readonly id: number;
    readonly area: number;
    readonly triangles: number;
    readonly boundary?: BoundaryKind;
  }[];
  /** The space between the volumes, if the model gives it a material. */
  readonly complement?: { readonly material: string; readonly density?: number };
}

/** The model that a mesh is or describes. Nothing if it is none, or if its sets make no model of triangles. */
export function describeGeometry(
  mesh: Mesh,
  { onWarning }: FileOptions,
  format?: string,
): GeometryDescription | undefined {
  try {
    const geometry = format === 'stl' ? meshOfSolids(mesh) : describesDagmcModel(mesh) ? meshOfGroups(mesh).mesh : mesh;
    return hasGeometrySets(geometry) ? describeModel(modelOfMesh(geometry)) : undefined;
  } catch (error) {
    if (!(error instanceof MeshloomError)) throw error;
    onWarning?.(`the geometry is left out: ${error.problem.reason}.`);
    return undefined;
  }
}

function describeModel(model: FacetedModel): GeometryDescription {
  const reasons = findUnclosedVolumes(model);
  for (const volume of model.volumes) if (volume.surfaces.length === 0) reasons.set(volume, 'it has no surfaces');
  const { material, density } = model.complement;
  return {
    volumes: model.volumes.map((volume) => ({
      id: volume.id,
      material: volume.material ?? null,
      ...(volume.density !== undefined && { density: volume.density }),
      ...(volume.temperature !== undefined && { temperature: volume.temperature }),
      ...(reasons.has(volume)
        ? { volume: null, reason: reasons.get(volume) }
        : { volume: model.measureVolume(volume) }),
      surfaces: volume.surfaces.map(({ id }) => id),
    })),
    surfaces: model.surfaces.map((surface) => ({
      id: surface.id,
      area: model.measureArea(surface),
      triangles: surface.triangles.length / 3,
      ...(surface.boundary && { boundary: surface.boundary }),
    })),
    ...(material !== undefined && { complement: { material, ...(density !== undefined && { density }) } }),
  };
}
