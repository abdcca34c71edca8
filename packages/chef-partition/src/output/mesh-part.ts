import { isPrivateTag, linkPart, type RefinablePart, withoutTags } from '@meshloom/distributed-mesh/parts';
import { countOf, type FaceShape } from '@meshloom/mesh-core';
import { sumOf } from '@meshloom/mesh-core/arrays';
import { blocksOf, SOLID_SHAPES, solidCount } from '@meshloom/mesh-core/mesh';
import { writeFile } from '@meshloom/mesh-core/node';
import { sidesOfShape } from '@meshloom/mesh-core/topology';
import { type BlockQueue, countSides, type SideCounts, smbPartPath, writeSmb } from '@meshloom/smb-io/node';
import { modelPathOf } from '../file-names.js';
import type { Job } from '../job/job.js';
import type { RefinedPart } from '../parts/refine-part.js';

/** Writes a part of the output mesh, if the job has one. */
export function writeMeshPart(job: Job, coarse: RefinablePart, refined: RefinedPart, openQueue?: BlockQueue): void {
  if (!job.output.mesh) return;
  const [{ name, compress, writeModel }, { partCount }] = [job.output.mesh, job.partitioning];
  const linked = linkPart(coarse, partCount, withoutTags(refined.mesh, isPrivateTag), refined.inRows);
  writeSmb(
    smbPartPath(name, coarse.part, partCount),
    { ...linked, partCount },
    {
      compress,
      isStaged: true,
      openQueue,
      families: refined.families,
      countSides: () => foretellSides(coarse, refined),
    },
  );
  if (writeModel && coarse.part === 0) writeFile(modelPathOf(name), job.modelText);
}

/** A face that is not stored lies between two solids. Refinement keeps Euler's characteristic, which gives the edges. */
function foretellSides({ mesh: coarse }: RefinablePart, { mesh, faceSides }: RefinedPart): SideCounts {
  const countFaces = (face: FaceShape): number => {
    const uses = sumOf(
      blocksOf(mesh, SOLID_SHAPES).map(({ shape, count }) => count * sidesOfShape(shape, face).length),
    );
    return (uses + countMissing(faceSides[face].solids)) / 2;
  };
  const [old, triangle, quad] = [countSides(coarse), countFaces('triangle'), countFaces('quad')];
  const characteristic = countOf(coarse, 'vertex') - old.edge + old.triangle + old.quad - solidCount(coarse);
  return { edge: countOf(mesh, 'vertex') + triangle + quad - solidCount(mesh) - characteristic, triangle, quad };
}

function countMissing(solids: Int32Array): number {
  let count = 0;
  for (let at = 0; at < solids.length; at++) count += solids[at] >>> 31;
  return count;
}
