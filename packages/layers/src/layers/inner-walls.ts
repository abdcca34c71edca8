// A wall with tets on both sides is cut open, so that each side is an outer wall. No wall moves, so the cut closes again.
import { countOf, firstOf, type Mesh, type PeriodicLink } from '@meshloom/mesh-core';
import { collect, concatenate, DisjointSets, gather, groupItems, listAt, sequence } from '@meshloom/mesh-core/arrays';
import { selectCells, withoutTwins } from '@meshloom/mesh-core/edit';
import { rowOf } from '@meshloom/mesh-core/geometry';
import { blocksOf, byShape, CELL_SHAPES, cellVertices, labelsOfMesh } from '@meshloom/mesh-core/mesh';
import { EntityTable, OWN_CORNERS } from '@meshloom/mesh-core/topology';
import { deriveMesh } from '@meshloom/mesh-core/transfer';
import { CellLists } from '../cells/cell-lists.js';
import type { Pairing } from './images.js';
import type { Skin } from './skin.js';
import type { WallChoice } from './wall.js';

interface CutMesh {
  /** It has a link for each pairing, because positions no longer tell the two sides of a wall apart. */
  readonly mesh: Mesh;
  /** For each vertex, that of the whole mesh. */
  readonly toWhole: Int32Array;
}

/** In place of a patch's tag, in a link that the whole mesh does not have. */
const NO_TAG = -1;

/** Gives each side of the inner walls its own vertices and triangles. Gives nothing if all walls are outer ones. */
export function cutAlongWalls(
  whole: Mesh,
  skin: Skin,
  choice: WallChoice,
  pairings: readonly Pairing[],
): CutMesh | undefined {
  const isInnerWall = (face: number): boolean =>
    choice.patchToGroup[skin.patches[face]] >= 0 && skin.tets[2 * face + 1] >= 0;
  const inner = gather(skin.triangles, collect(skin.patches.length, isInnerWall), 3);
  if (inner.length === 0) return undefined;
  const [old, count, firstTet] = [cellVertices(whole, 'tet'), countOf(whole, 'vertex'), firstOf(whole, 'tet')];
  const [corners, labels, onCut] = [groupItems(old, count), labelsOfMesh(whole), new Set(inner)];
  const { tets, added } = separateSides(old, (vertex) => listAt(corners, vertex), inner, count);
  const seenFrom = (tet: number, vertex: number): number => tets[4 * tet + rowOf(old, 4, tet).indexOf(vertex)];
  const rankOf = (tet: number): number => Number(choice.regions?.has(labels.entityToPatch[firstTet + tet]) === false);

  const lists = new CellLists();
  for (const { shape, vertices, corners: width, count: size, first } of blocksOf(whole, [
    'edge',
    'triangle',
  ] as const)) {
    for (let cell = 0; cell < size; cell++) {
      const own = [...rowOf(vertices, width, cell)];
      const around = own.some((vertex) => onCut.has(vertex))
        ? Array.from(listAt(corners, own[0]), (at) => at >> 2)
        : [];
      // The side with layers comes first, and so is the one that stays when the cut closes.
      const copies = around
        .filter((tet) => own.every((vertex) => rowOf(old, 4, tet).includes(vertex)))
        .sort((a, b) => rankOf(a) - rankOf(b))
        .map((tet) => own.map((vertex) => seenFrom(tet, vertex)));
      for (const copy of copies.length > 0 ? new Map(copies.map((one) => [one.join(), one])).values() : [own])
        lists.add(shape, copy, first + cell);
    }
  }
  const toWhole = concatenate([sequence(count), Int32Array.from(added)]);
  const cells = { ...lists.finish(), tet: { vertices: tets, origins: sequence(tets.length / 4, firstTet) } };
  const mesh = deriveMesh(whole, { keptVertices: toWhole, cells });
  const periodicLinks = pairings.map(({ pairs }, k) => ({
    ...(labels.periodicLinks[k] ?? { dimension: 2, master: NO_TAG, slave: NO_TAG }),
    pairs: pairSides(skin, count, pairs, seenFrom),
  }));
  return { mesh: { ...mesh, labels: { ...labelsOfMesh(mesh), periodicLinks } }, toWhole };
}

