import {
  type Axis,
  joinSurfaces,
  mirrorVolumes,
  type Plane,
  repeatVolumes,
  rotateVolumes,
  setBoundary,
  setTemperature,
  splitVolumes,
} from '@meshloom/dagmc';
import {
  addGraveyard,
  type BoundaryKind,
  mergeModels,
  modelOfMesh,
  removeVolumes,
  renameMaterial,
  setMaterial,
  transformModel,
} from '@meshloom/geom-query';
import { KernelFullError, isGraveyard, unclosedWarnings, warningsAbout } from '@meshloom/geom-query/models';
import { findFormat } from '@meshloom/format-registry';
import { type FileOptions, type Mesh, MeshloomError, type Point, type ReadMeshOptions } from '@meshloom/mesh-core';
import type { Conversion } from '../write/write-mesh.js';
import { writeH5m } from './h5m-files.js';
import { isH5m, type ModelContent, readContent } from './model-content.js';
import { naming } from './model-files.js';

/** Ids from the first to the second. Both must exist; those between may be missing. */
export type IdRange = readonly [first: number, last: number];

export type ModelEdit =
  | { readonly kind: 'merge'; readonly file: string }
  | { readonly kind: 'remove'; readonly volumes: readonly IdRange[] }
  | {
      readonly kind: 'material';
      readonly volumes: readonly IdRange[] | 'all' | 'complement';
      readonly material: string;
    }
  | { readonly kind: 'rename'; readonly from: string; readonly to: string }
  | { readonly kind: 'temperature'; readonly volumes: readonly IdRange[] | 'all'; readonly kelvin: number | 'none' }
  | {
      readonly kind: 'boundary';
      readonly surfaces: readonly IdRange[] | Plane;
      readonly condition: BoundaryKind | 'none';
    }
  | { readonly kind: 'scale'; readonly factor: number }
  | { readonly kind: 'move'; readonly by: Readonly<Point> }
  | { readonly kind: 'rotate'; readonly volumes?: readonly IdRange[]; readonly axis: Axis; readonly degrees: number }
  | { readonly kind: 'mirror'; readonly volumes?: readonly IdRange[]; readonly plane: Plane; readonly copy?: boolean }
  | {
      readonly kind: 'repeat';
      readonly volumes?: readonly IdRange[];
      readonly axis: Axis;
      readonly count: number;
      readonly degrees?: number;
    }
  | { readonly kind: 'split'; readonly volumes: readonly IdRange[] | 'all' }
  | { readonly kind: 'graveyard'; readonly margin?: number };

/** Applies edits in turn and writes an `.h5m` file, which may be the one read. If one fails, nothing is written. */
export function editModelFile(
  from: string,
  to: string,
  edits: readonly ModelEdit[],
  options: ReadMeshOptions = {},
): Conversion {
  if (!isH5m(to)) {
    const remedy = 'Give it a name that ends in .h5m. `meshloom convert` then takes it to other formats.';
    throw new MeshloomError({ file: to, reason: 'an edited model is written as .h5m', remedy });
  }
  let content = readContent(from, options);
  for (const edit of edits) {
    const { mesh } = content;
    content =
      edit.kind === 'merge'
        ? merge(content, edit.file, options)
        : { ...content, mesh: naming(from, () => applyEdit(mesh, edit, options)) };
  }
  const { losses } = writeH5m(to, content);
  const model = modelOfMesh(content.mesh);
  // The faults of a DAGMC or STL file are left to `check`. From any other, the model was made here.
  const isMade = !['h5m', 'stl'].includes(findFormat(from, 'read')?.name ?? 'stl');
  for (const warning of [...warningsAbout(model), ...(isMade ? unclosedWarnings(model) : [])])
    options.onWarning?.(warning);
  return { files: [to], losses, ...(content.notes?.length && { notes: [...content.notes] }) };
}

/** Joining has a limit of size that merging has not. */
function joinIfItFits(merged: Mesh, volumes: readonly number[], { onWarning }: ReadMeshOptions): Mesh {
  try {
    return joinSurfaces(merged, { volumes, onWarning });
  } catch (error) {
    if (!(error instanceof KernelFullError)) throw error;
    onWarning?.('The merged model is too large to join surfaces. Any that coincide stay separate.');
    return merged;
  }
}

/** An attachment is what stands beside the mesh, such as a material library. */
function merge(content: ModelContent, file: string, options: ReadMeshOptions): ModelContent {
  const other = readContent(file, options);
  const losesAttachment = content.attachment && other.attachment;
  const merged = naming(file, () => mergeModels([content.mesh, other.mesh]));
  // Their ids follow those of the first model.
  const added = modelOfMesh(merged).volumes.slice(modelOfMesh(content.mesh).volumes.length);
  return {
    ...content,
    mesh: joinIfItFits(
      merged,
      added.map(({ id }) => id),
      options,
    ),
    attachment: content.attachment ?? other.attachment,
    notes: [...(content.notes ?? []), ...(other.notes ?? []).map((note) => `${file}: ${note}`)],
    losses: [
      ...(content.losses ?? []),
      ...(other.losses ?? []),
      ...(losesAttachment ? [`what ${file} has beside its mesh, such as a material library`] : []),
    ],
  };
}

function applyEdit(mesh: Mesh, edit: Exclude<ModelEdit, { kind: 'merge' }>, { onWarning }: FileOptions): Mesh {
  switch (edit.kind) {
    case 'remove':
      return removeVolumes(mesh, volumesAmong(mesh, edit.volumes));
    case 'material':
      return setMaterial(
        mesh,
        edit.volumes === 'complement' ? edit.volumes : volumesAmong(mesh, edit.volumes),
        edit.material,
      );
    case 'rename':
      return renameMaterial(mesh, edit.from, edit.to);
    case 'temperature':
      return setTemperature(mesh, volumesAmong(mesh, edit.volumes), edit.kelvin);
    case 'boundary':
      return setBoundary(
        mesh,
        'normal' in edit.surfaces ? edit.surfaces : idsAmong(modelOfMesh(mesh).surfaces, edit.surfaces),
        edit.condition,
      );
    case 'scale':
      return transformModel(mesh, { scale: edit.factor });
    case 'move':
      return transformModel(mesh, { move: edit.by });
    case 'rotate':
      return rotateVolumes(mesh, { ...edit, volumes: edit.volumes && volumesAmong(mesh, edit.volumes) });
    case 'mirror':
      return mirrorVolumes(mesh, { ...edit, volumes: edit.volumes && volumesAmong(mesh, edit.volumes), onWarning });
    case 'repeat':
      return repeatVolumes(mesh, { ...edit, volumes: edit.volumes && volumesAmong(mesh, edit.volumes), onWarning });
    case 'split':
      return splitVolumes(mesh, volumesAmong(mesh, edit.volumes));
    case 'graveyard':
      return addGraveyard(mesh, edit);
  }
}

/** `all` spares the graveyard, which would no longer be one. */
function volumesAmong(mesh: Mesh, ranges: readonly IdRange[] | 'all'): number[] {
  const { volumes } = modelOfMesh(mesh);
  return ranges === 'all'
    ? volumes.filter((volume) => !isGraveyard(volume)).map(({ id }) => id)
    : idsAmong(volumes, ranges);
}

function idsAmong(entities: readonly { readonly id: number }[], ranges: readonly IdRange[]): number[] {
  const within = entities.filter(({ id }) => ranges.some(([first, last]) => id > first && id < last));
  return [...new Set([...ranges.flat(), ...within.map(({ id }) => id)])];
}
