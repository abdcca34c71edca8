import type { Point } from '@meshloom/mesh-core';
import { plus, pointAt, scaled } from '@meshloom/mesh-core/geometry';
import { Meeting, Reach } from '../kernel/facet-codes.js';
import type { ShapeTests } from '../kernel/facet-kernel.js';
import type { Surface, Volume } from '../model/entities.js';
import type { FacetedModel } from '../model/faceted-model.js';
import type { MeetingVisitor } from './contacts.js';
import { findCut } from './cut.js';
import { centreOfFacet, type Facets, heightAbove, statedSense } from './facets.js';
import { indexVolumes } from './index-volumes.js';
import { Separation } from './separation.js';
import type { Survey } from './survey.js';
import type { Tolerance } from './tolerance.js';
import { OverlapProbes } from './overlap-probes.js';

/** A volume behind a surface, and one behind another surface that the first does not bound. */
interface Encounter {
  readonly home: Volume;
  readonly sense: number;
  readonly other: Volume;
  readonly otherSense: number;
}

/** How far a probe on a cut moves into the volume that cuts, in tolerances. */
const NUDGE = 0.05;

/** The sides of the near surface on which the other volumes lie. */
const reachOf = (encounters: readonly Encounter[]): number =>
  encounters.reduce((bits, { otherSense }) => bits | (otherSense > 0 ? Reach.behind : Reach.inFront), 0);

/**
 * Thinks of each volume's skin as sunk by the tolerance. Two volumes overlap if that skin reaches into the other. Then
 * either the other's skin cuts it, or a whole triangle next to a contact or a common edge lies inside, or a whole shell does. Each such
 * place gets a probe, and only a probe that is found to lie in both volumes counts. All triangles must face as the
 * senses say.
 */
export class OverlapSearch {
  readonly probes: OverlapProbes;
  private readonly model: FacetedModel;
  private readonly facets: Facets;
  private readonly separation: Separation;
  /** For the back and the front of each triangle, one more than the index of the last volume it was probed against. */
  private readonly lastProbed: Int32Array;

  constructor(
    shapes: ShapeTests,
    private readonly sound: Survey,
    private readonly tolerance: Tolerance,
  ) {
    ({ model: this.model, facets: this.facets } = sound);
    this.probes = new OverlapProbes(shapes, sound, tolerance);
    this.separation = new Separation(sound, tolerance);
    this.lastProbed = new Int32Array(2 * this.facets.areas.length);
  }

  probeShells(): void {
    const volumesNear = indexVolumes(this.model);
    for (const { volume: home, pieces, triangles, senses } of this.sound.skins) {
      for (const { largest } of pieces) {
        for (const other of volumesNear(centreOfFacet(this.facets, triangles[largest]), this.tolerance.largest)) {
          this.probeCentre(triangles[largest], { home, sense: senses[largest], other });
        }
      }
    }
  }

  visitorFor(surface: Surface, near: Surface): MeetingVisitor | undefined {
    if (surface.forward === near.forward && surface.reverse === near.reverse) return undefined;
    const [there, back] = [this.encountersOf(surface, near), this.encountersOf(near, surface)];
    if (there.length + back.length === 0) return undefined;
    const visit = (one: number, another: number, meeting: Meeting): void => {
      for (let k = 0; k < there.length; k++) this.probeContact(one, another, there[k], meeting);
      for (let k = 0; k < back.length; k++) this.probeContact(another, one, back[k], meeting);
    };
    return { visit, reaches: [reachOf(there), reachOf(back)] };
  }

  private encountersOf(surface: Surface, near: Surface): Encounter[] {
    const encounters: Encounter[] = [];
    for (const home of [surface.forward, surface.reverse]) {
      for (const other of [near.forward, near.reverse]) {
        if (!home || !other || home.isComplement || other.isComplement || statedSense(surface, other) !== 0) continue;
        if (this.separation.areApart(home, other) || !this.probes.isOpen(home, other)) continue;
        encounters.push({ home, sense: statedSense(surface, home), other, otherSense: statedSense(near, other) });
      }
    }
    return encounters;
  }

  /** Whether some corner of a triangle lies on the inner side of another's plane. */
  private reachesBehind(triangle: number, plane: number, sense: number): boolean {
    const { facets } = this;
    const depth = this.tolerance.of(plane);
    for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
      if (sense * heightAbove(facets, plane, facets.vertices[side]) < -depth) return true;
    }
    return false;
  }

  private probeContact(triangle: number, near: number, encounter: Encounter, meeting: Meeting): void {
    const { facets, probes } = this;
    const { home, sense, other, otherSense } = encounter;
    if (facets.areas[triangle] === 0) return;
    // A triangle that leads from a common edge into a volume is behind one of that volume's triangles there.
    if (meeting === Meeting.other || this.reachesBehind(triangle, near, otherSense))
      this.probeCentre(triangle, encounter);
    if (meeting === Meeting.atEdge) return;
    const depth = this.tolerance.of(triangle);
    const cut = findCut(facets, { triangle, height: -sense * depth }, near);
    if (!cut || !probes.isOpen(home, other)) return;
    const probe = plus(cut, scaled(this.outward(near, otherSense), -NUDGE * depth));
    probes.judge(probe, this.outward(triangle, sense), home, other);
  }

  private probeCentre(triangle: number, { home, sense, other }: Omit<Encounter, 'otherSense'>): void {
    const face = 2 * triangle + (sense > 0 ? 0 : 1);
    if (this.lastProbed[face] === other.index + 1 || this.facets.areas[triangle] === 0) return;
    this.lastProbed[face] = other.index + 1;
    if (!this.probes.isOpen(home, other)) return;
    const outward = this.outward(triangle, sense);
    const probe = plus(centreOfFacet(this.facets, triangle), scaled(outward, -this.tolerance.of(triangle)));
    this.probes.judge(probe, outward, home, other);
  }

  private outward(triangle: number, sense: number): Point {
    return scaled(pointAt(this.facets.normals, triangle), sense);
  }
}