/** The tets around a vertex fall into sides, which the wall's triangles part. Each side but the first gets a new vertex. */
function separateSides(
  old: Int32Array,
  cornersAt: (vertex: number) => Int32Array,
  wall: Int32Array,
  count: number,
): { tets: Int32Array; added: number[] } {
  const [tets, added, table] = [old.slice(), [] as number[], new EntityTable(3, count, wall.length / 3)];
  for (let at = 0; at < wall.length; at += 3) table.add(wall, at, OWN_CORNERS);
  for (const vertex of new Set(wall)) {
    const own = cornersAt(vertex);
    const [sides, faceToCorner] = [new DisjointSets(own.length), new Map<number, number>()];
    own.forEach((at, k) => {
      for (const turn of [1, 2, 3]) {
        const [a, b] = [old[at ^ turn], old[at ^ ((turn % 3) + 1)]];
        if (table.find(Int32Array.of(vertex, a, b), 0, OWN_CORNERS) >= 0) continue;
        const key = Math.min(a, b) * count + Math.max(a, b);
        sides.join(k, faceToCorner.get(key) ?? k);
        faceToCorner.set(key, k);
      }
    });
    const sideToVertex = new Map([[sides.rootOf(0), vertex]]);
    own.forEach((at, k) => {
      if (!sideToVertex.has(sides.rootOf(k))) sideToVertex.set(sides.rootOf(k), count + added.push(vertex) - 1);
      tets[at] = sideToVertex.get(sides.rootOf(k)) as number;
    });
  }
  return { tets, added };
}

/** Periodic pairs in the cut mesh. Each outer triangle has one tet, which tells the side. */
function pairSides(
  skin: Skin,
  count: number,
  pairs: Int32Array,
  seenFrom: (tet: number, vertex: number) => number,
): Int32Array {
  const [table, masters, paired] = [
    new EntityTable(3, count, skin.patches.length),
    mastersOf(pairs),
    new Map<number, number>(),
  ];
  skin.patches.forEach((_, face) => table.add(skin.triangles, 3 * face, OWN_CORNERS));
  skin.patches.forEach((_, face) => {
    const own = rowOf(skin.triangles, 3, face);
    const image = own.map((vertex) => masters.get(vertex) ?? -1);
    const other = image.includes(-1) ? -1 : table.find(image, 0, OWN_CORNERS);
    if (other >= 0)
      own.forEach((vertex, k) =>
        paired.set(seenFrom(skin.tets[2 * face], vertex), seenFrom(skin.tets[2 * other], image[k])),
      );
  });
  return Int32Array.from([...paired].flat());
}

const mastersOf = (pairs: Int32Array): Map<number, number> =>
  new Map(Array.from({ length: pairs.length / 2 }, (_, k) => [pairs[2 * k], pairs[2 * k + 1]]));

/** Joins the two sides of each wall again. `wallToWhole` is for the mesh's first vertices, which are the wall's. */
export function closeCut(mesh: Mesh, wallToWhole: Int32Array): Mesh {
  const [oldToNew, kept, wholeToNew] = [
    new Int32Array(countOf(mesh, 'vertex')),
    [] as number[],
    new Map<number, number>(),
  ];
  for (let vertex = 0; vertex < oldToNew.length; vertex++) {
    oldToNew[vertex] = wholeToNew.get(wallToWhole[vertex]) ?? kept.push(vertex) - 1;
    if (vertex < wallToWhole.length) wholeToNew.set(wallToWhole[vertex], oldToNew[vertex]);
  }
  const cells = byShape(CELL_SHAPES, (shape) => selectCells(mesh, shape, sequence(countOf(mesh, shape)), oldToNew));
  const closed = deriveMesh(mesh, { keptVertices: Int32Array.from(kept), cells });
  const periodicLinks = labelsOfMesh(mesh).periodicLinks.flatMap((link): PeriodicLink[] =>
    link.master === NO_TAG
      ? []
      : [{ ...link, pairs: Int32Array.from([...mastersOf(gather(oldToNew, link.pairs))].flat()) }],
  );
  return withoutTwins({ ...closed, labels: { ...labelsOfMesh(closed), periodicLinks } });
}
