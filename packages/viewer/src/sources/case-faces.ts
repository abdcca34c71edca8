import type { RunPaths } from '@meshloom/adapt-inp';
import { remembered } from '@meshloom/mesh-core/arrays';
import { tolerate } from '../attempt.js';
import type { Legend } from '../legend.js';
import { type EssentialOn, type FacetConditions, wordsOf, wordsWithin } from './case-conditions.js';
import { FaceFinder } from './face-finder.js';
import { ModelNames } from './model-names.js';
import { readRunModel } from './run-model.js';

interface PartBoundary {
  readonly coordinates: Float64Array;
  readonly isLinked: Uint8Array;
  readonly facets: readonly FacetConditions[];
  readonly cornersOf: (facet: number) => number[];
  readonly essentialOn: EssentialOn;
}

interface ModelFace {
  readonly group: number;
  readonly tag: number;
  /** The conditions where the fewest of its neighbours' reach. */
  weakest: FacetConditions;
  /** The keys of the essential conditions at vertices that lie on no other face. */
  readonly inside: Set<string>;
  hasOneNatural: boolean;
}

/** The model faces of a case, from the mesh and model of the run that wrote it. */
export class CaseFaces {
  private readonly groupOf = remembered((tag: number) => this.names.groupOf(2, tag, true));
  private readonly faces = new Map<number, ModelFace>();

  private constructor(
    private readonly finder: FaceFinder,
    private readonly names: ModelNames,
    private readonly legend: Legend,
  ) {}

  /** Without the run's files there are no ids, and a note says so. */
  static async open(run: RunPaths | undefined, legend: Legend): Promise<CaseFaces | undefined> {
    const explain = (cause: string): void =>
      void legend.notes.add(`There are no face ids, since a case holds none. ${cause}`);
    if (!run) return void explain('Give the adapt.inp that made it with --settings.');
    return readRunModel(run)
      .then(
        (named) => new CaseFaces(new FaceFinder(named.meshes, run.snap), new ModelNames(legend, named, run), legend),
      )
      .catch(tolerate((message) => explain(`Its mesh and model would tell them. ${message}`)));
  }

  /** The face group of each boundary face of a part, or -1 where the run's mesh has no face. */
  groupsOf({ coordinates, isLinked, facets, cornersOf, essentialOn }: PartBoundary): Int32Array {
    const faces = facets.map((_, facet) => this.faceOf(this.finder.find(coordinates, cornersOf(facet)), facets[facet]));
    const vertexToFace = new Map<number, ModelFace | undefined>();
    faces.forEach((face, facet) => {
      for (const corner of cornersOf(facet)) {
        const isInside = !isLinked[corner] && (!vertexToFace.has(corner) || vertexToFace.get(corner) === face);
        vertexToFace.set(corner, isInside ? face : undefined);
      }
    });
    for (const [vertex, face] of vertexToFace) face?.inside.add(essentialOn(vertex).key);
    return Int32Array.from(faces, (face) => face?.group ?? -1);
  }

  /** For each face group, its own conditions. */
  listConditions(): Map<number, number> {
    const wordsFor = ({ tag, weakest, inside, hasOneNatural }: ModelFace): string[] => {
      const given = inside.size > 0 ? undefined : this.names.essentialOn(tag);
      return [
        ...(given ? wordsWithin(weakest, given) : wordsOf(weakest)),
        ...(inside.size > 1 || !hasOneNatural ? ['values vary'] : []),
      ];
    };
    return new Map(Array.from(this.faces, ([group, face]) => [group, this.legend.addConditions(wordsFor(face))]));
  }

  private faceOf(tag: number | undefined, conditions: FacetConditions): ModelFace | undefined {
    if (tag === undefined) return undefined;
    const group = this.groupOf(tag);
    const face = this.faces.get(group) ?? { group, tag, weakest: conditions, inside: new Set(), hasOneNatural: true };
    this.faces.set(group, face);
    face.hasOneNatural &&= conditions.naturalKey === face.weakest.naturalKey;
    if (conditions.rank < face.weakest.rank) face.weakest = conditions;
    return face;
  }
}
