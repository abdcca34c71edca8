import { basename } from 'node:path';
import type { RunPaths } from '@meshloom/adapt-inp';
import type { Model, ModelEntity, ModelGroup } from '@meshloom/gmi';
import { type Mesh, SHAPES } from '@meshloom/mesh-core';
import { addTo } from '@meshloom/mesh-core/arrays';
import { ALL_SHAPES, blocksOf, blocksOfDimension, entityCount } from '@meshloom/mesh-core/mesh';
import { readText } from '@meshloom/mesh-core/node';
import { describeProblem } from '@meshloom/mesh-core/text';
import {
  type Attribute,
  type Condition,
  Conditions,
  parseAttributes,
  validateAttributes,
} from '@meshloom/spj-attributes';
import { describeFace } from '@meshloom/spj-attributes/rows';
import { attempt } from '../attempt.js';
import type { Legend } from '../legend.js';
import type { LegendGroup } from '../scene.js';
import type { Labels } from '../source.js';

export interface NamedModel {
  readonly model?: Model;
  readonly groups: readonly ModelGroup[];
}

interface Spj {
  readonly heading: string;
  /** By dimension and tag: the lines that name an entity, also as a periodic partner. */
  readonly attributesOn: ReadonlyMap<string, readonly Attribute[]>;
  readonly conditions: Conditions;
}

export const NOUNS = ['vertex', 'edge', 'face', 'region'];

const titleOf = ({ id, name }: ModelGroup): string => (name ? `${id} ${name}` : String(id));

/** Gives model entities the ids by which an `.spj` file names them, their names, and what the run's `.spj` sets. */
export class ModelNames {
  private readonly spj?: Spj;
  private readonly tagToGroups = new Map<string, ModelGroup[]>();
  private readonly groupToLegend = new Map<ModelGroup, number>();

  constructor(
    private readonly legend: Legend,
    private readonly named: NamedModel,
    run?: RunPaths,
  ) {
    for (const group of named.groups)
      for (const tag of group.tags) addTo(this.tagToGroups, `${group.dimension} ${tag}`, group);
    this.spj = attempt(
      () => run && named.model && this.readSpj(run, named.model),
      (message) => legend.notes.add(`The conditions of the .spj file are left out. ${message}`),
    );
  }

  /** Labels the cells that lie on a model entity of their own dimension. Edges count only where there are no solids. */
  label(mesh: Mesh): Labels {
    const { dimensions = [], tags = [], entityToModel = [] } = mesh.classification ?? {};
    const hasSolids = blocksOfDimension(mesh, 3).length > 0;
    const blank = (): Int32Array => new Int32Array(entityCount(mesh)).fill(-1);
    const [face, condition, volume, material] = [blank(), blank(), blank(), blank()];
    for (const { shape, first, count } of blocksOf(mesh, ALL_SHAPES.slice(1))) {
      const { dimension } = SHAPES[shape];
      if (dimension === 1 && hasSolids) continue;
      const [own, other] = dimension === 3 ? [volume, material] : [face, condition];
      const known: (readonly [number, number])[] = [];
      for (let entity = first; entity < first + count; entity++) {
        const onModel = entityToModel[entity];
        if (dimensions[onModel] !== dimension) continue;
        const pair = (known[onModel] ??= [
          this.groupOf(dimension, tags[onModel], hasSolids),
          this.settingOf(dimension, tags[onModel]),
        ]);
        own[entity] = pair[0];
        other[entity] = pair[1];
      }
    }
    return { face, condition, volume, material };
  }

  /** The legend's group for a model entity. One that is in several of the mesher's groups stands alone, by its tag. */
  groupOf(dimension: number, tag: number, isInSpj: boolean): number {
    const owners = this.tagToGroups.get(`${dimension} ${tag}`) ?? [];
    const [only] = owners.length === 1 ? owners : [];
    const known = only && this.groupToLegend.get(only);
    if (known !== undefined) return known;
    const tags = only?.tags ?? [tag];
    const details: LegendGroup['details'] = {};
    if (owners.length > 1) details['In the groups'] = owners.map(titleOf);
    const overlaps = tags.filter((other) => only && this.tagToGroups.get(`${dimension} ${other}`)?.length !== 1);
    if (overlaps.length > 0) details['This id also covers'] = overlaps.map((other) => `${NOUNS[dimension]} ${other}`);
    const lines = this.linesOn(dimension, tags);
    if (this.spj) details[this.spj.heading] = lines.length > 0 ? lines : ['no line'];
    const name = owners.flatMap((owner) => owner.name ?? []).join(' + ') || undefined;
    const group = { noun: NOUNS[dimension], id: only?.id ?? tag, name, details, isInSpj };
    const position = this.legend.add(dimension === 3 ? 'volume' : 'face', group);
    if (only) this.groupToLegend.set(only, position);
    return position;
  }

  /** What the `.spj` file fixes on a face, if there is such a file and it has no conflict there. */
  essentialOn(tag: number): Condition | undefined {
    const face = this.named.model?.find(2, tag);
    return face && attempt(() => this.spj?.conditions.essentialOn(face));
  }

  /** The group of a face's conditions, or of a region's material. -1 for none. */
  private settingOf(dimension: number, tag: number): number {
    const { spj, legend } = this;
    const entity = this.named.model?.find(dimension, tag);
    if (!spj || !entity || dimension < 2) return -1;
    if (dimension === 3) {
      const material = attempt(() => spj.conditions.materialOf(entity));
      return material === undefined ? -1 : legend.add('material', { name: `material type ${material}` });
    }
    const conditions = attempt(
      () => describeFace(spj.conditions, entity),
      (message) => legend.notes.add(message),
    );
    return legend.addConditions([...(conditions ?? ['conflicting conditions']), ...this.periodicityOf(entity)]);
  }

  private periodicityOf({ tag }: ModelEntity): string[] {
    return this.spj?.attributesOn.get(`2 ${tag}`)?.some(({ name }) => name === 'periodic slave') ? ['periodic'] : [];
  }

  private linesOn(dimension: number, tags: readonly number[]): string[] {
    const places = tags
      .flatMap((tag) => this.spj?.attributesOn.get(`${dimension} ${tag}`) ?? [])
      .map(({ place }) => place);
    places.sort((a, b) => (a?.line ?? 0) - (b?.line ?? 0));
    return [...new Set(places.map((place) => place?.excerpt?.trim() ?? ''))];
  }

  private readSpj({ attributeFile, layout }: RunPaths, model: Model): Spj {
    const { attributes, warnings } = parseAttributes(readText(attributeFile), attributeFile, this.named.groups);
    for (const warning of [...warnings, ...validateAttributes(attributes, model, layout)])
      this.legend.notes.add(describeProblem(warning));
    const conditions = new Conditions(attributes, model, layout);
    const attributesOn = new Map<string, Attribute[]>();
    for (const attribute of attributes) {
      const { name, dimension, tag, values } = attribute;
      for (const own of [tag, ...(name === 'periodic slave' ? values : [])])
        addTo(attributesOn, `${dimension} ${own}`, attribute);
    }
    return { heading: `In ${basename(attributeFile)}`, attributesOn, conditions };
  }
}
