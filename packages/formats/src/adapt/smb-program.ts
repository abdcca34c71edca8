import { join } from 'node:path';
import { type AdaptationReport, type AdaptInPartsOptions, adaptToSizesInParts } from '@meshloom/adapt';
import { ownedVerticesOf, reduceOverParts, repartitionMesh } from '@meshloom/distributed-mesh';
import { isPrivateTag, linkPart, listInterfaceEntities, withoutTags } from '@meshloom/distributed-mesh/parts';
import { type PackedModel, unpackModel } from '@meshloom/gmi';
import { collectBytes, type Mesh } from '@meshloom/mesh-core';
import { writeFile } from '@meshloom/mesh-core/node';
import type { Exchange } from '@meshloom/parallel';
import { askFirstInTurn } from '@meshloom/parallel/messages';
import { encodeSmb } from '@meshloom/smb-io';

/** Only rank 0 has these. */
export interface SmbInput {
  readonly mesh?: Mesh;
  readonly options?: AdaptInPartsOptions;
  readonly geometry?: PackedModel;
  /** Where the parts' files wait. */
  readonly folder?: string;
}

/** A warning, or the progress. */
export type SmbEvent = string | [finished: number, predicted: number];

export interface SmbOutput extends AdaptationReport {
  readonly drafts: readonly string[];
  readonly vertices: number;
}

/** What each thread and MPI rank runs. Rank 0 writes all files, so the ranks need no folder in common. */
export default async function adaptIntoParts(exchange: Exchange, input: SmbInput): Promise<SmbOutput> {
  const tell = (event: SmbEvent): void => exchange.report(event);
  const { mesh, report } = await adaptToSizesInParts(exchange, input.mesh, {
    ...input.options,
    geometry: input.geometry && unpackModel(input.geometry),
    onWarning: tell,
    onProgress: (...progress) => tell(progress),
  });
  const { parts, partCount } = mesh.partCount > 1 ? await repartitionMesh(exchange, mesh) : mesh;
  const vertices = await reduceOverParts(
    exchange,
    parts.map((part) => ownedVerticesOf(part).length),
    'sum',
  );
  const encode = (): Uint8Array => {
    const [part] = parts.splice(0, 1);
    const linked = linkPart(part, partCount, part.mesh, listInterfaceEntities(part, part.mesh));
    return collectBytes((sink) =>
      encodeSmb({ ...linked, mesh: withoutTags(linked.mesh, isPrivateTag), partCount }, sink),
    );
  };
  const drafts: string[] = [];
  await askFirstInTurn(exchange, partCount, encode, (bytes, part) => {
    drafts.push(join(input.folder as string, String(part)));
    writeFile(drafts[part], (sink) => sink(bytes));
  });
  return { ...(report as AdaptationReport), drafts, vertices };
}
