import { type Labels, type Mesh, MeshloomError, type PeriodicLink, type Point } from '@meshloom/mesh-core';
import { collect } from '@meshloom/mesh-core/arrays';
import {
  AXES,
  boundsOfPoints,
  diagonalOf,
  distance,
  emptyBounds,
  formatPoint,
  motionOf,
  motionOfLink,
  moveBy,
  pointAt,
  rowOf,
  scaled,
  squaredDistance,
  widenBounds,
} from '@meshloom/mesh-core/geometry';
import { locatorOf } from '@meshloom/mesh-core/spatial';
import { EntityTable, OWN_CORNERS } from '@meshloom/mesh-core/topology';
import type { Skin } from './skin.js';

export type Axis = 'x' | 'y' | 'z';

/** How far a vertex may lie from where the motion takes its image, relative to the size of the mesh. */
const TOLERANCE = 1e-6;

/** Two sides of the mesh that carry the same faces. Pairing `k` has the motions `2 k` and, for the way back, `2 k + 1`. */
export interface Pairing {
  /** Three rows of the matrix that takes the master onto the slave. */
  readonly affine: readonly number[];
  /** Triangles of the skin. */
  readonly masters: Int32Array;
  readonly slaves: Int32Array;
  readonly masterToSlave: ReadonlyMap<number, number>;
  readonly link?: PeriodicLink;
}

/** The pairings of the mesh's periodic links, and of the two ends of the mesh along each of `axes`. */
export function findPairings(mesh: Mesh, labels: Labels, skin: Skin, axes: readonly Axis[]): Pairing[] {
  const links = labels.periodicLinks.filter(({ dimension, pairs }) => dimension === 2 && pairs.length > 0);
  if (links.length + axes.length === 0) return [];
  const matcher = new FaceMatcher(mesh.coordinates, skin);
  const pairings = links.map((link): Pairing => {
    const listed = new Map(
      Array.from({ length: link.pairs.length / 2 }, (_, k) => [link.pairs[2 * k + 1], link.pairs[2 * k]]),
    );
    const patch = labels.patches.findIndex(({ dimension, tag }) => dimension === 2 && tag === link.master);
    const hasFaces =
      patch >= 0 &&
      [skin.triangles, skin.quads].some(({ hosts }) => hosts.some((host) => labels.entityToPatch[host] === patch));
    const isMaster = (corners: Int32Array, host: number): boolean =>
      hasFaces ? labels.entityToPatch[host] === patch : corners.every((vertex) => listed.has(vertex));
    const affine = motionOfLink(mesh.coordinates, link, matcher.reach);
    return { ...matcher.match(affine, isMaster, listed, `periodic faces ${link.master} and ${link.slave}`), link };
  });
  for (const axis of new Set(axes)) {
    const [along, { min, max }] = ['xyz'.indexOf(axis), matcher.bounds];
    const shift = motionOf(AXES, scaled(AXES[along], max[along] - min[along]));
    const isMaster = (corners: Int32Array): boolean =>
      corners.every((vertex) => mesh.coordinates[3 * vertex + along] - min[along] <= matcher.reach);
    const pairing = matcher.match(shift, isMaster, new Map(), `two ends of the mesh along ${axis}`);
    if (pairing.masterToSlave.size === 0)
      throw new MeshloomError({ reason: `the mesh has no flat end along ${axis} that could be periodic` });
    const isLinked = pairings.some(
      ({ masters, slaves }) => masters.includes(pairing.masters[0]) || slaves.includes(pairing.masters[0]),
    );
    if (!isLinked) pairings.push(pairing);
  }
  return pairings;
}

class FaceMatcher {
  readonly bounds;
  readonly reach: number;
  private readonly vertices: Int32Array;
  private readonly locator;
  private readonly table: EntityTable;

  constructor(
    private readonly coordinates: Float64Array,
    private readonly skin: Skin,
  ) {
    this.bounds = widenBounds(emptyBounds(), coordinates);
    this.reach = TOLERANCE * diagonalOf(this.bounds);
    this.vertices = Int32Array.from(new Set([...skin.triangles.vertices, ...skin.quads.vertices]));
    this.locator = locatorOf(this.vertices.length, (k) => boundsOfPoints([pointAt(coordinates, this.vertices[k])]));
    this.table = new EntityTable(3, coordinates.length / 3, skin.triangles.hosts.length);
    skin.triangles.hosts.forEach((_, face) => this.table.add(skin.triangles.vertices, 3 * face, OWN_CORNERS));
  }

  match(
    affine: readonly number[],
    isMaster: (corners: Int32Array, host: number) => boolean,
    listed: ReadonlyMap<number, number>,
    name: string,
  ): Pairing {
    const { coordinates, skin } = this;
    const mismatch = (vertex: number): MeshloomError =>
      new MeshloomError({
        reason: `the ${name} do not match: the mesh near ${formatPoint(pointAt(coordinates, vertex))} has no image`,
        remedy: 'Both sides need the same faces, under one shift or rotation.',
      });
    const masterToSlave = new Map<number, number>();
    const imageOf = (vertex: number): number => {
      const place = moveBy(affine, pointAt(coordinates, vertex));
      const image = masterToSlave.get(vertex) ?? listed.get(vertex) ?? this.nearestVertex(place);
      if (!(distance(place, pointAt(coordinates, image)) <= this.reach)) throw mismatch(vertex);
      masterToSlave.set(vertex, image);
      return image;
    };
    const [masters, quads] = [skin.triangles, skin.quads].map(({ vertices, hosts, solids }, shape) =>
      collect(
        hosts.length,
        (face) => solids[2 * face + 1] < 0 && isMaster(rowOf(vertices, 3 + shape, face), hosts[face]),
      ),
    );
    for (const quad of quads) rowOf(skin.quads.vertices, 4, quad).forEach(imageOf);
    const slaves = masters.map((face) => {
      const twin = this.table.find(rowOf(skin.triangles.vertices, 3, face).map(imageOf), 0, OWN_CORNERS);
      if (twin < 0 || twin === face) throw mismatch(skin.triangles.vertices[3 * face]);
      return twin;
    });
    return { affine, masters, slaves, masterToSlave };
  }

  private nearestVertex(point: Point): number {
    const { vertices, coordinates } = this;
    return vertices[this.locator.nearest(point, (k) => squaredDistance(point, pointAt(coordinates, vertices[k])))];
  }
}
