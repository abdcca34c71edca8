import { impliedMetric } from '@meshloom/adapt';
import { groupsOf, type Mesh } from '@meshloom/mesh-core';
import { gather } from '@meshloom/mesh-core/arrays';
import { assemble } from './assemble.js';
import { Core, leastTetQuality } from './core.js';
import { findInroads } from './directions.js';
import { findGuides } from './guides.js';
import { type Axis, findPairings } from './images.js';
import { closeCut, cutAlongWalls } from './inner-walls.js';
import { mendTets } from './mend.js';
import { measureStacks, reportWalls, type WallReport, withWallFields } from './report.js';
import { findSkin } from './skin.js';
import { Stacks } from './stacks.js';
import { planThicknesses } from './thickness.js';
import { findWall, type Wall, type WallChoice } from './wall.js';

export interface GrowthOptions {
  /** Axes along which the two ends of the mesh stay matched, beside the periodic links that the mesh has. */
  readonly periodic?: readonly Axis[];
  /** Adds the fields `layers`, `first_height` and `layer_thickness` on the faces. */
  readonly writeFields?: boolean;
  readonly onWarning?: (message: string) => void;
}

export interface Growth {
  readonly mesh: Mesh;
  readonly walls: WallReport[];
  /** The least scaled Jacobian of the input's tets, and of the tets outside the layers. */
  readonly leastQuality: { readonly before: number; readonly after: number };
}

/** Of the input's least quality. */
const QUALITY_SHARE = 0.5;

/** For a mesh that `volumeMesh` has prepared. The tets keep the sizes of `metric`, or else their own. */
export function growLayers(whole: Mesh, choice: WallChoice, options: GrowthOptions, metric?: Float64Array): Growth {
  const { periodic = [], writeFields, onWarning } = options;
  const wholeSkin = findSkin(whole);
  const cut = cutAlongWalls(whole, wholeSkin, choice, findPairings(whole, periodic));
  const [input, skin, axes] = cut ? [cut.mesh, findSkin(cut.mesh), []] : [whole, wholeSkin, periodic];
  const wall = findWall(input, skin, choice, findPairings(input, axes));
  warnOfPointGroups(input, wall, onWarning);
  const guides = findGuides(input, skin, wall, wall.fromMesh);
  const ownGuides = Array.from(wall.toMesh, (vertex) => guides.get(vertex));
  const stacks = new Stacks(wall, ownGuides, findInroads(wall, skin, input.coordinates));
  const sizes = metric ? (cut ? gather(metric, cut.toWhole, 6) : metric.slice()) : impliedMetric(input);
  const core = new Core(input, sizes, stacks, axes, { skin, guides });
  const before = leastTetQuality(input);

  core.moveTo(planThicknesses(stacks, skin, input.coordinates), QUALITY_SHARE * before);
  mendTets(core, stacks, QUALITY_SHARE * before);

  const after = leastTetQuality(core.mesh);
  if (after < QUALITY_SHARE * before)
    onWarning?.(`the least quality of the tets has fallen from ${before.toPrecision(2)} to ${after.toPrecision(2)}.`);
  const [plain, fields] = [assemble(input, skin, stacks, core), measureStacks(stacks)];
  const mesh = writeFields ? withWallFields(plain, fields) : plain;
  return {
    mesh: cut ? closeCut(mesh, gather(cut.toWhole, wall.toMesh)) : mesh,
    walls: reportWalls(stacks, fields),
    leastQuality: { before, after },
  };
}

/** Formats with node sets put conditions on groups of vertices, and a vertex that is left out would go unnoticed. */
function warnOfPointGroups(mesh: Mesh, { fromMesh }: Wall, onWarning?: (message: string) => void): void {
  for (const { dimension, id, name = id, members } of groupsOf(mesh)) {
    if (dimension === 0 && members.length > 1 && members.some((vertex) => fromMesh[vertex] < 0))
      onWarning?.(`the vertices of the point group ${name} stay where they are, and new vertices do not join it.`);
  }
}
